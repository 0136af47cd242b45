"""Marks, from replaying each receipt's attempts against the exercise that its student was set."""

import re
from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

from ..errors import InputError
from .attempts import Turn, Work, replay
from .exercises import Exercise, Homework
from .questions import Topic
from .receipts import Receipt, find_receipts
from .roster import NameFinder
from .slips import Slip, diagnose

Status = Literal["complete", "unfinished", "missing", "damaged", "another student's", "another exercise"]
#: An extension, and the number that a browser gives a second download. Neither is part of a name.
_FILE_ENDING = re.compile(r"( ?\([0-9]+\))?\.\w+$")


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


@dataclass(frozen=True)
class Gradebook:
    #: In the order of the roster.
    marks: tuple[Mark, ...]
    #: The receipts that neither belong to a student of the roster nor name one.
    strays: tuple[Receipt, ...]

    @property
    def mistakes(self) -> list[Mistake]:
        """The students' mistakes, sorted by how many students made each and then by how often, most first."""
        makers: defaultdict[tuple[Topic, Slip], list[str]] = defaultdict(list)
        for mark in self.marks:
            for turn in mark.turns or ():
                for answer in turn.wrong:
                    makers[turn.question.topic, diagnose(turn.question, answer).slip].append(mark.student)
        found = [Mistake(*key, len(set(names)), len(names)) for key, names in makers.items()]
        return sorted(found, key=lambda mistake: (-mistake.students, -mistake.times))


def mark_class(
    homework: Homework, roster: Sequence[str], texts: Iterable[tuple[str, str]]
) -> Generator[None, None, Gradebook]:
    """Mark the receipts in `texts`, which are (file name, text) pairs. Pasted text has the name "".

    A receipt is credited to the student whose name is on the same line. Failing that, it goes to the student
    whose name is in the file's name, and failing that, to the student whose exercise it answers.
    """
    owners, finder = {homework.ticket(student): student for student in roster}, NameFinder(roster)
    handed: defaultdict[str, list[Receipt]] = defaultdict(list)
    strays = []
    for file, text in texts:
        receipts, in_file = list(find_receipts(text)), finder.named_in(_FILE_ENDING.sub("", file))
        if not receipts and len(in_file) == 1:
            receipts = [Receipt("", "", damage="The file holds no receipt.")]
        for receipt in receipts:
            # The name of a file of many receipts says nothing about any one of them.
            named = finder.labelled_by(receipt.label) or (in_file if len(receipts) == 1 else [])
            owner = owners.get(receipt.ticket)
            if student := named[0] if len(named) == 1 else owner:
                handed[student].append(receipt)
            else:
                strays.append(receipt._replace(label=receipt.label or file))
            yield None
    marks = []
    for student in roster:
        marks.append(_mark_student(homework, student, handed[student], owners))
        yield None
    return Gradebook(tuple(_note_twins(marks)), tuple(strays))


def _mark_student(homework: Homework, student: str, receipts: list[Receipt], owners: dict[str, str]) -> Mark:
    if not receipts:
        return Mark(student, "missing")
    exercise = homework.exercise(student)
    marks = [_mark_receipt(student, exercise, receipt, owners) for receipt in receipts]
    chosen = next((mark for mark in reversed(marks) if mark.turns is not None), marks[-1])
    if len(marks) == 1:
        return chosen
    listed = ", ".join(mark.status if mark.turns is None else f"{mark.percent}%" for mark in marks)
    note = f"{len(marks)} receipts ({listed}); the last that can be marked counts."
    return replace(chosen, note=f"{chosen.note} {note}".strip())


def _mark_receipt(student: str, exercise: Exercise, receipt: Receipt, owners: dict[str, str]) -> Mark:
    if receipt.damage:
        return Mark(student, "damaged", receipt.damage)
    if receipt.ticket != exercise.ticket and receipt.ticket in owners:
        return Mark(
            student, "another student's", f"The receipt is from the exercise of {owners[receipt.ticket]}."
        )
    if receipt.ticket != exercise.ticket:
        return Mark(student, "another exercise", "It was set with another seed, or for another name.")
    if receipt.stamp != exercise.stamp:
        return Mark(student, "another exercise", "It was set with another aim, level, size or network.")
    try:
        work = replay(exercise.first_position(), receipt.attempts)
    except InputError as error:
        return Mark(student, "damaged", str(error))
    return mark_work(student, work)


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


def _note_twins(marks: list[Mark]) -> list[Mark]:
    """Add a note to students who made exactly the same attempts, at least three of them wrong.

    That can happen only if the class shares one network, and it suggests that one copied from another.
    """
    alike = Counter(mark.turns for mark in marks if mark.wrong >= 3)
    note = "Every attempt, wrong ones included, is the same as another student's."
    return [
        replace(mark, note=f"{mark.note} {note}".strip()) if alike[mark.turns] > 1 else mark for mark in marks
    ]
