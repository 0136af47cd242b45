"""What pivoting reaches, and so which flows and points it misses (§5)."""

from collections.abc import Sequence
from fractions import Fraction

from ..exact import Number
from ..network import Flow, Image, Network
from ..simplex.basic_flows import free_arcs
from ..simplex.pivot import Pivot
from .adjacency_graph import AdjacencyEdge, AdjacencyGraph
from .classes import classify
from .flow_lists import FlowRecord


class Reach:
    """The basic flows of a graph of STSs, and the intermediate flows of its pivots, however large Δ is.

    The paper's algorithms only make pivots that keep optimality at some λ, so by default only those pivots
    count. On the graph of efficient STSs, every point that they reach is supported. A pivot can also join two
    efficient STSs that are optimal at no common λ, across the interior of the hull; `short_cuts` counts such
    pivots too. A pivot whose cycle has no blocking arc ends at no STS, and does not count.
    """

    def __init__(self, graph: AdjacencyGraph, *, short_cuts: bool = False) -> None:
        self.nodes = graph.nodes
        self.flows = {node.flow for node in graph.nodes}
        self.points = {node.y for node in graph.nodes}
        non_degenerate: dict[frozenset[Flow], AdjacencyEdge] = {}
        for edge in sorted(graph.edges, key=lambda edge: not edge.optimal):
            if edge.delta and (edge.optimal or short_cuts):
                non_degenerate.setdefault(
                    frozenset(graph.nodes[end].flow for end in (edge.source, edge.target)), edge
                )
        #: One edge for each pair of flows that a pivot joins: the segments to draw.
        self.segments = tuple(non_degenerate.values())
        # All the way along a pivot, the same arcs are free.
        self._by_free_arcs: dict[tuple[int, ...], list[Pivot]] = {}
        for edge in self.segments:
            if edge.delta > 1:
                free = free_arcs(edge.pivot.before.network, edge.pivot.flow_at(1))
                self._by_free_arcs.setdefault(free, []).append(edge.pivot)

    def has_flow(self, flow: Sequence[int]) -> bool:
        return tuple(flow) in self.flows or self.through_flow(flow) is not None

    def has_point(self, y: Image) -> bool:
        return y in self.points or self.through_point(y) is not None

    def through_flow(self, flow: Sequence[int]) -> tuple[Pivot, int] | None:
        """Return a pivot and the δ, with 0 < δ < Δ, at which it passes through this flow, if one does."""
        free = free_arcs(self.nodes[0].network, flow) if self.nodes else ()
        for pivot in self._by_free_arcs.get(free, ()):
            amount = abs(flow[pivot.entering] - pivot.before.flow[pivot.entering])
            if _is_intermediate(pivot, amount) and pivot.flow_at(amount) == tuple(flow):
                return pivot, amount
        return None

    def through_point(self, y: Image) -> tuple[Pivot, int] | None:
        """Return a pivot and a whole δ, with 0 < δ < Δ, at which it meets this point, if one does."""
        for edge in self.segments:
            pivot = edge.pivot
            axis = 0 if pivot.direction[0] else 1
            step = pivot.direction[axis]
            amount = Fraction(y[axis] - pivot.before.y[axis], step) if step else 1
            if _is_intermediate(pivot, amount) and pivot.y_at(amount) == y:
                return pivot, int(amount)
        return None


def _is_intermediate(pivot: Pivot, amount: Number) -> bool:
    return amount.denominator == 1 and 0 < amount < (pivot.delta or 0)


def position_in_pivot(network: Network, record: FlowRecord) -> tuple[int, int] | None:
    """Find a pivot that keeps optimality and passes through this flow, without listing the STSs.

    Return the amount δ that is pushed round the pivot's cycle to reach the flow, and the pivot's full step Δ.
    Return (0, 0) for a basic flow, and None if there is no such pivot.

    A flow at a supported point is optimal at some λ, where its free arcs have reduced cost 0. If they hold
    one cycle, the free arcs without one arc of that cycle extend to an optimal tree. The pivot on the omitted
    arc is the one sought, provided that some arc blocks the cycle in each direction.
    """
    if record.kind not in ("extreme", "supported") or record.flow_class == "non-intermediate":
        return None
    if record.flow_class == "basic":
        return 0, 0
    cycle, arcs, flow = classify(network, record.flow).cycles[0], network.arcs, record.flow
    # δ is counted from the end with the smaller y1, as λ falls.
    forward = -1 if sum(sign * arcs[arc].cost1 for arc, sign in cycle) < 0 else 1
    capacities = []
    for direction in (-forward, forward):
        bounds = [(arc, arcs[arc].upper if sign == direction else arcs[arc].lower) for arc, sign in cycle]
        capacities += sorted(abs(bound - flow[arc]) for arc, bound in bounds if bound is not None)[:1]
    return (capacities[0], sum(capacities)) if len(capacities) == 2 else None
