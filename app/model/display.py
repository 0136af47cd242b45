"""The options that say how the pictures look, whatever the method."""

from typing import Any

from ..drawing.pictures.network import Display
from ..protocol import readers
from ..protocol.event import Option
from .state import State

#: Whether criterion space shows each point's height above the hull in place of y₂.
HEIGHTS = Option("heights", readers.one_of("", "on"), "", "network")
#: Which numbers the arcs' labels show. While this option or a switch below is empty, its setting is chosen
#: automatically from the step and the size of the network.
SAYS = Option("says", readers.one_of("", "flow", "costs", "reduced", "all"), "", "network")
HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW, TABLEAU = (
    Option(name, readers.one_of("", "on", "off"), "", "network")
    for name in ("hide-empty", "widths", "follow", "tableau")
)
DISPLAY_OPTIONS: list[Option[Any]] = [HEIGHTS, SAYS, HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW, TABLEAU]


def switch(state: State, option: Option[str]) -> bool | None:
    return {"on": True, "off": False}.get(state[option])


def follows_pivot(state: State) -> bool:
    return switch(state, FOLLOW) is not False


def display_of(state: State) -> Display:
    return Display(state[SAYS], *(switch(state, option) for option in (HIDE_EMPTY, WIDTH_BY_FLOW, FOLLOW)))
