"""A face of the polytope of flows as a body in space, and what a viewer sees of it from any side.

static/view/solid.js repeats `Solid.seen`, `Solid.shade` and `Solid.magnification`, so that the body turns in
the browser without Python.
"""

from collections.abc import Sequence
from math import cos, radians, sin
from typing import NamedTuple

from .palette import Stroke, Symbol

XY = tuple[float, float]
Vector = Sequence[float]
#: A marker at the front of the body is larger than one in the middle by this share, and one at the back is
#: smaller by as much.
DEPTH_CUE = 0.3
#: The light comes from above the viewer's left shoulder.
LIGHT = (-0.48, 0.64, 0.6)
#: The colours of facets, from the darkest to the lightest.
SHADES = ("facet1", "facet2", "facet3", "facet4")
#: A facet whose normal has less than this towards the viewer is seen edge on, but for rounding.
_EDGE_ON = 1e-6


class Turn(NamedTuple):
    """Where the viewer is, in degrees round the upright axis and above the horizon.

    From (0, 0) the viewer looks along the direction that changes neither cost. A `flatness` of 1 then moves
    each flow to its point in criterion space, which only stretches what is seen.
    """

    around: float = 0
    above: float = 0
    flatness: float = 0

    def apply(self, vector: Vector) -> Vector:
        """Return a vector as the viewer has it: across, up, and towards the viewer."""
        (x, y, z), a, b = vector, radians(self.around), radians(self.above)
        across, towards = x * cos(a) - z * sin(a), x * sin(a) + z * cos(a)
        return across, y * cos(b) - towards * sin(b), y * sin(b) + towards * cos(b)


class Facet(NamedTuple):
    #: Its vertices in order round it, as indices into `Solid.points`.
    corners: Sequence[int]
    #: The outward unit normal.
    normal: Vector


class Mark(NamedTuple):
    point: int
    symbol: Symbol
    weight: float


class Solid(NamedTuple):
    """All that is needed to draw a face from any side, but for its texts."""

    #: It changes with the face, so that the browser can tell a turn from another body.
    identity: str
    turn: Turn
    #: The centre of the room that the body has in the picture, and half that room's width and height.
    centre: XY
    radii: XY
    #: For each flow, its place in space and the place in the picture of its point in criterion space.
    points: Sequence[Vector]
    flat: Sequence[XY]
    #: A face of fewer than three dimensions has none, and cannot be turned by hand.
    facets: Sequence[Facet]
    edges: Sequence[tuple[int, int]]
    #: The strokes of an edge that is in sight and of one that is hidden.
    strokes: tuple[Stroke, Stroke]
    #: The pivots that have been made, and the rest of the one under way.
    path: Sequence[tuple[int, int, Stroke]]
    #: A mark for each flow, in the order of `points`, and the rings round some of them.
    marks: Sequence[Mark]
    rings: Sequence[Mark]

    def seen(self) -> list[tuple[float, float, float]]:
        """Return each flow's place in the picture, and its nearness to the viewer from −1 to 1.

        The body is centred and magnified until it spans the full width or height that `radii` allow.
        """
        turned = [self.turn.apply(point) for point in self.points]
        (left, right), (bottom, top) = (
            (min(p[k] for p in turned), max(p[k] for p in turned)) for k in (0, 1)
        )
        zoom, share, places = 2 / (max(right - left, top - bottom) or 1), self.turn.flatness, []
        for (across, up, near), (flat_x, flat_y) in zip(turned, self.flat, strict=True):
            x = self.centre[0] + self.radii[0] * zoom * (across - (left + right) / 2)
            y = self.centre[1] - self.radii[1] * zoom * (up - (bottom + top) / 2)
            places.append((x + share * (flat_x - x), y + share * (flat_y - y), near))
        return places

    def magnification(self, near: float) -> float:
        return 1 + DEPTH_CUE * near * (1 - self.turn.flatness)

    def shade(self, facet: Facet) -> str | None:
        """Return the colour of a facet, or None if it faces away from the viewer."""
        normal = self.turn.apply(facet.normal)
        if normal[2] <= _EDGE_ON:
            return None
        return SHADES[min(len(SHADES) - 1, int(max(0, dot(normal, LIGHT)) * len(SHADES)))]


def dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b, strict=True))
