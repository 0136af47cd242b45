"""Algorithm 1, the network simplex method, one recorded pivot at a time (§3)."""

from collections.abc import Generator

from ..errors import InputError
from ..exact import Number
from ..network import Network
from .first_structure import find_first_structure
from .pivot import Move, Reason
from .pivot_rules import RULES
from .structure import Structure, whole_weights

#: A generator of `Move`s with heartbeats between them. It returns the last STS, even if it makes no move.
Moves = Generator[Move | None, None, Structure]


def primal(
    network: Network, weight: Number = 1, start: Structure | None = None, rule: str = "dantzig"
) -> Moves:
    """Minimise λ f1 + (1 − λ) f2 from `start`, or from the first STS. Raise `Unbounded` if no arc blocks.

    If a run of degenerate pivots comes back to an STS, Bland's rule takes over until the cost falls.
    """
    chosen = next((name for name in RULES if name == rule), None)
    if chosen is None:
        raise InputError(f"The pivot rule must be one of {', '.join(RULES)}, not {rule!r}.")
    w1, w2 = whole_weights(weight)
    if start is not None and start.network != network:
        raise InputError("The starting STS belongs to another network.")
    structure = start or (yield from find_first_structure(network))
    reason: Reason = chosen
    degenerate_run: set[Structure] = set()
    while eligible := {
        arc: reduced for arc, r1, r2 in structure.nontree_costs if (reduced := w1 * r1 + w2 * r2) < 0
    }:
        score, scores = RULES["bland" if reason == "fallback" else reason], {}
        for count, (arc, reduced) in enumerate(eligible.items(), 1):
            scores[arc] = score(structure, arc, reduced)
            if not count % 128:
                yield None
        best = min(scores.values())
        tied = tuple([arc for arc, value in scores.items() if value == best])
        move = Move.of(structure, tuple(eligible), tied, weight, reason)
        yield move
        degenerate_run.add(structure)
        structure = move.after
        if move.pivot.delta:
            degenerate_run.clear()
            reason = chosen
        elif structure in degenerate_run:
            reason = "fallback"
    return structure
