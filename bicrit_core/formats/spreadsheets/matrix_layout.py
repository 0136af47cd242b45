"""Which tables are matrices, with a row for each origin and a column for each destination.

The matrices that have the same rows and columns form a *stage*. A chain has several stages, such as plants to
warehouses and warehouses to shops.
"""

import re
from collections.abc import Sequence
from pathlib import PurePath

from ...messages import is_meant_by
from ..values.reading import Reading
from . import headers
from .cells import clean
from .matrix_labels import find_names, has_signs_of_matrix, is_total, margin, node_key, node_name, outer_rows
from .spelling_variants import spelling_key
from .table import AMOUNTS, BOUNDS, COSTS, FORBIDDEN, Table, is_numeric, is_value

Stage = list[Table]
_DEFAULT_SHEET = re.compile(r"(sheet|tabelle|feuil|hoja|folha|planilha|foglio) ?\d*", re.IGNORECASE)


def find_stages(tables: Sequence[Table], reading: Reading) -> list[Stage]:
    """Return the matrices by stage, each with its `destinations` and the `roles` of its margins."""
    find_names(tables, reading)
    shapes = _Shapes(tables)
    stages: list[Stage] = []
    for model in shapes.models:
        stage = shapes.with_nodes_of(model)
        may_lead = model is shapes.models[0] or shapes.columns[model] & shapes.all_rows
        if may_lead and (len(stage) > 1 or shapes.is_convincing(model, reading)):
            stages.append(stage)
            break
    while stages and (another := shapes.next_stage(stages)):
        stages.append(
            [table for table in shapes.with_nodes_of(another) if not any(table in s for s in stages)]
        )
    for table in (table for stage in stages for table in stage):
        # A column such as "making cost" belongs to the rows' nodes, and is not itself a node.
        columns = shapes.destinations[table]
        nodes = [i for i in columns if i in table.chosen or not headers.is_cost_word(table.headings[i])]
        table.kind, table.destinations = "matrix", nodes or columns
        for column in table.free:
            if column > table.corner and (role := margin(table, table.headings[column])):
                table.roles.setdefault(role, column)
        for column, role in table.chosen.items():
            if column != table.corner and role in (*AMOUNTS, *BOUNDS, *COSTS):
                table.roles[role if role in AMOUNTS else f"node {role}"] = column
    return sorted(stages, key=lambda stage: tables.index(stage[0]))


class _Shapes:
    """The tables that could be matrices, each with the keys of the nodes in its rows and its columns."""

    def __init__(self, tables: Sequence[Table]) -> None:
        self.tables = tables
        self.destinations = {table: columns for table in tables if (columns := _destinations(table, tables))}
        self.columns = {
            t: {node_key(t, t.headings[i]) for i in found} for t, found in self.destinations.items()
        }
        self.rows = {t: {node_key(t, name) for name in t.distinct(t.corner)} - {""} for t in tables}
        for table in self.destinations:
            labels = (clean(cells[table.corner]) for _, cells in outer_rows(table))
            self.rows[table] -= {spelling_key(x) for x in labels if margin(table, x) or is_total(table, x)}
        self.all_rows: set[str] = set().union(*self.rows.values())
        shaped = (table for table, columns in self.destinations.items() if _has_shape(table, columns))
        #: Those that have the shape of a matrix, from the widest down.
        self.models = sorted(shaped, key=self._size, reverse=True)

    def _size(self, table: Table) -> tuple[int, int]:
        return sum(not headers.find_roles([name]) for name in self.columns[table]), len(self.columns[table])

    def with_nodes_of(self, model: Table) -> Stage:
        """Return the tables that share both rows and columns with one, perhaps transposed."""
        rows, columns = self.rows[model], self.columns[model]
        return [
            table
            for table in self.destinations
            if table is model
            or (self.columns[table] & columns and self.rows[table] & rows)
            or (self.columns[table] & rows and self.rows[table] & columns)
        ]

    def is_convincing(self, table: Table, reading: Reading) -> bool:
        """Say whether a lone table that has the shape of a matrix is one.

        Any list whose first cells are all different has that shape, so there must be some other sign: its
        headings also occur as the names of rows, it has a row of supplies or demands, or its corner is empty
        or names a cost.
        """
        first, names = table.corner, self.columns[table]
        if (
            names <= self.all_rows
            or only_seems_a_list(table, self.tables)
            or table.chosen.get(first) in COSTS
        ):
            return True
        if _has_margin_row(table):
            return True
        # Numbered rows under worded headings are a list with an index, whatever stands in the corner.
        indexed = table.rows[0][1][first].strip().isdigit() and not all(map(str.isdigit, names))
        heading = table.headings[first]
        announced = not heading or headers.names_cost(heading) or reading.statement.get("assignment")
        return (
            bool(announced) and len(names) > 1 and not indexed and not any(map(headers.is_cost_word, names))
        )

    def next_stage(self, stages: Sequence[Stage]) -> Table | None:
        """Return a matrix of another stage: one that shares nodes with these, and is no table of nodes."""
        taken = [table for stage in stages for table in stage]
        nodes: set[str] = set().union(*(self.rows[table] | self.columns[table] for table in taken))
        titles = {spelling_key(title) for table in taken for title in _own_titles(table)}
        for table in self.models:
            names, own = self.columns[table], _own_titles(table)
            if table in taken or names & titles or any(map(headers.is_cost_word, names)):
                continue
            announced = any(headers.names_cost(title) or spelling_key(title) in titles for title in own)
            has_new_nodes = names <= self.all_rows or _has_margin_row(table) or announced
            if names <= nodes or ((self.rows[table] | names) & nodes and has_new_nodes):
                return table
        return None


