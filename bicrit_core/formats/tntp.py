"""TNTP, the format of the Transportation Networks for Research collection, as sheets."""

import re
from collections.abc import Iterator
from io import StringIO
from itertools import chain

from .. import limits
from ..errors import InputError
from .spreadsheets.sheet import Row, Sheet, Stored

#: The format fixes the order of the columns. Their headings vary from file to file, or are missing.
_HEADINGS = (
    "init_node",
    "term_node",
    "capacity",
    "length",
    "free_flow_time",
    "b",
    "power",
    "speed",
    "toll",
    "link_type",
)
_ROLES = dict.fromkeys(range(limits.COLUMNS), "ignore") | dict(
    enumerate(("from", "to", "upper", "cost1", "cost2"))
)
_METADATA = re.compile(r"^[ \t]*+<([A-Z ]{1,30})>[ \t]*+([0-9]{1,9})", re.MULTILINE | re.IGNORECASE)


def links(text: str, file: str) -> Sheet:
    """Return the network file as a sheet of arcs, whose default criteria are length and free-flow time."""
    metadata = {key.upper(): int(value) for key, value in _METADATA.findall(text)}
    if "TOTAL OD FLOW" in metadata:
        raise InputError(
            "This is a table of trips, each with its own origin and destination, but a flow has one "
            "commodity. Leave it out, and name a source and a sink (--source A --sink B)."
        )

    body = _rows(text, metadata.get("NUMBER OF LINKS"))
    top = next(body, None)
    width = len(top[1]) if top else len(_HEADINGS)
    headings = [*_HEADINGS, *(f"column {i + 1}" for i in range(len(_HEADINGS), width))][:width]
    rows = chain([(0, headings)], [top] if top else [], body)
    return Sheet(
        rows,
        text.count("\n"),
        "The links",
        " ",
        file,
        "arcs",
        _ROLES,
        "line",
        first_through=metadata.get("FIRST THRU NODE", 1),
    )


def nodes(text: str, file: str) -> Sheet:
    """Return the file of node coordinates as a sheet of nodes."""
    return Sheet(_rows(text, None), text.count("\n"), "The nodes", " ", file, "nodes", row_word="line")


def _rows(text: str, promised: int | None) -> Iterator[Row]:
    count = 0
    for number, line in enumerate(StringIO(text), 1):
        cells = line.strip().removesuffix(";").split(maxsplit=limits.COLUMNS)
        if cells and cells[0][0] not in "<~":
            count += 1
            yield number, [Stored(cell) if "," not in cell else cell for cell in cells]
    if promised is not None and count != promised:
        raise InputError(
            f"The file promises {promised} links, but there are {count}. If it is not cut off, correct its "
            "<NUMBER OF LINKS>."
        )
