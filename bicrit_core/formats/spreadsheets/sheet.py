"""Rows of text cells, the form that every kind of table takes before its columns are interpreted."""

from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple

from ...messages import printable, quote

Row = tuple[int, list[str]]


class Stored(str):
    """A number that a program stored. Its decimal mark is a point, whatever the user's language."""

    __slots__ = ()


class Unusable(str):
    """Stands in for an unreadable cell, such as a date. Its text is the error to give if the cell is used."""

    __slots__ = ()


class Merged(str):
    """The text of a merged range of cells, as copied into a row below the range's first row."""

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
    #: What the file's format says each column holds, by column index. A column marked "ignore" is not guessed
    #: at, but the user may still choose it.
    roles: Mapping[int, str] = {}
    #: What a row is called in messages.
    row_word: str = "row"
    #: Whether the rows are a graph's nodes. NetworkX ignores capacities and costs there, so none are guessed.
    of_graph: bool = False
    #: No flow passes through a node whose name is a number below this. TNTP calls such nodes zones.
    first_through: int = 0
    #: The numbers of a workbook's hidden rows, and the indices of its hidden columns.
    hidden_rows: Collection[int] = ()
    hidden_columns: Collection[int] = ()

    @property
    def title(self) -> str:
        """The sheet's name in messages. It is empty for a text file that is read alone."""
        if self.kind or not self.name:
            return printable(self.file) or self.name
        return ", ".join(filter(None, (printable(self.file), f"Sheet {quote(self.name)}")))

    def place(self, row: int) -> str:
        """Say where a row is."""
        return f"{self.title}, {self.row_word} {row}" if self.title else f"{self.row_word.title()} {row}"
