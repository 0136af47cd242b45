"""Fill an archive by branch and bound, hole by hole. Ties, which swamp the sums of cycles, do it less harm.

The generators here yield the work that they have done, in the units of `turns`.
"""

from collections.abc import Generator, Iterator, Sequence
from math import gcd

from .archive import Archive
from .hull import Pair
from .lattice import cycle_costs, reaches
from .reduced import Reduced
from .relaxation import Relaxation

#: A hole that takes more than about this many pivots is stubborn, and gets other ways of branching.
STUBBORN = 200
#: The lattice of the movable arcs is dear to find, so a plain search finds it at one node in this many.
THOROUGH = 16
#: A step down the tree: a node to change, a direction, the units to push first (None: branch on the arc
#: where it stands), and whether this is the child that takes at least so much.
Branch = tuple[Relaxation, int, int | None, bool]


def search_holes(reduced: Reduced, archive: Archive) -> Iterator[int]:
    """Close the open holes, the highest first: that lowers the gap for the sums of cycles as well."""
    while holes := archive.holes():
        yield len(archive.firsts)
        _, most, epsilon = max(holes)
        root = reduced.root
        root.confine(archive.weights, (most - root.y[0], epsilon - root.y[1]))
        yield from _Hole(reduced, archive, epsilon).search()
        archive.closed.add((archive.most(epsilon), epsilon))


class _Hole:
    """The search for the least y1 with y2 ≤ ε. The archive is its incumbent."""

    def __init__(self, reduced: Reduced, archive: Archive, epsilon: int) -> None:
        self.reduced, self.archive, self.epsilon = reduced, archive, epsilon

    def search(self) -> Iterator[int]:
        """Run exact searches side by side until one ends: no one way of branching suits every network."""
        root = self.reduced.root
        yield from self._settle(root, self.epsilon)
        sizes = [abs(c1) + abs(c2) for c1, c2 in zip(root.first, root.second, strict=True)]
        patience = STUBBORN * (200 + len(root.offers))
        for work in self._descend(root.copy(), sizes):
            yield work
            if (patience := patience - work) < 0:
                break
        else:
            return
        tight = root.copy()
        end_sizes = yield from self._tighten(tight)
        searches = [self._descend(tight.copy(), sizes), self._descend(tight.copy(), end_sizes)]
        if odd := _odd_arcs(tight):
            searches.append(self._descend(tight, sizes, odd))
        spent = [0] * len(searches)
        while work := next(searches[turn := spent.index(min(spent))], 0):
            spent[turn] += work
            yield work

    def _descend(self, lp: Relaxation, sizes: list[int], odd: Sequence[int] = ()) -> Iterator[int]:
        """Go depth first. Fix the `odd` arcs first, and then branch on the arc of greatest size."""
        archive, epsilon, offer = self.archive, self.epsilon, self.reduced.offer
        stack: list[Branch] = []
        count, feasible = 0, True
        while archive.excess(most := archive.most(epsilon), epsilon) > archive.floor:
            if feasible:
                yield from self._settle(lp, epsilon, most)
                offer(lp, [], (0, 0), 0)
            yield 400 + 4 * len(lp.offers)
            if feasible and lp.crossing:
                cycle, step = lp.crossing
                units, part = divmod(abs(epsilon - lp.y[1]), abs(step[1]))
                offer(lp, cycle, step, units)
                offer(lp, cycle, step, units + 1)
                count += 1
                if part and (yield from self._promising(lp, bool(odd) or count % THOROUGH == 1)):
                    way = next((way for way in odd if lp.tree.room[way]), None)
                    if way is None:
                        way, nearer = max(cycle, key=lambda way: sizes[way >> 1]), 2 * part > abs(step[1])
                        stack += (
                            (lp.copy(), way, units + 1 - nearer, not nearer),
                            (lp, way, units + nearer, nearer),
                        )
                    else:
                        stack += (lp.copy(), way, None, True), (lp, way, None, False)
            if not stack:
                return
            lp, way, push, at_least = stack.pop()
            feasible = yield from _take(lp, way, push, at_least)

    def _settle(self, lp: Relaxation, epsilon: int, most: int | None = None) -> Iterator[int]:
        for work in lp.settle(epsilon, most):
            self.reduced.offer(lp, [], (0, 0), 0)
            yield work

    def _corner(self, lp: Relaxation) -> Pair:
        return self.archive.most(self.epsilon) - lp.y[0], self.epsilon - lp.y[1]

    def _promising(self, lp: Relaxation, thorough: bool) -> Generator[int, None, bool]:
        """Fix the arcs that are too dear for the hole, and say whether the rest could still reach it."""
        weights, corner = lp.weights(), self._corner(lp)
        if weights[0] * corner[0] + weights[1] * corner[1] < 0:
            return False
        if not reaches(lp.confine(weights, corner), weights, corner):
            return False
        if not thorough:
            return True
        costs = yield from cycle_costs(lp.tree, lp.first, lp.second)
        yield 100 + 10 * lp.tree.arc_count
        return reaches(costs, weights, corner)

    def _tighten(self, lp: Relaxation) -> Generator[int, None, list[int]]:
        """Confine the arcs by each criterion alone, at the two ends of the hull, as well as by the weights.

        Near an end, only a few arcs are left that change the point at all. Return the size of each arc's
        reduced costs at the end where they are fewest, so that the search branches on those.
        """
        if lp.crossing:
            lp.confine(lp.weights(), self._corner(lp))
        far, choices = sum(lp.tree.room) * max(map(abs, lp.second)) + 1, []
        for weights, epsilon in ((1, 0), lp.y[1] + far), ((0, 1), lp.y[1] - far):
            yield from self._settle(lp, epsilon)
            lp.confine(weights, self._corner(lp))
            sizes = [0] * lp.tree.arc_count
            for way in lp.offers:
                sizes[way >> 1] = sum(map(abs, lp.step(way)))
            choices.append(sizes)
        return max(choices, key=lambda sizes: sizes.count(0))


def _take(lp: Relaxation, way: int, units: int | None, at_least: bool) -> Generator[int, None, bool]:
    """Turn a node into one of its children, and say whether that has any flow."""
    if units is not None:
        lp.branch(way, units, at_least)
    elif at_least:
        for _ in lp.force(way):
            yield 200 + len(lp.offers)
        return min(lp.tree.room) >= 0
    else:
        lp.limit(way, 0)
    return True


def _odd_arcs(lp: Relaxation) -> list[int]:
    """Return both directions of the few arcs, if any, whose cost is not a multiple of what the rest share.

    Once they are fixed, the lattice is coarse enough to show that a hole is empty.
    """
    room = lp.tree.room
    arcs = [arc for arc in range(lp.tree.arc_count) if room[2 * arc] or room[2 * arc + 1]]
    choices = []
    for costs in lp.first, lp.second:
        unit = gcd(*[costs[arc] for arc in arcs]) or 1
        choices += [[arc for arc in arcs if costs[arc] % (unit * prime)] for prime in (2, 3, 5, 7, 11, 13)]
    odd = min(filter(None, choices), key=len, default=[])
    return [2 * arc + back for arc in odd for back in (0, 1)] if 4 * len(odd) <= len(arcs) else []
