"""Small random networks for work by hand, each with its starting STS. Unsuitable ones are drawn again.

A seed text must give the same network in every release. So the order of the random draws is fixed, and a
network is kept or dropped only for properties that no rule for breaking ties can change. A change needs a new
`exercises.VERSION`.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

from ..engine.union_find import UnionFind
from ..front import Point, stream
from ..network import Arc, Network
from ..simplex.parametric import by_ratio
from ..simplex.pivot import Pivot
from ..simplex.structure import Structure
from .draws import Draws

#: The numbers of pivots that an exercise may have, by its aim. A front has one more extreme point than
#: pivots.
PIVOTS = {"front": (2, 3, 4), "cost": (3, 4)}
#: Every exercise has five nodes: four at the corners of a rectangle, joined in a ring, and node 3 in the
#: middle, joined to all four. No arcs cross.
_PLACES = ((0, 0), (480, 0), (240, 165), (0, 330), (480, 330))
_ENDS = ((0, 1), (0, 2), (0, 3), (1, 2), (1, 4), (2, 3), (2, 4), (3, 4))
#: The positions in `_ENDS` of the two arcs whose direction is drawn at random.
_CROSSWISE = (3, 5)
_MOST_COST, _MOST_CAPACITY, _MOST_SUPPLY = 9, 12, 20
#: How many times the second costs are drawn for one tree before the network is discarded.
_SECOND_COST_TRIES = 4


def draw_front_start(text: str, pivots: int) -> Structure:
    """Draw a network for the parametric method, and return its STS that is optimal for criterion 1.

    Each of the `pivots` pivots from there finds a new extreme point, and the front has an unsupported point.
    """
    draws = Draws(f"front {text}")
    while True:
        start = _draw_start(draws, two_costs=True, pivots=pivots)
        path = _plain_path(start, lambda structure: by_ratio(structure).tied, pivots) if start else None
        if path and all(structure.lambda1 < structure.lambda2 for structure in path):
            points = (event for event in stream(path[0].network) if isinstance(event, Point))
            if _changes_tree(path) and any(point.kind == "unsupported" for point in points):
                return path[0]


def draw_one_cost_start(text: str, pivots: int) -> Structure:
    """Draw a one-cost network, and return its starting STS.

    Dantzig's rule takes that STS to the unique optimum in `pivots` pivots, and no rule needs fewer.
    """
    draws = Draws(f"cost {text}")
    while True:
        start = _draw_start(draws, two_costs=False, pivots=pivots)
        if path := _plain_path(start, _steepest, pivots) if start else None:
            first, last = path[0], path[-1]
            # An arc of L or U keeps its flow until it enters, so every such arc whose flow differs at the
            # optimum needs a pivot of its own.
            moved = sum(first.flow[arc] != last.flow[arc] for arc in first.L + first.U)
            if moved == pivots and _changes_tree(path):
                return first


def _changes_tree(path: list[Structure]) -> bool:
    """Whether at most one pivot is a bound flip, which leaves the potentials as they are and is less work."""
    return sum(a.tree == b.tree for a, b in pairwise(path)) <= 1


def _steepest(structure: Structure) -> list[int]:
    least = min(r1 for _, r1, _ in structure.nontree_costs)
    return [arc for arc, r1, _ in structure.nontree_costs if r1 == least < 0]


def _plain_path(
    start: Structure, choose: Callable[[Structure], Sequence[int]], pivots: int
) -> list[Structure] | None:
    """Return the STSs visited when `choose` gives the entering arcs, or None if they do not suit an exercise.

    The run must take exactly `pivots` pivots, with no tie for the entering or the leaving arc, no degenerate
    pivot, and no arc of L or U whose reduced costs are both 0.
    """
    path = [start]
    while all(r1 or r2 for _, r1, r2 in path[-1].nontree_costs):
        arcs = choose(path[-1])
        if len(path) > pivots or len(arcs) != 1:
            return path if len(path) > pivots and not arcs else None
        pivot = Pivot.of(path[-1], arcs[0])
        if not pivot.delta or len(pivot.blocking) > 1:
            return None
        path.append(pivot.after(pivot.blocking[0]))
    return None


def _draw_start(draws: Draws, two_costs: bool, pivots: int) -> Structure | None:
    """Draw a network together with an STS of it, or return None if the draw is unfit.

    The tree and the costs are drawn first. Each other arc then goes to L or U by the sign of its reduced
    cost: with two costs so that the STS is optimal for the first, and with one cost so that the arc is
    eligible. Last come the capacities and the tree's flow, and the supplies are those that this flow meets.
    """
    ends = [
        pair[::-1] if arc in _CROSSWISE and draws.between(0, 1) else pair for arc, pair in enumerate(_ENDS)
    ]
    parts = UnionFind(len(_PLACES))
    tree = [arc for arc in draws.shuffled(range(len(ends))) if parts.union(*ends[arc])]
    first = [draws.between(1, _MOST_COST) for _ in ends]
    reduced = _reduced_costs(ends, tree, first)
    states = "".join(
        "T" if arc in tree else "L" if (cost > 0) == two_costs else "U" for arc, cost in enumerate(reduced)
    )
    if reduced.count(0) > len(tree) or "L" not in states or "U" not in states:
        return None
    second = [0] * len(ends)
    if two_costs:
        # The second cost tends to be low where the first is high, and J1 must have an arc for each pivot.
        opposed = [_MOST_COST + 1 - cost for cost in first]
        for _ in range(_SECOND_COST_TRIES):
            second = [draws.between(max(1, cost - 4), min(_MOST_COST, cost + 4)) for cost in opposed]
            pairs = zip(reduced, _reduced_costs(ends, tree, second), strict=True)
            if sum(r1 * r2 < 0 for r1, r2 in pairs) == pivots:
                break
        else:
            return None
    arcs, supplies = [], [0] * len(_PLACES)
    for (tail, head), state, cost1, cost2 in zip(ends, states, first, second, strict=True):
        upper = draws.between(6, _MOST_CAPACITY) if state == "T" else draws.between(2, 6)
        flow = draws.between(2, upper - 2) if state == "T" else upper if state == "U" else 0
        supplies[tail] += flow
        supplies[head] -= flow
        arcs.append(Arc(tail, head, 0, upper, cost1, cost2))
    if not supplies[0] > 0 > supplies[-1] or max(map(abs, supplies)) > _MOST_SUPPLY:
        return None
    names = tuple(str(node + 1) for node in range(len(_PLACES)))
    return Structure.of(Network(names, tuple(supplies), tuple(arcs), positions=_PLACES), states)


def _reduced_costs(ends: list[tuple[int, int]], tree: list[int], costs: list[int]) -> list[int]:
    """Return the reduced costs of a tree.

    `Structure` cannot be used, as there are no bounds or supplies yet.
    """
    potentials = {0: 0}
    for arc in tree * len(tree):
        tail, head = ends[arc]
        if tail in potentials:
            potentials[head] = potentials[tail] - costs[arc]
        elif head in potentials:
            potentials[tail] = potentials[head] + costs[arc]
    return [cost - potentials[i] + potentials[j] for cost, (i, j) in zip(costs, ends, strict=True)]
