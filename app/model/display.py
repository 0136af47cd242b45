"""The options that say how the pictures look, whatever the method."""

from typing import Any

from bicrit_core.course.potentials import FORMULAS, NOTATION_NAMES, PAPER, Notation
from bicrit_core.simplex.transport_starts import is_transport

from ..drawing.pictures.network import Display
from ..protocol import readers
from ..protocol.event import Option
from .state import State
from .study import Study

#: Whether criterion space shows each point's height above the hull in place of y₂.
HEIGHTS = Option("heights", readers.one_of("", "on"), "", "network")
#: Which numbers the arcs' labels show. While this option or a switch below is empty, its setting is chosen
#: automatically from the step and the size of the network.
SAYS = Option("says", readers.one_of("", "flow", "costs", "reduced", "all"), "", "network")
HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW, TABLEAU = (
    Option(name, readers.one_of("", "on", "off"), "", "network")
    for name in ("hide-empty", "widths", "follow", "tableau")
)
NOTATION = Option("notation", readers.one_of(*FORMULAS), PAPER.name, "network")
DISPLAY_OPTIONS: list[Option[Any]] = [HEIGHTS, SAYS, HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW, TABLEAU, NOTATION]


def switch(state: State, option: Option[str]) -> bool | None:
    return {"on": True, "off": False}.get(state[option])


def follows_pivot(state: State) -> bool:
    return switch(state, FOLLOW) is not False


def display_of(state: State) -> Display:
    return Display(state[SAYS], *(switch(state, option) for option in (HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW)))


def notation_of(study: Study, state: State) -> Notation:
    return study.memo("notation", state[NOTATION], lambda: Notation.of(state[NOTATION], study.network))


def notations_offered(study: Study, state: State) -> dict[str, str]:
    """Return the entries of the list of notations. Only a transport problem has u and v."""
    transport = study.memo("transport", None, lambda: is_transport(study.network))
    offered = FORMULAS.keys() if transport or state[NOTATION] == "uv" else FORMULAS.keys() - {"uv"}
    return {name: label for name, label in NOTATION_NAMES.items() if name in offered}
