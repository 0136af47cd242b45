"""Both phases as one stream of proven points, with bounds on where points may still be missing."""

from bisect import bisect_left, bisect_right
from collections.abc import Generator, Iterator
from fractions import Fraction
from itertools import islice
from math import ceil, floor

from ..engine.recipe import Reached
from ..errors import InputError
from ..exact import Number, Pair
from ..heartbeats import Slices, as_heartbeats
from ..network import Image, Network, checked
from .coverage import Coverage
from .dichotomy import dichotomic_search
from .direct.narrow import narrow_front
from .direct.paths import ROUTES_HEAD_START, Routes, routed_units
from .edges import EdgeSearch
from .hull import Hull, first_tree
from .layers import search_layers
from .ordering import coarse_to_fine
from .point import Point, Progress, lower_bounds, with_kinds
from .scheduler import Scheduler

POINT_SELECTIONS = ("all", "supported", "extreme")
SOLVE_METHODS = ("auto", "epsilon")
#: The parametric walk of phase 1 goes from left to right. If it has not ended after this many heartbeats,
#: dichotomic search starts beside it, so that a solve which is stopped early has both ends of the front.
QUICK_WALK = 40
#: Dichotomic search then runs for one heartbeat after every `WALK_SHARE` heartbeats of the walk.
WALK_SHARE = 2
#: A direct method (see the `direct` package) gets `DIRECT_SHARE` time slices for each heartbeat of the two
#: phases, as it is usually the quicker where it applies. `narrow_front` first runs alone for
#: `NARROW_HEAD_START` time slices.
DIRECT_SHARE, NARROW_HEAD_START = 6, 40
Event = Point | Progress | None


def stream(
    network: Network, points: str = "all", method: str = "auto", continuous: bool = False
) -> "FrontSearch":
    """Return a stream of each point once, as it is proven, with `Progress` and None between.

    The points come from coarse to fine, extreme ones first. None is a heartbeat. To cancel, stop iterating.
    If flows are `continuous`, only the extreme points come, and a gap covers the edges between them too.
    """
    checked(network)
    for name, value, choices in (("points", points, POINT_SELECTIONS), ("method", method, SOLVE_METHODS)):
        if value not in choices:
            raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return FrontSearch(network, "extreme" if continuous else points, method, continuous)


