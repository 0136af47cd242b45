"""The registry of the methods that the page offers, and `make_frame`, which turns a state into a `Frame`."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any
from urllib.parse import parse_qsl, urlencode

from bicrit_core.errors import InputError

from ..drawing.pictures.scatter import PointSet
from ..html.markup import join, tag
from ..model.display import DISPLAY_OPTIONS, NOTATION, notation_of
from ..model.frame import Frame, Table
from ..model.state import State
from ..model.study import Study
from ..protocol import readers
from ..protocol.event import Option
from . import (
    adjacency,
    algorithm2,
    editor,
    epsilon,
    exercise,
    flow_table,
    front,
    hand,
    misses,
    parametric,
    practice,
    primal,
    slope,
    start,
    weights,
)
from .lesson import in_notation_of_words, within_lesson
from .listing import ENTRY_OF
from .parts import polytope
from .parts.derivations import with_derivation
from .parts.faults import fault_frame, whole_flows_frame
from .parts.method import Method
from .parts.stated import description, with_statement
from .parts.structures import in_notation
from .parts.tables import arcs_table, nodes_table, points_table
from .point import point_frame

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        parametric.METHOD,
        start.METHOD,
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
        exercise.METHOD,
        editor.METHOD,
    )
}
#: The user's work in the methods that are not showing, such as pivots made by hand. It is a query string with
#: each method's name as a key, and that method's options, as another query string, as the value. It is stored
#: in the link, so that it outlasts a reload.
KEPT = Option("kept", readers.text, "", "network")
OPTIONS: dict[str, Option[Any]] = {
    option.name: option
    for options in (
        [KEPT],
        DISPLAY_OPTIONS,
        polytope.OPTIONS,
        *(method.options for method in METHODS.values()),
    )
    for option in options
}


def method_of(state: State) -> Method:
    if state.method not in METHODS:
        raise InputError(f"There is no method called “{state.method}”.")
    return METHODS[state.method]


def with_view(state: State, view: Mapping[str, object]) -> State:
    return state.with_view(view, OPTIONS)


def begin_method(study: Study, state: State, name: str) -> State:
    """Return the state at the first step of the method `name`, started afresh.

    Any work of the user's in the present method, such as pivots made by hand, is stored in `KEPT`.
    """
    kept = dict(parse_qsl(state[KEPT]))
    if any(state[option] != option.default for option in method_of(state).work):
        own = {option.name for option in method_of(state).options} | {"step"}
        kept[state.method] = urlencode({key: text for key, text in state.to_view().items() if key in own})
    begun = state.for_method(name).set(KEPT, urlencode(kept))
    return method_of(begun).first_visit(study, begun)


def enter_method(study: Study, state: State, name: str) -> State:
    """Return the state for the method `name`: the user's work in it if `KEPT` has any, or a fresh start."""
    if name in METHODS and name not in ENTRY_OF:
        return state
    begun = begin_method(study, state, name)
    kept = dict(parse_qsl(begun[KEPT]))
    if name not in kept:
        return begun
    view = dict(parse_qsl(kept.pop(name)))
    resumed = begun = begun.set(KEPT, urlencode(kept))
    for option in method_of(begun).options:
        resumed = resumed.set(option, option.default)
    try:
        resumed = with_view(resumed, view)
        make_frame(study, resumed)
    except InputError:
        # The network has been edited meanwhile, and the pivots no longer fit it.
        return begun
    return resumed


def make_frame(study: Study, state: State) -> Frame:
    study.new_frame()
    method, chosen_notation = method_of(state), state[NOTATION]
    if state.lesson and not method.asks:
        state = in_notation_of_words(state.lesson, state)
    stopped = study.fault and not (method.edits or method.shows_faults)
    if stopped or (method.needs_whole_flows and study.continuous):
        frame = fault_frame(study) if stopped else whole_flows_frame()
    else:
        frame = method.show(study, state)
    concealed = method.conceals(state)
    if state.point and method.opens_points and not study.fault and not concealed:
        frame = point_frame(study, state, frame)
    if frame.waiting and not study.working:
        frame = replace(frame, heading="Cancelled", text="Press Resume to go on.")
    notation = notation_of(study, state)
    frame = with_derivation(frame, state, notation)
    frame = with_statement(study, replace(frame, network=in_notation(frame.network, notation)))
    common = {
        "arcs": arcs_table(study.network, frame.network),
        "nodes": nodes_table(study.network, frame.network),
    }
    if concealed:
        # A frame that waits for work, or shows why there is no solution, has no point set of its own. It gets
        # an empty one, because the study's front would otherwise be drawn.
        hidden = frame.scatter.point_set or PointSet(study.network.criteria, Fraction(1))
        frame = replace(frame, scatter=replace(frame.scatter, point_set=hidden))
    else:
        common["points"] = points_table(study, frame.scatter.current)
    if (study.stated.provenance or not study.stated.statement.plain) and not method.edits:
        common["problem"] = Table("Problem", lambda page: description(study.stated))
    frame = replace(
        frame, tabs={**frame.tabs, **{k: tab for k, tab in common.items() if k not in frame.tabs}}
    )
    if not (concealed or study.fault or method.edits):
        frame = polytope.with_polytope(study, state, frame)
    if state.lesson is None:
        return frame
    frame = within_lesson(frame, state.lesson, state, method)
    if state[NOTATION] != chosen_notation and frame.network.potentials:
        remark = tag(
            "p", f"This stop keeps the notation of its words: c̄ = {notation.formula}.", class_="soft"
        )
        frame = replace(frame, aside=join([frame.aside, remark]))
    return frame
