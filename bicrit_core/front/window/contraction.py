"""The part of a tree that the cycles of some non-tree arcs use, with each unbranched path as one arc."""

from collections.abc import Generator

from ...engine.components import strong_components
from ...engine.tree import Tree

#: (excess, residual arc) for arcs outside the tree, by rising excess.
NontreeArcs = list[tuple[int, int]]
#: The generators here report their work after about this many nodes.
REPORT_EVERY = 512


class ContractedTree:
    """A forest whose nodes are numbered from 0, parents first. A node with no parent has the parent −1."""

    def __init__(self, nontree_arcs: NontreeArcs) -> None:
        self.nontree_arcs = nontree_arcs
        #: The tail and head of each non-tree arc.
        self.tails: list[int] = []
        self.heads: list[int] = []
        #: The node of the full tree that each node here stands for.
        self.nodes: list[int] = []
        self.parents: list[int] = []
        #: The path of residual arcs from each node to its parent, and its least residual capacity each way.
        self.paths: list[list[int]] = []
        self.capacity_up: list[int] = []
        self.capacity_down: list[int] = []


def contract(tree: Tree, nontree_arcs: NontreeArcs) -> Generator[int, None, ContractedTree]:
    """Contract the tree to the ends of the non-tree arcs and the nodes where their root paths meet."""
    parent, parent_arc, residual, root = tree.parent, tree.parent_arc, tree.residual_capacity, tree.node_count
    tails = [tree.tail_of[res_arc] for _, res_arc in nontree_arcs]
    heads = [tree.head_of[res_arc] for _, res_arc in nontree_arcs]
    kept = dict.fromkeys(tails + heads)
    seen, order, counted = {root}, list[int](), 0
    for node in list(kept):
        path = []
        while node not in seen:
            path.append(node)
            node = parent[node]
        kept[node] = None
        seen.update(path)
        order += reversed(path)
        if len(order) > counted + REPORT_EVERY:
            yield 4 * (len(order) - counted)
            counted = len(order)
    result, number_of = ContractedTree(nontree_arcs), {root: -1}
    result.nodes = [node for node in order if node in kept]
    for number, node in enumerate(result.nodes):
        number_of[node] = number
        res_arcs = [parent_arc[node]]
        up = residual[parent_arc[node]]
        down = residual[parent_arc[node] ^ 1]
        node = parent[node]
        while node not in kept:
            res_arcs.append(res_arc := parent_arc[node])
            if residual[res_arc] < up:
                up = residual[res_arc]
            if residual[res_arc ^ 1] < down:
                down = residual[res_arc ^ 1]
            node = parent[node]
        result.parents.append(number_of[node])
        result.paths.append(res_arcs)
        result.capacity_up.append(up)
        result.capacity_down.append(down)
        if number % REPORT_EVERY == REPORT_EVERY - 1:
            yield 30 * REPORT_EVERY
    result.tails, result.heads = [number_of[node] for node in tails], [number_of[node] for node in heads]
    return result


def contract_to_cycles(tree: Tree, nontree_arcs: NontreeArcs) -> Generator[int, None, ContractedTree]:
    """Contract the tree for only those non-tree arcs that lie on some residual cycle."""
    contracted = yield from contract(tree, nontree_arcs)
    successors: list[list[int]] = [[] for _ in contracted.parents]
    for node, (above, down) in enumerate(zip(contracted.parents, contracted.capacity_down, strict=True)):
        if above >= 0:
            successors[node].append(above)
            if down:
                successors[above].append(node)
    for tail, head in zip(contracted.tails, contracted.heads, strict=True):
        successors[tail].append(head)
    component = yield from strong_components(successors)
    inside = [
        component[tail] == component[head]
        for tail, head in zip(contracted.tails, contracted.heads, strict=True)
    ]
    if all(inside):
        return contracted
    return (
        yield from contract(tree, [item for item, keep in zip(nontree_arcs, inside, strict=True) if keep])
    )
