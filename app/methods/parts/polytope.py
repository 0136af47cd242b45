"""The Map: the polytope of flows beside any step, in a tab or in place of criterion space."""

from dataclasses import replace
from functools import partial
from textwrap import wrap
from typing import NamedTuple

from bicrit_core.errors import BicritError
from bicrit_core.network import Flow

from ...drawing.pictures.polytope import Body, PolytopeMarks, draw_polytope
from ...drawing.scene import Scene
from ...drawing.solid import Turn
from ...html.markup import Html, button
from ...model.frame import Diagram, Frame
from ...model.state import State
from ...model.study import Study
from ...protocol import events, readers
from ...protocol.event import Event, Option, spelling
from .faces import FaceKey, one_face, whole_polytope
from .names import names_of

TAB = "map"
#: Whether the polytope takes the pane of criterion space.
LARGE = Option("polytope", readers.one_of("", "on"), "", "network")
#: "AROUND,ABOVE" in whole degrees, or "flat" for criterion space. If empty, the clearest direction is found.
TURN = Option("turn", readers.matching("|flat|-?[0-9]{1,3},-?[0-9]{1,2}"), "", "network")
_read_key = readers.several(readers.number, lambda key: len(key) == 2 or (len(key) == 1 and 0 <= key[0] <= 1))
#: The face on which a flow was clicked. It stays on show, though the flow's point may have a smaller one.
FACE = Option[FaceKey]("face", _read_key, (), "step")
OPTIONS = (LARGE, TURN, FACE)
#: The usual width of a character in a remark, in picture units.
_CHARACTER = 8.5


class FlowOnFace(NamedTuple):
    face: FaceKey
    flow: Flow


def _read_flow_on_face(sent: object) -> FlowOnFace:
    face, _, flow = readers.text(sent).partition(";")
    return FlowOnFace(_read_key(face), events.FLOW.reader(flow))


SHOW_FLOW = Event("show-flow", _read_flow_on_face)


def with_polytope(study: Study, state: State, frame: Frame) -> Frame:
    """Add the Map. Its face is worked out only when it is drawn."""
    diagram = Diagram(
        "Map", partial(_draw, study, state, frame), enlarges=True, tall=True, controls=_controls(state)
    )
    if state[LARGE]:
        return replace(frame, polytope=diagram)
    return replace(frame, tabs={**frame.tabs, TAB: diagram})


def _controls(state: State) -> list[Html]:
    flat = state[TURN] == "flat"
    return [
        button(
            "Turn back" if flat else "Turn to criterion space", TURN, "" if flat else "flat", class_="plain"
        ),
        button("Close the map", LARGE, class_="plain")
        if state[LARGE]
        else button("Show it large", LARGE, "on", class_="plain"),
    ]


def _draw(study: Study, state: State, frame: Frame, width: float, height: float) -> Scene:
    body = _body(study, state, frame)
    if isinstance(body, str):
        return Scene(width, height).say(*wrap(body, int(max(20, width / _CHARACTER))))
    turn = (
        Turn(flatness=1)
        if state[TURN] == "flat"
        else Turn(*map(int, state[TURN].split(",")))
        if state[TURN]
        else None
    )
    marks = PolytopeMarks(
        turn,
        frame.flow,
        frame.trail,
        frame.ahead,
        point=(state.point[0], state.point[1]) if state.point else None,
        name=names_of(study).flow,
        on_click=(SHOW_FLOW, f"{spelling(body.key)};"),
    )
    return draw_polytope(body, marks, width, height)


def _body(study: Study, state: State, frame: Frame) -> Body | str:
    """Return the face to draw, or sentences to show in its place."""
    waiting, reasons = "Working out the flows… If the work is cancelled, press Resume.", []
    try:
        whole = study.result("polytope", lambda: whole_polytope(study.translation, study.known_front))
        if not isinstance(whole, str):
            return whole or waiting
        reasons.append(whole)
        key = state[FACE] or (frame.scatter.current or () if frame.weight is None else (frame.weight,))
        body = study.result(("face", key), lambda: one_face(study.translation, key, study.known_front))
        return body or waiting
    except BicritError as error:
        advice = ["A click on a point shows the face that holds its flows."] if reasons else []
        return " ".join([*reasons, str(error), *advice])
