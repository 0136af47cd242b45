"""The kind of one point, proven without the rest of the front."""

from collections.abc import Generator, Iterable
from typing import Literal

from ..exact import Pair
from ..front.point import Point
from ..network import Flow, Image, Network
from .flow_search.box import Box, whole_image
from .flow_search.relaxation import BoxRelaxation
from .flow_search.search import FlowSearch

Kind = Literal["extreme", "supported", "unsupported", "dominated"]


def whole_point(network: Network, y: Image) -> Pair | None:
    """Return a point in whole costs, or None if it has more decimals than any flow's."""
    y1, y2 = y[0] * network.scale, y[1] * network.scale
    return (int(y1), int(y2)) if y1.denominator == y2.denominator == 1 else None


class PointClassifier:
    """Tells the kinds of points of a feasible, bounded network, and remembers what it has proven."""

    def __init__(self, network: Network, flow: Flow, front: Iterable[Point] | None = None) -> None:
        """`flow` is any feasible flow. `front`, if given, must be complete."""
        self.network, self.root = network, BoxRelaxation(Box.around(network, flow))
        self.kinds: dict[Pair | None, Kind] = {whole_point(network, p.y): p.kind for p in front or ()}
        self.complete = front is not None
        #: Points of flows that have been found to dominate others.
        self.witnesses: list[Pair] = []

    def kind(self, point: Pair) -> Generator[None, None, Kind]:
        """Return the kind that the point has if some flow reaches it."""
        if point not in self.kinds:
            if self.complete or (yield from self._is_dominated(point)):
                return "dominated"
            self.kinds[point] = yield from self.non_dominated_kind(point)
        return self.kinds[point]

    def _is_dominated(self, point: Pair) -> Generator[None, None, bool]:
        y1, y2 = point
        if any(z1 <= y1 and z2 <= y2 and (z1, z2) != point for z1, z2 in self.witnesses):
            return True
        for flow in FlowSearch("below").run(self.root, [(y1 - 1, y2), (y1, y2 - 1)]):
            if flow is not None:
                z1, z2 = whole_image(self.network, flow)
                self.witnesses = [(z1, z2), *(old for old in self.witnesses if old[0] < z1 or old[1] < z2)]
                return True
            yield None
        return False

    def non_dominated_kind(self, point: Pair) -> Generator[None, None, Kind]:
        for edge in self.root.edges([point]):
            if edge:
                (w1, w2), ends, _ = edge
                if w1 * (point[0] - ends[0][0]) + w2 * (point[1] - ends[0][1]) == 0:
                    return "extreme" if point in ends else "supported"
            yield None
        return "unsupported"
