"""Fill a tied edge by pivoting at random among its optimal flows. This finds points and proves nothing."""

from collections.abc import Iterator

from .archive import Archive
from .reduced import Reduced

#: Pivots tried near one hole before moving on to the next.
SLICE = 80
#: At most this many flows of one pivot are offered, on each side of the target.
NEAR = 8


def wander(reduced: Reduced, archive: Archive) -> Iterator[int]:
    """Hover about each open hole in turn, and yield the work done.

    `reduced` holds only arcs with no excess, so every pivot stays on the edge.
    """
    lp, dice, target = reduced.root, 0, archive.base[0]
    room, (w1, _) = lp.tree.room, archive.weights
    while holes := archive.holes():
        excess, corner, _ = next((hole for hole in holes if hole[1] > target + hole[0] // w1), holes[0])
        target = corner - excess // w1 // 2
        ways = list(lp.offers)
        for _ in range(SLICE):
            # Knuth's generator, so that runs repeat whatever the version of Python.
            dice = (dice * 6364136223846793005 + 1442695040888963407) & 0xFFFFFFFFFFFFFFFF
            place = (dice >> 33) % len(ways)
            step, away = lp.step(ways[place]), lp.y[0] - target
            if step[0] * away > 0 and abs(step[0]) < 2 * abs(away):
                continue
            cycle = lp.tree.cycle(ways[place])
            rooms = [room[way] for way in cycle]
            amount = min(rooms)
            if amount and step[0]:
                nearest = min(max(-away // step[0], 1), amount)
                for units in range(max(nearest - NEAR, 1), min(nearest + NEAR, amount) + 1):
                    reduced.offer(lp, cycle, step, units)
                if step[0] * away > 0 and dice >> 31 & 3:
                    continue
            blocking = [way for way in cycle if room[way] == amount]
            blocked = blocking[(dice >> 20) % len(blocking)]
            lp.pivot(cycle, step, amount, blocked)
            if blocked ^ 1 in lp.offers:
                ways[place] = blocked ^ 1
            else:
                del ways[place]
        yield 120 * SLICE + len(ways) + len(archive.firsts)
