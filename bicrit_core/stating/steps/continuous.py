"""Flows, supplies and bounds that may be fractions, as tonnes and hours are.

Once the amounts are counted in a unit that makes them all whole, every basic flow is whole. So the extreme
points are those of a problem in whole flows, and the front is the straight line from each to the next.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import NamedTuple

from ...exact import simplest, spell
from ...network import Amount, Arc, Network
from ..base.draft import Draft
from ..base.step import Keyword, Switch


@dataclass(frozen=True)
class Continuous(Switch):
    continuous: bool = True

    keywords = (Keyword("continuous", "flows, supplies and bounds may be fractions"),)

    def sentence(self, network: Network) -> str:
        return "The front is a straight line from each extreme point to the next."

    def apply(self, draft: Draft) -> Iterator[None]:
        """Costs are divided by what amounts are multiplied by, so that every flow keeps its point."""
        amounts = {*draft.supplies, *(bound or 0 for arc in draft.arcs for bound in arc.bounds)}
        draft.unit = unit = lcm(*(amount.denominator for amount in amounts))
        draft.explanations.append("Flows may be fractions, so the front is the whole hull.")
        yield None
        draft.supplies = [int(supply * unit) for supply in draft.supplies]
        draft.arcs = [
            Arc(
                *arc.ends,
                int(arc.lower * unit),
                None if arc.upper is None else int(arc.upper * unit),
                *(arc.costs if unit == 1 else [simplest(Fraction(cost, unit)) for cost in arc.costs]),
            )
            for arc in draft.arcs
        ]
        if unit > 1:
            draft.ways_back.append(_Units(unit))
            draft.explanations.append(
                f"In the network that is solved, one unit of flow stands for {spell(Fraction(1, unit))}."
            )


class _Units(NamedTuple):
    unit: int

    def undo(self, flow: list[Amount]) -> None:
        flow[:] = [amount and simplest(Fraction(amount, self.unit)) for amount in flow]

    def redo(self, flow: list[Amount], solved: Network) -> None:
        flow[:] = [simplest(amount * self.unit) for amount in flow]
