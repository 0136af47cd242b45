"""Share the work on a window among the searches, by one rule, until its `Archive` has no open zone.

The searches take turns, and each gets work in proportion to its *share*. That is the square of its recent
progress for the work spent, times the work of the windows that it has finished. *Progress* is the fraction of
the open zones' area that a turn removes, times the square root of the work that the window has taken, so that
it counts for more in a hard window. Shares are floats, but decide only the order of work. They come from
counted steps and not from the clock, so runs repeat.
"""

from collections import defaultdict
from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from math import sqrt

from ..heartbeats import TIME_SLICE, Slices
from .branch_and_bound.search import branch_and_bound
from .cycle_sums.search import search_cycle_sums
from .random_walk.search import random_walk
from .table.search import search_table
from .window.archive import Archive
from .window.residual_network import ResidualNetwork

#: A search adds points to the archive or closes its zones, and yields the work that it has done. It returns
#: when no zone is open, or as soon as it finds that it cannot help.
Search = Callable[[ResidualNetwork, Archive], Generator[int, None, None]]
SEARCHES: tuple[Search, ...] = (search_cycle_sums, search_table, branch_and_bound, random_walk)
#: A scheduler's `first` search, by default the sums, runs alone for this many time slices for each 200 nodes.
HEAD_START = 5
#: A turn lasts the work that the window has taken divided by this, which lets a search show its progress.
TURNS = 8
#: Recent progress and work fade to about a third over this many time slices plus two turns.
MEMORY = 20


@dataclass
class _Record:
    """What a search has done, in this window and those before. Work is in time slices.

    So that a new search gets its turn, each is credited with finishing one window of moderate length, and
    with one more time slice at about a third of the rate at which the first search starts.
    """

    recent_progress: float = 0
    recent_work: float = 0
    #: The work of all searches on the windows that this one has finished.
    finished_work: float = 50

    @property
    def share(self) -> float:
        rate = (self.recent_progress + 0.3) / (self.recent_work + 1)
        return rate * rate * self.finished_work


class Scheduler:
    """Runs `SEARCHES` on window after window. Layers are among the `others`, as they import this module."""

    def __init__(self, *others: Search, first: Search | None = None) -> None:
        self._first = first or SEARCHES[0]
        self._records = {search: _Record() for search in (self._first, *SEARCHES, *others)}
        self._records[self._first] = _Record(recent_progress=2, recent_work=2)

    def close_zones(self, residual_net: ResidualNetwork, archive: Archive) -> Iterator[None]:
        """Search until the archive has no open zone. The tree of `residual_net` must hold the base flow."""
        first = Slices(self._first(residual_net, archive))
        yield from first.run(HEAD_START * (1 + residual_net.tree.node_count // 200))
        if not (area := archive.open_area()):
            return
        running = {search: Slices(search(residual_net, archive)) for search in self._records}
        running[self._first] = first
        # A time slice has a higher price for a search of smaller share, and the one whose total would be
        # least runs next. One with a very small share waits, but the leader's share falls while it makes no
        # progress.
        charged, spent = defaultdict[Search, float](float), float(HEAD_START)
        while area:
            shares = {search: self._records[search].share for search in running}
            greatest = max(shares.values())
            prices = {search: greatest / share for search, share in shares.items()}
            # Measuring the area takes time in proportion to the archive, so a large archive gets long turns.
            turn = 1 + max(int(spent) // TURNS, len(archive.y1s) // 200)
            search = min(running, key=lambda search: charged[search] + prices[search] * turn)
            before = running[search].spent
            yield from running[search].run(turn)
            work, left = (running[search].spent - before) / TIME_SLICE, archive.open_area()
            spent += work
            charged[search] += work * prices[search]
            if running[search].ended:
                del running[search]
            kept = 1 / (1 + work / (MEMORY + 2 * spent / TURNS))
            for record in map(self._records.__getitem__, running):
                record.recent_progress *= kept
                record.recent_work *= kept
            record = self._records[search]
            record.recent_progress += sqrt(spent) * (max(area - left, 0) / area)
            record.recent_work += work
            area = left
        record.finished_work += spent
