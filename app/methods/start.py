"""Finding a first STS: by phase 1, by the north-west corner or least-cost rule, or by clicking arcs."""

from collections.abc import Iterator
from dataclasses import replace

from bicrit_core.simplex.phase_one import PhaseOne
from bicrit_core.simplex.transport_starts import is_transport

from ..html.markup import select
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..protocol import events, readers
from ..protocol.event import Option
from .parts.faults import fault_frame
from .parts.method import Method, on
from .parts.own_start import SETS, move_arc, own_frame
from .parts.phase_one_run import PhaseOneRun
from .parts.stepping import DETAIL, WEIGHT, Step, detail_control, stepped, weight_controls
from .parts.tableau_run import TableauRun

_WAYS = {
    "artificial": "phase 1",
    "corner": "north-west corner",
    "cheapest": "least cost",
    "own": "clicking arcs",
}
IN_TABLEAU = ("corner", "cheapest")
WAY = Option("way", readers.one_of(*_WAYS), "artificial", restarts=True)


def show(study: Study, state: State) -> Frame:
    network, way = study.network, state[WAY]
    if not network.nodes or sum(network.supplies) != 0:
        return fault_frame(study)
    transport = study.memo("transport", None, lambda: is_transport(network))
    ways = {key: name for key, name in _WAYS.items() if transport or key == way or key not in IN_TABLEAU}
    options = [select("By", WAY, ways, way)]

    def phase_one() -> Iterator[Step | None]:
        return PhaseOneRun(study, state, PhaseOne.of(network)).steps()

    if way == "own":
        frame = own_frame(study, state)
    elif way == "artificial":
        frame = stepped(study, state, (way, state[DETAIL]), phase_one)
        options.append(detail_control(state, units=False))
    elif transport:
        weight = state[WEIGHT] if way == "cheapest" else None
        frame = stepped(study, state, (way, weight, state[DETAIL]), TableauRun(study, state, weight).steps)
        options += [] if weight is None else weight_controls(study, state)
    else:
        frame = Frame(
            "This network has no tableau",
            "This rule is for transport problems, where each arc leads from a supply straight to a demand. "
            "Phase 1 works on any network.",
        )
    return replace(frame, controls=[*frame.controls, *options])


def _arc(study: Study, state: State, arc: int) -> State | None:
    return move_arc(study, state, arc) if state[WAY] == "own" else None


METHOD = Method(
    "start",
    "Finding a first STS",
    show,
    options=[WAY, SETS, WEIGHT, DETAIL],
    handlers=[on(events.ARC, _arc)],
    work=[SETS],
    makes_pivots=True,
    shows_faults=True,
)
