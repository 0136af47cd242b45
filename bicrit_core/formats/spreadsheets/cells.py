"""Names in a table's cells, escaped so that a spreadsheet keeps them as text and they read back intact."""

import json
import re
import unicodedata
from collections.abc import Iterable

from ... import limits

_FORMULA = re.compile(r"'*[=+\-@＝＋－＠]")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_NEEDS_QUOTES = re.compile(r'[",;\t\n\r|]')


def clean(cell: str) -> str:
    """Remove the differences that nobody can see: spacing, and the two ways of storing an accent."""
    # Unicode normalisation takes quadratic time on a long run of accents, and such a cell is too long for a
    # name anyway.
    if not cell.isascii() and len(cell) <= 2 * limits.NAME_LENGTH:
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE))
    return " ".join(cell.split())


def escape_name(name: str) -> str:
    """Put an apostrophe before a name that would run as a formula.

    A name that would not survive reading, such as one with doubled spaces, is written as an apostrophe
    followed by a JSON string.

    >>> escape_name("=1+1"), escape_name("'s-Hertogenbosch")
    ("'=1+1", "'s-Hertogenbosch")
    """
    if name != clean(name) or not name.isprintable() or name.startswith(("'\"", "# ", "```")):
        return "'" + json.dumps(name).replace(" ", r"\u0020")
    return "'" + name if _FORMULA.match(name) else name


def unescape_name(cell: str) -> str:
    """Return the name in a cell: the inverse of `escape_name`."""
    cell = clean(cell)
    if cell.startswith("'\""):
        try:
            return str(json.loads(cell[1:]))
        except ValueError:
            return cell
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def csv_text(rows: Iterable[Iterable[str]]) -> str:
    """Join cells, quoting every separator that some spreadsheet splits on, and not just the comma."""
    return "".join(",".join(map(_quoted, row)) + "\n" for row in rows)


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
