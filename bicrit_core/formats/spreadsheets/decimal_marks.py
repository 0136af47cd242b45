"""Decide whether a table's decimal mark is a point or a comma. It matters only for the likes of `1,234`."""

from collections.abc import Sequence
from typing import NamedTuple

from ..values.numbers import ambiguous, decimal_mark, either_way, tidy
from ..values.text import Warn, quote
from .sheet import Stored, Unusable
from .table_finder import Table

# Spreadsheets separate with semicolons exactly where the comma is the decimal mark.
_USUAL = {",": ".", ";": ","}


class Column(NamedTuple):
    """A column of numbers, which are `whole` if they are bounds or supplies."""

    table: Table
    position: int
    whole: bool


class _Doubt(NamedTuple):
    column: Column
    row: int
    text: str


def choose_mark(columns: Sequence[Column], warn: Warn) -> str | None:
    """Return the mark that the numbers prove, or else the one that the separator implies.

    None means that each number speaks for itself.
    """
    proven: dict[str, None] = {}
    doubts: list[_Doubt] = []
    for column in columns:
        seen = set()
        for row, cells in column.table.rows:
            cell = cells[column.position]
            if cell not in seen and not isinstance(cell, Stored | Unusable) and ("." in cell or "," in cell):
                seen.add(cell)
                if either_way(text := tidy(cell)):
                    doubts.append(_Doubt(column, row, text))
                elif mark := decimal_mark(text):
                    proven[mark] = None
    if not doubts:
        return None
    if len(proven) == 1:
        return next(iter(proven))
    if proven:
        raise _refuse(doubts[0])
    return _implied(doubts, warn)


def _implied(doubts: list[_Doubt], warn: Warn) -> str:
    separator = doubts[0].column.table.sheet.separator
    usual = _USUAL.get(separator, ".")
    unusual = [doubt for doubt in doubts if doubt.text[-4] != usual]
    if unusual:
        if not any(map(_groups_thousands, _samples(unusual))):
            raise _refuse(unusual[0])
        return usual
    # Read with decimals, a capacity of 12.000 would silently be 12.
    for doubt in _samples(doubts):
        if separator != "," or (doubt.text.endswith("000") and _groups_thousands(doubt)):
            raise _refuse(doubt)
    if separator != ",":
        warn(f"The mark in numbers such as {quote(doubts[0].text)} was read as the decimal mark.")
    return usual


def _samples(doubts: list[_Doubt]) -> list[_Doubt]:
    """The first doubt of each sort in each column of whole numbers."""
    first: dict[tuple[int, bool], _Doubt] = {}
    for doubt in doubts:
        if doubt.column.whole:
            first.setdefault((id(doubt.column), doubt.text.endswith("000")), doubt)
    return list(first.values())


def _groups_thousands(doubt: _Doubt) -> bool:
    """A whole number has no decimals but zeros, and a format that shows those shows them in every row."""
    cells = (cells[doubt.column.position] for _, cells in doubt.column.table.rows)
    return not doubt.text.endswith("000") or any(tidy(cell).lstrip("-").isdigit() for cell in cells)


def _refuse(doubt: _Doubt) -> Exception:
    place = doubt.column.table.place(doubt.row, doubt.column.position)
    return ambiguous(doubt.text, place, ", or give the decimal mark with --decimal")
