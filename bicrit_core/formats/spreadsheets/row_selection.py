"""The options that keep or leave out rows by the value in one column, such as a product or a status."""

from collections.abc import Sequence

from ...errors import InputError
from ...messages import is_meant_by, listed, quote
from ..values.reading import Reading
from .cells import clean
from .column_doubts import names_groups
from .table import Table


def select_rows(tables: Sequence[Table], reading: Reading) -> None:
    """Apply `only_rows` and `skip_rows` to each table that has their column. An empty cell keeps its row."""
    for pairs, keeps in ((reading.options.only_rows, True), (reading.options.skip_rows, False)):
        for heading in dict.fromkeys(heading for heading, _ in pairs):
            values = [clean(value) for other, value in pairs if other == heading]
            _select(_columns(tables, clean(heading)), values, keeps, reading)


def closed_nodes(tables: Sequence[Table]) -> set[str]:
    """Return the names that have lost all their rows in some table of nodes."""
    closed: set[str] = set()
    for table in tables:
        for column in table.columns("node") if table.closed_rows else ():
            lost, left = ({clean(row[1][column]) for row in rows} for rows in (table.closed_rows, table.rows))
            closed |= lost - left
    return closed


def no_such_column(heading: str, tables: Sequence[Table]) -> InputError:
    present = listed(dict.fromkeys(text for table in tables for text in table.headings if text))
    return InputError(f"No column is called {quote(heading)}. The columns are {present}.")


def _columns(tables: Sequence[Table], heading: str) -> list[tuple[Table, int]]:
    found = [(t, i) for t in tables for i, text in enumerate(t.headings) if is_meant_by(heading, text)]
    if not found:
        raise no_such_column(heading, tables)
    return found


def _select(columns: list[tuple[Table, int]], values: list[str], keeps: bool, reading: Reading) -> None:
    present = sorted({cell for table, column in columns for cell in table.distinct(column) if cell.strip()})
    heading = columns[0][0].name(columns[0][1])
    matching = {value: {cell for cell in present if is_meant_by(value, clean(cell))} for value in values}
    if absent := next((value for value, cells in matching.items() if not cells), None):
        raise InputError(
            f"No row has {quote(absent)} under {heading}. The values there are {listed(present)}."
        )
    dropped = set().union(*matching.values())
    dropped, count = set(present) - dropped if keeps else dropped, 0
    for table, column in columns:
        count += len(table.rows)
        if not names_groups(table.headings[column]):
            table.closed_rows += [row for row in table.rows if row[1][column] in dropped]
        table.rows = [row for row in table.rows if row[1][column] not in dropped]
        count -= len(table.rows)
        table.selecting.add(column)
    rows = f"{count:,} row{'' if count == 1 else 's'}"
    reading.leave_out(f"{rows} {'without' if keeps else 'with'} {listed(values)} under {heading}")
