"""Decide whether a table's decimal mark is a point or a comma. It matters only for the likes of `1,234`."""

from collections.abc import Sequence
from typing import NamedTuple

from ...messages import Warn, quote
from ..values.numbers import ambiguous, decimal_mark, either_way, tidy
from ..values.reading import Reading, Steps
from .sheet import Stored, Unusable
from .table import Table

# Spreadsheets separate with semicolons exactly where the comma is the decimal mark.
_USUAL = {",": ".", ";": ","}


class Column(NamedTuple):
    """A column of numbers, which are `whole` if they are bounds or supplies."""

    table: Table
    position: int
    whole: bool


class _AmbiguousCell(NamedTuple):
    column: Column
    row: int
    text: str


def choose_decimal_mark(columns: Sequence[Column], reading: Reading) -> Steps[str | None]:
    """Return the decimal mark that the unambiguous numbers use, or else the one that the separator implies.

    None means that no number is ambiguous.
    """
    proven: dict[str, None] = {}
    ambiguous_cells: list[_AmbiguousCell] = []
    for column in columns:
        seen = set()
        for batch in reading.batches("Finding the decimal mark", column.table.rows, len(column.table.rows)):
            for row, cells in batch:
                cell = cells[column.position]
                if (
                    ("." in cell or "," in cell)
                    and cell not in seen
                    and not isinstance(cell, Stored | Unusable)
                ):
                    seen.add(cell)
                    if either_way(text := tidy(cell)):
                        ambiguous_cells.append(_AmbiguousCell(column, row, text))
                    elif mark := decimal_mark(text):
                        proven[mark] = None
            yield None
    if not ambiguous_cells:
        return None
    if len(proven) == 1:
        return next(iter(proven))
    if proven:
        raise _refuse(ambiguous_cells[0])
    return _implied(ambiguous_cells, reading.assume)


def _implied(ambiguous_cells: list[_AmbiguousCell], warn: Warn) -> str:
    separator = ambiguous_cells[0].column.table.sheet.separator
    usual = _USUAL.get(separator, ".")
    unusual = [ambiguous_cell for ambiguous_cell in ambiguous_cells if ambiguous_cell.text[-4] != usual]
    if unusual:
        if not any(map(_groups_thousands, _samples(unusual))):
            raise _refuse(unusual[0])
        return usual
    # The usual mark is not assumed for a bound or a supply without proof: a capacity of 12.000 would silently
    # become 12.
    for ambiguous_cell in _samples(ambiguous_cells):
        if separator != "," or (ambiguous_cell.text.endswith("000") and _groups_thousands(ambiguous_cell)):
            raise _refuse(ambiguous_cell)
    if separator != ",":
        warn(f"The mark in numbers such as {quote(ambiguous_cells[0].text)} was read as the decimal mark.")
    return usual


def _samples(ambiguous_cells: list[_AmbiguousCell]) -> list[_AmbiguousCell]:
    """Return, for each `whole` column, the first ambiguous cell ending in 000 and the first that does not."""
    first: dict[tuple[int, bool], _AmbiguousCell] = {}
    for ambiguous_cell in ambiguous_cells:
        if ambiguous_cell.column.whole:
            first.setdefault((id(ambiguous_cell.column), ambiguous_cell.text.endswith("000")), ambiguous_cell)
    return list(first.values())


def _groups_thousands(ambiguous_cell: _AmbiguousCell) -> bool:
    """Say whether the mark in an ambiguous bound or supply, such as `1,250` or `5.000`, groups thousands.

    These are whole numbers, so any digits but 000 after the mark cannot be decimals. With 000, a spreadsheet
    that showed three decimals would show them in every row, so a plain integer in the same column proves
    grouping.
    """
    cells = (cells[ambiguous_cell.column.position] for _, cells in ambiguous_cell.column.table.rows)
    return not ambiguous_cell.text.endswith("000") or any(tidy(cell).lstrip("-").isdigit() for cell in cells)


def _refuse(ambiguous_cell: _AmbiguousCell) -> Exception:
    place = ambiguous_cell.column.table.place(ambiguous_cell.row, ambiguous_cell.column.position)
    return ambiguous(
        ambiguous_cell.text, place, ", or give the decimal mark (--decimal point or --decimal comma)"
    )
