"""The flows within narrowed bounds, and what linear programming says about their points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import mul

from ...exact import Pair
from ...network import Flow, Network


@dataclass(frozen=True)
class Box:
    """Finite bounds on the arcs that may still vary. All other arcs are as in `anchor`."""

    network: Network
    #: Balances every node, but may break the bounds of `arcs`.
    anchor: Flow
    arcs: Sequence[int]
    lower: Sequence[int]
    upper: Sequence[int]

    @classmethod
    def around(cls, network: Network, flow: Flow, extra: int = 0) -> "Box":
        """Hold every flow that sends at most `extra` units round cycles of unlimited arcs."""
        arcs = network.arcs
        lower = [arc.lower for arc in arcs]
        # Paths carry no more than the given flow does, and other cycles no more than their limited arcs.
        ample = sum(flow) - sum(lower) + sum(arc.upper - arc.lower for arc in arcs if arc.upper is not None)
        upper = [arc.lower + ample + extra if arc.upper is None else arc.upper for arc in arcs]
        return cls(network, flow, range(len(arcs)), lower, upper)

    def split(self, place: int, last: int) -> tuple["Box", "Box"]:
        """Return the halves in which the arc at `place` carries at most `last`, and more."""
        lower, upper = list(self.lower), list(self.upper)
        upper[place], lower[place] = last, last + 1
        return replace(self, upper=upper), replace(self, lower=lower)


@dataclass(frozen=True)
class Face:
    """A flow that is best for some weights, and the ways to leave it that `points` can afford.

    Way 2i raises the i-th arc of the box and way 2i + 1 lowers it. A flow lies above this one, in
    weighted cost, by the sum of the `price` of each unit that it moves.
    """

    box: Box
    flow: Flow
    y: Pair
    points: list[Pair]
    budget: int
    start: list[int]
    end: list[int]
    price: list[int]
    room: list[int]
    #: The ways with room that are outside the tree. Every cycle has one.
    chords: list[int]

    def narrowed(self, room: Sequence[int]) -> Box:
        """Return the box that allows only this much room on each way, with its arcs in the same places."""
        amounts = [self.flow[arc] for arc in self.box.arcs]
        lower = [amount - fall for amount, fall in zip(amounts, room[1::2], strict=True)]
        upper = [amount + rise for amount, rise in zip(amounts, room[::2], strict=True)]
        return Box(self.box.network, self.flow, self.box.arcs, lower, upper)


def whole_image(network: Network, flow: Sequence[int]) -> Pair:
    first, second = (sum(map(mul, costs, flow)) for costs in network.whole_costs)
    return first, second
