"""Dichotomic search, which finds extreme points all along the front while `Hull.walk` is still running."""

from collections.abc import Generator, Iterator
from heapq import heappop, heappush
from operator import mul

from ..engine.network_simplex import optimise
from ..engine.recipe import Recipe
from .hull import Hull
from .point import Point


def dichotomic_search(hull: Hull) -> Iterator[Point | None]:
    """Yield the extreme point of least y2, and then others that `Hull.walk` has not yet reached.

    Each is sought between the two neighbouring known points that span the box of greatest area.
    """
    network, tree = hull.network, hull.start_tree.copy()
    costs1, costs2 = network.whole_costs
    # No cycle costs this much in criterion 1. Breaking ties by that criterion makes each optimum a vertex.
    heavy = tree.node_count * max(map(abs, costs1)) + 1

    def minimise(w1: int, w2: int) -> Generator[None, None, Point]:
        w1, w2 = w1 * heavy + 1, w2 * heavy
        yield from optimise(tree, [w1 * c1 + w2 * c2 for c1, c2 in zip(costs1, costs2, strict=True)])
        flow = tree.flow()
        y = sum(map(mul, costs1, flow)), sum(map(mul, costs2, flow))
        return Point(y, "extreme", Recipe(flow), (), network.scale)

    yield (last := (yield from minimise(0, 1)))
    boxes = [(0, hull.corners[-1].whole, last.whole)]
    while boxes:
        _, left, right = heappop(boxes)
        left = max(left, hull.corners[-1].whole)
        if left < right:
            middle = yield from minimise(left[1] - right[1], right[0] - left[0])
            if left < middle.whole < right:
                yield middle
                for p, q in (left, middle.whole), (middle.whole, right):
                    heappush(boxes, ((p[0] - q[0]) * (p[1] - q[1]), p, q))
