"""The cheap part of the residual network at a flow on an edge of the hull."""

from bisect import bisect_right
from collections.abc import Generator
from heapq import heapify, heappop

from ..simplex.basis_optimum import BEAT
from .hull import Leg
from .relaxation import Relaxation


class Residual:
    """The directions outside the tree by rising *excess*: weighted reduced cost, which is never negative.

    The tree is strongly feasible, so every tree arc has room towards the root. A direction can therefore
    follow another, by way of the tree, just when its *source* is an ancestor of the other's end; the
    source is the highest node from which there is room all the way down to the direction's start.
    """

    def __init__(self, lp: Relaxation, leg: Leg) -> None:
        self.lp, self.tree, self.leg = lp, lp.tree, leg
        self.ways: list[int] = []
        self.excesses: list[int] = []
        self._waiting: list[int] = []
        self._bits = (2 * lp.tree.arc_count).bit_length()
        self._cycles: dict[int, list[int]] = {}

    def price(self, gap: int) -> Generator[None, None, None]:
        """Take in every direction whose excess is at most `gap`."""
        lp, (w1, w2), bits = self.lp, self.leg.weights, self._bits
        pi = [w1 * a + w2 * b for a, b in zip(lp.pi1, lp.pi2, strict=True)]
        offers = list(lp.offers.values())
        for begin in range(0, len(offers), BEAT):
            self._waiting += [
                excess << bits | way
                for c1, c2, tail, head, way in offers[begin : begin + BEAT]
                if (excess := w1 * c1 + w2 * c2 - pi[tail] + pi[head]) <= gap
            ]
            if len(offers) > BEAT:
                yield None
        heapify(self._waiting)

    def step(self, way: int) -> tuple[int, int]:
        if way in self.lp.offers:
            return self.lp.step(way)
        return -self.leg.step[0], -self.leg.step[1]

    def cycle(self, way: int) -> list[int]:
        """Return the tree cycle of a direction, less any artificial arcs: in a flow those cancel out."""
        if way not in self._cycles:
            real = 2 * self.tree.arc_count
            self._cycles[way] = [part for part in self.tree.cycle(way) if part < real]
        return self._cycles[way]

    def excess_at(self, rank: int) -> int | None:
        """Return the excess of the direction with this many cheaper ones before it, if there is one."""
        while len(self.ways) <= rank and self._waiting:
            self._take()
        return self.excesses[rank] if rank < len(self.ways) else None

    def within(self, budget: int) -> list[tuple[int, int]]:
        """Return (excess, direction), by rising excess, for those that cost at most `budget`."""
        waiting, beyond = self._waiting, budget + 1 << self._bits
        while waiting and waiting[0] < beyond:
            self._take()
        cheap = list(zip(self.excesses[: bisect_right(self.excesses, budget)], self.ways, strict=False))
        # Part of the way through the leg's pivot, its entering arc has room backwards as well.
        back = self.leg.cycle[0] ^ 1
        return [(0, back), *cheap] if self.tree.room[back] else cheap

    def is_tied(self) -> bool:
        """Say whether some cycle other than the leg's own may be level."""
        own = self.leg.cycle[0] >> 1
        return self.excess_at(1) == 0 and any(way >> 1 != own for _, way in self.useful(0)[0])

    def links(self, cheap: list[tuple[int, int]]) -> tuple[list[int], list[int]]:
        """Return, for each direction, the sets of those that can come just after it and just before it.

        The sets are masks over places in `cheap`.
        """
        tree = self.tree
        start, end, parent, link, room, root = (
            tree.start,
            tree.end,
            tree.parent,
            tree.link,
            tree.room,
            tree.node_count,
        )
        sources, fed = [], dict[int, int]()
        for place, (_, way) in enumerate(cheap):
            node = start[way]
            while room[link[node] ^ 1] and parent[node] != root:
                node = parent[node]
            sources.append(node)
            fed[node] = fed.get(node, 0) | 1 << place
        after, feeding = [], dict.fromkeys(fed, 0)
        for place, (_, way) in enumerate(cheap):
            node, reach, bit = end[way], 0, 1 << place
            while node != root:
                if node in fed:
                    reach |= fed[node]
                    feeding[node] |= bit
                node = parent[node]
            after.append(reach)
        return after, [feeding[node] for node in sources]

    def useful(self, budget: int) -> tuple[list[tuple[int, int]], list[int]]:
        """Return the cheap directions that are not dead ends, and the set that can come before each."""
        cheap = self.within(budget)
        after, before = self.links(cheap)
        places, alive = list(range(len(cheap))), (1 << len(cheap)) - 1
        while len(kept := [i for i in places if after[i] & alive and before[i] & alive]) < len(places):
            places, alive = kept, sum([1 << i for i in kept])
        if len(places) == len(cheap):
            return cheap, before
        cheap = [cheap[i] for i in places]
        return cheap, self.links(cheap)[1]

    def span(self, cheap: list[tuple[int, int]]) -> list[int]:
        """Return the nodes between these directions and the root, each after its parent."""
        start, end, parent = self.tree.start, self.tree.end, self.tree.parent
        seen, nodes = {self.tree.node_count}, []
        for _, way in cheap:
            for node in start[way], end[way]:
                if node not in seen:
                    path = []
                    while node not in seen:
                        path.append(node)
                        node = parent[node]
                    seen.update(path)
                    nodes += path[::-1]
        return nodes

    def _take(self) -> None:
        key = heappop(self._waiting)
        self.excesses.append(key >> self._bits)
        self.ways.append(key & (1 << self._bits) - 1)
