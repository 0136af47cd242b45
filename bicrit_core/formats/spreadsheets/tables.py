"""A network from tables. A row with a `to` is an arc; one without gives a supply."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import TypeVar

from ... import limits
from ...errors import InputError
from ...network import Arc, Network
from ..values.checks import check_bounds
from ..values.numbers import parse_cost, parse_upper, parse_whole
from ..values.text import Warn, check_name, quote
from .cells import unescape_name
from .decimal_marks import Column, choose_decimal_mark
from .sheet import Sheet, Stored, Unusable
from .spelling_variants import match_variants
from .table_finder import Table, choose_costs, find_tables, is_numeric, name_criteria

T = TypeVar("T")
_BOUNDS = ("lower", "upper")
_AMOUNTS = ("supply", "demand")
_FILLERS = frozenset({"na", "n/a", "nan", "null", "none", "-", "–", "—", "\\n"})
_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt):?", re.IGNORECASE)
_ZERO = re.compile(r"\s*(0+([.,]0*)?\s*)?")


def read_sheets(
    sheets: Iterable[Sheet], decimal: str | None, costs: Sequence[str] | None, warn: Warn
) -> Network:
    """Read the one table of arcs, and any tables of supplies."""
    arc_table, tables = find_tables(sheets, warn)
    cost_columns = choose_costs(arc_table, costs, warn)
    _clear_fillers(arc_table, cost_columns)
    numeric = [Column(arc_table, column, whole=False) for column in cost_columns]
    numeric += [Column(table, i, whole=True) for table in tables for i in _columns(table, _BOUNDS + _AMOUNTS)]
    reader = _Reader(cost_columns, decimal or choose_decimal_mark(numeric, warn))
    for table in tables:
        reader.read_table(table)
    if reader.skipped:
        more = f", with {len(reader.skipped) - 1} more" if len(reader.skipped) > 1 else ""
        warn(f"{reader.skipped[0]} was skipped as a remark or a total{more}.")
    if reader.arcs and not reader.supplies:
        warn('No supplies were found, so all are 0. They go under the heading "supply" or "demand".')
    return reader.finish(name_criteria(arc_table, cost_columns), warn)


def _columns(table: Table, roles: Iterable[str]) -> list[int]:
    return [table.roles[role] for role in roles if role in table.roles]


def _clear_fillers(table: Table, cost_columns: list[int]) -> None:
    """Empty the cells that say NA or the like, if that is how the file fills the supplies of its arcs."""
    amounts, head = _columns(table, _AMOUNTS), table.roles["to"]
    spellings = {cells[i] for _, cells in table.rows if cells[head] for i in amounts}
    fillers = {text for text in map(str.strip, spellings) if text.lower() in _FILLERS}
    for _, cells in table.rows if fillers else ():
        is_arc = any(cells[i].strip() not in ("", *fillers) for i in cost_columns)
        for i in amounts + ([] if is_arc else cost_columns + _columns(table, ("to", *_BOUNDS))):
            if cells[i].strip() in fillers:
                cells[i] = ""
        for i in _columns(table, _BOUNDS):
            # A dash is also how accountants write zero, so as a bound it stays an error.
            if cells[i].strip() in fillers and len(cells[i].strip()) > 1:
                cells[i] = ""


class _Reader:
    """Collects nodes in the order in which they first appear."""

    table: Table
    row: int
    cells: list[str]

    def __init__(self, cost_columns: list[int], decimal: str | None) -> None:
        self.cost_columns, self.decimal = cost_columns, decimal
        self.nodes: dict[str, int] = {}
        self.spellings: dict[str, int] = {}
        self.supplies: dict[int, int] = {}
        self.given: dict[tuple[int, str], str] = {}
        self.arcs: list[Arc] = []
        self.skipped: list[str] = []

    def read_table(self, table: Table) -> None:
        self.table = table
        for self.row, self.cells in table.rows:
            if self.cells[0].startswith(("# ", "```")):
                self.skipped.append(self.place())
                continue
            self.check_width()
            if self.text("to"):
                self.read_arc()
                if self.text("node"):
                    self.read_supply("node")
            else:
                self.read_other_row()
            limits.check_counts(len(self.nodes), len(self.arcs))

    def place(self) -> str:
        return self.table.sheet.place(self.row)

    def text(self, role: str) -> str:
        column = self.table.roles.get(role)
        return "" if column is None else self.cells[column].strip()

    def check_width(self) -> None:
        """A number under no heading means that cells have shifted, or that a heading is missing."""
        headings = self.table.headings
        if len(self.cells) == len(headings) and "" not in headings:
            return
        separator, first = self.table.sheet.separator, min(self.table.roles.values())
        for i, cell in enumerate(self.cells):
            # In a workbook nothing shifts, and people do sums to the right of a table.
            beyond = i >= len(headings)
            if i > first and (separator if beyond else not headings[i]) and is_numeric(cell):
                advice = " A name or number with a comma needs quotation marks." if separator == "," else ""
                raise InputError(f"{self.place()}: {quote(cell)} in column {i + 1} has no heading.{advice}")

    def read_arc(self) -> None:
        roles = self.table.roles
        if not self.text("from"):
            raise InputError(f"{self.table.place(self.row, roles['from'])}: the arc's first node is missing.")
        if not self.text("node") and not all(_ZERO.fullmatch(self.text(role)) for role in _AMOUNTS):
            raise InputError(
                f"{self.place()}: this arc also has a supply or demand, which could belong to either end. "
                f"Give that a row of its own, with {quote(self.table.headings[roles['to']])} empty."
            )
        tail, head = self.node("from"), self.node("to")
        lower = self.number(roles["lower"], parse_whole) if self.text("lower") else 0
        upper = self.number(roles["upper"], parse_upper) if self.text("upper") else None
        cost1, cost2, *_ = *(self.number(column, parse_cost) for column in self.cost_columns), 0
        self.arcs.append(check_bounds(Arc(tail, head, lower, upper, cost1, cost2), self.place()))

    def read_other_row(self) -> None:
        role = "node" if self.text("node") else "from"
        name = self.text(role)
        arc_columns = self.cost_columns + _columns(self.table, _BOUNDS) if "to" in self.table.roles else []
        arc_cells = [self.cells[i] for i in arc_columns if not _ZERO.fullmatch(self.cells[i])]
        has_amount = any(map(self.text, _AMOUNTS))
        label = name or next(cell.strip() for cell in [*self.cells, "-"] if cell.strip())
        ends_node_table = "to" not in self.table.roles and self.row == self.table.rows[-1][0]
        may_be_total = label not in self.nodes and (arc_cells or not name or ends_node_table)
        is_total = may_be_total and _TOTAL.fullmatch(label)
        if is_total or (not name and not any(map(is_numeric, self.cells))):
            self.skipped.append(self.place())
        elif arc_cells:
            raise InputError(
                f"{self.place()}: there are bounds or costs, but the arc lacks a node at one end."
            )
        elif has_amount and not name:
            raise InputError(f"{self.place()}: there is a supply or demand, but no node.")
        elif has_amount or role == "node":
            self.read_supply(role)
        elif name not in self.nodes:
            self.skipped.append(self.place())

    def read_supply(self, role: str) -> None:
        node = self.node(role)
        total = self.supplies.get(node, 0)
        for amount, sign in zip(_AMOUNTS, (1, -1), strict=True):
            value = self.number(self.table.roles[amount], parse_whole) if self.text(amount) else 0
            # The same figure twice may be a repetition or a second delivery.
            if value and (node, amount) in self.given:
                raise InputError(
                    f"{self.place()}: {quote(self.text(role))} already has a {amount} "
                    f"({self.given[node, amount]}). Give each node only one."
                )
            if value:
                self.given[node, amount] = self.place()
            total += sign * value
        self.supplies[node] = total

    def node(self, role: str) -> int:
        column = self.table.roles[role]
        cell = self.usable(column)
        if cell not in self.spellings:
            place = self.table.place(self.row, column)
            name = check_name(unescape_name(cell), place)
            if not name:
                raise InputError(f"{place}: the node's name is missing.")
            self.spellings[cell] = self.nodes.setdefault(name, len(self.nodes))
        return self.spellings[cell]

    def number(self, column: int, parse: Callable[[str, str, str | None], T]) -> T:
        cell = self.usable(column)
        try:
            return parse(cell, "", "." if isinstance(cell, Stored) else self.decimal)
        except InputError as error:
            # Spelling out the place of every cell in advance would take longer than reading it.
            raise InputError(f"{self.table.place(self.row, column)}{error}") from None

    def usable(self, column: int) -> str:
        cell = self.cells[column]
        if isinstance(cell, Unusable):
            raise InputError(f"{self.table.place(self.row, column)}: {cell}")
        return cell

    def finish(self, criteria: tuple[str, str], warn: Warn) -> Network:
        names, arcs = list(self.nodes), self.arcs
        meant = match_variants(names, arcs, self.supplies, warn)
        order = list(dict.fromkeys(meant.get(node, node) for node in range(len(names))))
        if meant:
            new = {node: position for position, node in enumerate(order)}
            new |= {slip: new[node] for slip, node in meant.items()}
            arcs = [arc._replace(tail=new[arc.tail], head=new[arc.head]) for arc in arcs]
        supplies = tuple(self.supplies.get(node, 0) for node in order)
        return Network(tuple(names[node] for node in order), supplies, tuple(arcs), criteria)
