"""Tests that show that no whole flow lies in a zone, although the relaxation reaches it.

A test may wrongly say that the zone can be reached, which costs only time, but never wrongly rules it out. A
test also says that the zone can be reached if the exact answer would take too long.
"""

from collections.abc import Generator, Iterable, Sequence
from math import gcd

from ...engine.lattice import Lattice
from ...engine.tree import Tree
from ...exact import Pair

#: `lattice_reaches` tests at most this many lines of the lattice. If there are more, it says that the zone
#: can be reached.
MOST_LINES = 64
#: `cycle_sums_reach` and `impossible_costs` keep a bit for each possible sum of costs, and rule nothing out
#: if the sums go above `MOST_SUM`. Nor does `impossible_costs` if there are more than `MOST_DISTINCT_COSTS`
#: distinct costs.
MOST_SUM, MOST_DISTINCT_COSTS = 100_000, 16


def lattice_reaches(costs: Iterable[Pair], weights: Pair, corner: Pair) -> bool:
    """Say whether an integer combination of `costs` may be at most `corner` with a weighted cost ≥ 0.

    In the coordinates (weighted cost, y1), the lattice is a set of lines of equal weighted cost, `height`
    apart. On each line from 0 up, only the last point with y1 within the corner needs to be tested.
    """
    w1, w2 = weights
    lattice = Lattice([(w1 * c1 + w2 * c2, c1) for c1, c2 in costs])
    height, shear, period = lattice.spacing, lattice.shear, lattice.period
    slack = w1 * corner[0] + w2 * corner[1]
    lines = slack // height + 1 if height else int(slack >= 0)
    if not period or lines > MOST_LINES:
        return slack >= 0
    return any(w1 * ((corner[0] - line * shear) % period) <= slack - line * height for line in range(lines))


def cycle_sums_reach(
    tree: Tree, costs: list[int], least: int, most: int, effort: int
) -> Generator[int, None, bool]:
    """Say whether the costs of some residual cycles may add up to between `least` and `most`. Yield the work.

    `costs` is by residual arc, and is not negative where there is capacity. Unlike the lattice test, this
    takes no cycle a negative number of times, so it knows that 3s and 7s never make 11. Sets of sums are bit
    masks, propagated along the closed walks through each node in turn.
    """
    costs, least, most = _divided(costs, least, most)
    if most < max(least, 0):
        return False
    if most > MOST_SUM:
        return True
    out_arcs: list[list[tuple[int, int]]] = [[] for _ in range(tree.node_count)]
    for res_arc, cost in enumerate(costs):
        if tree.residual_capacity[res_arc] and cost <= most:
            out_arcs[tree.tail_of[res_arc]].append((tree.head_of[res_arc], cost))
    sums, mask, least = 1, (2 << most) - 1, max(least, 0)
    for origin in range(tree.node_count):
        sums_at, queue = {origin: sums}, {origin: None}
        while queue and not (sums_at[origin] >> least):
            del queue[tail := next(iter(queue))]
            for head, cost in out_arcs[tail]:
                if head >= origin and (new_sums := (sums_at[tail] << cost) & mask & ~sums_at.get(head, 0)):
                    sums_at[head], queue[head] = sums_at.get(head, 0) | new_sums, None
            yield (work := 10 + len(out_arcs[tail]) * (4 + most // 2000))
            if (effort := effort - work) < 0:
                return True
        if (sums := sums_at[origin]) >> least:
            return True
    return False


def impossible_costs(tree: Tree, costs: Sequence[int], least: int, most: int) -> set[int] | None:
    """Return each absolute arc cost whose arcs must be at their cheaper bound.

    That is, no flow that changes the total cost by between `least` and `most` has such an arc elsewhere.

    Return None if no flow can make such a change. This is a knapsack relaxation: each arc's flow is counted
    from its cheaper bound, and flow conservation is ignored. It rules out some changes that
    `cycle_sums_reach` allows because its walks may use an arc twice, but it works only where there are few
    distinct costs.
    """
    residual, unit = tree.residual_capacity, gcd(*costs) or 1
    costs, least, most = _divided(costs, least, most)
    saving = sum([abs(cost) * residual[2 * arc + (cost > 0)] for arc, cost in enumerate(costs)])
    distinct = {
        abs(cost) for arc, cost in enumerate(costs) if cost and residual[2 * arc] + residual[2 * arc + 1]
    }
    least, most = max(least + saving, 0), most + saving
    if most < least:
        return None
    if most > MOST_SUM or len(distinct) > MOST_DISTINCT_COSTS:
        return set()
    sums, mask = 1, (2 << most) - 1
    for size in distinct:
        while size <= most:
            sums, size = sums | ((sums << size) & mask), 2 * size
    if not (sums >> least):
        return None
    return {size * unit for size in distinct if size > most or not (((sums << size) & mask) >> least)}


def _divided(costs: Sequence[int], least: int, most: int) -> tuple[list[int], int, int]:
    """Divide costs, and a range for their sums, by the costs' common factor, to keep bit masks short."""
    unit = gcd(*costs) or 1
    return [cost // unit for cost in costs], -(-least // unit), most // unit
