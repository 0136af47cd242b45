"""The methods and views in the page's second list. Each turns a study and a state into a frame."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from bicrit_core.errors import InputError

from ..html.tables import arcs_table, nodes_table, points_table
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration.lessons import within_lesson
from . import (
    adjacency,
    algorithm2,
    editor,
    epsilon,
    flow_table,
    front,
    hand,
    misses,
    practice,
    simplex,
    weights,
)
from .faults import fault_frame
from .point import point_frame
from .stepping import WORKING


@dataclass(frozen=True)
class Mode:
    group: str
    title: str
    show: Callable[[Study, State], Frame]
    #: Events that only this mode knows, or that it treats in its own way; None leaves one to the usual way.
    actions: Mapping[str, Callable[[Study, State, Any], State | None]] = field(default_factory=dict)


MODES = {
    "parametric": Mode("Step through", "Parametric simplex (§4.1)", simplex.show_parametric),
    "primal": Mode("Step through", "Algorithm 1: one cost (§3)", simplex.show_primal),
    "algorithm2": Mode("Step through", "Algorithm 2: every efficient STS", algorithm2.show),
    "slope": Mode("Step through", "Slope technique (§4.2)", simplex.show_slope),
    "epsilon": Mode("Step through", "ε-constraint method (§6)", epsilon.show),
    "misses": Mode("Look at", "What pivoting misses", misses.show),
    "weights": Mode("Look at", "Weighted sums: the λ slider", weights.show, weights.ACTIONS),
    "front": Mode("Look at", "The Pareto front", front.show),
    "flows": Mode("Look at", "Table of flows", flow_table.show),
    "adjacency": Mode("Look at", "Adjacency graph of STSs", adjacency.show, adjacency.ACTIONS),
    "hand": Mode("Do it yourself", "Pivot by hand", hand.show, hand.ACTIONS),
    "practice": Mode("Do it yourself", "Practice", practice.show, practice.ACTIONS),
    "edit": Mode("Do it yourself", "Edit the network", editor.show),
}


def make_frame(study: Study, state: State, tool: str = "move", selected: tuple[str, int] = ("", 0)) -> Frame:
    if state.method not in MODES:
        raise InputError(f"There is no method called “{state.method}”.")
    if state.method == "edit":
        frame = editor.show(study, state, tool, selected)
    elif study.fault:
        frame = fault_frame(study)
    else:
        frame = MODES[state.method].show(study, state)
    if state.point and not study.fault and state.method != "adjacency":
        frame = point_frame(study, state, frame)
    if frame.heading == WORKING and not study.working:
        frame = replace(frame, heading="Cancelled", text="Press Resume to go on.")
    common = {
        "arcs": arcs_table(study.network, frame.network),
        "nodes": nodes_table(study.network, frame.network),
        "points": points_table(study, frame.scatter.current),
    }
    frame = replace(
        frame, tabs={**frame.tabs, **{k: tab for k, tab in common.items() if k not in frame.tabs}}
    )
    return within_lesson(frame, study, state) if state.lesson else frame
