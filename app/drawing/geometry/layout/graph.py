"""The part of a network that its layout depends on: the arcs' ends and the signs of the supplies."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from bicrit_core.network import Network

Edge = tuple[int, int]


@dataclass(frozen=True)
class Graph:
    #: For each node: 1 with a supply, −1 with a demand, and otherwise 0.
    signs: tuple[int, ...]
    #: The tail and head of each arc.
    ends: tuple[Edge, ...]

    @staticmethod
    def of(network: Network) -> "Graph":
        signs = tuple((supply > 0) - (supply < 0) for supply in network.supplies)
        return Graph(signs, tuple([arc.ends for arc in network.arcs]))

    def __len__(self) -> int:
        return len(self.signs)

    @cached_property
    def arcs(self) -> list[Edge]:
        """The arcs without loops, and with one for each set of parallel arcs."""
        return list(dict.fromkeys((tail, head) for tail, head in self.ends if tail != head))

    @cached_property
    def edges(self) -> list[Edge]:
        """The undirected edges: each pair of distinct adjacent nodes once, with the lower index first."""
        return list(dict.fromkeys((a, b) if a < b else (b, a) for a, b in self.arcs))

    @cached_property
    def neighbours(self) -> list[list[int]]:
        return adjacency(len(self), [*self.edges, *((b, a) for a, b in self.edges)])

    def components(self) -> list[tuple[list[int], "Graph"]]:
        """Return each connected component's nodes and its renumbered subgraph, the largest first."""
        parts: list[list[int]] = []
        home: dict[int, tuple[int, int]] = {}
        for start in range(len(self)):
            if start not in home:
                parts.append(sorted(hops(self.neighbours, [start])))
                home.update({node: (len(parts) - 1, index) for index, node in enumerate(parts[-1])})
        arcs: list[list[Edge]] = [[] for _ in parts]
        for tail, head in self.arcs:
            arcs[home[tail][0]].append((home[tail][1], home[head][1]))
        graphs = [
            (nodes, Graph(tuple(self.signs[node] for node in nodes), tuple(own)))
            for nodes, own in zip(parts, arcs, strict=True)
        ]
        return sorted(graphs, key=lambda part: -len(part[0]))


def adjacency(count: int, arcs: Iterable[Edge]) -> list[list[int]]:
    """The heads of each node's arcs."""
    heads: list[list[int]] = [[] for _ in range(count)]
    for tail, head in arcs:
        heads[tail].append(head)
    return heads


def hops(heads: Sequence[Sequence[int]], starts: Iterable[int], most: int | None = None) -> dict[int, int]:
    """Return the breadth-first distance from `starts` to each node that is at most `most` arcs away."""
    found = dict.fromkeys(starts, 0)
    level, depth = list(found), 0
    while level and depth != most:
        depth += 1
        reached = []
        for node in level:
            for head in heads[node]:
                if head not in found:
                    found[head] = depth
                    reached.append(head)
        level = reached
    return found
