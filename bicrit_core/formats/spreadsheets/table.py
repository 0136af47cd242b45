"""A header, the rows under it, and what each column holds (its role, such as "upper" or "supply")."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath

from ...messages import quote
from ..values.numbers import tidy
from ..values.reading import Preview
from .sheet import Row, Sheet, Unusable

BOUNDS, COSTS, AMOUNTS = ("lower", "upper"), ("cost1", "cost2"), ("supply", "demand")
#: The roles that bound a node's throughput, or charge for it.
NODE_LIMITS = ("node lower", "node upper", "node cost1", "node cost2")
#: How programs and people write an empty cell.
FILLERS = frozenset({"na", "n/a", "nan", "null", "none", "-", "–", "—", "\\n"})
INFINITE = frozenset({"inf", "+inf", "infinity", "∞"})
#: Cells of a matrix that say that a pair cannot be used. M is the textbooks' prohibitive cost.
FORBIDDEN = FILLERS | INFINITE | {"", "m", "x", "--"}
TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?[.,]?[0-9][0-9., ]*+(?:[eE][-+]?[0-9]+)?[^0-9]{0,8}")
_INDEX = re.compile("|Unnamed: 0|index")
#: A preview has the first so many rows, and the last few, where a list has its supplies and a matrix its
#: demands.
_PREVIEWED, _PREVIEWED_LAST = 4, 2


def is_numeric(cell: str) -> bool:
    """Whether a cell holds a number, perhaps with a unit that makes it unreadable."""
    return bool(cell) and bool(_NUMBER.fullmatch(tidy(cell))) and not isinstance(cell, Unusable)


def is_value(cell: str) -> bool:
    """Whether a cell holds a number or something in place of one: NA, a dash, infinity or an `Unusable`."""
    word = cell.strip().lower()
    return word in FILLERS or word in INFINITE or isinstance(cell, Unusable) or is_numeric(cell)


@dataclass(eq=False)
class Table:
    """A header and its rows, each of which is at least as wide as the header."""

    sheet: Sheet
    header_row: int
    headings: list[str]
    #: The text above the header that says what the table holds, if there is one.
    title: str = ""
    rows: list[Row] = field(default_factory=list)
    #: The rows of words just above the header, from the top down. They may hold the titles of several tables.
    above: list[list[str]] = field(default_factory=list)
    #: "arcs", "nodes", "matrix" or "unused".
    kind: str = "unused"
    #: The roles that the user has chosen, by column.
    chosen: dict[int, str] = field(default_factory=dict)
    #: The index of the column that holds each of "from", "cost1", "supply" and so on. A matrix lists its
    #: first column under what its cells hold, such as "cost1".
    roles: dict[str, int] = field(default_factory=dict)
    #: The columns of a matrix that are nodes.
    destinations: list[int] = field(default_factory=list)
    #: The `spelling_key` of labels that are known to be names of nodes, whatever they suggest.
    node_labels: set[str] = field(default_factory=set)
    #: The labels of a matrix whose first word, "To" or "From", is not part of the node's name.
    prefixed: set[str] = field(default_factory=set)
    #: The columns by whose values the user has selected rows.
    selecting: set[int] = field(default_factory=set)
    #: The rows that such a column has left out, other than those for another product or period.
    closed_rows: list[Row] = field(default_factory=list)
    #: The index, in the sheet, of the table's first column.
    first_column: int = 0

    @property
    def where(self) -> str:
        return self.sheet.title if self.sheet.kind else self.sheet.place(self.header_row)

    @property
    def short_place(self) -> str:
        """The table's place with no quotation marks, by which an option can name a nameless matrix."""
        parts = PurePath(self.sheet.file).name, self.sheet.name, f"row {self.header_row}"
        return " ".join(
            filter(None, [*parts, f"column {self.first_column + 1}" if self.first_column else ""])
        )

    @cached_property
    def corner(self) -> int:
        """The column that names the rows: the first that is filled, unless that is only pandas' index."""
        if len(self.filled) < 2 or not _INDEX.fullmatch(self.headings[first := self.filled[0]]):
            return self.filled[0] if self.filled else 0
        numbered, beside = (
            all(c.strip().isdecimal() for c in self.distinct(first)),
            self.distinct(self.filled[1]),
        )
        has_names = (
            numbered and not any(map(is_numeric, beside)) and {c.strip().lower() for c in beside} - FORBIDDEN
        )
        return self.filled[1] if has_names else first

    def place(self, row: int, column: int) -> str:
        """Say where a cell is."""
        return f"{self.sheet.place(row)}, column {self.name(column)}"

    def name(self, column: int) -> str:
        return quote(self.headings[column]) if self.headings[column] else str(column + 1)

    def columns(self, *roles: str) -> list[int]:
        return [self.roles[role] for role in roles if role in self.roles]

    @cached_property
    def filled(self) -> list[int]:
        """The columns that hold anything under the header."""
        return [i for i in range(len(self.headings)) if any(cells[i].strip() for _, cells in self.rows)]

    @property
    def free(self) -> list[int]:
        """The columns that are not yet in `roles`, `chosen` or `destinations`."""
        taken = {*self.roles.values(), *self.chosen, *self.destinations, *self.selecting}
        return [i for i in range(len(self.headings)) if i not in taken]

    @property
    def unused(self) -> list[int]:
        """The columns that are not empty and are not read, except those that the user chose to ignore."""
        used = {*self.roles.values(), *self.destinations, *self.selecting}
        return [i for i in self.filled if i not in used and self.chosen.get(i) != "ignore"]

    def distinct(self, column: int) -> set[str]:
        return {cells[column] for _, cells in self.rows}

    def ends(self) -> set[str]:
        """The cells that name a tail or a head in a table of arcs."""
        tail, head = self.columns("from", "to")
        return {cells[tail] for _, cells in self.rows if cells[head].strip()} | self.distinct(head) - {""}

    def has_numbers(self, column: int) -> bool:
        """Whether any cell of a column looks like a number."""
        return any(map(is_numeric, self.distinct(column)))

    def preview(self) -> Preview:
        roles = dict.fromkeys(self.destinations, "name") | self.chosen
        roles |= {column: role.removeprefix("node ") for role, column in self.roles.items()}
        width = len(self.headings)
        shown = self.rows
        if len(shown) > _PREVIEWED + 1 + _PREVIEWED_LAST:
            shown = [*shown[:_PREVIEWED], (0, ["…"] * width), *shown[-_PREVIEWED_LAST:]]
        return Preview(
            self.where,
            self.kind,
            self.headings,
            [roles.get(column, "ignore") for column in range(width)],
            [["?" if isinstance(cell, Unusable) else cell for cell in cells[:width]] for _, cells in shown],
            len(self.rows),
        )
