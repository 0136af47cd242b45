"""Part the tables that stand side by side under one row of headings, and give each its title."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from . import headers
from .cells import clean
from .matrix_labels import TO_OR_FROM
from .table import Table, is_value


def side_by_side(table: Table) -> list[Table]:
    """Cut a table at each empty column that has a table of nodes or another matrix to its right."""
    spans = list(pairwise([*_starts(table), len(table.headings)]))
    if len(spans) == 1:
        return [replace(table, title=_title(table.above, spans[0], spans) or table.title)]
    parts = []
    for start, end in spans:
        rows = [(number, cells[start:end]) for number, cells in table.rows if any(cells[start:end])]
        headings, title = table.headings[start:end], _title(table.above, (start, end), spans)
        parts.append(Table(table.sheet, table.header_row, headings, title, rows, first_column=start))
    return parts


def _starts(table: Table) -> list[int]:
    """Return the first column of each table.

    A table with the columns "from", "to" and "node" is not cut, so that its nodes are numbered in the order
    in which they appear, row by row.
    """
    headings = table.headings
    if (
        "" not in headings
        or table.sheet.kind
        or headers.find_roles(headings).keys() >= {"from", "to", "node"}
    ):
        return [0]
    used = sorted({*table.filled, *(i for i, heading in enumerate(headings) if heading)})
    edges = [used[0], *(right for left, right in pairwise(used) if right > left + 1), len(headings)]
    starts, earlier_across, earlier_down = [0], set[str](), set[str]()
    # Beside a list of arcs, a block that names its nodes or its columns is a summary, and not a matrix.
    first = headings[edges[0] : edges[1]]
    of_arcs = headers.table_kind(first) == "arcs" and not any(map(TO_OR_FROM.match, first))
    for start, end in pairwise(edges):
        across, down = _names(headings[start + 1 : end]), set[str]()
        if len(edges) > 2 and end > start + 1 and not of_arcs:
            down = _names(cells[start] for _, cells in table.rows if not is_value(cells[start]))
        # A matrix shares nodes with a table to its left. One shared name could be chance, so it takes two.
        # Two blocks with the same names down their sides may be one table, so that alone is no sign.
        shared = (across & (earlier_across | earlier_down)) | (down & earlier_across)
        if start > edges[0] and (headers.table_kind(headings[start:end]) or len(shared) > 1):
            starts.append(start)
        earlier_across |= across
        earlier_down |= down
    return starts


def _names(labels: Iterable[str]) -> set[str]:
    return {TO_OR_FROM.sub("", clean(label)).casefold() for label in labels} - {""}


def _title(above: Sequence[list[str]], span: tuple[int, int], spans: Sequence[tuple[int, int]]) -> str:
    """Return the title over the columns in `span`, or "". `spans` has the columns of all the tables.

    The name of a bound counts wherever it stands, since the matrix would otherwise be taken for a cost.
    Failing that, the first row that has texts over several tables holds their titles, and any rows beneath it
    hold units or the like. Failing that too, the title is a lone text just above the header.
    """
    texts = [list(filter(None, cells[slice(*span)])) for cells in above]
    for text in (text for row in reversed(texts) for text in row):
        if headers.is_sure(text, "upper") or headers.is_sure(text, "lower"):
            return text
    for cells, row in zip(above, texts, strict=True):
        if row and sum(any(cells[start:end]) for start, end in spans) > 1:
            return row[0]
    return texts[-1][0] if texts and len(texts[-1]) == 1 else ""
