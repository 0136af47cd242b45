"""Marks a class. Everything that was handed in comes out as counted, superseded or unreadable.

A receipt belongs to the student whose ticket it holds. No mark depends on the order of the receipts, or on
how often one was handed in.
"""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import islice
from typing import Literal, NamedTuple

from ..errors import InputError
from ..messages import printable
from .attempts import Attempt, replay, write_attempts
from .exercises import Homework
from .inbox import File, Text, texts_of
from .marks import Mark, Mistake, Status, common_mistakes, mark_work
from .names import with_accents, without_accents
from .receipts import Receipt, find_receipts
from .roster import Roster
from .senders import SenderFinder

Outcome = Literal["counted", "superseded", "unreadable"]
#: If nothing of a student's can be marked, the status is the first of these that applies.
_UNMARKED: tuple[Status, ...] = ("another exercise", "damaged", "another student's", "missing")
#: At most this many other spellings are tried for the students' names.
_MOST_SPELLINGS = 200_000


class Entry(NamedTuple):
    """What became of one receipt or link, or of a file that holds none."""

    source: str
    #: Whose it is, or "" if that is not known.
    student: str
    outcome: Outcome
    reason: str


@dataclass(frozen=True)
class Gradebook:
    roster: Roster
    #: In the order of the roster.
    marks: tuple[Mark, ...]
    #: In the order in which things were handed in.
    ledger: tuple[Entry, ...]

    @property
    def mistakes(self) -> list[Mistake]:
        return common_mistakes(self.marks)


class _Handed(NamedTuple):
    """A receipt with its place among all, where it was found, and who its label or its file says sent it."""

    position: int
    source: str
    receipt: Receipt
    sender: int | None


def mark_class(homework: Homework, roster: Roster, files: Iterable[File]) -> Generator[None, None, Gradebook]:
    """Mark what is in `files`, in any order."""
    finder, handed = SenderFinder(roster), list[_Handed]()
    for file in files:
        for text in texts_of(*file):
            for source, receipt, sender in _found_in(text, finder):
                handed.append(_Handed(len(handed), source, receipt, sender))
                yield None
    owners = yield from _owners(homework, roster, handed)
    by_student: defaultdict[int | None, list[_Handed]] = defaultdict(list)
    borrowed: defaultdict[int, set[int]] = defaultdict(set)
    for item in handed:
        owner, sender = owners.get(item.receipt.ticket), item.sender
        by_student[sender if owner is None else owner].append(item)
        is_work = bool(item.receipt.attempts)
        if is_work and owner is not None and sender is not None and not finder.may_be_confused(owner, sender):
            borrowed[sender].add(owner)
    ledger = {
        item.position: Entry(item.source, "", "unreadable", _stray(item.receipt)) for item in by_student[None]
    }
    marks = []
    for student, label in enumerate(roster.labels):
        own = [
            (item, _replayed(homework, label, item.receipt, item.receipt.ticket in owners))
            for item in by_student[student]
        ]
        mark, entries = _choose(label, own)
        marks.append(_with_borrowed(mark, [roster.labels[owner] for owner in sorted(borrowed[student])]))
        ledger |= entries
        yield None
    return Gradebook(
        roster, tuple(_note_twins(marks)), tuple(ledger[position] for position in sorted(ledger))
    )


def _found_in(text: Text, finder: SenderFinder) -> Iterator[tuple[str, Receipt, int | None]]:
    receipts, source = list(find_receipts(text.text)), printable(text.source) or "Pasted text"
    seen = {(receipt.ticket, receipt.attempts) for receipt in receipts if not receipt.damage}
    for receipt in find_receipts(text.undecoded):
        if not receipt.damage and (receipt.ticket, receipt.attempts) not in seen:
            seen.add((receipt.ticket, receipt.attempts))
            receipts.append(receipt._replace(label=""))
    # The name of a file with the work of many says nothing about any one of them.
    in_file = finder.of_file(text.naming) if len({receipt.ticket for receipt in receipts}) <= 1 else None
    if not receipts:
        yield source, Receipt("", "", damage=text.fault or "It holds no receipt.", kind="file"), in_file
    for number, receipt in enumerate(receipts, 1):
        # The lines of a decoded text are not those of its file, so there the receipts are counted instead.
        within = f"receipt {number}" if text.undecoded else f"line {receipt.line}"
        place = f"{source}, {within}" if len(receipts) > 1 or not text.source else source
        labelled = finder.of_label(receipt.label)
        yield place, receipt, in_file if labelled is None else labelled


def _owners(
    homework: Homework, roster: Roster, handed: Sequence[_Handed]
) -> Generator[None, None, dict[str, int]]:
    """Return the position in the roster of the student whom each ticket was made for.

    A class list that is typed or exported again may gain or lose accents, which changes the tickets. So while
    some receipt has an unknown ticket, other spellings are tried, first for the students who have no receipt.
    """
    owners = {homework.ticket(student.key): position for position, student in enumerate(roster.students)}
    tickets = {item.receipt.ticket for item in handed if not item.receipt.damage}
    found, unknown = {owners[ticket] for ticket in tickets & owners.keys()}, tickets - owners.keys()
    students = sorted(range(len(roster.students)), key=found.__contains__)
    for count, (position, key) in enumerate(islice(_other_spellings(roster, students), _MOST_SPELLINGS)):
        if not unknown:
            break
        if (ticket := homework.ticket(key)) in unknown:
            owners[ticket] = position
            unknown.remove(ticket)
        if count % 500 == 0:
            yield None
    return owners


