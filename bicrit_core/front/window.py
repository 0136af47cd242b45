"""Close every hole of one window, by whichever search suits it.

The searches take turns on one archive. Each yields the work that it has done, in units of very roughly
50 ns. Work is counted in steps and not by the clock, so that runs repeat.
"""

from collections.abc import Iterator
from itertools import islice

from .archive import Archive, Found
from .branching import search_holes
from .reduced import Reduced
from .residual import Residual
from .sums import search_sums
from .wander import wander

TURN = 10_000
#: How many turns the sums of cycles have to themselves, on an edge without ties and on one with them.
HEAD_START, TIED_HEAD_START = 40, 3
#: A probe moves no arc by more than so many units, and takes at most so many turns.
NEAR, PROBE_TURNS = 6, 200


def fill(residual: Residual, archive: Archive) -> Iterator[Found | None]:
    """Yield the window's new points as they are proven. The residual's tree must hold the base flow."""
    for count, _ in enumerate(_take_turns(residual, archive), 1):
        yield None
        if not count % 64:
            yield from archive.release(finished=False)
    yield from archive.release(finished=True)


def probe(residual: Residual, archive: Archive) -> Iterator[None]:
    """On a tied edge, give the archive flows close to the base first, since those slide furthest."""
    if residual.is_tied():
        room = residual.tree.room
        saved, room[:] = room[:], [min(amount, NEAR) for amount in room]
        yield from islice(_take_turns(residual, archive), PROBE_TURNS)
        # With the full room back, nothing is proven.
        room[:], archive.floor, archive.closed = saved, -1, set()


class _Runner:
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


def _take_turns(residual: Residual, archive: Archive) -> Iterator[None]:
    """Share the work. Sums of cycles go first, being nearly always the fastest, though they may give up."""
    sums, tied = _Runner(search_sums(residual, archive)), residual.is_tied()
    yield from sums.run(TIED_HEAD_START if tied else HEAD_START)
    if (gap := archive.gap()) < 0:
        return
    holes = _Runner(search_holes(Reduced(residual, archive, gap), archive))
    walk = _Runner(wander(Reduced(residual, archive, 0), archive) if tied else iter(()))
    while open_holes := len(archive.holes()):
        # The walk goes on while it finds points; when it finds none, its share keeps shrinking.
        while not walk.ended and (walk.spent // TURN) ** 2 <= 64 * len(archive.firsts) + holes.spent // TURN:
            known = len(archive.firsts)
            yield from walk.run(4)
            if len(archive.firsts) == known:
                break
        # Once the sums have cost more than branch and bound is likely to need, that takes the lead.
        lead = sums.spent * (len(archive.closed) + 1) > holes.spent * open_holes
        yield from holes.run(4 if lead or tied else 1)
        if archive.gap() >= 0:
            yield from sums.run(1 if lead or tied else 8)
