"""The roles that the user has chosen for columns, and how they rank against what the files suggest."""

from collections.abc import Collection, Sequence

from ...errors import InputError
from ...messages import is_meant_by, quote
from ..values.reading import Reading
from . import headers, matrix_layout
from .cells import clean
from .row_selection import no_such_column
from .table import AMOUNTS, BOUNDS, COSTS, Table

ENDS = ("from", "to")
_NODE_ROLES = ("node", *AMOUNTS, "x", "y")


def apply_choices(tables: Sequence[Table], reading: Reading) -> None:
    """Record in each table the roles that the user has given to its columns, as with `--column`."""
    for role, heading in sorted(reading.options.choices, key=lambda pair: pair[0] in _NODE_ROLES):
        wanted = clean(heading)
        found = [(t, i) for t in tables for i, text in enumerate(t.headings) if is_meant_by(wanted, text)]
        found += [
            pair for pair in matrix_layout.named(tables, wanted, role) if not found or not has_ends(pair[0])
        ]
        if not found and not matrix_layout.has_row(tables, wanted, role):
            raise no_such_column(heading, tables)
        # A table of arcs and one of nodes may share a heading, such as "capacity". A choice such as
        # supply=capacity then applies only to the nodes, and upper=capacity only to the arcs.
        of_arcs = [(table, i) for table, i in found if has_ends(table)]
        of_nodes = [pair for pair in found if pair not in of_arcs]
        for table, column in (
            of_nodes if role in _NODE_ROLES else of_arcs if role in BOUNDS else []
        ) or found:
            table.chosen[column] = role
        if role == "ignore" and len(set(found)) > 1:
            reading.assume(
                f"{len(set(found))} columns are headed {quote(heading)}, and all of them are ignored."
            )
    for (position, column), role in reading.options.roles.items():
        if position < len(tables) and column < len(tables[position].headings):
            tables[position].chosen[column] = role


def check_choices_used(tables: Sequence[Table]) -> None:
    """Raise an error if a column that the user chose as a cost or a bound has not been used as one."""
    used = {
        table.chosen[i]
        for table in tables
        for role, i in table.roles.items()
        if i in table.chosen and role != "node"
    }
    for table in tables:
        for column, role in table.chosen.items():
            if role in (*COSTS, *BOUNDS, "back1", "back2") and role not in used:
                raise InputError(
                    f'{table.where}: {table.name(column)} cannot have the role "{role}", since it is not a '
                    "column "
                    "of the arcs or of the nodes, nor a matrix with the same nodes as the others. Move it "
                    "there, make the names agree, or choose another."
                )


def settle(
    table: Table, wanted: Collection[str], *, strict: bool = True, taken: Collection[int] = ()
) -> dict[str, int]:
    """Return the column of each `wanted` role, from the user's choices, the file's format or the headings.

    If `strict`, two columns for one role raise an error. The columns that are `taken` get no role.
    """
    roles: dict[str, int] = {}
    for column, role in table.chosen.items():
        if role in roles and strict:
            raise InputError(
                f"{table.where}: both {table.name(roles[role])} and {table.name(column)} have the role "
                f'"{role}". Give it to only one.'
            )
        if role in wanted:
            roles[role] = column
    fixed = {i: role for i, role in table.sheet.roles.items() if i < len(table.headings)}
    roles = {role: i for i, role in fixed.items() if role in wanted and i not in table.chosen} | roles
    closed = {*table.chosen, *fixed, *taken}
    open_headings = ["" if i in closed else text for i, text in enumerate(table.headings)]
    missing = [role for role in wanted if role not in roles]
    return roles | headers.find_roles(open_headings, table.where if strict else "", missing)


def has_ends(table: Table) -> bool:
    return len(settle(table, ENDS, strict=False)) == 2
