"""Adds the heading, the words and the controls of a lesson's stop to what a method shows."""

from dataclasses import replace

from ..drawing.pictures.network import NetworkMarks
from ..html.markup import Html, button, join, tag
from ..html.terms import explained
from ..lessons import FOLLOWING, TOUR, Lesson, Stop
from ..model.display import NOTATION
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..protocol import events
from .parts.method import Method
from .parts.structures import WHY

#: The network at which a visitor arrives from the tour, and the page opens on later visits.
OPENING = "figure2"


def within_lesson(frame: Frame, lesson: Lesson, state: State, method: Method) -> Frame:
    """Put the stop's text before or in place of the narration, and make Back and Next follow the lesson."""
    position = lesson.position_of(state.stop)
    stop = lesson.stops[position]
    own = State().with_view(
        {k: v for k, v in stop.step.view.items() if k in ("point", "flow", "why")}, {"why": WHY}
    )
    clicked = (state.point, state.flow) != (own.point, own.flow)
    # The arithmetic of a number that the user has clicked, and the verdict on an answer, need the room.
    if (state[WHY] in (None, own[WHY]) or frame.pricing is None) and not (method.asks and frame.lead):
        summary = (
            tag("p", lesson.summary, dir="auto") if lesson.summary and not (position or lesson.name) else None
        )
        frame = replace(frame, aside=summary or (frame.aside if method.asks else None))
        if stop.words and not (clicked or method.asks or frame.waiting):
            frame = replace(frame, heading=stop.heading, text=stop.words, lead=None, code=None)
        else:
            frame = replace(frame, lead=join([_lead(stop, with_words=not clicked), frame.lead]))
    if stop.plain and not clicked:
        marks = NetworkMarks(
            frame.network.flow, cycles=frame.network.cycles if frame.move else (), needs="costs"
        )
        tabs = {name: tab for name, tab in frame.tabs.items() if name == "points"} or frame.tabs
        frame = replace(frame, network=marks, tabs=tabs, pricing=None)
    controls = frame.controls if method.controls_in_lessons else [tag("b", lesson.title, dir="auto")]
    return replace(
        frame,
        controls=[*controls, *_ways_out(lesson, position, beside_answers=method.asks)],
        timeline=Timeline(position, len(lesson.stops), noun="stop"),
    )


def in_notation_of_words(lesson: Lesson, state: State) -> State:
    """A stop's words may quote potentials, so its picture has the notation in which they were written."""
    stop = lesson.stops[lesson.position_of(state.stop)]
    return state.set(NOTATION, stop.step.view.get(NOTATION.name, NOTATION.default)) if stop.words else state


def following(state: State) -> str:
    """Return the name of the lesson to which Next leads from the last stop of the present one, or ""."""
    lesson = state.lesson
    at_end = lesson and lesson.position_of(state.stop) == len(lesson.stops) - 1
    return FOLLOWING.get(lesson.name, "") if lesson and at_end else ""


def _lead(stop: Stop, with_words: bool) -> Html:
    words = tag("p", explained(stop.words), dir="auto") if stop.words and with_words else None
    return join([tag("p", explained(stop.heading), class_="lesson", dir="auto"), words])


def _ways_out(lesson: Lesson, position: int, beside_answers: bool) -> list[Html]:
    at_end = position == len(lesson.stops) - 1
    if lesson.name == TOUR:
        onward = (
            [button("Start the lessons", events.LESSON, FOLLOWING[TOUR], class_="primary")] if at_end else []
        )
        return [
            *onward,
            button("Explore freely" if at_end else "Skip the tour", events.LINK, f"#example={OPENING}"),
        ]
    leave = button("Leave the lesson", events.END_LESSON)
    # Beside the buttons for an answer there is no room for one more, and Next leads on just the same.
    if not at_end or lesson.name not in FOLLOWING or beside_answers:
        return [leave]
    return [button("The following lesson", events.LESSON, FOLLOWING[lesson.name], class_="primary"), leave]
