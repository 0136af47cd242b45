"""Total supply and total demand differ. The smaller is shipped, and the other side's amounts are limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from ...exact import spell
from ...network import Amount, Arc, Network
from ..base.draft import Draft
from ..base.phrases import total
from ..base.step import Keyword, Switch
from ..base.translation import Origin


@dataclass(frozen=True)
class Unbalanced(Switch):
    unbalanced: bool = True

    version = 2
    keywords = (Keyword("unbalanced", "ship the smaller of total supply and total demand"),)

    def sentence(self, network: Network) -> str:
        if (surplus := sum(network.stated_supplies)) > 0:
            return f"Every demand is met in full, and {total(surplus)} of the supply is left, at no cost."
        return (
            f"Every supply is shipped, and {total(-surplus)} of the demand is unmet, at no cost."
            if surplus
            else ""
        )

    def apply(self, draft: Draft) -> Iterator[None]:
        """A dummy node takes or gives the rest.

        Each of its arcs is bounded by the other end's own amount, so that no node changes sides.
        """
        if not (surplus := sum(draft.supplies)):
            return
        larger_side = [(node, supply) for node, supply in enumerate(draft.supplies) if supply * surplus > 0]
        name = "unused" if surplus > 0 else "shortage"
        dummy = draft.add_node(name, Origin("dummy", -1), _place(draft, surplus), -surplus)
        dummy_arcs = []
        for node, supply in larger_side:
            arc = Arc(*((node, dummy) if surplus > 0 else (dummy, node)), 0, abs(supply), 0, 0)
            owner = draft.added_nodes[node].position if node in draft.added_nodes else node
            dummy_arcs.append((draft.add_arc(arc, Origin("dummy", owner)), node))
        draft.ways_back.append(_Rests(tuple(dummy_arcs)))
        name, rest = draft.nodes[dummy], spell(Fraction(abs(surplus), draft.unit))
        draft.explanations.append(
            f"Supply exceeds demand by {rest}: the dummy node “{name}” takes what is left, at no cost."
            if surplus > 0
            else f"Demand exceeds supply by {rest}: the dummy node “{name}” covers the rest, at no cost."
        )
        yield None


def _place(draft: Draft, surplus: int) -> tuple[int, int] | None:
    """Return a place for the dummy node: one row below the whole drawing, in line with the smaller side."""
    if not draft.positions:
        return None
    xs, ys = zip(*draft.positions, strict=True)
    aligned = [x for x, supply in zip(xs, draft.supplies, strict=True) if supply * surplus < 0] or xs
    return sum(aligned) // len(aligned), max(ys) + draft.spacing()


class _Rests(NamedTuple):
    #: Each dummy arc, with its end that is not the dummy node.
    dummy_arcs: tuple[tuple[int, int], ...]

    def undo(self, flow: list[Amount]) -> None:
        """The flow on the other arcs stays as it is."""

    def redo(self, flow: list[Amount], solved: Network) -> None:
        rests = list(solved.supplies)
        for arc, amount in zip(solved.arcs, flow, strict=True):
            if amount:
                rests[arc.tail] -= amount
                rests[arc.head] += amount
        for position, node in self.dummy_arcs:
            flow[position] = rests[node] if solved.supplies[node] > 0 else -rests[node]
