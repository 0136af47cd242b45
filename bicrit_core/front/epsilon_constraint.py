"""The ε-constraint method with branch and bound (§6 of Eusébio and Figueira, 2006).

Each subproblem minimises y1, and then y2, subject to y2 ≤ ε. Its optimum is the next non-dominated point,
and the next ε lies just below that point. `trace` yields every step, in the user's units.
"""

from bisect import bisect_right
from collections.abc import Generator, Iterator
from fractions import Fraction
from heapq import heappop, heappush
from math import floor
from operator import mul
from typing import Literal, NamedTuple

from ..engine.lattice import value_spacing
from ..engine.network_simplex import optimise
from ..engine.recipe import Recipe
from ..exact import Number, Pair, simplest
from ..heartbeats import as_heartbeats
from ..network import Flow, Image, Network
from .hull import Hull, first_tree, image
from .lp.relaxation import Crossing, Relaxation
from .lp.snapshots import Parked, Parking
from .point import FrontKind, Point

#: Up to this many arcs, ties between optimal flows go to the lexicographically least flow. The trace then
#: depends on the network alone, and on no pivot rule: links that store a step number rely on that.
CANONICAL = 100
#: With more open nodes than this, the search goes depth first, which bounds its memory.
MOST_OPEN = 200


class Subproblem(NamedTuple):
    """A new ε: None at first, then `spacing` below the last point. No values of y2 are closer than that."""

    number: int
    epsilon: Number | None
    spacing: Number


class Bound(NamedTuple):
    arc: int
    sense: Literal["<=", ">="]
    value: int


class Node(NamedTuple):
    """A solved node of the search tree. Ids count from 0 in each subproblem, in the order of solving.

    `bound` is what the node adds to its parent. `flow` and `y` are the optimum of its relaxation, and the
    arcs with fractional flow are those of `cycle`, signed so that a push lowers y2. The outcomes:

    - "infeasible": even the least y2 within the bounds, `least_y2`, is above ε. There is no flow or y.
    - "pruned": `y >= incumbent`, comparing y1 first and then y2, so nothing here is better.
    - "incumbent": the flow is whole and better than `incumbent`, which it replaces.
    - "branched": two children will round the flow of `branch_arc` down and up.
    """

    id: int
    parent: int | None
    depth: int
    bound: Bound | None
    flow: tuple[Number, ...] | None
    y: Image | None
    cycle: tuple[tuple[int, int], ...]
    incumbent: Image | None
    outcome: Literal["branched", "incumbent", "pruned", "infeasible"]
    branch_arc: int | None = None
    least_y2: Number | None = None


class Proven(NamedTuple):
    """No node is left open, so the incumbent, found at `node`, is a non-dominated point."""

    point: Point
    node: int


class End(NamedTuple):
    """No flow has y2 ≤ `epsilon`, so the `points` proven so far are all that there are."""

    epsilon: Number
    points: int


Record = Subproblem | Node | Proven | End


def trace(network: Network) -> Iterator[Record | None]:
    """Yield the steps of the method, with None as a heartbeat between them."""
    hull = Hull(network, (yield from first_tree(network)))
    for _ in hull.walk():
        yield None
    yield from search(hull, record_nodes=True)


def search(hull: Hull, record_nodes: bool) -> Iterator[Record | None]:
    """Solve one subproblem after another. The hull serves only to give each point its kind."""
    network, second = hull.network, hull.network.whole_costs[1]
    tree, first = hull.first.copy(), _objective(hull)
    yield from optimise(tree, first)
    root = Relaxation(
        tree, first, second, (sum(map(mul, first, tree.flow())), sum(map(mul, second, tree.flow())))
    )
    _, step = yield from value_spacing(tree, *network.whole_costs)
    epsilon, count = root.y[1], 0
    while True:
        yield Subproblem(count, network.unscale(epsilon) if count else None, network.unscale(step))
        best = yield from _branch_and_bound(network, root, epsilon, record_nodes)
        if best is None:
            yield End(network.unscale(epsilon), count)
            return
        y, flow, node = best
        yield Proven(Point(image(network, y), _kind(hull, y), Recipe(flow)), node)
        epsilon, count = y[1] - step, count + 1


def _objective(hull: Hull) -> list[int]:
    """Return costs that rank the corners of any relaxation by y1, then y2, then (if small) by flow.

    Two edges that leave a corner along y2 = ε mix two cycles, each weighted by the other's second cost.
    So a rank outweighs all the later ones if it is multiplied by more than such a mixture can cost in them.
    """
    first, second = hull.network.whole_costs
    base = 4 * (sum(map(abs, second)) + 1) ** 2
    costs = [base * a + b for a, b in zip(first, second, strict=True)]
    if len(costs) > CANONICAL:
        return costs
    return [
        cost * base ** len(costs) + base**rank
        for rank, cost in zip(reversed(range(len(costs))), costs, strict=True)
    ]


