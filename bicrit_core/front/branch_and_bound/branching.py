"""Branch and bound in one hole. The generators here yield their work, in the units of `turns`."""

from collections.abc import Generator, Iterator, Sequence
from typing import NamedTuple

from ...engine.lattice import cycle_costs
from ...exact import Pair
from ..lp.relaxation import Relaxation
from ..lp.snapshots import Parked, Parking
from ..window.archive import Archive
from ..window.subnetwork import Reduced
from .pruning import reaches, useless_prices

#: The lattice of the movable arcs is dear to find, so a plain search finds it at one node in this many.
THOROUGH = 16
#: Deeper than this, a wide arc's range is halved rather than cut at the fraction, which bounds the depth.
DEEP = 100


class Split(NamedTuple):
    """In one child `way` takes at most `units` more, and in the other more than that.

    If `rounding`, the units are those of the crossing pivot, and each child's flow is at hand.
    """

    way: int
    units: int
    rounding: bool


class Hole:
    """The search for the least y1 with y2 ≤ ε. The archive is its incumbent."""

    def __init__(self, reduced: Reduced, archive: Archive, epsilon: int) -> None:
        self.reduced, self.archive, self.epsilon = reduced, archive, epsilon

    def descend(self, lp: Relaxation, sizes: list[int], odd: Sequence[int] = ()) -> Iterator[int]:
        """Go depth first. Fix the `odd` arcs first, and then branch on the arc of greatest size."""
        archive, epsilon, offer = self.archive, self.epsilon, self.reduced.offer
        stack: list[tuple[Parked, Split, bool]] = []
        parking, count, feasible = Parking(), 0, True
        while archive.excess(most := archive.most(epsilon), epsilon) > archive.floor:
            if feasible:
                yield from self.settle(lp, epsilon, most)
                offer(lp, [], (0, 0), 0)
            yield 400 + 4 * len(lp.offers) + lp.tree.arc_count // 2
            if feasible and lp.crossing:
                cycle, step = lp.crossing
                units, part = divmod(abs(epsilon - lp.y[1]), abs(step[1]))
                offer(lp, cycle, step, units)
                offer(lp, cycle, step, units + 1)
                count += 1
                if part and (yield from self._promising(lp, bool(odd) or count % THOROUGH == 1)):
                    split = _choose(lp, units, sizes, odd, deep=len(stack) > DEEP)
                    more = split.rounding and 2 * part > abs(step[1])
                    stack.append((parking.park(lp), split, not more))
                    feasible = yield from _enter(lp, split, more)
                    continue
            if not stack:
                return
            parked, split, more = stack.pop()
            feasible = yield from _enter(lp := parked(), split, more)

    def settle(self, lp: Relaxation, epsilon: int, most: int | None = None) -> Iterator[int]:
        for work in lp.settle(epsilon, most):
            self.reduced.offer(lp, [], (0, 0), 0)
            yield work

    def corner(self, lp: Relaxation) -> Pair:
        return self.archive.most(self.epsilon) - lp.y[0], self.epsilon - lp.y[1]

    def span(self, lp: Relaxation, criterion: int) -> Pair:
        """Return the least and greatest change in one criterion that reach the hole, above the edge."""
        archive, most = self.archive, self.corner(lp)[criterion]
        height = archive.excess(archive.most(self.epsilon), self.epsilon)
        return most - height // archive.weights[criterion], most

    def _promising(self, lp: Relaxation, thorough: bool) -> Generator[int, None, bool]:
        """Fix the arcs that are too dear for the hole, and say whether the rest could still reach it."""
        weights, corner = lp.weights(), self.corner(lp)
        if (slack := weights[0] * corner[0] + weights[1] * corner[1]) < 0:
            return False
        if not reaches(lp.confine(weights, corner), weights, corner):
            return False
        if not thorough:
            return True
        for prices, most, weight in zip((lp.first, lp.second), corner, weights, strict=True):
            if useless_prices(lp.tree, prices, most - slack // weight, most) is None:
                return False
        costs = yield from cycle_costs(lp.tree, lp.first, lp.second, lp.tree.room)
        yield 100 + 30 * lp.tree.arc_count
        return reaches(costs, weights, corner)


def _choose(lp: Relaxation, units: int, sizes: list[int], odd: Sequence[int], deep: bool) -> Split:
    """Split a node whose optimum lies just past `units` round its cycle."""
    assert lp.crossing
    room = lp.tree.room
    for way in odd:
        if room[way]:
            return Split(way, 0, rounding=False)
    way = max(lp.crossing.cycle, key=lambda way: sizes[way >> 1])
    if deep and room[wider := max(way, way ^ 1, key=room.__getitem__)] > 3:
        return Split(wider, room[wider] // 2, rounding=False)
    return Split(way, units, rounding=True)


def _enter(lp: Relaxation, split: Split, more: bool) -> Generator[int, None, bool]:
    """Change a node into one of its children, and say whether that has any flow."""
    way, units, rounding = split
    if rounding:
        lp.branch(way, units + more, more)
    elif more:
        return (yield from lp.force(way, units + 1, lp.weights()))
    else:
        lp.limit(way, units)
    return True
