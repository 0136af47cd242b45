"""Which points can be reached at all: they differ by whole sums of the costs of cycles.

The generators here yield the work that they have done, in the units of `turns`.
"""

from collections.abc import Generator, Iterable, Sequence
from math import gcd

from ...engine.tree import Tree
from ..hull import Pair
from ..turns import beating

#: `reaches` looks along this many lines of the lattice before it assumes that the answer is yes.
MOST_LINES = 64
#: The other tests assume the same for larger sums, or more prices, than these.
MOST_SUM, MOST_PRICES = 100_000, 16
PIECE = 1023


def strong_parts(leaving: list[list[int]]) -> Generator[int, None, list[int]]:
    """Return a label for each node that names its strongly connected part, by Gabow's path-based search."""
    part, rank = [-1] * len(leaving), [-1] * len(leaving)
    waiting: list[int] = []
    bounds: list[int] = []
    path, count = [(-1, iter(range(len(leaving))))], 0
    while True:
        here, onward = path[-1]
        for node in onward:
            if rank[node] < 0:
                rank[node] = len(waiting)
                bounds.append(len(waiting))
                waiting.append(node)
                path.append((node, iter(leaving[node])))
                break
            if part[node] < 0:
                while bounds[-1] > rank[node]:
                    bounds.pop()
        else:
            if here < 0:
                return part
            path.pop()
            if bounds[-1] == rank[here]:
                for node in waiting[bounds.pop() :]:
                    part[node] = here
                del waiting[rank[here] :]
        if not (count := count + 1) & PIECE:
            yield 10 * PIECE


def cycle_costs(tree: Tree, first: Sequence[int], second: Sequence[int]) -> Generator[int, None, set[Pair]]:
    """Return pairs of which the cost of any change to the flow is a whole combination.

    Flow can change only within a strongly connected part of the residual network. A search through each
    part gives it a spanning tree, and so a basis of its cycles.
    """
    start, end, room = tree.start, tree.end, tree.room
    ways: list[list[int]] = [[] for _ in range(tree.node_count)]
    leaving: list[list[int]] = [[] for _ in ways]
    for way, node in enumerate(start):
        if room[way]:
            ways[node].append(way)
            leaving[node].append(end[way])
        if way & 0x1FFF == 0x1FFF:
            yield 20 * PIECE
    part = yield from strong_parts(leaving)
    costs, reach = set[Pair](), dict[int, Pair]()
    for seed in set(part):
        reach[seed], queue = (0, 0), [seed]
        for tail in queue:
            at1, at2 = reach[tail]
            for way in ways[tail]:
                if part[head := end[way]] == seed:
                    sign = -1 if way & 1 else 1
                    there = at1 + sign * first[way >> 1], at2 + sign * second[way >> 1]
                    if head in reach:
                        costs.add((there[0] - reach[head][0], there[1] - reach[head][1]))
                    else:
                        reach[head] = there
                        queue.append(head)
            if tail & 127 == 127:
                yield 10 * PIECE
    return costs


def spacing(tree: Tree, first: Sequence[int], second: Sequence[int]) -> Generator[None, None, Pair]:
    """Return how far apart the values of each criterion must be."""
    costs = yield from beating(cycle_costs(tree, first, second))
    return gcd(*[cost[0] for cost in costs]) or 1, gcd(*[cost[1] for cost in costs]) or 1


def reaches(costs: Iterable[Pair], weights: Pair, corner: Pair) -> bool:
    """Say whether some whole combination of `costs` may lie under `corner` with a weighted cost of 0 or more.

    In Hermite's normal form the lattice is a set of level lines, `height` apart. Points are `period` apart
    in y1 along each, and each line is the one below moved by `drift`.
    """
    w1, w2 = weights
    height = drift = period = 0
    for rise, fall in costs:
        excess = w1 * rise + w2 * fall
        while excess:
            times = height // excess
            height, drift, excess, rise = excess, rise, height - times * excess, drift - times * rise
        period = gcd(period, rise)
        if period:
            drift %= period
    if height < 0:
        height, drift = -height, -drift
    slack = w1 * corner[0] + w2 * corner[1]
    lines = slack // height + 1 if height else int(slack >= 0)
    if not period or lines > MOST_LINES:
        return slack >= 0
    return any(w1 * ((corner[0] - line * drift) % period) <= slack - line * height for line in range(lines))


def adds_up(tree: Tree, rises: list[int], least: int, most: int, effort: int) -> Generator[int, None, bool]:
    """Say whether the costs of some residual cycles may add up to between `least` and `most`.

    `rises` holds each direction's cost, and none with room is negative. Unlike the lattice, this knows that
    3s and 7s never make 11. Sets of sums are bit masks, spread along closed walks through each node in turn.
    """
    if most < max(least, 0):
        return False
    if most > MOST_SUM:
        return True
    leaving: list[list[tuple[int, int]]] = [[] for _ in range(tree.node_count)]
    for way, rise in enumerate(rises):
        if tree.room[way] and rise <= most:
            leaving[tree.start[way]].append((tree.end[way], rise))
    sums, mask, least = 1, (2 << most) - 1, max(least, 0)
    for home in range(tree.node_count):
        reach, queue = {home: sums}, {home: None}
        while queue and not reach[home] >> least:
            del queue[tail := next(iter(queue))]
            for head, rise in leaving[tail]:
                if head >= home and (fresh := reach[tail] << rise & mask & ~reach.get(head, 0)):
                    reach[head], queue[head] = reach.get(head, 0) | fresh, None
            yield (work := 10 + len(leaving[tail]) * (4 + most // 2000))
            if (effort := effort - work) < 0:
                return True
        if (sums := reach[home]) >> least:
            return True
    return False


def useless_prices(tree: Tree, costs: Sequence[int], least: int, most: int) -> set[int] | None:
    """Return the prices that no change in cost from `least` to `most` can include; None if there is none.

    Each arc counts on its own from its cheap bound, with no regard to the network. This catches what
    `adds_up` misses by using an arc twice, but only where the arcs have few prices.
    """
    room = tree.room
    saving = sum([abs(cost) * room[2 * arc + (cost > 0)] for arc, cost in enumerate(costs)])
    prices = {abs(cost) for arc, cost in enumerate(costs) if cost and room[2 * arc] + room[2 * arc + 1]}
    least, most = max(least + saving, 0), most + saving
    if most < least:
        return None
    if most > MOST_SUM or len(prices) > MOST_PRICES:
        return set()
    sums, mask = 1, (2 << most) - 1
    for price in prices:
        while price <= most:
            sums, price = sums | sums << price & mask, 2 * price
    if not sums >> least:
        return None
    return {price for price in prices if price > most or not (sums << price & mask) >> least}
