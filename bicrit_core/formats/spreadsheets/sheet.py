"""Rows of text cells: what CSV files, pasted cells and workbooks all become before they are understood."""

from collections.abc import Iterable
from typing import NamedTuple

from ..values.text import quote

Row = tuple[int, list[str]]


class Stored(str):
    """A workbook's number. Its decimal mark is a point, whatever the workbook's language."""

    __slots__ = ()


class Unusable(str):
    """A workbook's date or error, as the reason to give should the cell be needed."""

    __slots__ = ()


class Sheet(NamedTuple):
    """Numbered rows. A workbook's sheet has a name; text has a separator instead."""

    rows: Iterable[Row]
    name: str = ""
    separator: str = ""

    def place(self, row: int) -> str:
        """Say where a row is."""
        return f"Sheet {quote(self.name)}, row {row}" if self.name else f"Row {row}"
