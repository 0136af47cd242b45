"""The problem of changing the base flow of a window, on just the arcs that are cheap enough to matter."""

from ..simplex.basis_tree import Tree
from .archive import Archive
from .hull import Pair
from .relaxation import Relaxation
from .residual import Residual


class Reduced:
    """A small network whose flows are changes to the base flow. Its arc `i` is the direction `ways[i]`."""

    def __init__(self, residual: Residual, archive: Archive, budget: int) -> None:
        old, entering = residual.tree, residual.leg.cycle[0]
        cheap, _ = residual.useful(budget)
        nodes = residual.span(cheap)
        hanging = [node for node in nodes if old.parent[node] != old.node_count]
        self.archive = archive
        self.ways = ways = [old.link[node] for node in hanging] + [
            way for _, way in cheap if way != entering ^ 1
        ]
        place = {node: position for position, node in enumerate(nodes)}
        tails, heads = [place[old.start[way]] for way in ways], [place[old.end[way]] for way in ways]
        tree = Tree([0] * len(nodes), tails, heads, [0] * len(ways), [old.room[way] for way in ways])
        tree.room[1 : 2 * len(ways) : 2] = backwards = [old.room[way ^ 1] for way in ways]
        tree.lowers = [-amount for amount in backwards]
        tree.hang(range(0, 2 * len(hanging), 2))
        first, second = (
            [-costs[way >> 1] if way & 1 else costs[way >> 1] for way in ways]
            for costs in (residual.lp.first, residual.lp.second)
        )
        self.root = Relaxation(tree, first, second, archive.base)
        if old.room[entering ^ 1]:
            # The base lies inside the leg's pivot, so the flow is not basic until that pivot is finished.
            cycle = tree.cycle(2 * ways.index(entering))
            blocked = min(cycle, key=tree.room.__getitem__)
            self.root.pivot(cycle, residual.leg.step, tree.room[blocked], blocked)

    def offer(self, lp: Relaxation, cycle: list[int], step: Pair, units: int) -> None:
        """Archive the flow of `lp`, with some units pushed round a cycle, if it falls in a hole."""
        y1, y2 = lp.y[0] + units * step[0], lp.y[1] + units * step[1]
        if self.archive.wants(y1, y2):
            changes = list(lp.tree.flow())
            for way in cycle:
                changes[way >> 1] += -units if way & 1 else units
            moves = [((way,), amount) for way, amount in zip(self.ways, changes, strict=True) if amount]
            self.archive.add(y1, y2, tuple(moves))
