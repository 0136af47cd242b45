"""The best points known between two supported points, and the zones where points may be missing."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from copy import copy
from operator import neg

from ...engine.recipe import Pushes, Reached
from ...exact import Pair


class Archive:
    """Mutually non-dominated points along part of one edge of the hull, by rising y1.

    The *excess* of a point is its weighted cost minus that of the edge. Two neighbouring points p and q leave
    a search *zone*: the points that are at most the *corner* (q1 − s1, p2 − s2) in both criteria. Here s is
    `spacing`, which divides the difference between any two values of a criterion. A zone is *open* until a
    search has shown it to be empty.
    """

    def __init__(self, seeds: list[Pair], weights: Pair, spacing: Pair, supported_only: bool) -> None:
        """`seeds` are known points on the edge, by rising y1.

        The first is the *base*. Every other flow is stored as pushes from the base's flow.
        """
        self.weights, self.spacing, self.supported_only = weights, spacing, supported_only
        self.base = seeds[0]
        self.edge_cost = weights[0] * self.base[0] + weights[1] * self.base[1]
        self.y1s, self.y2s = [y[0] for y in seeds], [y[1] for y in seeds]
        #: The pushes that reach each point which has been added, until `take_proven` removes it.
        self.found: dict[Pair, Pushes] = {}
        #: Every non-dominated point of the window whose excess is at most this value has been found.
        self.proven_excess = -1
        #: The corners of zones that branch and bound has shown to be empty.
        self.closed: set[Pair] = set()
        #: Upper bounds on the y1 and y2 of the points that are sought.
        self.ceiling = self.y1s[-1], self.y2s[0]
        self._rivals: Callable[[Pair], Pair | None] | None = None

    def focus(self, rivals: Callable[[Pair], Pair | None]) -> None:
        """Seek only the best point by some rule.

        `rivals(y)` gives the greatest y1 and y2 of any point that the rule ranks at least as well as `y`.
        Each point that is found lowers the `ceiling` to that.
        """
        self._rivals = rivals
        for y in zip(self.y1s, self.y2s, strict=True):
            self._lower_ceiling(rivals(y))

    def _lower_ceiling(self, limits: Pair | None) -> None:
        criteria = zip(self.ceiling, limits or self.ceiling, self.base, self.spacing, strict=True)
        first, second = (min(old, new - (new - base) % spacing) for old, new, base, spacing in criteria)
        self.ceiling = first, second

    def sharing_points(self) -> "Archive":
        """Return an archive that shares this one's points, but has its own `proven_excess` and `closed`."""
        other = copy(self)
        other.closed = set(self.closed)
        return other

    def excess(self, y1: int, y2: int) -> int:
        return self.weights[0] * y1 + self.weights[1] * y2 - self.edge_cost

    def in_zone(self, y1: int, y2: int) -> bool:
        """Say whether a point lies in a zone: within the window, and neither known nor dominated."""
        place = bisect_right(self.y1s, y1)
        return 0 < place < len(self.y1s) and y2 < self.y2s[place - 1]

    def add(self, y1: int, y2: int, pushes: Pushes) -> None:
        """Add a point that lies in a zone, and drop those that it dominates."""
        y1s, y2s = self.y1s, self.y2s
        start = stop = bisect_right(y1s, y1 - 1)
        while y2s[stop] >= y2:
            del self.found[y1s[stop], y2s[stop]]
            stop += 1
        y1s[start:stop], y2s[start:stop] = (y1,), (y2,)
        self.found[y1, y2] = pushes
        if self._rivals:
            self._lower_ceiling(self._rivals((y1, y2)))

    def zones(self) -> list[tuple[int, int, int]]:
        """Return the excess, y1 and y2 of the corner of each open zone, by rising y1."""
        if self.supported_only and self.proven_excess >= 0:
            return []
        (w1, w2), (s1, s2) = self.weights, self.spacing
        offset, proven_excess = self.edge_cost + w1 * s1 + w2 * s2, self.proven_excess
        zones = [
            (excess, y1 - s1, y2 - s2)
            for y1, y2 in zip(self.y1s[1:], self.y2s, strict=False)
            if (excess := w1 * y1 + w2 * y2 - offset) > proven_excess
        ]
        if self._rivals:
            zones = self._under_ceiling(zones)
        return [zone for zone in zones if zone[1:] not in self.closed] if self.closed else zones

    def _under_ceiling(self, zones: list[tuple[int, int, int]]) -> list[tuple[int, int, int]]:
        """Cap the zones' corners at `ceiling`, and drop each zone that is then empty or within another."""
        top1, top2 = self.ceiling
        first, last = bisect_left(self.y2s, -top2, key=neg), bisect_right(self.y1s, top1)
        low = self.y1s[min(first, len(self.y1s) - 1)] - self.spacing[0]
        high = self.y1s[min(last, len(self.y1s) - 1)]
        corners = [(min(y1, top1), min(y2, top2)) for _, y1, y2 in zones if low <= y1 < high]
        return [(self.excess(*y), *y) for y in corners if self.excess(*y) > self.proven_excess]

    def open_excess(self) -> int:
        """Return the greatest excess that a missing point can have, or −1 if no zone is open."""
        greatest = max(self.zones(), default=(-1,))[0]
        return min(greatest, 0) if self.supported_only else greatest

    def open_area(self) -> int:
        """Return the sum of the open zones' squared heights. Each is a triangle, so this goes as its area."""
        return sum([(excess - self.proven_excess) ** 2 for excess, _, _ in self.zones()])

    def holes(self) -> list[tuple[Pair, Pair]]:
        """Return the pairs of neighbours that have an open zone between them.

        Only the seeds and the points that `take_proven` has returned count as neighbours, since any other
        point may yet be dominated.
        """
        taken = [y for y in zip(self.y1s, self.y2s, strict=True) if y not in self.found]
        places = {bisect_right(taken, (y1 + 1,)) for _, y1, _ in self.zones()}
        return [(taken[place - 1], taken[place]) for place in sorted(places)]

    def max_y1(self, epsilon: int) -> int:
        """Return the greatest y1 that a missing point with y2 ≤ ε can have."""
        return min(self.y1s[bisect_left(self.y2s, -epsilon, key=neg)] - self.spacing[0], self.ceiling[0])

    def close(self, epsilon: int) -> int:
        """Record that no point with y2 ≤ ε is missing between the two known points whose y2 enclose ε.

        Return the greatest y2 that a missing point can have in the next zone to the right.
        """
        self.closed.add((self.max_y1(epsilon), epsilon))
        return self.y2s[bisect_left(self.y2s, -epsilon, key=neg)] - self.spacing[1]

    def take_proven(self, finished: bool) -> list[Reached]:
        """Remove from `found`, and return, the points that are proven to be non-dominated.

        If the search has `finished`, every point in `found` is proven.

        Whatever dominated a point would lie in a zone beside it, and would have less excess. So a point is
        proven if both those zones are closed, or if every point of less excess is known.
        """
        (s1, s2), zones = self.spacing, [] if finished else self.zones()
        left, right = {zone[1] + s1 for zone in zones}, {zone[2] + s2 for zone in zones}
        proven = [
            y
            for y in self.found
            if not (y[0] in left or y[1] in right) or self.excess(*y) <= self.proven_excess + 1
        ]
        return [(y, self.found.pop(y)) for y in proven]
