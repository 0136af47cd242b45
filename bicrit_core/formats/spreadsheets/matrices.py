"""Arcs from matrices, and supplies, demands and limits from their margins (the extra rows and columns)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import InputError
from ...messages import argument, is_meant_by, quote
from ..values.reading import Reading, Steps
from . import headers, heading_doubts
from .cells import clean
from .draft import Cell, Draft
from .matrix_doubts import doubt_no_links, doubt_triangle
from .matrix_labels import is_total, margin, node_key, node_name, outer_rows
from .matrix_layout import rows_are_heads
from .sheet import Row, Unusable
from .spelling_variants import spelling_key
from .table import AMOUNTS, BOUNDS, COSTS, FORBIDDEN, NODE_LIMITS, TOTAL, Table, is_numeric, is_value

_OTHER = {"supply": "demand", "demand": "supply"}


class _Matrix(NamedTuple):
    table: Table
    #: What the cells hold: "cost1", "cost2", "lower" or "upper". None if only the supplies and demands are
    #: used.
    role: str | None
    #: The rows and the columns that are nodes, by the nodes' names.
    rows: dict[str, Row]
    columns: dict[str, int]
    #: The rows that are margins, by their roles, such as "demand".
    margins: dict[str, Row]
    #: Whether its rows are the columns of the first matrix.
    transposed: bool = False

    def entry(self, origin: str, target: str) -> Cell:
        """Return this matrix's cell for a row and column of the first matrix, allowing for transposing."""
        row, column = (target, origin) if self.transposed else (origin, target)
        return self.cell(self.rows[row], self.columns[column])

    def cell(self, row: Row, column: int) -> Cell:
        return Cell(self.table, row[0], column, row[1][column])

    def row_name(self, row: Row) -> Cell:
        cell = self.cell(row, self.table.corner)
        return (
            cell if isinstance(cell.text, Unusable) else cell._replace(text=node_name(self.table, cell.text))
        )

    def column_name(self, column: int) -> Cell:
        return Cell(
            self.table, self.table.header_row, column, node_name(self.table, self.table.headings[column])
        )


