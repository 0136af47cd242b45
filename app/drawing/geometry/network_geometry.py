"""The part of a network's picture that stays put from step to step: nodes, curves and label places."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from bicrit_core.network import Network

from ..scene import NODE_RADIUS, XY, unit
from .labels import Rect, around, best_place, shorten, text_width
from .layout import BOARD, board_positions, stretch
from .routes import Route, along, route_arcs, trace

Size = tuple[float, float]
Notes = tuple[Rect | None, ...]
_SHARES = (0.5, 0.43, 0.57, 0.36, 0.64, 0.29, 0.71, 0.22, 0.78)
_BOARD_MARGIN = (56, 40)
MOST_LABELLED = 45
#: A label's place includes this much on its left for the sign of a cycle.
BADGE_ROOM = 16


@dataclass(frozen=True, eq=False)
class Geometry:
    bounds: Rect
    names: list[str]
    name_size: float
    nodes: list[Rect]
    routes: list[Route]
    traces: list[list[XY]]

    def arrowheads(self) -> list[Rect]:
        return [Rect(*_back(route, 7), 12, 12) for route in self.routes]


@lru_cache(maxsize=4)
def network_geometry(network: Network, width: float, height: float, board: bool) -> Geometry:
    """Fit a network to a picture. With `board`, the whole board is shown, so that edits shift nothing."""
    crowded = len(network.nodes) > 24
    size, tall = (11, 22) if crowded else (16, 2 * NODE_RADIUS)
    names = [shorten(name, 4 if crowded else 11) for name in network.nodes]
    size = min(size, 14) if any(len(name) > 3 for name in names) else size
    widths = [max(tall, text_width(name, size) + tall / 2 - 4) for name in names]
    positions: list[XY] = list(board_positions(network))
    across: float
    if board:
        across, down = _BOARD_MARGIN
        positions += [(0, 0), BOARD]
    else:
        across, down = max(widths, default=0) / 2 + (8 if crowded else 30), 18 if crowded else 51
        if any(arc.tail == arc.head for arc in network.arcs):
            across, down = across + 30, down + 20
    centres = stretch(positions, across, down, width - 2 * across, height - 2 * down)
    nodes = [Rect(x, y, wide, tall) for (x, y), wide in zip(centres, widths, strict=False)]
    bounds = Rect(width / 2, height / 2, width - 2, height - 2)
    routes = route_arcs(network, nodes, bounds)
    spacing = 9 if len(routes) <= MOST_LABELLED else 60
    return Geometry(bounds, names, size, nodes, routes, [trace(route, spacing) for route in routes])


def board_position(x: float, y: float, width: float, height: float) -> tuple[int, int]:
    """The board position under a point of the editor's picture, snapped so that rows line up."""
    across, down = _BOARD_MARGIN
    shares = (x - across) / (width - 2 * across), (y - down) / (height - 2 * down)
    first, second = (
        10 * round(min(1, max(0, share)) * side / 10) for share, side in zip(shares, BOARD, strict=True)
    )
    return first, second


def place_all(
    geometry: Geometry, labels: tuple[Size, ...], notes: tuple[Size, ...]
) -> tuple[tuple[Rect, ...], Notes] | None:
    """Places for every arc's label and for the nodes' notes, or None if the labels do not all fit.

    Labels choose first, so that they stay put when potentials change, unless that leaves a note no room.
    """
    places = _place_labels(geometry, labels, ())
    if places is None:
        return None
    beside = place_notes(geometry, places, notes)
    crowded = tuple((0, 0) if place else size for place, size in zip(beside, notes, strict=True))
    if any(width for width, _ in crowded):
        first = place_notes(geometry, (), crowded)
        kept = tuple(filter(None, first))
        if again := _place_labels(geometry, labels, kept):
            rest = tuple((0, 0) if place else size for place, size in zip(first, notes, strict=True))
            later = place_notes(geometry, again + kept, rest)
            return again, tuple(a or b for a, b in zip(first, later, strict=True))
    return places, beside


