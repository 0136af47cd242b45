"""Candidate places for labels, ranked by a penalty for being ambiguous or for hiding something.

static/view/labels.js applies the same rules to a view that is zoomed in.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heappop, heappush
from itertools import pairwise, tee
from math import ceil, dist, hypot, inf
from typing import Literal, NamedTuple

from ..scene import XY, unit
from .grid import Grid
from .labels import WAYS, Rect, beside
from .network_geometry import Geometry
from .routes import along

Size = tuple[float, float]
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
#: No labels are placed if the picture has fewer square units than this for each arc or node, or for each unit
#: of the arcs' total length. It would not be clear which arc any label belongs to.
_AREA_PER_ARC, _AREA_PER_LENGTH = 350, 3
#: Among arcs that are longer than this in all, placing labels would take too long.
_MOST_LENGTH = 6_000_000


class Owner(NamedTuple):
    """Identifies a label: an arc's text ("label"), its + or − ("sign"), or a node's text ("note")."""

    kind: Literal["label", "sign", "note"]
    position: int


class Place(NamedTuple):
    penalty: float
    rect: Rect
    #: Whether it lies over an arc that is not its own.
    covers: bool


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

    A place's penalty does not depend on other labels, so it is computed once and cached.
    """

    def __init__(self, geometry: Geometry, arcs: Sequence[int]) -> None:
        self.geometry, self._bounds = geometry, geometry.bounds
        area, length = geometry.width * geometry.height, sum(map(geometry.lengths.__getitem__, arcs))
        self.crowded = max(len(arcs), len(geometry.nodes)) * _AREA_PER_ARC > area or length > min(
            area / _AREA_PER_LENGTH, _MOST_LENGTH
        )
        self._nodes, self._pieces, self._heads = Grid[Rect](64), Grid[_Piece](24), Grid[XY](64)
        self._known: dict[tuple[Owner, Size], Iterator[Place]] = {}
        self._spots: dict[int, list[tuple[XY, XY]]] = {}
        if not self.crowded:
            for node in geometry.nodes:
                self._nodes.add(node, node)
            for arc in arcs:
                self._file(arc)

    def places(self, owner: Owner, size: Size) -> Iterator[Place]:
        key = owner, size
        if key not in self._known:
            if len(self._known) > 20 * len(self.geometry.routes) + 2000:
                self._known.clear()
            self._known[key] = self._beside(*key) if owner.kind == "note" else self._along(*key)
        self._known[key], places = tee(self._known[key])
        return places

    def _file(self, arc: int) -> None:
        route = self.geometry.routes[arc]
        for a, b in pairwise(route):
            length, (dx, dy) = dist(a, b), unit(a, b)
            count = ceil(length / _PIECE)
            for piece in range(count):
                ahead = length * (piece + 0.5) / count
                x, y = a[0] + dx * ahead, a[1] + dy * ahead
                self._pieces.add_at(x, y, _Piece(x, y, dx, dy, length / count / 2, arc))
        dx, dy = unit(route[-1], route[-2])
        head = route[-1][0] + 6 * dx, route[-1][1] + 6 * dy
        self._heads.add_at(*head, head)

    def _spots_on(self, arc: int) -> list[tuple[XY, XY]]:
        """Points along an arc, the middle first, each with the arc's direction there."""
        if arc not in self._spots:
            at = partial(along, self.geometry.routes[arc])
            self._spots[arc] = [(at(share), unit(at(share - 0.04), at(share + 0.04))) for share in _SHARES]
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
                options.append((penalty + 0.2 * rank, (x - dy * aside, y + dx * aside), abs(aside)))
        return _best_first(options, size, partial(self._judge_on_arc, owner.position))

    def _judge_on_arc(self, arc: int, rect: Rect, aside: float) -> tuple[float, bool]:
        x, y = rect.x, rect.y
        own = min(aside, _distance_to(self.geometry.routes[arc], x, y))
        # Among many arcs most places are too near to another one, and one cell of the grid often shows that.
        if _nearest_other(self._pieces.at(x, y), arc, x, y, own + _MARGIN) < own + _MARGIN or not self._free(
            rect
        ):
            return inf, False
        reach = 2 * (own + _CLEAR) + _PIECE
        other = _nearest_other(self._pieces.near(Rect(x, y, reach, reach)), arc, x, y, own + _MARGIN)
        if other < own + _MARGIN:
            return inf, False
        beneath = [piece for piece in self._pieces.near(rect) if rect.holds(piece[:2])]
        hidden = 2 * sum(piece.half for piece in beneath if piece.arc == arc)
        covered = sum(piece.half for piece in beneath if piece.arc != arc)
        penalty = covered / 5 + 0.7 * max(0, own + _CLEAR - other) + self._hidden_heads(rect)
        if self.geometry.lengths[arc] - hidden < _LEAST_SEEN:
            penalty += hidden / 8
        return penalty, covered > 0

    def _beside(self, owner: Owner, size: Size) -> Iterator[Place]:
        """Yield the places for a note round its node, the best first.

        Places are preferred if they are close to the node, towards the picture's edge, and directly above,
        below, left or right of the node.
        """
        node, bounds = self.geometry.nodes[owner.position], self._bounds
        options = [
            (
                gap / 3 + (0.3 if way % 4 else 0) + 1 - _remoteness(rect, bounds),
                rect.nudged_into(bounds)[:2],
                0.0,
            )
            # At the smallest gap all 16 directions are tried. At larger gaps, only up, down, left and right
            # are.
            for gap, stride in ((1, 1), (5, 4), (12, 4))
            for way in range(0, len(WAYS), stride)
            for rect in [beside(node, *size, gap, way)]
        ]
        return _best_first(options, size, lambda rect, _: self._judge_beside(node, rect))

    def _judge_beside(self, node: Rect, rect: Rect) -> tuple[float, bool]:
        """Return the penalty for a note at `rect`, and whether the note covers an arc.

        The penalty is infinite if the note leaves the picture or overlaps a node, or if `node` is not clearly
        the nearest node both to the note's outline and to its centre.
        """
        if not self._free(rect):
            return inf, False
        centre = Rect(rect.x, rect.y, 0, 0)
        gap, from_centre = _gap(node, rect), _NOTE_LEAD * _gap(node, centre)
        reach = 2 * max(gap + _NOTE_CLEAR, from_centre)
        near = self._nodes.near(Rect(rect.x, rect.y, rect.width + reach, rect.height + reach))
        lead = inf
        for other in near:
            if other is not node:
                lead = min(lead, _gap(other, rect) - gap)
                if lead < 2 * _MARGIN or _gap(other, centre) <= from_centre:
                    return inf, False
        wider = Rect(rect.x, rect.y, rect.width + 4, rect.height + 4)
        covered = sum(piece.half for piece in self._pieces.near(wider) if wider.holds(piece[:2]))
        return covered / 4 + 0.5 * max(0, _NOTE_CLEAR - lead) + 1.5 * self._hidden_heads(rect), covered > 0

    def _free(self, rect: Rect) -> bool:
        return rect.within(self._bounds) and not any(map(rect.overlap, self._nodes.near(rect)))

    def _hidden_heads(self, rect: Rect) -> float:
        wider = Rect(rect.x, rect.y, rect.width + 9, rect.height + 9)
        return _HIDDEN_HEAD * sum(map(wider.holds, self._heads.near(wider)))


def _best_first(
    options: Iterable[tuple[float, XY, float]], size: Size, judge: Callable[[Rect, float], tuple[float, bool]]
) -> Iterator[Place]:
    """Yield places in the order of their total penalty: an option's own, plus what `judge` adds.

    Judging is slow, so an option is judged only when no place that is already judged can beat it. Numbers are
    rounded, so that ties between mirrored places fall the same way on every machine.
    """
    judged: list[Place] = []
    rounded = ((round(least, 3), (round(x, 2), round(y, 2)), aside) for least, (x, y), aside in options)
    for least, centre, aside in sorted(rounded):
        while judged and judged[0].penalty <= least:
            yield heappop(judged)
        rect = Rect(*centre, *size)
        penalty, covers = judge(rect, aside)
        if penalty < inf:
            heappush(judged, Place(round(least + penalty, 3), rect, covers))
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
