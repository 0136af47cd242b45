"""Close every hole of one window, by whichever search suits it. The searches take turns on one archive."""

from collections.abc import Iterator
from itertools import islice

from ..heartbeats import as_heartbeats
from .branch_and_bound.search import search_holes
from .cycle_sums.search import search_sums
from .random_walk.search import wander
from .window.archive import Archive, Found
from .window.residual_network import Residual
from .window.subnetwork import reduce

#: How many turns the sums of cycles have to themselves, and how many more on an edge without ties.
HEAD_START, UNTIED_HEAD_START = 3, 40
#: A probe moves no arc by more than so many units, and takes at most so many turns.
NEAR, PROBE_TURNS = 6, 200
TURN = 10_000


class Runner:
    """A search that goes on when it is given turns, with a heartbeat after about each."""

    def __init__(self, search: Iterator[int]) -> None:
        self.search, self.spent, self.allowed, self.ended = search, 0, 0, False

    def run(self, turns: int) -> Iterator[None]:
        self.allowed += turns * TURN
        beat = self.spent + TURN
        while self.spent < self.allowed and not self.ended:
            work = next(self.search, None)
            self.spent, self.ended = self.spent + (work or 0), work is None
            if self.spent >= beat:
                beat = self.spent + TURN
                yield None


def fill(residual: Residual, archive: Archive) -> Iterator[Found | None]:
    """Yield the window's new points as they are proven. The residual's tree must hold the base flow."""
    for count, _ in enumerate(_take_turns(residual, archive), 1):
        yield None
        if not count % 64:
            yield from archive.release(finished=False)
    yield from archive.release(finished=True)


def probe(residual: Residual, archive: Archive) -> Iterator[None]:
    """On a tied edge, give the archive flows close to the base first, since those slide furthest."""
    if (yield from as_heartbeats(residual.is_tied())):
        room = residual.tree.room
        saved, room[:] = room[:], [min(amount, NEAR) for amount in room]
        yield from islice(_take_turns(residual, archive), PROBE_TURNS)
        # With the full room back, nothing is proven.
        room[:], archive.floor, archive.closed = saved, -1, set()


def _take_turns(residual: Residual, archive: Archive) -> Iterator[None]:
    """Share the work. Sums of cycles go first, being nearly always the fastest, though they may give up."""
    sums = Runner(search_sums(residual, archive))
    # Whatever search is used, a larger network takes longer to get going.
    yield from sums.run(HEAD_START * (1 + residual.tree.node_count // 200))
    if archive.gap() < 0:
        return
    if not (tied := (yield from as_heartbeats(residual.is_tied()))):
        yield from sums.run(UNTIED_HEAD_START)
    if (gap := archive.gap()) < 0:
        return
    holes = Runner(search_holes((yield from as_heartbeats(reduce(residual, archive, gap))), archive))
    walk = Runner(
        wander((yield from as_heartbeats(reduce(residual, archive, 0))), archive) if tied else iter(())
    )
    while open_holes := len(archive.holes()):
        # The walk goes on while it finds points, and otherwise gets a small share.
        finding = 8 * walk.spent <= holes.spent + 64 * TURN
        while finding:
            known = len(archive.firsts)
            yield from walk.run(4)
            finding = len(archive.firsts) > known
        # Once the sums have cost more than branch and bound is likely to need, that takes the lead.
        lead = sums.spent * (len(archive.closed) + 1) > holes.spent * open_holes
        scale = 1 + len(archive.firsts) // 1000
        yield from holes.run(scale * (4 if lead or tied else 1))
        if archive.gap() >= 0:
            yield from sums.run(scale * (1 if lead or tied else 8))
