"""Which points can be reached at all: they differ by whole sums of the costs of cycles."""

from collections.abc import Generator, Iterable, Iterator, Sequence
from math import gcd

from ..simplex.basis_tree import Tree
from .hull import Pair

#: `reaches` looks along this many lines of the lattice before it assumes that the answer is yes.
MOST_LINES = 64


def cycle_costs(tree: Tree, first: Sequence[int], second: Sequence[int], costs: set[Pair]) -> Iterator[None]:
    """Fill `costs` with pairs of which the cost of any change to the flow is a whole combination.

    Flow can change only within a strongly connected part of the residual network. The parts are found by
    Kosaraju's method, whose second search also gives a spanning tree of each, and so a basis of its cycles.
    """
    start, end, room = tree.start, tree.end, tree.room
    leaving: list[list[int]] = [[] for _ in range(tree.node_count)]
    arriving: list[list[int]] = [[] for _ in leaving]
    for way, node in enumerate(start):
        if room[way]:
            leaving[node].append(end[way])
            arriving[end[way]].append(way)
        if way & 0x7FFF == 0x7FFF:
            yield None
    part, pi1, pi2 = [-1] * len(leaving), [0] * len(leaving), [0] * len(leaving)
    work = 0
    for seed in reversed((yield from _finishing_order(leaving))):
        if part[seed] < 0:
            part[seed], queue = seed, [seed]
            for head in queue:
                for way in arriving[head]:
                    tail, c1, c2 = start[way], first[way >> 1], second[way >> 1]
                    if way & 1:
                        c1, c2 = -c1, -c2
                    if part[tail] < 0:
                        part[tail], pi1[tail], pi2[tail] = seed, pi1[head] + c1, pi2[head] + c2
                        queue.append(tail)
                    elif part[tail] == seed:
                        costs.add((c1 - pi1[tail] + pi1[head], c2 - pi2[tail] + pi2[head]))
                work += len(arriving[head])
                if work > 0x1FFF:
                    work = 0
                    yield None


def spacing(tree: Tree, first: Sequence[int], second: Sequence[int]) -> Generator[None, None, Pair]:
    """Return how far apart the values of each criterion must be."""
    costs: set[Pair] = set()
    yield from cycle_costs(tree, first, second, costs)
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


def _finishing_order(leaving: list[list[int]]) -> Generator[None, None, list[int]]:
    order: list[int] = []
    seen = [False] * len(leaving)
    for seed in range(len(leaving)):
        if not seen[seed]:
            seen[seed], path = True, [(seed, iter(leaving[seed]))]
            while path:
                for node in path[-1][1]:
                    if not seen[node]:
                        seen[node] = True
                        path.append((node, iter(leaving[node])))
                        break
                else:
                    order.append(path.pop()[0])
                    if not len(order) & 0x7FF:
                        yield None
    return order
