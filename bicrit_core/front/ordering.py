"""Orders that go from coarse to fine, so that the items so far are always spread from end to end."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence

from ..exact import Pair
from .point import Point


def halvings(items: range) -> Iterator[range]:
    """Yield every item but the first, as ranges whose items lie midway between those yielded earlier."""
    stride = 1 << (items.stop - items.start - 1).bit_length()
    while stride > 1:
        yield items[stride // 2 :: stride]
        stride //= 2


def coarse_to_fine(count: int) -> Iterator[int]:
    """Yield the numbers below `count`, the two ends first.

    >>> list(coarse_to_fine(9))
    [0, 8, 4, 2, 6, 1, 3, 5, 7]
    """
    yield from sorted({0, count - 1}) if count else ()
    for numbers in halvings(range(count - 1)) if count > 2 else ():
        yield from numbers


def length(change: Pair, ranges: Pair) -> int:
    """Return the length of a move along the front, as a whole number.

    It is the move's share of one criterion's range plus its share of the other's, multiplied by both ranges.
    """
    return abs(change[0]) * ranges[1] + abs(change[1]) * ranges[0]


def thin(points: Sequence[Point], count: int) -> list[Point]:
    """Return `count` of the points, spaced as evenly as possible. `points` must be sorted by rising y1."""
    (left, top), (right, bottom) = points[0].whole, points[-1].whole
    ranges = right - left, top - bottom
    along = [length((point.whole[0] - left, point.whole[1] - top), ranges) for point in points]
    if count == 1:
        return [points[bisect_left(along, along[-1] // 2)]]
    chosen = [0]
    for remaining in range(count - 1, 0, -1):
        target = along[chosen[-1]] + (along[-1] - along[chosen[-1]]) // remaining
        place = bisect_left(along, target)
        place -= place > 0 and target - along[place - 1] < along[place] - target
        chosen.append(min(max(place, chosen[-1] + 1), len(points) - remaining))
    return [points[place] for place in chosen]
