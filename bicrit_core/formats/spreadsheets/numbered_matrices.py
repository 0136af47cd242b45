"""Matrices whose header is not a row of words, because some nodes are named like values: 1050, 3M or NA."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from . import headers
from .bare_matrices import blocks_of
from .cells import clean
from .matrix_labels import suggested_margin
from .sheet import Row, Sheet
from .table import FORBIDDEN, Table, is_numeric, is_value


def with_numbered_matrices(sheet: Sheet, above: Sequence[Row], tables: Sequence[Table]) -> list[Table]:
    """Return a sheet's tables, with any such matrices cut out of them and of the rows `above` the first."""
    if sheet.kind:
        return list(tables)
    parts = [(None, blocks_of(above)), *((table, blocks_of(table.rows)) for table in tables)]
    if not above and all(len(blocks) < 2 for _, blocks in parts):
        return list(tables)
    names = Counter(clean(cells[0]) for _, blocks in parts for block in blocks for _, cells in block)
    names.update(clean(cell) for _, blocks in parts for block in blocks for cell in block[0][1][1:])
    names.update(heading for table in tables for heading in table.headings)
    found: list[Table] = []
    for table, blocks in parts:
        found += [replace(table, rows=[])] if table else []
        has_owner = table is not None
        for position, block in enumerate(blocks):
            # A list has words in its rows, so a word is no sign of a header there.
            in_list = bool(table and blocks and not all(map(_is_entry, blocks[0][0][1][1:])))
            if (position or not table) and (matrix := _as_matrix(sheet, block, names, in_list)):
                found.append(matrix)
                has_owner = True
            elif has_owner:
                width = len(found[-1].headings)
                found[-1].rows += [(row, cells + [""] * (width - len(cells))) for row, cells in block]
    return found


def _as_matrix(sheet: Sheet, block: Sequence[Row], names: Counter[str], in_list: bool) -> Table | None:
    """Return a block of rows as a matrix if it has only values under a row that shows itself to be a header.

    That row has a word where the others have values, or "cost" in its corner, or names that occur elsewhere.
    """
    title = clean(block[0][1][0]) if not any(block[0][1][1:]) else ""
    (number, header), *body = block[1:] if title and block[1:] else block
    corner, *labels = (clean(cell) for cell in header)
    labels = labels[: max((i + 1 for i, label in enumerate(labels) if label), default=0)]
    if not body or len(labels) < 2 or not all(labels) or is_numeric(corner) or suggested_margin(corner):
        return None
    if not all(_is_entry(cell) for _, cells in body for cell in cells[1:]):
        return None
    if not all(any(map(is_numeric, cells[1:])) or len(body) > 2 for _, cells in body):
        return None
    known = names[corner] == 1 and all(names[label] > 1 for label in labels)
    if not (headers.is_cost_word(corner) or (not in_list and (known or not all(map(_is_entry, labels))))):
        return None
    width = len(labels) + 1
    rows = [(row, cells + [""] * (width - len(cells))) for row, cells in body]
    return Table(sheet, number, [corner, *labels], title, rows)


def _is_entry(cell: str) -> bool:
    return is_value(cell) or cell.strip().lower() in FORBIDDEN