def _other_spellings(roster: Roster, students: Sequence[int]) -> Iterator[tuple[int, str]]:
    """Yield the students' keys without accents, then with one more, and then with two more in the name."""
    for position in students:
        yield position, without_accents(roster.students[position].key)
    for count in (1, 2):
        for position in students:
            key, name, _, _ = roster.students[position]
            varied = name if name in key else key
            yield from ((position, key.replace(varied, other, 1)) for other in with_accents(varied, count))


def _stray(receipt: Receipt) -> str:
    return receipt.damage or (
        f"The {receipt.kind} is for nobody on this roster. Open the class file, or else check the seed, and "
        "that the class list is the very one that the homework was set with."
    )


def _replayed(homework: Homework, student: str, receipt: Receipt, is_own: bool) -> Mark:
    if receipt.damage:
        return Mark(student, "damaged", receipt.damage)
    if not is_own:
        return Mark(student, "another exercise", "It was set with another seed, or for another name.")
    # Released exercises on a lecturer's network have the default start, whatever STS she had on screen.
    candidates = (homework, replace(homework, start="")) if homework.start else (homework,)
    try:
        exercises = (candidate.exercise_for(receipt.ticket) for candidate in candidates)
        exercise = next((exercise for exercise in exercises if exercise.stamp == receipt.stamp), None)
    except InputError:
        exercise = None
    if exercise is None:
        return Mark(student, "another exercise", "It was set with another aim, level, size or network.")
    if receipt.kind == "link" and not receipt.attempts:
        return Mark(student, "missing", "The link is the one that was handed out, with no answers in it.")
    try:
        return mark_work(student, replay(exercise.first_position(), receipt.attempts))
    except InputError as error:
        return Mark(student, "damaged", str(error))


def _choose(student: str, own: Sequence[tuple[_Handed, Mark]]) -> tuple[Mark, dict[int, Entry]]:
    """Return a student's mark, and the entry for each thing of theirs, by its position.

    A receipt that another continues is superseded. If the student began again, the best of the runs counts.
    """
    markable = {item.receipt.attempts: mark for item, mark in own if mark.turns is not None}
    runs = [run for run in markable if not any(_continues(other, run) for other in markable)]
    runs.sort(
        key=lambda run: (
            Fraction(markable[run].score, markable[run].out_of),
            markable[run].status == "complete",
            write_attempts(run),
        )
    )
    entries, counted = {}, None
    for item, mark in own:
        attempts = item.receipt.attempts
        outcome: Outcome = "superseded"
        if mark.turns is None and not (runs and mark.status == "missing"):
            outcome, reason = "unreadable", mark.note
        elif mark.turns is None or attempts not in runs:
            reason = "Another receipt continues it."
        elif attempts != runs[-1]:
            reason = f"It has {mark.percent}%, and another run of this student's has as much or more."
        elif counted:
            reason = f"It is the same as {counted.source}."
        else:
            outcome, reason, counted = "counted", f"It is {mark.status}, with {mark.percent}%.", item
        entries[item.position] = Entry(item.source, student, outcome, reason)
    if not runs:
        marks = [mark for _, mark in own] or [Mark(student, "missing")]
        return min(marks, key=lambda mark: (_UNMARKED.index(mark.status), mark.note)), entries
    percents = ", ".join(f"{markable[run].percent}%" for run in reversed(runs))
    note = f"The student began {len(runs)} times ({percents}); the best counts." if len(runs) > 1 else ""
    # A receipt that was cut off may hold later work than the one that is counted.
    if markable[runs[-1]].status == "unfinished" and any(
        mark.status == "damaged" and item.receipt.kind != "file" for item, mark in own
    ):
        note = f"{note} Another receipt of this student's is damaged, and may hold more.".strip()
    return replace(markable[runs[-1]], note=note), entries


def _continues(longer: tuple[Attempt, ...], attempts: tuple[Attempt, ...]) -> bool:
    return len(longer) > len(attempts) and longer[: len(attempts)] == attempts


def _with_borrowed(mark: Mark, owners: list[str]) -> Mark:
    """Note that a receipt under this student's name was made for another student, for whom it has counted."""
    if not owners:
        return mark
    note = f"{mark.note} A receipt under this name is from the exercise of {' and of '.join(owners)}.".strip()
    return replace(mark, status="another student's" if mark.status == "missing" else mark.status, note=note)


def _note_twins(marks: list[Mark]) -> list[Mark]:
    """Add a note to students who made exactly the same attempts, at least three of them wrong.

    That can happen only if the class shares one network, and it suggests that one copied from another.
    """
    alike = Counter(mark.turns for mark in marks if mark.wrong >= 3)
    note = "Every attempt, wrong ones included, is the same as another student's."
    return [
        replace(mark, note=f"{mark.note} {note}".strip()) if alike[mark.turns] > 1 else mark for mark in marks
    ]
