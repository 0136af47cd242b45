"""Networks in and out: DIMACS, CSV, workbooks, saved JSON and links.

A reader or writer is imported when it is first needed, because the page imports this package as it starts.
"""

import os
import re
from collections.abc import Sequence
from importlib import import_module
from typing import Any, BinaryIO

from .. import limits
from ..errors import InputError
from ..network import Network
from ..stating import restate
from .values.checks import check_storable
from .values.text import Warn, decode_text, printable, quote

_WRITERS = {"dimacs": "dimacs", "csv": "spreadsheets.csv_writer", "json": "saved", "mop": "mop"}
FORMATS = tuple(_WRITERS)
EXTENSIONS = {
    ".min": "dimacs",
    ".dimacs": "dimacs",
    ".net": "dimacs",
    ".csv": "csv",
    ".json": "json",
    ".mop": "mop",
}

_WORKBOOKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_LINK = re.compile(r"\s*+(?:(?:https?|file)://[^\s#]*+)?#v[0-9]+\.\S*+\s*+")
_JSON = re.compile(r'\s*+(?:\{\s*+["}]|\[\s*+[\[\]{"0-9])')
_DIMACS = re.compile(
    r"^[^\S\n]*+(?:p[^\S\n]++[a-z]++(?:[^\S\n]++-?[0-9]++){2}[^\S\n]*+$|p +min\b[^,;|\n]*+$)",
    re.MULTILINE | re.IGNORECASE,
)
_DIMACS_START = re.compile(r"\s*+(?:c(?: [^\n]*+)?(?:\n\s*+|$))*+(?:[an] +[0-9]+ +-?[0-9]|$)")
_FENCE = re.compile(r"\s*+```[a-z]*+ *+(?=\n)")
_MPS = re.compile(r"^ROWS\n *N ", re.MULTILINE)


def read(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    costs: Sequence[str] | None = None,
    warn: Warn | None = None,
) -> Network:
    """Read a network whose supplies balance from a file in any format. The options are those of `parse`."""
    network = parse(load(path), os.fspath(path), encoding=encoding, decimal=decimal, costs=costs, warn=warn)
    network.check_balance()
    return network


def load(path: str | os.PathLike[str]) -> bytes:
    """Return the bytes of a file that is within the size limit."""
    name = printable(os.fspath(path))
    try:
        with open(path, "rb") as file:
            limits.check_size(os.fstat(file.fileno()).st_size, limits.FILE_BYTES, name)
            return load_stream(file)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None


def load_stream(stream: BinaryIO) -> bytes:
    """Read one byte past the limit at most, which is enough for `parse` to refuse an endless stream."""
    return stream.read(limits.FILE_BYTES + 1)


def parse(
    data: bytes | str,
    name: str = "",
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    costs: Sequence[str] | None = None,
    warn: Warn | None = None,
) -> Network:
    """Read a network, balanced or not, telling the format from the content.

    `name` is the file's name, for messages and as a hint. The options settle what a file leaves open: its
    `encoding`, its `decimal` mark ("." or ","), and which two columns are the `costs`. `warn` is called with
    a sentence about each thing that was assumed or skipped.
    """
    if decimal not in (None, ".", ","):
        raise InputError(f'The decimal mark is "." or ",", not {decimal!r}.')
    warn = warn or (lambda _: None)
    try:
        limits.check_size(len(data), limits.FILE_BYTES, "The file")
        if isinstance(data, bytes) and data.startswith(_WORKBOOKS):
            from .spreadsheets import tables, workbook

            return tables.read_sheets(workbook.sheets(data), decimal, costs, warn)
        return _parse_text(decode_text(data, encoding, warn), _extension(name), decimal, costs, warn)
    except InputError as error:
        raise InputError(f"{printable(name)}: {error}" if name else str(error)) from None


ROLES = ("from", "to", "lower", "upper", "node", "supply", "demand", "x", "y", "ignore")


def parse_files(
    files: Sequence[tuple[str, bytes | str]],
    *,
    encoding: str | None = None,
    decimal: str | None = None,
    costs: Sequence[str] | None = None,
    columns: Any = (),
    warn: Warn | None = None,
    **statement: Any,
) -> Network:
    """Read a network from the names and contents of files, and state its problem as `restate` does."""
    if len(files) != 1 or columns:
        raise InputError("Give one file, whose headings name the roles of its columns.")
    network = parse(files[0][1], files[0][0], encoding=encoding, decimal=decimal, costs=costs, warn=warn)
    return restate(network, **statement, warn=warn)


def _parse_text(
    text: str, extension: str, decimal: str | None, costs: Sequence[str] | None, warn: Warn
) -> Network:
    if _FENCE.match(text):
        text = _FENCE.sub("", text, count=1).rstrip().removesuffix("```")
    kind = _detect(text, EXTENSIONS.get(extension))
    if kind == "csv":
        from .spreadsheets import delimited, tables

        return tables.read_sheets([delimited.sheet(text)], decimal, costs, warn)
    if costs:
        raise InputError("Cost columns can be chosen only in a CSV file or a workbook.")
    if kind == "dimacs":
        from . import dimacs

        return dimacs.parse(text, decimal)
    if kind == "json":
        from . import saved

        return saved.parse(text)
    from . import link

    network = link.decode(text)[1]
    if network is None:
        raise InputError("This link names an example of the page and holds no network.")
    return network


def _detect(text: str, hint: str | None) -> str:
    if not text or text.isspace():
        raise InputError("There is nothing to read: the text is empty.")
    if _LINK.fullmatch(text):
        return "link"
    if _JSON.match(text) and (hint != "csv" or '"version"' in text):
        return "json"
    if _DIMACS.search(text) or _DIMACS_START.match(text):
        return "dimacs"
    if _MPS.search(text):
        raise InputError(
            "This is a model for other solvers. Bicrit writes .mop files but does not read them."
        )
    if hint in ("dimacs", "json") and not re.search("[,;\t]", text.lstrip().partition("\n")[0]):
        return hint
    return "csv"


def dumps(network: Network, format: str) -> str:
    """Return a network as "dimacs", "csv", "json" or "mop" text."""
    if format not in _WRITERS:
        raise InputError(f"There is no format {quote(format)}. Choose from {', '.join(FORMATS)}.")
    check_storable(network)
    text: str = import_module(f".{_WRITERS[format]}", __name__).dumps(network)
    return text


def write(network: Network, path: str | os.PathLike[str], format: str | None = None) -> None:
    """Save a network in the given format, or in the one that the path's extension names."""
    name = os.fspath(path)
    format = format or EXTENSIONS.get(_extension(name))
    if format is None:
        raise InputError(f"Cannot tell a format from {printable(name)}. End it in .min, .csv, .json or .mop.")
    text = dumps(network, format)
    # Excel reads a CSV file as UTF-8 only if it begins with the byte-order mark.
    data = text.encode("utf-8-sig" if format == "csv" and not text.isascii() else "utf-8")
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise InputError(f"Cannot write {printable(name)}: {error.strerror}.") from None


def _extension(name: str) -> str:
    return os.path.splitext(name)[1].lower()
