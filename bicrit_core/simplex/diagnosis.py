"""What keeps a choice of tree, L and U from being a feasible STS, with the arcs and nodes at fault."""

from typing import Literal, NamedTuple

from ..engine.union_find import UnionFind
from ..errors import InputError
from ..network import Flow, Network
from .phase_one import unsent
from .tree_order import other_end, tree_order


class Diagnosis(NamedTuple):
    """The first of these faults in a choice of tree, L and U, or "" for a feasible STS.

    - "uncapacitated": `arcs` are in U, but have no upper bound.
    - "cycle": `arcs` are a cycle of tree arcs.
    - "apart": the tree does not join `nodes` to the rest, as any one of `arcs` would.
    - "unbalanced": `nodes` are a whole connected part, and their supplies do not add up to 0.
    - "bounds": `flow` breaks the bounds of `arcs`. The first of them is all that the tree has between `nodes`
      and the rest, so their balance fixes its flow.
    """

    fault: Literal["", "uncapacitated", "cycle", "apart", "unbalanced", "bounds"]
    arcs: tuple[int, ...] = ()
    nodes: tuple[int, ...] = ()
    flow: Flow | None = None


def diagnose(network: Network, states: str) -> Diagnosis:
    arcs = network.arcs
    if len(states) != len(arcs) or not set(states) <= set("TLU"):
        raise InputError(f"An STS needs one letter, T, L or U, for each of the {len(arcs)} arcs.")
    if unlimited := tuple(at for at, arc in enumerate(arcs) if states[at] == "U" and arc.upper is None):
        return Diagnosis("uncapacitated", unlimited)
    tree, pieces = [at for at, state in enumerate(states) if state == "T"], UnionFind(len(network.nodes))
    for count, arc in enumerate(tree):
        if not pieces.union(*arcs[arc].ends):
            return Diagnosis("cycle", _cycle(network, tree[:count], arc))
    members: dict[int, list[int]] = {}
    for node in range(len(network.nodes)):
        members.setdefault(pieces.find(node), []).append(node)
    ends = [{pieces.find(arc.tail), pieces.find(arc.head)} for arc in arcs]
    if loose := {piece for pair in ends if len(pair) > 1 for piece in pair}:
        piece = min(loose, key=lambda piece: (len(members[piece]), members[piece]))
        joining = tuple(at for at, pair in enumerate(ends) if len(pair) > 1 and piece in pair)
        return Diagnosis("apart", joining, tuple(members[piece]))
    for nodes in members.values():
        if sum(network.supplies[node] for node in nodes):
            return Diagnosis("unbalanced", nodes=tuple(nodes))
    flow = _tree_flow(network, states, tree)
    broken = tuple(
        at
        for at, (arc, amount) in enumerate(zip(arcs, flow, strict=True))
        if amount < arc.lower or (arc.upper is not None and amount > arc.upper)
    )
    if broken:
        return Diagnosis("bounds", broken, _smaller_side(network, tree, broken[0]), flow)
    return Diagnosis("", flow=flow)


def _cycle(network: Network, forest: list[int], closing: int) -> tuple[int, ...]:
    """Return the cycle that an arc closes in a forest.

    The paths from the arc's two ends to their root run together from where they meet, so the cycle consists
    of the arc and of those arcs that are on just one of the two paths.
    """
    parent_arcs, arcs = tree_order(network, forest), {closing}
    for node in network.arcs[closing].ends:
        while (arc := parent_arcs[node]) is not None:
            arcs ^= {arc}
            node = other_end(network, arc, node)
    return tuple(sorted(arcs))


def _tree_flow(network: Network, states: str, tree: list[int]) -> Flow:
    """Put L and U at their bounds, and then balance each node through its parent arc, from the leaves up."""
    flow = [
        {"T": 0, "L": arc.lower, "U": arc.upper or 0}[state]
        for arc, state in zip(network.arcs, states, strict=True)
    ]
    left = unsent(network, flow)
    for node, arc in reversed(tree_order(network, tree).items()):
        if arc is not None:
            flow[arc] = left[node] if network.arcs[arc].tail == node else -left[node]
            left[other_end(network, arc, node)] += left[node]
    return tuple(flow)


def _smaller_side(network: Network, tree: list[int], removed: int) -> tuple[int, ...]:
    pieces = UnionFind(len(network.nodes))
    for arc in tree:
        if arc != removed:
            pieces.union(*network.arcs[arc].ends)
    sides = (
        tuple(node for node in range(len(network.nodes)) if pieces.find(node) == pieces.find(end))
        for end in network.arcs[removed].ends
    )
    return min(sides, key=len)
