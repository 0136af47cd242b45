"""Changes of tree that keep the flow and keep the STS optimal: the links that Algorithm 2 lacks.

A pivot on an arc with c̄(λ) = 0 keeps the weighted potentials. A degenerate flow can have optimal STSs with
other potentials, and no such pivot leads to them. Nor does any pivot bring a fixed arc into the tree.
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


def optimal_swaps(structure: Structure, first: int, second: int) -> Iterator[Swap | None]:
    """Yield every swap that keeps an STS optimal for these weights, by the dual simplex ratio test."""
    arcs, flow, basis = structure.network.arcs, structure.flow, structure.basis
    reduced = [first * a + second * b for a, b in zip(*structure.whole_reduced(), strict=True)]
    crossing: dict[int, list[tuple[int, int, int]]] = {
        arc: [] for arc in structure.tree if flow[arc] in arcs[arc][2:4]
    }
    for count, entering in enumerate(structure.L + structure.U if crossing else (), 1):
        (_, way), *rest = basis.cycle(entering)
        for arc, sign in rest:
            if arc in crossing:
                # The last number is the reduced cost that `arc` would have after the swap.
                crossing[arc].append((entering, sign, sign * way * reduced[entering]))
        if not count % 128:
            yield None
    for leaving, cut in crossing.items():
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

    These are the swaps between lexicographic optima, and those that undo the exit of a fixed arc.
    """
    network = structure.network
    if structure.lambda2 == 1:
        yield from optimal_swaps(structure, sum(map(abs, network.whole_costs[1])) + 1, 1)
    fixed = [arc for arc in structure.L if network.arcs[arc].lower == network.arcs[arc].upper]
    first, second = structure.whole_reduced() if fixed else ([], [])
    for entering in fixed:
        a, b = first[entering], second[entering]
        if a == b == 0 or (a * b < 0 and structure.lambda1 <= Fraction(b, b - a) <= structure.lambda2):
            for leaving, _ in structure.basis.cycle(entering)[1:]:
                if structure.flow[leaving] in network.arcs[leaving][2:4]:
                    yield _swap(structure, entering, leaving)


def _swap(structure: Structure, entering: int, leaving: int) -> Swap:
    letters = list(structure.states)
    letters[entering] = "T"
    letters[leaving] = "L" if structure.flow[leaving] == structure.network.arcs[leaving].lower else "U"
    return Swap(entering, leaving, Structure(structure.network, "".join(letters)))
