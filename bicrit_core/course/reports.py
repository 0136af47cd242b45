"""The tables that a lecturer takes away: the links, the marks, the commonest mistakes and the ledger."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ..exact import Number, spell
from ..formats.spreadsheets.cells import csv_text, escape_name
from ..messages import quote
from .exercises import Exercise
from .marking import Gradebook
from .marks import Mark, Mistake
from .roster import Roster
from .working import TOPIC_NAMES

WARNING = (
    "A static page cannot stop a student from solving elsewhere or from starting again, so a receipt shows "
    "one run and proves nothing more. Use these marks for practice, not for an examination."
)
MARK_HEADINGS = ("student", "status", "percent", "score", "out of", "wrong answers", "hints", "note")
MISTAKE_HEADINGS = ("question", "mistake", "students", "times")
LEDGER_HEADINGS = ("source", "student", "outcome", "reason")
Cell = str | Number
Table = list[Sequence[Cell]]
#: Digits that a spreadsheet changes when it opens CSV: it drops a leading zero, and rounds a long number.
_FRAGILE = re.compile("0[0-9]+|[0-9]{12,}")


def links_table(roster: Roster, exercises: Iterable[Exercise], address: str) -> Table:
    rows = (
        [label, address + exercise.link] for label, exercise in zip(roster.labels, exercises, strict=True)
    )
    return _after_own_columns(roster, ("student", "link"), rows)


def marks_table(gradebook: Gradebook) -> Table:
    return _after_own_columns(gradebook.roster, MARK_HEADINGS, map(mark_row, gradebook.marks))


def ledger_table(gradebook: Gradebook) -> Table:
    return [LEDGER_HEADINGS, *gradebook.ledger]


def _after_own_columns(roster: Roster, headings: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Table:
    """Put the lecturer's columns before ours.

    One of ours whose heading she has used gets "Bicrit" before it.
    """
    taken = {heading.casefold() for heading in roster.headings}
    ours = [f"Bicrit {heading}" if heading in taken else heading for heading in headings]
    return [
        [*roster.headings, *ours],
        *([*student.cells, *row] for student, row in zip(roster.students, rows, strict=True)),
    ]


def as_csv(table: Table) -> str:
    return csv_text(map(_csv_cell, row) for row in table)


def _csv_cell(cell: Cell) -> str:
    """A lone hyphen, which Moodle writes for no grade, is no formula, so it is left as it is."""
    if not isinstance(cell, str):
        return spell(cell)
    return cell if cell == "-" else escape_name(cell)


def csv_warning(roster: Roster) -> str:
    """Return a sentence if a spreadsheet would change a cell of the roster on opening CSV, or else ""."""
    cells = (cell for student in roster.students for cell in (student.name, *student.cells))
    if (fragile := next(filter(_FRAGILE.fullmatch, cells), None)) is None:
        return ""
    return f"Import CSV as it is. A spreadsheet would change its {quote(fragile)}, so give that the workbook."


def mark_row(mark: Mark) -> list[Cell]:
    """Return a student's row of marks. With nothing to mark, the numbers are blank so as not to read as 0."""
    values = (mark.percent, mark.score, mark.out_of, mark.wrong, mark.hints)
    return [mark.student, mark.status, *("" if mark.turns is None else value for value in values), mark.note]


def mistake_row(mistake: Mistake) -> list[object]:
    return [TOPIC_NAMES[mistake.topic], mistake.slip.value, mistake.students, mistake.times]


def ledger_summary(gradebook: Gradebook) -> str:
    counts = Counter(entry.outcome for entry in gradebook.ledger)
    parts = (f"{counts[outcome]:,} {outcome}" for outcome in ("counted", "superseded", "unreadable"))
    return f"Of {len(gradebook.ledger):,} handed in: {', '.join(parts)}."


def unreadable_notes(gradebook: Gradebook, strays_only: bool = False) -> list[str]:
    """Return a sentence for each thing that was not marked, or just for those that belong to no student."""
    entries = (e for e in gradebook.ledger if e.outcome == "unreadable" and not (strays_only and e.student))
    return [
        f"{entry.source}{f' ({entry.student})' if entry.student else ''}: {entry.reason}" for entry in entries
    ]
