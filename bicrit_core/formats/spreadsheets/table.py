"""A header, the rows under it, and what each column holds (its role, such as "upper" or "supply")."""

import re
from dataclasses import dataclass, field
from functools import cached_property

from ..values.numbers import tidy
from ..values.reading import Preview
from ..values.text import quote
from .sheet import Row, Sheet, Unusable

BOUNDS, COSTS, AMOUNTS = ("lower", "upper"), ("cost1", "cost2"), ("supply", "demand")
#: How programs and people write an empty cell.
FILLERS = frozenset({"na", "n/a", "nan", "null", "none", "-", "–", "—", "\\n"})
INFINITE = frozenset({"inf", "+inf", "infinity", "∞"})
TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_NUMBER = re.compile(r"[-+]?[.,]?[0-9][0-9., ]*+(?:[eE][-+]?[0-9]+)?[^0-9]{0,8}")
_PREVIEWED = 5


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
    #: The lone cell above the header, if there is one.
    title: str = ""
    rows: list[Row] = field(default_factory=list)
    #: "arcs", "nodes", "matrix" or "unused".
    kind: str = "unused"
    #: The roles that the user has chosen, by column.
    chosen: dict[int, str] = field(default_factory=dict)
    #: The index of the column that holds each of "from", "cost1", "supply" and so on. A matrix lists its
    #: first column under what its cells hold, such as "cost1".
    roles: dict[str, int] = field(default_factory=dict)
    #: The columns of a matrix that are nodes.
    destinations: list[int] = field(default_factory=list)

    @property
    def where(self) -> str:
        return self.sheet.title if self.sheet.kind else self.sheet.place(self.header_row)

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
        taken = {*self.roles.values(), *self.chosen, *self.destinations}
        return [i for i in range(len(self.headings)) if i not in taken]

    @property
    def unused(self) -> list[int]:
        """The columns that are not empty and are not read, except those that the user chose to ignore."""
        used = {*self.roles.values(), *self.destinations}
        return [i for i in self.filled if i not in used and self.chosen.get(i) != "ignore"]

    def distinct(self, column: int) -> set[str]:
        return {cells[column] for _, cells in self.rows}

    def has_numbers(self, column: int) -> bool:
        """Whether any cell of a column looks like a number."""
        return any(map(is_numeric, self.distinct(column)))

    def preview(self) -> Preview:
        roles = dict.fromkeys(self.destinations, "destination") | self.chosen
        roles |= {column: role for role, column in self.roles.items()}
        width = len(self.headings)
        shown = self.rows if len(self.rows) <= _PREVIEWED + 1 else self.rows[:_PREVIEWED]
        return Preview(
            self.where,
            self.kind,
            self.headings,
            [roles.get(column, "ignore") for column in range(width)],
            [["?" if isinstance(cell, Unusable) else cell for cell in cells[:width]] for _, cells in shown],
            len(self.rows),
        )
