"""A spanning tree that keeps the potentials of both criteria up to date as it pivots."""

from collections.abc import Sequence
from functools import cached_property

from ...engine.tree import Side, Tree
from ...exact import Pair


class Priced:
    """A tree with the potentials of both criteria."""

    def __init__(self, tree: Tree, first: Sequence[int], second: Sequence[int]) -> None:
        self.tree, self.first, self.second = tree, first, second
        self.pi1, self.pi2 = tree.potentials(first), tree.potentials(second)

    def step(self, way: int) -> Pair:
        """Return both reduced costs of a direction."""
        tail, head, sign = self.tree.start[way], self.tree.end[way], -1 if way & 1 else 1
        return (
            sign * self.first[way >> 1] - self.pi1[tail] + self.pi1[head],
            sign * self.second[way >> 1] - self.pi2[tail] + self.pi2[head],
        )

    @cached_property
    def fees(self) -> list[dict[int, int]]:
        """For each criterion, the least cost of an arc out of each node that no arc enters.

        Taking that from all of the node's arcs changes no cycle's cost, but shows better which arcs matter.
        """
        tails = self.tree.start[::2]
        sources = set(tails) - set(self.tree.end[::2])
        arcs = [arc for arc, tail in enumerate(tails) if tail in sources]
        return [
            {tails[arc]: costs[arc] for arc in sorted(arcs, key=costs.__getitem__, reverse=True)}
            for costs in (self.first, self.second)
        ]

    def replay(self, way: int) -> int:
        """Pivot as phase 1 did, and return how many potentials changed."""
        step, side = self.step(way), self.tree.pivot(way)[2]
        self._shift(step, side)
        return side[1]

    def _shift(self, step: Pair, side: Side) -> None:
        node, count, sign = side
        pi1, pi2, after, d1, d2 = self.pi1, self.pi2, self.tree.after, sign * step[0], sign * step[1]
        for _ in range(count):
            pi1[node] += d1
            pi2[node] += d2
            node = after[node]
