"""Phase 1: the extreme points, by the parametric network simplex method (§4.1 of the paper).

From here on, costs and points are in the whole units of `Network.whole_costs`.
"""

from collections.abc import Generator, Iterator, Sequence
from heapq import heapify, heappop, heappush
from operator import mul

from ..engine.boundedness import check_bounded
from ..engine.feasibility import check_feasible
from ..engine.network_simplex import optimise, plant
from ..engine.recipe import Recipe
from ..engine.tree import Tree
from ..exact import Pair
from ..heartbeats import HEARTBEAT_STEPS
from ..network import Image, Network
from .point import Point
from .window.segment import Leg


def image(network: Network, y: Pair) -> Image:
    return y if network.scale == 1 else (network.unscale(y[0]), network.unscale(y[1]))


def first_tree(network: Network) -> Generator[None, None, Tree]:
    """Return a tree that minimises criterion 1 and, among those that do, criterion 2."""
    network.check_balance()
    yield from check_bounded(network)
    first, second = network.whole_costs
    yield None
    tree = plant(network)
    yield None
    weight = tree.node_count * max(map(abs, second), default=0) + 1
    yield from optimise(
        tree, first if weight == 1 else [weight * a + b for a, b in zip(first, second, strict=True)]
    )
    yield from check_feasible(network, tree)
    return tree


class Hull:
    """The walk along the lower left hull, kept so that phase 2 can go along it again without pricing."""

    def __init__(self, network: Network, first: Tree) -> None:
        self.network, self.first = network, first
        #: The entering direction of every pivot, degenerate or not.
        self.pivots: list[int] = []
        #: The legs that make up each edge, by rising y1.
        self.edges: list[list[Leg]] = []

    def walk(self) -> Iterator[Point | None]:
        """Yield the extreme points by rising y1."""
        network, recipe = self.network, Recipe(self.first.flow())
        y1, y2 = (sum(map(mul, costs, recipe.stored)) for costs in network.whole_costs)
        yield Point(image(network, (y1, y2)), "extreme", recipe)
        if not any(network.whole_costs[1]):
            return
        tree = self.first.copy()
        edge_slope, unstored = None, 0
        for pivot in _pivots(tree, *network.whole_costs):
            if pivot is None:
                yield None
                continue
            slope, way, step, amount, cycle = pivot
            if edge_slope not in (None, slope):
                yield Point(image(network, (y1, y2)), "extreme", recipe)
                edge_slope = None
            if amount:
                if edge_slope is None:
                    self.edges.append([])
                self.edges[-1].append(Leg(len(self.pivots), (y1, y2), step, amount, cycle, recipe))
                y1, y2, edge_slope = y1 + amount * step[0], y2 + amount * step[1], slope
                # A stored flow for every so many moves bounds both the memory and the time to write one out.
                unstored += 32 * len(cycle)
                if unstored > tree.arc_count:
                    recipe, unstored = Recipe(tree.flow()), 0
                else:
                    recipe = Recipe(recipe.stored, (*recipe.pushes, (cycle, amount)))
            self.pivots.append(way)
        if edge_slope is not None:
            yield Point(image(network, (y1, y2)), "extreme", recipe)


def _pivots(
    tree: Tree, first: Sequence[int], second: Sequence[int]
) -> Iterator[tuple[int, int, Pair, int, list[int]] | None]:
    """Pivot on the least ratio r1 / −r2 until no r2 is negative; yield (ratio, way, step, amount, cycle).

    The ratios wait in a heap. A pivot changes only those across its cut: the ones that cross it one way
    fall and are pushed again, and the others rise, which can wait until they come to the top.
    """
    start, end, room, entry = tree.start, tree.end, tree.room, tree.entry
    pi1, pi2 = tree.potentials(first), tree.potentials(second)
    # Shifted this far, the whole parts of two ratios are equal only if the ratios are.
    shift = 2 * (tree.node_count * max(map(abs, second))).bit_length()
    way_bits = (2 * tree.arc_count).bit_length()
    way_mask = (1 << way_bits) - 1
    leaving: list[dict[int, tuple[int, int, int, int]]] = [{} for _ in pi1]
    arriving: list[dict[int, tuple[int, int, int, int]]] = [{} for _ in pi1]
    queued: dict[int, int] = {}

    def offer(way: int) -> None:
        tail, head, c1, c2 = start[way], end[way], first[way >> 1], second[way >> 1]
        if way & 1:
            c1, c2 = -c1, -c2
        leaving[tail][way], arriving[head][way] = (c1, c2, head, way), (c1, c2, tail, way)
        if (fall := pi2[tail] - pi2[head] - c2) > 0:
            queued[way] = key = (c1 - pi1[tail] + pi1[head] << shift) // fall << way_bits | way
            heappush(heap, key)

    heap: list[int] = []
    for arc in range(tree.arc_count):
        if entry[arc] >= 0 and room[entry[arc]]:
            offer(entry[arc])
        if arc & 0xFFF == 0xFFF:
            yield None
    work, degree = 0, 2 + 2 * tree.arc_count // tree.node_count
    while heap:
        if (work := work + 5) > HEARTBEAT_STEPS:
            work = 0
            yield None
        key = heappop(heap)
        way = key & way_mask
        if queued.get(way) != key:
            continue
        tail = start[way]
        c1, c2, head, _ = leaving[tail][way]
        r1, r2 = c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]
        if r2 >= 0:
            del queued[way]
            continue
        if (current := (r1 << shift) // -r2 << way_bits | way) != key:
            queued[way] = current
            heappush(heap, current)
            continue
        del queued[way], leaving[tail][way], arriving[head][way]
        amount, blocked, (node, count, sign), cycle = tree.pivot(way)
        nodes = tree.run(node, count)
        d1, d2 = sign * r1, sign * r2
        for node in nodes:
            pi1[node] += d1
            pi2[node] += d2
        for node in nodes:
            here1, here2 = pi1[node], pi2[node]
            if (work := work + degree) > HEARTBEAT_STEPS:
                work = 0
                yield None
            if sign < 0:
                for c1, c2, other, crossing in leaving[node].values():
                    if (fall := here2 - pi2[other] - c2) > 0:
                        lower = (c1 - here1 + pi1[other] << shift) // fall << way_bits | crossing
                        if crossing not in queued or lower < queued[crossing]:
                            queued[crossing] = lower
                            heappush(heap, lower)
            else:
                for c1, c2, other, crossing in arriving[node].values():
                    if (fall := pi2[other] - here2 - c2) > 0:
                        lower = (c1 - pi1[other] + here1 << shift) // fall << way_bits | crossing
                        if crossing not in queued or lower < queued[crossing]:
                            queued[crossing] = lower
                            heappush(heap, lower)
        if blocked < 2 * tree.arc_count:
            offer(blocked ^ 1)
        if len(heap) > 2 * tree.arc_count:
            heap = list(queued.values())
            heapify(heap)
        work += 100
        yield key >> way_bits, way, (r1, r2), amount, cycle
