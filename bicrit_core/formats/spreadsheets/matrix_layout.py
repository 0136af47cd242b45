"""Which tables are matrices, with a row for each origin and a column for each destination."""

import re
from collections.abc import Sequence
from pathlib import PurePath

from ...errors import InputError
from ..values.reading import Reading
from ..values.text import quote
from . import doubts, headers
from .cells import clean
from .criteria import too_many
from .sheet import Row
from .spelling_variants import spelling_key
from .table import AMOUNTS, BOUNDS, COSTS, FILLERS, INFINITE, TOTAL, Table, is_numeric, is_value

#: Cells that say that a pair cannot be used. M is the textbooks' prohibitive cost.
FORBIDDEN = FILLERS | INFINITE | {"", "m", "x", "--"}
_MARGINS = {
    "supply": {"capacity", "available", "availability", "stock", "production", "output"},
    "demand": {"requirement", "required", "need", "needed", "order"},
}
_DIRECTION = re.compile(r"^(?:to|from) +(?=\S)", re.IGNORECASE)
_DEFAULT_SHEET = re.compile(r"(sheet|tabelle|feuil|hoja|folha|planilha|foglio) ?\d*", re.IGNORECASE)


def find_matrices(tables: Sequence[Table], reading: Reading) -> list[Table]:
    """Return the matrices, with `Table.roles` set. They are the tables that share nodes with the largest."""
    shaped = {table: columns for table in tables if (columns := _destinations(table))}
    names = {table: {key(table.headings[i]) for i in columns} for table, columns in shaped.items()}

    def size(table: Table) -> tuple[int, int]:
        return sum(not headers.find_roles([name]) for name in names[table]), len(names[table])

    model = max((table for table in shaped if _has_shape(table, shaped[table])), key=size, default=None)
    if model is None:
        return []
    rows = {table: set(map(key, table.distinct(corner(table)))) for table in shaped}
    matrices = [
        table
        for table in shaped
        if names[table] & names[model] or (names[table] & rows[model] and rows[table] & names[model])
    ]
    if len(matrices) == 1 and not _is_convincing(model, names[model], tables, reading):
        return []
    for table in matrices:
        table.kind, table.destinations = "matrix", shaped[table]
        for column in table.free:
            if column != corner(table) and (role := margin(table.headings[column])):
                table.roles.setdefault(role, column)
        table.roles |= {role: column for column, role in table.chosen.items() if role in AMOUNTS}
    _give_roles(matrices, reading)
    return matrices


def corner(table: Table) -> int:
    """The column of the origins' names."""
    return table.filled[0] if table.filled else 0


def label(cell: str) -> str:
    """The node that a row or column stands for: X under `To X`."""
    return _DIRECTION.sub("", clean(cell))


def key(cell: str) -> str:
    """Return the normalised node name by which a row or column is matched with those of another matrix."""
    return spelling_key(label(cell))


def margin(heading: str) -> str | None:
    """Return "supply" or "demand" if a row or column with this heading holds those, or else None."""
    words = set(headers.singular(heading))
    # "Demand 1" is a destination, and a lone "B" is a node.
    if any(word[-1].isdigit() or len(word) == 1 for word in words):
        return None
    return next((role for role in AMOUNTS if headers.suggests(heading, role) or words & _MARGINS[role]), None)


def labels(matrices: Sequence[Table]) -> set[str]:
    """Return the names in the header rows and first columns of the matrices."""
    across = {table.headings[i] for table in matrices for i in table.destinations}
    return set(map(label, across.union(*(table.distinct(corner(table)) for table in matrices))))


def only_seems_a_list(table: Table) -> bool:
    """Whether a table that seems to list arcs is a matrix, whose nodes have headings like `To X,To Y`."""
    if "to" in table.chosen.values() or table.sheet.kind or not table.rows:
        return False
    first = corner(table)
    columns = [i for i, heading in enumerate(table.headings) if i > first and headers.suggests(heading, "to")]
    if not columns:
        return False
    if columns[0] > first + 1 and not headers.suggests(table.headings[first], "from"):
        in_rows = {clean(cells[first]) for _, cells in table.rows[: len(table.headings)]}
        if in_rows.issuperset(table.headings[first + 1 : columns[0] + 1]):
            return True
    sure = any(headers.is_sure(table.headings[i], "to") for i in columns)
    return len(columns) > 1 and not sure and columns[0] == first + 1 and _has_shape(table, columns)


def named(tables: Sequence[Table], wanted: str, role: str) -> list[tuple[Table, int]]:
    """Return (table, first column) for each table whose corner cell, title, sheet or file is `wanted`."""
    if role not in (*COSTS, *BOUNDS, "ignore"):
        return []
    return [(table, corner(table)) for table in tables if wanted in map(str.casefold, _titles(table))]


def has_row(tables: Sequence[Table], wanted: str) -> bool:
    """Whether one of the `outer_rows` of any table is named `wanted`."""
    return any(clean(cells[corner(t)]).casefold() == wanted for t in tables for _, cells in outer_rows(t))


def outer_rows(table: Table) -> list[Row]:
    """Return the rows that may hold a matrix's supplies or demands: the first and the last three."""
    return table.rows[:1] + table.rows[-3:]


