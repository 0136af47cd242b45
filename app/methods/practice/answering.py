"""How an answer is given: by typing, clicking one arc, selecting several arcs, or pressing a button."""

import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import Any

from bicrit_core.course.attempts import HINTS_PER_QUESTION, Attempt
from bicrit_core.course.position import Position
from bicrit_core.course.questions import KINDS, NO_ARC, Answer, Question, signed_arcs, signs_of
from bicrit_core.course.slips import fits
from bicrit_core.exact import Number, simplest
from bicrit_core.listing.classes import CLASSES
from bicrit_core.notation import KIND_NAMES

from ...html.markup import Html, button, entry, tag
from ...model.state import State
from ...model.study import Study
from ...protocol import events, readers
from ...protocol.event import Event, Option
from ..parts.method import Handler, on

#: The arcs selected so far. For J₁ they are arc indices. For the cycle they are encoded by `signed_arcs`:
#: counted from 1, and negative where the flow falls.
MARKED = Option[tuple[int, ...]]("marked", readers.several(readers.integer), (), "step")
#: The decimal that was just typed, if it is the right answer but for rounding. It is not recorded as an
#: attempt.
ROUNDED = Option("rounded", readers.text, "", "step", linked=False)
_CHECK = Event("check", readers.mapping(readers.text))
_CHOOSE = Event("reply", readers.several(readers.integer))
_CHECK_MARKED = Event("check-marked", readers.nothing)
_HINT = Event("hint", readers.nothing)
_SIGNS = str.maketrans("−–,", "--.")


def _typed_number(sent: object) -> Number:
    if len(text := readers.text(sent)) > 100:
        raise ValueError
    text = re.sub(r"\s*([-/])\s*", r"\1", text.translate(_SIGNS).strip().removeprefix("+"))
    # Students often leave a ratio unreduced and with both signs, as in −22/(−24), so both parts may be
    # negative.
    above, line, below = text.partition("/")
    return simplest(Fraction(readers.number(above)) / (readers.number(below.strip("()")) if line else 1))


_NUMBER = Event("number", _typed_number, need="The answer must be a number, such as −3, 2.5 or 11/12")
_WHOLE = Event("whole", readers.matching(r"[-+−]?[0-9]{1,100}"), need="The answer must be a whole number")


def marked(question: Question, state: State) -> Answer:
    return state[MARKED] if question.topic in ("j1", "signs") and fits(question, state[MARKED]) else ()


def _fields(question: Question) -> dict[str, str]:
    """Return the label of each field that the answer is typed in, by name. It is empty if none is typed."""
    if question.topic in ("delta", "weight"):
        return {"delta": "Δ ="} if question.topic == "delta" else {"weight": "λ₁ ="}
    potential = question.notation.symbol(question.subject)
    symbols = {"potential": (potential, "¹", "²"), "reduced": ("c̄", "¹", "²"), "point": ("y", "₁", "₂")}
    if question.topic not in symbols:
        return {}
    symbol, first, second = symbols[question.topic]
    if len(question.answer) == 1:
        return {"first": f"{symbol} ="}
    return {"first": f"{symbol}{first} =", "second": f"{symbol}{second} ="}


def answer_controls(position: Position, question: Question, state: State, hints: int) -> list[Html]:
    label = "Hint" if hints < HINTS_PER_QUESTION - 1 else "Reveal"
    return [*_inputs(position, question, state), button(label, _HINT, disabled=hints >= HINTS_PER_QUESTION)]


def _inputs(position: Position, question: Question, state: State) -> list[Html]:
    if fields := _fields(question):
        # A phone's number pad has neither a minus sign nor a slash, so only Δ gets it.
        mode = "numeric" if question.topic == "delta" else None
        entries = [
            entry(label, "", name=name, inputmode=mode, required=True, data_focus=index == 0)
            for index, (name, label) in enumerate(fields.items())
        ]
        # Each question's HTML form has its own key, so that its fields start empty.
        key = f"{len(position.visited)} {question.topic} {question.subject}"
        check = tag("button", "Check", class_="primary")
        return [tag("form", *entries, check, data_event=_CHECK.name, data_key=key, class_="answer")]
    match question.topic:
        case "j1" if not marked(question, state):
            return [button("J₁ is empty", _CHECK_MARKED)]
        case "j1" | "signs":
            return [button("Check", _CHECK_MARKED, class_="primary", disabled=not marked(question, state))]
        case "entering" if question.weight is not None:
            return [button("None: it is optimal", events.ARC, int(NO_ARC[0]))]
        case "entering" if position.level == "pivots":
            return [button("None: J₁ is empty", events.ARC, int(NO_ARC[0]))]
        case "kind" | "class":
            choices = [KIND_NAMES[kind] for kind in KINDS] if question.topic == "kind" else CLASSES
            return [
                button(choice, _CHOOSE, (index,), class_=question.topic)
                for index, choice in enumerate(choices)
            ]
    return []


def answer_handlers(
    locate: Callable[[Study, State], Position | None],
    record: Callable[[Study, State, Position, Attempt], State],
) -> list[Handler]:
    """Handlers that turn events into attempts at the question that `locate` finds, and `record` them.

    An event that does not suit the question, such as a click that was queued for the previous question, does
    nothing.
    """

    def handle(read: Callable[..., Attempt | State], study: Study, state: State, value: object) -> State:
        position = locate(study, state)
        if position is None or position.question is None:
            return state
        attempt = read(position.question, state := state.set(ROUNDED, ""), value)
        if isinstance(attempt, State):
            return attempt
        if attempt is not None and not fits(position.question, attempt):
            return state
        right = attempt in position.question.accepted
        return record(study, state.set(MARKED, ()) if right else state, position, attempt)

    reads: dict[Event[Any], Callable[..., Attempt | State]] = {
        events.ARC: _clicked,
        _CHECK: _typed,
        _CHECK_MARKED: lambda asked, state, _: (
            marked(asked, state) if asked.topic in ("j1", "signs") else state
        ),
        _CHOOSE: lambda asked, state, choice: choice if asked.topic in ("kind", "class") else state,
        _HINT: lambda asked, state, _: None,
    }
    return [on(event, partial(handle, read)) for event, read in reads.items()]


def _typed(question: Question, state: State, sent: dict[str, str]) -> Answer | State:
    fields = _fields(question)
    if not fields or fields.keys() != sent.keys():
        return state
    typed = tuple(_NUMBER.read(_WHOLE.read(sent[name]) if name == "delta" else sent[name]) for name in fields)
    if question.topic == "weight" and _is_rounded(sent["weight"], typed[0], question.answer[0]):
        return state.set(ROUNDED, sent["weight"].strip())
    return question.converted(typed)


def _is_rounded(text: str, typed: Number, right: Number) -> bool:
    """Whether a decimal with at least two places is the right value, rounded up or down in its last place."""
    places = re.fullmatch(r"[^/]*[.,]([0-9]{2,})", text.strip())
    return bool(places and 0 < abs(Fraction(typed - right)) * 10 ** len(places[1]) < 1)


def _clicked(question: Question, state: State, arc: int) -> Answer | State:
    if question.topic in ("entering", "leaving"):
        return (arc,)
    if question.topic not in ("j1", "signs") or not 0 <= arc < len(question.network.arcs):
        return state
    if question.topic == "j1":
        return state.set(MARKED, tuple(sorted({*map(int, marked(question, state))} ^ {arc})))
    signs = signs_of(marked(question, state))
    signs[arc] = {0: 1, 1: -1, -1: 0}[signs.get(arc, 0)]
    return state.set(MARKED, signed_arcs(step for step in signs.items() if step[1]))
