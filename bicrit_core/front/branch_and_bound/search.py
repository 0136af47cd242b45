"""Fill an archive one zone at a time, by branch and bound.

Cycles of zero weighted cost slow this search down less than they do `search_cycle_sums`.

The generators here yield the work that they have done.
"""

from collections.abc import Generator
from math import gcd

from ..lp.relaxation import Relaxation
from ..window.archive import Archive
from ..window.residual_network import ResidualNetwork
from ..window.subnetwork import build_subnetwork
from .branching import ZoneSearch
from .pruning import cycle_sums_reach, impossible_costs

#: If a zone takes more work than about this many pivots, its search starts again with slower, stronger tests
#: and with several branching rules.
PLAIN_SEARCH_PIVOTS = 200
#: The units of work, for each arc, that `cycle_sums_reach` may spend at each end of the hull before it gives
#: up.
CYCLE_SUMS_WORK = 2000


def branch_and_bound(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, None]:
    """Close the open zones, the one of greatest excess first.

    That order lowers the archive's `open_excess`, which is the excess up to which the other searches must
    list flows.
    """
    subnetwork = yield from build_subnetwork(residual_net, archive)
    while zones := archive.zones():
        yield len(archive.y1s)
        _, max_y1, epsilon = max(zones)
        root = subnetwork.root
        root.tighten_by_reduced_cost(archive.weights, (max_y1 - root.y[0], epsilon - root.y[1]))
        # Listing the zones takes time in proportion to the archive. So after each listing, one more
        # neighbouring zone is searched for every 256 points.
        for _ in range(1 + len(archive.y1s) // 256):
            while not (yield from _search_zone(ZoneSearch(subnetwork, archive, epsilon))):
                pass
            if (epsilon := archive.close(epsilon)) < archive.y2s[-1]:
                break


def _search_zone(zone: ZoneSearch) -> Generator[int, None, bool]:
    """Search a zone. Return False if it has shrunk so that starting again is better than going on.

    No one branching rule suits every network, so if the first takes long, several get equal shares of the
    work, and the first to finish decides.
    """
    root, archive, epsilon = zone.subnetwork.root, zone.archive, zone.epsilon
    if (archive.max_y1(epsilon), epsilon) in archive.closed:
        return True
    yield from zone.reoptimise(root, epsilon)
    priorities = [abs(c1) + abs(c2) for c1, c2 in zip(root.costs1, root.costs2, strict=True)]
    allowance, spent = PLAIN_SEARCH_PIVOTS * (200 + len(root.candidates)), 0
    for work in zone.depth_first(root.copy(), priorities):
        yield work
        if (spent := spent + work) > allowance:
            break
    else:
        return True
    tightened, max_y1 = root.copy(), archive.max_y1(epsilon)
    if (
        not (yield from _fix_impossible_arcs(zone, tightened))
        or (end_priorities := (yield from _tighten_at_ends(zone, tightened))) is None
    ):
        return True
    searches = [
        zone.depth_first(tightened.copy(), priorities),
        zone.depth_first(tightened.copy(), end_priorities),
    ]
    if off_lattice := _off_lattice_arcs(tightened):
        searches.append(zone.depth_first(tightened, priorities, off_lattice))
    work_done = [0] * len(searches)
    while work := next(searches[index := work_done.index(min(work_done))], 0):
        yield work
        work_done[index] += work
        if work_done[index] > allowance and archive.max_y1(epsilon) < max_y1:
            return False
    return True


def _fix_impossible_arcs(zone: ZoneSearch, lp: Relaxation) -> Generator[int, None, bool]:
    """Fix at its cheaper bound each arc that `impossible_costs` shows must be there in a flow of the zone.

    Return False if that shows the zone to be empty.
    """
    weights, residual = zone.archive.weights, lp.tree.residual_capacity
    lp.tighten_by_reduced_cost(weights, zone.corner(lp))
    for criterion, costs in enumerate((lp.costs1, lp.costs2)):
        impossible = impossible_costs(lp.tree, costs, *zone.change_range(lp, criterion))
        if impossible is None:
            return False
        for cheaper in [2 * arc + (cost > 0) for arc, cost in enumerate(costs) if abs(cost) in impossible]:
            lp.limit_capacity(cheaper ^ 1, 0)
            if residual[cheaper] and not (
                yield from lp.raise_lower_bound(cheaper, residual[cheaper], weights)
            ):
                return False
    return True


def _tighten_at_ends(zone: ZoneSearch, lp: Relaxation) -> Generator[int, None, list[int] | None]:
    """Fix arcs by their reduced costs in each criterion alone, at the two ends of the relaxation's hull.

    Near an end, few arcs are left that change the point at all. Return a branching priority for each arc: the
    sum of its absolute reduced costs, at the end where more of these sums are 0. Return None if
    `cycle_sums_reach` shows that the zone is empty.
    """
    tree = lp.tree
    far, choices = sum(tree.residual_capacity) * max(map(abs, lp.costs2)) + 1, []
    for criterion, weights, epsilon in (0, (1, 0), lp.y[1] + far), (1, (0, 1), lp.y[1] - far):
        yield from zone.reoptimise(lp, epsilon)
        lp.tighten_by_reduced_cost(weights, zone.corner(lp))
        steps = [lp.reduced_costs(res_arc) for res_arc in range(2 * tree.arc_count)]
        costs, effort = [step[criterion] for step in steps], CYCLE_SUMS_WORK * (200 + tree.arc_count)
        if not (yield from cycle_sums_reach(tree, costs, *zone.change_range(lp, criterion), effort)):
            return None
        priorities = [0] * tree.arc_count
        for res_arc in lp.candidates:
            priorities[res_arc >> 1] = sum(map(abs, steps[res_arc]))
        choices.append(priorities)
    return max(choices, key=lambda priorities: priorities.count(0))


def _off_lattice_arcs(lp: Relaxation) -> list[int]:
    """Return both residual arcs of the few arcs whose cost lacks a small prime factor of all other costs.

    For example, if three arcs have odd costs and the rest even ones, then fixing those three leaves only even
    changes, and the lattice test can rule out half of all values. "Few" is at most a quarter of the arcs.
    """
    residual = lp.tree.residual_capacity
    arcs = [arc for arc in range(lp.tree.arc_count) if residual[2 * arc] or residual[2 * arc + 1]]
    choices = []
    for costs in lp.costs1, lp.costs2:
        unit = gcd(*[costs[arc] for arc in arcs]) or 1
        choices += [[arc for arc in arcs if costs[arc] % (unit * prime)] for prime in (2, 3, 5, 7, 11, 13)]
    off_lattice = min(filter(None, choices), key=len, default=[])
    return (
        [2 * arc + back for arc in off_lattice for back in (0, 1)]
        if 4 * len(off_lattice) <= len(arcs)
        else []
    )
