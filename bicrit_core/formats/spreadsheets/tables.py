"""A network from sheets: find the tables, give their columns roles, and read the rows."""

from collections.abc import Sequence

from ...errors import InputError
from ...network import Network
from ..values.reading import Reading, Steps
from ..values.text import quote
from .criteria import name_criteria
from .decimal_marks import Column, choose_decimal_mark
from .draft import Draft
from .headers import table_kind
from .lists import ListReader, clear_fillers
from .matrices import MatrixReader
from .matrix_layout import name_of
from .roles import assign_roles, report_unused
from .sheet import Sheet
from .table import AMOUNTS, BOUNDS, COSTS, Table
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
        yield from assign_roles(tables, reading)
    finally:
        reading.tables = [table.preview() for table in tables]
    report_unused(tables, reading)
    _check_supplies_found(tables, headless, reading)
    used = [table for table in tables if table.kind != "unused"]
    arcs = next((table for table in used if table.kind == "arcs"), None)
    matrices = [table for table in used if table.kind == "matrix"]
    if arcs:
        clear_fillers(arcs)
    criteria = _criteria(arcs, matrices, reading)
    draft = Draft((yield from _decimal_marks(used, reading)), reading)
    matrix_reader = MatrixReader(matrices, draft) if matrices else None
    for table in used:
        if table.kind != "matrix":
            yield from ListReader(table, draft).read()
    draft.sides = _sides(arcs, used, draft)
    if matrix_reader:
        yield from matrix_reader.read_arcs()
    return (yield from draft.finish(criteria))


def _is_only_arcs(table: Table, tables: Sequence[Table]) -> bool:
    of_arcs = [other for other in tables if table_kind(other.headings) == "arcs"]
    return of_arcs[:1] == [table] and not any(other.rows for other in of_arcs)


def _criteria(arcs: Table | None, matrices: Sequence[Table], reading: Reading) -> tuple[str, str]:
    if arcs:
        names = {role: arcs.headings[column] for role, column in arcs.roles.items()}
    else:
        names = {role: name_of(table, matrices) for table in matrices for role in table.roles}
    return name_criteria([names.get(role) for role in COSTS], (arcs or matrices[0]).where, reading)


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
        numeric = [Column(table, i, i in whole) for i in dict.fromkeys(costs + whole)]
        columns.setdefault(table.sheet.file, []).extend(numeric)
    marks = {}
    for file, numeric in columns.items():
        marks[file] = reading.options.decimal or (yield from choose_decimal_mark(numeric, reading))
    return marks


def _check_supplies_found(tables: Sequence[Table], headless: Sequence[Sheet], reading: Reading) -> None:
    """If supplies are needed and none were found, refuse unused numbers that may well be the supplies."""
    if not reading.needs_supplies or any(table.columns(*AMOUNTS) or table.destinations for table in tables):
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
                    f"the supplies, say so (--column supply={quote(table.headings[column])}). {otherwise}"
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
