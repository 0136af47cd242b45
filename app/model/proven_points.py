"""The non-dominated points known so far, from the search of the whole front and searches of its parts."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from operator import attrgetter

from bicrit_core.exact import Number
from bicrit_core.front import FrontSearch, Point, Progress, stream
from bicrit_core.network import Image, Network

Span = tuple[Number, Number]


class ProvenPoints:
    def __init__(self, network: Network, continuous: bool) -> None:
        self.search = stream(network, continuous=continuous)
        self.progress = Progress("extreme", 0, None)
        #: The search of the part that the user has zoomed into, with its range of y₁.
        self.part: tuple[Span, FrontSearch] | None = None
        #: Each point, keyed by its y₁ in the costs scaled to integers. No two non-dominated points share a
        #: y₁.
        self._found: dict[int, Point] = {}
        self._sorted: list[Point] = []
        self._labelled: dict[int, tuple[Image, str]] = {}
        self._gap: tuple[int, Fraction | None] = (-1, None)
        #: `_searched` counts the points from the search of the whole front. `_sorted_at` holds the number of
        #: all points, and that count, at the time when `points` was last sorted.
        self._searched, self._sorted_at = 0, (0, 0)

    def __len__(self) -> int:
        return len(self._found)

    def add(self, point: Point) -> None:
        if point.whole[0] not in self._found:
            self._found[point.whole[0]] = point
            self._labelled[point.whole[0]] = point.y, point.kind

    def gather(self, search: FrontSearch) -> Iterator[Point | None]:
        """Run a search, and keep its points."""
        for event in search:
            if isinstance(event, Point):
                self.add(event)
                if search is self.search:
                    # Two searches may find different flows for one point. A shared URL must always show the
                    # same flow, so the one from the search of the whole front replaces any other.
                    self._found[event.whole[0]] = event
                    self._searched += 1
                yield event
                continue
            if event and search is self.search:
                self.progress = event
            yield None

    @property
    def points(self) -> list[Point]:
        """The points found so far, sorted by rising y₁."""
        if self._sorted_at != (len(self._found), self._searched):
            self._sorted = sorted(self._found.values(), key=attrgetter("whole"))
            self._sorted_at = len(self._found), self._searched
        return self._sorted

    def labelled(self) -> list[tuple[Image, str]]:
        """Each point's value and kind, by rising y₁."""
        return [self._labelled[point.whole[0]] for point in self.points]

    @property
    def gap(self) -> Fraction | None:
        """The gap, as `Front` defines it, of the points from the search of the whole front.

        Points from other searches are not counted. They can only make the true gap smaller.
        """
        if self._gap[0] != self._searched:
            self._gap = self._searched, self.search.gap()
        return self._gap[1]

    def unsearched(self, span: Span | None) -> Sequence[Sequence[Image]]:
        """Polygons where points may be missing, within a range of y₁ or anywhere."""
        if span and self.part and self.part[0] == span:
            return self.part[1].regions(*span)
        return self.search.regions(*span or ())
