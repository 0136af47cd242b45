"""A subproblem of the search: narrowed bounds on the arcs, and an optimal flow within them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import mul

from ...exact import Pair
from ...network import Flow, Network


@dataclass(frozen=True)
class Box:
    """Finite bounds on the arcs that may still vary. All other arcs are as in `base_flow`."""

    network: Network
    #: This flow satisfies flow conservation at every node, but may violate `lower` and `upper`.
    base_flow: Flow
    arcs: Sequence[int]
    lower: Sequence[int]
    upper: Sequence[int]

    @classmethod
    def around(cls, network: Network, flow: Flow, extra: int = 0) -> "Box":
        """Return a box with every flow that sends at most `extra` units round uncapacitated cycles."""
        arcs = network.arcs
        lower = [arc.lower for arc in arcs]
        # Above the lower bounds, any flow decomposes into paths and cycles. The paths carry in total no more
        # than the given flow has on all its arcs. The cycles that have a capacitated arc carry in total no
        # more than the sum of those arcs' ranges.
        infinity = (
            sum(flow) - sum(lower) + sum(arc.upper - arc.lower for arc in arcs if arc.upper is not None)
        )
        upper = [arc.lower + infinity + extra if arc.upper is None else arc.upper for arc in arcs]
        return cls(network, flow, range(len(arcs)), lower, upper)

    def split(self, place: int, last: int) -> tuple["Box", "Box"]:
        """Return two boxes: the arc at `place` carries at most `last` in the first and more in the second."""
        lower, upper = list(self.lower), list(self.upper)
        upper[place], lower[place] = last, last + 1
        return replace(self, upper=upper), replace(self, lower=lower)


@dataclass(frozen=True)
class Face:
    """A flow that is optimal for some weights, and the part of its residual network that can reach `points`.

    Residual arc 2i raises the i-th arc of the box and 2i + 1 lowers it. The `excess` of each is its weighted
    reduced cost. Another flow's weighted cost exceeds this one's by the sum of the excesses of the units that
    it moves, and at `points` that sum is at most `budget`.
    """

    box: Box
    flow: Flow
    y: Pair
    points: list[Pair]
    budget: int
    tail_of: list[int]
    head_of: list[int]
    excess: list[int]
    residual_capacity: list[int]
    #: The residual arcs with capacity that are outside the tree. Every cycle has one.
    nontree_arcs: list[int]

    def narrowed(self, residual: Sequence[int]) -> Box:
        """Return the box that has only these residual capacities, with its arcs in the same places."""
        amounts = [self.flow[arc] for arc in self.box.arcs]
        lower = [amount - fall for amount, fall in zip(amounts, residual[1::2], strict=True)]
        upper = [amount + rise for amount, rise in zip(amounts, residual[::2], strict=True)]
        return Box(self.box.network, self.flow, self.box.arcs, lower, upper)


def whole_image(network: Network, flow: Sequence[int]) -> Pair:
    """Return the point of a flow in the units of `Network.whole_costs`."""
    y1, y2 = (sum(map(mul, costs, flow)) for costs in network.whole_costs)
    return y1, y2
