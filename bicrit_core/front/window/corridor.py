"""The *corridor*: the nodes near a flow that uses little of a large network, such as a few routes in a city.

A cycle is of use only if it lowers a criterion, so it holds a residual arc with a negative cost. Such an arc
is either the reverse of an arc with flow, or an arc whose own cost is negative. Measure paths by *excess*,
the weighted reduced cost. The shortest distance from the ends of those arcs to a node is then a lower bound
on the excess of every useful cycle through that node.
"""

from collections.abc import Generator
from heapq import heappop, heappush
from itertools import compress

from ..lp.priced_tree import PricedTree
from .segment import Segment

#: A corridor is sought only if the network has at least `FEWEST_NODES` nodes, and the flow touches at most
#: one node in `SPARSITY`. Otherwise pricing every arc is as quick.
FEWEST_NODES, SPARSITY = 300, 6


def corridor(
    priced_tree: PricedTree, segment: Segment, budget: int
) -> Generator[None, None, dict[int, int] | None]:
    """Return each node's shortest distance from the flow, for the nodes where it is at most `budget`.

    Return None if the network is too small, or the flow touches too many nodes, for that to save time.
    """
    tree = priced_tree.tree
    residual, head_of, real_arcs = tree.residual_capacity, tree.head_of, 2 * tree.arc_count
    if tree.node_count < FEWEST_NODES:
        return None
    costs1, costs2, pi1, pi2 = priced_tree.costs1, priced_tree.costs2, priced_tree.pi1, priced_tree.pi2
    used = [*compress(range(1, real_arcs, 2), residual[1:real_arcs:2]), *segment.cycle]
    used += [2 * arc for arc in priced_tree.indexes.negative_arcs]
    distance = {head_of[res_arc ^ back]: 0 for res_arc in used for back in (0, 1)}
    if SPARSITY * len(distance) > tree.node_count:
        return None
    (w1, w2), out_arcs, count = segment.weights, priced_tree.indexes.out_arcs, 0
    heap = sorted((0, node) for node in distance)
    while heap:
        so_far, node = heappop(heap)
        if so_far > distance[node]:
            continue
        # Only forward arcs need to be followed, as a backward arc with capacity leads to a node whose
        # distance is already 0.
        for arc in out_arcs[node]:
            head = head_of[2 * arc]
            further = (
                so_far
                + w1 * (costs1[arc] - pi1[node] + pi1[head])
                + w2 * (costs2[arc] - pi2[node] + pi2[head])
            )
            if residual[2 * arc] and further < distance.get(head, budget + 1):
                distance[head] = further
                heappush(heap, (further, head))
        if not (count := count + 1) % 500:
            yield None
    return distance
