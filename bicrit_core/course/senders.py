"""Which student a label or a file's name points to, beyond reasonable doubt.

A receipt's ticket counts for more.

Students are given by their positions in the roster. None stands for no match, or for several.
"""

import re
from collections import defaultdict
from collections.abc import Iterable

from .names import words_of
from .roster import Roster

#: An extension, which is no part of a name.
_EXTENSION = re.compile(r"\.\w{1,5}$")
#: An identifier with fewer characters could stand in a file's name by chance.
_SHORTEST_IDENTIFIER = 4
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
                if len(identifier) >= _SHORTEST_IDENTIFIER:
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
        """Return the student whose identifier, or else whose name, is in a path. A longer name is preferred.

        A name of one word must be a whole part of the path, because Mark and Will are words too.
        """
        path = _EXTENSION.sub("", path)
        words = words_of(path)
        for index, shortest in ((self._by_identifier, 1), (self._by_name, 2)):
            for length in range(min(self._most_words, len(words)), shortest - 1, -1):
                runs = (words[start : start + length] for start in range(len(words) - length + 1))
                if found := _look_up(index, runs):
                    return _only(found)
        return _only(_look_up(self._by_name, map(words_of, path.split("/"))))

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
