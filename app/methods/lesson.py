"""A lesson's stop, shown over the method that it visits."""

from dataclasses import replace

from bicrit_core.errors import InputError

from ..html.markup import button, join, tag
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration.lessons import lesson_named
from ..protocol import events
from .parts.method import Method


def within_lesson(frame: Frame, study: Study, state: State, method: Method) -> Frame:
    """Put the stop's words first, and let Back and Next move through the lesson."""
    lesson = lesson_named(state.lesson)
    if not study.example or study.example.name != lesson.example:
        raise InputError("This link is damaged: its lesson is about another network.")
    stop = min(state.stop, len(lesson.stops) - 1)
    return replace(
        frame,
        lead=join([tag("p", lesson.stops[stop][1], class_="lesson"), frame.lead]),
        aside=None,
        controls=[
            *(frame.controls if method.controls_in_lessons else [tag("b", lesson.title)]),
            button("Leave the lesson", events.END_LESSON),
        ],
        timeline=Timeline(stop, len(lesson.stops), noun="stop"),
    )
