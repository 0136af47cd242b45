"""The part of a network's picture that stays put from step to step: its nodes and its arcs' curves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import atan2, dist, sqrt
from typing import NamedTuple

from bicrit_core.network import Network

from ..recent import recent
from ..scene import NODE_RADIUS, XY
from .grid import Grid
from .labels import Rect, shorten, text_width
from .layout import BOARD, Layout, board_positions, layout_of, stretch
from .routes import Route, length_of, route_arcs

#: The margins round the board, the rectangle in which the editor places nodes, in picture units. The first is
#: at the left and right, and the second at the top and bottom.
_BOARD_MARGIN = (56, 40)
#: The least and the greatest diameter of a node that is drawn as a dot.
DOT_SIZES = (2, 12)
#: The height of the strip above the user's nodes that holds artificial and dummy nodes.
_STRIP = 50
#: The x positions that are tried for an artificial or dummy node, as fractions of the picture's width, the
#: most central first.
_STRIP_SHARES = (0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82)
#: Each of those positions is scored by `_clearance` against at most this many nodes, to save time.
_MOST_AVOIDED = 30


class _Pill(NamedTuple):
    """A size for nodes that are drawn as rounded boxes with their names inside.

    It may be used if the picture's area, divided by the number of nodes and arcs, is at least `area`.
    """

    height: float
    name_size: float
    area: float


_PILLS = (_Pill(2 * NODE_RADIUS, 16, 9000), _Pill(26, 13, 4500), _Pill(20, 11, 600))
#: A name inside a node is cut to `_USUAL_NAME` characters. It may have `_LONGEST_NAME` characters if the
#: picture has at least `_AREA_FOR_LONG_NAMES` square units for each node and arc.
_USUAL_NAME, _LONGEST_NAME, _AREA_FOR_LONG_NAMES = 16, 40, 30_000


@dataclass(frozen=True, eq=False)
class Geometry:
    width: float
    height: float
    #: The names inside the nodes. There are none if the nodes are dots.
    names: list[str]
    name_size: float
    nodes: list[Rect]
    routes: Sequence[Route]
    lengths: Sequence[float]
    #: The diameter that suits the dots' spacing, before `DOT_SIZES` limit it.
    dot: float
    #: Above 1 for a view of a part of the picture, in which nodes and arcs may lie outside the bounds.
    zoom: float = 1

    @cached_property
    def nodes_in_view(self) -> dict[int, Rect]:
        bounds = self.bounds
        return {index: node for index, node in enumerate(self.nodes) if node.overlap(bounds)}

    @cached_property
    def node_grid(self) -> Grid[Rect]:
        grid = Grid[Rect](64)
        for node in self.nodes_in_view.values():
            grid.add(node, node)
        return grid

    @cached_property
    def extents(self) -> list[tuple[float, float, float, float]]:
        """The least x and y, and the greatest x and y, of each route."""
        return [
            (min(xs), min(ys), max(xs), max(ys))
            for route in self.routes
            for xs, ys in [zip(*route, strict=True)]
        ]

    @property
    def bounds(self) -> Rect:
        return _bounds(self.width, self.height)

    def span(self, arcs: Sequence[int]) -> float:
        """Return the mean length of these arcs, divided by √(area of the picture / number of these arcs).

        This measures how tangled they are. It is about 1 on a street map, where arcs join near neighbours,
        and much more where they run across the picture.
        """
        return sum(map(self.lengths.__getitem__, arcs)) / sqrt(self.width * self.height * len(arcs))


@recent(4)
def network_geometry(
    network: Network, laid_out: Network, width: float, height: float, board: bool
) -> Geometry:
    """Compute the nodes' rectangles and the arcs' curves for a picture of the given size.

    The first nodes of `network` are those of `laid_out`, and take their places from its layout. Any further
    nodes go in a row above them. With `board`, the editor's whole coordinate rectangle (`BOARD`) is shown
    instead, so that an edit does not shift the other nodes.
    """
    layout = None if board else layout_of(laid_out)
    loops = any(arc.tail == arc.head for arc in network.arcs)

    def fitted(across: float, down: float) -> Layout:
        if layout is None:
            return Layout(_on_board(network, width, height))
        if loops:
            across, down = across + 0.6 * down, 1.4 * down
        return _with_added_nodes(
            network, laid_out, layout, Rect(width / 2, height / 2, width, height), across, down
        )

    area = width * height / (len(network.nodes) + len(network.arcs))
    dot = 0.0
    for tall, size, names in _pill_choices(network.nodes, max(area, _PILLS[-1].area) if board else area):
        widths = [max(tall, text_width(name, size) + tall / 2 - 4) for name in names]
        placed = fitted(max(widths) / 2 + 1.5 * tall - 21, min(1.5 * tall, 15 + tall, height / 6) + 2)
        nodes = [Rect(x, y, wide, tall) for (x, y), wide in zip(placed.places, widths, strict=True)]
        # On the board, nodes keep their size while one is dragged past another.
        if board or _apart(nodes, 0.8 * tall):
            break
    else:
        dot = _dot_size(network, fitted(0, 0).places)
        tall = min(max(dot, DOT_SIZES[0]), DOT_SIZES[1])
        names, size, placed = [], 0, fitted(4 + 2.5 * tall, 4 + 1.7 * tall)
        nodes = [Rect(x, y, tall, tall) for x, y in placed.places]
    routes = route_arcs(network, nodes, _bounds(width, height), placed.bends)
    lengths = [round(length_of(route), 2) for route in routes]
    return Geometry(width, height, names, size, nodes, routes, lengths, dot)


def board_position(x: float, y: float, width: float, height: float) -> tuple[int, int]:
    """The board position under a point of the editor's picture, snapped so that rows line up."""
    across, down = _BOARD_MARGIN
    shares = (x - across) / (width - 2 * across), (y - down) / (height - 2 * down)
    first, second = (
        10 * round(min(1, max(0, share)) * side / 10) for share, side in zip(shares, BOARD, strict=True)
    )
    return first, second


