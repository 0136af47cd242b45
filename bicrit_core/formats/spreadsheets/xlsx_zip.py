"""The XML files (parts) in a workbook's zip, read as streams within a limit on their unpacked size."""

import posixpath
import zipfile
import zlib
from collections.abc import Callable, Iterator
from io import BytesIO
from xml.parsers import expat

from ... import limits
from ...errors import InputError

Attributes = dict[str, str]
DAMAGED = "The workbook is damaged or cut off. Open it in a spreadsheet and save it again as .xlsx."
#: The bytes of XML that are parsed between two heartbeats.
_CHUNK = 2**15
#: A tag of more bytes than this, or tags nested more deeply, occur only in a damaged workbook.
_LONGEST_TAG, _DEEPEST = 2**21, 100
# What zipfile and expat raise between them when bytes are wrong.
_FAULTS = (
    zipfile.BadZipFile,
    zlib.error,
    expat.ExpatError,
    EOFError,
    OSError,
    RuntimeError,
    LookupError,
    ValueError,
    OverflowError,
)


class XlsxZip:
    """An open .xlsx file."""

    def __init__(self, data: bytes) -> None:
        try:
            self._zip = zipfile.ZipFile(BytesIO(data))
        except _FAULTS:
            raise InputError(DAMAGED) from None
        self.parts = {info.filename.replace("\\", "/").lower(): info for info in self._zip.infolist()}
        self._unpacked = 0

    def elements(self, part: str, *tags: str) -> list[tuple[str, str, Attributes]]:
        """Return (parent's tag, tag, attributes) for each element with one of `tags` in a small part."""
        found: list[tuple[str, str, Attributes]] = []
        path = [""]

        def start(tag: str, attributes: Attributes) -> None:
            if tag in tags:
                found.append(
                    (path[-1], tag, {key.rpartition(":")[2]: text for key, text in attributes.items()})
                )
                if len(found) > limits.ROWS:
                    raise InputError(DAMAGED)
            path.append(tag)

        for _ in self.scan(part, start, lambda _: path.pop(), lambda _: None):
            pass
        return found

    def relations(self, part: str) -> dict[str, tuple[str, str]]:
        """Return the kind and the path of each part that a part refers to, by the id of the reference."""
        folder, name = posixpath.split(part)
        return {
            item.get("Id", ""): (
                item.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, item.get("Target", ""))).lstrip("/"),
            )
            for _, _, item in self.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        }

    def scan(
        self,
        part: str,
        start: Callable[[str, Attributes], object],
        end: Callable[[str], object],
        text: Callable[[str], object],
    ) -> Iterator[tuple[int, int]]:
        """Parse an XML part, and yield (bytes parsed, total bytes) after each chunk.

        `start` and `end` are called for each tag, without its namespace prefix, and `text` for each piece of
        text.
        """
        info = self.parts.get(part.lower())
        if info is None or info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(DAMAGED)
        # zipfile never gives more than the size that a part declares.
        self._unpacked += info.file_size
        limits.check_size(self._unpacked, limits.WORKBOOK_BYTES, "The workbook, unpacked,")
        parser = _parser(start, end, text)
        try:
            with self._zip.open(info) as stream:
                fed = 0
                while chunk := stream.read(_CHUNK):
                    parser.Parse(chunk, False)
                    fed += len(chunk)
                    # Expat starts an unfinished tag afresh with each chunk, which would take quadratic time.
                    if fed - parser.CurrentByteIndex > _LONGEST_TAG:
                        raise InputError(DAMAGED)
                    yield fed, info.file_size
                parser.Parse(b"", True)
        except InputError:
            raise
        except _FAULTS:
            raise InputError(DAMAGED) from None


def _parser(
    start: Callable[[str, Attributes], object], end: Callable[[str], object], text: Callable[[str], object]
) -> expat.XMLParserType:
    depth = 0

    def enter(tag: str, attributes: Attributes) -> None:
        nonlocal depth
        depth += 1
        if depth > _DEEPEST:
            raise InputError(DAMAGED)
        start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

    def leave(tag: str) -> None:
        nonlocal depth
        depth -= 1
        end(tag.rpartition(":")[2] if ":" in tag else tag)

    def refuse_entities(*_: object) -> None:
        raise InputError(DAMAGED)

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = enter, leave, text
    parser.StartDoctypeDeclHandler = refuse_entities
    return parser
