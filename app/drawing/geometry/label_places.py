"""Candidate places for labels, ranked by a penalty for being ambiguous or for hiding something."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from heapq import heappop, heappush
from itertools import pairwise, tee
from math import ceil, dist, hypot, inf
from threading import Lock
from typing import Literal, NamedTuple

from ..scene import XY, unit
from .grid import Grid
from .labels import WAYS, Rect, beside
from .network_geometry import Geometry
from .routes import Route, along, length_of
from .sight import part_within

Size = tuple[float, float]
Kind = Literal["label", "sign", "note"]
#: The points along an arc at which its label is tried, as shares of its length, from the best to the worst.
_SHARES = (0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78, 0.15, 0.85, 0.09)
#: The sideways positions that a label may take. In each triple, the first number is how far it moves: 0 is on
#: the arc, and ±1 is just clear of it. The second is a further distance in picture units, and the third is
#: the penalty. The last two positions leave room for a cycle's sign, and are tried only at an arc's middle.
_SIDES = ((0, 0, 0), (0.6, 0, 2.1), (-0.6, 0, 2.1), (1, 0, 2.5), (-1, 0, 2.5), (1, 10, 9), (-1, 10, 9))
#: Arcs are cut into pieces of at most this length.
_PIECE = 12
#: Every other arc is at least this much further from a label's centre than its own arc is.
_MARGIN = 3
#: A place is penalised if another arc is less than this many units further from it than the label's own arc
#: is.
_CLEAR = 11
#: A place for a note (the label beside a node) is penalised if another node is less than this many units
#: further from it than the note's own node is.
_NOTE_CLEAR = 18
#: Every other node is at least this many times as far from a note's centre as its own node is.
_NOTE_LEAD = 1.5
#: The penalty for each arrowhead that a label covers.
_HIDDEN_HEAD = 7
#: A label on its own arc is penalised if it leaves less than this length of the arc in sight.
_LEAST_SEEN = 26
#: The penalty for a label beneath which another arc runs for longer than its own does. A reader would take it
#: for the other arc's.
_MISLEADING = 5
#: A label seems to touch an arc that passes within this distance.
_TOUCHING = 5
#: A leader is a line from an arc to a label that lies apart. These are its lengths, each with its penalty.
_LEADERS = ((16, 9), (32, 11), (56, 14), (90, 30), (140, 40))
#: A leader may run beneath whatever lies within this distance of its start, such as its arc's sign.
_LEADER_START = 12
#: Among more than `_MANY_DOTS` nodes, a label with a leader may find no room between them. It may then hide
#: some, at this penalty for each.
_HIDDEN_DOT, _MANY_DOTS = 17, 120
#: A picture is crowded if it has fewer square units than this for each arc or node, or for each unit of the
#: arcs' total length. Only a leader can then show which arc a label belongs to.
_AREA_PER_ARC, _AREA_PER_LENGTH = 350, 3
#: More than `_MANY_ARCS` arcs that cross each other crowd a picture sooner: below this area for each unit of
#: their length, unless each has `_AREA_FOR_ANY_ARC`, as in an export.
_MANY_ARCS, _AREA_PER_TANGLED_LENGTH, _AREA_FOR_ANY_ARC = 110, 8, 7000
#: Among arcs that are longer than this in all, placing labels would take too long.
_MOST_LENGTH = 6_000_000


class Owner(NamedTuple):
    """Identifies a label: an arc's text ("label"), its + or − ("sign"), or a node's text ("note")."""

    kind: Kind
    position: int


class Place(NamedTuple):
    penalty: float
    rect: Rect
    #: The arcs beneath it. A label that lies on its own arc does not list that one.
    covered: tuple[int, ...] = ()
    #: The ends of the leader, from the arc to the label, if there is one.
    leader: tuple[XY, ...] = ()
    #: Small squares along the leader, which no other label may cover.
    leader_dots: tuple[Rect, ...] = ()


class _Option(NamedTuple):
    """A place that has not been judged yet, with the least penalty that it can have."""

    penalty: float
    centre: XY
    #: How far it lies from its arc.
    aside: float = 0


class _Piece(NamedTuple):
    """A short straight part of an arc, by its middle, direction and half length."""

    x: float
    y: float
    dx: float
    dy: float
    half: float
    arc: int


class LabelPlaces:
    """The candidate places for labels in a picture that shows the given arcs.

    A place's penalty does not depend on other labels, so it is computed once and cached. Sessions in several
    threads may share that cache, so hold `lock` while reading places.
    """

    def __init__(self, geometry: Geometry, arcs: Sequence[int]) -> None:
        self.geometry, self._bounds, self.lock = geometry, geometry.bounds, Lock()
        #: The part in view of each arc that has one. In a crowded picture the list is not finished.
        self.routes: dict[int, Route] = {}
        self._lengths: dict[int, float] = {}
        self._known: dict[tuple[Owner, Size, bool], Iterator[Place]] = {}
        self._spots: dict[int, list[tuple[XY, XY]]] = {}
        area = geometry.width * geometry.height
        self.crowded = not self._trace(arcs, area) or len(geometry.nodes_in_view) * _AREA_PER_ARC > area

    def _trace(self, arcs: Sequence[int], area: float) -> bool:
        """Find the part in view of each arc. Return False as soon as they are too many or too long."""
        geometry, room = self.geometry, min(area / _AREA_PER_LENGTH, _MOST_LENGTH)
        for arc in arcs:
            route, length = geometry.routes[arc], geometry.lengths[arc]
            if geometry.zoom > 1:
                route = part_within(route, geometry.width, geometry.height)
                length = length_of(route)
            if route:
                self.routes[arc], self._lengths[arc] = route, length
                room -= length
                if room < 0 or len(self.routes) * _AREA_PER_ARC > area:
                    return False
        count, length = len(self.routes), sum(self._lengths.values())
        return count <= max(_MANY_ARCS, area / _AREA_FOR_ANY_ARC) or length * _AREA_PER_TANGLED_LENGTH < area

    def places(self, owner: Owner, size: Size, led: bool = False) -> Iterator[Place]:
        """Yield a label's places, the best first. With `led`, yield those at the end of a leader instead."""
        key = owner, size, led
        if key not in self._known:
            if len(self._known) > 20 * len(self.routes) + 2000:
                self._known.clear()
            find = self._beside if owner.kind == "note" else self._led if led else self._along
            self._known[key] = find(owner, size)
        self._known[key], places = tee(self._known[key])
        return places

    @cached_property
    def _pieces(self) -> Grid[_Piece]:
        pieces = Grid[_Piece](24)
        for arc, route in self.routes.items():
            for a, b in pairwise(route):
                length, (dx, dy) = dist(a, b), unit(a, b)
                count = ceil(length / _PIECE)
                for piece in range(count):
                    ahead = length * (piece + 0.5) / count
                    x, y = a[0] + dx * ahead, a[1] + dy * ahead
                    pieces.add_at(x, y, _Piece(x, y, dx, dy, length / count / 2, arc))
        return pieces

    @cached_property
    def _heads(self) -> Grid[XY]:
        heads = Grid[XY](64)
        for route in map(self.geometry.routes.__getitem__, self.routes):
            dx, dy = unit(route[-1], route[-2])
            head = route[-1][0] + 6 * dx, route[-1][1] + 6 * dy
            heads.add_at(*head, head)
        return heads

    def _spots_on(self, arc: int) -> list[tuple[XY, XY]]:
        """Points along an arc, the middle first, each with the arc's direction there."""
        if arc not in self._spots:
            route = self.routes[arc]
            at, straight = partial(along, route), len(route) == 2 and unit(*route)
            self._spots[arc] = [
                (at(share), straight or unit(at(share - 0.04), at(share + 0.04))) for share in _SHARES
            ]
        return self._spots[arc]

    def _along(self, owner: Owner, size: Size) -> Iterator[Place]:
        """Yield the places for an arc's label or sign, the best first.

        A sign is always centred on the arc. A label may also lie beside it.
        """
        (width, height), options = size, []
        for rank, ((x, y), (dx, dy)) in enumerate(self._spots_on(owner.position)):
            touching = (abs(dy) * width + abs(dx) * height) / 2
            for share, gap, penalty in _SIDES[: 1 if owner.kind == "sign" else -2 if rank else None]:
                aside = share * (touching + gap)
                options.append(_Option(penalty + 0.2 * rank, (x - dy * aside, y + dx * aside), abs(aside)))
        return _best_first(options, size, partial(self._judge_on_arc, owner.position))

    def _judge_on_arc(self, arc: int, rect: Rect, aside: float) -> Place | None:
        x, y = rect.x, rect.y
        own = min(aside, _distance_to(self.routes[arc], x, y))
        too_near = own + _MARGIN
        # Among many arcs most places are too near to another one, and one cell of the grid often shows that.
        if _nearest_other(self._pieces.at(x, y), arc, x, y, too_near) < too_near or not self._free(rect):
            return None
        reach = 2 * (own + _CLEAR) + _PIECE
        other = _nearest_other(self._pieces.near(Rect(x, y, reach, reach)), arc, x, y, too_near)
        if other < too_near:
            return None
        beneath = self._beneath(rect)
        hidden = beneath.pop(arc, 0)
        penalty = sum(beneath.values()) / 10 + 0.7 * max(0, own + _CLEAR - other) + self._hidden_heads(rect)
        if self._lengths[arc] - hidden < _LEAST_SEEN:
            penalty += hidden / 8
        # A label that lies beside its own arc may be taken for any other that it comes close to.
        close = beneath if hidden > _PIECE else self._beneath(rect.grown(_TOUCHING))
        if max((length for whose, length in close.items() if whose != arc), default=0) > hidden:
            penalty += _MISLEADING
        return Place(penalty, rect, tuple(beneath))

    def _led(self, owner: Owner, size: Size) -> Iterator[Place]:
        """Yield the places at the end of a leader, which leaves the middle of the arc at a wide angle."""
        (x, y), (dx, dy) = self._spots_on(owner.position)[0]
        options = []
        for rank, (across, down) in enumerate(WAYS):
            way = unit((0, 0), (across, down))
            for length, penalty in _LEADERS if abs(way[0] * dx + way[1] * dy) < 0.85 else ():
                centre = x + way[0] * length + across * size[0] / 2, y + way[1] * length + down * size[1] / 2
                options.append(_Option(penalty + (0.3 if rank % 4 else 0), centre))
        return _best_first(options, size, lambda rect, _: self._judge_led((x, y), rect))

    def _judge_led(self, start: XY, rect: Rect) -> Place | None:
        if not rect.within(self._bounds):
            return None
        # The leader ends beneath its label, whose corners are round.
        end = Rect(*start, 0, 0).nudged_into(rect.grown(-4))[:2]
        length, (dx, dy) = dist(start, end), unit(start, end)
        dots = tuple(
            Rect(start[0] + dx * ahead, start[1] + dy * ahead, 4, 4)
            for ahead in range(_LEADER_START, int(length) - 6, 5)
        )
        nodes = self.geometry.node_grid
        hidden = {node for part in (rect, *dots) for node in nodes.near(part) if part.overlap(node)}
        if hidden and (self.geometry.names or len(self.geometry.nodes_in_view) <= _MANY_DOTS):
            return None
        beneath = self._beneath(rect)
        # The leader says whose the label is, so the arcs that it hides count for little.
        penalty = _HIDDEN_DOT * len(hidden) + min(4, sum(beneath.values()) / 40)
        return Place(penalty, rect, tuple(beneath), (start, end), dots)

    def _beside(self, owner: Owner, size: Size) -> Iterator[Place]:
        """Yield the places for a note round its node, the best first.

        Places are preferred if they are close to the node, towards the picture's edge, and directly above,
        below, left or right of the node.
        """
        node, bounds = self.geometry.nodes[owner.position], self._bounds
        options = [
            _Option(
                gap / 3 + (0.3 if way % 4 else 0) + 1 - _remoteness(rect, bounds),
                rect.nudged_into(bounds)[:2],
            )
            # At the smallest gap all 16 directions are tried. At larger gaps, only up, down, left and right
            # are.
            for gap, stride in ((1, 1), (5, 4), (12, 4))
            for way in range(0, len(WAYS), stride)
            for rect in [beside(node, *size, gap, way)]
        ]
        return _best_first(options, size, lambda rect, _: self._judge_beside(node, rect))

    def _judge_beside(self, node: Rect, rect: Rect) -> Place | None:
        """Return the place for a note at `rect`, with its penalty.

        Return None if the note leaves the picture or overlaps a node, or if `node` is not clearly the nearest
        node both to the note's outline and to its centre.
        """
        if not self._free(rect):
            return None
        centre = Rect(rect.x, rect.y, 0, 0)
        gap, from_centre = _gap(node, rect), _NOTE_LEAD * _gap(node, centre)
        reach = 2 * max(gap + _NOTE_CLEAR, from_centre)
        lead = inf
        for other in self.geometry.node_grid.near(rect.grown(reach / 2)):
            if other is not node:
                lead = min(lead, _gap(other, rect) - gap)
                if lead < 2 * _MARGIN or _gap(other, centre) <= from_centre:
                    return None
        beneath = self._beneath(rect.grown(2))
        penalty = sum(beneath.values()) / 8 + 0.5 * max(0, _NOTE_CLEAR - lead)
        return Place(penalty + 1.5 * self._hidden_heads(rect), rect, tuple(beneath))

    def _beneath(self, rect: Rect) -> dict[int, float]:
        """Return the length of each arc that lies beneath a rectangle."""
        lengths: dict[int, float] = defaultdict(float)
        centre_x, centre_y, across, down = rect.x, rect.y, rect.width / 2, rect.height / 2
        for x, y, _, _, half, arc in self._pieces.near(rect):
            if -across < x - centre_x < across and -down < y - centre_y < down:
                lengths[arc] += 2 * half
        return lengths

    def _free(self, rect: Rect) -> bool:
        return rect.within(self._bounds) and not any(map(rect.overlap, self.geometry.node_grid.near(rect)))

    def _hidden_heads(self, rect: Rect) -> float:
        wider = rect.grown(4.5)
        return _HIDDEN_HEAD * sum(map(wider.holds, self._heads.near(wider)))