def rows_are_heads(table: Table) -> bool | None:
    """Whether a matrix's rows are the heads of its arcs, or None if its labels do not say.

    The rows are the heads if the corner reads like `To \\ From`, or if each column is headed like `From X`.
    """
    sides = re.split(r"[/\\]", re.sub(r"[()\[\]]", " ", table.headings[corner(table)]))
    if len(sides) > 1 and (leaning := headers.leans_to_head(sides[-2]) - headers.leans_to_head(sides[-1])):
        return leaning > 0
    starts = {table.headings[i].casefold().partition(" ")[0] for i in table.destinations}
    return starts == {"from"} if starts in ({"from"}, {"to"}) else None


def name_of(table: Table, matrices: Sequence[Table]) -> str:
    """Return a matrix's name: the first of its corner cell, title, sheet and file that no other one has."""
    others = {name for other in matrices if other is not table for name in _titles(other)}
    return next((name for name in _titles(table) if name not in others), "")


def _titles(table: Table) -> list[str]:
    heading = table.headings[corner(table)]
    names_rows = re.search(r"[/\\]", heading) and not headers.names_cost(heading)
    names_rows = names_rows or headers.suggests(heading, "from") or headers.suggests(heading, "node")
    sheet = "" if _DEFAULT_SHEET.fullmatch(table.sheet.name) else table.sheet.name
    titles = "" if names_rows else heading, table.title, sheet, PurePath(table.sheet.file).stem
    return list(filter(None, titles))


def _destinations(table: Table) -> list[int]:
    """The columns that are nodes if the table is a matrix."""
    first, roles = corner(table), headers.find_roles(table.headings)
    if table.sheet.kind or "node" in table.chosen.values() or roles.keys() >= {"node", "x", "y"}:
        return []

    def is_destination(column: int, heading: str) -> bool:
        if column in table.chosen:
            return table.chosen[column] == "destination"
        return not margin(heading) and not TOTAL.fullmatch(heading)

    return [
        i for i, heading in enumerate(table.headings) if i > first and heading and is_destination(i, heading)
    ]


def _has_shape(table: Table, destinations: list[int]) -> bool:
    """Whether a table is shaped like a matrix: its rows have distinct names, followed by numbers."""
    first, leading = corner(table), table.distinct(destinations[0])
    origins = [cells[first].strip() for _, cells in table.rows if any(cells[first + 1 :])]
    has_values = any(map(is_numeric, leading)) or all(
        is_value(c) or c.strip().lower() in FORBIDDEN for c in leading
    )
    return has_values and len(set(origins)) == len(origins) > 0


def _is_convincing(table: Table, names: set[str], tables: Sequence[Table], reading: Reading) -> bool:
    """Say whether a lone table that has the shape of a matrix is one.

    Any list whose first cells are all different has that shape, so there must be some other sign: its
    headings also occur as the names of rows, it has a row of supplies or demands, or its corner is empty or
    names a cost.
    """
    first = corner(table)
    in_rows = {key(cell) for other in tables for cell in other.distinct(corner(other))}
    if names <= in_rows or only_seems_a_list(table) or table.chosen.get(first) in COSTS:
        return True
    if any(margin(cells[first]) for _, cells in table.rows[-2:]):
        return True
    # Numbered rows under worded headings are a list with an index, whatever stands in the corner.
    indexed = table.rows[0][1][first].strip().isdigit() and not all(map(str.isdigit, names))
    heading = table.headings[first]
    announced = not heading or headers.names_cost(heading) or reading.statement.get("assignment")
    return bool(announced) and len(names) > 1 and not indexed and not any(map(headers.names_cost, names))


def _give_roles(matrices: list[Table], reading: Reading) -> None:
    """Decide which cost or bound each matrix holds, and record that in its `roles`.

    The user's choice comes first, and then a name such as `capacity` or `cost2`. The remaining matrices are
    the costs, in the order in which they appear.
    """
    roles: dict[Table, str] = {}
    for table in matrices:
        name, chosen = name_of(table, matrices), table.chosen.get(corner(table))
        number = headers.cost_number(name)
        bound = next((role for role in BOUNDS if headers.suggests(name, role)), None)
        role = chosen if chosen in (*COSTS, *BOUNDS, "ignore") else bound
        if role or (number and f"cost{number}" not in roles.values()):
            roles[table] = role or f"cost{number}"
    rest = [table for table in matrices if table not in roles]
    missing = [role for role in COSTS if role not in roles.values()]
    if missing and len(rest) > len(missing):
        raise too_many(rest[0].where, [name_of(table, matrices) or table.where for table in rest])
    roles |= dict(zip(rest, missing, strict=False))
    taken: set[str] = set()
    for table, role in roles.items():
        if role in taken and role != "ignore":
            raise InputError(
                f"{table.where}: a second matrix has the role {quote(role)}. Give it to only one."
            )
        taken.add(role)
        table.roles[role] = corner(table)
    if taken.isdisjoint(COSTS):
        raise InputError(f"{matrices[0].where}: no matrix holds costs. Say which does (--column cost1=NAME).")
    names = {role: name_of(table, matrices) for table, role in roles.items()}
    for table, role in roles.items():
        if table.chosen.get(corner(table)) != role:
            doubts.check_arc_roles({role: names[role]}, names, table.where, reading)
