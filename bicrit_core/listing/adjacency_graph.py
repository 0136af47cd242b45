"""The graph whose nodes are STSs and whose edges are the pivots between them (Figures 7 and 12)."""

from collections.abc import Generator, Iterable
from dataclasses import dataclass

from ..heartbeats import drain
from ..simplex.pivot import Pivot
from ..simplex.structure import Interval, Structure


@dataclass(frozen=True)
class AdjacencyEdge:
    """A pivot from the node at `source` to the node at `target`. Its reverse is not listed again."""

    source: int
    target: int
    pivot: Pivot
    leaving: int
    #: The λ for which both ends are optimal, if there are any.
    interval: Interval | None

    @property
    def entering(self) -> int:
        return self.pivot.entering

    @property
    def delta(self) -> int:
        return self.pivot.delta or 0

    @property
    def optimal(self) -> bool:
        """Whether the pivot keeps optimality at some λ, as every pivot of the paper's Algorithm 2 does.

        If not, and it joins efficient STSs, it is a short cut through the interior of the hull, or a
        degenerate pivot that passes over a range of λ.
        """
        return self.interval is not None


@dataclass(frozen=True)
class AdjacencyGraph:
    nodes: tuple[Structure, ...]
    edges: tuple[AdjacencyEdge, ...]


def adjacency(structures: Iterable[Structure]) -> AdjacencyGraph:
    """Return the graph of these STSs. It need not be connected: see `simplex.swaps`."""
    return drain(find_adjacency(structures))


def find_adjacency(structures: Iterable[Structure]) -> Generator[None, None, AdjacencyGraph]:
    """Run `adjacency` with heartbeats.

    An edge's `source` is the earlier of its two STSs, unless only the later one has a pivot to the other.
    """
    nodes = tuple(dict.fromkeys(structures))
    place = {node: position for position, node in enumerate(nodes)}
    edges: dict[frozenset[int], AdjacencyEdge] = {}
    for source, node in enumerate(nodes):
        for entering, _, _ in node.nontree_costs:
            pivot = Pivot.of(node, entering)
            for leaving in pivot.blocking:
                target = place.get(pivot.after(leaving))
                if target is not None and (ends := frozenset((source, target))) not in edges:
                    edges[ends] = AdjacencyEdge(
                        source, target, pivot, leaving, _common_interval(node, nodes[target])
                    )
                yield None
        yield None
    return AdjacencyGraph(nodes, tuple(edges.values()))


def _common_interval(first: Structure, second: Structure) -> Interval | None:
    if first.interval is None or second.interval is None:
        return None
    low, high = max(first.lambda1, second.lambda1), min(first.lambda2, second.lambda2)
    return (low, high) if low <= high else None
