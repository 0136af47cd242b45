"""Whether a matrix's row or column is a node, or a margin: one that holds supplies, demands or limits.

A label only suggests a margin. A task may be called "Stock check" and a customer "Total", so the label counts
as a name wherever the rest of the tables shows that it is one.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...exact import Number
from ...messages import is_meant_by
from ..values.numbers import number_in
from ..values.reading import Reading
from . import headers, heading_doubts
from .cells import clean
from .sheet import Row
from .spelling_variants import spelling_key
from .table import AMOUNTS, TOTAL, Table

_AMOUNT_WORDS = {
    "supply": {"capacity", "available", "availability", "stock", "production", "output"},
    "demand": {"requirement", "required", "need", "needed", "order"},
}
TO_OR_FROM = re.compile(r"^(?:to|from) +(?=\S)", re.IGNORECASE)


def suggested_margin(label: str) -> str | None:
    """Return the role that a label suggests: "supply", "demand", "node lower" or "node upper"; or None."""
    words = set(headers.singular(label))
    # "Demand 1" is a destination, and a lone "B" is a node.
    if any(word[-1].isdigit() or len(word) == 1 for word in words):
        return None
    amount = next(
        (role for role in AMOUNTS if headers.suggests(label, role) or words & _AMOUNT_WORDS[role]), None
    )
    bound = heading_doubts.node_bound(label)
    return bound if bound == "node lower" or (not amount and words & {"max", "maximum", "most"}) else amount


def margin(table: Table, label: str) -> str | None:
    """Return the role of the row or column with this label if it is a margin, and otherwise None."""
    return None if spelling_key(label) in table.node_labels else suggested_margin(label)


def is_total(table: Table, label: str) -> bool:
    return bool(TOTAL.fullmatch(label)) and spelling_key(label) not in table.node_labels


def node_name(table: Table, label: str) -> str:
    """The node that a row or column stands for: X under `To X`, if all the labels of its side begin so."""
    label = clean(label)
    return TO_OR_FROM.sub("", label) if label in table.prefixed else label


def node_key(table: Table, label: str) -> str:
    """Return the normalised name by which a row or column is matched with those of another matrix."""
    return spelling_key(node_name(table, label))


def outer_rows(table: Table) -> list[Row]:
    """Return the rows that may be a matrix's margins: the first and the last three."""
    return table.rows[:1] + table.rows[1:][-3:]


def find_names(tables: Sequence[Table], reading: Reading) -> None:
    """Record in each table which labels are known to name nodes, and which have a "To" or "From" to drop."""
    tables = [table for table in tables if not table.sheet.kind and table.rows]
    of_nodes = [table for table in tables if _lists_nodes(table) and not has_signs_of_matrix(table, tables)]
    others = [table for table in tables if table not in of_nodes]
    given = [name for role, name in reading.options.columns if role == "name"]
    given += [str(reading.statement[end]) for end in ("source", "sink") if end in reading.statement]
    known = {spelling_key(name) for table in of_nodes for name in _listed_names(table)}
    for table in others:
        labels = (*table.headings, *(clean(cells[table.corner]) for _, cells in table.rows if given))
        known |= {spelling_key(label) for label in labels if any(is_meant_by(name, label) for name in given)}
        known |= {spelling_key(table.headings[i]) for i, role in table.chosen.items() if role == "name"}
    proven = set(known)
    for table in others:
        proven.update(map(spelling_key, _shown_to_be_names(table, others, reading)))
    for table in others:
        table.node_labels = proven
        _find_prefixes(table, known)


def has_signs_of_matrix(table: Table, tables: Sequence[Table]) -> bool:
    """Whether a table is a matrix even if all its headings would suit a table of nodes.

    It is if its corner says "cost", or it has the same nodes on both sides, or a row of demands under a
    column of supplies, or another table has its rows and its first columns.
    """
    first, rows = table.corner, table.distinct(table.corner)
    labels = table.headings[first + 1 :]
    if "node" in table.chosen.values() or len(labels) < 2:
        return False
    twins = (t for t in tables if t is not table and t.headings[t.corner + 1 :][:2] == labels[:2])
    last = table.rows[-1][1]
    return (
        headers.is_cost_word(table.headings[first])
        or rows.issuperset(labels)
        or any(len(rows & twin.distinct(twin.corner)) > 1 for twin in twins)
        or (headers.is_sure(last[first], "demand") and headers.is_sure(labels[-1], "supply"))
    )


class _Line(NamedTuple):
    """A row or a column whose label suggests a margin or a total."""

    label: str
    #: Its index among the table's rows or columns.
    position: int
    is_row: bool
    #: Its cells, without its label.
    cells: list[str]


