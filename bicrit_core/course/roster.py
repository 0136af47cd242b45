"""The list of students: one on each line."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ..errors import InputError
from ..formats.spreadsheets.cells import clean
from ..formats.values.text import check_name
from ..messages import quote

MOST_STUDENTS = 2000
_WORD = re.compile(r"[^\W_]+")
#: A first line that has only these words is a heading, and not a student.
_HEADING_WORDS = frozenset({
    "name", "names", "student", "students", "id", "no", "number", "email", "e", "mail", "address", "first",
    "last", "full", "surname",
})  # fmt: skip


def read_roster(text: str) -> tuple[str, ...]:
    """Each line that is not blank is a student. Spacing makes no difference."""
    lines: dict[str, int] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not (name := check_name(clean(line), f"Line {number} of the roster")):
            continue
        if not lines and (words := set(_words(name).split())) and words <= _HEADING_WORDS:
            raise InputError(f"Line {number} of the roster, {quote(name)}, looks like a heading. Remove it.")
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
        self._by_words: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
        for name, key in self._keys.items():
            self._by_words[tuple(sorted(key.split()))].append(name)

    def labelled_by(self, label: str) -> list[str]:
        """Return the students whose name, in any order of its words, is the whole label or a field of it.

        A name inside a sentence does not count, because Mark and Will are words too.
        """
        for parts in ([label], re.split("[;:\t]", label), re.split("[;:\t,]", label)):
            keys = [tuple(sorted(_words(part).split())) for part in parts]
            if found := [name for key in keys if key for name in self._by_words.get(key, ())]:
                return found
        return []

    def named_in(self, text: str) -> list[str]:
        """Return the students named in a text, except any whose name is part of a longer one there."""
        words = _words(text)
        found = {name: key for name, key in self._keys.items() if key.strip() and key in words}
        return [
            name
            for name, key in found.items()
            if not any(key in other and key != other for other in found.values())
        ]


def _words(text: str) -> str:
    """Return a text's words in lower case, each between spaces, so that `in` finds whole words."""
    return " ".join(["", *_WORD.findall(clean(text).casefold()), ""])
