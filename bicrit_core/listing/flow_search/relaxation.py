"""The linear relaxation of a `Box`, which bounds the points that its flows can reach."""

from collections.abc import Generator, Iterator
from dataclasses import replace
from math import gcd
from operator import mul

from ...engine.lattice import Lattice, cycle_costs
from ...engine.network_simplex import optimise
from ...engine.tree import IN_TREE, Tree
from ...exact import Pair
from ...heartbeats import drain
from ...network import Flow
from .box import Box, Face, whole_image


class BoxRelaxation:
    """The continuous problem on a `Box`. Each minimisation starts from the optimal tree of the one before."""

    def __init__(self, box: Box) -> None:
        base_flow = box.base_flow
        rows = [
            row
            for row in zip(box.arcs, box.lower, box.upper, strict=True)
            if not row[1] == row[2] == base_flow[row[0]]
        ]
        arcs, lower, upper = ([row[i] for row in rows] for i in range(3))
        self.box = replace(box, arcs=arcs, lower=lower, upper=upper)
        number: dict[int, int] = {}
        tails = [number.setdefault(box.network.arcs[arc].tail, len(number)) for arc in arcs]
        heads = [number.setdefault(box.network.arcs[arc].head, len(number)) for arc in arcs]
        supplies = [0] * len(number)
        for arc, tail, head in zip(arcs, tails, heads, strict=True):
            supplies[tail] += base_flow[arc]
            supplies[head] -= base_flow[arc]
        self.tree = Tree(supplies, tails, heads, lower, [high - low for _, low, high in rows])
        self.costs = [[costs[arc] for arc in arcs] for costs in box.network.whole_costs]
        #: No cycle costs this much, so a criterion with this weight outweighs the other.
        self.big_weight = sum(abs(cost) for costs in self.costs for cost in costs) + 1
        held = [base_flow[arc] for arc in arcs]
        total = whole_image(box.network, base_flow)
        #: What the arcs outside the box add to each criterion.
        self.offset = [y - sum(map(mul, costs, held)) for y, costs in zip(total, self.costs, strict=True)]

    def feasible(self) -> Generator[None, None, bool]:
        yield from self.minimise(self.big_weight, 1)
        return not any(map(self.tree.artificial_flow, self.tree.root_children))

    def minimise(self, w1: int, w2: int) -> Generator[None, None, Pair]:
        yield from optimise(self.tree, self._weighted_costs(w1, w2))
        yield None
        return self.y()

    def y(self) -> Pair:
        amounts = self.tree.flow()
        y1, y2 = (y + sum(map(mul, c, amounts)) for y, c in zip(self.offset, self.costs, strict=True))
        return y1, y2

    def flow(self) -> Flow:
        flow = list(self.box.base_flow)
        for arc, amount in zip(self.box.arcs, self.tree.flow(), strict=True):
            flow[arc] = amount
        return tuple(flow)

    def lattice(self) -> Lattice:
        """Return the lattice of the cycles' costs, through the current flow's point."""
        tree = self.tree
        usable = [
            tree.residual_capacity[res_arc] or tree.residual_capacity[res_arc ^ 1]
            for res_arc in range(2 * tree.arc_count)
        ]
        return Lattice(drain(cycle_costs(tree, self.costs[0], self.costs[1], usable)), self.y())

    def edges(
        self, points: list[Pair], signs: Pair = (1, 1)
    ) -> Iterator[tuple[Pair, tuple[Pair, Pair], list[Pair]] | None]:
        """Yield the weights, the two ends, and the `points` on or above it, for each edge of the hull.

        The tree is optimal for an edge's weights when that edge is yielded.

        The edges are found by dichotomic search, only where there are points. Points outside the hull are
        dropped. A sign of −1 maximises that criterion, which gives the hull's other sides.
        """
        sign1, sign2, big_weight = *signs, self.big_weight
        left = yield from self.minimise(sign1 * big_weight, sign2)
        right = yield from self.minimise(sign1, sign2 * big_weight)
        points = [p for p in points if sign1 * (p[0] - left[0]) >= 0 and sign2 * (p[1] - right[1]) >= 0]
        stack = [(left, right, points)]
        while stack:
            left, right, points = stack.pop()
            if not points:
                continue
            rise, run = abs(left[1] - right[1]) or 1, abs(right[0] - left[0]) or 1
            w1, w2 = sign1 * rise // gcd(rise, run), sign2 * run // gcd(rise, run)
            # Breaking ties by criterion 1 makes every point found here a vertex of the hull.
            middle = yield from self.minimise(w1 * big_weight + sign1, w2 * big_weight)
            least = w1 * middle[0] + w2 * middle[1]
            points = [p for p in points if w1 * p[0] + w2 * p[1] >= least]
            if least < w1 * left[0] + w2 * left[1]:
                stack.append((middle, right, [p for p in points if sign1 * (p[0] - middle[0]) > 0]))
                stack.append((left, middle, [p for p in points if sign1 * (p[0] - middle[0]) <= 0]))
            elif points:
                yield (w1, w2), (left, right), points

    def face(self, weights: Pair, points: list[Pair]) -> Face:
        """Return the `Face` of the current tree, which must be optimal for the weights."""
        tree, y, costs = self.tree, self.y(), self._weighted_costs(*weights)
        budget = max(weights[0] * (p[0] - y[0]) + weights[1] * (p[1] - y[1]) for p in points)
        pi = tree.potentials(costs, big_m=sum(map(abs, costs)) + 1)
        excess: list[int] = []
        for cost, tail, head in zip(costs, tree.tail_of[::2], tree.head_of[::2], strict=True):
            excess += (reduced := cost - pi[tail] + pi[head], -reduced)
        residual = [
            min(most, budget // p) if p > 0 else most
            for most, p in zip(tree.residual_capacity, excess, strict=False)
        ]
        self._prune_leaves(residual)
        nontree_arcs = [
            res_arc for res_arc in tree.state[: tree.arc_count] if res_arc != IN_TREE and residual[res_arc]
        ]
        return Face(
            self.box,
            self.flow(),
            y,
            points,
            budget,
            tree.tail_of,
            tree.head_of,
            excess,
            residual,
            nontree_arcs,
        )

    def _prune_leaves(self, residual: list[int]) -> None:
        """Repeatedly zero the capacity of a node's only arc, which lies on no cycle."""
        tail_of, head_of = self.tree.tail_of, self.tree.head_of
        incident: list[set[int]] = [set() for _ in range(self.tree.node_count)]
        for res_arc in range(len(residual)):
            if residual[res_arc] or residual[res_arc ^ 1]:
                incident[tail_of[res_arc]].add(res_arc)
        leaves = [node for node, own in enumerate(incident) if len(own) == 1]
        for node in leaves:
            if incident[node]:
                res_arc = incident[node].pop()
                residual[res_arc] = residual[res_arc ^ 1] = 0
                incident[head_of[res_arc]].remove(res_arc ^ 1)
                if len(incident[head_of[res_arc]]) == 1:
                    leaves.append(head_of[res_arc])

    def _weighted_costs(self, w1: int, w2: int) -> list[int]:
        return [w1 * c1 + w2 * c2 for c1, c2 in zip(*self.costs, strict=True)]
