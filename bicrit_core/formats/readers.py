"""Detect each file's format, read the file, and apply the options that define the problem (`restate`)."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from .. import limits
from ..errors import InputError
from ..heartbeats import drain
from ..network import Network
from ..stating import PLAIN, restate
from ..stating.pairs import options_from, pairs_of
from . import exact_json, link, mistakes
from .network_writer import EXTENSIONS
from .values.reading import Reading, Steps
from .values.text import Warn, decode_text, printable

if TYPE_CHECKING:
    from .spreadsheets.sheet import Sheet

#: A file's name, which may be empty, and its content.
File = tuple[str, bytes | str]

_WORKBOOKS = (b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")
_FENCE = re.compile(r"\s*+```[a-z]*+ *+(?=\n)")
_JSON = re.compile(r'\s*+(?:\{\s*+["}]|\[\s*+[\[\]{"0-9])')
#: A pattern for the start of a file in each format. The first that matches decides.
_STARTS = {
    "link": re.compile(r"\s*+(?:(?:https?|file)://[^\s#]*+)?#v[0-9]+\.\S*+\s*+\Z"),
    "graphml": re.compile(r"\s*+<(?:\?xml|!--|!DOCTYPE graphml|graphml)"),
    "gml": re.compile(r'(?:\s*+(?:#[^\n]*+|(?:Creator|Version)\s++(?:"[^"]*+"|\S++)))*+\s*+graph\s*+\['),
    "tntp": re.compile(r"(?:\s*+~[^\n]*+)*+\s*+<(?:NUMBER OF|FIRST THRU|TOTAL OD)", re.IGNORECASE),
    "tntp nodes": re.compile(r"\s*+node\w*+[ \t]++x\w*+[ \t]++y\w*+[ \t]*+;[ \t]*+\n", re.IGNORECASE),
}
_DIMACS = re.compile(
    r"^[^\S\n]*+(?:p[^\S\n]++(?:min|max|sp|asn|edge|mat|mcf)(?:[^\S\n]++-?[0-9]++){2}[^\S\n]*+$"
    r"|p +min\b[^,;|\n]*+$)",
    re.MULTILINE | re.IGNORECASE,
)
_DIMACS_START = re.compile(
    r"\s*+(?:c(?: [^\n]*+)?(?:\n\s*+|$))*+"
    r"(?:[an] +[0-9]+ +-?[0-9]|n\t[0-9]+\t-?[0-9]+\n|a(?:\t[0-9]+){3}\t|$)"
)
_MPS = re.compile(r"^ROWS\n *N ", re.MULTILINE)


def run(steps: Steps[Network], reading: Reading, warn: Warn | None) -> Network:
    """Run a reader to its end and return the network.

    The notes are passed to `warn` even if the reader raises an error, because they often explain it.
    """
    try:
        return drain(steps)
    finally:
        if warn:
            for note in reading.notes:
                warn(note)


def read_files(files: Sequence[File], reading: Reading) -> Steps[Network]:
    """Read one file of any format, or several that hold tables. Notes and progress go into `reading`."""
    if not files:
        raise InputError("There is no file to read. Name one.")
    several, sheets, network = len(files) > 1, [], None
    limits.check_size(sum(len(data) for _, data in files), limits.FILE_BYTES, _size_subject(files))
    for name, data in files:
        try:
            content = yield from _open(data, name, several, reading)
            if isinstance(content, Network) and several:
                raise InputError("This file holds a whole network. Read it alone: only tables go together.")
            if isinstance(content, Network):
                network = content
            elif several:
                sheets += content
            else:
                network = yield from read_tables(content, reading)
        except InputError as error:
            raise InputError(f"{printable(name)}: {error}" if name else str(error)) from None
    return (yield from state_problem(network or (yield from read_tables(sheets, reading)), reading))


def read_tables(sheets: Sequence["Sheet"], reading: Reading) -> Steps[Network]:
    from .spreadsheets.tables import read_sheets

    return (yield from read_sheets(sheets, reading))


def state_problem(network: Network, reading: Reading) -> Steps[Network]:
    """Apply the keywords of `restate` from the files and the user, and note likely mistakes."""
    reading.as_read = network
    yield None
    stated = restate(network, **reading.statement, warn=reading.note)
    yield None
    if reading.tables:
        yield from mistakes.note_mistakes(stated, reading)
    mistakes.note_no_supplies(stated, reading)
    reading.network = stated
    return stated


def _size_subject(files: Sequence[File]) -> str:
    if len(files) > 1:
        return "The total of the files"
    return f"{printable(files[0][0])}: The file" if files[0][0] else "The file"


def _open(data: bytes | str, name: str, several: bool, reading: Reading) -> Steps["Network | list[Sheet]"]:
    """Return a file's network or, for a format that is read as tables, its sheets of raw cells."""
    file = name if several else ""
    if isinstance(data, bytes) and data.startswith(_WORKBOOKS):
        from .spreadsheets import workbook

        return (yield from workbook.sheets(data, file, reading))
    text = decode_text(data, reading.options.encoding, reading.note)
    if _FENCE.match(text):
        text = _FENCE.sub("", text, count=1).rstrip().removesuffix("```")
    yield None
    kind = _detect(text, EXTENSIONS.get(os.path.splitext(name)[1].lower()))
    if kind == "csv":
        from .spreadsheets import delimited

        return [delimited.sheet(text, file)]
    if kind in ("tntp", "tntp nodes"):
        from . import tntp

        return [tntp.links(text, file, reading) if kind == "tntp" else tntp.nodes(text, file)]
    document = exact_json.loads(text) if kind == "json" else None
    yield None
    is_graph = isinstance(document, dict) and "arcs" not in document and document.keys() & {"links", "edges"}
    if is_graph or kind in ("graphml", "gml"):
        from . import graph_files

        return (yield from graph_files.sheets(kind, document or text, file, reading))
    if reading.options.columns:
        raise InputError("This format has no columns to choose from. Leave out --costs and --column.")
    if kind == "dimacs":
        from . import dimacs

        return (yield from dimacs.parse(text, reading))
    from . import saved

    network = saved.from_document(document) if kind == "json" else link.decode(text)[1]
    if network is None:
        raise InputError("This link names an example of the page and holds no network. Export it from there.")
    if network.statement.plain:
        return network
    reading.stated |= options_from(pairs_of(network).items(), "The file")
    return replace(network, statement=PLAIN)


def _detect(text: str, hint: str | None) -> str:
    if not text or text.isspace():
        raise InputError("There is nothing to read: the text is empty.")
    if kind := next((kind for kind, start in _STARTS.items() if start.match(text)), None):
        return kind
    if _JSON.match(text) and (hint != "csv" or '"version"' in text):
        return "json"
    if _DIMACS.search(text) or _DIMACS_START.match(text):
        return "dimacs"
    if _MPS.search(text):
        raise InputError(
            "This is a model for other solvers. Bicrit writes .mps and .mop files but does not read them. "
            "Give the network that it was made from."
        )
    first_line = text.lstrip().partition("\n")[0]
    if hint in ("dimacs", "json") and not re.search(r"[,;\t]|\bto\b", first_line):
        return hint
    return "csv"
