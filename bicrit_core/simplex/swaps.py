"""*Swaps*, the steps that Algorithm 2 lacks: exchanges of a tree arc that preserve the flow and optimality.

A pivot on an arc with c̄(λ) = 0 leaves the weighted potentials unchanged. A degenerate flow can have optimal
STSs with other potentials, and no such pivot leads to them. Nor does any pivot bring a *fixed* arc, one whose
bounds are equal, into the tree.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from .structure import Structure


@dataclass(frozen=True)
class Swap:
    """An arc joins the tree, an arc of its cycle that is at a bound leaves, and no flow moves."""

    entering: int
    leaving: int
    structure: Structure


def optimal_swaps(structure: Structure, w1: int, w2: int) -> Iterator[Swap | None]:
    """Yield every swap that keeps an STS optimal for these weights, by the dual simplex ratio test."""
    arcs, flow, mutable = structure.network.arcs, structure.flow, structure.mutable
    reduced = [w1 * r1 + w2 * r2 for r1, r2 in zip(*structure.whole_reduced_costs(), strict=True)]
    # Only a tree arc that is at a bound can leave with no change of flow. For each, collect the arcs of L and
    # U whose cycle goes through it, since only those can replace it.
    cuts: dict[int, list[tuple[int, int, int]]] = {
        arc: [] for arc in structure.tree if flow[arc] in arcs[arc].bounds
    }
    for count, entering in enumerate(structure.L + structure.U if cuts else (), 1):
        (_, entering_sign), *rest = mutable.cycle(entering)
        for arc, sign in rest:
            if arc in cuts:
                # The last number is the reduced cost that `arc` would have after the swap.
                cuts[arc].append((entering, sign, sign * entering_sign * reduced[entering]))
        if not count % 128:
            yield None
    for leaving, cut in cuts.items():
        # The swap shifts the potentials on one side of the leaving arc's cut by the entering arc's reduced
        # cost. That must make no arc across the cut eligible, the leaving arc included, so the shift must lie
        # between `least` and `most`.
        limits = [(sign, cost) for arc, sign, cost in cut if arcs[arc].lower != arcs[arc].upper]
        if arcs[leaving].lower != arcs[leaving].upper:
            limits.append((-1 if flow[leaving] == arcs[leaving].lower else 1, 0))
        most = min((cost for sign, cost in limits if sign > 0), default=None)
        least = max((cost for sign, cost in limits if sign < 0), default=None)
        for entering, _, cost in cut:
            if (least is None or least <= cost) and (most is None or cost <= most):
                yield _swap(structure, entering, leaving)
        yield None


def efficient_swaps(structure: Structure) -> Iterator[Swap | None]:
    """Yield the swaps that, with the paper's pivots, reach every efficient STS from a lexicographic optimum.

    These are the swaps between lexicographic optima, and those that bring a fixed arc into the tree,
    reversing a pivot in which it left.
    """
    network = structure.network
    if structure.lambda2 == 1:
        # With this weight on criterion 1, criterion 2 only breaks ties, so the optima are the lexicographic
        # ones.
        yield from optimal_swaps(structure, sum(map(abs, network.whole_costs[1])) + 1, 1)
    fixed = [arc for arc in structure.L if network.arcs[arc].lower == network.arcs[arc].upper]
    reduced1, reduced2 = structure.whole_reduced_costs() if fixed else ([], [])
    for entering in fixed:
        r1, r2 = reduced1[entering], reduced2[entering]
        if r1 == r2 == 0 or (r1 * r2 < 0 and structure.lambda1 <= Fraction(r2, r2 - r1) <= structure.lambda2):
            for leaving, _ in structure.mutable.cycle(entering)[1:]:
                if structure.flow[leaving] in network.arcs[leaving].bounds:
                    yield _swap(structure, entering, leaving)


def _swap(structure: Structure, entering: int, leaving: int) -> Swap:
    letters = list(structure.states)
    letters[entering] = "T"
    letters[leaving] = "L" if structure.flow[leaving] == structure.network.arcs[leaving].lower else "U"
    return Swap(entering, leaving, Structure(structure.network, "".join(letters)))
