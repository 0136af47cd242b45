"""An assignment: each tail of an arc supplies one unit, and each head demands one."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ...errors import InputError
from ...messages import Warn
from ...network import Amount, Network
from ..base.draft import Draft
from ..base.step import Keyword, Switch


@dataclass(frozen=True)
class Assignment(Switch):
    assignment: bool = True

    version = 2
    keywords = (Keyword("assignment", "each from supplies one unit, and each to demands one"),)

    def check(self, network: Network) -> None:
        if network.statement.terminals:
            raise InputError("An assignment has its own supplies, so it takes no source and sink. Drop one.")
        if network.statement.undirected:
            raise InputError("An assignment leads from one side to the other, so it cannot be undirected.")
        if both := _on_both_sides(network):
            raise InputError(
                f"Node {network.nodes[both[0]]} has arcs both in and out, so it is on neither side of an "
                "assignment. Remove one of those arcs, or give supplies instead."
            )

    def supplies(self, network: Network) -> tuple[Amount, ...]:
        supplies = [0] * len(network.nodes)
        for arc in network.arcs:
            supplies[arc.tail], supplies[arc.head] = 1, -1
        return tuple(supplies)

    def prepared(self, network: Network, warn: Warn) -> Network:
        """A name at both ends of arcs stands for two nodes, such as worker 1 and task 1."""
        if not (both := _on_both_sides(network)):
            return network
        nodes, taken, twin = list(network.nodes), set(network.nodes), {}
        for node in both:
            name = network.nodes[node]
            while name in taken:
                name += "′"
            twin[node] = len(nodes)
            nodes.append(name)
            taken.add(name)
        warn(
            "Some names are on both sides of the assignment, and each was read as two nodes: "
            f'"{nodes[both[0]]}" supplies, and "{nodes[twin[both[0]]]}" demands.'
        )
        return replace(
            network,
            nodes=tuple(nodes),
            supplies=network.supplies + (0,) * len(both),
            arcs=tuple(arc._replace(head=twin.get(arc.head, arc.head)) for arc in network.arcs),
            positions=None,
        )

    def sentence(self, network: Network) -> str:
        return (
            "It is an assignment: each node of the first side supplies 1, and each of the second demands 1."
        )

    def apply(self, draft: Draft) -> Iterator[None]:
        """The draft began with the supplies of the assignment, so nothing is left to change."""
        draft.explanations.append(
            "An assignment: each node on one side supplies 1, and on the other demands 1."
        )
        yield None


def _on_both_sides(network: Network) -> list[int]:
    return sorted({arc.tail for arc in network.arcs} & {arc.head for arc in network.arcs})