class FrontSearch:
    """A stream of events that remembers its points."""

    def __init__(self, network: Network, selection: str, method: str, continuous: bool = False) -> None:
        self.network, self._selection, self._method = network, selection, method
        #: The result of phase 1, once that is over.
        self.hull: Hull | None = None
        #: Whether the search may be stopped at any moment. If not, the dichotomic search is skipped.
        self.anytime = True
        self.coverage = Coverage(continuous)
        self._span: Pair | None = None
        self._edge_search: EdgeSearch | None = None
        #: Every point that has been proven, keyed by y1, including any outside the range given to `within`.
        self._found: dict[int, Point] = {}
        self._events = self._new_events()

    def __iter__(self) -> Iterator[Event]:
        return self._events

    @property
    def points(self) -> list[Point]:
        """The points yielded so far, by rising y1."""
        return [
            self._found[y1] for y1 in sorted(filter(self._wanted, self._found) if self._span else self._found)
        ]

    def gap(self, listed: list[Point] | None = None) -> Fraction | None:
        """Return the gap (see `Front`) of the points so far, or of a subset `listed` by rising y1."""
        listed = self.points if listed is None else listed
        wholes = [point.whole for point in listed]
        return self.coverage.gap(wholes if len(listed) == len(self._found) else self._wholes(), wholes)

    def regions(
        self, low: Number | None = None, high: Number | None = None, most: int = 400
    ) -> list[tuple[Image, ...]]:
        """Return at most `most` convex polygons that hold every missing point in a range of y1."""
        found, scale, unscale = self._wholes(), self.network.scale, self.network.unscale
        y1s = [y[0] for y in found]
        start = 0 if low is None else max(bisect_right(y1s, low * scale) - 1, 0)
        stop = len(y1s) if high is None else bisect_left(y1s, high * scale) + 1
        polygons = self.coverage.regions(found[start:stop], most)
        return [tuple((unscale(y1), unscale(y2)) for y1, y2 in polygon) for polygon in polygons]

    def within(self, low: Number, high: Number) -> "FrontSearch":
        """Return a new search for only the points with `low` ≤ y1 ≤ `high`."""
        part = FrontSearch(self.network, self._selection, self._method)
        part.hull, part._span = self.hull, (ceil(low * self.network.scale), floor(high * self.network.scale))
        return part

    def is_finer_than(self, parts: int) -> bool:
        """Say whether `EdgeSearch.coarseness` is at most the front's length divided by `parts`."""
        if not self._edge_search:
            return False
        range1, range2 = self.coverage.ranges
        return self._edge_search.coarseness * parts <= 2 * range1 * range2

    def _wholes(self) -> list[Pair]:
        return [self._found[y1].whole for y1 in sorted(self._found)]

    def _wanted(self, y1: int) -> bool:
        return not self._span or self._span[0] <= y1 <= self._span[1]

    def _new_events(self) -> Iterator[Event]:
        """Record every point, and yield those that are new and within the requested range of y1."""
        found = self._found
        for event in self._race():
            if type(event) is Point:
                y1 = event.whole[0]
                known, found[y1] = y1 in found, event
                if known or (self._span and not self._wanted(y1)):
                    event = None
            yield event
        if self._selection == "all" and not self._span:
            self.coverage.record_all()

    def _race(self) -> Iterator[Event]:
        """Interleave the two phases with a direct method, if one applies, until either has finished."""
        yield Progress("extreme", 0, None)
        network, auto = self.network, self._method == "auto"
        direct: Slices[list[Reached] | None] | None = None
        if auto and (units := routed_units(network)):
            routes = Routes(network, units)
            if ends := (yield from as_heartbeats(routes.ends())):
                self.coverage.ends, recipe = (ends[0][0], ends[1][0]), lower_bounds(network)
                yield from (Point(y, "extreme", recipe, pushes, network.scale) for y, pushes in ends)
                direct = Slices(routes.front())
                yield from direct.run(ROUTES_HEAD_START)
        # `narrow_front` starts only if phase 2 has not finished within this many heartbeats.
        patience = 2 + len(network.arcs) // 16
        for event in () if direct and direct.result else self._two_phases():
            yield event
            if event is not None:
                continue
            if not direct and self.hull and self._edge_search and not (patience := patience - 1):
                nadir = self.hull.corners[-1].whole[0], self.hull.corners[0].whole[1]
                direct = Slices(narrow_front(network, self.hull.start_tree, nadir))
                yield from direct.run(NARROW_HEAD_START)
            if direct:
                yield from direct.run(DIRECT_SHARE)
                if direct.result:
                    break
        if direct and direct.result:
            self._edge_search = None
            yield from self._whole_front(with_kinds(network, direct.result))

    def _whole_front(self, points: list[Point]) -> Iterator[Event]:
        corners = [point for point in points if point.kind == "extreme"]
        self.coverage.set_hull([point.whole for point in corners])
        yield from (corners[place] for place in coarse_to_fine(len(corners)))
        yield Progress("extreme", len(corners), len(corners))
        if self._selection != "extreme":
            kinds = ("supported", "unsupported") if self._selection == "all" else ("supported",)
            yield from (points[place] for place in coarse_to_fine(len(points)) if points[place].kind in kinds)
            yield Progress("edges", len(corners) - 1, len(corners) - 1)

    def _two_phases(self) -> Iterator[Event]:
        self.hull = hull = self.hull or (yield from self._walk())
        corners = hull.corners
        self.coverage.set_hull([point.whole for point in corners])
        yield from (corners[place] for place in coarse_to_fine(len(corners)))
        yield Progress("extreme", len(corners), len(corners))
        if self._selection == "extreme":
            return
        yield Progress("edges", 0, len(hull.edges))
        if not hull.edges:
            return
        supported_only = self._selection == "supported"
        if self._method == "epsilon":
            yield from self._by_epsilon(hull, supported_only)
            return
        span = self._span or (corners[0].whole[0], corners[-1].whole[0])
        self._edge_search = EdgeSearch(hull, self.coverage, supported_only, span, Scheduler(search_layers))
        yield from self._edge_search.run()

    def _walk(self) -> Generator[Event, None, Hull]:
        """Carry out phase 1, and return the hull.

        The walk finds the extreme points from left to right, so all but the first are left for the caller to
        yield from coarse to fine. If the walk is slow and `anytime` is set, they are yielded here, along with
        those of the dichotomic search.
        """
        hull = Hull(self.network, (yield from first_tree(self.network)))
        ahead, heartbeats, yielded = dichotomic_search(hull), 0, 1
        for point in hull.walk():
            if point:
                if len(hull.corners) == 1:
                    yield point
                yield Progress("extreme", len(hull.corners), None)
                continue
            yield None
            heartbeats += 1
            if not self.anytime or heartbeats < QUICK_WALK or heartbeats % WALK_SHARE:
                continue
            while not self.coverage.ends:
                if last := next(ahead):
                    self.coverage.ends = hull.corners[0].whole, last.whole
                yield last
            yield from islice(ahead, 1)
            yield from hull.corners[yielded:]
            yielded = len(hull.corners)
        return hull

    def _by_epsilon(self, hull: Hull, supported_only: bool) -> Iterator[Event]:
        # Imported late: most solves never need it, and importing this module is part of the page's start-up.
        from .epsilon_constraint import Proven, search

        done = 0
        for record in search(hull, record_nodes=False):
            if not isinstance(record, Proven):
                yield None
                continue
            if record.point.kind == "extreme":
                if done:
                    yield Progress("edges", done, len(hull.edges))
                done += 1
            elif record.point.kind == "supported" or not supported_only:
                yield record.point
            if not supported_only:
                self.coverage.record(hull.corners[0].whole[0], record.point.whole[0])
