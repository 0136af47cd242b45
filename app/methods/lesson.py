"""A lesson's stop, shown over the method that it visits."""

from dataclasses import replace

from bicrit_core.errors import InputError

from ..html.markup import button, join, tag
from ..html.terms import explained
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration.lessons import lesson_named
from ..narration.stops import Stop
from ..protocol import events
from .parts.method import Method
from .parts.structures import WHY


def within_lesson(frame: Frame, study: Study, state: State, method: Method) -> Frame:
    """Put the stop's words first, and let Back and Next move through the lesson."""
    lesson = lesson_named(state.lesson)
    if not study.example or study.example.name != lesson.example:
        raise InputError("This link is damaged: its lesson is about another network.")
    number = lesson.known(state.stop)
    stop, asked = lesson.stops[number], state[WHY] is not None and frame.pricing is not None
    # A clicked number, point or row has its own words, which the stop's must not replace.
    if stop.heading and not asked and not state.point and _at_stop(state, stop):
        frame = replace(frame, heading=stop.heading, text=stop.text, code=None)
    elif not stop.heading and not asked:
        frame = replace(frame, lead=join([tag("p", explained(stop.text), class_="lesson"), frame.lead]))
    return replace(
        frame,
        aside=frame.aside if asked else None,
        controls=[
            *(frame.controls if method.controls_in_lessons else [tag("b", lesson.title)]),
            button("Leave the lesson", events.END_LESSON),
        ],
        timeline=Timeline(lesson.route.index(number), len(lesson.stops), noun="stop"),
    )


def _at_stop(state: State, stop: Stop) -> bool:
    return str(state.step) == stop.view["step"]
