"""Run the searches of one window in turn, until its `Archive` has no open zone.

The searches share the archive, and get time slices that are measured in counted work. Below, *the sums* are
`search_cycle_sums`, *the table* is the dynamic programme of `search_table`, and *listing* means those two
together. An edge has *ties* if a residual cycle other than the segment's own has a weighted cost of 0.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ..heartbeats import TIME_SLICE, Slices, as_heartbeats
from .branch_and_bound.search import branch_and_bound
from .cycle_sums.search import search_cycle_sums
from .layers import find_penalty, search_layers
from .random_walk.search import random_walk
from .table.search import search_table
from .window.archive import Archive
from .window.residual_network import ResidualNetwork
from .window.subnetwork import build_subnetwork

#: The sums of cycles finish most windows, so they run alone for `HEAD_START` time slices. On an edge without
#: ties they get `LONG_HEAD_START` more. When the table is tried first, it gets most of those further time
#: slices instead.
HEAD_START, LONG_HEAD_START = 3, 40
#: Once the table has raised the archive's `proven_excess`, the sums of cycles get only one time slice in this
#: many.
TABLE_TURNS = 8
#: On an edge with ties, branch and bound gets more work than listing until it has had this many time slices.
TIED_BRANCHING = 150
#: If the table has given up, and listing has had more than this many time slices in all, branch and bound
#: gets more work than the sums.
LONG_LISTING = 600
#: `search_layers` runs for this many heartbeats for each time slice that listing gets.
LAYER_HEARTBEATS = 24
#: `search_near_base` changes the flow on an arc by at most `NEAR_BASE_UNITS`, and runs for at most
#: `NEAR_BASE_SLICES` time slices.
NEAR_BASE_UNITS, NEAR_BASE_SLICES = 6, 200


@dataclass
class Habit:
    """What one window's search passes on to the next.

    `table_first` is set when the table finishes a window, so that the next window tries the table early.
    """

    table_first: bool


def search_near_base(residual_net: ResidualNetwork, archive: Archive, habit: Habit) -> Iterator[None]:
    """On an edge with ties, first archive flows that differ little from the base.

    The points of a long segment's first step are repeated along it for as long as their flows fit the bounds.
    A flow that is close to the base fits at the most steps.
    """
    if (yield from as_heartbeats(residual_net.has_ties())):
        residual = residual_net.tree.residual_capacity
        saved, residual[:] = residual[:], [min(amount, NEAR_BASE_UNITS) for amount in residual]
        # With lowered capacities every flow that is found is still feasible, but a zone that seems empty may
        # not be. So the points are kept and the proofs are not.
        yield from islice(search_window(residual_net, archive.sharing_points(), habit), NEAR_BASE_SLICES)
        residual[:] = saved


def search_window(residual_net: ResidualNetwork, archive: Archive, habit: Habit) -> Iterator[None]:
    """Search until the archive has no open zone. The tree of `residual_net` must hold the base flow."""
    listing = _Listing(residual_net, archive, habit)
    head_start = min(HEAD_START, 1) if archive.focused else HEAD_START
    # Every search first has to walk the tree, so the head start grows with the number of nodes.
    yield from listing.sums.run(head_start * (1 + residual_net.tree.node_count // 200))
    if habit.table_first:
        yield from listing.run(LONG_HEAD_START)
    if (open_excess := archive.open_excess()) < 0:
        return
    if open_excess and (penalty := find_penalty(residual_net)):
        yield from listing.run(0 if habit.table_first else LONG_HEAD_START)
        layers = search_layers(residual_net, archive, penalty)
        while archive.open_excess() >= 0:
            yield from islice(layers, LAYER_HEARTBEATS)
            yield from listing.run(1)
        return
    tied = yield from as_heartbeats(residual_net.has_ties())
    if not tied and not habit.table_first:
        yield from listing.sums.run(LONG_HEAD_START)
    habit.table_first = False
    if archive.open_excess() >= 0:
        yield from _branch_and_list(residual_net, archive, listing, tied)


def _branch_and_list(
    residual_net: ResidualNetwork, archive: Archive, listing: "_Listing", tied: bool
) -> Iterator[None]:
    """Share the work between branch and bound, listing and, on an edge with ties, the random walk."""
    open_excess = archive.open_excess()
    subnetwork = yield from as_heartbeats(build_subnetwork(residual_net, archive, open_excess))
    branching, walk = Slices(branch_and_bound(subnetwork, archive)), None
    if tied:
        walk = Slices(
            random_walk((yield from as_heartbeats(build_subnetwork(residual_net, archive, 0))), archive)
        )
    while open_zones := len(archive.zones()):
        # The random walk runs only if it has had at most about an eighth of the work of branch and bound. It
        # then goes on for as long as it finds new points.
        productive = walk and 8 * walk.spent <= branching.spent + 64 * TIME_SLICE
        while walk and productive:
            known = len(archive.y1s)
            yield from walk.run(4)
            productive = len(archive.y1s) > known
        favour_branching = _favours_branching(archive, listing, branching.spent, open_zones, tied)
        scale = 1 + len(archive.y1s) // 1000
        yield from branching.run(scale * (6 if favour_branching else 1))
        yield from listing.run(scale * (2 if favour_branching else 8))


def _favours_branching(
    archive: Archive, listing: "_Listing", spent: int, open_zones: int, tied: bool
) -> bool:
    """Say whether branch and bound, after `spent` units of work, is likely to finish before listing."""
    if listing.table.ended:
        if tied or listing.resumed or listing.spent > LONG_LISTING * TIME_SLICE:
            return True
    elif archive.focused:
        return False
    elif tied and spent < TIED_BRANCHING * TIME_SLICE:
        return True
    # Branch and bound is favoured if listing has already done more work than branch and bound would need for
    # the open zones, estimated from its average work for each zone that it has closed.
    return listing.spent * (len(archive.closed) + 1) > spent * open_zones


class _Listing:
    """The sums of cycles and the table, which both list the flows up to a growing bound on their excess.

    Either search may give up. They share the work equally until the table has raised the archive's
    `proven_excess`. From then on the table gets most of the work, as its running time grows much more slowly
    with the bound.
    """

    def __init__(self, residual_net: ResidualNetwork, archive: Archive, habit: Habit) -> None:
        self.archive, self.habit = archive, habit
        self.resumed = archive.proven_excess >= 0
        self.sums = Slices(search_cycle_sums(residual_net, archive))
        self.table = Slices(search_table(residual_net, archive))
        self._turn, self._turns = 0, TABLE_TURNS if habit.table_first else 2

    @property
    def spent(self) -> int:
        return self.sums.spent + self.table.spent

    def run(self, slices: int) -> Iterator[None]:
        archive, sums, table = self.archive, self.sums, self.table
        for _ in range(slices if archive.open_excess() >= 0 else 0):
            proven, self._turn = archive.proven_excess, self._turn + 1
            by_table = not table.ended and (sums.ended or self._turn % self._turns > 0)
            yield from (table if by_table else sums).run(1)
            if archive.proven_excess > proven:
                self._turns = TABLE_TURNS if by_table else self._turns
                if archive.open_excess() < 0:
                    self.habit.table_first = by_table
                    return
