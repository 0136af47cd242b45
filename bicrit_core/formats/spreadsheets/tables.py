"""A network from sheets: find the tables, give their columns roles, and read the rows."""

from collections.abc import Mapping, Sequence

from ...errors import InputError
from ...messages import argument, quote
from ...network import Network
from ..values.reading import Reading, Steps
from .accounting import account_for
from .column_doubts import doubt_columns
from .criteria import name_criteria
from .decimal_marks import Column, choose_decimal_mark
from .draft import Draft
from .headers import table_kind
from .lists import ListReader, clear_fillers
from .matrices import MatrixReader, directions_of
from .node_capacities import limits_as_amounts
from .roles import assign_roles, cost_headings
from .row_selection import closed_nodes, select_rows
from .sheet import Sheet
from .table import AMOUNTS, BOUNDS, COSTS, NODE_LIMITS, Table
from .table_finder import find_tables


def read_sheets(sheets: Sequence[Sheet], reading: Reading) -> Steps[Network]:
    """Read one table of arcs or some matrices, and any tables of nodes."""
    tables, headless = yield from find_tables(sheets, reading)
    if tables and not any(table.rows for table in tables):
        raise InputError("There are no rows under the header. Add a row for each arc.")
    # A header with no rows under it is dropped as a title, unless it heads the arcs of a network that has
    # none.
    tables = [
        table for table in tables if table.rows or table.sheet.kind == "arcs" or _is_only_arcs(table, tables)
    ]
    try:
        select_rows(tables, reading)
        stages = yield from assign_roles(tables, reading)
    finally:
        reading.tables = [table.preview() for table in tables]
        doubt_columns(tables, reading)
    account_for(tables, stages, reading)
    _check_supplies_found(tables, headless, reading)
    used = [table for table in tables if table.kind != "unused"]
    arcs = next((table for table in used if table.kind == "arcs"), None)

    if arcs:
        clear_fillers(arcs)
    criteria = _criteria(used, cost_headings(arcs, stages), reading)
    draft = Draft((yield from _decimal_marks(used, reading)), reading)
    readers = [MatrixReader(stage, draft, in_chain=len(stages) > 1) for stage in stages]
    ends = arcs.ends() if arcs else set()
    for table in used:
        if table.kind != "matrix":
            yield from ListReader(table, draft, criteria, ends).read()
    draft.sides = None if len(stages) > 1 else _sides(arcs, used, draft)
    for reader, turned in zip(readers, directions_of(readers), strict=True):
        yield from reader.read_arcs(turned, criteria)
    draft.close_nodes(closed_nodes(used))
    limits_as_amounts(draft)
    return (yield from draft.finish(criteria, arcs.sheet.first_through if arcs else 0))


def _is_only_arcs(table: Table, tables: Sequence[Table]) -> bool:
    of_arcs = [other for other in tables if table_kind(other.headings) == "arcs"]
    return of_arcs[:1] == [table] and not any(other.rows for other in of_arcs)


def _criteria(tables: Sequence[Table], of_arcs: Mapping[str, str], reading: Reading) -> tuple[str, str]:
    """Name the criteria after the costs of the arcs. One that only nodes have is named after their column."""
    of_nodes = {
        role: table.headings[column]
        for table in tables
        for role in COSTS
        for column in table.columns(f"node {role}")
    }
    names = of_nodes | dict(of_arcs)
    for role in of_nodes.keys() - of_arcs.keys():
        reading.take_from(role, quote(names[role]))
    return name_criteria([names.get(role) for role in COSTS], tables[0].where, reading)


def _decimal_marks(tables: Sequence[Table], reading: Reading) -> Steps[dict[str, str | None]]:
    """Return each file's decimal mark. Files that are read together may come from different programs."""
    columns: dict[str, list[Column]] = {}
    for table in tables:
        if table.kind == "matrix":
            bounds = bool(table.columns(*BOUNDS))
            whole, costs = (
                table.columns(*AMOUNTS) + (table.destinations if bounds else []),
                table.destinations,
            )
        else:
            whole, costs = table.columns(*BOUNDS, *AMOUNTS), table.columns(*COSTS)
        whole, costs = whole + table.columns(*NODE_LIMITS[:2]), costs + table.columns(*NODE_LIMITS[2:])
        numeric = [
            Column(table, i, i in whole and not reading.continuous) for i in dict.fromkeys(costs + whole)
        ]
        columns.setdefault(table.sheet.file, []).extend(numeric)
    marks = {}
    for file, numeric in columns.items():
        marks[file] = reading.options.decimal or (yield from choose_decimal_mark(numeric, reading))
    return marks


def _check_supplies_found(tables: Sequence[Table], headless: Sequence[Sheet], reading: Reading) -> None:
    """If supplies are needed and none were found, refuse unused numbers that may well be the supplies."""
    if not reading.needs_supplies or any(
        table.columns(*AMOUNTS, "node upper") or table.destinations for table in tables
    ):
        return
    otherwise = (
        'If all are 0, add an empty column "supply"; or name a source and a sink (--source A --sink B).'
    )
    for table in tables:
        apart = table.kind == "unused" and not any(t.sheet is table.sheet for t in tables if t.kind == "arcs")
        for column in table.free if table.kind == "nodes" or apart else ():
            if table.headings[column] and table.has_numbers(column):
                raise InputError(
                    f'{table.where}: there is no column "supply" or "demand". If {table.name(column)} holds '
                    f"the supplies, say so (--column supply={argument(table.headings[column])}). {otherwise}"
                )
    if headless:
        raise InputError(
            f'There is no column "supply" or "demand". If {headless[0].title} holds the supplies, '
            f'head its columns "node" and "supply". {otherwise}'
        )


def _sides(arcs: Table | None, tables: Sequence[Table], draft: Draft) -> tuple[str, str] | None:
    """Return prefixes for the names of sources and sinks if a name stands for one of each, or else None.

    That is so if some name has both a supply and a demand, no table of nodes has columns for both, and the
    arcs either come from a matrix or include one from a node to itself.
    """
    together = any(table.columns(*AMOUNTS)[1:] and "node" in table.roles for table in tables)
    loops = (arc.tail == arc.head for arc in draft.arcs)
    shared = draft.amounts["supply"].keys() & draft.amounts["demand"].keys()
    if together or not shared or (arcs and not any(loops)):
        return None
    tail, head = (arcs.headings[arcs.roles[role]] if arcs else "" for role in ("from", "to"))
    return tail[:40] or "from", head[:40] or "to"
