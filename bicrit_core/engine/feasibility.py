"""Why a network has no answer: a set of nodes that is cut off, or a cycle that pays for ever."""

from collections.abc import Generator, Iterator

from ..errors import Infeasible
from ..network import Network
from .network_simplex import optimise, plant
from .tree import Tree

MOST_NAMES = 12
#: How many nodes on each side are tried as the seed of a small explanation.
SEEDS = 8


def feasible_tree(network: Network) -> Generator[None, None, Tree]:
    """Return a tree whose artificial arcs are empty, or raise `Infeasible`."""
    network.check_balance()
    tree = plant(network)
    yield None
    yield from optimise(tree, [0] * tree.arc_count)
    yield from check_feasible(network, tree)
    return tree


def check_feasible(network: Network, tree: Tree) -> Iterator[None]:
    """Raise `Infeasible` if an optimised tree still sends flow through the root."""
    stuck = [top for top in tree.tops if tree.unsent(top)]
    if not stuck:
        return
    alone = _node_that_fails_alone(network)
    if alone is not None:
        raise _explain(network, {alone})
    sets = []
    for sign in (1, -1):
        onward: list[list[int]] = [[] for _ in network.nodes]
        for way, (tail, head) in enumerate(zip(tree.start, tree.end, strict=True)):
            if tree.room[way if sign > 0 else way ^ 1]:
                onward[tail].append(head)
            if not way & 0xFFFF:
                yield None
        for seed in [top for top in stuck if sign * tree.unsent(top) > 0][:SEEDS]:
            sets.append(_reach(seed, onward))
            yield None
    raise _explain(network, min(sets, key=len))


def _node_that_fails_alone(network: Network) -> int | None:
    """Return a node whose own arcs cannot balance it, by preference one with no arcs at all."""
    count = len(network.nodes)
    least, most, degree = [0] * count, [0] * count, [0] * count
    free_out, free_in = set(), set()
    for tail, head, lower, upper, _, _ in network.arcs:
        if tail != head:
            if upper is None:
                free_out.add(tail)
                free_in.add(head)
            least[tail] += lower
            most[head] -= lower
            most[tail] += upper or 0
            least[head] -= upper or 0
            degree[tail] = degree[head] = 1
    failing = [
        node
        for node, supply in enumerate(network.supplies)
        if (supply > most[node] and node not in free_out) or (supply < least[node] and node not in free_in)
    ]
    return min(failing, key=degree.__getitem__, default=None)


def _reach(seed: int, onward: list[list[int]]) -> set[int]:
    found, queue = {seed}, [seed]
    for node in queue:
        for other in onward[node]:
            if other not in found:
                found.add(other)
                queue.append(other)
    return found


def _explain(network: Network, nodes: set[int]) -> Infeasible:
    out = [arc for arc in network.arcs if arc.tail in nodes and arc.head not in nodes]
    into = [arc for arc in network.arcs if arc.head in nodes and arc.tail not in nodes]
    amount = sum(network.supplies[node] for node in nodes)
    sending = all(arc.upper is not None for arc in out) and (
        amount + sum(arc.lower for arc in into) > sum(arc.upper or 0 for arc in out)
    )
    needed, forcing = (out, into) if sending else (into, out)
    noun, way, back = ("supply", "out", "in") if sending else ("demand", "in", "out")
    ordered = tuple(sorted(nodes))
    names = list_names([network.nodes[node] for node in ordered])
    subject, pronoun = (
        (f"node {names} has a", "it") if len(nodes) == 1 else (f"nodes {names} have a net", "them")
    )
    text = f"The problem is infeasible: {subject} {noun} of {amount if sending else -amount}"
    if forced := sum(arc.lower for arc in forcing):
        text += f" and lower bounds force {forced} more {back}"
    if needed:
        text += f", but the arcs leading {way} carry at most {sum(arc.upper or 0 for arc in needed)}."
    else:
        text += f", but no arc {'leaves' if sending else 'reaches'} {pronoun}."
    return Infeasible(text, ordered)


def list_names(names: list[str]) -> str:
    shown = ", ".join(names[:MOST_NAMES])
    return shown if len(names) <= MOST_NAMES else f"{shown} and {len(names) - MOST_NAMES} more"
