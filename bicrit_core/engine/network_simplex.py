"""The primal network simplex method for one cost, with block pricing. It records nothing."""

from collections.abc import Iterator, Sequence
from itertools import repeat
from math import isqrt

from ..heartbeats import HEARTBEAT_STEPS
from ..network import Network
from .tree import Tree

#: Up to this many arcs, one block holds them all, and each pricing gives one pivot by Dantzig's rule.
FULL_PRICING_ARCS = 64


def artificial_tree(network: Network) -> Tree:
    """Return the first tree of a network, made only of artificial arcs."""
    arcs = network.arcs
    return Tree(
        network.supplies,
        [arc.tail for arc in arcs],
        [arc.head for arc in arcs],
        [arc.lower for arc in arcs],
        [None if arc.upper is None else arc.upper - arc.lower for arc in arcs],
    )


def optimise(tree: Tree, costs: Sequence[int]) -> Iterator[None]:
    """Pivot a strongly feasible tree until its artificial flow is least and, given that, its cost is least.

    Pricing a block of arcs in one comprehension is cheap next to a pivot, so blocks are large and each gives
    several pivots. Its most negative arcs are candidates, and one enters only if its reduced cost, after the
    pivots before it, is still more than half as negative as it was. The next best are carried over and priced
    again with the next block. The steps of the loop are inlined for speed.
    """
    tail_of = tree.tail_of
    head_of = tree.head_of
    state = tree.state
    thread = tree.thread
    arc_count = tree.arc_count
    pi = tree.potentials(costs, big_m=tree.node_count * max(map(abs, costs), default=0) + 1)
    yield None
    signed_costs, tails, heads = _entering_arcs(tree, costs)
    stride = max(1, isqrt(arc_count) // 8)
    # A block takes every `stride`-th arc, so that it is spread over the whole network.
    blocks = [(signed_costs[i::stride], tails[i::stride], heads[i::stride]) for i in range(stride)]
    block_size, arc_bits = arc_count // stride, arc_count.bit_length()
    pivots_per_block, list_length = (
        (1, 1) if arc_count <= FULL_PRICING_ARCS else (3 + block_size // 40, block_size // 8)
    )
    arc_mask = (1 << arc_bits) - 1
    carried = list[int]()
    block = 0
    blocks_without_pivot = 0
    work = HEARTBEAT_STEPS
    while blocks_without_pivot < stride:
        if (work := work + block_size) > HEARTBEAT_STEPS:
            work = 0
            yield None
        # Price one block. A key holds the reduced cost above the arc's number, so keys sort by reduced cost.
        eligible = [
            ((cost - pi[tail] + pi[head]) << arc_bits) | arc
            for cost, tail, head, arc in zip(*blocks[block], range(block, arc_count, stride), strict=True)
            if cost + pi[head] < pi[tail]
        ]
        if stride > 1:
            eligible += [
                (reduced << arc_bits) | arc
                for key in carried
                if (reduced := signed_costs[(arc := key & arc_mask)] - pi[tails[arc]] + pi[heads[arc]]) < 0
            ]
        eligible.sort()
        block = (block + 1) % stride
        blocks_without_pivot = 0 if eligible else blocks_without_pivot + 1
        carried = eligible[pivots_per_block:list_length]
        for key in eligible[:pivots_per_block]:
            arc = key & arc_mask
            reduced = signed_costs[arc] - pi[tails[arc]] + pi[heads[arc]]
            if 2 * reduced >= (key >> arc_bits):
                continue
            # Pivot, and update the potentials on the smaller side of the cut.
            _, leaving, (node, moved, sign), _ = tree.pivot(state[arc])
            shift = sign * reduced
            for _ in repeat(None, moved):
                pi[node] += shift
                node = thread[node]
            # The leaving arc can enter next only by its reverse, so reverse it in the pricing lists.
            if (arc := leaving >> 1) < arc_count:
                place, (block_costs, block_tails, block_heads) = arc // stride, blocks[arc % stride]
                block_costs[place] = signed_costs[arc] = costs[arc] if leaving & 1 else -costs[arc]
                block_tails[place] = tails[arc] = head_of[leaving]
                block_heads[place] = heads[arc] = tail_of[leaving]
            if (work := work + 100 + moved) > HEARTBEAT_STEPS:
                work = 0
                yield None


def _entering_arcs(tree: Tree, costs: Sequence[int]) -> tuple[list[int], list[int], list[int]]:
    """Return the cost, tail and head of the residual arc by which each arc would enter.

    For a tree arc either will do, as its reduced cost is 0. A fixed arc is listed as a loop of cost 0, so
    that it is never eligible.
    """
    # Equal costs share one int object, which keeps pricing within the processor's cache.
    residual, shared = tree.residual_capacity, dict(zip(costs, costs, strict=True))
    signed_costs, tails, heads = [shared[cost] for cost in costs], tree.tail_of[::2], tree.head_of[::2]
    for arc in [arc for arc in range(tree.arc_count) if not residual[2 * arc]]:
        if residual[2 * arc + 1]:
            signed_costs[arc], tails[arc], heads[arc] = -signed_costs[arc], heads[arc], tails[arc]
        else:
            signed_costs[arc] = tails[arc] = heads[arc] = 0
    return signed_costs, tails, heads