def _bounds(width: float, height: float) -> Rect:
    return Rect(width / 2, height / 2, width - 2, height - 2)


def _on_board(network: Network, width: float, height: float) -> list[XY]:
    across, down = _BOARD_MARGIN
    places: list[XY] = [*board_positions(network), (0, 0), BOARD]
    return stretch(places, across, down, width - 2 * across, height - 2 * down)[:-2]


def _with_added_nodes(
    network: Network, laid_out: Network, layout: Layout, picture: Rect, across: float, down: float
) -> Layout:
    added = len(network.nodes) - len(laid_out.nodes)
    top = down + (_STRIP if added else 0)
    placed = layout.fitted(across, top, picture.width - 2 * across, picture.height - down - top)
    places = list(placed.places)
    for _ in range(added):
        spots = [(picture.width * share, 0.6 * down) for share in _STRIP_SHARES]
        places.append(max(spots, key=lambda spot: _clearance(spot, places[-_MOST_AVOIDED:])))
    same_arcs = network.arcs[: len(laid_out.arcs)] == laid_out.arcs
    return Layout(places, bends=placed.bends if same_arcs else {})


def _clearance(spot: XY, places: Sequence[XY]) -> float:
    """How well the lines from a spot to some nodes keep apart. It judges a place for the root of phase 1.

    For two lines that are neighbours by angle, the angle times the shorter one's length is about how far the
    longer passes from the nearer node. The least of those distances is returned.
    """
    rays = sorted((atan2(y - spot[1], x - spot[0]), dist(spot, (x, y))) for x, y in places)
    return min(((b - a) * min(near, far) for (a, near), (b, far) in pairwise(rays)), default=0)


def _dot_size(network: Network, places: Sequence[XY]) -> float:
    """A quarter of the spacing of the nodes, or less where many arcs are shorter than that spacing."""
    across, down = (max(values) - min(values) for values in zip(*places, strict=True))
    lengths = sorted(filter(None, (dist(places[arc.tail], places[arc.head]) for arc in network.arcs)))
    spacing = max(sqrt(across * down / len(places)), max(across, down) / len(places), 1)
    return min(spacing / 4, lengths[len(lengths) // 3] / 3) if lengths else spacing / 4


def _pill_choices(nodes: Sequence[str], area: float) -> Iterator[tuple[float, float, list[str]]]:
    """Yield a height, a type size and the shortened names for each node size that `area` allows.

    The most legible comes first. `area` is the picture's area for each node and arc.
    """
    choices = [(_PILLS[0], _LONGEST_NAME)] if area >= _AREA_FOR_LONG_NAMES else []
    for pill, most in (*choices, *((pill, _USUAL_NAME) for pill in _PILLS)):
        if area >= pill.area:
            names = _short_names(nodes, most)
            yield pill.height, min(pill.name_size, 14 if max(map(len, names)) > 3 else 16), names


def _short_names(nodes: Sequence[str], most: int) -> list[str]:
    """Cut the names to `most` characters: at the end, or in the middle if that would make two names equal."""
    names = [shorten(name, most) for name in nodes]
    if len(set(names)) == len(names):
        return names
    return [shorten(name, most - 6) + name[-6:] if len(name) > most else name for name in nodes]


def _apart(nodes: Sequence[Rect], spacing: float) -> bool:
    """Whether no two nodes overlap, and at most one node in ten is within `spacing` of an earlier one."""
    grid, near = Grid[Rect](64), 0
    for node in nodes:
        wider = Rect(node.x, node.y, node.width + 2 * spacing, node.height + spacing)
        others = [other for other in grid.near(wider) if wider.overlap(other)]
        near += bool(others)
        if near > len(nodes) / 10 or any(map(node.overlap, others)):
            return False
        grid.add(node, node)
    return True
