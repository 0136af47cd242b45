"""The primal network simplex method at full speed, for one cost."""

from collections.abc import Iterator, Sequence
from math import isqrt

from ..network import Network
from .basis_tree import Tree

#: Roughly how many elementary steps pass between two heartbeats.
BEAT = 20_000
#: Up to this many arcs, all are priced at once and the most negative reduced cost enters.
SMALL = 64


def plant(network: Network) -> Tree:
    """Return the first tree of a network, made only of artificial arcs."""
    arcs = network.arcs
    return Tree(
        network.supplies,
        [arc[0] for arc in arcs],
        [arc[1] for arc in arcs],
        [arc[2] for arc in arcs],
        [None if arc[3] is None else arc[3] - arc[2] for arc in arcs],
    )


def optimise(tree: Tree, costs: Sequence[int]) -> Iterator[None]:
    """Pivot a strongly feasible tree until it sends the least possible through the root, at least cost.

    Pricing a block of arcs in one comprehension is cheap next to a loop, so each block gives several
    pivots: its best arcs enter in turn, each if it is still eligible.
    """
    start, end, room, entry, pivot = tree.start, tree.end, tree.room, tree.entry, tree.pivot
    potential = tree.potentials(costs, shortage=sum(map(abs, costs)) + 1)

    def offer(way: int) -> tuple[int, int, int, int]:
        return -costs[way >> 1] if way & 1 else costs[way >> 1], start[way], end[way], way

    # A tree arc keeps its old offer: with a reduced cost of 0 it is never chosen.
    offers = [offer(max(entry[arc], 2 * arc)) for arc in range(tree.arc_count)]
    for arc in range(tree.arc_count):
        if not room[2 * arc] and not room[2 * arc + 1]:
            offers[arc] = (0, 0, 0, 2 * arc)
    count = len(offers)
    blocks = 1 if count <= SMALL else max(1, isqrt(count) // 4)
    tries = 1 if count <= SMALL else max(4, count // blocks // 8)
    block = quiet = work = 0
    while quiet < blocks:
        eligible = [
            (cost - potential[tail] + potential[head], way)
            for cost, tail, head, way in offers[block::blocks]
            if cost + potential[head] < potential[tail]
        ]
        block = (block + 1) % blocks
        quiet = 0 if eligible else quiet + 1
        work += count // blocks
        eligible.sort()
        for _, way in eligible[:tries]:
            cost, tail, head, way = offers[way >> 1]
            reduced = cost - potential[tail] + potential[head]
            if reduced < 0:
                _, blocked, nodes, sign, _ = pivot(way)
                if blocked < 2 * count:
                    offers[blocked >> 1] = offer(blocked ^ 1)
                shift = sign * reduced
                for node in nodes:
                    potential[node] += shift
                work += 50 + len(nodes)
                if work > BEAT:
                    work = 0
                    yield None
        if work > BEAT:
            work = 0
            yield None
