"""Text with commas, semicolons, tabs or bars between its cells."""

import csv
import re
from collections.abc import Iterator
from io import StringIO
from itertools import islice

from ... import limits
from ...errors import InputError
from .headers import table_kind
from .sheet import Row, Sheet

_SEPARATORS = "\t;,|"
_LONGEST_HEADER = 20_000


def sheet(text: str) -> Sheet:
    """Split text at the separator that makes one of its first lines a header."""
    lines = [line[:_LONGEST_HEADER] for line in islice(StringIO(text), limits.TITLE_ROWS)]
    skipped, separator = next(_headers(lines, "arcs", _SEPARATORS), (0, ""))
    separator = separator or max(_SEPARATORS, key="".join(lines).count)
    skipped = next(_headers(lines[:skipped], "nodes", separator), (skipped, ""))[0]
    return Sheet(_rows(text, separator, skipped), separator=separator)


def _headers(lines: list[str], kind: str, separators: str) -> Iterator[tuple[int, str]]:
    for position, line in enumerate(lines):
        for separator in sorted(separators, key=line.count, reverse=True):
            if separator in line and table_kind(line.split(separator)) == kind:
                yield position, separator


def _rows(text: str, separator: str, skipped: int) -> Iterator[Row]:
    """Titles are skipped unread, since they need not follow the rules for quotation marks."""
    reader = csv.reader(
        _lines(text, separator, skipped), delimiter=separator, skipinitialspace=True, strict=True
    )
    number = skipped + 1
    try:
        for cells in reader:
            # A pair of stray quotation marks joins rows into one cell, and would lose an arc.
            wrapped = reader.line_num + skipped > number
            if wrapped and any(
                "\n" in cell and cell.count(separator) >= max(2, len(cells) - 1) for cell in cells
            ):
                raise csv.Error
            yield number, cells
            number = reader.line_num + skipped + 1
    except csv.Error as error:
        cause = "a cell is far too long, or " if "limit" in str(error) else ""
        raise InputError(
            f'Row {number}: {cause}a quotation mark (") is not closed at the end of its cell.'
        ) from None


def _lines(text: str, separator: str, skipped: int) -> Iterator[str]:
    padding = re.compile(f'" +(?=[{separator}\n]|$)')
    for number, line in enumerate(islice(StringIO(text), skipped, None), skipped + 1):
        if line.count(separator) > _LONGEST_HEADER:
            raise InputError(f"Row {number}: there are more columns than the limit of {limits.COLUMNS}.")
        # Spaces after a closing quotation mark are harmless, but the strict reader refuses them.
        yield padding.sub('"', line) if '" ' in line and '""' not in line else line
