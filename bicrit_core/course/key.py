"""The worked key, as HTML to print."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from html import escape
from itertools import groupby

from .. import notation
from ..simplex.structure import Structure
from . import arithmetic
from .exercises import AIM_NAMES, LEVEL_NAMES, Exercise, Homework
from .potentials import NOTATION_NAMES
from .printing import data_tables, document, row
from .questions import Question
from .reports import WARNING
from .working import answer_text, subject_text, working


def network_name(pivots: int | None) -> str:
    """What the page's form calls a choice of network: one each with so many pivots, or with None her own."""
    return (
        "the one on screen, for everybody" if pivots is None else f"a different one each, of {pivots} pivots"
    )


def settings_text(homework: Homework) -> str:
    """Return the lecturer's choices, with the names that the page's form gives them."""
    network = network_name(homework.pivots if homework.network is None else None)
    network += (f", from your STS {homework.start}" if homework.start else "") + (
        ", in the tableau" if homework.tableau else ""
    )
    return (
        f"Method: {AIM_NAMES[homework.aim]}. Ask for: {LEVEL_NAMES[homework.level]}. Network: {network}. "
        f"Notation: {NOTATION_NAMES[homework.notation]}. Seed: {homework.seed}."
    )


def key_sections(exercises: Mapping[str, Exercise]) -> Iterator[str]:
    """Yield a section for each exercise. Students who have the same network share one."""
    students: dict[Structure, list[str]] = {}
    for student, exercise in exercises.items():
        students.setdefault(exercise.start, []).append(student)
    return (_section(names, exercises[names[0]]) for names in students.values())


def key_html(homework: Homework, sections: Iterable[str]) -> str:
    choices = (
        f"Marking needs the class file, or else the same roster and these choices. {settings_text(homework)}"
    )
    return document("Worked key", [f"<h1>Worked key</h1><p>{escape(choices)}</p><p>{WARNING}</p>", *sections])


def _section(students: list[str], exercise: Exercise) -> str:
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
        rows = "".join(row(_cells(question)) for question in questions)
        bodies.append(f'<tbody><tr><th colspan="3">{escape(title)}</th></tr>{rows}</tbody>')
    return (
        f"<section><h2>{escape('; '.join(students))}</h2>{data_tables(exercise.start)}"
        f'<table class="key">{"".join(bodies)}</table></section>'
    )


def _cells(question: Question) -> list[str]:
    first, *others = (answer_text(question, answer) for answer in question.accepted)
    return [
        subject_text(question),
        working(question),
        f"{first} (or {', '.join(others)})" if others else first,
    ]
