"""The list of students: one on each line."""

import re
from collections.abc import Sequence

from ..errors import InputError
from ..formats.spreadsheets.cells import clean
from ..formats.values.text import check_name, quote

MOST_STUDENTS = 2000
_WORD = re.compile(r"[^\W_]+")


def read_roster(text: str) -> tuple[str, ...]:
    """Each line that is not blank is a student, whatever it holds. Spacing makes no difference."""
    lines: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not (name := check_name(clean(line), f"Line {number} of the roster")):
            continue
        if name in lines:
            raise InputError(
                f"Lines {lines[name]} and {number} of the roster both say {quote(name)}. "
                "Tell the two apart, for example by their student numbers."
            )
        lines[name] = number
    if not lines:
        raise InputError("The roster is empty. Give one student on each line.")
    if len(lines) > MOST_STUDENTS:
        raise InputError(f"The roster has {len(lines):,} students. Split it into parts of {MOST_STUDENTS:,}.")
    return tuple(lines)


class NameFinder:
    """Finds students' names in other text, such as a file's name, whatever the case and punctuation."""

    def __init__(self, roster: Sequence[str]) -> None:
        self._keys = {name: _words(name) for name in roster}

    def named_in(self, text: str) -> list[str]:
        """Return those whom a text names. A name that is only part of a longer one there is left out."""
        words = _words(text)
        found = {name: key for name, key in self._keys.items() if key.strip() and key in words}
        return [
            name
            for name, key in found.items()
            if not any(key in other and key != other for other in found.values())
        ]


def _words(text: str) -> str:
    return " ".join(["", *_WORD.findall(clean(text).casefold()), ""])
