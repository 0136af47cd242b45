"""The registry of the methods in the page's second list, and the frame that a state gives."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from bicrit_core.errors import InputError

from ..model.display import DISPLAY_OPTIONS
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration.lessons import Lesson
from ..protocol.event import Option
from . import (
    adjacency,
    algorithm2,
    editor,
    epsilon,
    flow_table,
    front,
    hand,
    misses,
    parametric,
    practice,
    primal,
    slope,
    weights,
)
from .lesson import within_lesson
from .parts.faults import fault_frame
from .parts.method import Method
from .parts.stated import with_statement
from .parts.tables import arcs_table, nodes_table, points_table
from .point import point_frame

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        parametric.METHOD,
        primal.METHOD,
        algorithm2.METHOD,
        slope.METHOD,
        epsilon.METHOD,
        misses.METHOD,
        weights.METHOD,
        front.METHOD,
        flow_table.METHOD,
        adjacency.METHOD,
        hand.METHOD,
        practice.METHOD,
        editor.METHOD,
    )
}
OPTIONS: dict[str, Option[Any]] = {
    option.name: option
    for options in (DISPLAY_OPTIONS, *(method.options for method in METHODS.values()))
    for option in options
}


def method_of(state: State) -> Method:
    if state.method not in METHODS:
        raise InputError(f"There is no method called “{state.method}”.")
    return METHODS[state.method]


def with_view(state: State, view: Mapping[str, object]) -> State:
    return state.with_view(view, OPTIONS)


def lesson_state(lesson: Lesson, stop: int) -> State:
    return with_view(State(), lesson.view(stop))


def make_frame(study: Study, state: State) -> Frame:
    study.new_frame()
    method = method_of(state)
    frame = fault_frame(study) if study.fault and not method.edits else method.show(study, state)
    if state.point and method.opens_points and not study.fault:
        frame = point_frame(study, state, frame)
    if frame.waiting and not study.working:
        frame = replace(frame, heading="Cancelled", text="Press Resume to go on.")
    frame = with_statement(study, frame)
    common = {
        "arcs": arcs_table(study.network, frame.network),
        "nodes": nodes_table(study.network, frame.network),
        "points": points_table(study, frame.scatter.current),
    }
    frame = replace(
        frame, tabs={**frame.tabs, **{k: tab for k, tab in common.items() if k not in frame.tabs}}
    )
    return within_lesson(frame, study, state, method) if state.lesson else frame
