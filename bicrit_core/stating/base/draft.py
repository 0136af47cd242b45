"""The network that will be solved, while the steps change it, with the origin of all that they add."""

from dataclasses import replace
from math import isqrt

from ...network import Arc, Network
from ...statement import PLAIN
from .translation import Origin, Translation, WayBack


class Draft:
    """It begins with the user's nodes and arcs, which keep their positions. Steps add others after them."""

    def __init__(self, stated: Network) -> None:
        self.stated, self.criteria = stated, stated.criteria
        self.nodes, self.arcs = list(stated.nodes), list(stated.arcs)
        self.supplies = list(stated.stated_supplies)
        #: The place of each node in a drawing. The list is empty if the user's network has none.
        self.positions = list(stated.positions or ())
        #: The origins of the added nodes and arcs, by their positions in the draft.
        self.added_nodes: dict[int, Origin] = {}
        self.added_arcs: dict[int, Origin] = {}
        #: How many of the draft's units of flow make one of the user's.
        self.unit = 1
        self.explanations: list[str] = []
        self.ways_back: list[WayBack] = []
        self._names: set[str] = set()

    def add_node(self, name: str, origin: Origin, position: tuple[int, int] | None, supply: int = 0) -> int:
        """Add a node, with primes after its name if that is taken. Return its position among the nodes."""
        self._names = self._names or set(self.nodes)
        while name in self._names:
            name += "′"
        self._names.add(name)
        self.added_nodes[len(self.nodes)] = origin
        self.nodes.append(name)
        self.supplies.append(supply)
        self.positions += [position] if position else []
        return len(self.nodes) - 1

    def add_arc(self, arc: Arc, origin: Origin) -> int:
        self.added_arcs[len(self.arcs)] = origin
        self.arcs.append(arc)
        return len(self.arcs) - 1

    def spacing(self) -> int:
        """Return about how far apart neighbouring nodes are in the drawing, which must have positions."""
        xs, ys = zip(*self.positions, strict=True)
        span: int = max(max(xs) - min(xs), max(ys) - min(ys))
        return max(1, span // (isqrt(len(self.positions)) + 1))

    def translation(self) -> Translation:
        solved = replace(
            self.stated,
            nodes=tuple(self.nodes),
            supplies=tuple(self.supplies),
            arcs=tuple(self.arcs),
            criteria=self.criteria,
            positions=tuple(self.positions) or None,
            statement=PLAIN,
            provenance=None,
        )
        return Translation(
            stated=self.stated,
            solved=solved,
            added_nodes=dict(self.added_nodes),
            added_arcs=dict(self.added_arcs),
            unit=self.unit,
            explanations=tuple(self.explanations),
            ways_back=tuple(self.ways_back),
        )