def _is_special(label: str) -> bool:
    return bool(suggested_margin(label) or TOTAL.fullmatch(label))


def _lists_nodes(table: Table) -> bool:
    """Whether a table is plainly one of nodes: all its numbers are amounts, limits, costs or coordinates."""
    if "node" in table.chosen.values():
        return True
    columns = [i for i in table.filled if i > table.corner and table.has_numbers(i)]
    headings = [table.headings[i] for i in columns]
    named = headers.suggests(table.headings[table.corner], "node")
    return any(map(suggested_margin, headings)) and all(
        (suggested_margin(text) and not heading_doubts.is_about_more(text, "supply"))
        or headers.is_cost_word(text)
        or any(headers.suggests(text, axis) and (named or len(text) > 1) for axis in "xy")
        for text in headings
    )


def _listed_names(table: Table) -> list[str]:
    names = [clean(cells[table.corner]) for _, cells in table.rows]
    if TOTAL.fullmatch(names[-1]):
        columns = ([cells[i] for _, cells in table.rows] for i in table.filled if i > table.corner)
        if any(_is_sum(cells[-1], cells[:-1]) for cells in columns):
            names.pop()
    return names


def _is_sum(cell: str, others: Iterable[str]) -> bool:
    values: list[Number] = [value for text in others if (value := number_in(text)) is not None]
    return len(values) > 1 and number_in(cell) == sum(values)


def _special_lines(table: Table) -> list[_Line]:
    first, names = table.corner, [cells[table.corner] for _, cells in table.rows]
    totals = [i for i, name in enumerate(names) if TOTAL.fullmatch(name.strip())]
    outer = sorted({0, *range(len(names))[-3:], *(totals if len(totals) == 1 else ())})
    lines = [
        _Line(clean(names[i]), i, True, table.rows[i][1][first + 1 : len(table.headings)])
        for i in outer
        if _is_special(clean(names[i]))
    ]
    return lines + [
        _Line(label, i - first - 1, False, [cells[i] for _, cells in table.rows])
        for i, label in enumerate(table.headings)
        if i > first and _is_special(label) and table.chosen.get(i, "name") == "name"
    ]


def _shown_to_be_names(table: Table, tables: Sequence[Table], reading: Reading) -> Iterator[str]:
    """Yield the labels that suggest a margin, but that the tables' shapes and numbers show to be names."""
    if not (lines := _special_lines(table)):
        return
    chosen = [name for role, name in reading.options.columns if role != "name"]
    lines = [line for line in lines if not any(is_meant_by(name, line.label) for name in chosen)]
    margins: list[_Line] = []
    for line in sorted(lines, key=lambda line: _likelihood(line, lines), reverse=True):
        crossing = [other for other in lines if other.is_row != line.is_row]
        if (
            _is_on_both_sides(line, table, tables)
            or any(_cannot_cross(line, other, margins) for other in margins if other.is_row != line.is_row)
            or not (reading.needs_supplies or _is_margin_unasked(line, crossing, table, tables, reading))
        ):
            yield line.label
        else:
            margins.append(line)


def _likelihood(line: _Line, lines: Sequence[_Line]) -> tuple[bool, bool, bool, int]:
    """Rank the lines by how surely each is a margin."""
    blank_crossing = any(
        other.is_row != line.is_row and not line.cells[other.position].strip() for other in lines
    )
    plain = not TOTAL.fullmatch(line.label) and not heading_doubts.is_about_more(line.label, "supply")
    others = (other.cells for other in lines if other.is_row != line.is_row)
    distance_from_end = len(next(others, [])) - line.position
    return blank_crossing, _is_sure(line), plain, -distance_from_end


def _is_sure(line: _Line) -> bool:
    return any(headers.is_sure(line.label, role) for role in AMOUNTS)


def _cannot_cross(line: _Line, other: _Line, margins: Sequence[_Line]) -> bool:
    """Whether the cell where two lines cross rules out that both are margins.

    Margins cross in an empty cell or in a total. Any other number there is a node's supply or demand.
    """
    cell = line.cells[other.position]
    if not number_in(cell):
        return False
    if not TOTAL.fullmatch(line.label) and any(
        margin.is_row == line.is_row and not other.cells[margin.position].strip() for margin in margins
    ):
        return True
    if _is_sure(line) and _is_sure(other) and suggested_margin(line.label) != suggested_margin(other.label):
        return False
    return not any(
        _is_sum(cell, [text for i, text in enumerate(along.cells) if i not in skipped])
        or [number_in(text) for text in along.cells] == [number_in(cell)] * 2
        for along, across in ((line, other), (other, line))
        for skipped in [{across.position, *(m.position for m in margins if m.is_row == across.is_row)}]
    )


