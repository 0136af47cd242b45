"""Supplies and demands that are written as limits, as the capacities of plants are."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...messages import quote
from ..values.reading import Reading, Steps
from . import headers
from .matrix_layout import Stage
from .spelling_variants import spelling_keys
from .table import Table, is_numeric

if TYPE_CHECKING:
    from .draft import Draft


def capacities_as_supplies(
    tables: Sequence[Table], arcs: Table | None, stages: Sequence[Stage], reading: Reading
) -> Steps[None]:
    """If no table gives supplies, read a whole column of node capacities as the supplies.

    This is done only if the nodes that have a capacity are tails of arcs and never heads.
    """
    demands = (table.distinct(i) for table in tables for i in table.columns("demand"))
    if (
        not reading.needs_supplies
        or len(stages) > 1
        or any("supply" in table.roles for table in tables)
        or any(cell.strip().startswith(("-", "−", "(")) and is_numeric(cell) for c in demands for cell in c)
    ):
        return
    if arcs:
        tails, heads = (arcs.distinct(arcs.roles[role]) for role in ("from", "to"))
    else:
        matrix = stages[0][0]
        tails, heads = matrix.distinct(matrix.corner), {matrix.headings[i] for i in matrix.destinations}
    for table in tables:
        if table is arcs and "upper" in table.roles and "demand" in table.roles:
            # In a table of arcs, a capacity belongs to the tail only if its heading includes the heading of
            # the tails' column, as `plant capacity` includes `plant`.
            node, column = table.roles["from"], table.roles["upper"]
            words = [set(headers.singular(table.headings[i])) for i in (node, column)]
            if column in table.chosen or not words[0] < words[1]:
                continue
        elif table.kind == "nodes":
            node = table.roles["node"]
            columns = table.columns("node upper") or [
                i for i in table.unused if headers.suggests(table.headings[i], "upper")
            ]
            if len(columns) != 1 or not table.has_numbers(column := columns[0]):
                continue
        else:
            continue
        owners = {cells[node] for _, cells in table.rows if cells[column].strip() not in ("", "0")}
        keys = yield from spelling_keys(owners, reading)
        senders = yield from spelling_keys(tails, reading)
        if keys & senders and not (keys & (yield from spelling_keys(heads, reading))):
            table.roles = {role: i for role, i in table.roles.items() if i != column} | {"supply": column}
            reading.assume(f"{table.name(column)} was taken as the supply, since its nodes only send.")


def limits_as_amounts(draft: "Draft") -> None:
    """If no node has a supply, let the limit of each node that only sends be its supply.

    The same goes for demands. This covers a column that holds the capacities of plants and of warehouses
    alike.
    """
    if not draft.reading.needs_supplies or not draft.limits:
        return
    tails, heads = {arc.tail for arc in draft.arcs}, {arc.head for arc in draft.arcs}
    given = {
        "supply" if (amount > 0) == (role == "supply") else "demand"
        for role, amounts in draft.amounts.items()
        for amount, _ in amounts.values()
    }
    for role, nodes, verb in (("supply", tails - heads, "send"), ("demand", heads - tails, "receive")):
        for node in sorted(nodes & draft.limits.keys()) if role not in given else ():
            # A customer who takes at least so much, and has no other amount, gets just that.
            field = next(
                (f for f in ("upper", "lower" if role == "demand" else "") if f in draft.limits[node]), ""
            )
            if field:
                amount, cell = draft.limits[node].pop(field)
                draft.amounts[role][node] = amount, cell
                draft.reading.take_from(role, quote(cell.label))
                draft.reading.assume(
                    f"{quote(cell.label)} was taken as the {role} of the nodes that only {verb}."
                )
