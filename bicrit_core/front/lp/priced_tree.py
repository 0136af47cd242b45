"""A spanning tree that keeps the potentials of both criteria up to date as it pivots."""

from collections.abc import Sequence
from functools import cached_property
from typing import Self

from ...engine.tree import PotentialUpdate, Tree
from ...exact import Pair


class ArcIndexes:
    """Look-up tables of the arcs, which no pivot changes. Each is built on first use and shared by copies."""

    def __init__(self, tree: Tree, costs1: Sequence[int], costs2: Sequence[int]) -> None:
        self._tail_of, self._node_count, self._costs = tree.tail_of, tree.node_count, (costs1, costs2)

    @cached_property
    def out_arcs(self) -> list[list[int]]:
        """The arcs that leave each node."""
        out_arcs: list[list[int]] = [[] for _ in range(self._node_count)]
        for arc, tail in enumerate(self._tail_of[::2]):
            out_arcs[tail].append(arc)
        return out_arcs

    @cached_property
    def negative_arcs(self) -> list[int]:
        return [arc for costs in self._costs if min(costs) < 0 for arc, cost in enumerate(costs) if cost < 0]

    @cached_property
    def source_offsets(self) -> list[dict[int, int]]:
        """For each criterion, the least cost of an arc out of each node that no arc enters.

        Subtracting it from all of the node's arcs changes no cycle's cost. It does make the cheapest cost 0,
        which strengthens the tests and branching rules that look at each arc's cost alone.
        """
        sources = set(self._tail_of[::2]) - set(self._tail_of[1::2])
        return [
            {node: min([costs[arc] for arc in self.out_arcs[node]]) for node in sources}
            for costs in self._costs
        ]


class PricedTree:
    """A tree with the potentials of both criteria."""

    def __init__(self, tree: Tree, costs1: Sequence[int], costs2: Sequence[int]) -> None:
        self.tree, self.costs1, self.costs2 = tree, costs1, costs2
        self.pi1, self.pi2 = tree.potentials(costs1), tree.potentials(costs2)
        self.indexes = ArcIndexes(tree, costs1, costs2)

    def copy(self) -> Self:
        clone = object.__new__(type(self))
        vars(clone).update(vars(self), tree=self.tree.copy(), pi1=self.pi1[:], pi2=self.pi2[:])
        return clone

    def reduced_costs(self, res_arc: int) -> Pair:
        """Return both reduced costs of a residual arc."""
        tail, head, sign = self.tree.tail_of[res_arc], self.tree.head_of[res_arc], -1 if res_arc & 1 else 1
        return (
            sign * self.costs1[res_arc >> 1] - self.pi1[tail] + self.pi1[head],
            sign * self.costs2[res_arc >> 1] - self.pi2[tail] + self.pi2[head],
        )

    def replay(self, res_arc: int) -> int:
        """Pivot as phase 1 did, and return how many potentials changed."""
        step, update = self.reduced_costs(res_arc), self.tree.pivot(res_arc)[2]
        self._update_potentials(step, update)
        return update[1]

    def _update_potentials(self, step: Pair, update: PotentialUpdate) -> None:
        node, count, sign = update
        pi1 = self.pi1
        pi2 = self.pi2
        thread = self.tree.thread
        shift1 = sign * step[0]
        shift2 = sign * step[1]
        for _ in range(count):
            pi1[node] += shift1
            pi2[node] += shift2
            node = thread[node]
