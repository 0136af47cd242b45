"""Adds the text and controls of a lesson's `Stop` (one step of the lesson) to what a method shows."""

from dataclasses import replace
from itertools import pairwise

from bicrit_core.errors import InputError

from ..drawing.pictures.network import NetworkMarks
from ..html.markup import Html, button, join, tag
from ..html.terms import explained
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration.lessons import LESSONS, Lesson, lesson_named
from ..protocol import events
from .parts.method import Method
from .parts.structures import WHY

_FOLLOWING = dict(pairwise(LESSONS))


def within_lesson(frame: Frame, study: Study, state: State, method: Method) -> Frame:
    """Put the lesson's text before or in place of the narration, and make Back and Next follow the lesson."""
    lesson = lesson_named(state.lesson)
    if not study.example or study.example.name != lesson.example:
        raise InputError("This link is damaged: its lesson is about another network.")
    number = lesson.known(state.stop)
    stop, position = lesson.stops[number], lesson.route.index(number)
    # While the arithmetic of a clicked number is shown, the lesson's text is left out.
    if state[WHY] is None or frame.pricing is None:
        frame = replace(frame, aside=None)
        if not stop.heading:
            frame = replace(frame, lead=join([tag("p", explained(stop.text), class_="lesson"), frame.lead]))
        elif not state.point:
            frame = replace(frame, heading=stop.heading, text=stop.text, code=None)
    if lesson.flows_only and not state.point:
        marks = NetworkMarks(frame.network.flow, needs="costs")
        frame = replace(frame, network=marks, tabs={"points": frame.tabs["points"]}, pricing=None)
    controls = frame.controls if method.controls_in_lessons else [tag("b", lesson.title)]
    return replace(
        frame,
        controls=[*controls, *_ways_out(lesson, position)],
        timeline=Timeline(position, len(lesson.stops), noun="stop"),
    )


def _ways_out(lesson: Lesson, position: int) -> list[Html]:
    leave = button("Leave the lesson", events.END_LESSON)
    if position + 1 < len(lesson.stops) or lesson.name not in _FOLLOWING:
        return [leave]
    return [button("The following lesson", events.LESSON, _FOLLOWING[lesson.name], class_="primary"), leave]