class MatrixReader:
    """Adds a stage to a draft: its nodes and margins at once, and its arcs in `read_arcs`."""

    def __init__(self, tables: Sequence[Table], draft: Draft, in_chain: bool) -> None:
        self.draft, self.in_chain = draft, in_chain
        matrices = [_lay_out(table, draft.reading) for table in tables]
        first = next((matrix for matrix in matrices if matrix.role), matrices[0])
        matrices = [matrix._replace(transposed=_is_transposed(matrix, first)) for matrix in matrices]
        self.used = {matrix.role: matrix for matrix in matrices if matrix.role}
        model, *others = self.used.values() or [first]
        self.place = model.table.where
        for matrix in others:
            _check_same_nodes(matrix, model)
            _check_same_nodes(model, matrix)
            if matrix.transposed:
                draft.reading.assume(
                    f"The matrix at {matrix.table.where} has the nodes of the first, transposed."
                )
        self.origins = {name: draft.node(model.row_name(row)) for name, row in model.rows.items()}
        self.targets = {name: draft.node(model.column_name(i)) for name, i in model.columns.items()}
        for matrix in matrices:
            self.read_margins(matrix)

    def read_margins(self, matrix: _Matrix) -> None:
        """Add what a matrix's margins hold. They may repeat another matrix's, but not contradict them."""
        down, across = (self.targets, self.origins) if matrix.transposed else (self.origins, self.targets)
        for role in (*AMOUNTS, *NODE_LIMITS):
            for column in matrix.table.columns(role):
                cells = [(down.get(name), matrix.cell(row, column)) for name, row in matrix.rows.items()]
                self.read_margin(role, f"the column {matrix.table.name(column)}", cells)
            if row := matrix.margins.get(role):
                cells = [(across.get(name), matrix.cell(row, i)) for name, i in matrix.columns.items()]
                name = clean(row[1][matrix.table.corner])
                self.read_margin(role, f"the row {quote(name)}" if name else "the last row", cells)

    def read_margin(self, role: str, place: str, cells: Sequence[tuple[int | None, Cell]]) -> None:
        # In a chain, a capacity may be a warehouse's. Those of nodes that only send become supplies later.
        if (
            self.in_chain
            and role == "supply"
            and any(heading_doubts.node_bound(c.label) for _, c in cells[:1])
        ):
            role = "node upper"
        if role in AMOUNTS:
            self.draft.reading.take_from(role, place)
        for node, cell in cells:
            if node is not None and role in NODE_LIMITS:
                self.draft.add_limit(node, role, cell)
            elif node is not None and cell.text.strip() not in ("-", "–", "—"):
                self.draft.add_amount(node, role, cell, may_repeat=True)

    def read_arcs(self, turned: bool, criteria: tuple[str, str]) -> Steps[None]:
        """Add an arc, row by row, for each pair of nodes that has no `FORBIDDEN` cell among its costs.

        If the stage is `turned`, the arcs run from the columns to the rows.
        """
        draft, reading, forbidden, start = self.draft, self.draft.reading, 0, len(self.draft.arcs)
        two_sided = draft.sides or reading.statement.get("assignment")
        for done, (origin, tail) in enumerate(self.origins.items() if self.used else ()):
            reading.advance("Reading the matrices", done, len(self.origins))
            for target, head in self.targets.items():
                cells = {role: m.entry(origin, target) for role, m in self.used.items()}
                costs = [cells[role].text.strip().lower() for role in COSTS if role in cells]
                # A zero or empty cell on the diagonal of a table of distances is not an arc.
                if tail == head and not two_sided and {*costs} - FORBIDDEN <= {"0"}:
                    continue
                if not FORBIDDEN.isdisjoint(costs):
                    forbidden += 1
                elif not draft.no_links.among(costs):
                    draft.add_arc(*((head, tail) if turned else (tail, head)), cells)
            yield None
        reading.take_from(
            "ends", "from the columns to the rows" if turned else "from the rows to the columns"
        )
        if forbidden:
            reading.assume(
                f"A pair without a cost has no arc. The matrix at {self.place} has {forbidden:,} such."
            )
        arcs = draft.arcs[start:]
        doubt_no_links(arcs, criteria[: 1 + ("cost2" in self.used)], True, reading)
        if self.origins.keys() == self.targets.keys() and not two_sided:
            doubt_triangle(arcs, list(self.origins.values()), self.place, reading)

    def runs_from_columns(self) -> bool:
        """Whether the arcs of the only stage run from the first matrix's columns to its rows.

        The position of the supplies decides if it can, as it is surer evidence than the labels.
        """
        if (across := self.has_supplies_across()) is not None:
            return across
        if (said := self.labels_say_turned()) is not None:
            return said
        for table in (matrix.table for matrix in self.used.values()):
            if headers.suggests(table.headings[table.corner], "to"):
                self.draft.reading.doubt(
                    f"{table.where}: the arcs were taken to run from the rows to the columns. "
                    'For the other way, write "To \\ From" in the corner.'
                )
        return False

    def labels_say_turned(self) -> bool | None:
        """Whether the labels say that the arcs run from the columns to the rows. None if they do not say."""
        for matrix in self.used.values():
            if (said := rows_are_heads(matrix.table)) is not None:
                return said != matrix.transposed
        return None

    def has_supplies_across(self) -> bool | None:
        """Whether the columns are the sources and the rows the sinks. None if the supplies do not say."""
        origins, targets = {*self.origins.values()}, {*self.targets.values()}
        for matrix in self.used.values():
            if ("supply" in matrix.margins) != ("supply" in matrix.table.roles):
                across = "supply" in matrix.margins
                # If the rows and columns are the same nodes, a column of supplies with no row of demands says
                # nothing about the direction of the arcs.
                if across or matrix.margins or origins != targets:
                    return across != matrix.transposed
        sources = {node for node, (amount, _) in self.draft.amounts["supply"].items() if amount > 0}
        if sources and (sources <= targets - origins or sources <= origins - targets):
            return sources <= targets
        return None


def directions_of(stages: Sequence[MatrixReader]) -> list[bool]:
    """Return for each stage whether its arcs run from its columns to its rows.

    A chain is followed back from its demands: a stage leads to the side that has nodes which are known to
    receive, and its other side then must receive too.
    """
    if len(stages) < 2:
        return [stage.runs_from_columns() for stage in stages]
    amounts = stages[0].draft.amounts
    supplies = {node: amount for node, (amount, _) in amounts["supply"].items()}
    receiving = {node for node, amount in supplies.items() if amount < 0}
    receiving |= {node for node, (amount, _) in amounts["demand"].items() if amount > supplies.get(node, 0)}
    turned: dict[int, bool] = {}
    while len(turned) < len(stages):
        senders: set[int] = set()
        for position, stage in enumerate(stages):
            rows, columns = {*stage.origins.values()}, {*stage.targets.values()}
            if position not in turned and rows.isdisjoint(receiving) != columns.isdisjoint(receiving):
                turned[position] = columns.isdisjoint(receiving)
                senders |= columns if turned[position] else rows
        if not senders:
            break
        receiving |= senders
    return [turned.get(position, bool(stage.labels_say_turned())) for position, stage in enumerate(stages)]


def _is_transposed(matrix: _Matrix, first: _Matrix) -> bool:
    """Whether the rows of `matrix` are the columns of `first`.

    The names of the nodes decide. If the rows and columns have the same names, labels such as `From X` and
    `To X` decide.
    """
    if first.rows.keys() == first.columns.keys():
        return {rows_are_heads(matrix.table), rows_are_heads(first.table)} == {True, False}
    return len(matrix.columns.keys() & first.rows.keys()) > len(matrix.columns.keys() & first.columns.keys())


