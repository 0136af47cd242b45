"""Printable HTML: a sheet for each student, and the worked key. The page adds pictures to them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape
from itertools import groupby

from .. import notation
from ..notation import number
from ..simplex.structure import Structure
from . import arithmetic
from .exercises import TASKS, Exercise, Homework
from .potentials import Notation
from .questions import Question
from .reports import WARNING
from .working import answer_text, subject_text, working

#: HTML that is put under an exercise's task, given the exercise and its whole address.
Illustration = Callable[[Exercise, str], str]
_STYLE = """
body { font: 10.5pt/1.35 Helvetica, Arial, sans-serif; color: #1b2230; max-width: 190mm; margin: 10mm auto; }
@page { margin: 12mm; }
section + section { break-before: page; }
h1 { font-size: 15pt; } h2 { font-size: 13pt; } h1, h2, p, a { overflow-wrap: anywhere; }
table { border-collapse: collapse; margin: 3mm 0; } tbody { break-inside: avoid; }
td, th { padding: 0.4mm 2.5mm; text-align: left; vertical-align: top; border: 1px solid #bbb; }
th { background: #eef1f5; } .key { width: 100%; font-size: 9pt; } .blank { width: 100%; }
.blank { table-layout: fixed; } .blank td { height: 7mm; } a { font-size: 8pt; color: inherit; }
.pictures { display: flex; align-items: center; gap: 6mm; } .pictures svg { width: 100%; height: auto; }
.pictures svg { max-height: 80mm; } @media print { body { margin: 0 auto; } }
.pictures > :first-child { flex: 3; } .pictures > * { flex: 1; }
"""


def sheets_html(
    exercises: Mapping[str, Exercise], address: str, illustrate: Illustration = lambda exercise, link: ""
) -> str:
    def sheet(student: str, exercise: Exercise) -> str:
        link = address + exercise.link
        choices = ["J₁", "λ"] if exercise.aim == "front" else ["eligible arcs"]
        headings = [
            "pivot",
            *choices,
            "enters",
            "Δ",
            "leaves",
            "new point" if exercise.aim == "front" else "cost",
        ]
        blank = [[pivot, *[""] * (len(headings) - 1)] for pivot in range(1, 6)]
        return (
            f"<section><h2>{escape(student)}: exercise {exercise.ticket}</h2><p>{TASKS[exercise.aim]} "
            f"Take c̄ = {Notation.of(exercise.notation, exercise.network).formula}, with a potential of 0 at "
            "the first node. Enter your answers at the link, "
            "and hand in the receipt that it gives. Every attempt and hint is recorded.</p>"
            f"{illustrate(exercise, link)}{_network_tables(exercise.start)}{_table(headings, blank, 'blank')}"
            f'<a href="{escape(link)}">{escape(link)}</a></section>'
        )

    return _document("Homework", "".join(sheet(*pair) for pair in exercises.items()))


def key_html(homework: Homework, exercises: Mapping[str, Exercise]) -> str:
    """The worked key, with a section for each exercise. Students who have the same network share one."""
    students: dict[Structure, list[str]] = {}
    for student, exercise in exercises.items():
        students.setdefault(exercise.start, []).append(student)
    sections = [_key_section(names, exercises[names[0]]) for names in students.values()]
    network = f"{homework.pivots} pivots" if homework.network is None else "the lecturer's own network"
    choices = f"Marking needs the same choices: seed {homework.seed}, aim “{homework.aim}”, "
    choices += f"level “{homework.level}”, {network}."
    return _document("Worked key", f"<h1>Worked key</h1><p>{choices}</p><p>{WARNING}</p>{''.join(sections)}")


def _key_section(students: list[str], exercise: Exercise) -> str:
    network, bodies = exercise.network, []
    # The key shows all the working, whatever the students are asked for.
    rounds = groupby(
        replace(exercise, level="all").first_position().worked(), lambda question: question.structure
    )
    for count, (structure, questions) in enumerate(rounds, 1):
        title = (
            f"STS {count}: {arithmetic.sets(structure, most=len(network.arcs))}, "
            f"flow {notation.vector(structure.flow)}, y = {notation.pair(network, structure.y)}"
        )
        rows = "".join(_row(_key_row(question)) for question in questions)
        bodies.append(f'<tbody><tr><th colspan="3">{escape(title)}</th></tr>{rows}</tbody>')
    return (
        f"<section><h2>{escape(', '.join(students))}</h2>{_network_tables(exercise.start)}"
        f'<table class="key">{"".join(bodies)}</table></section>'
    )


def _key_row(question: Question) -> list[str]:
    first, *others = (answer_text(question, answer) for answer in question.accepted)
    return [
        subject_text(question),
        working(question),
        f"{first} (or {', '.join(others)})" if others else first,
    ]


def _network_tables(start: Structure) -> str:
    """Return HTML tables of the arcs and the supplies.

    Each arc is a column, eight to a table, so that a sheet fits on one page.
    """
    network, arcs = start.network, start.network.arcs
    costs = network.criteria[:1] if network.one_cost else network.criteria
    lines: list[tuple[str, Sequence[object]]] = [
        ("set", ["tree" if state == "T" else state for state in start.states]),
        ("flow", [number(amount) for amount in start.flow]),
        ("bounds", [f"{number(arc.lower)} to {number(arc.upper)}" for arc in arcs]),
        *((name, [number(arc.costs[k]) for arc in arcs]) for k, name in enumerate(costs)),
    ]
    tables = [
        _table(["arc", *network.arc_names[at : at + 8]], [[name, *row[at : at + 8]] for name, row in lines])
        for at in range(0, len(arcs), 8)
    ]
    supplies = ["supply", *map(number, network.supplies)]
    return "".join(tables) + _table(["node", *network.nodes], [supplies])


def _table(headings: Sequence[object], rows: Iterable[Sequence[object]], style: str = "") -> str:
    return f'<table class="{style}">{_row(headings, "th")}{"".join(map(_row, rows))}</table>'


def _row(cells: Sequence[object], element: str = "td") -> str:
    return "<tr>" + "".join(f"<{element}>{escape(str(cell))}</{element}>" for cell in cells) + "</tr>"


def _document(title: str, body: str) -> str:
    head = f'<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>'
    return f'<!doctype html><html lang="en"><head>{head}</head><body>{body}</body></html>\n'
