"""The best points known between two supported points, and the holes where more could hide."""

from bisect import bisect_left, bisect_right
from operator import neg

from ...engine.recipe import Pushes
from ...exact import Pair

Found = tuple[Pair, Pushes]


class Archive:
    """A staircase of mutually non-dominated points under part of one edge of the hull.

    The *excess* of a point is its weighted cost above the edge. Two neighbours p and q leave a *hole*: the
    points up to the corner (q1 − s1, p2 − s2), where s is the spacing of values in each criterion. A hole
    is *open* until a search has shown it to be empty.
    """

    def __init__(self, seeds: list[Pair], weights: Pair, spacing: Pair, supported_only: bool) -> None:
        """The seeds are points on the edge, by rising y1. The first is the *base*, where moves start."""
        self.weights, self.spacing, self.supported_only = weights, spacing, supported_only
        self.base = seeds[0]
        self.level = weights[0] * self.base[0] + weights[1] * self.base[1]
        self.firsts, self.seconds = [y[0] for y in seeds], [y[1] for y in seeds]
        #: How to reach each point that has been added and not yet released.
        self.found: dict[Pair, Pushes] = {}
        #: Every non-dominated point with no more than this excess is here.
        self.floor = -1
        #: The corners of holes that branch and bound has shown to be empty.
        self.closed: set[Pair] = set()

    def excess(self, y1: int, y2: int) -> int:
        return self.weights[0] * y1 + self.weights[1] * y2 - self.level

    def wants(self, y1: int, y2: int) -> bool:
        """Say whether a point lies in a hole."""
        place = bisect_right(self.firsts, y1)
        return 0 < place < len(self.firsts) and y2 < self.seconds[place - 1]

    def add(self, y1: int, y2: int, moves: Pushes) -> None:
        """Add a point that is wanted, and drop those that it dominates."""
        firsts, seconds = self.firsts, self.seconds
        start = stop = bisect_right(firsts, y1 - 1)
        while seconds[stop] >= y2:
            del self.found[firsts[stop], seconds[stop]]
            stop += 1
        firsts[start:stop], seconds[start:stop] = (y1,), (y2,)
        self.found[y1, y2] = moves

    def holes(self) -> list[tuple[int, int, int]]:
        """Return the excess, y1 and y2 of the corner of each open hole, by rising y1."""
        if self.supported_only and self.floor >= 0:
            return []
        (w1, w2), (s1, s2) = self.weights, self.spacing
        level, floor = self.level + w1 * s1 + w2 * s2, self.floor
        holes = [
            (excess, y1 - s1, y2 - s2)
            for y1, y2 in zip(self.firsts[1:], self.seconds, strict=False)
            if (excess := w1 * y1 + w2 * y2 - level) > floor
        ]
        return [hole for hole in holes if hole[1:] not in self.closed] if self.closed else holes

    def gap(self) -> int:
        """Return the greatest excess that a missing point can have, or −1 if none is missing."""
        gap = max(self.holes(), default=(-1,))[0]
        return min(gap, 0) if self.supported_only else gap

    def most(self, epsilon: int) -> int:
        """Return the greatest y1 that a missing point with y2 ≤ ε can have."""
        return self.firsts[bisect_left(self.seconds, -epsilon, key=neg)] - self.spacing[0]

    def close(self, epsilon: int) -> int:
        """Record that no missing point has y2 ≤ ε and the least y1 so far. Return the ε of the next hole."""
        self.closed.add((self.most(epsilon), epsilon))
        return self.seconds[bisect_left(self.seconds, -epsilon, key=neg)] - self.spacing[1]

    def release(self, finished: bool) -> list[Found]:
        """Hand over the points that are proven, which is all of them if the search is `finished`.

        Whatever dominated a point would lie in a hole beside it, and would have less excess.
        """
        (s1, s2), holes = self.spacing, [] if finished else self.holes()
        left, right = {hole[1] + s1 for hole in holes}, {hole[2] + s2 for hole in holes}
        proven = [
            y for y in self.found if not (y[0] in left or y[1] in right) or self.excess(*y) <= self.floor + 1
        ]
        return [(y, self.found.pop(y)) for y in proven]
