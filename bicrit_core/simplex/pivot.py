"""One pivot as an immutable value: the cycle, how far it can be pushed, and where that leads."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ..errors import InputError, Unbounded
from ..exact import Number, simplest, spell
from ..network import Flow, Image
from .structure import Structure

#: (arc, +1 if its flow rises or −1 if it falls), in order round the cycle.
Cycle = tuple[tuple[int, int], ...]
Reason = Literal["dantzig", "bland", "greatest", "fallback", "lexicographic", "parametric", "slope"]


@dataclass(frozen=True)
class Pivot:
    """An arc of L or U entering an STS, before the choice among tied leaving arcs."""

    before: Structure
    entering: int
    #: The entering arc comes first.
    cycle: Cycle
    #: The residual capacity of each arc of `cycle` in the direction of the push, in the same order. None
    #: means that the arc's flow rises and has no upper bound.
    residual_capacities: tuple[int | None, ...]
    #: The least residual capacity: 0 for a degenerate pivot, None if nothing blocks the cycle.
    delta: int | None
    #: Every arc that may leave, in the order of `cycle`. If the entering arc leaves, it is a bound flip.
    blocking: tuple[int, ...]

    @classmethod
    def of(cls, structure: Structure, entering: int) -> "Pivot":
        """Return the pivot on any arc of L or U, eligible or not."""
        cycle = tuple(structure.mutable.cycle(entering))
        arcs, flow = structure.network.arcs, structure.flow
        capacities: list[int | None] = []
        for arc, sign in cycle:
            bound = arcs[arc].upper if sign > 0 else arcs[arc].lower
            capacities.append(None if bound is None else sign * (bound - flow[arc]))
        delta = min((amount for amount in capacities if amount is not None), default=None)
        blocking = [arc for (arc, _), amount in zip(cycle, capacities, strict=True) if amount == delta]
        return cls(
            structure, entering, cycle, tuple(capacities), delta, () if delta is None else tuple(blocking)
        )

    @cached_property
    def direction(self) -> Image:
        """The change in y for each unit pushed."""
        network = self.before.network
        step1, step2 = (sum(sign * costs[arc] for arc, sign in self.cycle) for costs in network.whole_costs)
        return network.unscale(step1), network.unscale(step2)

    def flow_at(self, amount: int) -> Flow:
        """Return the flow after pushing δ = `amount`. For 0 < δ < Δ it is an intermediate solution."""
        self._check(amount)
        flow = list(self.before.flow)
        for arc, sign in self.cycle:
            flow[arc] += sign * amount
        return tuple(flow)

    def y_at(self, amount: Number) -> Image:
        self._check(amount)
        (y1, y2), (step1, step2) = self.before.y, self.direction
        return simplest(y1 + amount * step1), simplest(y2 + amount * step2)

    def after(self, leaving: int) -> Structure:
        """Return the STS reached when `leaving`, one of `blocking`, leaves."""
        mutable = self.before.mutable.copy()
        mutable.pivot(self.entering, leaving)
        return Structure.freeze(mutable)

    def _check(self, amount: Number) -> None:
        if amount < 0 or (self.delta is not None and amount > self.delta):
            limit = "" if self.delta is None else f" and at most {self.delta}"
            raise InputError(f"δ must be at least 0{limit}, not {amount}.")


@dataclass(frozen=True)
class Move:
    """A pivot that an algorithm made, with the candidate arcs and the rule that chose among them."""

    pivot: Pivot
    #: The blocking arc that comes first in the network's order, as Bland's rule requires.
    leaving: int
    #: The arcs that the algorithm chose from: the eligible arcs, J1 or J3.
    candidates: tuple[int, ...]
    #: The candidates that tied for best under the rule `reason`. The first of them entered.
    tied: tuple[int, ...]
    #: The weight λ of criterion 1 at which the entering arc was chosen.
    weight: Number
    #: The rule that chose the entering arc. "fallback" is Bland's rule, used because the requested rule
    #: cycled. "lexicographic" is a pivot on an arc with c̄¹ = 0 that is eligible for criterion 2.
    reason: Reason

    @classmethod
    def of(
        cls,
        structure: Structure,
        candidates: tuple[int, ...],
        tied: tuple[int, ...],
        weight: Number,
        reason: Reason,
    ) -> "Move":
        """Return the move in which the first arc of `tied` enters.

        Every rule chooses a cycle that lowers some cost, so this raises `Unbounded` if no arc blocks the
        cycle.
        """
        pivot = Pivot.of(structure, tied[0])
        if not pivot.blocking:
            raise _unbounded(pivot)
        return cls(pivot, min(pivot.blocking), candidates, tied, weight, reason)

    @property
    def before(self) -> Structure:
        return self.pivot.before

    @cached_property
    def after(self) -> Structure:
        return self.pivot.after(self.leaving)


def _unbounded(pivot: Pivot) -> Unbounded:
    network, arcs = pivot.before.network, tuple(arc for arc, _ in pivot.cycle)
    change, name = min(zip(pivot.direction, network.criteria, strict=True))
    names = ", ".join(network.arc_names[arc] for arc in arcs)
    return Unbounded(
        f"The problem is unbounded: {name} falls by {spell(-change)} for each unit sent round {names}, "
        "and nothing blocks that cycle.",
        arcs,
    )
