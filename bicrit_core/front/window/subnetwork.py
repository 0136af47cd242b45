"""The problem of changing the base flow of a window, on just the arcs that are cheap enough to matter."""

from collections.abc import Generator

from ...engine.tree import Tree
from ...exact import Pair
from ..lp.relaxation import Relaxation
from .archive import Archive
from .contraction import Skeleton, usable
from .residual_network import Residual


class Reduced:
    """A small network whose flows are changes to the base flow. Arc `i` stands for `paths[i]`."""

    def __init__(self, residual: Residual, archive: Archive, bones: Skeleton) -> None:
        room, entering = residual.tree.room, residual.leg.cycle[0]
        arcs = [
            (node, *rest)
            for node, rest in enumerate(zip(bones.parents, bones.paths, bones.ups, bones.downs, strict=True))
            if rest[0] >= 0
        ]
        hanging = len(arcs)
        arcs += [
            (start, end, [way], room[way], room[way ^ 1])
            for (_, way), start, end in zip(bones.cheap, bones.starts, bones.ends, strict=True)
            if way != entering ^ 1
        ]
        tails, heads, self.paths, forwards, backwards = zip(*arcs, strict=True)
        tree = Tree([0] * len(bones.parents), tails, heads, [0] * len(arcs), forwards)
        tree.room[1 : 2 * len(arcs) : 2], tree.lowers = backwards, [-amount for amount in backwards]
        tree.hang(range(0, 2 * hanging, 2))
        priced, nodes = residual.priced, bones.nodes
        costs, potentials = [], []
        for original, pi, fees in zip(
            (priced.first, priced.second), (priced.pi1, priced.pi2), priced.fees, strict=True
        ):
            fee = [fees.get(node, 0) for node in nodes]
            totals = [
                sum([-original[way >> 1] if way & 1 else original[way >> 1] for way in path])
                for path in self.paths
            ]
            costs.append(
                [
                    total - fee[tail] + fee[head]
                    for total, tail, head in zip(totals, tails, heads, strict=True)
                ]
            )
            # Fresh potentials would misprice the arcs between two trees of the forest.
            potentials.append([pi[node] - less for node, less in zip(nodes, fee, strict=True)] + [0])
        self.archive, self.root = archive, Relaxation(tree, costs[0], costs[1], archive.base)
        self.root.pi1, self.root.pi2 = potentials
        if room[entering ^ 1]:
            # The base lies inside the leg's pivot, so the flow is not basic until that pivot is finished.
            cycle = tree.cycle(2 * self.paths.index([entering]))
            blocked = min(cycle, key=tree.room.__getitem__)
            self.root.pivot(cycle, residual.leg.step, tree.room[blocked], blocked)

    def offer(self, lp: Relaxation, cycle: list[int], step: Pair, units: int) -> None:
        """Archive the flow of `lp`, with some units pushed round a cycle, if it falls in a hole."""
        y1, y2 = lp.y[0] + units * step[0], lp.y[1] + units * step[1]
        if self.archive.wants(y1, y2):
            changes = list(lp.tree.flow())
            for way in cycle:
                changes[way >> 1] += -units if way & 1 else units
            self.archive.add(
                y1, y2, tuple([move for move in zip(self.paths, changes, strict=True) if move[1]])
            )


def reduce(residual: Residual, archive: Archive, budget: int) -> Generator[int, None, Reduced]:
    """Return a problem that holds every flow whose excess is at most `budget`."""
    return Reduced(
        residual, archive, (yield from usable(residual.tree, (yield from residual.within(budget))))
    )
