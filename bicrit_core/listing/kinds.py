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
    first, second = y[0] * network.scale, y[1] * network.scale
    return (int(first), int(second)) if first.denominator == second.denominator == 1 else None


class Judge:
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
            self.kinds[point] = yield from self._place_on_hull(point)
        return self.kinds[point]

    def _is_dominated(self, point: Pair) -> Generator[None, None, bool]:
        first, second = point
        if any(a <= first and b <= second and (a, b) != point for a, b in self.witnesses):
            return True
        for flow in FlowSearch("below").run(self.root, [(first - 1, second), (first, second - 1)]):
            if flow is not None:
                a, b = whole_image(self.network, flow)
                self.witnesses = [(a, b), *(old for old in self.witnesses if old[0] < a or old[1] < b)]
                return True
            yield None
        return False

    def _place_on_hull(self, point: Pair) -> Generator[None, None, Kind]:
        for edge in self.root.edges([point]):
            if edge:
                (first, second), ends, _ = edge
                if first * (point[0] - ends[0][0]) + second * (point[1] - ends[0][1]) == 0:
                    return "extreme" if point in ends else "supported"
            yield None
        return "unsupported"