def _best_first(
    options: Iterable[_Option], size: Size, judge: Callable[[Rect, float], Place | None]
) -> Iterator[Place]:
    """Yield places in the order of their total penalty: an option's own, plus what `judge` adds.

    Judging is slow, so an option is judged only when no place that is already judged can beat it. Numbers are
    rounded, so that ties between mirrored places fall the same way on every machine.
    """
    judged: list[Place] = []
    rounded = [
        (round(1000 * least), round(100 * x), round(100 * y), aside) for least, (x, y), aside in options
    ]
    for thousandths, x, y, aside in sorted(rounded):
        least = thousandths / 1000
        while judged and judged[0].penalty <= least:
            yield heappop(judged)
        if place := judge(Rect(x / 100, y / 100, *size), aside):
            heappush(judged, Place(round(least + place.penalty, 3), *place[1:]))
    yield from sorted(judged)


def _distance_to(route: Sequence[XY], x: float, y: float) -> float:
    least = inf
    for (ax, ay), (bx, by) in pairwise(route):
        dx, dy = bx - ax, by - ay
        share = min(1, max(0, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy or 1)))
        least = min(least, hypot(x - ax - share * dx, y - ay - share * dy))
    return least


def _nearest_other(pieces: Iterable[_Piece], arc: int, x: float, y: float, too_near: float) -> float:
    """The distance to the nearest piece of another arc, or to the first one found that is too near."""
    least = inf
    for px, py, dx, dy, half, whose in pieces:
        across, down = x - px, y - py
        if -least < (side := across * dy - down * dx) < least and whose != arc:
            beyond = abs(across * dx + down * dy) - half
            if (away := hypot(beyond if beyond > 0 else 0, side)) < least:
                if away < too_near:
                    return away
                least = away
    return least


def _gap(a: Rect, b: Rect) -> float:
    return hypot(
        max(0, abs(a.x - b.x) - (a.width + b.width) / 2), max(0, abs(a.y - b.y) - (a.height + b.height) / 2)
    )


def _remoteness(rect: Rect, bounds: Rect) -> float:
    return abs(rect.x - bounds.x) / bounds.width + abs(rect.y - bounds.y) / bounds.height
