"""Fill an archive by branch and bound, hole by hole. Ties, which swamp the sums of cycles, do it no harm."""

from bisect import bisect_left
from collections.abc import Generator, Iterator
from operator import neg

from ..simplex.basis_tree import Tree
from .archive import Archive
from .lattice import cycle_costs, reaches
from .relaxation import Crossing, Relaxation
from .residual import Residual

#: Steps between two heartbeats: about half a millisecond.
SLICE = 6000


def search_holes(residual: Residual, archive: Archive) -> Iterator[None]:
    """Close the open holes from left to right, on just the arcs that are cheap enough to matter."""
    if not archive.holes():
        return
    search = _Search(residual, archive)
    while holes := archive.holes():
        yield from search.close(holes[0][2])


class _Search:
    def __init__(self, residual: Residual, archive: Archive) -> None:
        self.archive, self.work = archive, 0
        self.root, self.ways = _reduce(residual, archive)

    def close(self, epsilon: int) -> Iterator[None]:
        """Find the least y1 with y2 ≤ ε, depth first, and close the hole to the left of that point."""
        archive = self.archive
        for _ in self.root.settle(epsilon):
            yield from self._tire(self.root)
        stack: list[tuple[Relaxation, Crossing, int, int, bool]] = []
        lp = self.root.copy()
        count = 0
        while archive.excess(most := self._most(epsilon), epsilon) > archive.floor:
            for _ in lp.settle(epsilon, most):
                self._harvest(lp, None, 0)
                yield from self._tire(lp)
            yield from self._tire(lp)
            count += 1
            if crossing := lp.crossing:
                units, part = divmod(abs(epsilon - lp.y[1]), abs(crossing.step[1]))
                self._harvest(lp, crossing, units)
                self._harvest(lp, crossing, units + 1)
                if part and (yield from self._promising(lp, crossing, epsilon, count % 16 == 1)):
                    way = self._choose(lp, crossing)
                    nearer = 2 * part > abs(crossing.step[1])
                    stack.append((lp.copy(), crossing, way, units + (not nearer), not nearer))
                    stack.append((lp, crossing, way, units + nearer, nearer))
            if not stack:
                break
            lp, crossing, way, units, at_least = stack.pop()
            lp.branch(crossing, way, units, at_least)
        archive.closed.add((self._most(epsilon), epsilon))

    def _most(self, epsilon: int) -> int:
        """Return the greatest y1 that would be news under ε."""
        archive = self.archive
        return archive.firsts[bisect_left(archive.seconds, -epsilon, key=neg)] - archive.spacing[0]

    def _tire(self, lp: Relaxation) -> tuple[None, ...]:
        self.work += 150 + len(lp.offers)
        if self.work < SLICE:
            return ()
        self.work = 0
        return (None,)

    def _harvest(self, lp: Relaxation, crossing: Crossing | None, units: int) -> None:
        """Offer the archive a whole flow that the search passes, whichever hole it falls in."""
        cycle, step = crossing or ([], (0, 0))
        y1, y2 = lp.y[0] + units * step[0], lp.y[1] + units * step[1]
        if self.archive.wants(y1, y2):
            changes = list(lp.tree.flow())
            for way in cycle:
                changes[way >> 1] += -units if way & 1 else units
            self.archive.add(
                y1, y2, tuple([((way,), x) for way, x in zip(self.ways, changes, strict=True) if x])
            )

    def _promising(
        self, lp: Relaxation, crossing: Crossing, epsilon: int, thorough: bool
    ) -> Generator[None, None, bool]:
        """Fix the arcs that are too dear for the hole, and say whether the rest could still reach it."""
        weights = w1, w2 = abs(crossing.step[1]), abs(crossing.step[0])
        corner = self._most(epsilon) - lp.y[0], epsilon - lp.y[1]
        slack = w1 * corner[0] + w2 * corner[1]
        if slack < 0:
            return False
        pi1, pi2 = lp.pi1, lp.pi2
        costs = set()
        for c1, c2, tail, head, way in list(lp.offers.values()):
            r1, r2 = c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]
            if w1 * r1 + w2 * r2 > slack:
                lp.forbid(way)
            else:
                costs.add((r1, r2))
        self.work += 4 * len(lp.offers)
        if thorough:
            costs = yield from cycle_costs(lp.tree, lp.first, lp.second)
        return reaches(costs, weights, corner)

    def _choose(self, lp: Relaxation, crossing: Crossing) -> int:
        first, second = lp.first, lp.second
        return max(crossing.cycle, key=lambda way: abs(first[way >> 1]) + abs(second[way >> 1]))


def _reduce(residual: Residual, archive: Archive) -> tuple[Relaxation, list[int]]:
    """Return the problem of changing the base flow, and the direction that each of its arcs stands for."""
    old, gap, (first, second) = residual.tree, archive.gap(), (residual.lp.first, residual.lp.second)
    cheap, _ = residual.useful(gap)
    nodes = residual.span(cheap)
    place = {node: position for position, node in enumerate(nodes)}
    hanging = [node for node in nodes if old.parent[node] != old.node_count]
    entering = residual.leg.cycle[0]
    ways = [old.link[node] for node in hanging] + [way for _, way in cheap if way != entering ^ 1]
    tails, heads = [place[old.start[way]] for way in ways], [place[old.end[way]] for way in ways]
    tree = Tree([0] * len(nodes), tails, heads, [0] * len(ways), [old.room[way] for way in ways])
    tree.room[1 : 2 * len(ways) : 2] = backwards = [old.room[way ^ 1] for way in ways]
    tree.lowers = [-amount for amount in backwards]
    for arc, node in enumerate(hanging):
        tree.hang(place[node], 2 * arc)
    tree.count_sizes()
    c1, c2 = ([-costs[way >> 1] if way & 1 else costs[way >> 1] for way in ways] for costs in (first, second))
    lp = Relaxation(tree, c1, c2, archive.base)
    if old.room[entering ^ 1]:
        # The base lies inside the leg's pivot, so it is not basic until that pivot is finished.
        cycle = tree.cycle(2 * ways.index(entering))
        blocked = min(cycle, key=tree.room.__getitem__)
        lp.pivot(cycle, residual.leg.step, tree.room[blocked], blocked)
    return lp, ways
