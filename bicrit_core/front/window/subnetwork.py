"""The problem of changing a window's base flow, on only the arcs of small enough weighted reduced cost."""

from collections.abc import Generator

from ...engine.tree import Tree
from ...exact import Pair
from ..lp.relaxation import Relaxation
from .archive import Archive
from .contraction import ContractedTree, contract_to_cycles
from .residual_network import ResidualNetwork


class Subnetwork:
    """A small network whose flows are changes to the base flow.

    Arc `i` stands for the residual arcs `paths[i]` of the full network. `root` is its relaxation at the base.
    """

    def __init__(self, residual_net: ResidualNetwork, archive: Archive, contracted: ContractedTree) -> None:
        residual, entering = residual_net.tree.residual_capacity, residual_net.segment.cycle[0]
        # Each arc is (tail, head, path, capacity forwards, capacity backwards). The tree arcs come first.
        arcs = [
            (
                node,
                parent,
                contracted.paths[node],
                contracted.capacity_up[node],
                contracted.capacity_down[node],
            )
            for node, parent in enumerate(contracted.parents)
            if parent >= 0
        ]
        tree_arc_count = len(arcs)
        arcs += [
            (tail, head, [res_arc], residual[res_arc], residual[res_arc ^ 1])
            for (_, res_arc), tail, head in zip(
                contracted.nontree_arcs, contracted.tails, contracted.heads, strict=True
            )
            if res_arc != (entering ^ 1)
        ]
        tails, heads, self.paths, forwards, backwards = zip(*arcs, strict=True)
        tree = Tree([0] * len(contracted.parents), tails, heads, [0] * len(arcs), forwards)
        tree.residual_capacity[1 : 2 * len(arcs) : 2] = backwards
        tree.lowers = [-amount for amount in backwards]
        tree.set_parent_arcs(range(0, 2 * tree_arc_count, 2))
        priced_tree, nodes = residual_net.priced_tree, contracted.nodes
        costs, potentials = [], []
        for original, pi, source_offsets in zip(
            (priced_tree.costs1, priced_tree.costs2),
            (priced_tree.pi1, priced_tree.pi2),
            priced_tree.indexes.source_offsets,
            strict=True,
        ):
            offset = [source_offsets.get(node, 0) for node in nodes]
            totals = [
                sum([-original[res_arc >> 1] if res_arc & 1 else original[res_arc >> 1] for res_arc in path])
                for path in self.paths
            ]
            costs.append(
                [
                    total - offset[tail] + offset[head]
                    for total, tail, head in zip(totals, tails, heads, strict=True)
                ]
            )
            # The potentials are copied from the full tree. The contracted tree may be a forest, and
            # potentials that were computed from it would give wrong reduced costs to the arcs between its
            # parts.
            potentials.append([pi[node] - amount for node, amount in zip(nodes, offset, strict=True)] + [0])
        self.archive, self.root = archive, Relaxation(tree, costs[0], costs[1], archive.base)
        self.root.pi1, self.root.pi2 = potentials
        if residual[entering ^ 1]:
            # The base lies inside the segment's pivot, so the flow is not basic until that pivot is finished.
            cycle = tree.cycle(2 * self.paths.index([entering]))
            leaving = min(cycle, key=tree.residual_capacity.__getitem__)
            self.root.pivot(cycle, residual_net.segment.step, tree.residual_capacity[leaving], leaving)

    def record_flow(self, lp: Relaxation, cycle: list[int], step: Pair, units: int) -> None:
        """Archive the flow of `lp`, with some units pushed round a cycle, if it falls in a zone."""
        y1, y2 = lp.y[0] + units * step[0], lp.y[1] + units * step[1]
        if self.archive.in_zone(y1, y2):
            changes = list(lp.tree.flow())
            for res_arc in cycle:
                changes[res_arc >> 1] += -units if res_arc & 1 else units
            self.archive.add(
                y1, y2, tuple([push for push in zip(self.paths, changes, strict=True) if push[1]])
            )


def build_subnetwork(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, Subnetwork]:
    """Return a `Subnetwork` that holds every flow whose excess is within the archive's open excess."""
    nontree_arcs = yield from residual_net.within(archive.open_excess())
    return Subnetwork(residual_net, archive, (yield from contract_to_cycles(residual_net.tree, nontree_arcs)))
