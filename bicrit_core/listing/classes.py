"""The class of a flow (§5), which depends on the cycles among its *free* arcs, strictly between their bounds.

A flow is basic with no such cycle, intermediate with one, and non-intermediate with more.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from ..engine.union_find import UnionFind
from ..errors import InputError
from ..network import Network
from ..simplex.basic_flows import count_cycles, free_arcs, states_of
from ..simplex.pivot import Cycle
from ..simplex.structure import Structure

FlowClass = Literal["basic", "intermediate", "non-intermediate"]
CLASSES: tuple[FlowClass, ...] = ("basic", "intermediate", "non-intermediate")


@dataclass(frozen=True)
class Classification:
    flow_class: FlowClass
    #: The arcs strictly between their bounds.
    free: tuple[int, ...]
    #: Independent cycles of free arcs: none, one, or more. Each starts with an arc that no other has.
    cycles: tuple[Cycle, ...]


def class_of(network: Network, flow: Sequence[int]) -> FlowClass:
    """Return the class of a flow that is known to be feasible, without listing its cycles."""
    return CLASSES[min(count_cycles(network, free_arcs(network, flow)), 2)]


def classify(network: Network, flow: Sequence[int]) -> Classification:
    """Return a flow's class, free arcs and their cycles, or raise `InputError` if it is infeasible."""
    check_flow(network, flow)
    arcs, free = network.arcs, free_arcs(network, flow)
    components, tree, closing = UnionFind(len(network.nodes)), list[int](), list[int]()
    for arc in free:
        (tree if components.union(*arcs[arc].ends) else closing).append(arc)
    tree += [position for position, arc in enumerate(arcs) if components.union(arc.tail, arc.head)]
    # The cycles depend only on the tree, so use it in a copy of the network where the zero flow is feasible.
    empty = Network(
        network.nodes, (0,) * len(network.nodes), tuple(a._replace(lower=0, upper=1) for a in arcs)
    )
    mutable = Structure(empty, states_of(empty, [0] * len(arcs), tree)).mutable
    cycles = tuple(tuple(mutable.cycle(arc)) for arc in closing)
    return Classification(CLASSES[min(len(cycles), 2)], free, cycles)


def check_flow(network: Network, flow: Sequence[int]) -> None:
    """Raise `InputError` unless this is a feasible flow."""
    if len(flow) != len(network.arcs) or any(type(amount) is not int for amount in flow):
        raise InputError(f"A flow needs a whole number for each of the {len(network.arcs)} arcs.")
    left = list(network.supplies)
    for position, (arc, amount) in enumerate(zip(network.arcs, flow, strict=True)):
        if amount < arc.lower or (arc.upper is not None and amount > arc.upper):
            raise InputError(f"Arc {network.arc_names[position]} cannot carry {amount}.")
        left[arc.tail] -= amount
        left[arc.head] += amount
    for name, amount in zip(network.nodes, left, strict=True):
        if amount:
            raise InputError(f"The flow does not balance at node {name}.")


def structures_of(network: Network, flow: Sequence[int]) -> Iterator[Structure | None]:
    """Yield every STS of a flow, with heartbeats: each way to complete its free arcs to a spanning tree.

    A flow that is not basic has no STS. A tree is completed greedily. The remaining trees are partitioned by
    the first arc of that tree which they lack, so each tree found costs at most one failed attempt for each
    node.
    """
    check_flow(network, flow)
    if class_of(network, flow) != "basic":
        return
    arcs, free = network.arcs, list(free_arcs(network, flow))
    stack = [(free, len(free), 0)]
    while stack:
        # The tree so far is the first `kept` arcs of `chosen`. No arc before `start` may be added.
        chosen, kept, start = stack.pop()
        tree, components = chosen[:kept], UnionFind(len(network.nodes))
        for arc in tree:
            components.union(*arcs[arc].ends)
        tree += [arc for arc in range(start, len(arcs)) if components.union(*arcs[arc].ends)]
        if len(tree) < len(chosen):
            yield None
            continue
        yield Structure(network, states_of(network, flow, tree))
        stack += [(tree, place, tree[place] + 1) for place in range(kept, len(tree))]
