"""Fill an archive hole by hole, by branch and bound. Ties, which swamp the sums of cycles, do it less harm.

The generators here yield the work that they have done, in the units of `turns`.
"""

from collections.abc import Generator, Iterator
from math import gcd

from ..lp.relaxation import Relaxation
from ..window.archive import Archive
from ..window.subnetwork import Reduced
from .branching import Hole
from .pruning import adds_up, useless_prices

#: A hole that takes more than about this many pivots is stubborn, and gets other ways of branching.
STUBBORN = 200
#: The work, for each arc, that may go into adding up cycles at an end of the hull.
ADDING = 2000


def search_holes(reduced: Reduced, archive: Archive) -> Iterator[int]:
    """Close the open holes, the highest first: that lowers the gap for the sums of cycles as well."""
    while holes := archive.holes():
        yield len(archive.firsts)
        _, most, epsilon = max(holes)
        root = reduced.root
        root.confine(archive.weights, (most - root.y[0], epsilon - root.y[1]))
        # Looking through a long archive is dear, so each look also pays for some holes to the right.
        for _ in range(1 + len(archive.firsts) // 256):
            while not (yield from _search(Hole(reduced, archive, epsilon))):
                pass
            if (epsilon := archive.close(epsilon)) < archive.seconds[-1]:
                break


def _search(hole: Hole) -> Generator[int, None, bool]:
    """Search a hole, and say whether that is finished. If not, the hole has shrunk and is worth a new start.

    No one way of branching suits every network, so a stubborn hole gets several, side by side.
    """
    root, archive, epsilon = hole.reduced.root, hole.archive, hole.epsilon
    if (archive.most(epsilon), epsilon) in archive.closed:
        return True
    yield from hole.settle(root, epsilon)
    sizes = [abs(c1) + abs(c2) for c1, c2 in zip(root.first, root.second, strict=True)]
    patience, spent = STUBBORN * (200 + len(root.offers)), 0
    for work in hole.descend(root.copy(), sizes):
        yield work
        if (spent := spent + work) > patience:
            break
    else:
        return True
    tight, most = root.copy(), archive.most(epsilon)
    if (
        not (yield from _drop_prices(hole, tight))
        or (end_sizes := (yield from _tighten(hole, tight))) is None
    ):
        return True
    searches = [hole.descend(tight.copy(), sizes), hole.descend(tight.copy(), end_sizes)]
    if odd := _odd_arcs(tight):
        searches.append(hole.descend(tight, sizes, odd))
    shares = [0] * len(searches)
    while work := next(searches[turn := shares.index(min(shares))], 0):
        yield work
        shares[turn] += work
        if shares[turn] > patience and archive.most(epsilon) < most:
            return False
    return True


def _drop_prices(hole: Hole, lp: Relaxation) -> Generator[int, None, bool]:
    """Empty each arc whose price cannot figure in the hole, and say whether a flow is left."""
    weights, room = hole.archive.weights, lp.tree.room
    lp.confine(weights, hole.corner(lp))
    for criterion, costs in enumerate((lp.first, lp.second)):
        useless = useless_prices(lp.tree, costs, *hole.span(lp, criterion))
        if useless is None:
            return False
        for cheaper in [2 * arc + (cost > 0) for arc, cost in enumerate(costs) if abs(cost) in useless]:
            lp.limit(cheaper ^ 1, 0)
            if room[cheaper] and not (yield from lp.force(cheaper, room[cheaper], weights)):
                return False
    return True


def _tighten(hole: Hole, lp: Relaxation) -> Generator[int, None, list[int] | None]:
    """Confine the arcs by each criterion alone, at the two ends of the hull, as well as by the weights.

    Near an end, only a few arcs are left that change the point at all. Return the size of each arc's
    reduced costs at the end where they are fewest, or None if they cannot add up to reach the hole.
    """
    tree = lp.tree
    far, choices = sum(tree.room) * max(map(abs, lp.second)) + 1, []
    for criterion, weights, epsilon in (0, (1, 0), lp.y[1] + far), (1, (0, 1), lp.y[1] - far):
        yield from hole.settle(lp, epsilon)
        lp.confine(weights, hole.corner(lp))
        steps = [lp.step(way) for way in range(2 * tree.arc_count)]
        rises, effort = [step[criterion] for step in steps], ADDING * (200 + tree.arc_count)
        if not (yield from adds_up(tree, rises, *hole.span(lp, criterion), effort)):
            return None
        sizes = [0] * tree.arc_count
        for way in lp.offers:
            sizes[way >> 1] = sum(map(abs, steps[way]))
        choices.append(sizes)
    return max(choices, key=lambda sizes: sizes.count(0))


def _odd_arcs(lp: Relaxation) -> list[int]:
    """Return both directions of the few arcs, if any, whose cost is not a multiple of what the rest share.

    Once they are fixed, the lattice is coarse enough to show that a hole is empty.
    """
    room = lp.tree.room
    arcs = [arc for arc in range(lp.tree.arc_count) if room[2 * arc] or room[2 * arc + 1]]
    choices = []
    for costs in lp.first, lp.second:
        unit = gcd(*[costs[arc] for arc in arcs]) or 1
        choices += [[arc for arc in arcs if costs[arc] % (unit * prime)] for prime in (2, 3, 5, 7, 11, 13)]
    odd = min(filter(None, choices), key=len, default=[])
    return [2 * arc + back for arc in odd for back in (0, 1)] if 4 * len(odd) <= len(arcs) else []
