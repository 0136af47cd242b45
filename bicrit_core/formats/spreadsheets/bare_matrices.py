"""Matrices of nothing but numbers, whose rows and columns have to be given names."""

from collections.abc import Sequence

from ..values.reading import Reading
from .sheet import Row, Sheet
from .table import Table, is_value


def name_bare_matrices(sheet: Sheet, rows: Sequence[Row], reading: Reading) -> list[Table]:
    """Return each block of consecutive rows as a matrix with generated names, or [] if in doubt.

    The first block might just as well be a list of arcs. It counts as a matrix if the problem is an
    assignment, or if its last column holds supplies and its last row, which is one cell shorter, holds
    demands. The supplies and demands must have the same sum, unless the problem is unbalanced.
    """
    blocks = blocks_of(rows)
    if not blocks or not all(is_value(cell) for _, cells in rows for cell in cells):
        return []
    if not all(_has_margins(block) or len({len(cells) for _, cells in block}) == 1 for block in blocks):
        return []
    stated, first = reading.statement, blocks[0]
    if _has_margins(first):
        supplies, demands = [cells[-1] for _, cells in first[:-1]], first[-1][1]
        if not (stated.get("unbalanced") or _total(supplies) == _total(demands) != 0):
            return []
    elif not (stated.get("assignment") and (len(first) == len(first[0][1]) or len(blocks) > 1)):
        return []
    reading.assume(
        f"{sheet.place(first[0][0])}: numbers without headings were read as a matrix of costs, from the "
        "sources S1, S2, … to the sinks T1, T2, …."
    )
    return [_table(sheet, block) for block in blocks]


def blocks_of(rows: Sequence[Row]) -> list[list[Row]]:
    """Cut rows into runs that have no empty row between them."""
    blocks: list[list[Row]] = []
    for row in rows:
        if not blocks or row[0] > blocks[-1][-1][0] + 1:
            blocks.append([])
        blocks[-1].append(row)
    return blocks


def _has_margins(block: Sequence[Row]) -> bool:
    return {len(cells) - 1 for _, cells in block[:-1]} == {len(block[-1][1])}


def _total(cells: Sequence[str]) -> int:
    return sum(int(cell) for cell in map(str.strip, cells) if cell.isdecimal() and len(cell) < 100)


def _table(sheet: Sheet, block: Sequence[Row]) -> Table:
    headings = ["", *(f"T{i + 1}" for i in range(len(block[-1][1])))]
    rows = [(number, [f"S{i + 1}", *cells]) for i, (number, cells) in enumerate(block)]
    if _has_margins(block):
        headings.append("supply")
        rows[-1] = block[-1][0], ["demand", *block[-1][1], ""]
    return Table(sheet, block[0][0], headings, rows=rows)
