"""The primal network simplex method at full speed, for one cost."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from math import isqrt

from ..heartbeats import HEARTBEAT_STEPS
from ..network import Network
from .tree import Tree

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

    Pricing a block of arcs in one comprehension is cheap next to a pivot, so blocks are large and each
    gives several pivots: its best arcs enter in turn, each if it has kept half of its promise. The
    runners-up are priced again with the next block.
    """
    start, end, entry, after, count = tree.start, tree.end, tree.entry, tree.after, tree.arc_count
    pi = tree.potentials(costs, shortage=tree.node_count * max(map(abs, costs), default=0) + 1)
    yield None
    prices, tails, heads = _face_entry(tree, costs)
    stride = max(1, isqrt(count) // 8)
    # Taking every so-manieth arc spreads a block over the whole network.
    blocks = [(prices[i::stride], tails[i::stride], heads[i::stride]) for i in range(stride)]
    size, bits = count // stride, count.bit_length()
    tries, kept = (1, 1) if count <= SMALL else (3 + size // 40, size // 8)
    mask, runners_up, block, quiet, work = (1 << bits) - 1, list[int](), 0, 0, HEARTBEAT_STEPS
    while quiet < stride:
        if (work := work + size) > HEARTBEAT_STEPS:
            work = 0
            yield None
        eligible = [
            price - pi[tail] + pi[head] << bits | arc
            for price, tail, head, arc in zip(*blocks[block], range(block, count, stride), strict=True)
            if price + pi[head] < pi[tail]
        ]
        if stride > 1:
            eligible += [
                reduced << bits | arc
                for key in runners_up
                if (reduced := prices[(arc := key & mask)] - pi[tails[arc]] + pi[heads[arc]]) < 0
            ]
        eligible.sort()
        block, quiet, runners_up = (block + 1) % stride, 0 if eligible else quiet + 1, eligible[tries:kept]
        for key in eligible[:tries]:
            arc = key & mask
            reduced = prices[arc] - pi[tails[arc]] + pi[heads[arc]]
            if 2 * reduced >= key >> bits:
                continue
            _, blocked, (node, moved, sign), _ = tree.pivot(entry[arc])
            shift = sign * reduced
            for _ in repeat(None, moved):
                pi[node] += shift
                node = after[node]
            if (arc := blocked >> 1) < count:
                place, (its_prices, its_tails, its_heads) = arc // stride, blocks[arc % stride]
                its_prices[place] = prices[arc] = costs[arc] if blocked & 1 else -costs[arc]
                its_tails[place] = tails[arc] = end[blocked]
                its_heads[place] = heads[arc] = start[blocked]
            if (work := work + 100 + moved) > HEARTBEAT_STEPS:
                work = 0
                yield None


def _face_entry(tree: Tree, costs: Sequence[int]) -> tuple[list[int], list[int], list[int]]:
    """Return the cost, start and end of each arc in the direction in which it would enter.

    A tree arc may face either way, as its reduced cost is 0. A fixed arc is made a loop that costs nothing.
    """
    room, shared = tree.room, dict(zip(costs, costs, strict=True))
    prices, tails, heads = [shared[cost] for cost in costs], tree.start[::2], tree.end[::2]
    for arc in [arc for arc in range(tree.arc_count) if not room[2 * arc]]:
        if room[2 * arc + 1]:
            prices[arc], tails[arc], heads[arc] = -prices[arc], heads[arc], tails[arc]
        else:
            prices[arc] = tails[arc] = heads[arc] = 0
    return prices, tails, heads
