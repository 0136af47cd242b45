"""Plain DIMACS for other solvers: one whole cost on each arc, and bounds that are finite and not negative.

LEMON silently misreads `inf` and decimals, and GLPK refuses a second cost and a negative bound.
"""

from math import lcm

from ..engine.boundedness import check_bounded
from ..errors import InputError
from ..messages import Warn
from ..network import Arc, Network
from ..stating import translate
from .values.text import comment_line

#: LEMON's default integers have 32 bits, and its network simplex takes half of their range for itself.
_SMALL = 2**30
#: GLPK reads numbers as doubles, which hold every whole number up to this.
_EXACT = 2**53


def dumps_first(network: Network, warn: Warn) -> str:
    return _dumps(network, 0, warn)


def dumps_second(network: Network, warn: Warn) -> str:
    return _dumps(network, 1, warn)


def _dumps(stated: Network, criterion: int, warn: Warn) -> str:
    stated.check_balance()
    translation = translate(stated)
    network, notes = translation.solved, list(translation.explanations)
    name, costs = network.criteria[criterion], [arc.costs[criterion] for arc in network.arcs]
    scale = lcm(*{cost.denominator for cost in costs})
    if scale > 1:
        notes.append(f"Costs are multiplied by {scale} to make them whole: divide the optimum by {scale}.")
    # Arcs with no limit get finite bounds below. Another solver would then report an optimum even if the cost
    # is unbounded, so that is checked here.
    alone = tuple(arc._replace(cost1=cost, cost2=0) for arc, cost in zip(network.arcs, costs, strict=True))
    for _ in check_bounded(Network(network.nodes, network.supplies, alone, (name, ""))):
        pass
    arcs = [arc._replace(cost1=int(arc.cost1 * scale)) for arc in alone]
    if any(arc.lower < 0 for arc in arcs):
        notes.append("A flow below 0 is written as a flow on an opposite arc, added after the others.")
        arcs = _without_negative_bounds(arcs)
    no_limit = _ample_bound(network.supplies, arcs)
    rows = [(arc.tail + 1, arc.head + 1, arc.lower, _upper(arc, no_limit), int(arc.cost1)) for arc in arcs]
    notes += _size_notes(network.supplies, rows, no_limit)
    for note in notes:
        warn(note)

    comments = [f"The cost is {name}.", *notes]
    if any(arc.upper is None for arc in arcs):
        comments.append(f"A bound of {no_limit} stands for no limit: some optimal flow stays within it.")
    comments += [f"Node {i} is {node}" for i, node in enumerate(network.nodes, 1) if node != str(i)]
    lines = [comment_line("c", text) for text in comments]
    lines.append(f"p min {len(network.nodes)} {len(rows)}")
    lines += [f"n {i} {supply}" for i, supply in enumerate(network.supplies, 1) if supply]
    lines += ["a " + " ".join(map(str, row)) for row in rows]
    return "\n".join(lines) + "\n"


def _upper(arc: Arc, no_limit: int) -> int:
    return no_limit if arc.upper is None else arc.upper


def _without_negative_bounds(arcs: list[Arc]) -> list[Arc]:
    forward = [a._replace(lower=max(0, a.lower), upper=a.upper and max(0, a.upper)) for a in arcs]
    back = [Arc(a.head, a.tail, max(0, -(a.upper or 0)), -a.lower, -a.cost1, 0) for a in arcs if a.lower < 0]
    return forward + back


def _ample_bound(supplies: tuple[int, ...], arcs: list[Arc]) -> int:
    """Return a finite capacity for the uncapacitated arcs that some optimal flow satisfies.

    After the lower bounds are subtracted, some optimal flow decomposes into paths and negative cycles. The
    paths carry at most the supplies plus the imbalances that the lower bounds create. Every negative cycle
    contains an arc of negative cost and, as the cost is bounded, an arc of finite capacity. So the cycles
    carry at most the total capacity of the negative-cost arcs or, if one of those is uncapacitated, the total
    of all finite capacities.
    """
    negative = [arc for arc in arcs if arc.cost1 < 0]
    on_cycles = arcs if any(arc.upper is None for arc in negative) else negative
    paths = sum(supply for supply in supplies if supply > 0) + 2 * sum(arc.lower for arc in arcs)
    return paths + sum(arc.upper or 0 for arc in on_cycles)


def _size_notes(
    supplies: tuple[int, ...], rows: list[tuple[int, int, int, int, int]], amount: int
) -> list[str]:
    if max((abs(number) for row in (supplies, *rows) for number in row), default=0) > _EXACT:
        raise InputError(
            "Plain DIMACS cannot hold this network: as whole numbers, its costs or amounts are past 2^53, "
            "where other solvers round. Use fewer decimals or larger units."
        )
    longest_path = sum(sorted(abs(row[4]) for row in rows)[-len(supplies) :])
    if max(longest_path, amount, *(row[3] // 2 for row in rows)) >= _SMALL:
        return ["Some numbers are too large for 32 bits: give LEMON's dimacs-solver its -long option."]
    return []
