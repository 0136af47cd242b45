"""A student's work, which is stored only as the list of all attempts and is rebuilt by replaying them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from ..errors import InputError
from ..exact import simplest
from .position import Position
from .questions import Answer, Question
from .slips import fits

#: An answer, or None where a hint was taken.
Attempt = Answer | None
#: How many hints a question has. The first states the rule, the second gives the numbers to put into it, and
#: the third gives the answer.
HINTS_PER_QUESTION = 3
MOST_ATTEMPTS = 5000
_NUMBER = "-?[0-9]{1,200}(/[1-9][0-9]{0,199})?"
_ATTEMPT = re.compile(rf"h|e|{_NUMBER}(,{_NUMBER})*")


def write_attempts(attempts: Sequence[Attempt]) -> str:
    """Return the text that links and receipts hold: `h` is a hint, and `e` an empty set.

    >>> write_attempts([(3, -4), None, (Fraction(11, 12),), ()])
    '3,-4 h 11/12 e'
    """
    return " ".join("h" if attempt is None else ",".join(map(str, attempt)) or "e" for attempt in attempts)


def read_attempts(text: str) -> tuple[Attempt, ...]:
    words = text.split()
    if len(words) > MOST_ATTEMPTS or not all(map(_ATTEMPT.fullmatch, words)):
        raise InputError("The record of the answers is damaged.")
    special: dict[str, Attempt] = {"h": None, "e": ()}
    return tuple(
        special[word] if word in special else tuple(simplest(Fraction(part)) for part in word.split(","))
        for word in words
    )


@dataclass(frozen=True)
class Turn:
    """What was tried at one question."""

    question: Question
    wrong: tuple[Answer, ...] = ()
    hints: int = 0
    #: The answer that was accepted, once there is one.
    right: Answer | None = None

    @property
    def credit(self) -> Fraction:
        """1 for an answer that is right at once, 1/2 after one wrong answer or one hint, and otherwise 0."""
        return Fraction(0 if self.right is None else max(0, 2 - len(self.wrong) - self.hints), 2)


@dataclass(frozen=True)
class Work:
    position: Position
    #: A `Turn` for each answered question, followed by one for the current question if it has been attempted.
    turns: tuple[Turn, ...] = ()

    @property
    def present(self) -> Turn | None:
        return self.turns[-1] if self.turns and self.turns[-1].right is None else None

    def after(self, attempt: Attempt) -> "Work":
        question = self.position.question
        if question is None or (attempt is not None and not fits(question, attempt)):
            raise InputError("The recorded answers do not fit the questions of this exercise.")
        done, turn = (self.turns[:-1], self.present) if self.present else (self.turns, Turn(question))
        if attempt is None:
            return Work(self.position, (*done, replace(turn, hints=min(HINTS_PER_QUESTION, turn.hints + 1))))
        if attempt in question.accepted:
            return Work(self.position.after(attempt), (*done, replace(turn, right=attempt)))
        return Work(self.position, (*done, replace(turn, wrong=(*turn.wrong, attempt))))


def replay(start: Position, attempts: Sequence[Attempt]) -> Work:
    work = Work(start)
    for attempt in attempts:
        work = work.after(attempt)
    return work
