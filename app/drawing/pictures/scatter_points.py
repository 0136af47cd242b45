"""The known points of criterion space, and which of them a picture of a given window needs."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import itemgetter

from bicrit_core.exact import Number, simplest
from bicrit_core.network import Image

from ..scene import XY, distance

#: Up to this many points, every one is drawn.
MOST_UNTHINNED = 1500
#: In a longer front, points closer than this many picture units share a marker. Zooming separates them.
SPACING = 3


@dataclass(frozen=True, eq=False)
class PointSet:
    """The known points by rising y₁, each with its kind. Compared by identity, so drawings are reused."""

    criteria: tuple[str, str]
    #: The least step that a criterion's value can take.
    resolution: Fraction
    front: Sequence[tuple[Image, str]] = ()
    dominated: Sequence[Image] = ()
    hull: Sequence[Image] = ()
    missed: frozenset[Image] = frozenset()
    #: Polygons in which a partial front may still lack points.
    unsearched: Sequence[Sequence[Image]] = ()
    one_cost: bool = False
    #: The user's names for the criteria, and −1 for each that is maximised and so negated in these points.
    stated_criteria: tuple[str, str] = ("", "")
    signs: tuple[int, int] = (1, 1)
    #: Whether flows may be fractions, so that the whole hull is the front.
    continuous: bool = False
    #: The front of whole flows, by rising y₁, if it is drawn beside a continuous one.
    whole: Sequence[Image] = ()

    @cached_property
    def kinds(self) -> set[str]:
        return {kind for _, kind in self.front}

    def hull_at(self, y1: Number) -> Number:
        """Return the hull's y₂ at a given y₁. Beyond either end of the hull, return that end's y₂."""
        index = bisect_left(self.hull, y1, key=itemgetter(0))
        if not 0 < index < len(self.hull):
            return self.hull[min(index, len(self.hull) - 1)][1]
        (a1, a2), (b1, b2) = self.hull[index - 1 : index + 1]
        return simplest(a2 + Fraction((b2 - a2) * (y1 - a1)) / (b1 - a1))

    def corners_between(self, low: Number, high: Number) -> list[Number]:
        """The y₁ of each corner of the hull strictly within a range."""
        first, last = (
            bisect_right(self.hull, low, key=itemgetter(0)),
            bisect_left(self.hull, high, key=itemgetter(0)),
        )
        return [y1 for y1, _ in self.hull[first:last]]

    def between(self, low: Number, high: Number) -> range:
        """The positions in `front` of the points with y₁ in this range."""
        first, last = (
            find(self.front, end, key=lambda p: p[0][0])
            for find, end in ((bisect_left, low), (bisect_right, high))
        )
        return range(first, last)

    @cached_property
    def rough_heights(self) -> list[XY]:
        """For each point of `front`, its y₁ and its height above the hull, both as fractions.

        y₁ is measured from the hull's left end and divided by the hull's range in y₁. The height is divided
        by the hull's range in y₂. These floats only choose which points to draw. A drawn point is placed from
        its exact value.
        """
        scale = self.resolution.denominator

        def whole(y: Image) -> tuple[int, int]:
            return y[0].numerator * (scale // y[0].denominator), y[1].numerator * (scale // y[1].denominator)

        rough: list[XY] = [(0.0, 0.0)] * len(self.front)
        (left, top), (right, bottom) = whole(self.hull[0]), whole(self.hull[-1])
        for a, b in pairwise(self.hull):
            (a1, a2), (b1, b2) = whole(a), whole(b)
            run, fall, unit = b1 - a1, a2 - b2, (b1 - a1) * (top - bottom)
            for index in self.between(a[0], b[0]):
                y1, y2 = whole(self.front[index][0])
                rough[index] = (y1 - left) / (right - left), ((y2 - a2) * run + fall * (y1 - a1)) / unit
        return rough


def thin_staircase(positions: range, place: Callable[[int], XY]) -> Iterator[int]:
    """Yield the positions of enough of a front's points that the picture looks the same as with all of them.

    Along a front, y₁ rises and y₂ falls. So if two points are drawn close together, all those between them
    are close too and can be skipped. A range of points is halved until its ends are that close.
    """
    if len(positions) <= MOST_UNTHINNED:
        yield from positions
        return
    yield positions[0]
    stretches = [(positions[0], place(positions[0]), positions[-1], place(positions[-1]))]
    while stretches:
        first, start, last, end = stretches.pop()
        if last - first < 2 or distance(start, end) < SPACING:
            yield last
        else:
            middle = (first + last) // 2
            at = place(middle)
            stretches += [(middle, at, last, end), (first, start, middle, at)]


def thin_heights(point_set: PointSet, positions: range, columns: float, rows: float) -> Sequence[int]:
    """Choose the points to draw in the view of heights above the hull: one for each cell of a grid that holds
    any.
    """
    if len(positions) <= MOST_UNTHINNED:
        return positions
    rough = point_set.rough_heights[positions.start : positions.stop]
    across = columns / ((rough[-1][0] - rough[0][0]) or 1)
    up = rows / (max(height for _, height in rough) or 1)
    cells = {
        (int(x * across), int(height * up)): index
        for index, (x, height) in zip(positions, rough, strict=True)
    }
    return sorted(cells.values())
