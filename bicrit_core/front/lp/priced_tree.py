"""A spanning tree that keeps the potentials of both criteria up to date as it pivots."""

from collections.abc import Sequence
from typing import Self

from ...engine.tree import PotentialUpdate, Tree
from ...exact import Pair


class PricedTree:
    """A tree with the potentials of both criteria."""

    def __init__(self, tree: Tree, costs1: Sequence[int], costs2: Sequence[int]) -> None:
        self.tree, self.costs1, self.costs2 = tree, costs1, costs2
        self.pi1, self.pi2 = tree.potentials(costs1), tree.potentials(costs2)
        #: Filled on first use, and shared with every copy.
        self._source_offsets: list[dict[int, int]] = []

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

    @property
    def source_offsets(self) -> list[dict[int, int]]:
        """For each criterion, the least cost of an arc out of each node that no arc enters.

        Subtracting it from all of the node's arcs changes no cycle's cost. It does make the cheapest cost 0,
        which strengthens the tests and branching rules that look at each arc's cost alone.
        """
        if self._source_offsets:
            return self._source_offsets
        tails = self.tree.tail_of[::2]
        sources = set(tails) - set(self.tree.head_of[::2])
        arcs = [arc for arc, tail in enumerate(tails) if tail in sources]
        self._source_offsets += [
            {tails[arc]: costs[arc] for arc in sorted(arcs, key=costs.__getitem__, reverse=True)}
            for costs in (self.costs1, self.costs2)
        ]
        return self._source_offsets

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
