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
from .hull import Hull, first_tree, unscale_point
from .lp.relaxation import Crossing, Relaxation
from .lp.snapshots import Snapshot, SnapshotStore
from .point import FrontKind, Point

#: Up to this many arcs, ties between optimal flows go to the lexicographically least flow. The trace then
#: depends on the network alone, and on no pivot rule: links that store a step number rely on that.
CANONICAL_ARCS = 100
#: With more open nodes than this, the search goes depth first, which bounds its memory.
MOST_OPEN = 200


class Subproblem(NamedTuple):
    """The start of a subproblem. Its ε is None at first, and then `spacing` below the last point's y2.

    No two distinct values of y2 are closer than `spacing`.
    """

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
    network, costs2 = hull.network, hull.network.whole_costs[1]
    tree, objective = hull.start_tree.copy(), _objective(hull)
    yield from optimise(tree, objective)
    root = Relaxation(
        tree, objective, costs2, (sum(map(mul, objective, tree.flow())), sum(map(mul, costs2, tree.flow())))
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
        yield Proven(Point(y, _kind(hull, y), Recipe(flow), (), network.scale), node)
        epsilon, count = y[1] - step, count + 1


def _objective(hull: Hull) -> list[int]:
    """Return costs that rank the vertices of any relaxation by y1 and then by y2.

    With at most `CANONICAL_ARCS` arcs, any remaining tie goes to the lexicographically least flow.

    An edge of the relaxation along y2 = ε combines two cycles, each multiplied by the other's cost in
    criterion 2. `base` exceeds what such a combination can cost in any tie-breaking objective, so each
    objective outweighs all those after it.
    """
    costs1, costs2 = hull.network.whole_costs
    base = 4 * (sum(map(abs, costs2)) + 1) ** 2
    costs = [base * c1 + c2 for c1, c2 in zip(costs1, costs2, strict=True)]
    if len(costs) > CANONICAL_ARCS:
        return costs
    return [
        cost * base ** len(costs) + base**rank
        for rank, cost in zip(reversed(range(len(costs))), costs, strict=True)
    ]


def _branch_and_bound(
    network: Network, root: Relaxation, epsilon: int, record_nodes: bool
) -> Generator[Node | None, None, tuple[Pair, Flow, int] | None]:
    """Return the point, flow and node id of the best integer flow with y2 ≤ ε, or None if there is none.

    The open node whose parent had the least y is solved first, until `MOST_OPEN` nodes are open.
    """
    best: tuple[Pair, Flow, int] | None = None
    OpenNode = tuple[tuple[Number, Number], int, int, int, Bound | None, Snapshot]
    best_first: list[OpenNode] = []
    depth_first: list[OpenNode] = [((0, 0), 0, 0, 0, None, lambda: root)]
    snapshots, count = SnapshotStore(), 0
    while depth_first or best_first:
        _, parent, _, depth, bound, snapshot = depth_first.pop() if depth_first else heappop(best_first)
        lp = snapshot()
        yield from as_heartbeats(lp.reoptimise(epsilon))
        crossing = lp.crossing
        flow, y, units = _optimum(network, lp, crossing, epsilon)
        incumbent, res_arc = best and best[0], None
        outcome: Literal["branched", "incumbent", "pruned", "infeasible"]
        if y[1] > epsilon:
            outcome = "infeasible"
        elif incumbent and y >= incumbent:
            outcome = "pruned"
        elif crossing is None or units.denominator == 1:
            outcome, best = "incumbent", ((int(y[0]), int(y[1])), tuple(map(int, flow)), count)
        else:
            outcome, res_arc = "branched", (yield from _branching_arc(network, lp, crossing, epsilon))
            for at_least in (False, True):
                child = lp.copy()
                child.branch(res_arc, floor(units) + at_least, at_least)
                above = at_least != bool(res_arc & 1)
                limit = Bound(res_arc >> 1, ">=" if above else "<=", floor(flow[res_arc >> 1]) + above)
                entry = (y, -count, above, depth + 1, limit, snapshots.save(child))
                if len(best_first) < MOST_OPEN:
                    heappush(best_first, entry)
                else:
                    depth_first.append(entry)
        if record_nodes:
            solved = outcome != "infeasible"
            yield Node(
                count,
                -parent if bound else None,
                depth,
                bound,
                tuple(map(simplest, flow)) if solved else None,
                (network.unscale(y[0]), network.unscale(y[1])) if solved else None,
                _signed_cycle(crossing) if crossing and units.denominator > 1 else (),
                incumbent and unscale_point(network, incumbent),
                outcome,
                None if res_arc is None else res_arc >> 1,
                None if solved else network.unscale(y[1]),
            )
        else:
            yield None
        count += 1
    return best


def _optimum(
    network: Network, lp: Relaxation, crossing: Crossing | None, epsilon: int
) -> tuple[list[Number], tuple[Number, Number], Number]:
    """Return a solved relaxation's flow and point, and the units pushed round the crossing's cycle."""
    costs1 = network.whole_costs[0]
    whole = lp.tree.flow()
    flow: list[Number] = list(whole)
    y1 = sum(map(mul, costs1, whole))
    if crossing is None:
        return flow, (y1, lp.y[1]), 0
    units = Fraction(epsilon - lp.y[1], crossing.step[1])
    for res_arc in crossing.cycle:
        flow[res_arc >> 1] += -units if res_arc & 1 else units
    step1 = sum(-costs1[res_arc >> 1] if res_arc & 1 else costs1[res_arc >> 1] for res_arc in crossing.cycle)
    return flow, (y1 + units * step1, epsilon), units


def _branching_arc(
    network: Network, lp: Relaxation, crossing: Crossing, epsilon: int
) -> Generator[None, None, int]:
    """Return the residual arc of the crossing's cycle to branch on, chosen by strong branching.

    Both children are solved for each arc, and the arc whose better child has the highest y1 is chosen. The
    better child counts because flow can often avoid one new bound at no cost. Ties go by the other child's y1
    and then to the lowest arc. With more than `CANONICAL_ARCS` arcs this is too slow, and the arc with the
    largest |c1| + |c2| is taken.
    """
    costs1, costs2 = network.whole_costs
    if len(costs1) > CANONICAL_ARCS:
        return max(crossing.cycle, key=lambda res_arc: abs(costs1[res_arc >> 1]) + abs(costs2[res_arc >> 1]))
    units, scores = (epsilon - lp.y[1]) // crossing.step[1], {}
    for res_arc in sorted(crossing.cycle):
        bounds = []
        for at_least in (False, True):
            child = lp.copy()
            child.branch(res_arc, units + at_least, at_least)
            yield from as_heartbeats(child.reoptimise(epsilon))
            _, y, _ = _optimum(network, child, child.crossing, epsilon)
            bounds.append((True, 0) if y[1] > epsilon else (False, y[0]))
        scores[res_arc] = sorted(bounds)
    return max(scores, key=scores.__getitem__)


def _signed_cycle(crossing: Crossing) -> tuple[tuple[int, int], ...]:
    """Return a cycle as (arc, sign) in the direction that lowers y2, from its lowest arc."""
    res_arcs = (
        crossing.cycle if crossing.step[1] < 0 else [res_arc ^ 1 for res_arc in reversed(crossing.cycle)]
    )
    lowest = res_arcs.index(min(res_arcs))
    return tuple(
        (res_arc >> 1, -1 if res_arc & 1 else 1) for res_arc in res_arcs[lowest:] + res_arcs[:lowest]
    )


def _kind(hull: Hull, y: Pair) -> FrontKind:
    if not hull.edges:
        return "extreme"
    edge = hull.edges[bisect_right(hull.edges, y[0], key=lambda segments: segments[0].y[0]) - 1]
    corner, (w1, w2) = edge[0].y, edge[0].weights
    if y in (corner, edge[-1].at(edge[-1].length)):
        return "extreme"
    return "unsupported" if w1 * (y[0] - corner[0]) + w2 * (y[1] - corner[1]) else "supported"