def _branch_and_bound(
    network: Network, root: Relaxation, epsilon: int, record_nodes: bool
) -> Generator[Node | None, None, tuple[Pair, Flow, int] | None]:
    """Return the best whole flow under ε. The open node whose parent had the least y goes first."""
    best: tuple[Pair, Flow, int] | None = None
    Open = tuple[tuple[Number, Number], int, int, int, Bound | None, Parked]
    waiting: list[Open] = []
    diving: list[Open] = [((0, 0), 0, 0, 0, None, lambda: root)]
    parking, count = Parking(), 0
    while diving or waiting:
        _, parent, _, depth, bound, parked = diving.pop() if diving else heappop(waiting)
        lp = parked()
        yield from as_heartbeats(lp.settle(epsilon))
        crossing = lp.crossing
        flow, y, units = _optimum(network, lp, crossing, epsilon)
        incumbent, way = best and best[0], None
        outcome: Literal["branched", "incumbent", "pruned", "infeasible"]
        if y[1] > epsilon:
            outcome = "infeasible"
        elif incumbent and y >= incumbent:
            outcome = "pruned"
        elif crossing is None or units.denominator == 1:
            outcome, best = "incumbent", ((int(y[0]), int(y[1])), tuple(map(int, flow)), count)
        else:
            outcome, way = "branched", (yield from _branching_way(network, lp, crossing, epsilon))
            for at_least in (False, True):
                child = lp.copy()
                child.branch(way, floor(units) + at_least, at_least)
                above = at_least != bool(way & 1)
                limit = Bound(way >> 1, ">=" if above else "<=", floor(flow[way >> 1]) + above)
                entry = (y, -count, above, depth + 1, limit, parking.park(child))
                if len(waiting) < MOST_OPEN:
                    heappush(waiting, entry)
                else:
                    diving.append(entry)
        if record_nodes:
            solved = outcome != "infeasible"
            yield Node(
                count,
                -parent if bound else None,
                depth,
                bound,
                tuple(map(simplest, flow)) if solved else None,
                (network.unscale(y[0]), network.unscale(y[1])) if solved else None,
                _signed(crossing) if crossing and units.denominator > 1 else (),
                incumbent and image(network, incumbent),
                outcome,
                None if way is None else way >> 1,
                None if solved else network.unscale(y[1]),
            )
        else:
            yield None
        count += 1
    return best


def _optimum(
    network: Network, lp: Relaxation, crossing: Crossing | None, epsilon: int
) -> tuple[list[Number], tuple[Number, Number], Number]:
    """Return the flow and point of a settled relaxation, and how far round the cycle they lie."""
    first = network.whole_costs[0]
    whole = lp.tree.flow()
    flow: list[Number] = list(whole)
    y1 = sum(map(mul, first, whole))
    if crossing is None:
        return flow, (y1, lp.y[1]), 0
    units = Fraction(epsilon - lp.y[1], crossing.step[1])
    for way in crossing.cycle:
        flow[way >> 1] += -units if way & 1 else units
    rise = sum(-first[way >> 1] if way & 1 else first[way >> 1] for way in crossing.cycle)
    return flow, (y1 + units * rise, epsilon), units


def _branching_way(
    network: Network, lp: Relaxation, crossing: Crossing, epsilon: int
) -> Generator[None, None, int]:
    """Choose the arc whose better child has the highest y1, since flow can dodge many bounds at no cost.

    Ties go by the other child and then to the lowest arc. Trying each arc is too slow on a large network,
    where the dearest arc is taken.
    """
    first, second = network.whole_costs
    if len(first) > CANONICAL:
        return max(crossing.cycle, key=lambda way: abs(first[way >> 1]) + abs(second[way >> 1]))
    units, scores = (epsilon - lp.y[1]) // crossing.step[1], {}
    for way in sorted(crossing.cycle):
        bounds = []
        for at_least in (False, True):
            child = lp.copy()
            child.branch(way, units + at_least, at_least)
            yield from as_heartbeats(child.settle(epsilon))
            _, y, _ = _optimum(network, child, child.crossing, epsilon)
            bounds.append((True, 0) if y[1] > epsilon else (False, y[0]))
        scores[way] = sorted(bounds)
    return max(scores, key=scores.__getitem__)


def _signed(crossing: Crossing) -> tuple[tuple[int, int], ...]:
    """Spell a cycle in the direction that lowers y2, from its lowest arc."""
    ways = crossing.cycle if crossing.step[1] < 0 else [way ^ 1 for way in reversed(crossing.cycle)]
    lowest = ways.index(min(ways))
    return tuple((way >> 1, -1 if way & 1 else 1) for way in ways[lowest:] + ways[:lowest])


def _kind(hull: Hull, y: Pair) -> FrontKind:
    if not hull.edges:
        return "extreme"
    edge = hull.edges[bisect_right(hull.edges, y[0], key=lambda legs: legs[0].y[0]) - 1]
    corner, (w1, w2) = edge[0].y, edge[0].weights
    if y in (corner, edge[-1].at(edge[-1].length)):
        return "extreme"
    return "unsupported" if w1 * (y[0] - corner[0]) + w2 * (y[1] - corner[1]) else "supported"
