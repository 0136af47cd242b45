"""Tables with a row for each arc or node. A row with a `to` is an arc; one without describes a node."""

import re
from collections.abc import Collection

from ...errors import InputError
from ...exact import Number
from ...messages import argument, quote
from ..values.numbers import parse_cost
from ..values.reading import Steps
from . import directions, headers
from .cells import unescape_name
from .draft import Cell, Draft
from .matrix_doubts import doubt_no_links
from .table import AMOUNTS, BOUNDS, COSTS, FILLERS, FORBIDDEN, INFINITE, NODE_LIMITS, TOTAL, Table, is_numeric

_ZERO = re.compile(r"\s*(0+([.,]0*)?\s*)?")


def clear_fillers(table: Table) -> None:
    """Empty the placeholder cells (NA, a dash and the like) of a table of arcs.

    This is done only for the placeholders that the table uses in the supply or demand columns of its arcs'
    rows.
    """
    amounts, costs, head = table.columns(*AMOUNTS), table.columns(*COSTS), table.roles["to"]
    spellings = {cells[i] for i in amounts for _, cells in table.rows if cells[head]}
    fillers = {text for text in map(str.strip, spellings) if text.lower() in FILLERS}
    for _, cells in table.rows if fillers else ():
        is_arc = any(cells[i].strip() not in ("", *fillers) for i in costs)
        for i in amounts + ([] if is_arc else costs + table.columns("to", *BOUNDS)):
            if cells[i].strip() in fillers:
                cells[i] = ""
        for i in table.columns(*BOUNDS):
            # A dash is also how accountants write zero, so as a bound it stays an error.
            if cells[i].strip() in fillers and len(cells[i].strip()) > 1:
                cells[i] = ""


