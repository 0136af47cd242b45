"""Finding a feasible flow, or else a set of nodes whose arcs cannot carry its net supply or demand."""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction

from ..errors import Infeasible
from ..exact import spell
from ..network import Network
from .network_simplex import artificial_tree, optimise
from .tree import Tree

#: A message lists no more nodes or arcs than this.
MOST_NAMES = 12
#: So many nodes with supply left, and as many with demand left, are tried in search of a small cut.
SEEDS = 8


class CutTooSmall(Infeasible):
    """The arcs round a set of nodes cannot carry its net supply or demand."""

    #: The message in pieces: words, and amounts of flow.
    pieces: Sequence[str | int] = ()

    def in_units(self, unit: int) -> str:
        """Return the message with each amount divided by `unit`."""
        return "".join(p if isinstance(p, str) else spell(Fraction(p, unit)) for p in self.pieces)


def feasible_tree(network: Network) -> Generator[None, None, Tree]:
    """Return a tree whose artificial arcs are empty, or raise `Infeasible`."""
    network.check_balance()
    tree = artificial_tree(network)
    yield None
    yield from optimise(tree, [0] * tree.arc_count)
    yield from check_feasible(network, tree)
    return tree


def check_feasible(network: Network, tree: Tree) -> Iterator[None]:
    """Raise `Infeasible` if an optimised tree still sends flow through the root."""
    unbalanced = [node for node in tree.root_children if tree.artificial_flow(node)]
    if not unbalanced:
        return
    alone = _infeasible_node(network)
    if alone is not None:
        raise _explain(network, {alone})
    # The nodes that unsent supply can reach in the residual network lie behind a saturated cut. So do those
    # that can reach unmet demand. The smallest such set makes the clearest message.
    cuts = []
    for sign in (1, -1):
        successors: list[list[int]] = [[] for _ in network.nodes]
        for res_arc, (tail, head) in enumerate(zip(tree.tail_of, tree.head_of, strict=True)):
            if tree.residual_capacity[res_arc if sign > 0 else res_arc ^ 1]:
                successors[tail].append(head)
            if not (res_arc & 0xFFFF):
                yield None
        for seed in [node for node in unbalanced if sign * tree.artificial_flow(node) > 0][:SEEDS]:
            cuts.append(_reachable(seed, successors))
            yield None
    raise _explain(network, min(cuts, key=len))


def _infeasible_node(network: Network) -> int | None:
    """Return a node whose own arcs cannot balance it, by preference one with no arcs at all."""
    count = len(network.nodes)
    least, most, has_arcs = [0] * count, [0] * count, [0] * count
    uncapacitated_out, uncapacitated_in = set(), set()
    for tail, head, lower, upper, _, _ in network.arcs:
        if tail != head:
            if upper is None:
                uncapacitated_out.add(tail)
                uncapacitated_in.add(head)
            least[tail] += lower
            most[head] -= lower
            most[tail] += upper or 0
            least[head] -= upper or 0
            has_arcs[tail] = has_arcs[head] = 1
    failing = [
        node
        for node, supply in enumerate(network.supplies)
        if (supply > most[node] and node not in uncapacitated_out)
        or (supply < least[node] and node not in uncapacitated_in)
    ]
    return min(failing, key=has_arcs.__getitem__, default=None)


def _reachable(seed: int, successors: list[list[int]]) -> set[int]:
    found, queue = {seed}, [seed]
    for node in queue:
        for other in successors[node]:
            if other not in found:
                found.add(other)
                queue.append(other)
    return found


def _explain(network: Network, nodes: set[int]) -> Infeasible:
    """Return the error for a set of nodes whose cut is too small, with the amounts that show it."""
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
    pieces: list[str | int] = [
        f"The problem is infeasible: {subject} {noun} of ",
        amount if sending else -amount,
    ]
    if forced := sum(arc.lower for arc in forcing):
        pieces += [" and lower bounds force ", forced, f" more {back}"]
    if needed:
        pieces += [f", but the arcs leading {way} carry at most ", sum(arc.upper or 0 for arc in needed), "."]
    else:
        pieces.append(f", but no arc {'leaves' if sending else 'reaches'} {pronoun}.")
    error = CutTooSmall("".join(map(str, pieces)), ordered)
    error.pieces = pieces
    return error


def list_names(names: list[str]) -> str:
    """Join names for a message, cutting a long list short."""
    shown = ", ".join(names[:MOST_NAMES])
    return shown if len(names) <= MOST_NAMES else f"{shown} and {len(names) - MOST_NAMES} more"
