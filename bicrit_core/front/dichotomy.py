"""Dichotomic search, which finds extreme points all along the front while `Hull.walk` is still running."""

from collections.abc import Iterator
from heapq import heappop, heappush

from .hull import Hull, reoptimise, tree_point
from .point import Point


def dichotomic_search(hull: Hull) -> Iterator[Point | None]:
    """Yield the extreme point of least y2, and then others that `Hull.walk` has not yet reached.

    Each is sought between the two neighbouring known points that span the box of greatest area.
    """
    network, tree = hull.network, hull.start_tree.copy()
    yield from reoptimise(network, tree, (0, 1))
    yield (last := tree_point(network, tree))
    boxes = [(0, hull.corners[-1].whole, last.whole)]
    while boxes:
        _, left, right = heappop(boxes)
        left = max(left, hull.corners[-1].whole)
        if left < right:
            yield from reoptimise(network, tree, (left[1] - right[1], right[0] - left[0]))
            middle = tree_point(network, tree)
            if left < middle.whole < right:
                yield middle
                for p, q in (left, middle.whole), (middle.whole, right):
                    heappush(boxes, ((p[0] - q[0]) * (p[1] - q[1]), p, q))
