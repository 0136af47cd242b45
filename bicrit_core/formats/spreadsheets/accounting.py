"""Account for every column of every table: where each role was read from, and what is not used.

This works from the finished `roles`, so a guess is reported whichever rule made it.
"""

from collections.abc import Sequence

from ...messages import listed, quote
from ..values.reading import Reading
from .matrix_layout import Stage, name_of
from .table import AMOUNTS, BOUNDS, COSTS, Table


def account_for(tables: Sequence[Table], stages: Sequence[Stage], reading: Reading) -> None:
    for table in tables:
        if table.kind in ("arcs", "nodes"):
            _account_for_list(table, reading)
        # The index of a pandas frame has no heading, and is seldom meant as data.
        unused = [i for i in table.unused if table.headings[i] or not (table.sheet.kind or i < table.corner)]
        ignored = [
            i for i in table.filled if table.chosen.get(i) == "ignore" and i not in table.roles.values()
        ]
        if ignored:
            reading.ignored.append(_columns(table, ignored))
        if unused and table.kind == "unused":
            reading.leave_out(f"the table headed {listed(filter(None, table.headings))} ({table.where})")
        elif columns := [i for i in unused if table.kind != "matrix" or i != table.corner]:
            reading.leave_out(_columns(table, columns))
    for stage in stages:
        for table in stage:
            _account_for_matrix(table, name_of(table, stage), reading)


def _columns(table: Table, columns: Sequence[int]) -> str:
    return (
        f"the column{'s' if len(columns) > 1 else ''} {', '.join(map(table.name, columns))} ({table.where})"
    )


def _matrix_phrase(table: Table, name: str) -> str:
    return f"the matrix {quote(name)}" if name else f"the matrix at {table.where}"


def _account_for_list(table: Table, reading: Reading) -> None:
    for role, column in table.roles.items():
        if column not in table.filled and role not in COSTS:
            continue
        name = table.name(column) if table.headings[column] else f"column {column + 1}"
        if role in (*AMOUNTS, "direction"):
            reading.take_from(role, f"the column {table.name(column)}")
        elif role in ("x", "y"):
            reading.take_from(f"node {role}", name)
        elif role.startswith("back"):
            reading.assume(
                f"Each row with a value under {name} also gives an arc the other way, at that cost."
            )
        elif role not in ("from", "to", "node"):
            reading.take_from(role, name)
    if table.kind == "arcs":
        reading.lacks_capacities = "upper" not in table.roles
        tail, head = table.columns("from", "to")
        if [table.headings[tail].casefold(), table.headings[head].casefold()] != ["from", "to"]:
            reading.take_from("ends", f"from {table.name(tail)} to {table.name(head)}")


def _account_for_matrix(table: Table, name: str, reading: Reading) -> None:
    roles = [role for role in (*COSTS, *BOUNDS) if role in table.roles]
    if not roles:
        reading.leave_out(f"the cells of {_matrix_phrase(table, name)}")
    for role in roles:
        reading.take_from(role, _matrix_phrase(table, name))
