"""A named network that is built only when it is opened."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ..network import DEFAULT_CRITERIA, Arc, Flow, Network

#: A node's supply and its place (x, y): in a box of 1000 by 600, unless it is a place on a map.
NodeRow = tuple[int, int, int]
#: Tail, head, upper bound and the two costs. The lower bound is 0.
ArcRow = tuple[object, object, int, int, int]


@dataclass(frozen=True)
class Example:
    name: str
    title: str
    description: str
    build: Callable[[], Network]
    #: Returns the number that the paper gives to each flow, if the paper numbers this network's flows.
    numbering: Callable[[Network], Mapping[Flow, int]] | None = None
    #: The STS from which the paper's worked example starts, if it names one: T, L or U for each arc.
    start: str | None = None
    #: Names a flow, if the example has a way of its own.
    flow_name: Callable[[Flow], str] | None = None

    @cached_property
    def network(self) -> Network:
        return replace(self.build(), title=self.title)

    @cached_property
    def numbers(self) -> Mapping[Flow, int]:
        return self.numbering(self.network) if self.numbering else {}

    def number(self, flow: Sequence[int]) -> int | None:
        """Return the number by which the paper knows this flow, if it does."""
        return self.numbers.get(tuple(flow))


def draw(
    nodes: Mapping[str, NodeRow] | Sequence[NodeRow],
    rows: Iterable[ArcRow],
    criteria: tuple[str, str] = DEFAULT_CRITERIA,
) -> Network:
    """Build a network from short tables. Nodes without names are numbered from 1."""
    named = nodes if isinstance(nodes, Mapping) else {str(i): node for i, node in enumerate(nodes, 1)}
    place = {name: position for position, name in enumerate(named)}
    return Network(
        tuple(named),
        tuple(supply for supply, _, _ in named.values()),
        tuple(Arc(place[str(tail)], place[str(head)], 0, *rest) for tail, head, *rest in rows),
        criteria,
        tuple((x, y) for _, x, y in named.values()),
    )


def strip(count: int, amount: int, arcs: Iterable[tuple[int, int, int]]) -> Network:
    """Build a strip of triangles that carries `amount` from its first node to its last.

    Each node has arcs to the next two nodes. `arcs` gives the upper bound and the two costs of each arc, in
    the order (1,2), (1,3), (2,3) and so on.
    """
    supplies = [amount, *[0] * (count - 2), -amount]
    nodes = [(supply, 1000 * i // (count - 1), 50 if i % 2 else 550) for i, supply in enumerate(supplies)]
    ends = [(i, j) for i in range(1, count) for j in (i + 1, i + 2) if j <= count]
    return draw(nodes, [(*pair, *arc) for pair, arc in zip(ends, arcs, strict=True)])
