"""Arcs from matrices, and supplies and demands from their margins (the extra rows and columns)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...errors import InputError
from ..values.reading import Reading, Steps
from ..values.text import quote
from . import doubts, headers
from .cells import clean
from .draft import Cell, Draft
from .matrix_layout import FORBIDDEN, corner, key, label, margin, outer_rows, rows_are_heads
from .sheet import Row, Unusable
from .table import AMOUNTS, BOUNDS, COSTS, TOTAL, Table, is_numeric, is_value

_OTHER = {"supply": "demand", "demand": "supply"}


class _Matrix(NamedTuple):
    table: Table
    #: What the cells hold: "cost1", "cost2", "lower" or "upper". None if only the supplies and demands are
    #: used.
    role: str | None
    #: The rows and the columns that are nodes, by the nodes' names.
    rows: dict[str, Row]
    columns: dict[str, int]
    #: The row of supplies and the row of demands, if present, under "supply" and "demand".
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
        cell = self.cell(row, corner(self.table))
        return cell if isinstance(cell.text, Unusable) else cell._replace(text=label(cell.text))

    def column_name(self, column: int) -> Cell:
        return Cell(self.table, self.table.header_row, column, label(self.table.headings[column]))


class MatrixReader:
    """Adds matrices to a draft: their nodes, supplies and demands at once, and their arcs in `read_arcs`."""

    def __init__(self, tables: Sequence[Table], draft: Draft) -> None:
        self.draft = draft
        matrices = [_lay_out(table, draft.reading) for table in tables]
        first = next(matrix for matrix in matrices if matrix.role)
        matrices = [matrix._replace(transposed=_is_transposed(matrix, first)) for matrix in matrices]
        self.used = {matrix.role: matrix for matrix in matrices if matrix.role}
        model, *others = self.used.values()
        for matrix in others:
            _check_same_nodes(matrix, model)
            _check_same_nodes(model, matrix)
            if matrix.transposed:
                draft.reading.note(
                    f"{matrix.table.where}: this matrix has the nodes of the first, transposed."
                )
        self.origins = {name: draft.node(model.row_name(row)) for name, row in model.rows.items()}
        self.targets = {name: draft.node(model.column_name(i)) for name, i in model.columns.items()}
        for matrix in matrices:
            self.read_margins(matrix)

    def read_margins(self, matrix: _Matrix) -> None:
        """Add a matrix's supplies and demands. They may repeat another matrix's, but not contradict them."""
        down, across = (self.targets, self.origins) if matrix.transposed else (self.origins, self.targets)
        for role in AMOUNTS:
            amounts = []
            for column in matrix.table.columns(role):
                amounts += [(down.get(name), matrix.cell(row, column)) for name, row in matrix.rows.items()]
            if row := matrix.margins.get(role):
                amounts += [(across.get(name), matrix.cell(row, i)) for name, i in matrix.columns.items()]
            for node, cell in amounts:
                if node is not None and cell.text.strip() not in ("-", "–", "—"):
                    self.draft.add_amount(node, role, cell, may_repeat=True)

    def read_arcs(self) -> Steps[None]:
        """Add an arc, row by row, for each pair of nodes that has no `FORBIDDEN` cell among its costs."""
        draft, reading, forbidden = self.draft, self.draft.reading, 0
        two_sided = draft.sides or reading.statement.get("assignment")
        turned = self.runs_from_columns()
        for done, (origin, tail) in enumerate(self.origins.items()):
            reading.advance("Reading the matrices", done, len(self.origins))
            for target, head in self.targets.items():
                cells = {role: m.entry(origin, target) for role, m in self.used.items()}
                costs = {cells[role].text.strip().lower() for role in COSTS if role in cells}
                # A zero or empty cell on the diagonal of a table of distances is not an arc.
                if tail == head and not two_sided and costs - FORBIDDEN <= {"0"}:
                    continue
                if FORBIDDEN.isdisjoint(costs):
                    draft.add_arc(*((head, tail) if turned else (tail, head)), cells)
                else:
                    forbidden += 1
            yield None
        if forbidden:
            reading.note(
                f"A pair without a cost is forbidden, and has no arc. Forbidden pairs: {forbidden:,}."
            )

    def runs_from_columns(self) -> bool:
        """Whether the arcs run from the first matrix's columns to its rows.

        The position of the supplies decides if it can, as it is surer evidence than the labels.
        """
        note = self.draft.reading.note
        if (across := self.has_supplies_across()) is not None:
            if across:
                note("The columns have the supplies, so the arcs run from the columns to the rows.")
            return across
        for matrix in self.used.values():
            if (said := rows_are_heads(matrix.table)) is not None:
                if said:
                    note(
                        f"{matrix.table.where}: as the labels say, the arcs run from the columns to the rows."
                    )
                return said != matrix.transposed
        for table in (matrix.table for matrix in self.used.values()):
            if headers.suggests(table.headings[corner(table)], "to"):
                note(
                    f"{table.where}: the arcs were taken to run from the rows to the columns. "
                    'For the other way, write "To \\ From" in the corner.'
                )
        return False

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


def _is_transposed(matrix: _Matrix, first: _Matrix) -> bool:
    """Whether the rows of `matrix` are the columns of `first`.

    The names of the nodes decide. If the rows and columns have the same names, labels such as `From X` and
    `To X` decide.
    """
    if first.rows.keys() == first.columns.keys():
        return {rows_are_heads(matrix.table), rows_are_heads(first.table)} == {True, False}
    return len(matrix.columns.keys() & first.rows.keys()) > len(matrix.columns.keys() & first.columns.keys())


def _lay_out(table: Table, reading: Reading) -> _Matrix:
    first = corner(table)
    role = next((role for role in (*COSTS, *BOUNDS) if role in table.roles), None)
    matrix = _Matrix(table, role, {}, {}, {})
    for column in table.destinations:
        if matrix.columns.setdefault(key(table.headings[column]), column) != column:
            raise InputError(f"{table.where}: two columns are headed {table.name(column)}. Rename one.")
    choices = reading.options.columns
    chosen = {clean(name).casefold(): role for role, name in choices if role in (*AMOUNTS, "ignore")}
    outer = outer_rows(table)
    settled = {chosen.get(clean(cells[first]).casefold()) for _, cells in outer}
    for row in table.rows:
        number, cells = row
        name = clean(cells[first])
        stray = next((cell for cell in cells[len(table.headings) :] if is_numeric(cell)), None)
        if stray and table.sheet.separator:
            raise InputError(f"{table.sheet.place(number)}: {quote(stray)} has no heading. Give it one.")
        place, amount = table.sheet.place(number), chosen.get(name.casefold())
        if amount == "ignore":
            continue
        if not amount and row in outer and (amount := margin(name)):
            if amount in settled or not any(is_value(cells[i]) for i in table.destinations):
                reading.note(f"{place}: the row {quote(name)} is not used.")
                continue
            doubts.check_amount(name, amount, place, reading)
        amount = amount or _unnamed_margin(table, row, matrix.margins, reading)
        if amount in matrix.margins:
            raise InputError(
                f"{place}: both {quote(matrix.margins[amount][1][first])} and {quote(name)} could be the "
                f"{amount}. Say which is (--column {amount}=HEADING) or, if they are nodes, rename them."
            )
        if amount:
            matrix.margins[amount] = row
        elif TOTAL.fullmatch(name) or not _is_node(name, cells[first + 1 :], table):
            reading.note(f"{place} was skipped as a remark or a total.")
        elif matrix.rows.setdefault(key(name), row) is not row:
            raise InputError(f"{place}: a second row is named {quote(name)}. Rename one.")
    return matrix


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
    name, cells = clean(row[1][corner(table)]), row[1]
    if name in table.headings[corner(table) + 1 :] or not all(
        is_numeric(cells[i]) for i in table.destinations
    ):
        return None
    if cells[table.roles[roles[0]]].strip() and name and not TOTAL.fullmatch(name):
        return None
    reading.note(f"{table.sheet.place(row[0])} was read as the {_OTHER[roles[0]]} of each column.")
    return _OTHER[roles[0]]


def _check_same_nodes(matrix: _Matrix, other: _Matrix) -> None:
    table, crossed = matrix.table, matrix.transposed != other.transposed
    for name, column in matrix.columns.items():
        if name not in (other.rows if crossed else other.columns):
            raise InputError(
                f"{table.where}: the column {table.name(column)} is not in the other matrix. Add it there "
                "or, if it is no node, give it its role (--column supply=HEADING)."
            )
    for name, row in matrix.rows.items():
        if name not in (other.columns if crossed else other.rows):
            number, name = row[0], clean(row[1][corner(table)])
            raise InputError(
                f"{table.sheet.place(number)}: the row {quote(name)} is not in the other matrix. Add it "
                'there or, if it holds the demands, name it "demand".'
            )
