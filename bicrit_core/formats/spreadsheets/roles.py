"""Decide what each column of each table holds (its role, such as "upper"), or report it as unused.

The user's choices come first, then the roles that the file's format fixes, then the headings. The values in
the cells settle what is left: which columns name the nodes, and which hold the costs.
"""

from collections.abc import Collection, Sequence

from ...errors import InputError
from ..values.reading import Reading, Steps
from ..values.text import listed, quote
from . import directions, doubts, headers, matrix_layout
from .cells import clean
from .criteria import choose_costs
from .node_capacities import capacities_as_supplies
from .spelling_variants import spelling_keys
from .table import AMOUNTS, BOUNDS, COSTS, Table

_ENDS = ("from", "to")
_ARC_ROLES = (*_ENDS, *BOUNDS, *COSTS, "direction")
_NODE_ROLES = ("node", *AMOUNTS, "x", "y")


def assign_roles(tables: list[Table], reading: Reading) -> Steps[None]:
    """Set each table's `kind` (arcs, nodes, matrix or unused) and `roles` (what its columns hold)."""
    _apply_choices(tables, reading)
    arcs = _named_arcs(tables)
    matrices = [] if arcs else matrix_layout.find_matrices(tables, reading)
    if matrices:
        ends = matrix_layout.labels(matrices)
    else:
        arcs = arcs or _unnamed_arcs(tables, reading)
        yield from _arc_roles(arcs, reading)
        ends = arcs.distinct(arcs.roles["from"]) | arcs.distinct(arcs.roles["to"])
    others = [table for table in tables if table.kind == "unused"]
    keys = yield from spelling_keys(ends if others else (), reading)
    for table in others:
        yield from _node_roles(table, keys, arcs, reading)
        if arcs and table.sheet is arcs.sheet:
            _check_no_arcs(table, arcs)
    _check_choices_used(tables)
    yield from capacities_as_supplies(tables, arcs, matrices, reading)
    for table in tables:
        doubts.check_guesses(table, reading)


def report_unused(tables: Sequence[Table], reading: Reading) -> None:
    """Note the columns that are not empty but are not used, unless the user has chosen to ignore them."""
    for table in tables:
        # The index of a pandas frame has no heading, and is seldom meant as data.
        unused = [i for i in table.unused if table.headings[i] or not table.sheet.kind]
        if unused and table.kind == "unused":
            reading.note(
                f"{table.where}: the table headed {listed(filter(None, table.headings))} is not used."
            )
        elif unused:
            names = ", ".join(map(table.name, unused))
            subject = f"the columns {names} are" if len(unused) > 1 else f"the column {names} is"
            reading.note(f"{table.where}: {subject} not used.{_advice(table, unused)}")


def _advice(table: Table, unused: Sequence[int]) -> str:
    if table.kind != "nodes":
        return ""
    if not table.columns(*AMOUNTS) and any(table.headings[i] and table.has_numbers(i) for i in unused):
        return " For supplies or demands, give the role (--column supply=HEADING or demand=HEADING)."
    headings = [table.headings[i] for i in unused]
    if any(headers.names_cost(text) or headers.suggests(text, "upper") for text in headings):
        return " Only arcs have costs and limits: to give a node one, split it into two and an arc."
    return ""


def _apply_choices(tables: list[Table], reading: Reading) -> None:
    for role, heading in sorted(reading.options.columns, key=lambda pair: pair[0] in _NODE_ROLES):
        wanted = clean(heading).casefold()
        found = [
            (table, i)
            for table in tables
            for i, text in enumerate(table.headings)
            if text.casefold() == wanted
        ]
        found = found or matrix_layout.named(tables, wanted, role)
        if not found and not (role in (*AMOUNTS, "ignore") and matrix_layout.has_row(tables, wanted)):
            present = listed(dict.fromkeys(text for table in tables for text in table.headings if text))
            raise InputError(f"No column is called {quote(heading)}. The columns are {present}.")
        # A table of arcs and one of nodes may share a heading, such as "capacity". A choice such as
        # supply=capacity then applies only to the table of nodes.
        of_nodes = [(table, i) for table, i in found if not _has_ends(table)]
        for table, column in of_nodes if role in _NODE_ROLES and of_nodes else found:
            table.chosen[column] = role
        if role == "ignore" and len(found) > 1:
            reading.note(f"{len(found)} columns are headed {quote(heading)}, and all of them are ignored.")
    for (position, column), role in reading.options.roles.items():
        if position < len(tables) and column < len(tables[position].headings):
            tables[position].chosen[column] = role


def _check_choices_used(tables: Sequence[Table]) -> None:
    """Raise an error if a column that the user chose as a cost or a bound has not been used as one."""
    used = {role for table in tables for role, i in table.roles.items() if table.chosen.get(i) == role}
    for table in tables:
        for column, role in table.chosen.items():
            if role in (*COSTS, *BOUNDS) and role not in used:
                raise InputError(
                    f'{table.where}: {table.name(column)} cannot have the role "{role}", since it is neither '
                    "a column of the arcs nor a matrix with the same nodes as the others. Move it there, "
                    "make the names agree, or choose another."
                )


