"""Choosing a point when flows may be fractions, so that every point of the hull has a flow."""

from bisect import bisect_left
from collections.abc import Sequence
from fractions import Fraction

from ..exact import Number, simplest
from ..network import Flow, Image
from .choice_rules import differences
from .point import Point


class _Between(Point):
    """The point that lies a `share` of the way from one extreme point to the next.

    The same mixture of their two flows is feasible and reaches it, because bounds and costs are linear.
    """

    __slots__ = ("_ends", "_share")

    def __init__(self, left: Point, right: Point, share: Fraction) -> None:
        self._ends, self._share, self.kind = (left, right), share, "supported"
        first, second = self._mixed(left.whole, right.whole)
        self.whole = first, second

    @property
    def y(self) -> Image:
        first, second = self._mixed(*(end.y for end in self._ends))
        return first, second

    @property
    def flow(self) -> Flow:
        return self._mixed(*(end.flow for end in self._ends))

    def _mixed(self, left: Sequence[Number], right: Sequence[Number]) -> Flow:
        return tuple(
            a if a == b else simplest(a + self._share * (b - a)) for a, b in zip(left, right, strict=True)
        )


def choose_on_hull(
    corners: Sequence[Point], *, y1: Number | None = None, y2: Number | None = None, near: Image | None = None
) -> Point | None:
    """Return the point of the hull that a rule of `choose` picks, given extreme points by rising y1.

    They must include those next to the answer and, for a goal, both ends of the hull.

    >>> from bicrit_core import Arc, Network, solve
    >>> roads = Network(("a", "b"), (1, -1), (Arc(0, 1, 0, 1, 1, 5), Arc(0, 1, 0, 1, 4, 2)))
    >>> point = choose_on_hull(solve(roads).points, y1=2)
    >>> point.y, point.flow
    ((2, 4), (Fraction(2, 3), Fraction(1, 3)))
    """
    (left, top), (right, bottom) = corners[0].y, corners[-1].y
    if (y1 is not None and y1 < left) or (y2 is not None and y2 < bottom):
        return None

    def beyond(point: Point) -> Number:
        """How far a point is past the one that is sought. This is linear along an edge, and rises with y1."""
        if near is not None:
            first, second = differences(point.y, near, (right - left, top - bottom))
            return first - second
        return point.y[0] - y1 if y1 is not None else (y2 or 0) - point.y[1]

    place = bisect_left(corners, True, key=lambda point: beyond(point) >= 0)
    if place in (0, len(corners)) or beyond(corners[place]) == 0:
        return corners[min(place, len(corners) - 1)]
    before, after = corners[place - 1], corners[place]
    return _Between(before, after, Fraction(beyond(before)) / (beyond(before) - beyond(after)))
