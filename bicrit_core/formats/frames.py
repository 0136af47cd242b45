"""Networks from Python's rows, pandas frames and matrices. They are read as a file's tables are.

pandas is never imported: a frame is recognised by its attributes.
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..errors import InputError
from ..messages import Warn, quote
from ..network import DEFAULT_CRITERIA, Network
from .readers import read_tables, run, state_problem
from .records import cell, rows_of_records, sheet_of_rows
from .spreadsheets.cells import escape_name
from .spreadsheets.sheet import Sheet
from .values.reading import Options, Reading, Steps
from .values.text import python_warning

#: The headings that are assumed for rows without a header, by the number of columns.
_PLAIN_ROWS = {
    4: ["from", "to", *DEFAULT_CRITERIA],
    5: ["from", "to", "upper", *DEFAULT_CRITERIA],
    6: ["from", "to", "lower", "upper", *DEFAULT_CRITERIA],
}


def from_tables(arcs: Any, nodes: Any = None, *, warn: Warn | None = None, **options: Any) -> Network:
    """Make a network from a table of arcs and, if it does not hold the supplies, a table of nodes.

    A table is a pandas frame, a list of dictionaries or named tuples, a dictionary of columns, or rows under
    a header. Arcs may also be plain rows `(from, to, [[lower,] upper,] cost 1, cost 2)`, and `nodes` may map
    names to supplies. The options are those of `read`.

    >>> from_tables([("Mill", "Shop", 3, 0.9, 5)], {"Mill": 2, "Shop": -2}).arcs
    (Arc(tail=0, head=1, lower=0, upper=3, cost1=Fraction(9, 10), cost2=5),)
    """
    sheets = [sheet_of_rows(_rows(arcs, "arcs", _PLAIN_ROWS), "The arcs", "arcs")]
    if nodes is not None:
        sheets.append(sheet_of_rows(_node_rows(nodes), "The nodes", "nodes"))
    return _read(sheets, warn, options)


def from_matrices(
    cost1: Any,
    cost2: Any = None,
    supply: Any = None,
    demand: Any = None,
    *,
    upper: Any = None,
    criteria: tuple[str, str] = DEFAULT_CRITERIA,
    warn: Warn | None = None,
    **statement: Any,
) -> Network:
    """Make a transportation problem from matrices with a row for each source and a column for each sink.

    A matrix is a pandas frame, a dictionary of rows, a NumPy array or a list of lists. Where a cost is None,
    NaN or infinite, there is no arc. `supply` and `demand` are matched to the rows and columns by name if
    they have names, and otherwise by position. Rows and columns without names take the names in `supply` and
    `demand`, or else are called S1, S2, … and T1, T2, ….

    >>> from_matrices([[2, 5]], [[7, None]], {"Mill": 3}, {"Shop": 3, "Port": 0}, warn=len).arc_names
    ('(Mill,Shop)',)
    """
    if not _is_list(criteria) or [isinstance(name, str) for name in criteria] != [True, True]:
        raise InputError("The criteria need exactly two names.")
    given = {"cost1": cost1, "cost2": cost2, "upper": upper}
    matrices = {
        role: _matrix(values, role, supply, demand) for role, values in given.items() if values is not None
    }
    if "cost1" not in matrices or not matrices["cost1"]:
        raise InputError("The first matrix of costs is empty. Give it a row for each source.")
    sources, sinks = list(matrices["cost1"]), _sinks(matrices["cost1"])
    for role, matrix in matrices.items():
        if stray := (matrix.keys() - sources) or (set(_sinks(matrix)) - set(sinks)):
            raise InputError(f"{quote(min(stray))} is in {role} but not in cost1. Give them the same names.")
        if role != "upper" and (lost := (set(sources) - matrix.keys()) or (set(sinks) - set(_sinks(matrix)))):
            raise InputError(f"{quote(min(lost))} is in cost1 but not in {role}. Give them the same names.")
    # A name that is both a source and a sink stands for two separate nodes.
    shared = set(sources) & set(sinks)
    tails, heads = (
        {n: f"{side} {n}" if shared else n for n in names}
        for side, names in (("from", sources), ("to", sinks))
    )
    labels = {f"cost{i}": f"cost {i}: {escape_name(name)}" for i, name in enumerate(criteria, 1)}
    arcs = [["from", "to", "upper", *(labels[role] for role in labels if role in matrices)]]
    for source in sources:
        for sink in sinks:
            cells = {role: matrix.get(source, {}).get(sink, "") for role, matrix in matrices.items()}
            costs = [cells[role] for role in labels if role in cells]
            if all(cost.strip() not in ("", "inf", "-") for cost in costs):
                arcs.append([tails[source], heads[sink], cells.get("upper", ""), *costs])
    nodes = [["node", "supply", "demand"]]
    nodes += [[tails[name], amount, ""] for name, amount in _margin(supply, sources, "supply").items()]
    nodes += [[heads[name], "", amount] for name, amount in _margin(demand, sinks, "demand").items()]
    sheets = [
        sheet_of_rows(nodes, "The margins", "nodes"),
        sheet_of_rows(arcs, "The matrices", "arcs", row_word="pair"),
    ]
    return _read(sheets, warn, statement)


def _read(sheets: list[Sheet], warn: Warn | None, options: Mapping[str, Any]) -> Network:
    reading = Reading(Options.from_keywords(**options))

    def steps() -> Steps[Network]:
        return (yield from state_problem((yield from read_tables(sheets, reading)), reading))

    network = run(steps(), reading, warn or python_warning)
    network.check_balance()
    return network


def _is_frame(table: Any) -> bool:
    return hasattr(table, "columns") and hasattr(table, "iloc")


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes)


def _frame_columns(frame: Any) -> list[Sequence[Any]]:
    """Return a frame's columns as arrays, which keep their own types.

    Reading row by row would convert a float32 of 0.9 into 0.8999999761….
    """
    return [frame.iloc[:, i].array for i in range(len(frame.columns))]


def _rows(table: Any, what: str, plain: Mapping[int, list[str]]) -> Sequence[Sequence[Any]]:
    """Convert any supported kind of table to a list of rows, of which the first is the header.

    `plain` gives the headings to assume for rows without a header, by the number of columns.
    """
    if _is_frame(table):
        index = table.index
        # The index of a frame of nodes may hold the nodes' names, so it is always kept. The index of a frame
        # of arcs is kept only if it has a name or more than one level.
        wanted = what == "nodes" or index.nlevels > 1 or index.name is not None
        names = list(index.names) if wanted else []
        if what == "arcs" and names == [None, None]:
            names = ["from", "to"]
        levels = [index.get_level_values(i) for i in range(len(names))]
        return [[*names, *table.columns], *zip(*levels, *_frame_columns(table), strict=True)]
    if isinstance(table, Mapping) and all(map(_is_list, table.values())):
        columns = [list(column) for column in table.values()]
        if len(set(map(len, columns))) > 1:
            raise InputError(f"The columns of the {what} differ in length. Give each a value for every row.")
        return [list(table), *zip(*columns, strict=True)]
    if not _is_list(table) or not all(map(_is_list, rows := list(table))) or not rows:
        raise InputError(f"The {what} must be a pandas frame or a list of rows. For a file, use read.")
    rows = [row._asdict() if hasattr(row, "_asdict") else row for row in rows]
    if all(isinstance(row, Mapping) for row in rows):
        return rows_of_records(rows)
    rows = [list(row) for row in rows]
    if len(set(map(len, rows))) > 1:
        raise InputError(f"The rows of the {what} differ in length. Write None where a value is missing.")
    if all(isinstance(value, str) and not value.lstrip("-")[:1].isdigit() for value in rows[0]):
        return rows
    if len(rows[0]) not in plain:
        forms = " or ".join(f"({', '.join(header)})" for header in plain.values())
        raise InputError(f"Put a row of headings above the {what}, or give each as {forms}.")
    return [plain[len(rows[0])], *rows]


def _node_rows(nodes: Any) -> Sequence[Sequence[Any]]:
    if hasattr(nodes, "items") and not _is_frame(nodes):
        pairs = list(nodes.items())
        if not any(_is_list(value) for _, value in pairs):
            heading = "demand" if "demand" in str(getattr(nodes, "name", "")).lower() else "supply"
            return [["node", heading], *pairs]
        if all(isinstance(value, Mapping) for _, value in pairs):
            return rows_of_records([{"node": name, **record} for name, record in pairs])
    return _rows(nodes, "nodes", {2: ["node", "supply"]})


def _by_name(values: Any, names_from: Any, letter: str, what: str) -> dict[str, Any]:
    """Return `values` as a dictionary by name.

    The names are the keys of `values` if it has any, or else the keys of `names_from`. If neither has keys,
    the names are `letter` followed by 1, 2 and so on.
    """
    if not _is_list(values):
        raise InputError(f"{what} must be a list, an array, a dictionary or a pandas object.")
    if hasattr(values, "items"):
        names_from, values = values, values.array if hasattr(values, "array") else values.values()
    values = list(values)
    names = [f"{letter}{i + 1}" for i in range(len(values))]
    if hasattr(names_from, "keys"):
        names = list(map(cell, names_from.keys()))
    if len(set(names)) != len(values) or len(names) != len(values):
        raise InputError(
            f"{what} has {len(values)} entries but {len(set(names))} different names. Make them agree."
        )
    return dict(zip(names, values, strict=True))


def _matrix(values: Any, role: str, supply: Any, demand: Any) -> dict[str, dict[str, str]]:
    if _is_frame(values):
        if not (values.index.is_unique and values.columns.is_unique):
            raise InputError(f"{role} has two rows or two columns with one name. Rename one.")
        rows = zip(values.index, zip(*_frame_columns(values), strict=True), strict=False)
        values = {name: dict(zip(values.columns, row, strict=True)) for name, row in rows}
    rows_by_name = _by_name(values, supply, "S", role)
    if len({len(row) for row in rows_by_name.values() if _is_list(row) and not hasattr(row, "items")}) > 1:
        raise InputError(f"The rows of {role} differ in length. Write None for a forbidden pair.")
    return {
        source: {sink: cell(value) for sink, value in _by_name(row, demand, "T", f"A row of {role}").items()}
        for source, row in rows_by_name.items()
    }


def _sinks(matrix: Mapping[str, Mapping[str, str]]) -> list[str]:
    return list(dict.fromkeys(sink for row in matrix.values() for sink in row))


def _margin(amounts: Any, names: list[str], what: str) -> dict[str, Any]:
    by_name = {} if amounts is None else _by_name(amounts, dict.fromkeys(names), "", f"The {what}")
    if stray := by_name.keys() - names:
        raise InputError(f"{quote(min(stray))} has a {what} but is not in the matrix. Check its spelling.")
    return dict.fromkeys(names, "") | by_name
