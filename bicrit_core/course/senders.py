"""Which student a label or a file's name points to, beyond reasonable doubt.

That only says who sent a receipt. Its ticket alone decides whose work it is.

Students are given by their positions in the roster. None stands for no match, or for several.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from .names import words_of
from .roster import Roster

#: An extension, which is no part of a name.
_EXTENSION = re.compile(r"\.\w{1,5}$")
#: An identifier that is this short, or looks like a year, could stand in a file's name by chance.
_BY_CHANCE = re.compile(".{0,3}|20[0-9][0-9]")
#: The students who have each name or identifier, which is given as its words, sorted.
_Index = defaultdict[tuple[str, ...], set[int]]


class SenderFinder:
    def __init__(self, roster: Roster) -> None:
        self._names = [words_of(student.name) for student in roster.students]
        self._by_name: _Index = defaultdict(set)
        self._by_identifier: _Index = defaultdict(set)
        for position, student in enumerate(roster.students):
            self._by_name[tuple(sorted(self._names[position]))].add(position)
            for identifier in student.identifiers:
                if not _BY_CHANCE.fullmatch(identifier):
                    self._by_identifier[tuple(sorted(words_of(identifier)))].add(position)
        self._most_words = max(map(len, (*self._by_name, *self._by_identifier)))

    def of_label(self, label: str) -> int | None:
        """Return the student whose identifier or name is the whole label, or a field of it.

        A name inside a sentence does not count.
        """
        for fields in ([label], re.split("[;:\t]", label), re.split("[;:\t,<>]", label)):
            for index in (self._by_identifier, self._by_name):
                if found := _look_up(index, map(words_of, fields)):
                    return _only(found)
        return None

    def of_file(self, path: str) -> int | None:
        """Return the student whose identifier or name is in a path, unless those point to different students.

        A name counts only if no other word stands beside it, as "Bo Ek" does not in "Mary Bo Ek".
        """
        parts = [words_of(part) for part in _EXTENSION.sub("", path).split("/")]
        identified = _look_up(self._by_identifier, (run for run, _ in self._runs(parts)))
        names = [run for run, alone in self._runs(parts) if alone and _look_up(self._by_name, [run])]
        longest = max(map(len, names), default=0)
        named = _look_up(self._by_name, (run for run in names if len(run) == longest))
        return _only(identified & named if identified and named else identified | named)

    def _runs(self, parts: list[tuple[str, ...]]) -> Iterator[tuple[tuple[str, ...], bool]]:
        """Yield each run of words within a part of a path, and whether nothing but numbers is next to it."""
        for words in parts:
            for start, length in product(range(len(words)), range(1, self._most_words + 1)):
                beside = (*words[max(start - 1, 0) : start], *words[start + length : start + length + 1])
                yield words[start : start + length], all(map(str.isdigit, beside))

    def may_be_confused(self, first: int, second: int) -> bool:
        """Whether one student's name is part of the other's, or both are one full name with different
        numbers.
        """
        a, b = set(self._names[first]), set(self._names[second])
        return a <= b or b <= a or (len(a & b) > 1 and all(word.isdigit() for word in a ^ b))


def _look_up(index: _Index, phrases: Iterable[tuple[str, ...]]) -> set[int]:
    return {student for words in phrases if words for student in index.get(tuple(sorted(words)), ())}


def _only(found: set[int]) -> int | None:
    return min(found) if len(found) == 1 else None
