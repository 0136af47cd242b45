"""Detect each file's format, read the file, and apply the options that define the problem (`restate`)."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from io import StringIO
from itertools import islice
from typing import TYPE_CHECKING

from .. import limits
from ..errors import InputError
from ..heartbeats import drain
from ..messages import Warn, printable
from ..network import Network
from ..stating import describe, restate
from ..stating.storing import options_from, pairs_of
from . import exact_json, foreign, link, mistakes
from .network_writer import EXTENSIONS
from .values.no_links import close_no_links
from .values.numbers import Amounts
from .values.reading import Reading, Steps
from .values.text import decode_text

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
_DIMACS_LINE = re.compile(r"c(?:\s.*)?|n\s++[0-9]++\s++\S++|a(?:\s++[0-9]++){2}(?:\s++\S++){3,4}")


def run(steps: Steps[Network], reading: Reading, warn: Warn | None) -> Network:
    """Run a reader to its end and return the network.

    `warn` gets each doubt, and then what was assumed or left out, even if the reader raises an error, because
    they often explain it. Tables that were read to the end give the whole description of the problem in place
    of the latter. A reading that has nothing of the kind to report gives no warning.
    """
    try:
        return drain(steps)
    finally:
        network, notes = reading.network, reading.notes
        if network and network.provenance and (notes or reading.doubts or reading.lacks_capacities):
            notes = [describe(network)]
        if warn:
            for text in (*reading.doubts, *notes):
                warn(text)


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
    """Apply the keywords of `restate` from the files and the user, and raise doubts about the result."""
    reading.as_read = network
    yield None
    stated = restate(network, **reading.statement, warn=reading.assume)
    yield None
    if reading.tables:
        yield from mistakes.doubt_problem(stated, reading)
    mistakes.doubt_no_supplies(stated, reading)
    reading.network = stated.with_provenance(reading.provenance()) if reading.tables else stated
    return reading.network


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
    text = decode_text(data, reading.options.encoding, reading.assume)
    if _FENCE.match(text):
        text = _FENCE.sub("", text, count=1).rstrip().removesuffix("```")
    yield None
    kind = _detect(text, EXTENSIONS.get(os.path.splitext(name)[1].lower()))
    if kind == "csv":
        from .spreadsheets import delimited

        return [delimited.sheet(text, file)]
    if kind in ("tntp", "tntp nodes"):
        from . import tntp

        return [tntp.links(text, file) if kind == "tntp" else tntp.nodes(text, file)]
    document = exact_json.loads(text) if kind == "json" else None
    yield None
    foreign.refuse_document(document)
    is_graph = isinstance(document, dict) and "arcs" not in document and document.keys() & {"links", "edges"}
    if is_graph or kind in ("graphml", "gml"):
        from . import graph_files

        return (yield from graph_files.sheets(kind, document or text, file, reading))
    options = reading.options
    if options.choices or options.only_rows or options.skip_rows:
        raise InputError("This format has no columns to choose from. Leave out the options that name them.")
    if kind == "dimacs":
        from . import dimacs

        return close_no_links((yield from dimacs.parse(text, reading)), reading)
    from . import saved

    network = saved.from_document(document, reading.continuous) if kind == "json" else link.decode(text)[1]
    if network is None:
        raise InputError("This link names an example of the page and holds no network. Export it from there.")
    if not network.statement.plain:
        reading.stated |= options_from(pairs_of(network), "The file")
        network = replace(network, statement=Amounts(reading.continuous).statement)
    return close_no_links(network, reading)


def _detect(text: str, hint: str | None) -> str:
    if not text or text.isspace():
        raise InputError("There is nothing to read: the text is empty.")
    foreign.refuse_text(text)
    if kind := next((kind for kind, start in _STARTS.items() if start.match(text)), None):
        return kind
    if _JSON.match(text) and (hint != "csv" or '"version"' in text):
        return "json"
    if _DIMACS.search(text) or _DIMACS_START.match(text) or _has_only_dimacs_lines(text):
        return "dimacs"
    first_line = text.lstrip().partition("\n")[0]
    if hint in ("dimacs", "json") and not re.search(r"[,;\t]|\bto\b", first_line):
        return hint
    return "csv"


def _has_only_dimacs_lines(text: str) -> bool:
    """Whether the first lines are all DIMACS, with any spacing, and not only comments."""
    lines = [line for line in map(str.strip, islice(StringIO(text), limits.TITLE_ROWS)) if line]
    return all(map(_DIMACS_LINE.fullmatch, lines)) and any(line[0] != "c" for line in lines)
