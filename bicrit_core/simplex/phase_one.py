"""Phase 1: artificial arcs carry the supply that is not yet sent, and Algorithm 1 drives their flow to 0."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..engine.union_find import UnionFind
from ..network import Arc, Flow, Network
from .algorithm1 import primal
from .basic_flows import states_of
from .first_structure import structure_at
from .pivot import Move
from .structure import Structure


class Cut(NamedTuple):
    """Nodes that must send out more than the arcs between them and the other nodes allow."""

    nodes: tuple[int, ...]
    supply: int
    arcs_out: tuple[int, ...]
    arcs_in: tuple[int, ...]
    #: The sum of the upper bounds of `arcs_out`, and of the lower bounds of `arcs_in`.
    most_out: int
    least_in: int


@dataclass(frozen=True)
class PhaseOne:
    """The network of `start` has the nodes and arcs of `network`, then a root and the artificial arcs.

    Artificial arcs cost 1 and the others nothing, so an STS's first criterion is its artificial flow.
    """

    network: Network
    start: Structure

    @classmethod
    def of(cls, network: Network, flow: Flow | None = None, forest: Sequence[int] = ()) -> "PhaseOne":
        """Start with every arc at its lower bound, or from a flow that does not yet meet the supplies.

        A given `flow` must be at a bound on every arc outside `forest`, and must leave at most one node of
        each of the forest's trees out of balance.
        """
        network.check_balance()
        flow = tuple(arc.lower for arc in network.arcs) if flow is None else flow
        left, root = unsent(network, flow), len(network.nodes)
        trees = UnionFind(root + 1)
        for arc in forest:
            trees.union(*network.arcs[arc].ends)
        # Each tree of the forest gets one artificial arc to the root, at its unbalanced node if it has one.
        joined = sorted(
            node for node in sorted(range(root), key=lambda n: not left[n]) if trees.union(node, root)
        )
        artificial = [
            Arc(*((node, root) if left[node] >= 0 else (root, node)), 0, None, 1, 0) for node in joined
        ]
        auxiliary = Network(
            (*network.nodes, _root_name(network)),
            (*network.supplies, 0),
            (*(arc._replace(cost1=0, cost2=0) for arc in network.arcs), *artificial),
            ("the artificial flow", "nothing"),
            # A drawing finds its own place for an artificial node, so any will do for the root.
            network.positions and (*network.positions, (0, 0)),
        )
        return cls(network, Structure.of(auxiliary, states_of(network, flow, forest) + "T" * len(joined)))

    def moves(self) -> Iterator[Move | None]:
        """Pivot until no artificial flow is left, or no arc is eligible."""
        for move in primal(self.start.network, 1, self.start) if self.start.y[0] else ():
            yield move
            if move and not move.after.y[0]:
                return

    def feasible_structure(self, last: Structure) -> Structure:
        """Drop the artificial arcs, which must be empty, and complete the tree with real ones."""
        count = len(self.network.arcs)
        return structure_at(self.network, last.flow[:count], [arc for arc in last.tree if arc < count])

    def cut(self, last: Structure) -> Cut:
        """Return the proof that no flow exists, from an optimal STS that still has artificial flow.

        Every potential is the root's plus or minus 1. No arc is eligible, so the arcs out of the higher nodes
        are full and those into them are at their lower bounds, and yet these nodes have supply left.
        """
        *potentials, at_root = last.potentials
        nodes = {node for node, potential in enumerate(potentials) if potential > at_root}
        arcs = self.network.arcs
        out = tuple(at for at, arc in enumerate(arcs) if arc.tail in nodes and arc.head not in nodes)
        into = tuple(at for at, arc in enumerate(arcs) if arc.head in nodes and arc.tail not in nodes)
        supply = sum(self.network.supplies[node] for node in nodes)
        most, least = (sum(last.flow[arc] for arc in crossing) for crossing in (out, into))
        return Cut(tuple(sorted(nodes)), supply, out, into, most, least)


def unsent(network: Network, flow: Sequence[int]) -> list[int]:
    """Return what each node has still to send under a flow. A negative amount has still to arrive."""
    left = list(network.supplies)
    for arc, amount in zip(network.arcs, flow, strict=True):
        left[arc.tail] -= amount
        left[arc.head] += amount
    return left


def _root_name(network: Network) -> str:
    name = "R"
    while name in network.nodes:
        name += "′"
    return name
