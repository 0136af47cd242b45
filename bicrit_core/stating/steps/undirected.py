"""Edges that may be used either way. A flow is negative from head to tail, and costs the same either way."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ...errors import InputError
from ...exact import spell
from ...network import Amount, Arc, Image, Network
from ..base.draft import Draft
from ..base.step import Keyword, Switch
from ..base.translation import Origin


@dataclass(frozen=True)
class Undirected(Switch):
    undirected: bool = True

    version = 2
    keywords = (Keyword("undirected", "each arc may be used either way"),)

    def check(self, network: Network) -> None:
        for position, arc in enumerate(network.arcs):
            if fault := there_and_back_fault(network, arc.lower, arc.costs):
                raise InputError(
                    f"Edge {position + 1}, between {network.nodes[arc.tail]} and {network.nodes[arc.head]}, "
                    f"cannot be undirected: {fault}. Use directed arcs, one for each way that is allowed."
                )

    def apply(self, draft: Draft) -> Iterator[None]:
        """Using an edge both ways never pays, so each way can have the edge's whole capacity."""
        reverses = {
            edge: draft.add_arc(Arc(arc.head, arc.tail, *arc.bounds, *arc.costs), Origin("reverse", edge))
            for edge, arc in enumerate(draft.stated.arcs)
            if arc.tail != arc.head
        }
        draft.ways_back.append(_NetAmounts(reverses))
        draft.explanations.append("Each undirected edge is a pair of opposite arcs.")
        yield None


def there_and_back_fault(network: Network, lower: Amount, costs: Image) -> str:
    """Return why this bound or these costs, of an edge or a node, would send flow there and back, or ""."""
    if lower:
        return f"its lower bound of {spell(lower)} could be met by sending flow there and back"
    for name, cost, sign in zip(network.criteria, costs, network.statement.signs, strict=True):
        if cost and sign * cost < 0:
            gain = "is negative" if sign > 0 else "is positive and maximised"
            return f"its {name} {gain}, so sending flow there and back would pay"
    return ""


class _NetAmounts(NamedTuple):
    #: The position of the opposite arc, by that of the edge.
    reverses: Mapping[int, int]

    def undo(self, flow: list[Amount]) -> None:
        for edge, reverse in self.reverses.items():
            flow[edge] -= flow[reverse]

    def redo(self, flow: list[Amount], solved: Network) -> None:
        for edge, reverse in self.reverses.items():
            flow[edge], flow[reverse] = max(0, flow[edge]), max(0, -flow[edge])
