"""Rows of text cells: what every kind of table becomes before it is understood."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..values.text import printable, quote

Row = tuple[int, list[str]]


class Stored(str):
    """A number that a program stored. Its decimal mark is a point, whatever the user's language."""

    __slots__ = ()


class Unusable(str):
    """A workbook's date or error, as the reason to give should the cell be needed."""

    __slots__ = ()


class Merged(str):
    """The text of merged cells, in a row below the first of them."""

    __slots__ = ()


class Absent(str):
    """An attribute that a graph's edge lacks. As a cost it is 0, which is NetworkX's convention."""

    __slots__ = ()


class Sheet(NamedTuple):
    """Numbered rows. A workbook's sheet has a name; text has a separator instead."""

    rows: Iterable[Row]
    #: About how many rows there are.
    length: int
    name: str = ""
    separator: str = ""
    #: The file's name, if several files are read together.
    file: str = ""
    #: "arcs" or "nodes" if the format says that this is one such table, with its header in the first row.
    kind: str = ""
    #: The roles that the format gives to columns. "ignore" only keeps one from being guessed at.
    roles: Mapping[int, str] = {}
    #: What a row is called in messages.
    row_word: str = "row"

    @property
    def title(self) -> str:
        """Say which sheet this is. A lone text needs no name."""
        if self.kind or not self.name:
            return printable(self.file) or self.name
        return ", ".join(filter(None, (printable(self.file), f"Sheet {quote(self.name)}")))

    def place(self, row: int) -> str:
        """Say where a row is."""
        return f"{self.title}, {self.row_word} {row}" if self.title else f"{self.row_word.title()} {row}"
