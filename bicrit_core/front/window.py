"""Close every hole of one window, by whichever search suits it."""

from collections.abc import Iterator

from .archive import Archive, Found
from .branching import search_holes
from .hull import Leg
from .reduced import Reduced
from .relaxation import Relaxation
from .residual import Residual
from .sums import search_sums
from .wander import wander

#: With more level directions than this, an edge counts as tied.
TIES = 4
#: How many slices the sums of cycles have to themselves, on an edge without ties and on one with them.
HEAD_START, TIED_HEAD_START = 100, 3


def fill(lp: Relaxation, leg: Leg, archive: Archive) -> Iterator[Found | None]:
    """Yield the window's new points as they are proven. The tree of `lp` must hold the base flow."""
    residual = Residual(lp, leg)
    yield from residual.price(archive.gap())
    for count, _ in enumerate(_take_turns(residual, archive), 1):
        yield None
        if not count % 64:
            yield from archive.release(finished=False)
    yield from archive.release(finished=True)


def _take_turns(residual: Residual, archive: Archive) -> Iterator[None]:
    """Run the searches a slice at a time on one archive, until one of them has closed every hole.

    Sums of cycles are nearly always the fastest, so they go first, and without ties they keep most of the
    turns. Slices are counted in steps and not by the clock, so that runs repeat.
    """
    sums, tied = search_sums(residual, archive), len(residual.within(0)) > TIES
    if (yield from _run(sums, TIED_HEAD_START if tied else HEAD_START)) and archive.gap() < 0:
        return
    if (gap := archive.gap()) < 0:
        return
    holes = search_holes(Reduced(residual, archive, gap), archive)
    walk = wander(Reduced(residual, archive, 0), archive) if tied else iter(())
    rest = turn = 0
    while True:
        turn += 1
        if turn > rest:
            # A walk that finds nothing comes round less and less often.
            idle = 0
            while idle < 4:
                idle = 0 if next(walk, False) else idle + 1
                yield None
            rest = turn + 1 + turn // 16
        if (yield from _run(holes, 2 if tied else 1)):
            return
        if (yield from _run(sums, 1 if tied else 8)) and archive.gap() < 0:
            return


def _run(search: Iterator[None], slices: int):
    """Give a search some slices, and say whether it has ended."""
    for _ in range(slices):
        if next(search, True):
            return True
        yield None
    return False
