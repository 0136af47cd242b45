"""Text with commas, semicolons, tabs, bars or spaces between its cells."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import islice

from ... import limits
from ...errors import InputError
from ...stating.storing import CSV_MARK
from .headers import table_kind
from .sheet import Row, Sheet

_SEPARATORS = "\t;,|"
_LONGEST_HEADER = 20_000
_PLAIN_NUMBER = re.compile(r'\s*+"?[-+]?[0-9]++(?:[.,][0-9]++)?"?\s*+')


def split_at(separator: str, text: str) -> Sheet:
    """Split text into cells at a separator that is known."""
    place = Sheet((), text.count("\n") + 1, separator=separator)
    return place._replace(rows=_rows(text, place, 0))


def sheet(text: str, file: str = "") -> Sheet:
    """Split text into cells. The separator is the one with which some line reads as the header of arcs.

    If there is no such separator, it is the one that leaves a plain number in a cell of its own on the most
    lines.
    """
    lines = [line[:_LONGEST_HEADER] for line in islice(StringIO(text), limits.TITLE_ROWS)]
    titles, separator = next(_headers(lines, "arcs", _SEPARATORS), (0, ""))
    if marked := re.match(f"{CSV_MARK}([{_SEPARATORS}])", text):
        # So many rows of the statement may stand above the header that it is not among these lines.
        separator = separator or marked[1]
    separator = separator or max(_SEPARATORS + " ", key=lambda mark: _evidence(lines, mark))
    titles = next(_headers(lines[:titles], "nodes", separator), (titles, ""))[0]
    if separator == " ":
        text = text.replace("\t", " ").replace("\xa0", " ")
    place = Sheet((), text.count("\n") + 1, separator=separator, file=file)
    return place._replace(rows=_rows(text, place, titles))


def _headers(lines: list[str], kind: str, separators: str) -> Iterator[tuple[int, str]]:
    for position, line in enumerate(lines):
        for separator in sorted(separators, key=line.count, reverse=True):
            if separator in line and table_kind(line.split(separator)) == kind:
                yield position, separator


def _evidence(lines: list[str], separator: str) -> tuple[int, int]:
    """Score a separator by the lines where it splits off a number, then by the lines that contain it."""
    rows = (line.split(separator.strip(" ") or None, limits.COLUMNS) for line in lines)
    count = sum(len(cells) > 1 and any(map(_PLAIN_NUMBER.fullmatch, cells)) for cells in rows)
    # A line with tabs, or with a space after each comma, splits at spaces too. Such lines count against the
    # space.
    if separator == " ":
        return count - sum(any(map(line.__contains__, "\t;|")) or ", " in line for line in lines), 0
    return count, sum(separator in line for line in lines)


def _rows(text: str, sheet: Sheet, titles: int) -> Iterator[Row]:
    """Yield the numbered rows of cells.

    The first `titles` lines stand above the header. They are split one by one and leniently, since they need
    not follow CSV's rules for quotation marks.
    """
    separator = sheet.separator
    for number, line in enumerate(islice(StringIO(text), titles), 1):
        title = csv.reader([line[:_LONGEST_HEADER].rstrip()], delimiter=separator, skipinitialspace=True)
        yield number, next(title, [])[: limits.COLUMNS]
    reader = csv.reader(_lines(text, sheet, titles), delimiter=separator, skipinitialspace=True, strict=True)
    number = titles + 1
    try:
        for cells in reader:
            # Two stray quotation marks would join several rows into one cell, and arcs would be lost. So a
            # cell that spans lines and holds about a row's worth of separators is refused.
            wrapped = reader.line_num + titles > number
            if wrapped and any(
                "\n" in cell and cell.count(separator) >= max(2, len(cells) - 1) for cell in cells
            ):
                raise csv.Error
            yield number, cells
            number = reader.line_num + titles + 1
    except csv.Error as error:
        cause = "a cell is far too long, or " if "limit" in str(error) else ""
        raise InputError(
            f'{sheet.place(number)}: {cause}a quotation mark (") is not closed at the end of its cell.'
        ) from None


def _lines(text: str, sheet: Sheet, titles: int) -> Iterator[str]:
    padding = re.compile(f'" ++(?=[{sheet.separator}\n]|$)')
    for number, line in enumerate(islice(StringIO(text), titles, None), titles + 1):
        if line.count(sheet.separator) > _LONGEST_HEADER:
            raise InputError(
                f"{sheet.place(number)}: there are more columns than the limit of {limits.COLUMNS}."
            )
        # Spaces after a closing quotation mark are harmless, but the strict reader refuses them.
        yield padding.sub('"', line) if '" ' in line and '""' not in line else line
