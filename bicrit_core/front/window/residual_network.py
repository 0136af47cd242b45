"""The residual network of a flow on an edge of the hull, cheapest directions first."""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from heapq import heapify, heappop

from ...heartbeats import HEARTBEAT_STEPS
from ..lp.priced_tree import Priced
from .contraction import Cheap, usable
from .segment import Leg


class Residual:
    """The directions outside the tree by rising *excess*: weighted reduced cost, which is never negative.

    The tree is that of phase 1 at the start of `leg`. It is strongly feasible: it has room towards the root.
    """

    def __init__(self, priced: Priced, leg: Leg) -> None:
        self.priced, self.tree, self.leg = priced, priced.tree, leg
        self._ways: list[int] = []
        self._excesses: list[int] = []
        self._waiting: list[int] = []
        self._bits = self.tree.arc_count.bit_length()
        self._cycles: dict[int, list[int]] = {}

    def price(self, gap: int) -> Iterator[None]:
        """Take in every direction whose excess is at most `gap`."""
        priced, tree, (w1, w2), bits = self.priced, self.tree, self.leg.weights, self._bits
        pi = [w1 * a + w2 * b for a, b in zip(priced.pi1, priced.pi2, strict=True)]
        for begin in range(0, tree.arc_count, HEARTBEAT_STEPS):
            stop = min(begin + HEARTBEAT_STEPS, tree.arc_count)
            self._waiting += [
                excess << bits | way >> 1
                for c1, c2, tail, head, way in zip(
                    priced.first[begin:stop],
                    priced.second[begin:stop],
                    tree.start[2 * begin : 2 * stop : 2],
                    tree.end[2 * begin : 2 * stop : 2],
                    tree.entry[begin:stop],
                    strict=True,
                )
                if (excess := abs(w1 * c1 + w2 * c2 - pi[tail] + pi[head])) <= gap and way >= 0
            ]
            yield None
        heapify(self._waiting)

    def cycle(self, way: int) -> list[int]:
        """Return the tree cycle of a direction, less any artificial arcs: in a flow those cancel out."""
        if way not in self._cycles:
            real = 2 * self.tree.arc_count
            self._cycles[way] = [part for part in self.tree.cycle(way) if part < real]
        return self._cycles[way]

    def budget_for(self, count: int) -> int:
        """Return the least budget that admits so many directions, or all that there are."""
        while len(self._ways) < count and self._waiting:
            self._take()
        return self._excesses[min(count, len(self._ways)) - 1]

    def within(self, budget: int) -> Generator[int, None, Cheap]:
        """Return the directions that cost at most `budget`, and yield the work done."""
        waiting, beyond = self._waiting, budget + 1 << self._bits
        while waiting and waiting[0] < beyond:
            self._take()
            if len(self._ways) & 511 == 511:
                yield 10_000
        cheap = list(zip(self._excesses[: bisect_right(self._excesses, budget)], self._ways, strict=False))
        # Part of the way through the leg's pivot, its entering arc has room backwards as well.
        back = self.leg.cycle[0] ^ 1
        return [(0, back), *cheap] if self.tree.room[back] else cheap

    def is_tied(self) -> Generator[int, None, bool]:
        """Say whether some cycle other than the leg's own is level."""
        level, own = (yield from self.within(0)), self.leg.cycle[0] >> 1
        if all(way >> 1 == own for _, way in level):
            return False
        return any(way >> 1 != own for _, way in (yield from usable(self.tree, level)).cheap)

    def _take(self) -> None:
        key = heappop(self._waiting)
        way = self.tree.entry[key & (1 << self._bits) - 1]
        if self.tree.room[way]:
            self._excesses.append(key >> self._bits)
            self._ways.append(way)
