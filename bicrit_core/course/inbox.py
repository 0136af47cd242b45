"""Takes the texts out of what students hand in: plain files, zip archives, mail, web pages and documents."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from html import unescape
from io import BytesIO
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from ..formats.values.text import decode_text
from .mail import Message, messages_of

#: The limits for one file with all that is packed in it: the files, their bytes, and the depth of packing.
MOST_FILES, MOST_BYTES, DEEPEST = 10_000, limits.FILE_BYTES, 4
#: A zip file with one of these parts is a document or a workbook, whose text is in the `_TEXT_PARTS`.
_DOCUMENT_SIGNS = frozenset({"[Content_Types].xml", "mimetype"})
_TEXT_PARTS = re.compile(r"word/document\.xml|content\.xml|xl/sharedStrings\.xml|xl/worksheets/\w+\.xml")
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_MARKUP = re.compile(r"<(?:!doctype html|html|br|p|div|wbr)\b[^<>]*>", re.IGNORECASE)
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError, OverflowError)


#: A file's name, and its content or why that could not be fetched. Pasted text has the name "".
File = tuple[str, bytes | str | InputError]


class Text(NamedTuple):
    #: The file's name, after those of the archives that hold it. Pasted text has none.
    source: str
    text: str
    #: Why the file cannot be read, if it cannot.
    fault: str = ""
    #: The part of `source` that may name the sender. The name of an archive of many files does not.
    naming: str = ""
    #: The text as it was handed in, if `text` was decoded from mail or markup. Decoding may drop a receipt.
    undecoded: str = ""


def texts_of(name: str, data: bytes | str | InputError) -> Iterator[Text]:
    """Yield one text for a plain file, and at least one for any other. A fault is yielded, never raised."""
    if isinstance(data, InputError):
        return iter([Text(name, "", str(data), name)])
    return _Unpacker().texts(name, name, data, 0)


class _Unpacker:
    def __init__(self) -> None:
        self._files, self._bytes = 0, 0

    def texts(self, source: str, naming: str, data: bytes | str, depth: int) -> Iterator[Text]:
        try:
            if _SYSTEM_FILE.search(source):
                yield Text(source, "", "The operating system made this file, so it is no submission.")
            elif depth > DEEPEST:
                raise InputError(
                    f"It is packed more than {DEEPEST} times over. Unpack it, and open its files."
                )
            elif isinstance(data, bytes) and data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
                yield from self._archive(source, naming, data, depth)
            elif messages := messages_of(data if isinstance(data, bytes) else data.encode(errors="replace")):
                for number, message in enumerate(messages, 1):
                    place = source + (f", message {number}" if len(messages) > 1 else "")
                    yield from self._mail(place, naming, message, depth)
            else:
                text = _decoded(data)
                plain = _without_markup(text) if _MARKUP.search(text) else text
                yield Text(source, plain, naming=naming, undecoded="" if plain == text else text)
        except InputError as error:
            yield Text(source, "", str(error), naming)

    def _archive(self, source: str, naming: str, data: bytes, depth: int) -> Iterator[Text]:
        try:
            archive = zipfile.ZipFile(BytesIO(data))
        except _ZIP_FAULTS:
            raise InputError("The zip file is damaged or cut off. Download it again.") from None
        members = [member for member in archive.infolist() if not member.is_dir()]
        parts = [member for member in members if _TEXT_PARTS.fullmatch(member.filename)]
        if parts and not _DOCUMENT_SIGNS.isdisjoint(archive.namelist()):
            text = "\n".join(_decoded(self._read(archive, part)) for part in parts)
            yield Text(source, _without_markup(text), naming=naming, undecoded=text)
            return
        if not members or (count := self._files + len(members)) > MOST_FILES:
            cause = (
                f"holds more than {MOST_FILES:,} files. Unpack it, and open it in parts"
                if members
                else "is empty"
            )
            raise InputError(f"The zip file {cause}.")
        self._files = count
        alone = sum(not _SYSTEM_FILE.search(member.filename) for member in members) == 1
        for member in members:
            inner = f"{source}/{member.filename}"
            inner_naming = f"{naming}/{member.filename}" if depth or alone else member.filename
            try:
                yield from self.texts(inner, inner_naming, self._read(archive, member), depth + 1)
            except InputError as error:
                yield Text(inner, "", str(error), inner_naming)

    def _read(self, archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
        """Only deflated and stored files are read, since zipfile cannot limit what other methods unpack."""
        if member.flag_bits & 1:
            raise InputError("It has a password. Unpack it, and open its files.")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError("It is packed by an unusual method. Unpack it, and open its files.")
        if self._bytes + member.file_size > MOST_BYTES:
            size = MOST_BYTES // limits.MEGABYTE
            raise InputError(
                f"With it, the archive unpacks to more than {size} MB. Open this file by itself."
            )
        self._bytes += member.file_size
        try:
            with archive.open(member) as file:
                return file.read(member.file_size + 1)
        except _ZIP_FAULTS:
            raise InputError("It is damaged within its zip file. Download that again.") from None

    def _mail(self, source: str, naming: str, message: Message, depth: int) -> Iterator[Text]:
        """Yield the texts of a message's attachments, and then its own."""
        # Text that only looks like mail may have a receipt among its first lines, so those are kept too.
        texts = [_decoded(re.split(rb"\r?\n\r?\n", message.raw, maxsplit=1)[0])]
        for name, content in message.parts:
            if name:
                yield from self.texts(f"{source}/{name}", f"{naming}/{name}", content, depth + 1)
            else:
                texts.append(_decoded(content))
        plain = "\n".join(_without_markup(text) if _MARKUP.search(text) else text for text in texts)
        yield Text(source, plain, naming=naming, undecoded="\n".join([*texts, message.raw.decode("latin-1")]))


def _decoded(data: bytes | str) -> str:
    if isinstance(data, bytes) and data.startswith(b"%PDF"):
        raise InputError("A PDF cannot be read. Copy the receipt out of it, and paste that.")
    try:
        return decode_text(data, None, lambda guess: None)
    except InputError:
        raise InputError("It is not text. Copy the receipt out of it, and paste that.") from None


def _without_markup(text: str) -> str:
    """Return the text of HTML or XML, with the address of each link, and a line for each paragraph."""
    text = re.sub(r"<a\s[^<>]*+>", _address, text, flags=re.IGNORECASE)
    ends = "br|/p|/div|/tr|/li|/h[1-6]|/section|/si|/is|/w:p|/text:p"
    text = re.sub(rf"<(?:{ends})\b[^<>]*>", "\n", text, flags=re.IGNORECASE)
    # An address between angle brackets is no tag.
    text = re.sub(r"</?(?!bicrit-)[a-zA-Z!?][\w:!?-]*(?:\s[^<>]*)?/?>", "", text)
    # `unescape` raises an error on a character's number if that has thousands of digits.
    return unescape(re.sub("&#[0-9]{9,}", "", text))


def _address(tag: re.Match[str]) -> str:
    found = re.search(r"""href=["']([^"']*)""", tag[0], re.IGNORECASE)
    return f"\n{found[1]} |\n" if found else ""
