"""The order in which a tree's potentials are worked out by hand: outwards from the node of potential 0."""

from collections.abc import Iterable

from ..network import Network


def tree_order(network: Network, tree: Iterable[int]) -> dict[int, int | None]:
    """Map each node to the tree arc that joins it to an earlier one, breadth first.

    The first node of each connected part has no such arc. Arcs that would close a cycle are left out.
    """
    neighbours: list[list[tuple[int, int]]] = [[] for _ in network.nodes]
    for arc in tree:
        tail, head = network.arcs[arc].ends
        neighbours[tail].append((head, arc))
        neighbours[head].append((tail, arc))
    parent_arcs: dict[int, int | None] = {}
    for root in range(len(network.nodes)):
        queue = [] if root in parent_arcs else [root]
        parent_arcs.setdefault(root, None)
        for node in queue:
            for other, arc in neighbours[node]:
                if other not in parent_arcs:
                    parent_arcs[other] = arc
                    queue.append(other)
    return parent_arcs


def other_end(network: Network, arc: int, node: int) -> int:
    tail, head = network.arcs[arc].ends
    return head if node == tail else tail
