"""The tables that a lecturer takes away: the links, the marks and the commonest mistakes."""

from collections.abc import Mapping, Sequence

from ..exact import spell
from ..formats.spreadsheets.cells import csv_text, escape_name
from ..messages import quote
from .exercises import Exercise
from .marking import Gradebook, Mark, Mistake
from .working import TOPIC_NAMES

WARNING = (
    "A static page cannot stop a student from solving elsewhere or from starting again, so a receipt shows "
    "one run and proves nothing more. Use these marks for practice, not for an examination."
)
MARK_HEADINGS = ("student", "status", "percent", "score", "out of", "wrong answers", "hints", "note")
MISTAKE_HEADINGS = ("question", "mistake", "students", "times")


def links_csv(exercises: Mapping[str, Exercise], address: str) -> str:
    rows = ([escape_name(name), escape_name(address + exercise.link)] for name, exercise in exercises.items())
    return csv_text([["student", "link"], *rows])


def mark_row(mark: Mark) -> list[str]:
    """Return a student's row of marks. With nothing to mark, the numbers are blank so as not to read as 0."""
    values = (mark.percent, mark.score, mark.out_of, mark.wrong, mark.hints)
    return [mark.student, mark.status, *("" if mark.turns is None else spell(v) for v in values), mark.note]


def mistake_row(mistake: Mistake) -> list[object]:
    return [TOPIC_NAMES[mistake.topic], mistake.slip.value, mistake.students, mistake.times]


def gradebook_csv(gradebook: Gradebook) -> str:
    return csv_text([MARK_HEADINGS, *(map(escape_name, mark_row(mark)) for mark in gradebook.marks)])


def stray_notes(gradebook: Gradebook) -> Sequence[str]:
    """Return a sentence for each receipt that belongs to no student on the roster."""
    return [
        f"The receipt {quote(receipt.label or receipt.ticket)} is for nobody on this roster. "
        + (receipt.damage or "Check the seed, and the spelling of the names.")
        for receipt in gradebook.strays
    ]
