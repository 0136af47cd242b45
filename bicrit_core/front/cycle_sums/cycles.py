"""The simple residual cycles whose *excess*, or weighted reduced cost, is at most a given `budget`."""

from collections.abc import Iterator
from heapq import heappop, heappush

from ..window.contraction import ContractedTree

#: `list_cycles` yields a batch after about this many units of work, which is half a time slice.
REPORT_WORK = 5000


def list_cycles(
    contracted: ContractedTree, vectors: list[int], budget: int
) -> Iterator[tuple[list[int], int]]:
    """Yield batches of cycles, with the work done. A cycle is the sum of its non-tree arcs' `vectors`.

    A simple cycle is a sequence of non-tree arcs, joined by tree paths that share no node. Each is found
    once, by depth-first search from its arc of greatest excess through arcs that come earlier in the list.

    Sets of nodes are bit masks. If p and q are two nodes' paths to the root, the tree path between the nodes
    is `p ^ q` plus their lowest common ancestor, which is the highest bit of `p & q`.
    """
    root_path = [0] * (len(contracted.parents) + 1)
    for node, above in enumerate(contracted.parents):
        root_path[node] = root_path[above] | (1 << node)
    excesses, predecessors = [excess for excess, _ in contracted.nontree_arcs], _predecessor_sets(contracted)
    tail_paths = [root_path[node] for node in contracted.tails]
    head_paths = [root_path[node] for node in contracted.heads]
    # For each arc, (excess, arc, tree path to its tail) for the arcs that can follow it.
    connections: list[list[tuple[int, int, int]]] = [[] for _ in excesses]
    batch: list[int] = []
    work = 0
    for first, excess in enumerate(excesses):
        start_path, budget_left = tail_paths[first], budget - excess
        start_bit = 1 << (start_path.bit_length() - 1)
        return_cost = _return_costs(first, excesses, predecessors, budget_left)
        work += 20 + 6 * len(return_cost)
        closing = predecessors[first]
        stack = [(first, budget_left, start_bit, vectors[first])]
        while stack:
            last, remaining, visited, vector = stack.pop()
            if (closing >> last) & 1:
                # The tree path back to the start must meet no other node of the cycle.
                head = head_paths[last]
                way_back = (head ^ start_path) | (1 << ((head & start_path).bit_length() - 1))
                if (way_back & visited) == start_bit:
                    batch.append(vector)
            if last == first:
                # No earlier search could use `first`, so its connections are listed only now.
                _add_connections(
                    first, connections, excesses, predecessors, tail_paths, head_paths, budget_left
                )
                work += 2 * first
            for cost, following, path in connections[last]:
                if cost > remaining:
                    break
                if not (visited & path) and following in return_cost and return_cost[following] <= remaining:
                    stack.append((following, remaining - cost, visited | path, vector + vectors[following]))
            work += 8 + (len(connections[last]) >> 2)
            if work > REPORT_WORK:
                yield batch, work
                batch, work = [], 0
    yield batch, work


def _predecessor_sets(contracted: ContractedTree) -> list[int]:
    """Return, for each non-tree arc, a bit mask of the non-tree arcs that can come before it in a cycle.

    An arc can come before another if a residual tree path leads from its head to the other's tail. Every tree
    arc has capacity towards the root. So the head must lie in the subtree of the highest node from which
    there is capacity all the way down to that tail.
    """
    parents, below = contracted.parents, [0] * (len(contracted.parents) + 1)
    for index, node in enumerate(contracted.heads):
        below[node] |= 1 << index
    for node in reversed(range(len(parents))):
        below[parents[node]] |= below[node]
    for node, (above, down) in enumerate(zip(parents, contracted.capacity_down, strict=True)):
        if down and above >= 0:
            below[node] = below[above]
    return [below[node] for node in contracted.tails]


def _return_costs(
    first: int, excesses: list[int], predecessors: list[int], budget_left: int
) -> dict[int, int]:
    """Return, for each earlier arc that can lead back to `first`, the least excess of doing so (Dijkstra)."""
    return_cost: dict[int, int] = {}
    unseen, heap = (1 << first) - 1, [(0, first)]
    while heap and unseen:
        cost_back, index = heappop(heap)
        fresh = predecessors[index] & unseen
        unseen ^= fresh
        while fresh:
            bit = fresh & -fresh
            earlier = bit.bit_length() - 1
            total = cost_back + excesses[earlier]
            if total > budget_left:
                break
            return_cost[earlier] = total
            heappush(heap, (total, earlier))
            fresh ^= bit
    return return_cost


def _add_connections(
    new: int,
    connections: list[list[tuple[int, int, int]]],
    excesses: list[int],
    predecessors: list[int],
    tail_paths: list[int],
    head_paths: list[int],
    budget_left: int,
) -> None:
    """Record the tree paths from `new` to each earlier arc and back, by rising excess."""
    tail, head, leads_to_new = tail_paths[new], head_paths[new], predecessors[new]
    for other in range(new):
        if excesses[other] > budget_left:
            break
        if (predecessors[other] >> new) & 1:
            other_end = tail_paths[other]
            connections[new].append(
                (excesses[other], other, (head ^ other_end) | (1 << ((head & other_end).bit_length() - 1)))
            )
        if (leads_to_new >> other) & 1:
            other_end = head_paths[other]
            connections[other].append(
                (excesses[new], new, (tail ^ other_end) | (1 << ((tail & other_end).bit_length() - 1)))
            )
