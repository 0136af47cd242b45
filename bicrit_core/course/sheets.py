"""A student's printed sheet, which takes one page. The page adds pictures to it."""

from collections.abc import Iterable
from html import escape

from .exercises import Exercise
from .potentials import Notation
from .printing import data_tables, document, table

#: A sheet has blank columns for this many STSs, and blank rows for this many pivots.
_STRUCTURES, _PIVOTS = 4, 5
#: With a node name of more characters than this, half of those columns give their width to the names.
_SHORT_NAME = 8
#: The height that the rows of the tables share, and the greatest height of one, in millimetres.
_ROWS_HEIGHT, _TALLEST_ROW = 125, 8


def sheet(student: str, exercise: Exercise, link: str, pictures: str = "") -> str:
    """`pictures` is HTML to put under the task."""
    network, front = exercise.network, exercise.aim == "front"
    headings = [
        "pivot",
        *(["J₁", "λ"] if front else ["eligible arcs"]),
        "enters",
        "Δ",
        "leaves",
        "new point" if front else "cost",
    ]
    blank = [[pivot, *[""] * (len(headings) - 1)] for pivot in range(1, _PIVOTS + 1)]
    height = min(_TALLEST_ROW, _ROWS_HEIGHT / (max(len(network.arcs), len(network.nodes)) + _PIVOTS))
    written = Notation.of(exercise.notation, network)
    columns = _STRUCTURES if max(map(len, network.nodes)) <= _SHORT_NAME else _STRUCTURES // 2
    return (
        f'<section class="sheet" style="--row:{height:.1f}mm">'
        f"<h2>{escape(student)}: exercise {exercise.ticket}</h2>"
        f"<p>{exercise.task} Take c̄ = {written.formula}, with a potential of 0 at the first node. Enter your "
        "answers at the link, and hand in the receipt that it gives. Every attempt and hint is recorded.</p>"
        f"{pictures}{data_tables(exercise.start, columns, 'u/v' if written.rows else 'π')}"
        f'{table(headings, blank, "blank")}<a href="{escape(link)}">{escape(link)}</a></section>'
    )


def sheets_html(sheets: Iterable[str]) -> str:
    return document("Homework", sheets)
