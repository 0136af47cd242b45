"""Cycles of uncapacitated arcs, round which a criterion may fall without end."""

from collections.abc import Generator, Iterator, Sequence

from ..errors import Unbounded
from ..exact import spell
from ..network import Flow, Network
from .feasibility import feasible_tree, list_names
from .network_simplex import optimise
from .tree import Tree


def check_bounded(network: Network) -> Iterator[None]:
    """Raise `Unbounded` if a cycle of uncapacitated arcs has a negative cost in either criterion.

    A network that is infeasible as well raises `Infeasible`.
    """
    uncapacitated = [position for position, arc in enumerate(network.arcs) if arc.upper is None]
    for name, costs in zip(network.criteria, network.whole_costs, strict=True):
        cycle = yield from _negative_cycle(network, uncapacitated, costs)
        if cycle:
            yield from feasible_tree(network)
            gain = spell(network.unscale(-sum(costs[arc] for arc in cycle)))
            raise Unbounded(
                f"The problem is unbounded: each unit sent round the cycle "
                f"{list_names([network.arc_names[arc] for arc in cycle])} lowers {name} by {gain}, "
                "and no arc of that cycle has an upper bound.",
                tuple(cycle),
            )


def cheapest_circulation(
    network: Network, arcs: list[int], costs: Sequence[int]
) -> Generator[None, None, Flow]:
    """Return the flow on `arcs` of the cheapest circulation that puts at most one unit on each of them.

    `costs` has one entry for each of `arcs`.
    """
    tails, heads = [network.arcs[arc].tail for arc in arcs], [network.arcs[arc].head for arc in arcs]
    tree = Tree([0] * len(network.nodes), tails, heads, [0] * len(arcs), [1] * len(arcs))
    yield from optimise(tree, costs)
    return tree.flow()


def _negative_cycle(
    network: Network, uncapacitated: list[int], costs: Sequence[int]
) -> Generator[None, None, list[int]]:
    """Return a negative cycle among these arcs, if any, by decomposing their cheapest circulation."""
    if all(costs[arc] >= 0 for arc in uncapacitated):
        return []
    arcs = network.arcs
    circulation = yield from cheapest_circulation(
        network, uncapacitated, [costs[arc] for arc in uncapacitated]
    )
    out_arcs: list[list[int]] = [[] for _ in network.nodes]
    for arc, amount in zip(uncapacitated, circulation, strict=True):
        if amount:
            out_arcs[arcs[arc].tail].append(arc)
    for node in range(len(out_arcs)):
        path: list[int] = []
        path_index = {node: 0}
        while out_arcs[node]:
            path.append(out_arcs[node].pop())
            node = arcs[path[-1]].head
            if node in path_index:
                cycle = path[path_index[node] :]
                if sum(costs[arc] for arc in cycle) < 0:
                    return cycle
                del path[path_index[node] :]
                for arc in cycle:
                    del path_index[arcs[arc].tail]
            path_index[node] = len(path)
    return []
