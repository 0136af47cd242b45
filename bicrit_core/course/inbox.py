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

#: The limits for one file with all that is packed in it: the files, their bytes, and the depth of packing.
MOST_FILES, MOST_BYTES, DEEPEST = 10_000, limits.FILE_BYTES, 4
#: The part that holds the text, in a document of Word and in one of OpenDocument.
_DOCUMENT_PARTS = ("word/document.xml", "content.xml")
_SYSTEM_FILE = re.compile(r"(^|/)(__MACOSX/|\._|\.DS_Store$|Thumbs\.db$|desktop\.ini$)")
_MAIL = re.compile(
    rb"(?:From [^\n]*\n)?(?:[\w-]+:[^\n]*\n(?:[ \t][^\n]*\n)*)*?(?:mime-version|content-type):", re.IGNORECASE
)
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
            elif _MAIL.match(
                raw := data if isinstance(data, bytes) else data.encode(errors="replace"), 0, 2**16
            ):
                yield from self._mail(source, naming, raw, depth)
            else:
                yield Text(source, _plain(data), naming=naming)
        except InputError as error:
            yield Text(source, "", str(error), naming)

    def _archive(self, source: str, naming: str, data: bytes, depth: int) -> Iterator[Text]:
        try:
            archive = zipfile.ZipFile(BytesIO(data))
        except _ZIP_FAULTS:
            raise InputError("The zip file is damaged or cut off. Download it again.") from None
        members = [member for member in archive.infolist() if not member.is_dir()]
        if part := next((member for member in members if member.filename in _DOCUMENT_PARTS), None):
            yield Text(source, _without_markup(_plain(self._read(archive, part))), naming=naming)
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

    def _mail(self, source: str, naming: str, data: bytes, depth: int) -> Iterator[Text]:
        """Yield the body of each message, and the texts of its attachments.

        A mailbox has several messages.
        """
        from email import message_from_bytes

        messages = re.split(rb"\r?\n\r?\n(?=From \S+ [^\n]*\n[\w-]+:)", data)
        for number, raw in enumerate(messages, 1):
            place, bodies = source + (f", message {number}" if len(messages) > 1 else ""), []
            try:
                parts = [part for part in message_from_bytes(raw).walk() if not part.is_multipart()]
            except RecursionError:
                raise InputError("The mail is damaged. Paste its text instead.") from None
            for part in parts:
                content = part.get_payload(decode=True)
                assert isinstance(content, bytes)
                if (name := part.get_filename()) or part.get_content_maintype() != "text":
                    yield from self.texts(
                        f"{place}/{name or 'attachment'}", f"{naming}/{name}", content, depth + 1
                    )
                else:
                    bodies.append(_plain(content))
            # Text that only looks like mail may have a receipt among its first lines, so those are kept too.
            head = re.split(rb"\r?\n\r?\n", raw, maxsplit=1)[0]
            yield Text(place, "\n".join([_plain(head), *bodies]), naming=naming)


def _plain(data: bytes | str) -> str:
    if isinstance(data, bytes) and data.startswith(b"%PDF"):
        raise InputError("A PDF cannot be read. Copy the receipt out of it, and paste that.")
    try:
        text = decode_text(data, None, lambda guess: None)
    except InputError:
        raise InputError("It is not text. Copy the receipt out of it, and paste that.") from None
    return _without_markup(text) if _MARKUP.search(text) else text


def _without_markup(text: str) -> str:
    """Return the text of HTML or XML, with the address of each link, and a line for each paragraph."""
    text = re.sub(r"""<a\s[^<>]*?href=["']([^"'<>]*)[^<>]*>""", r"\n\1 |\n", text, flags=re.IGNORECASE)
    text = re.sub(r"<(?:br|/p|/div|/tr|/w:p|/text:p)\b[^<>]*>", "\n", text, flags=re.IGNORECASE)
    # An address between angle brackets is no tag.
    return unescape(re.sub(r"</?(?!bicrit-)[a-zA-Z!?][\w:!?-]*(?:\s[^<>]*)?/?>", "", text))
