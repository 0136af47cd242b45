"""Matrices that hold a plan and not costs, as the changing cells of a spreadsheet's solver do."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ...exact import Number
from ...messages import argument, quote
from ..values.numbers import number_in
from ..values.reading import Reading
from . import headers
from .cells import clean
from .matrix_labels import margin, node_key, outer_rows
from .matrix_layout import Stage, handle_of, name_of
from .table import AMOUNTS, Table

_PLAN_WORDS = re.compile(
    r"\b(shipment|shipped|plan|solution|decision|variable|allocation|assignment|flow|quantity|amount|result)\b"
)


def leave_out_plans(stage: Stage, tables: Sequence[Table], reading: Reading) -> list[Table]:
    """Raise a doubt about each matrix that looks like a plan. Return those whose names say so too.

    Those are left out. One that only adds up like a plan may do so by chance, and is read as it stands.
    """
    amounts, plans = _amounts(tables), list[Table]()
    for table in stage:
        name, handle = name_of(table, stage), argument(handle_of(table, stage))
        if table.corner in table.chosen or headers.names_cost(name) or headers.find_roles([name]):
            continue
        named = len(stage) > len(plans) + 1 and _PLAN_WORDS.search(" ".join(headers.singular(name)))
        rows, columns = _sums(table, stage)
        if named and not any(rows.values()):
            reason = "It has such a name, and holds no amounts yet"
        elif _ships(rows, columns, amounts, bool(reading.statement.get("assignment"))):
            reason = "It adds up to the supplies or the demands"
        else:
            continue
        subject = f"{table.where}: {f'the matrix {quote(name)}' if name else 'this matrix'}"
        if named:
            plans.append(table)
            remedy = f"It was left out. If it is a criterion, say so (--column cost2={handle})"
        else:
            remedy = f"If it is one, leave it out (--column ignore={handle})"
        reading.doubt(f"{subject} looks like a plan, and not like costs. {reason}. {remedy}.")
    return plans


def _amounts(tables: Sequence[Table]) -> dict[str, Number]:
    """Return the size of each node's supply or demand, by its key, from all margins and tables of nodes."""
    cells = []
    for table in tables:
        names = table.roles.get("node", table.corner)
        for column in table.columns(*AMOUNTS):
            cells += [(node_key(table, row[names]), row[column]) for _, row in table.rows]
        for _, row in outer_rows(table) if table.kind == "matrix" else ():
            if margin(table, clean(row[table.corner])) in AMOUNTS:
                cells += [(node_key(table, table.headings[i]), row[i]) for i in table.destinations]
    return {key: max(value, -value) for key, cell in cells if (value := number_in(cell))}


def _sums(table: Table, stage: Stage) -> tuple[dict[str, Number], dict[str, Number]]:
    """Return the sums of a matrix's rows and columns, by key. Only nodes that every matrix has are counted.

    That leaves out the sums that a plan has beside it, under any label.
    """
    nodes = set.intersection(
        *({node_key(t, label) for label in (*t.headings, *t.distinct(t.corner))} for t in stage)
    )
    keys = {i: key for i in table.destinations if (key := node_key(table, table.headings[i])) in nodes}
    rows: dict[str, Number] = defaultdict(int)
    columns: dict[str, Number] = defaultdict(int)
    for _, cells in table.rows:
        label = clean(cells[table.corner])
        if (origin := node_key(table, label)) in nodes and not margin(table, label):
            for column, destination in keys.items():
                value = number_in(cells[column]) or 0
                rows[origin] += value
                columns[destination] += value
    return rows, columns


def _ships(
    rows: dict[str, Number], columns: dict[str, Number], amounts: dict[str, Number], ones: bool
) -> bool:
    """Whether the sums equal the amounts on one side, and stay within them on the other."""

    def compare(sums: dict[str, Number]) -> list[Number]:
        return [(1 if ones else amounts.get(key, total + 1)) - total for key, total in sums.items()]

    sides = compare(rows), compare(columns)
    return min(len(rows), len(columns)) > 1 and min(map(min, sides)) >= 0 and not all(map(any, sides))
