"""Where points may still be missing from a partial front, and how much better they could be.

A missing point lies in the box between two neighbours p and q that have been found, on or above the hull.
Of those two, p is worse only in y2 and q only in y1. The nearer is furthest from a missing point that lies on
the box's *diagonal*: the line down from its corner (q1, p2) in the direction of the front's two ranges.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise
from math import gcd

from ..exact import Number, Pair

#: (w1, w2, least): every missing point in some box has w1·y1 + w2·y2 ≥ least.
Floor = tuple[int, int, int]
Polygon = list[tuple[Number, Number]]


class Coverage:
    """What a search has proven about the points that it has not yielded. All values are in whole costs."""

    def __init__(self) -> None:
        #: The front's first and last point, once both are known.
        self.ends: tuple[Pair, Pair] | None = None
        self._edge_starts: list[int] = []
        self._edges: list[Floor] = []
        self._searched: dict[int, tuple[int, int | None]] = {}

    @property
    def ranges(self) -> Pair:
        assert self.ends
        (left, top), (right, bottom) = self.ends
        return right - left, top - bottom

    def set_hull(self, corners: list[Pair]) -> None:
        self.ends, self._edge_starts, self._edges = (corners[0], corners[-1]), [], []
        for (p1, p2), (q1, q2) in pairwise(corners):
            common = gcd(p2 - q2, q1 - p1)
            w1, w2 = (p2 - q2) // common, (q1 - p1) // common
            self._edge_starts.append(p1)
            self._edges.append((w1, w2, w1 * p1 + w2 * p2))

    def record(self, low: int, high: int, excess: int | None = None) -> None:
        """Note that between two values of y1 all points have been yielded, or all up to some excess."""
        self._searched[low] = high, excess

    def record_all(self) -> None:
        assert self.ends
        self._searched = {self.ends[0][0]: (self.ends[1][0], None)}

    def gap(self, found: list[Pair], listed: list[Pair]) -> Fraction | None:
        """Return the gap of `listed`, which is some or all of `found`. Both come by rising y1."""
        if not self.ends or not listed:
            return None
        (left, _), (_, bottom) = self.ends
        range1, range2 = self.ranges
        if not range1:
            return Fraction(0)
        # Distances are multiplied by both ranges, and rounded up, to keep them whole.
        worst = max((listed[0][0] - left) * range2, (listed[-1][1] - bottom) * range1)

        def distance(y: Pair) -> int:
            """Return how much worse than `y` its better neighbour in the list is."""
            place = bisect_left(listed, y)
            if not 0 < place < len(listed):
                return 0
            return min((listed[place][0] - y[0]) * range2, (listed[place - 1][1] - y[1]) * range1)

        if thinned := len(listed) < len(found):
            worst = max(worst, *map(distance, found))
        for p, q, floors in self._open_boxes(found):
            corner1, corner2 = q[0], p[1]
            if thinned:
                if not 0 < (place := bisect_right(listed, p)) < len(listed):
                    continue
                corner1, corner2 = listed[place][0], listed[place - 1][1]
            depth = min((corner1 - p[0]) * range2, (corner2 - q[1]) * range1)
            for w1, w2, least in floors if depth > worst else ():
                height = w1 * corner1 + w2 * corner2 - least
                depth = min(depth, -(-height * range1 * range2 // (w1 * range1 + w2 * range2)))
            worst = max(worst, depth)
        return Fraction(worst, range1 * range2)

    def regions(self, found: list[Pair], most: int) -> list[Polygon]:
        """Return at most `most` boxes, cut off at their floors, that hold every missing point.

        If there are more, those that begin in the same of `most` equal parts of the front are merged.
        """
        if not self.ends:
            return []
        boxes = list(self._open_boxes(found))
        if len(boxes) > most:
            (left, top), (right, bottom) = boxes[0][0], boxes[-1][1]
            range1, range2 = right - left, top - bottom
            runs = groupby(
                boxes,
                lambda box: (
                    most * ((box[0][0] - left) * range2 + (top - box[0][1]) * range1) // (2 * range1 * range2)
                ),
            )
            ends = [(run[0][0], run[-1][1]) for run in (list(run) for _, run in runs)]
            boxes = [(p, q, self._floors(p, q)) for p, q in ends]
        polygons = []
        for p, q, floors in boxes:
            polygon: Polygon = [p, (p[0], q[1]), q, (q[0], p[1])]
            for floor in floors:
                polygon = _clip(polygon, floor)
            polygons.append(polygon)
        return polygons

    def _floors(self, p: Pair, q: Pair) -> list[Floor]:
        """Return the edges of the hull under the box between two points."""
        return self._edges[bisect_right(self._edge_starts, p[0]) - 1 : bisect_left(self._edge_starts, q[0])]

    def _open_boxes(self, found: list[Pair]) -> Iterator[tuple[Pair, Pair, list[Floor]]]:
        """Yield the neighbours between which a point may be missing, with the floors that hold there."""
        lows = sorted(self._searched)
        for p, q in pairwise(found):
            place = bisect_right(lows, p[0])
            high, excess = self._searched[lows[place - 1]] if place else (p[0], -1)
            if q[0] <= high and excess is None:
                continue
            floors = self._floors(p, q)
            if q[0] <= high and excess is not None:
                ((w1, w2, least),) = floors
                floors = [(w1, w2, least + excess + 1)]
                if w1 * (q[0] - 1) + w2 * (p[1] - 1) <= least + excess:
                    continue
            if q[0] - p[0] > 1 and p[1] - q[1] > 1:
                yield p, q, floors


def _clip(polygon: Polygon, floor: Floor) -> Polygon:
    """Return the part of a convex polygon that is on or above a floor."""
    w1, w2, least = floor
    kept: Polygon = []
    for a, b in pairwise([*polygon, *polygon[:1]]):
        above_a, above_b = w1 * a[0] + w2 * a[1] - least, w1 * b[0] + w2 * b[1] - least
        if above_a >= 0:
            kept.append(a)
        if above_a * above_b < 0:
            share = Fraction(above_a, above_a - above_b)
            kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
    return kept
