"""A student's mark, and a class's commonest mistakes."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from .attempts import Turn, Work
from .questions import Topic
from .slips import Slip, diagnose

Status = Literal["complete", "unfinished", "missing", "damaged", "another student's", "another exercise"]


@dataclass(frozen=True)
class Mark:
    student: str
    status: Status
    note: str = ""
    #: The replayed work, if there is a receipt that can be marked.
    turns: tuple[Turn, ...] | None = None
    #: The number of questions that were asked, plus those that the worked key would ask from there on.
    out_of: int = 0

    @property
    def score(self) -> Fraction:
        return sum((turn.credit for turn in self.turns or ()), Fraction(0))

    @property
    def percent(self) -> int:
        """The score as a percentage, rounded down so that only faultless work gets 100."""
        return 100 * self.score // (self.out_of or 1)

    @property
    def wrong(self) -> int:
        return sum(len(turn.wrong) for turn in self.turns or ())

    @property
    def hints(self) -> int:
        return sum(turn.hints for turn in self.turns or ())


class Mistake(NamedTuple):
    topic: Topic
    slip: Slip
    students: int
    times: int


def mark_work(student: str, work: Work) -> Mark:
    """Mark one student's work, out of the questions asked so far and those that the key would still ask.

    A student whose pivots come back to an earlier STS is asked its questions again. Only the first turn at
    each question counts.
    """
    firsts: dict[object, Turn] = {}
    for turn in work.turns:
        firsts.setdefault(turn.question, turn)
    asked = {*firsts, *work.position.worked()}
    status: Status = "unfinished" if work.position.question else "complete"
    return Mark(student, status, turns=tuple(firsts.values()), out_of=len(asked))


def common_mistakes(marks: Iterable[Mark]) -> list[Mistake]:
    """The students' mistakes, sorted by how many students made each and then by how often, most first."""
    makers: defaultdict[tuple[Topic, Slip], list[str]] = defaultdict(list)
    for mark in marks:
        for turn in mark.turns or ():
            for answer in turn.wrong:
                makers[turn.question.topic, diagnose(turn.question, answer).slip].append(mark.student)
    found = [Mistake(*key, len(set(names)), len(names)) for key, names in makers.items()]
    return sorted(found, key=lambda mistake: (-mistake.students, -mistake.times))
