"""Decide what each column of each table holds (its role, such as "upper").

The user's choices come first, then the roles that the file's format fixes, then the headings. The values in
the cells settle what is left: which columns name the nodes, and which hold the costs.
"""

from collections.abc import Sequence

from ...errors import InputError
from ..values.reading import Reading, Steps
from . import directions, headers, heading_doubts, matrix_layout, matrix_roles
from .choices import ENDS, apply_choices, check_choices_used, has_ends, settle
from .criteria import choose_costs
from .matrix_layout import Stage
from .node_capacities import capacities_as_supplies
from .node_roles import find_node_costs, find_node_roles
from .spelling_variants import spelling_keys
from .table import AMOUNTS, BOUNDS, COSTS, NODE_LIMITS, Table

_ARC_ROLES = (*ENDS, *BOUNDS, *COSTS, "back1", "back2", "direction")


def assign_roles(tables: list[Table], reading: Reading) -> Steps[list[Stage]]:
    """Set each table's `kind` (arcs, nodes, matrix or unused) and `roles`. Return the matrices, by stage."""
    apply_choices(tables, reading)
    arcs = _named_arcs(tables)
    stages = [] if arcs else matrix_layout.find_stages(tables, reading)
    if stages:
        ends = matrix_layout.labels(stages)
    else:
        arcs = arcs or _unnamed_arcs(tables, reading)
        yield from _arc_roles(arcs, reading)
        ends = arcs.distinct(arcs.roles["from"]) | arcs.ends()
    others = [table for table in tables if table.kind == "unused"]
    keys = yield from spelling_keys(ends if others else (), reading)
    for table in others:
        yield from find_node_roles(table, keys, arcs, reading)
    if stages:
        matrix_roles.give_roles(stages, tables, reading)
    criteria = cost_headings(arcs, stages)
    for table in others:
        if table.kind == "nodes":
            find_node_costs(table, criteria)
        if arcs and table.sheet is arcs.sheet:
            _check_no_arcs(table, arcs)
    check_choices_used(tables)
    yield from capacities_as_supplies(tables, arcs, stages, reading)
    for table in tables:
        heading_doubts.check_guesses(table, reading)
    return stages


def cost_headings(arcs: Table | None, stages: Sequence[Stage]) -> dict[str, str]:
    """Return the heading of each cost that the arcs have, by its role."""
    if arcs:
        return {role: arcs.headings[arcs.roles[role]] for role in COSTS if role in arcs.roles}
    return matrix_roles.criterion_names(stages)


def _named_arcs(tables: Sequence[Table]) -> Table | None:
    """Return the one table that has "from" and "to" columns, by heading or by the user's choice, or None."""
    found = [
        table
        for table in tables
        if has_ends(table)
        and table.sheet.kind != "nodes"
        and not matrix_layout.only_seems_a_list(table, tables)
    ]
    found = [table for table in found if table.rows] or found[:1]
    if len(found) > 1:
        raise InputError(
            f"{found[1].where}: a second table of arcs begins here (the first: {found[0].where}). "
            "Keep only one."
        )
    return found[0] if found else None


def _unnamed_arcs(tables: Sequence[Table], reading: Reading) -> Table:
    """Return the table of arcs when no headings say "from" and "to", and guess those two columns.

    They are the first columns with no other use, provided that each holds no numbers or has a heading that
    also occurs in a table of nodes.
    """
    for table in sorted(tables, key=lambda table: -len(table.headings)):
        elsewhere = {
            headers.words(text)
            for other in tables
            if other is not table and headers.table_kind(other.headings) == "nodes"
            for text in other.headings
        }
        known = settle(table, (*ENDS, *BOUNDS, *AMOUNTS), strict=False)
        rest = [i for i in table.free if i not in known.values() and not headers.is_remark(table.headings[i])]
        names = [i for i in rest if headers.words(table.headings[i]) in elsewhere or not table.has_numbers(i)]
        missing = [role for role in ENDS if role not in known]
        if (
            table.sheet.kind != "nodes"
            and len(names) == len(missing)
            and rest[len(names) :]
            and rest[: len(names)] == names
        ):
            leaning = [headers.leans_to_head(table.headings[i]) for i in names]
            if len(names) == 2 and leaning[0] > leaning[1]:
                names.reverse()
            table.roles = known | dict(zip(missing, names, strict=True))
            reading.assume('No headings say "from" and "to", so the first columns of names are the ends.')
            return table
    advice = "Say which columns hold the ends of the arcs (--column from=HEADING --column to=HEADING)."
    if not tables:
        advice = (
            "A table begins with a row such as from,to,upper,cost,time,supply, and a cost matrix has the "
            "names of nodes in its first row and column."
        )
    elif all(
        table.sheet.kind == "nodes" or headers.table_kind(table.headings) == "nodes" for table in tables
    ):
        advice = "If these are the nodes, give the file of arcs together with them."
    raise InputError(f'There is no header with the columns "from" and "to". {advice}')


def _arc_roles(table: Table, reading: Reading) -> Steps[None]:
    table.kind = "arcs"
    guessed_ends = {role: table.roles[role] for role in ENDS if role in table.roles}
    table.roles = settle(table, (*_ARC_ROLES, "node", *AMOUNTS)) | guessed_ends
    free = [i for i in table.free if table.headings[i] and table.sheet.roles.get(i) != "ignore"]
    beside = table.roles.get("node", 0)
    if beside > table.roles["to"] and not table.headings[beside - 1]:
        # The columns from "node" onwards describe nodes, if an empty heading separates them from the arcs.
        table.roles |= {role: i for role, i in settle(table, ("x", "y")).items() if i > beside}
        free = [i for i in free if i < beside]
    for column in free if table.rows and "direction" not in table.roles else ():
        if directions.holds_directions(table, column):
            table.roles["direction"] = column
            break
    yield from choose_costs(table, [i for i in free if i in table.free], reading)


def _check_no_arcs(table: Table, arcs: Table) -> None:
    """Refuse a table that looks like more rows of the arcs above it.

    A row of words after an empty row is taken for a new header. If it was only a remark, the arcs below it
    would be dropped.
    """
    columns = arcs.columns(*ENDS, *COSTS)
    if table.chosen or table.columns(*AMOUNTS, "x", "y", *NODE_LIMITS) or len(table.headings) <= max(columns):
        return
    if table.header_row > arcs.header_row and all(table.rows[0][1][i].strip() for i in columns):
        raise InputError(
            f"{table.where}: this row holds only words, but the rows below it look like more arcs. "
            "Give it its numbers or remove it; move another kind of table to a file of its own."
        )
