"""A flow held as its difference from another, so that a long list of similar flows stays small."""

from collections.abc import Sequence
from typing import NamedTuple

from ..exact import Pair
from ..network import Flow

#: (residual arcs, amount): the amount is pushed along each of the arcs.
Pushes = tuple[tuple[Sequence[int], int], ...]
#: A point in whole costs, with the pushes that reach it from some flow.
Reached = tuple[Pair, Pushes]


class Recipe(NamedTuple):
    """A stored flow, which many recipes share, and the pushes that lead from it to the flow that is meant."""

    stored: Flow
    pushes: Pushes = ()

    def flow(self, further: Pushes = ()) -> Flow:
        """Write out the flow, after some further pushes."""
        if not self.pushes and not further:
            return self.stored
        flow = list(self.stored)
        for res_arcs, amount in self.pushes + further:
            for res_arc in res_arcs:
                flow[res_arc >> 1] += -amount if res_arc & 1 else amount
        return tuple(flow)