def labels(stages: Sequence[Stage]) -> set[str]:
    """Return the names in the header rows and first columns of the matrices."""
    return {
        node_name(table, label)
        for stage in stages
        for table in stage
        for label in (*(table.headings[i] for i in table.destinations), *table.distinct(table.corner))
    }


def only_seems_a_list(table: Table, tables: Sequence[Table]) -> bool:
    """Whether a table that seems to list arcs is a matrix, whose nodes have names like `To X` or `End`."""
    if "to" in table.chosen.values() or table.sheet.kind or not table.rows:
        return False
    first = table.corner
    columns = [i for i, heading in enumerate(table.headings) if i > first and headers.suggests(heading, "to")]
    if not columns or not _has_shape(table, columns):
        return False
    sure = any(headers.is_sure(table.headings[i], "to") for i in columns)
    if len(columns) > 1 and not sure and columns[0] == first + 1:
        return True
    # The heading of a list's heads is not itself a node, and does not head a second table too.
    name, others = spelling_key(table.headings[columns[0]]), [other for other in tables if other is not table]
    if any(name in map(spelling_key, other.distinct(other.corner)) for other in tables):
        return True
    if all(is_numeric(cells[first]) for _, cells in table.rows) or name == "to":
        return False
    twin = any(name in map(spelling_key, other.headings) and other.rows for other in others)
    return twin or _has_margin_row(table) or headers.names_cost(table.headings[first])


def named(tables: Sequence[Table], wanted: str, role: str) -> list[tuple[Table, int]]:
    """Return (table, first column) for each table whose corner, title, sheet, file or place is `wanted`."""
    if role not in (*COSTS, *BOUNDS, "ignore"):
        return []
    return [
        (table, table.corner)
        for table in tables
        if any(is_meant_by(wanted, title) for title in (*_titles(table), table.where, table.short_place))
    ]


def has_row(tables: Sequence[Table], wanted: str, role: str) -> bool:
    """Whether `wanted` names a row that can have this role: any for a name, and otherwise an outer one."""
    return role not in ("from", "to", "x", "y", "node", *COSTS) and any(
        is_meant_by(wanted, clean(cells[table.corner]))
        for table in tables
        for _, cells in (table.rows if role == "name" else outer_rows(table))
    )


def rows_are_heads(table: Table) -> bool | None:
    """Whether a matrix's rows are the heads of its arcs, or None if its labels do not say.

    The rows are the heads if the corner reads like `To \\ From`, or if each column is headed like `From X`.
    """
    sides = re.split(r"[/\\]", re.sub(r"[()\[\]]", " ", table.headings[table.corner]))
    if len(sides) > 1 and (leaning := headers.leans_to_head(sides[-2]) - headers.leans_to_head(sides[-1])):
        return leaning > 0
    heading = table.headings[table.destinations[0]]
    return heading.casefold().startswith("from") if heading in table.prefixed else None


def name_of(table: Table, stage: Sequence[Table]) -> str:
    """Return a matrix's name: the first of its corner cell, title, sheet and file that no other one has."""
    others = {name for other in stage if other is not table for name in _titles(other)}
    return next((name for name in _titles(table) if name not in others), "")


def handle_of(table: Table, stage: Sequence[Table]) -> str:
    """Return a text by which an option can name a matrix: its name, or else its place."""
    return name_of(table, stage) or table.short_place


def _own_titles(table: Table) -> list[str]:
    heading = table.headings[table.corner]
    # "Plant/Shop" names the rows and columns, but "CO2 (kg/pallet)" and "km/h" name what the cells hold.
    names_rows = re.search(r"[/\\] ?[^/\\)]{3,}$", heading) and not headers.names_cost(heading)
    names_rows = names_rows and not re.search(r"/ ?(unit|pallet|tonne|ton|case|load)$", heading)
    names_rows = names_rows or headers.suggests(heading, "from") or headers.suggests(heading, "node")
    return list(filter(None, ["" if names_rows else heading, table.title]))


def _titles(table: Table) -> list[str]:
    sheet = "" if _DEFAULT_SHEET.fullmatch(table.sheet.name) else table.sheet.name
    return [*_own_titles(table), *filter(None, [sheet, PurePath(table.sheet.file).stem])]


def _has_margin_row(table: Table) -> bool:
    return any(margin(table, clean(cells[table.corner])) for _, cells in table.rows[-2:])


def _destinations(table: Table, tables: Sequence[Table]) -> list[int]:
    """The columns that are nodes if the table is a matrix."""
    roles = headers.find_roles(table.headings)
    if table.sheet.kind or "node" in table.chosen.values() or not table.rows:
        return []
    # Single letters are coordinates only beside a column "node", as X and Y are common names in a matrix.
    axes = [table.headings[roles[axis]] for axis in "xy" if axis in roles]
    has_coordinates = len(axes) == 2 and ("node" in roles or min(map(len, axes)) > 1)
    if has_coordinates and not has_signs_of_matrix(table, tables):
        return []

    def is_destination(column: int, heading: str) -> bool:
        if column in table.chosen:
            return table.chosen[column] == "name"
        return not margin(table, heading) and not is_total(table, heading)

    return [
        i for i, text in enumerate(table.headings) if i > table.corner and text and is_destination(i, text)
    ]


def _has_shape(table: Table, destinations: list[int]) -> bool:
    """Whether a table is shaped like a matrix: its rows have distinct names, followed by numbers."""
    first, leading = table.corner, table.distinct(destinations[0])
    origins = [cells[first].strip() for _, cells in table.rows if any(cells[first + 1 :])]
    has_values = any(map(is_numeric, leading)) or all(
        is_value(c) or c.strip().lower() in FORBIDDEN for c in leading
    )
    return len(set(origins)) == len(origins) > 0 and has_values
