"""The greatest amount that can be sent from a source to a sink, by the network simplex method."""

from collections.abc import Generator

from ..engine.feasibility import feasible_tree, list_names
from ..engine.network_simplex import optimise
from ..errors import Unbounded
from ..network import Arc, Network


def greatest_amount(network: Network, source: int, sink: int) -> Generator[None, None, int]:
    """Maximise the flow on an added arc from the sink back to the source. Supplies are ignored."""
    circulation = Network(
        network.nodes, (0,) * len(network.nodes), (*network.arcs, Arc(sink, source, 0, None, 0, 0))
    )
    tree = yield from feasible_tree(circulation)
    if path := _uncapacitated_path(network, source, sink):
        raise Unbounded(
            "The problem is unbounded: there is no greatest amount, because no arc of the path "
            f"{list_names([network.arc_names[arc] for arc in path])} has an upper bound. "
            "Give one of them a bound, or state the amount.",
            tuple(path),
        )
    yield from optimise(tree, [0] * len(network.arcs) + [-1])
    return tree.flow()[-1]


def _uncapacitated_path(network: Network, source: int, sink: int) -> list[int]:
    out_arcs: list[list[int]] = [[] for _ in network.nodes]
    for position, arc in enumerate(network.arcs):
        if arc.upper is None:
            out_arcs[arc.tail].append(position)
    arc_into, queue = {source: -1}, [source]
    for node in queue:
        for position in out_arcs[node]:
            if (head := network.arcs[position].head) not in arc_into:
                arc_into[head] = position
                queue.append(head)
    path, node = [], sink
    while node in arc_into and node != source:
        path.append(arc_into[node])
        node = network.arcs[path[-1]].tail
    return path[::-1]
