"""The residual network of a flow on an edge of the hull, cheapest arcs first."""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from heapq import heapify, heappop

from ...heartbeats import HEARTBEAT_STEPS
from ..lp.priced_tree import PricedTree
from .contraction import NontreeArcs, contract_to_cycles
from .corridor import corridor
from .segment import Segment


class ResidualNetwork:
    """The non-tree residual arcs with their *excess*: their weighted reduced cost, which is never negative.

    The tree is that of phase 1 at the start of `segment`. It is strongly feasible, so every tree arc has
    residual capacity towards the root.

    A *budget* is an upper bound on the excess of the flows that a search looks for. It *admits* an arc if it
    is at least the arc's excess plus, if there is a `corridor`, the distance to the arc's tail. The arcs are
    sorted lazily, from a heap, by the least budget that admits them.
    """

    def __init__(self, priced_tree: PricedTree, segment: Segment) -> None:
        self.priced_tree, self.tree, self.segment = priced_tree, priced_tree.tree, segment
        self._arcs: NontreeArcs = []
        self._budgets: list[int] = []
        self._distance: dict[int, int] = {}
        self._heap: list[int] = []
        self._bits = self.tree.arc_count.bit_length()
        #: The greatest budget for which `price` has listed every admitted arc.
        self.priced_to = -1
        self._cycles: dict[int, list[int]] = {}

    def price(self, most: int) -> Iterator[None]:
        """Put on the heap every non-tree arc that a budget of up to `most` admits."""
        self._distance = (yield from corridor(self.priced_tree, self.segment, most)) or {}
        yield from (self._price_corridor if self._distance else self._price_all)(most)
        heapify(self._heap)
        self.priced_to = most

    def _price_corridor(self, most: int) -> Iterator[None]:
        tree, (w1, w2), distance = self.tree, self.segment.weights, self._distance
        for count, node in enumerate(distance, 1):
            for arc in self.priced_tree.indexes.out_arcs[node]:
                if (res_arc := tree.state[arc]) >= 0:
                    r1, r2 = self.priced_tree.reduced_costs(res_arc)
                    if (
                        budget := distance.get(tree.tail_of[res_arc], most + 1) + abs(w1 * r1 + w2 * r2)
                    ) <= most:
                        self._heap.append((budget << self._bits) | arc)
            if not count % 500:
                yield None

    def _price_all(self, most: int) -> Iterator[None]:
        priced_tree, tree, (w1, w2), bits = self.priced_tree, self.tree, self.segment.weights, self._bits
        pi = [w1 * pi1 + w2 * pi2 for pi1, pi2 in zip(priced_tree.pi1, priced_tree.pi2, strict=True)]
        for begin in range(0, tree.arc_count, HEARTBEAT_STEPS):
            stop = min(begin + HEARTBEAT_STEPS, tree.arc_count)
            self._heap += [
                (excess << bits) | (res_arc >> 1)
                for c1, c2, tail, head, res_arc in zip(
                    priced_tree.costs1[begin:stop],
                    priced_tree.costs2[begin:stop],
                    tree.tail_of[2 * begin : 2 * stop : 2],
                    tree.head_of[2 * begin : 2 * stop : 2],
                    tree.state[begin:stop],
                    strict=True,
                )
                if (excess := abs(w1 * c1 + w2 * c2 - pi[tail] + pi[head])) <= most and res_arc >= 0
            ]
            yield None

    def cycle(self, res_arc: int) -> list[int]:
        """Return the tree cycle of a residual arc, less any artificial arcs: in a flow those cancel out."""
        if res_arc not in self._cycles:
            real_arcs = 2 * self.tree.arc_count
            self._cycles[res_arc] = [member for member in self.tree.cycle(res_arc) if member < real_arcs]
        return self._cycles[res_arc]

    def budget_for(self, count: int) -> int:
        """Return the least budget that admits `count` arcs, or every priced arc if there are fewer."""
        while len(self._arcs) < count and self._heap:
            self._pop_cheapest()
        return self._budgets[min(count, len(self._arcs)) - 1]

    def within(self, budget: int) -> Generator[int, None, NontreeArcs]:
        """Return the arcs that a budget admits, by rising excess, and yield the work done."""
        heap, beyond = self._heap, (budget + 1) << self._bits
        while heap and heap[0] < beyond:
            self._pop_cheapest()
            if (len(self._arcs) & 511) == 511:
                yield 10_000
        nontree_arcs = sorted(self._arcs[: bisect_right(self._budgets, budget)])
        # Part of the way through the segment's pivot, its entering arc has capacity backwards as well.
        back = self.segment.cycle[0] ^ 1
        return [(0, back), *nontree_arcs] if self.tree.residual_capacity[back] else nontree_arcs

    def has_ties(self) -> Generator[int, None, bool]:
        """Say whether some cycle other than the segment's own has no excess."""
        zero_excess, own = (yield from self.within(0)), self.segment.cycle[0] >> 1
        if all((res_arc >> 1) == own for _, res_arc in zero_excess):
            return False
        return any(
            (res_arc >> 1) != own
            for _, res_arc in (yield from contract_to_cycles(self.tree, zero_excess)).nontree_arcs
        )

    def _pop_cheapest(self) -> None:
        key = heappop(self._heap)
        res_arc = self.tree.state[key & ((1 << self._bits) - 1)]
        if self.tree.residual_capacity[res_arc]:
            self._budgets.append(budget := key >> self._bits)
            self._arcs.append((budget - self._distance.get(self.tree.tail_of[res_arc], 0), res_arc))
