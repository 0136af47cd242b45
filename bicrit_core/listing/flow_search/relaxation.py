"""What linear programming says about the points of the flows in a box."""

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
    """The continuous problem on a box. One tree serves for all weights, each starting from the last."""

    def __init__(self, box: Box) -> None:
        anchor = box.anchor
        rows = [
            row
            for row in zip(box.arcs, box.lower, box.upper, strict=True)
            if not row[1] == row[2] == anchor[row[0]]
        ]
        arcs, lower, upper = ([row[i] for row in rows] for i in range(3))
        self.box = replace(box, arcs=arcs, lower=lower, upper=upper)
        number: dict[int, int] = {}
        tails = [number.setdefault(box.network.arcs[arc].tail, len(number)) for arc in arcs]
        heads = [number.setdefault(box.network.arcs[arc].head, len(number)) for arc in arcs]
        supplies = [0] * len(number)
        for arc, tail, head in zip(arcs, tails, heads, strict=True):
            supplies[tail] += anchor[arc]
            supplies[head] -= anchor[arc]
        self.tree = Tree(supplies, tails, heads, lower, [high - low for _, low, high in rows])
        self.costs = [[costs[arc] for arc in arcs] for costs in box.network.whole_costs]
        self.big = sum(abs(cost) for costs in self.costs for cost in costs) + 1
        held = [anchor[arc] for arc in arcs]
        total = whole_image(box.network, anchor)
        self.offset = [y - sum(map(mul, costs, held)) for y, costs in zip(total, self.costs, strict=True)]

    def feasible(self) -> Generator[None, None, bool]:
        yield from self.minimise(self.big, 1)
        return not any(map(self.tree.unsent, self.tree.tops))

    def minimise(self, first: int, second: int) -> Generator[None, None, Pair]:
        yield from optimise(self.tree, self._weigh(first, second))
        yield None
        return self.y()

    def y(self) -> Pair:
        amounts = self.tree.flow()
        first, second = (y + sum(map(mul, c, amounts)) for y, c in zip(self.offset, self.costs, strict=True))
        return first, second

    def flow(self) -> Flow:
        flow = list(self.box.anchor)
        for arc, amount in zip(self.box.arcs, self.tree.flow(), strict=True):
            flow[arc] = amount
        return tuple(flow)

    def lattice(self) -> Lattice:
        """Return the lattice of the cycles' costs, through the current flow's point."""
        tree = self.tree
        usable = [tree.room[way] or tree.room[way ^ 1] for way in range(2 * tree.arc_count)]
        return Lattice(drain(cycle_costs(tree, self.costs[0], self.costs[1], usable)), self.y())

    def edges(
        self, points: list[Pair], signs: Pair = (1, 1)
    ) -> Iterator[tuple[Pair, tuple[Pair, Pair], list[Pair]] | None]:
        """Yield (weights, ends, points above it) for hull edges, each while the tree is optimal for it.

        Points beyond the hull are dropped. `signs` turn the criteria round, to get the hull's other sides.
        """
        across, up, big = *signs, self.big
        left = yield from self.minimise(across * big, up)
        right = yield from self.minimise(across, up * big)
        points = [p for p in points if across * (p[0] - left[0]) >= 0 and up * (p[1] - right[1]) >= 0]
        stack = [(left, right, points)]
        while stack:
            left, right, points = stack.pop()
            if not points:
                continue
            rise, run = abs(left[1] - right[1]) or 1, abs(right[0] - left[0]) or 1
            first, second = across * rise // gcd(rise, run), up * run // gcd(rise, run)
            # Breaking ties by criterion 1 makes every point found here a vertex of the hull.
            middle = yield from self.minimise(first * big + across, second * big)
            least = first * middle[0] + second * middle[1]
            points = [p for p in points if first * p[0] + second * p[1] >= least]
            if least < first * left[0] + second * left[1]:
                stack.append((middle, right, [p for p in points if across * (p[0] - middle[0]) > 0]))
                stack.append((left, middle, [p for p in points if across * (p[0] - middle[0]) <= 0]))
            elif points:
                yield (first, second), (left, right), points

    def face(self, weights: Pair, points: list[Pair]) -> Face:
        """Describe the current tree, which must be optimal for the weights."""
        tree, y, costs = self.tree, self.y(), self._weigh(*weights)
        budget = max(weights[0] * (p[0] - y[0]) + weights[1] * (p[1] - y[1]) for p in points)
        pi = tree.potentials(costs, shortage=sum(map(abs, costs)) + 1)
        price: list[int] = []
        for cost, tail, head in zip(costs, tree.start[::2], tree.end[::2], strict=True):
            price += (reduced := cost - pi[tail] + pi[head], -reduced)
        room = [min(most, budget // p) if p > 0 else most for most, p in zip(tree.room, price, strict=False)]
        self._close_dead_ends(room)
        chords = [way for way in tree.entry[: tree.arc_count] if way != IN_TREE and room[way]]
        return Face(self.box, self.flow(), y, points, budget, tree.start, tree.end, price, room, chords)

    def _close_dead_ends(self, room: list[int]) -> None:
        """Take the room from arcs that hang loose, which in a sparse face is most of the tree."""
        start, end = self.tree.start, self.tree.end
        ways: list[set[int]] = [set() for _ in range(self.tree.node_count)]
        for way in range(len(room)):
            if room[way] or room[way ^ 1]:
                ways[start[way]].add(way)
        loose = [node for node, own in enumerate(ways) if len(own) == 1]
        for node in loose:
            if ways[node]:
                way = ways[node].pop()
                room[way] = room[way ^ 1] = 0
                ways[end[way]].remove(way ^ 1)
                if len(ways[end[way]]) == 1:
                    loose.append(end[way])

    def _weigh(self, first: int, second: int) -> list[int]:
        return [first * a + second * b for a, b in zip(*self.costs, strict=True)]
