"""Which points can be reached at all: they differ by whole sums of the costs of cycles.

The generators here yield the work that they have done, in the units of `turns`.
"""

from collections.abc import Generator, Iterable, Sequence

from ...engine.lattice import Lattice
from ...engine.tree import Tree
from ...exact import Pair

#: `reaches` looks along this many lines of the lattice before it assumes that the answer is yes.
MOST_LINES = 64
#: The other tests assume the same for larger sums, or more prices, than these.
MOST_SUM, MOST_PRICES = 100_000, 16


def reaches(costs: Iterable[Pair], weights: Pair, corner: Pair) -> bool:
    """Say whether some whole combination of `costs` may lie under `corner` with a weighted cost of 0 or more.

    In Hermite's normal form the lattice is a set of level lines, `height` apart. Points are `period` apart
    in y1 along each, and each line is the one below moved by `drift`.
    """
    w1, w2 = weights
    lattice = Lattice([(w1 * c1 + w2 * c2, c1) for c1, c2 in costs])
    height, shear, period = lattice.spacing, lattice.shear, lattice.period
    slack = w1 * corner[0] + w2 * corner[1]
    lines = slack // height + 1 if height else int(slack >= 0)
    if not period or lines > MOST_LINES:
        return slack >= 0
    return any(w1 * ((corner[0] - line * shear) % period) <= slack - line * height for line in range(lines))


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
