"""Supplies that are written as the capacities of plants."""

from collections.abc import Sequence

from ..values.reading import Reading, Steps
from . import headers, matrix_layout
from .spelling_variants import spelling_keys
from .table import Table, is_numeric


def capacities_as_supplies(
    tables: Sequence[Table], arcs: Table | None, matrices: Sequence[Table], reading: Reading
) -> Steps[None]:
    """If no table gives supplies, read a column of node capacities as the supplies.

    This is done only if the nodes that have a capacity are tails of arcs and never heads.
    """
    demands = (table.distinct(i) for table in tables for i in table.columns("demand"))
    if (
        not reading.needs_supplies
        or any("supply" in table.roles for table in tables)
        or any(cell.strip().startswith(("-", "−", "(")) and is_numeric(cell) for c in demands for cell in c)
    ):
        return
    if arcs:
        tails, heads = (arcs.distinct(arcs.roles[role]) for role in ("from", "to"))
    else:
        heads = {matrices[0].headings[i] for i in matrices[0].destinations}
        tails = matrices[0].distinct(matrix_layout.corner(matrices[0]))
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
            columns = [i for i in table.unused if headers.suggests(table.headings[i], "upper")]
            if len(columns) != 1 or not table.has_numbers(column := columns[0]):
                continue
        else:
            continue
        owners = {cells[node] for _, cells in table.rows if cells[column].strip() not in ("", "0")}
        keys = yield from spelling_keys(owners, reading)
        senders = yield from spelling_keys(tails, reading)
        if keys & senders and not (keys & (yield from spelling_keys(heads, reading))):
            table.roles = {role: i for role, i in table.roles.items() if i != column} | {"supply": column}
            reading.note(
                f"{table.where}: {table.name(column)} was taken as the supply, since its nodes only send."
            )
