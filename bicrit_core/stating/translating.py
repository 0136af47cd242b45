"""Turning a stated problem into a plain network. Each step removes one way in which the two differ."""

from collections.abc import Generator
from dataclasses import replace
from math import isqrt

from ..errors import Unbounded
from ..heartbeats import drain
from ..network import Arc, Network
from ..statement import PLAIN, Terminals
from .greatest_amount import greatest_amount
from .translation import Translation


def translate(network: Network) -> Translation:
    """Return the plain network for a stated one, with the way back. A plain network stands for itself.

    Only the greatest amount takes real work, and only it can fail, as `Infeasible` or `Unbounded`.

    >>> from bicrit_core.statement import Statement
    >>> arcs = (Arc(0, 1, 0, None, 4, 1),)
    >>> stated = Network(("P", "X"), (3, -2), arcs, statement=Statement((True, False), unbalanced=True))
    >>> translation = translate(stated)
    >>> translation.solved.supplies, translation.solved.image((2, 1))
    ((3, -2, -1), (-8, 2))
    >>> translation.stated_y((-8, 2)), translation.describe_leftovers(translation.stated_flow((2, 1)))
    ((8, 2), 'Stock left: 1 at P.')
    """
    return drain(translating(network))


def translating(network: Network) -> Generator[None, None, Translation]:
    """`translate`, with heartbeats."""
    statement = network.statement
    if statement.plain:
        return Translation(network, network)
    draft = _Draft(network)
    if any(statement.maximise):
        draft.negate(statement.signs)
    yield None
    if statement.undirected:
        draft.add_ways_back()
    yield None
    if statement.terminals:
        yield from draft.send(statement.terminals)
    if statement.assignment:
        draft.explanations.append(
            "An assignment: each node on one side supplies 1, and on the other demands 1."
        )
    if statement.unbalanced and sum(draft.supplies) != 0:
        draft.add_dummy_node()
    return Translation(network, draft.network(), draft.reversed_edges, tuple(draft.explanations))


class _Draft:
    """The parts of the solved network, while they are changed."""

    def __init__(self, stated: Network) -> None:
        self.stated = stated
        self.nodes, self.positions, self.criteria = stated.nodes, stated.positions, stated.criteria
        self.supplies, self.arcs = list(stated.stated_supplies), list(stated.arcs)
        self.reversed_edges: tuple[int, ...] = ()
        self.explanations: list[str] = []

    def network(self) -> Network:
        return replace(
            self.stated,
            nodes=self.nodes,
            supplies=tuple(self.supplies),
            arcs=tuple(self.arcs),
            criteria=self.criteria,
            positions=self.positions,
            statement=PLAIN,
        )

    def negate(self, signs: tuple[int, int]) -> None:
        self.arcs = [Arc(*arc[:4], signs[0] * arc.cost1, signs[1] * arc.cost2) for arc in self.arcs]
        names = list(self.criteria)
        for criterion, name in enumerate(self.criteria):
            if signs[criterion] < 0:
                names[criterion] = f"−{name}"
                self.explanations.append(f"To maximise {name}, its negative, −{name}, is minimised.")
        self.criteria = names[0], names[1]

    def add_ways_back(self) -> None:
        """No cost is negative, so using an edge both ways never pays, and each way can have its capacity."""
        self.reversed_edges = tuple(edge for edge, arc in enumerate(self.arcs) if arc.tail != arc.head)
        self.arcs += [Arc(arc.head, arc.tail, *arc[2:]) for arc in self.arcs if arc.tail != arc.head]
        self.explanations.append("Each undirected edge is a pair of opposite arcs.")

    def send(self, terminals: Terminals) -> Generator[None, None, None]:
        source, sink, amount = terminals
        if amount is None:
            try:
                amount = yield from greatest_amount(self.network(), source, sink)
            except Unbounded as error:
                edges = [*range(len(self.stated.arcs)), *self.reversed_edges]
                raise Unbounded(str(error), tuple(edges[arc] for arc in error.arcs)) from None
        self.supplies[source], self.supplies[sink] = amount, -amount
        most = ", the most that the arcs can carry" if terminals.amount is None else ""
        self.explanations.append(f"{self.nodes[source]} sends {amount} to {self.nodes[sink]}{most}.")

    def add_dummy_node(self) -> None:
        """Each dummy arc is bounded by its node's own amount, so that no node changes sides."""
        surplus, dummy = sum(self.supplies), len(self.nodes)
        name, taken = "unused" if surplus > 0 else "shortage", set(self.nodes)
        while name in taken:
            name += "′"
        for node, supply in enumerate(self.supplies):
            if supply * surplus > 0:
                tail, head = (node, dummy) if surplus > 0 else (dummy, node)
                self.arcs.append(Arc(tail, head, 0, abs(supply), 0, 0))
        if self.positions:
            smaller_side = [node for node, supply in enumerate(self.supplies) if supply * surplus < 0]
            self.positions = (*self.positions, _place_below(self.positions, smaller_side))
        self.nodes = (*self.nodes, name)
        self.supplies.append(-surplus)
        self.explanations.append(
            f"Supply exceeds demand by {surplus}: the dummy node “{name}” takes what is left, at no cost."
            if surplus > 0
            else f"Demand exceeds supply by {-surplus}: the dummy node “{name}” covers the rest, at no cost."
        )


def _place_below(positions: tuple[tuple[int, int], ...], column: list[int]) -> tuple[int, int]:
    """A place one row below the whole drawing, in line with the given nodes."""
    xs, ys = zip(*positions, strict=True)
    row = max(max(xs) - min(xs), max(ys) - min(ys)) // (isqrt(len(positions)) + 1)
    aligned = [xs[node] for node in column] or xs
    return sum(aligned) // len(aligned), max(ys) + max(1, row)
