"""Fill an archive by branch and bound, hole by hole. Ties, which swamp the sums of cycles, do it no harm."""

from collections.abc import Generator, Iterator

from .archive import Archive
from .lattice import cycle_costs, reaches
from .reduced import Reduced
from .relaxation import Crossing, Relaxation

#: Steps between two heartbeats: about half a millisecond.
SLICE = 6000


def search_holes(reduced: Reduced, archive: Archive) -> Iterator[None]:
    """Close the open holes from left to right."""
    work = 0
    while holes := archive.holes():
        work += len(holes)
        for steps in _close(reduced, archive, holes[0][2]):
            work += steps
            if work > SLICE:
                work = 0
                yield None


def _close(reduced: Reduced, archive: Archive, epsilon: int) -> Iterator[int]:
    """Find the least y1 with y2 ≤ ε, depth first, and close the hole to its left. Yield the steps taken."""
    for _ in reduced.root.settle(epsilon):
        yield 150 + len(reduced.root.offers)
    stack: list[tuple[Relaxation, Crossing, int, int, bool]] = []
    lp = reduced.root.copy()
    count = 0
    while archive.excess(most := archive.most(epsilon), epsilon) > archive.floor:
        for _ in lp.settle(epsilon, most):
            reduced.offer(lp, [], (0, 0), 0)
            yield 150 + len(lp.offers)
        yield 300 + 4 * len(lp.offers)
        count += 1
        reduced.offer(lp, [], (0, 0), 0)
        if crossing := lp.crossing:
            units, part = divmod(abs(epsilon - lp.y[1]), abs(crossing.step[1]))
            reduced.offer(lp, *crossing, units)
            reduced.offer(lp, *crossing, units + 1)
            if part and (yield from _promising(lp, crossing, archive.most(epsilon), epsilon, count % 16 == 1)):
                way = _choose(lp, crossing)
                nearer = 2 * part > abs(crossing.step[1])
                stack.append((lp.copy(), crossing, way, units + (not nearer), not nearer))
                stack.append((lp, crossing, way, units + nearer, nearer))
        if not stack:
            break
        lp, crossing, way, units, at_least = stack.pop()
        lp.branch(crossing, way, units, at_least)
    archive.closed.add((archive.most(epsilon), epsilon))


def _promising(lp: Relaxation, crossing: Crossing, most: int, epsilon: int, thorough: bool) -> Generator[int, None, bool]:
    """Fix the arcs that are too dear for the hole, and say whether the rest could still reach it."""
    weights = w1, w2 = abs(crossing.step[1]), abs(crossing.step[0])
    corner = most - lp.y[0], epsilon - lp.y[1]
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
    if thorough:
        costs = set()
        for _ in cycle_costs(lp.tree, lp.first, lp.second, costs):
            yield SLICE
    return reaches(costs, weights, corner)


def _choose(lp: Relaxation, crossing: Crossing) -> int:
    first, second = lp.first, lp.second
    return max(crossing.cycle, key=lambda way: abs(first[way >> 1]) + abs(second[way >> 1]))
