"""Builds a question's `Frame` for practice and exercises, and declares the options for what is asked."""

from collections.abc import Sequence

from bicrit_core.course.position import LEVELS, Position
from bicrit_core.course.questions import Answer
from bicrit_core.course.working import answer_text

from ...html.markup import Html, join, select, tag
from ...model.display import NOTATION, notations_offered
from ...model.frame import Frame
from ...model.state import State
from ...model.study import Study
from ...narration import practice_questions, practice_verdicts
from ...protocol import readers
from ...protocol.event import Option
from . import givens
from .answering import ROUNDED, answer_controls, marked

# A link that has neither option asks for the pivots of one weighted cost. Released links rely on that.
AIM = Option("aim", readers.one_of("cost", "front", "points", "flows"), "cost")
LEVEL = Option("level", readers.one_of(*LEVELS), "pivots")
#: The aims that make no pivots, each with the topic of its questions and its name.
DRILLS = {"points": "kind", "flows": "class"}
DRILL_NAMES = {"points": "kinds of points", "flows": "classes of flows"}


def question_frame(
    study: Study,
    state: State,
    position: Position,
    wrong: Answer | None,
    hints: int,
    concealed: bool,
    settings: Sequence[Html] = (),
) -> Frame:
    """Return the `Frame` of the present question, or the closing one if no question is left.

    `wrong` is the last answer if it was wrong, and `hints` counts the hints asked for. `settings` are
    controls to show above the table.
    """
    question, aside, controls = position.question, list[Html](), []
    chosen = marked(question, state) if question else ()
    if question:
        heading, text = practice_questions.question_words(position, question)
        controls = answer_controls(position, question, state, hints)
        aside += [tag("p", tag("b", "Marked: "), answer_text(question, chosen))] if chosen else []
    else:
        front = None if study.known_front is None else [point.y for point in study.known_front]
        heading, text = practice_questions.ending_words(position, front)
    # A hint is put beside the verdict on the answer, where it is in view and screen readers announce it.
    lead = []
    if question and state[ROUNDED]:
        text_again = f"{state[ROUNDED]} is rounded. Give the exact value, as a fraction. This costs nothing."
        lead = [tag("p", text_again, class_="hint")]
    elif question and wrong is not None:
        lead = [tag("p", f"Not quite. {practice_verdicts.wrong_words(question, wrong)}", class_="wrong")]
    elif not hints and (right := practice_verdicts.right_words(position)):
        lead = [tag("p", f"Right: {right}", class_="right")]
    if question and hints:
        stages = practice_questions.hints(question)
        lead.append(tag("p", f"Hint: {stages[min(hints, len(stages)) - 1]}", class_="hint"))
    name, table = givens.question_table(position, chosen)
    if question and question.topic in ("potential", "reduced"):
        settings = [*settings, select("Notation", NOTATION, notations_offered(study, state), state[NOTATION])]
    above = tag("div", *settings, class_="row settings") if settings else None
    return Frame(
        heading,
        text,
        givens.network_marks(position, chosen),
        givens.scatter_marks(position, concealed),
        lead=join(lead),
        aside=join(aside),
        tabs={name: table._replace(render=lambda page: join([above, table.render(page)]))},
        controls=controls,
        awaits_answer=question is not None,
    )
