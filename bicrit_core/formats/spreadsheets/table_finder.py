"""Find the tables in sheets, and the two cost columns in the table of arcs."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ... import limits
from ...errors import InputError
from ...network import DEFAULT_CRITERIA
from ..values.numbers import tidy
from ..values.text import Warn, check_name, quote
from . import headers
from .cells import clean, unescape_name
from .sheet import Row, Sheet, Unusable

_NUMBER = re.compile(r"[-+]?[.,]?[0-9][0-9., ]*+(?:[eE][-+]?[0-9]+)?[^0-9]{0,8}")
_RULE = re.compile(r":?-{3,}:?|")


@dataclass
class Table:
    """A header and the rows under it, each at least as wide. `roles` gives the column of each role."""

    sheet: Sheet
    header_row: int
    headings: list[str]
    roles: dict[str, int]
    rows: list[Row] = field(default_factory=list)

    def place(self, row: int, column: int) -> str:
        """Say where a cell is."""
        return f"{self.sheet.place(row)}, column {quote(self.headings[column])}"

    def has_numbers(self, column: int) -> bool:
        """Whether any cell of a column looks like a number."""
        return any(is_numeric(cells[column]) for _, cells in self.rows if column < len(cells))


def is_numeric(cell: str) -> bool:
    """Whether a cell holds a number, perhaps with a unit that makes it unreadable."""
    return bool(_NUMBER.fullmatch(tidy(cell))) and not isinstance(cell, Unusable)


def find_tables(sheets: Iterable[Sheet], warn: Warn) -> tuple[Table, list[Table]]:
    """Return the table of arcs, and all the tables in the order in which they stand."""
    tables: list[Table] = []
    unread, room = "", limits.CELLS
    for sheet in sheets:
        found, room = _split(sheet, room)
        found = [table for table in found if _is_wanted(table)]
        if sheet.name and not found:
            warn(f"The sheet {quote(sheet.name)} was skipped: it has no header of arcs or of supplies.")
            if sum(any(map(is_numeric, cells)) for _, cells in sheet.rows) > 1:
                unread = sheet.name
        tables += found
    arc_tables = [table for table in tables if "to" in table.roles]
    arc_tables = [table for table in arc_tables if table.rows] or arc_tables[:1]
    if not arc_tables:
        raise InputError(
            'There is no header with the columns "from" and "to". A table begins with a row such as '
            'from,to,upper,cost,time,supply; a DIMACS file has a line "p min NODES ARCS".'
        )
    if len(arc_tables) > 1:
        first, second = (table.sheet.place(table.header_row) for table in arc_tables[:2])
        raise InputError(f"{second}: a second table of arcs begins here (the first: {first}). Keep only one.")
    if not any(table.rows for table in tables):
        raise InputError("There are no rows under the header.")
    if unread and not any(table.roles.keys() & {"supply", "demand"} for table in tables):
        raise InputError(
            f'There is no column "supply" or "demand". If the sheet {quote(unread)} holds the supplies, '
            'head its columns "node" and "supply"; if all are 0, add an empty column "supply".'
        )
    return arc_tables[0], [table for table in tables if table.rows]


def _is_wanted(table: Table) -> bool:
    """A page of notes may explain the word "supply" without giving any."""
    amounts = (table.roles[role] for role in ("supply", "demand") if role in table.roles)
    return bool(headers.find_roles(table.headings).keys() & {"to", "node"}) or any(
        map(table.has_numbers, amounts)
    )


def _split(sheet: Sheet, room: int) -> tuple[list[Table], int]:
    """Return a sheet's tables, and what is left of the `room` for cells once their rows are filled out."""
    tables: list[Table] = []
    searched = 0
    for count, (number, cells) in enumerate(sheet.rows):
        if count >= limits.ROWS:
            raise InputError(f"There are more rows than the limit of {limits.ROWS:,}.")
        while cells and not cells[-1].strip():
            cells.pop()
        if not cells or (sheet.separator == "|" and all(_RULE.fullmatch(cell.strip()) for cell in cells)):
            continue
        if len(cells) > limits.COLUMNS:
            raise InputError(
                f"{sheet.place(number)}: there are more columns than the limit of {limits.COLUMNS}."
            )
        wordy = not any(map(str.isdigit, cells)) and not any(map(is_numeric, reversed(cells)))
        searched += wordy or not tables
        # Only the first header may hold a number, such as a year that names a cost.
        kind = headers.table_kind(cells) if (wordy or not tables) and searched <= limits.TITLE_ROWS else None
        if kind == "arcs" or (kind and wordy):
            table = _start(sheet, number, cells, kind)
            if not tables or table.headings != tables[-1].headings:
                tables.append(table)
        elif tables:
            cells += [""] * (len(tables[-1].headings) - len(cells))
            tables[-1].rows.append((number, cells))
            if (room := room - len(cells)) < 0:
                raise InputError(f"There are more cells than the limit of {limits.CELLS:,}.")
    return tables, room


