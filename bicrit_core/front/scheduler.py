"""Close every zone of one window. Three searches share its archive, and get time slices by counted work."""

from collections.abc import Iterator
from itertools import islice

from ..heartbeats import as_heartbeats
from .branch_and_bound.search import branch_and_bound
from .cycle_sums.search import search_cycle_sums
from .random_walk.search import random_walk
from .window.archive import Archive
from .window.residual_network import ResidualNetwork
from .window.subnetwork import build_subnetwork

#: How many time slices the sums of cycles get before another search starts, and how many more on an edge
#: without ties.
HEAD_START, UNTIED_HEAD_START = 3, 40
#: `search_near_base` changes no arc by more than so many units, and takes at most so many time slices.
NEAR_BASE_UNITS, NEAR_BASE_SLICES = 6, 200
#: The work in one time slice: very roughly half a millisecond.
TIME_SLICE = 10_000


class _ScheduledSearch:
    """A search that runs only when it is given time slices, with a heartbeat after about each."""

    def __init__(self, search: Iterator[int]) -> None:
        self.search, self.spent, self.allowed, self.ended = search, 0, 0, False

    def run(self, slices: int) -> Iterator[None]:
        self.allowed += slices * TIME_SLICE
        next_heartbeat = self.spent + TIME_SLICE
        while self.spent < self.allowed and not self.ended:
            work = next(self.search, None)
            self.spent, self.ended = self.spent + (work or 0), work is None
            if self.spent >= next_heartbeat:
                next_heartbeat = self.spent + TIME_SLICE
                yield None


def search_near_base(residual_net: ResidualNetwork, archive: Archive) -> Iterator[None]:
    """On a tied edge, archive flows close to the base first: those can be shifted to the most steps."""
    if (yield from as_heartbeats(residual_net.has_ties())):
        residual = residual_net.tree.residual_capacity
        saved, residual[:] = residual[:], [min(amount, NEAR_BASE_UNITS) for amount in residual]
        # The search sees lowered capacities, so its points stand but its proofs do not.
        yield from islice(search_window(residual_net, archive.sharing_points()), NEAR_BASE_SLICES)
        residual[:] = saved


def search_window(residual_net: ResidualNetwork, archive: Archive) -> Iterator[None]:
    """Close every zone. The tree must hold the base flow.

    Sums of cycles go first, being nearly always the fastest, though they may give up.
    """
    sums = _ScheduledSearch(search_cycle_sums(residual_net, archive))
    # Whatever search is used, a larger network takes longer to get going.
    yield from sums.run(HEAD_START * (1 + residual_net.tree.node_count // 200))
    if archive.gap() < 0:
        return
    if not (tied := (yield from as_heartbeats(residual_net.has_ties()))):
        yield from sums.run(UNTIED_HEAD_START)
    if (gap := archive.gap()) < 0:
        return
    branching = _ScheduledSearch(
        branch_and_bound((yield from as_heartbeats(build_subnetwork(residual_net, archive, gap))), archive)
    )
    walk = _ScheduledSearch(
        random_walk((yield from as_heartbeats(build_subnetwork(residual_net, archive, 0))), archive)
        if tied
        else iter(())
    )
    while open_zones := len(archive.zones()):
        # The walk may start while it has had a small share of the work, and goes on while it finds points.
        productive = 8 * walk.spent <= branching.spent + 64 * TIME_SLICE
        while productive:
            known = len(archive.y1s)
            yield from walk.run(4)
            productive = len(archive.y1s) > known
        # Favour branch and bound once the sums have cost more than it is likely to need for the open zones.
        favour_branching = sums.spent * (len(archive.closed) + 1) > branching.spent * open_zones
        scale = 1 + len(archive.y1s) // 1000
        yield from branching.run(scale * (4 if favour_branching or tied else 1))
        if archive.gap() >= 0:
            yield from sums.run(scale * (1 if favour_branching or tied else 8))
