"""Cut sheets into tables. What each table means is settled afterwards."""

import re
from collections.abc import Sequence
from itertools import pairwise

from ... import limits
from ...errors import InputError
from ...stating.storing import CSV_MARK, options_from
from ..values.reading import Reading, Steps
from . import headers
from .bare_matrices import name_bare_matrices
from .cells import clean, unescape_name
from .numbered_matrices import with_numbered_matrices
from .sheet import Merged, Row, Sheet
from .side_by_side import side_by_side
from .table import AMOUNTS, Table, is_numeric, is_value

_RULE = re.compile(r":?-{3,}:?|")


def find_tables(sheets: Sequence[Sheet], reading: Reading) -> Steps[tuple[list[Table], list[Sheet]]]:
    """Return the tables in the order in which they stand, and the sheets that have numbers but no header."""
    tables: list[Table] = []
    headless, room = [], limits.CELLS
    for sheet in sheets:
        finder = _Finder(sheet, room)
        for batch in reading.batches("Finding the tables", sheet.rows, sheet.length):
            for number, cells in batch:
                finder.take(number, cells)
            yield None
        finder.release()
        room = finder.room
        reading.stated |= options_from(finder.pairs, sheet.title or "The table")
        found = with_numbered_matrices(sheet, finder.above, finder.tables)
        tables += [part for table in found for part in side_by_side(table)]
        if not found and len(sheets) == 1:
            tables += name_bare_matrices(sheet, finder.above, reading)
        elif not found:
            reading.leave_out(f"{sheet.title or 'a text'}, which has no row of headings over numbers")
            if sum(any(map(is_numeric, cells)) for _, cells in finder.above[: limits.TITLE_ROWS]) > 1:
                headless.append(sheet)
    return tables, headless