def _start(sheet: Sheet, number: int, cells: list[str], kind: str) -> Table:
    headings = [clean(cell) for cell in cells]
    roles = headers.find_roles(headings, sheet.place(number))
    if kind == "nodes":
        amounts: dict[str, int] = {role: roles[role] for role in ("supply", "demand") if role in roles}
        named = [i for i, text in enumerate(headings) if headers.words(text) == "name"]
        others = [i for i, text in enumerate(headings) if text and i not in amounts.values()]
        roles = {"node": roles.get("node", (named or others or [min(amounts.values()) - 1])[0]), **amounts}
    return Table(sheet, number, headings, roles)


def choose_costs(table: Table, chosen: Sequence[str] | None, warn: Warn) -> list[int]:
    """Return the columns of the criteria, in order. There may be only one, as in DIMACS."""
    free = [i for i, heading in enumerate(table.headings) if heading and i not in table.roles.values()]
    columns = _named_costs(table, chosen) if chosen else _likely_costs(table, free, warn)
    unused = [i for i in free if i not in columns and not headers.is_remark(table.headings[i])]
    if unused and not chosen:
        warn(f"The costs are {_listed(table, columns)}; not used: {_listed(table, unused)}.")
    if len(columns) == 1:
        _check_lower_is_no_unit(table)
        warn(f"The only cost is {_listed(table, columns)}, so the second cost is 0.")
    if "upper" not in table.roles:
        warn(f'There is no column "upper", so no arc has a limit. The costs are {_listed(table, columns)}.')
    return columns


def _check_lower_is_no_unit(table: Table) -> None:
    """Beside a lone cost, and without its usual partner, `min` may be minutes and `l` litres."""
    keys = {role: headers.words(table.headings[column]) for role, column in table.roles.items()}
    partner = {"min": "max", "l": "u"}.get(keys.get("lower", ""))
    if partner and keys.get("upper") != partner:
        raise InputError(
            f"{table.place(table.header_row, table.roles['lower'])}: this could be the lower bound or the "
            'second cost. Head it "lower" or "cost 2".'
        )


def _named_costs(table: Table, chosen: Sequence[str]) -> list[int]:
    if isinstance(chosen, str) or len(chosen) != 2:
        raise InputError("Name exactly two columns as the costs.")
    columns = []
    for name in chosen:
        matches = [
            i for i, heading in enumerate(table.headings) if heading.casefold() == clean(name).casefold()
        ]
        if len(matches) != 1 or matches[0] in (table.roles["from"], table.roles["to"]):
            present = _listed(table, range(len(table.headings)))
            raise InputError(f"No single cost column is called {quote(name)}. The columns are {present}.")
        columns += matches
    table.roles = {role: column for role, column in table.roles.items() if column not in columns}
    return columns


def _likely_costs(table: Table, free: list[int], warn: Warn) -> list[int]:
    headings, place = table.headings, table.sheet.place(table.header_row)
    for is_marked in (headers.labelled, headers.cost_number):
        marked = sorted((headers.cost_number(headings[i]) or 0, i) for i in free if is_marked(headings[i]))
        if [number for number, _ in marked] == [1, 2]:
            return [column for _, column in marked]
    columns = [i for i in free if not headers.is_remark(headings[i])]
    if len(columns) > 2:
        numeric = [i for i in columns if headers.names_cost(headings[i]) or table.has_numbers(i)]
        columns = numeric if len(numeric) >= 2 else columns
    if not columns:
        raise InputError(
            f"{place}: there is no column of costs among {_listed(table, range(len(headings)))}."
        )
    if len(columns) > 2:
        raise InputError(
            f"{place}: any two of {_listed(table, columns)} could be the costs. Head them "
            '"cost 1: NAME" and "cost 2: NAME", remove the others, '
            "or name them as a reading option (--costs)."
        )
    return _ordered(table, columns, warn)


def _ordered(table: Table, columns: list[int], warn: Warn) -> list[int]:
    """Criteria go left to right. Where the columns are shuffled that says little, and plain `cost` leads."""
    numbers = [headers.cost_number(table.headings[i]) for i in columns]
    if any(numbers):
        return columns[::-1] if numbers in ([2, None], [None, 1]) else columns
    shuffled = not table.roles["from"] < table.roles["to"] < columns[0]
    if shuffled and [headers.words(table.headings[i]) == "cost" for i in columns] == [False, True]:
        warn(f"The criteria were taken in the order {_listed(table, columns[::-1])}.")
        return columns[::-1]
    return columns


def name_criteria(table: Table, columns: list[int]) -> tuple[str, str]:
    """Return the names of the criteria, which are the headings of their columns."""
    names = list(DEFAULT_CRITERIA)
    for position, column in enumerate(columns):
        label = headers.labelled(table.headings[column])
        name = unescape_name(label[1] if label else table.headings[column])
        names[position] = check_name(name, table.sheet.place(table.header_row))
    return names[0], names[1]


def _listed(table: Table, columns: Iterable[int]) -> str:
    return ", ".join(quote(table.headings[i]) for i in columns if table.headings[i])
