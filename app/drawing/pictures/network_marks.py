"""What one step of a method shows on a network, and the user's display options."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bicrit_core.course.potentials import PAPER, Notation
from bicrit_core.exact import Number
from bicrit_core.network import Network

from ..scene import MotionCues

Cycle = Sequence[tuple[int, int]]
_ROLE_COLOURS = {
    **dict.fromkeys(("eligible", "candidate", "enters"), "enter"),
    **dict.fromkeys(("leaves", "blocks", "flips", "cycle", "overflows"), "leave"),
}


def role_colour(role: str) -> str:
    return _ROLE_COLOURS.get(role, "guide")


class Display(NamedTuple):
    """The user's display options. For "" or None, the step and the network's size set a default."""

    #: Which numbers the arcs' labels show: "flow", "costs", "reduced" or "all".
    says: str = ""
    hide_empty: bool | None = None
    width_by_flow: bool | None = None
    #: Whether the view zooms to the arcs that the step is about.
    follow: bool | None = None


@dataclass(frozen=True)
class NetworkMarks:
    """The flow, tree and highlights that one step shows on a network.

    `states` has the letter T, L or U for each arc. Without it, arcs are drawn as free or at a bound,
    according to `flow`. `roles` maps an arc to a word for its part in the step, such as "enters" or "blocks";
    an empty word highlights the arc without naming a part.
    """

    flow: Sequence[Number] | None = None
    states: str | None = None
    #: The potential of each node and the reduced cost of each arc, as text. An empty text stands for a number
    #: that is not worked out yet, or is withheld.
    potentials: Sequence[str] = ()
    reduced: Sequence[str] = ()
    #: The notation that the potentials are written in, which gives their symbols.
    notation: Notation = PAPER
    cycles: Sequence[Cycle] = ()
    roles: Mapping[int, str] = field(default_factory=dict)
    faulty_nodes: Sequence[int] = ()
    chosen_node: int | None = None
    clickable_arcs: bool = False
    clickable_nodes: bool = False
    #: "costs" or "reduced" if the narration or the question uses those numbers of the arcs.
    needs: str = ""
    #: Whether the step is explained in terms of the transport tableau, so that a transport problem is drawn
    #: as a tableau.
    tableau: bool = False
    #: A network to draw in place of the one that is passed in, such as phase 1's. It starts with the user's
    #: nodes and arcs, and any added ones follow.
    network: Network | None = None
    #: Nodes and arcs that are not the user's: artificial or dummy ones.
    artificial_nodes: Sequence[int] = ()
    artificial_arcs: Sequence[int] = ()
    #: For each node that has limits or costs, a note on them and on its throughput, such as "load 2 of 3".
    loads: Mapping[int, str] = field(default_factory=dict)
    #: Another flow, with which `flow` is compared.
    compared: Sequence[Number] | None = None
    #: Whether the editor's whole coordinate rectangle (`BOARD`) is drawn, with nodes that can be clicked.
    board: bool = False
    #: A node that is being dragged, with its place on the board.
    dragged: tuple[int, tuple[int, int]] | None = None

    def style(self, network: Network, arc: int) -> str:
        """The letter T, L or U by which an arc is drawn. With no STS, T stands for a free arc."""
        if self.states is not None:
            return self.states[arc]
        if self.flow is None:
            return ""
        amount, bounds = self.flow[arc], network.arcs[arc]
        return "L" if amount == bounds.lower else "U" if amount == bounds.upper else "T"

    def named_potential(self, node: int) -> str:
        """Return a text such as "π (0, 2)" or "u 3", or "" if the node's potential is not shown."""
        text = self.potentials[node] if node < len(self.potentials) else ""
        return text and f"{self.notation.symbol(node)} {text}"

    def motion(self, network: Network) -> MotionCues:
        if len(self.cycles) != 1 or not self.cycles[0] or not self.flow:
            return MotionCues()
        cycle, flow, arcs = self.cycles[0], self.flow, network.arcs
        blocked = any(flow[arc] == (arcs[arc].upper if way > 0 else arcs[arc].lower) for arc, way in cycle)
        arc, way = cycle[0]
        return MotionCues(str(way * flow[arc]), blocked)

    def moved(self) -> dict[int, Number]:
        """By how much `flow` exceeds `compared`, on the arcs where they differ."""
        pairs = enumerate(zip(self.flow or (), self.compared or (), strict=False))
        return {arc: amount - other for arc, (amount, other) in pairs if amount != other}