def _settle(table: Table, wanted: Collection[str], *, strict: bool = True) -> dict[str, int]:
    """Return the column of each `wanted` role, from the user's choices, the file's format or the headings.

    If `strict`, two columns for one role raise an error.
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
    open_headings = ["" if i in table.chosen or i in fixed else text for i, text in enumerate(table.headings)]
    missing = [role for role in wanted if role not in roles]
    return roles | headers.find_roles(open_headings, table.where if strict else "", missing)


def _has_ends(table: Table) -> bool:
    return len(_settle(table, _ENDS, strict=False)) == 2


def _named_arcs(tables: Sequence[Table]) -> Table | None:
    """Return the one table that has "from" and "to" columns, by heading or by the user's choice, or None."""
    found = [
        table
        for table in tables
        if _has_ends(table) and table.sheet.kind != "nodes" and not matrix_layout.only_seems_a_list(table)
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
        known = _settle(table, (*_ENDS, *BOUNDS, *AMOUNTS), strict=False)
        rest = [i for i in table.free if i not in known.values() and not headers.is_remark(table.headings[i])]
        names = [i for i in rest if headers.words(table.headings[i]) in elsewhere or not table.has_numbers(i)]
        missing = [role for role in _ENDS if role not in known]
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
            tail, head = (table.name(table.roles[role]) for role in _ENDS)
            reading.note(f"The arcs were taken to run from the column {tail} to the column {head}.")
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
    guessed_ends = {role: table.roles[role] for role in _ENDS if role in table.roles}
    table.roles = _settle(table, (*_ARC_ROLES, "node", *AMOUNTS)) | guessed_ends
    free = [i for i in table.free if table.headings[i] and table.sheet.roles.get(i) != "ignore"]
    beside = table.roles.get("node", 0)
    if beside > table.roles["to"] and not table.headings[beside - 1]:
        # The columns from "node" onwards describe nodes, if an empty heading separates them from the arcs.
        table.roles |= {role: i for role, i in _settle(table, ("x", "y")).items() if i > beside}
        free = [i for i in free if i < beside]
    for column in free if table.rows and "direction" not in table.roles else ():
        if directions.holds_directions(table, column):
            table.roles["direction"] = column
            break
    yield from choose_costs(table, [i for i in free if i in table.free], reading)


def _node_roles(table: Table, ends: set[str], arcs: Table | None, reading: Reading) -> Steps[None]:
    """Mark a table as one of nodes, and set its `roles`, if a column names known nodes or it has supplies.

    `ends` holds the `spelling_key` of every tail and head of an arc.
    """
    table.roles = _settle(table, (*AMOUNTS, "x", "y"))
    if len(table.columns("x", "y")) == 1:
        table.roles = {role: i for role, i in table.roles.items() if role in AMOUNTS or i in table.chosen}
    matches = {}
    for column in table.unused:
        matches[column] = len(ends & (yield from spelling_keys(table.distinct(column), reading)))
    named = _settle(table, ("node",)).get("node")
    headings = {headers.words(arcs.headings[i]) for i in arcs.columns(*_ENDS)} if arcs else set()

    def fitness(column: int) -> tuple[int, bool, bool, int]:
        key = headers.words(table.headings[column])
        return matches[column], key in headings or key in ("name", "id"), bool(key), -column

    best = max(matches, key=fitness, default=None)
    node = named if named in table.chosen or (named is not None and matches.get(named, 1)) else best
    has_amounts = any(map(table.has_numbers, table.columns(*AMOUNTS)))
    if node is None or not (matches.get(node, 1) or has_amounts or table.sheet.kind):
        if has_amounts:
            raise InputError(
                f"{table.where}: no column names the nodes. Say which does (--column node=HEADING)."
            )
        table.roles = {}
        return
    table.kind, table.roles["node"] = "nodes", node
    rivals = [i for i in matches if i != node and matches[i] >= max(1, matches.get(node, 0))]
    if node != named and any(cells[i] != cells[node] for i in rivals for _, cells in table.rows):
        reading.note(
            f"{table.where}: the column {table.name(node)} was taken to name the nodes, but the column "
            f"{table.name(rivals[0])} fits the arcs as well (--column node=HEADING)."
        )


def _check_no_arcs(table: Table, arcs: Table) -> None:
    """Refuse a table that looks like more rows of the arcs above it.

    A row of words after an empty row is taken for a new header. If it was only a remark, the arcs below it
    would be dropped.
    """
    columns = arcs.columns(*_ENDS, *COSTS)
    if table.chosen or table.columns(*AMOUNTS, "x", "y") or len(table.headings) <= max(columns):
        return
    if table.header_row > arcs.header_row and all(table.rows[0][1][i].strip() for i in columns):
        raise InputError(
            f"{table.where}: this row holds only words, but the rows below it look like more arcs. "
            "Give it its numbers or remove it; move another kind of table to a file of its own."
        )
