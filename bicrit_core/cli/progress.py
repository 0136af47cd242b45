"""The line on a terminal that says how far a search for a front has come."""

import sys
from time import monotonic

from ..front import FrontSearch, Point
from ..front.streaming import Event
from ..stating.base.phrases import counted
from .output import percent

REDRAW_SECONDS = 0.2
#: The gap takes time in proportion to the points. The line is drawn seldom enough that the search gets at
#: least this many times as long as the gap takes.
_SEARCH_SHARE = 20


class ProgressLine:
    """Shows the points that are proven, their gap, and the time since the command `began`."""

    def __init__(self, search: FrontSearch, began: float) -> None:
        self._search, self._began = search, began
        self._count, self._due = 0, monotonic() + REDRAW_SECONDS

    def update(self, event: Event) -> None:
        self._count += isinstance(event, Point)
        if (now := monotonic()) < self._due:
            return
        gap = self._search.gap()
        share = "not known yet" if gap is None else percent(gap)
        self.draw(f"{counted(self._count, 'point')} proven, gap {share}, {now - self._began:.1f} s")
        self._due = monotonic() + max(REDRAW_SECONDS, _SEARCH_SHARE * (monotonic() - now))

    @staticmethod
    def draw(line: str) -> None:
        print(f"\r{line:<64}\r", end="", file=sys.stderr, flush=True)