class _Finder:
    """Sorts the rows of one sheet into tables.

    A row is a header if it has headings for the tails and heads of arcs, or for the supplies or demands of
    nodes. So is a row of words that comes after an empty row and has numbers under it.
    """

    def __init__(self, sheet: Sheet, room: int) -> None:
        self.sheet, self.room = sheet, room
        self.tables: list[Table] = []
        self.pairs: list[tuple[str, str]] = []
        #: The rows of words since the last empty row. The next row of numbers shows whether one of them is a
        #: header.
        self.held: list[Row] = []
        #: The rows above the first header.
        self.above: list[Row] = []
        self.in_arcs = False
        self.last = self.count = self.searched = 0

    def take(self, number: int, cells: list[str]) -> None:
        self.count += 1
        if self.count > limits.ROWS:
            raise InputError(f"There are more rows than the limit of {limits.ROWS:,}.")
        while cells and not cells[-1].strip() and not self.sheet.kind:
            cells.pop()
        if len(cells) > limits.COLUMNS:
            raise InputError(
                f"{self.sheet.place(number)}: there are more columns than the limit of {limits.COLUMNS}."
            )
        if not any(cells):
            return
        after_blank, self.last = number > self.last + 1 or not self.tables or bool(self.held), number
        if self.sheet.kind:
            self.add(number, cells) if self.tables else self.start(number, cells)
        elif self.sheet.separator == "|" and all(_RULE.fullmatch(cell.strip()) for cell in cells):
            return
        elif cells[0].strip() == CSV_MARK and not self.tables:
            key, value, *_ = *map(unescape_name, cells[1:]), "", ""
            self.pairs.append((key, value))
        else:
            self.sort(number, cells, after_blank)

    def sort(self, number: int, cells: list[str], after_blank: bool) -> None:
        wordy = not any(map(str.isdigit, cells)) and not any(map(is_numeric, reversed(cells)))
        if wordy and self.tables and not self.tables[-1].rows:
            after_blank = after_blank and not self.in_arcs
            # A row of units may stand under the headings, and be merged with some of them.
            cells = ["" if isinstance(cell, Merged) else cell for cell in cells]
        # Only the first header may hold a number, such as a year that names a cost.
        may_be_named = wordy or not (self.in_arcs or self.count > limits.TITLE_ROWS)
        self.searched += wordy
        searching = self.searched <= limits.TITLE_ROWS
        kind = headers.table_kind(cells) if may_be_named and searching else None
        if kind == "arcs" or (wordy and (kind or (searching and self.repeats_labels(cells)))):
            self.start(number, cells)
            self.in_arcs |= kind == "arcs"
        elif searching and after_blank and wordy and not any(map(is_value, cells[1:])):
            self.held.append((number, cells))
        elif after_blank and not self.in_arcs and self.numbers_nodes(cells):
            self.start(number, cells)
        else:
            if self.held:
                self.start_held(cells)
            self.add(number, cells)

    def repeats_labels(self, cells: list[str]) -> bool:
        """Whether a row starts another matrix: its second and third cells repeat the last header's."""
        labels = [clean(cell) for cell in cells[1:3]]
        return (
            not self.in_arcs
            and len(labels) == 2
            and all(labels)
            and any(t.headings[1:3] == labels for t in self.tables[-1:])
        )

    def with_corner(self, header: list[str], below: list[str]) -> list[str]:
        """Return a matrix's header with its empty corner cell, if that has been lost.

        Text that is separated by spaces cannot show an empty first cell, and copying may drop a leading tab.
        """
        short = self.sheet.separator in (" ", "\t") and len(below) == len(header) + 1 and not self.in_arcs
        if not (short and header[0] and all(map(is_value, below[1:]))):
            return header
        roles = headers.find_roles(header)
        is_matrix = "node" not in roles and len(header) - len(roles.keys() & AMOUNTS) > 1
        return ["", *header] if is_matrix else header

    def numbers_nodes(self, cells: list[str]) -> bool:
        """Whether a row is the header of a matrix whose columns are numbered: `cost,1,2,3,supply`."""
        corner, *labels = (cell.strip() for cell in _from_first_label(cells))
        if any(headers.suggests(corner, role) for role in AMOUNTS) or is_numeric(corner):
            return False
        if self.tables and not self.tables[-1].rows:
            return False
        numbers = [int(label) for label in labels if label.isdecimal() and len(label) < 9]
        if len(numbers) < 2 or (self.held and sum(map(bool, self.held[-1][1])) > 1 and corner):
            return False
        return all(
            second in (first + 1, numbers[0]) and second != first for first, second in pairwise(numbers)
        )

    def start_held(self, below: list[str]) -> None:
        """Start a table at the widest row in `held`, if that has a heading over each number in `below`."""
        widths = [sum(map(bool, cells)) for _, cells in self.held]
        position = max(range(len(widths)), key=lambda i: (widths[i], i))
        number, cells = self.held[position]
        cells = self.with_corner(cells, below)
        first = next((i for i, cell in enumerate(below) if cell.strip()), 0)
        numbers = [i for i, cell in enumerate(below) if i > first and is_value(cell)]
        headed = all(i < len(cells) and cells[i].strip() for i in numbers)
        if numbers and headed and len(cells) > 1 and not cells[0].startswith("# "):
            self.held, units = self.held[:position], self.held[position + 1 :]
            self.start(number, cells)
            self.held = units
        self.release()

    def start(self, number: int, cells: list[str]) -> None:
        headings = [clean(cell) for cell in cells]
        # A list of arcs continues under a repeated header, but a matrix with the same header is a new table.
        repeated = self.in_arcs and headings == self.tables[-1].headings
        above = [] if repeated else [[clean(cell) for cell in cells] for _, cells in self.held]
        titled = [column for column, text in enumerate(above[-1] if above else ()) if text]
        title = above[-1][titled[0]] if len(titled) == 1 else ""
        # A row of titles is no row of the table above. Several stand at the left ends of runs of headings.
        if title or (titled and not any(any(headings[column - 1 : column]) for column in titled)):
            self.held.pop()
        self.release()
        if not repeated:
            self.tables.append(Table(self.sheet, number, headings, title, above=above))

    def release(self) -> None:
        held, self.held = self.held, []
        for row in held:
            self.add(*row)

    def add(self, number: int, cells: list[str]) -> None:
        if self.tables:
            table = self.tables[-1]
            if not table.rows and not self.sheet.kind:
                table.headings = self.with_corner(table.headings, cells)
            cells += [""] * (len(table.headings) - len(cells))
        (self.tables[-1].rows if self.tables else self.above).append((number, cells))
        self.room -= len(cells)
        if self.room < 0:
            raise InputError(f"There are more cells than the limit of {limits.CELLS:,}.")


def _from_first_label(cells: list[str]) -> list[str]:
    """A header without the empty cells to the left of its corner."""
    first = next((i for i, cell in enumerate(cells) if cell.strip()), 0)
    return cells[max(first - 1, 0) :] if cells[first].strip().isdecimal() else cells[first:]
