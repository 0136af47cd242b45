"""A column that says which arcs may be used both ways."""

import re

from .headers import ONE_WAY, TWO_WAY, asks_two_way, words
from .table import Table, is_numeric

YES = frozenset({"yes", "y", "true", "t", "1", "1.0", "x", "ja", "oui", "si", "sim", "✓"})
NO = frozenset({"no", "n", "false", "f", "0", "0.0", "nein", "non", ""})
_DIRECTION = re.compile(r"dir|directions?|ways?")


def is_two_way(heading: str, cell: str) -> bool | None:
    """Return True if a cell marks its arc as two-way, False if as one-way, and None if it is unclear.

    The cell may say so in words, or answer yes or no to a heading such as `oneway`.
    """
    word, asked = _spelling(cell), asks_two_way(heading)
    if asked is not None and word in YES | NO:
        return asked == (word in YES)
    if TWO_WAY.fullmatch(word):
        return True
    return False if not word or ONE_WAY.fullmatch(word) else None


def holds_directions(table: Table, column: int) -> bool:
    """Whether a column of a table of arcs says which arcs are one-way and which are two-way."""
    heading = table.headings[column]
    if asks_two_way(heading) is None and is_numeric(first := table.rows[0][1][column]) and "way" not in first:
        return False
    said = set(map(_spelling, table.distinct(column))) - {""}
    if not said:
        return False
    if asks_two_way(heading) is not None:
        # A column `One way` that holds numbers other than 0, 1 and −1 is a fare or a distance.
        return said <= YES | NO | {"-1"} or not table.has_numbers(column)
    # Under another heading, `both` may be about something else, such as road and rail.
    telling = (
        said if _DIRECTION.fullmatch(words(heading)) or any(map(ONE_WAY.fullmatch, said)) else said - {"both"}
    )
    return any(map(TWO_WAY.fullmatch, telling)) or all(map(ONE_WAY.fullmatch, said))


def _spelling(cell: str) -> str:
    return re.sub(r"(?<=\w)[-_ ](?=\w)", "", cell[:100].strip().casefold())
