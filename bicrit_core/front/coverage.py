"""Where points may still be missing from a partial front, and how much better they could be.

A missing point lies in the box between two neighbouring points p and q that have been found, on or above the
hull. Compared with the missing point, p is worse only in y2 and q only in y1, each by some share of that
criterion's range. The smaller of the two shares is greatest for a point on the box's *diagonal*, which runs
from the corner (q1, p2) down and to the left, in the direction of the two ranges. So the gap, which `Front`
defines, is measured along that line, as far as the hull.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice, pairwise
from math import gcd

from ..exact import Number, Pair
from .ordering import length

#: A *floor* (w1, w2, least) is the inequality w1·y1 + w2·y2 ≥ least, which every missing point in some box
#: satisfies.
Floor = tuple[int, int, int]
Polygon = list[tuple[Number, Number]]


class Coverage:
    """What a search has proven about the points that it has not yielded. All values are in whole costs."""

    def __init__(self, continuous: bool = False) -> None:
        #: No point lies between two others unless they differ by more than this in both criteria.
        self._least_step = 0 if continuous else 1
        #: The front's first and last point, once both are known.
        self.ends: tuple[Pair, Pair] | None = None
        self._edge_starts: list[int] = []
        self._edges: list[Floor] = []
        self._searched: dict[int, tuple[int, Sequence[Pair], int]] = {}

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

    def record(self, low: int, high: int, holes: Sequence[Pair] = (), excess: int = -1) -> None:
        """Record that every point with y1 from `low` to `high` has been yielded, except in the `holes`.

        `holes` are sorted ranges of y1. In them, only the points whose weighted cost is at most `excess`
        above the edge of the hull are known to have been yielded.
        """
        self._searched[low] = high, holes, excess

    def record_all(self) -> None:
        assert self.ends
        self._searched = {}
        self.record(self.ends[0][0], self.ends[1][0])

    def gap(self, found: list[Pair], listed: list[Pair]) -> Fraction | None:
        """Return the gap of `listed`, a subset of `found`. Both lists are sorted by rising y1."""
        if not self.ends or not listed:
            return None
        (left, _), (_, bottom) = self.ends
        range1, range2 = self.ranges
        if not range1:
            return Fraction(0)
        # Distances are multiplied by both ranges, and rounded up, to keep them whole.
        worst = max((listed[0][0] - left) * range2, (listed[-1][1] - bottom) * range1)

        # The shorter side of the box between two listed points is an upper bound on what that box adds to the
        # gap.
        sides = [min((q[0] - p[0]) * range2, (p[1] - q[1]) * range1) for p, q in pairwise(listed)]
        lows = sorted(self._searched)
        for place in sorted(range(len(sides)), key=sides.__getitem__, reverse=True):
            if sides[place] <= worst:
                break
            corner1, corner2 = listed[place + 1][0], listed[place][1]
            between = found[bisect_left(found, listed[place]) : bisect_right(found, listed[place + 1])]
            worst = max(worst, *[min((corner1 - y1) * range2, (corner2 - y2) * range1) for y1, y2 in between])
            for p, q, floors in self._open_boxes(between, lows):
                depth = min((corner1 - p[0]) * range2, (corner2 - q[1]) * range1)
                for w1, w2, least in floors:
                    height = w1 * corner1 + w2 * corner2 - least
                    depth = min(depth, -(-height * range1 * range2 // (w1 * range1 + w2 * range2)))
                worst = max(worst, depth)
        return Fraction(worst, range1 * range2)

    def regions(self, found: list[Pair], most: int) -> list[Polygon]:
        """Return at most `most` boxes, each clipped by its `Floor`s, that together hold every missing point.

        If more boxes may hold a point, the front is cut into `most` parts of equal length. One larger box is
        then returned for each part in which a point may be missing.
        """
        if not self.ends:
            return []
        lows = sorted(self._searched)
        boxes = list(islice(self._open_boxes(found, lows), most + 1))
        if len(boxes) > most:
            ranges = found[-1][0] - found[0][0], found[0][1] - found[-1][1]

            def part(y: Pair) -> int:
                return (
                    most * length((y[0] - found[0][0], y[1] - found[0][1]), ranges) // length(ranges, ranges)
                )

            cuts = sorted({bisect_left(found, number, key=part) for number in range(most + 1)})
            boxes = [
                (found[start], found[stop], self._floors(found[start], found[stop]))
                for start, stop in pairwise(cuts)
                if any(self._open_boxes(found[start : stop + 1], lows))
            ]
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

    def _open_boxes(self, found: list[Pair], lows: list[int]) -> Iterator[tuple[Pair, Pair, list[Floor]]]:
        """Yield each pair of neighbouring points between which one may be missing, with its box's `Floor`s.

        `lows` holds the least y1 of each range that was passed to `record`, in rising order.
        """
        for p, q in pairwise(found):
            place = bisect_right(lows, p[0])
            high, holes, excess = self._searched[lows[place - 1]] if place else (p[0], (), -1)
            hole = bisect_left(holes, (q[0],))
            if q[0] <= high and not (hole and p[0] < holes[hole - 1][1]):
                continue
            floors = self._floors(p, q)
            if q[0] <= high:
                ((w1, w2, least),) = floors
                floors = [(w1, w2, least + excess + 1)]
                if w1 * (q[0] - 1) + w2 * (p[1] - 1) <= least + excess:
                    continue
            if min(q[0] - p[0], p[1] - q[1]) > self._least_step:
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