def _lay_out(table: Table, reading: Reading) -> _Matrix:
    first = table.corner
    role = next((role for role in (*COSTS, *BOUNDS) if role in table.roles), None)
    matrix = _Matrix(table, role, {}, {}, {})
    for column in table.destinations:
        if matrix.columns.setdefault(node_key(table, table.headings[column]), column) != column:
            raise InputError(f"{table.where}: two columns are headed {table.name(column)}. Rename one.")
    outer = {number: _chosen_role(clean(cells[first]), reading) for number, cells in outer_rows(table)}
    for row in table.rows:
        number, cells = row
        name = clean(cells[first])
        stray = next((cell for cell in cells[len(table.headings) :] if is_numeric(cell)), None)
        if stray and table.sheet.separator:
            raise InputError(f"{table.sheet.place(number)}: {quote(stray)} has no heading. Give it one.")
        place, amount = table.sheet.place(number), _chosen_role(name, reading)
        if not amount and number in outer and (amount := margin(table, name)):
            if amount in outer.values() or not any(is_value(cells[i]) for i in table.destinations):
                amount = "ignore"
            elif amount in AMOUNTS:
                heading_doubts.check_amount(name, amount, place, reading)
        if amount == "ignore":
            reading.leave_out(f"the row {quote(name)} ({place})")
            continue
        amount = amount or _unnamed_margin(table, row, matrix.margins, reading)
        if amount in matrix.margins:
            raise InputError(
                f"{place}: both {quote(matrix.margins[amount][1][first])} and {quote(name)} could be the "
                f"{amount}. Say that this one is (--column "
                f"{amount.removeprefix('node ')}={argument(name)}), or that it is a node (--column "
                f"name={argument(name)})."
            )
        if amount:
            matrix.margins[amount] = row
        elif is_total(table, name) or not _is_node(name, cells[first + 1 :], table):
            reading.leave_out(f"the remark or total {quote(name)} ({place})")
        elif matrix.rows.setdefault(node_key(table, name), row) is not row:
            raise InputError(f"{place}: a second row is named {quote(name)}. Rename one.")
    return matrix


def _chosen_role(name: str, reading: Reading) -> str | None:
    """Return the role that the user has given to the row with this name, as a key of `_Matrix.margins`."""
    for role, wanted in reading.options.columns:
        if role in (*AMOUNTS, *BOUNDS, "ignore") and is_meant_by(clean(wanted), name):
            return f"node {role}" if role in BOUNDS else role
    return None


def _is_node(name: str, cells: list[str], table: Table) -> bool:
    """Whether a row of a matrix stands for a node, and is not a remark.

    A row with no costs at all is a node without arcs if its name is also a heading or has at most two words.
    """
    if any(map(is_value if name else is_numeric, cells)):
        return True
    return bool(name) and (name in table.headings or len(name.split()) <= 2)


def _unnamed_margin(table: Table, row: Row, found: Iterable[str], reading: Reading) -> str | None:
    """Return "supply" or "demand" if `row` holds those although its name does not say so, or else None.

    In a matrix with a column of supplies, the last row holds the demands if it is all numbers and has no
    supply of its own, has no name or is called a total. The same applies with supply and demand exchanged.
    """
    roles = [role for role in AMOUNTS if role in table.roles]
    if len(roles) != 1 or _OTHER[roles[0]] in found or row is not table.rows[-1]:
        return None
    name, cells = clean(row[1][table.corner]), row[1]
    if (
        name in table.headings[table.corner + 1 :]
        or spelling_key(name) in table.node_labels
        or not all(is_numeric(cells[i]) for i in table.destinations)
    ):
        return None
    if cells[table.roles[roles[0]]].strip() and name and not TOTAL.fullmatch(name):
        return None
    reading.assume(f"{table.sheet.place(row[0])} was read as the {_OTHER[roles[0]]} of each column.")
    return _OTHER[roles[0]]


def _check_same_nodes(matrix: _Matrix, other: _Matrix) -> None:
    table, crossed = matrix.table, matrix.transposed != other.transposed
    for name, column in matrix.columns.items():
        if name not in (other.rows if crossed else other.columns):
            raise InputError(
                f"{table.where}: the column {table.name(column)} is not in the other matrix. Add it there "
                "or, if it is no node, give it its role (--column "
                f"supply={argument(table.headings[column])} or --column "
                f"ignore={argument(table.headings[column])})."
            )
    for name, row in matrix.rows.items():
        if name not in (other.columns if crossed else other.rows):
            number, name = row[0], clean(row[1][table.corner])
            raise InputError(
                f"{table.sheet.place(number)}: the row {quote(name)} is not in the other matrix. Add it "
                f"there or, if it is no node, give it its role (--column demand={argument(name)} or "
                f"--column ignore={argument(name)})."
            )