@lru_cache(maxsize=32)
def _place_labels(
    geometry: Geometry, sizes: tuple[Size, ...], reserved: tuple[Rect, ...]
) -> tuple[Rect, ...] | None:
    if (
        len(sizes) > MOST_LABELLED
        or sum(w * h for w, h in sizes) > geometry.bounds.width * geometry.bounds.height / 2.5
    ):
        return None
    order = sorted(range(len(sizes)), key=lambda arc: len(geometry.traces[arc]))
    for _ in range(3):
        taken, places = [*geometry.nodes, *geometry.arrowheads(), *reserved], {}
        for arc in order:
            others = [
                point for other, points in enumerate(geometry.traces) if other != arc for point in points
            ]
            place = best_place(_options(geometry.routes[arc], sizes[arc]), geometry.bounds, taken, others)
            if place is None:
                order.insert(0, order.pop(order.index(arc)))  # Let it choose first next time.
                break
            places[arc] = place
            taken.append(place)
        else:
            return tuple(places[arc] for arc in range(len(sizes)))
    return None


def place_some_labels(geometry: Geometry, sizes: dict[int, Size]) -> dict[int, Rect]:
    """Places for as many labels as fit, the earlier ones first."""
    taken, places = list(geometry.nodes), {}
    for arc, size in list(sizes.items())[:MOST_LABELLED]:
        options = ((_label_at(along(geometry.routes[arc], share), size), 0.0) for share in _SHARES)
        if place := best_place(options, geometry.bounds, taken, []):
            places[arc] = place
            taken.append(place)
    return places


@lru_cache(maxsize=64)
def place_notes(geometry: Geometry, labels: tuple[Rect, ...], sizes: tuple[Size, ...]) -> Notes:
    """A place beside each node for its supply and potentials, or None where there is no room."""
    taken = [*geometry.nodes, *labels]
    lines = [point for points in geometry.traces for point in points]
    places = []
    for node, (width, height) in zip(geometry.nodes, sizes, strict=True):
        place = None
        if width:
            reach = Rect(node.x, node.y, node.width + 2 * width + 60, node.height + 2 * height + 60)
            options = [
                (
                    rect.nudged_into(geometry.bounds),
                    gap / 14 + (0.3 if way % 4 else 0) - _remoteness(rect, geometry.bounds),
                )
                for gap in (2, 12, 24)
                for way, rect in enumerate(around(node, width, height, gap))
            ]
            near = [point for point in lines if reach.holds(point)]
            place = best_place(options, geometry.bounds, [r for r in taken if reach.overlap(r)], near)
        if place:
            taken.append(place)
        places.append(place)
    return tuple(places)


def _label_at(centre: XY, size: Size) -> Rect:
    return Rect(centre[0] - BADGE_ROOM / 2, centre[1], *size)


def _options(route: Route, size: Size) -> Iterator[tuple[Rect, float]]:
    """Places on the arc, the middle first, and then places that touch it from the side."""
    for rank, share in enumerate(_SHARES):
        yield _label_at(along(route, share), size), rank * 0.2
    for rank, share in enumerate(_SHARES[:7]):
        (x, y), (dx, dy) = along(route, share), unit(along(route, share - 0.05), along(route, share + 0.05))
        clear = (abs(dy) * (size[0] - BADGE_ROOM) + abs(dx) * size[1]) / 2
        for side in (0.6, -0.6, 1, -1):
            yield (
                _label_at((x - dy * clear * side, y + dx * clear * side), size),
                1.5 + abs(side) + rank * 0.2,
            )


def _remoteness(rect: Rect, bounds: Rect) -> float:
    return abs(rect.x - bounds.x) / bounds.width + abs(rect.y - bounds.y) / bounds.height


def _back(route: Route, length: float) -> XY:
    dx, dy = unit(route[-1], route[-2])
    return route[-1][0] + dx * length, route[-1][1] + dy * length