class ListReader:
    """Adds the rows of one table to a draft."""

    row: int
    cells: list[str]

    def __init__(self, table: Table, draft: Draft, criteria: tuple[str, str], ends: Collection[str]) -> None:
        """`ends` holds the cells that name a tail or a head in the table of arcs."""
        self.table, self.draft, self.reading = table, draft, draft.reading
        self.criteria, self.ends = criteria, ends
        self.costs = [role for role in COSTS if role in table.roles]
        self.limits = [role for role in NODE_LIMITS if role in table.roles]
        self.ways_back = {cost: f"back{cost[-1]}" for cost in COSTS if f"back{cost[-1]}" in table.roles}
        #: The arcs that `ways_back` give. They are added after the last row's arc.
        self.back_arcs: list[tuple[int, int, dict[str, Cell]]] = []
        self.numbers = [(role, table.roles[role]) for role in (*BOUNDS, *COSTS) if role in table.roles]
        self.amounts = [role for role in AMOUNTS if role in table.roles]
        self.skipped: list[int] = []
        self.forbidden: list[int] = []
        self.overlong: list[int] = []
        #: The positions of the arcs that are marked as undirected.
        self.undirected: list[int] = []
        #: Whether the arcs' rows repeat the supply of their tail and the demand of their head.
        self.repeats = False

    def read(self) -> Steps[None]:
        table = self.table
        self.repeats = self.repeats_amounts()
        for batch in self.reading.batches(f"Reading the {table.kind}", table.rows, len(table.rows)):
            for self.row, self.cells in batch:
                self.read_row()
            yield None
        for rows, report, text in (
            (self.skipped, self.reading.leave_out, "a remark or a total ({})"),
            (self.overlong, self.reading.leave_out, "cells past the last heading ({})"),
            (self.forbidden, self.reading.assume, "An arc with an infinite cost carries nothing ({})."),
        ):
            if rows:
                more = f", with {len(rows) - 1:,} more" if len(rows) > 1 else ""
                report(text.format(table.sheet.place(rows[0]) + more))
        if self.undirected:
            self.state_directions()
        for back_arc in self.back_arcs:
            self.draft.add_arc(*back_arc)
        if table.kind == "arcs" and not table.sheet.roles:
            arcs = self.draft.arcs
            tails, heads = ({arc.ends[end] for arc in arcs} for end in (0, 1))
            complete = len(heads) > 1 < len(tails) and len(arcs) >= len(tails) * len(heads) - len(
                tails & heads
            )
            doubt_no_links(arcs, self.criteria[: 1 + ("cost2" in self.costs)], complete, self.reading)

    def repeats_amounts(self) -> bool:
        """Say whether the rows of arcs repeat the supply of their tail and the demand of their head.

        They do if both the supply and the demand column are in use, or if one is filled on every arc's row. A
        few scattered figures are more likely to be shifted cells.
        """
        if self.table.kind != "arcs" or "node" in self.table.roles or not self.amounts:
            return False
        head, columns = self.table.roles["to"], self.table.columns(*AMOUNTS)
        arcs = [cells for _, cells in self.table.rows if cells[head].strip()]
        if len(arcs) < len(self.table.rows) and len(columns) == 1:
            return False
        spellings = ({cells[i] for cells in arcs} for i in columns)
        given = [texts for texts in spellings if not all(map(_ZERO.fullmatch, texts))]
        return len(given) == 2 or (len(arcs) > 1 and any(all(map(str.strip, texts)) for texts in given))

    def read_row(self) -> None:
        if self.cells[0].startswith(("# ", "```")) and not self.table.sheet.kind:
            self.skipped.append(self.row)
            return
        self.check_width()
        if self.text("to"):
            self.read_arc()
            if self.text("node"):
                self.read_node("node")
        else:
            self.read_other_row()

    def place(self) -> str:
        return self.table.sheet.place(self.row)

    def text(self, role: str) -> str:
        column = self.table.roles.get(role)
        return "" if column is None else self.cells[column].strip()

    def cell(self, role: str) -> Cell:
        column = self.table.roles[role]
        return Cell(self.table, self.row, column, self.cells[column])

    def check_width(self) -> None:
        """Refuse a number that has no heading above it: cells have shifted, or a heading is missing."""
        table, headings = self.table, self.table.headings
        if len(self.cells) == len(headings) and "" not in headings:
            return
        if any(self.cells[len(headings) :]):
            self.overlong.append(self.row)
        separator, first = table.sheet.separator, min(table.roles.values())
        for i, cell in enumerate(self.cells):
            # In a workbook cells cannot shift, and people keep sums to the right of a table. So only text
            # files are checked past the last heading.
            unheaded = separator if i >= len(headings) else not headings[i] and i not in table.chosen
            if i > first and unheaded and is_numeric(cell):
                mark = {",": "comma", " ": "space"}.get(separator)
                advice = f", or put quotation marks round a name or number with a {mark}" if mark else ""
                raise InputError(
                    f"{self.place()}: {quote(cell)} in column {i + 1} has no heading. Give it one{advice}."
                )

    def read_arc(self) -> None:
        table, draft = self.table, self.draft
        if not self.text("from"):
            raise InputError(f"{self.cell('from').place}: the arc's first node is missing. Enter it.")
        tail, head = draft.node(self.cell("from")), draft.node(self.cell("to"))
        for role in self.amounts:
            if self.repeats:
                draft.add_amount(tail if role == "supply" else head, role, self.cell(role), may_repeat=True)
            elif not _ZERO.fullmatch(self.text(role)) and not self.text("node"):
                raise InputError(
                    f"{self.place()}: this arc also has a supply or demand, which could belong to either "
                    f"end. Give that a row of its own, with {table.name(table.roles['to'])} empty."
                )
        cells = {role: Cell(table, self.row, i, self.cells[i]) for role, i in self.numbers}
        if self.ways_back:
            self.read_way_back(head, tail, cells)
        costs = [self.text(role) for role in self.costs]
        if (infinite := any(cost.lower() in INFINITE for cost in costs)) or draft.no_links.among(costs):
            # The arc is kept with capacity 0, so that the arcs of a flow still match the rows of the table.
            self.forbidden += [self.row] if infinite else []
            cells = {role: cell for role, cell in cells.items() if role == "lower"}
            cells["upper"] = self.cell("to")._replace(text="0")
        if "direction" in table.roles and self.is_undirected():
            self.undirected.append(len(draft.arcs))
        draft.add_arc(tail, head, cells)

    def read_way_back(self, tail: int, head: int, cells: dict[str, Cell]) -> None:
        """The way back has the row's capacity, and its costs where it has none of its own."""
        back = {cost: self.cell(role) for cost, role in self.ways_back.items()}
        texts = [cell.text.strip() for cell in back.values()]
        if FORBIDDEN.isdisjoint(map(str.lower, texts)) and not self.draft.no_links.among(texts):
            self.back_arcs.append(
                (tail, head, {role: c for role, c in cells.items() if role != "lower"} | back)
            )

    def is_undirected(self) -> bool:
        cell = self.cell("direction")
        two_way = directions.is_two_way(self.table.headings[cell.column], cell.text)
        if two_way is None:
            raise InputError(
                f'{cell.place}: write "one-way" or "two-way", not {quote(cell.text)}. '
                "For an arc that runs backwards, swap its ends. Or leave the column out "
                f"(--column ignore={argument(cell.label)})."
            )
        return two_way

    def state_directions(self) -> None:
        arcs, column = self.draft.arcs, self.table.roles["direction"]
        edges = [arcs[position] for position in self.undirected]
        # Exports of street maps give a two-way street a row each way, and mark both rows.
        pairs = {(edge.tail, edge.head) for edge in edges}
        marked = any(cell.strip().lower() == "undirected" for cell in self.table.distinct(column))
        if not marked and all((head, tail) in pairs for tail, head in pairs):
            self.reading.assume("Each two-way edge is listed in both directions, so each row is one arc.")
            return
        if len(self.undirected) == len(arcs):
            self.reading.stated["undirected"] = True
            self.reading.assume("The edges are marked as undirected, so each may be used either way.")
            return
        if self.reading.statement.get("undirected"):
            self.reading.doubt("The problem is undirected, so one-way arcs may be used either way too.")
            return
        if any(edge.lower or min(edge.cost1, edge.cost2) < 0 for edge in edges) or self.reading.statement.get(
            "maximise"
        ):
            raise InputError(
                f"{self.table.where}: with a lower bound, a negative cost or a maximised criterion, an "
                "undirected edge is not the same as an arc each way. Write the directed arcs that you mean."
            )
        arcs += [edge._replace(tail=edge.head, head=edge.tail) for edge in edges]
        self.reading.assume("Some edges are undirected. The way back on each was added after the last arc.")

    def read_other_row(self) -> None:
        role = "node" if self.text("node") else "from"
        name, nodes = self.text(role), self.draft.nodes
        arc_cells = [self.cells[i] for _, i in self.numbers if not _ZERO.fullmatch(self.cells[i])]
        has_amount = any(map(self.text, AMOUNTS))
        label = name or next(cell.strip() for cell in [*self.cells, "-"] if cell.strip())
        ends_node_table = self.table.kind == "nodes" and self.row == self.table.rows[-1][0]
        may_be_total = (
            label not in nodes and label not in self.ends and (arc_cells or not name or ends_node_table)
        )
        is_total = may_be_total and TOTAL.fullmatch(label)
        if is_total or (not name and not any(map(is_numeric, self.cells))):
            self.skipped.append(self.row)
        elif arc_cells:
            raise InputError(
                f"{self.place()}: there are bounds or costs, but the arc lacks a node at one end. Enter it."
            )
        elif has_amount and not name:
            raise InputError(f"{self.place()}: there is a supply or demand, but no node. Name it.")
        elif has_amount or role == "node":
            self.read_node(role)
        elif name not in nodes and name not in self.ends:
            self.skipped.append(self.row)

    def read_node(self, role: str) -> None:
        """Read the node that is named in the column `role`, with its amounts, limits and coordinates.

        A table that holds only coordinates adds no node to the network.
        """
        draft, cell = self.draft, self.cell(role)
        if self.amounts or self.limits or self.table.kind == "arcs" or self.table.sheet.kind:
            node = draft.node(cell)
            draft.listed.add(node)
            for amount in self.amounts:
                draft.add_amount(node, amount, self.cell(amount))
            for limit in self.limits:
                draft.add_limit(node, limit, self.cell(limit))
        if self.text("x") and self.text("y"):
            try:
                x, y = (draft.number(self.cell(axis), _parse_coordinate) for axis in "xy")
            except InputError:
                return  # The draft notes that this node has no coordinates.
            draft.coordinates[unescape_name(cell.text)] = x, y
            draft.in_degrees = headers.words(self.table.headings[self.table.roles["y"]]).startswith("lat")


def _parse_coordinate(text: str, place: str, _: str | None) -> Number:
    """Read a coordinate. Its point or comma is the decimal mark, since coordinates do not group thousands."""
    return parse_cost(text, place, "," if "," in text else ".")
