"""The part of a network's picture that a zoomed view shows, as a `Geometry` of its own.

Zooming spreads the nodes apart, but does not enlarge names or labels. static/view/chart.js moves nodes and
arcs in the same way while the user pans and zooms.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from bicrit_core.network import Arc

from ..recent import recent
from ..scene import XY, unit
from .labels import Rect
from .network_geometry import DOT_SIZES, Geometry
from .routes import Route, length_of, shares_within, trim

Item = TypeVar("Item")
#: Straight arcs between the same two nodes lie side by side. In a zoomed view they are this many times as far
#: apart, in proportion to the nodes' size, so that a label fits on each.
_TWIN_SPREAD = 1.3


class Sight(NamedTuple):
    """The middle of a view, as shares of the picture's width and height, and its zoom."""

    across: float = 0.5
    down: float = 0.5
    zoom: float = 1

    def window(self, width: float, height: float) -> Rect:
        """The part of a picture of this size that is in view."""
        return Rect(self.across * width, self.down * height, width / self.zoom, height / self.zoom)

    def kept_inside(self) -> "Sight":
        """Return the nearest view that does not reach beyond the picture."""
        half = 0.5 / self.zoom
        return Sight(min(1 - half, max(half, self.across)), min(1 - half, max(half, self.down)), self.zoom)


WHOLE = Sight()


class _OnDemand(Sequence[Item]):
    """A list whose items are computed when they are first read, since most arcs are out of view."""

    def __init__(self, length: int, compute: Callable[[int], Item]) -> None:
        self._length, self._compute, self._known = length, compute, dict[int, Item]()

    def __len__(self) -> int:
        return self._length

    def __getitem__(self, index: Any) -> Any:
        if index not in self._known:
            self._known[index] = self._compute(index)
        return self._known[index]


@recent(4)
def zoomed(whole: Geometry, arcs: Sequence[Arc], sight: Sight) -> Geometry:
    """Return the geometry of a view, measured from the view's top left corner. Indices stay the same."""
    window, zoom = sight.window(whole.width, whole.height), sight.zoom
    left, top = window.x - window.width / 2, window.y - window.height / 2
    dot = 0 if whole.names else min(max(whole.dot * zoom, DOT_SIZES[0]), DOT_SIZES[1])
    nodes = [
        Rect((x - left) * zoom, (y - top) * zoom, dot or width, dot or height)
        for x, y, width, height in whole.nodes
    ]

    def route_of(arc: int) -> Route:
        # The route is continued to the centres of its nodes, and cut off at their edges again.
        tail, head = nodes[arcs[arc].tail], nodes[arcs[arc].head]
        inner = [((x - left) * zoom, (y - top) * zoom) for x, y in whole.routes[arc]]
        route: Route = (tail[:2], *inner, head[:2])
        if len(inner) == 2:
            dx, dy = unit(tail[:2], head[:2])
            aside = ((inner[0][1] - tail.y) * dx - (inner[0][0] - tail.x) * dy) / zoom
            aside *= _TWIN_SPREAD * tail.height / whole.nodes[arcs[arc].tail].height
            route = tuple((end.x - dy * aside, end.y + dx * aside) for end in (tail, head))
        return trim(trim(route, tail)[::-1], head)[::-1]

    routes = _OnDemand(len(arcs), route_of)
    lengths = _OnDemand(len(arcs), lambda arc: length_of(routes[arc]))
    return replace(whole, nodes=nodes, routes=routes, lengths=lengths, zoom=zoom)


@recent(4)
def arcs_near(whole: Geometry, arcs: Sequence[int], sight: Sight) -> tuple[int, ...]:
    """Return those of `arcs` that may be in view. The others are certainly not."""
    x, y, width, height = sight.window(whole.width, whole.height)
    # An arc grows towards the centres of its nodes as the view zooms in.
    across, down = (side / 2 + whole.nodes[0].width for side in (width, height))
    left, top, right, bottom, extents = x - across, y - down, x + across, y + down, whole.extents
    return tuple(
        arc
        for arc in arcs
        for x0, y0, x1, y1 in [extents[arc]]
        if x1 > left and x0 < right and y1 > top and y0 < bottom
    )


def part_within(route: Route, width: float, height: float) -> Route:
    """Return the longest stretch of a route that lies between (0, 0) and (width, height), or () if none."""
    stretches: list[list[XY]] = []
    for a, b in pairwise(route):
        if ends := _clipped(a, b, width, height):
            if stretches and stretches[-1][-1] == ends[0]:
                stretches[-1].append(ends[1])
            else:
                stretches.append(list(ends))
    return max(map(tuple, stretches), key=length_of, default=())


def _clipped(a: XY, b: XY, width: float, height: float) -> tuple[XY, XY] | None:
    """An end that is inside is returned unchanged, so that the segments of a route still meet."""
    if not (shares := shares_within(a, b, (0, width), (0, height))):
        return None
    (start, end), dx, dy = shares, b[0] - a[0], b[1] - a[1]
    first = (a[0] + start * dx, a[1] + start * dy) if start > 0 else a
    return first, (a[0] + end * dx, a[1] + end * dy) if end < 1 else b