def _is_on_both_sides(line: _Line, table: Table, tables: Sequence[Table]) -> bool:
    """Whether the line is one of a set of nodes that heads the columns of a matrix and the rows of another.

    The two may be the same square matrix, or two stages of a chain.
    """
    if line.is_row:
        # The label is then proven when the table that has it as a column is looked at.
        return False
    columns = {spelling_key(label) for label in table.headings[table.corner + 1 :] if not _is_special(label)}
    rows = set(map(spelling_key, table.distinct(table.corner)))
    for other in tables:
        others_rows = set(map(spelling_key, other.distinct(other.corner)))
        transposed = other is not table and any(
            spelling_key(label) in rows - columns and not _is_special(label) for label in other.headings[1:]
        )
        if (
            spelling_key(line.label) in others_rows
            and (columns & others_rows or not columns)
            and not transposed
        ):
            # A table of trips has totals on both sides too, and they are its last row and column.
            is_last = line.position == len(table.headings) - table.corner - 2
            if not (TOTAL.fullmatch(line.label) and is_last and _adds_up(line, table)):
                return True
    return False


def _adds_up(line: _Line, table: Table) -> bool:
    """Whether a line holds the sums of the lines beside it."""
    grid = [cells[table.corner + 1 : len(table.headings)] for _, cells in table.rows]
    crossing = list(zip(*grid, strict=True)) if line.is_row else grid
    return all(
        _is_sum(cells[line.position], [*cells[: line.position], *cells[line.position + 1 :]])
        for cells in crossing
        if number_in(cells[line.position])
    )


def _is_margin_unasked(
    line: _Line, crossing: Sequence[_Line], table: Table, tables: Sequence[Table], reading: Reading
) -> bool:
    """Whether a line is a margin although the problem, such as an assignment, needs no supplies."""
    if TOTAL.fullmatch(line.label):
        return _adds_up(line, table)
    if any(not line.cells[other.position].strip() for other in crossing) or set(line.cells) <= {"1", ""}:
        return True
    # A margin that two matrices have holds the same amounts in both.
    twins = (twin for other in tables for twin in _special_lines(other) if twin.label == line.label)
    is_limit = not line.is_row and suggested_margin(line.label) not in AMOUNTS
    if any(sorted(twin.cells) != sorted(line.cells) for twin in twins):
        return False
    return _is_sure(line) or (
        is_limit and bool(reading.statement.get("assignment")) and _has_both_limits(table)
    )


def _has_both_limits(table: Table) -> bool:
    """Whether a matrix has columns such as "Min" and "Max", and the first never exceeds the second."""
    columns = {suggested_margin(heading): i for i, heading in enumerate(table.headings)}
    if not columns.keys() >= {"node lower", "node upper"}:
        return False
    pairs = (
        [number_in(cells[columns[role]]) for role in ("node lower", "node upper")] for _, cells in table.rows
    )
    return all(least is None or most is None or least <= most for least, most in pairs)


def _find_prefixes(table: Table, known: set[str]) -> None:
    """Set `prefixed` to the labels of each side on which all begin with "To" or all with "From".

    A label that stands whole on the other side, or among the `known` names, shows that these are names. A
    lone label shows no pattern, so it loses its first word only if the rest is a known name.
    """
    across = [
        x
        for i, x in enumerate(table.headings)
        if i > table.corner and x and table.chosen.get(i, "name") == "name"
    ]
    down = [clean(cells[table.corner]) for _, cells in table.rows if any(cells[table.corner + 1 :])]
    for labels, opposite in ((across, down), (down, across)):
        if not any(map(TO_OR_FROM.match, labels[:2])):
            continue
        names = [label for label in labels if not margin(table, label) and not is_total(table, label)]
        # A margin whose label is not recognised has no prefix, and comes last.
        names = names[:-1] if len(names) > 2 and labels is down and not TO_OR_FROM.match(names[-1]) else names
        starts = {match[0].strip().casefold() if (match := TO_OR_FROM.match(name)) else "" for name in names}
        if len(names) == 1 and spelling_key(TO_OR_FROM.sub("", names[0])) not in known:
            continue
        if starts in ({"to"}, {"from"}) and known.union(map(spelling_key, opposite)).isdisjoint(
            map(spelling_key, names)
        ):
            table.prefixed |= set(names)
