"""A face of the polytope of flows, seen from the direction that best keeps its flows apart."""

from collections.abc import Callable, Sequence
from itertools import combinations, product
from math import cos, dist, radians, sin
from statistics import fmean

from bicrit_core.listing.faces import Face
from bicrit_core.network import Flow

from ..geometry.layout import stretch
from ..palette import CHIPS, Key, Stroke, Symbol
from ..scene import XY, Line, Marker, Scene

Vector = Sequence[float]
_EDGE, _HIDDEN_EDGE = Stroke("ink", 2.2), Stroke("lower", 1.4, (5, 5))
_SYMBOLS = {
    "basic": Symbol("square", 15, *CHIPS["basic"][:2]),
    "intermediate": Symbol("circle", 14, *CHIPS["intermediate"][:2]),
    "non-intermediate": Symbol("triangle", 15, "missed", "missed"),
}
#: A dominated flow's marker is grey, and has this share of the size.
_DOMINATED = 0.6
#: A marker's size grows by this share of the usual size, from the back of the face to its front.
_DEPTH_CUE = 0.35
#: The directions that are tried, as angles in degrees round the upright axis and above the horizon.
_DIRECTIONS = list(product(range(7, 180, 11), (14, 23, 32)))
#: A direction is judged by at most this many flows, to save time.
_MOST_JUDGED = 120
#: Among more flows than this, markers have half their size.
_MOST_FULL_SIZE = 150
#: The room round the picture, in picture units.
_MARGIN = 24


def draw_polytope(face: Face, spell: Callable[[Flow], str], width: float, height: float) -> Scene:
    """Draw a face. `spell` writes a flow for the `data-flow` attribute of its marker."""
    points = _in_unit_cube(face)
    if len(face.axes) == 3:
        judged = points[:: -(-len(points) // _MOST_JUDGED)]
        direction = max(_DIRECTIONS, key=lambda angles: _separation(_turned(judged, *angles)))
        points = _turned(points, *direction)
    across = min(width, 1.5 * height) - 2 * _MARGIN
    flat: list[XY] = [(x, -y) for x, y, _ in points]
    places = stretch(flat, (width - across) / 2, _MARGIN, across, height - 2 * _MARGIN)
    scene = Scene(width, height, f"A polytope of flows in {len(face.axes)} dimensions.")
    in_front = [facet for facet in face.facets if len(face.axes) == 3 and _faces_viewer(facet, points)]
    for a, b in face.edges:
        seen = len(face.axes) < 3 or any({a, b} <= facet for facet in in_front)
        line = Line(
            (places[a], places[b]),
            _EDGE if seen else _HIDDEN_EDGE,
            "edge",
            data=("edge", f"{spell(face.records[a].flow)} {spell(face.records[b].flow)}"),
        )
        (scene.lines if seen else scene.backdrop).append(line)
    back, front = min(z for _, _, z in points), max(z for _, _, z in points)
    scale, keys = 1 if len(points) <= _MOST_FULL_SIZE else 0.5, dict[str, Key]()
    for (_, _, z), place, record in sorted(
        zip(points, places, face.records, strict=True), key=lambda t: t[0][2]
    ):
        symbol = _SYMBOLS[record.flow_class]
        keys[record.flow_class] = Key(record.flow_class, symbol)
        if record.kind == "dominated":
            symbol = Symbol(symbol.shape, _DOMINATED * symbol.size, "dominated", "soft")
            keys["dominated"] = Key("dominated, of any class", symbol._replace(shape="circle"))
        nearness = (z - back) / (front - back) - 0.5 if front > back else 0
        symbol = symbol._replace(size=symbol.size * scale * (1 + _DEPTH_CUE * nearness))
        tag = f"{record.flow_class} {record.kind}"
        scene.markers.append(Marker(*place, symbol, 1.2, tag, data=("flow", spell(record.flow))))
    scene.keys = [keys[name] for name in (*_SYMBOLS, "dominated") if name in keys]
    scene.keys += [Key("pivot", _EDGE)] if face.edges else []
    scene.keys += [Key("pivot at the back", _HIDDEN_EDGE)] if scene.backdrop else []
    return scene


def _in_unit_cube(face: Face) -> list[Vector]:
    """Give each flow three coordinates from 0 to 1: its amounts on the axes' arcs, and 0 for any others."""
    columns = [[0.0] * len(face.records)] * 3
    for axis, arc in enumerate(face.axes):
        amounts = [record.flow[arc] for record in face.records]
        least, most = min(amounts), max(amounts)
        columns[axis] = [(amount - least) / (most - least) for amount in amounts]
    return list(zip(*columns, strict=True))


def _turned(points: Sequence[Vector], around: float, above: float) -> list[Vector]:
    """Return the points as a viewer in that direction has them: across, up, and towards the viewer."""
    a, b = radians(around), radians(above)
    right = cos(a), 0, -sin(a)
    up = -sin(a) * sin(b), cos(b), -cos(a) * sin(b)
    towards = sin(a) * cos(b), sin(b), cos(a) * cos(b)
    return [[_dot(point, axis) for axis in (right, up, towards)] for point in points]


def _separation(points: Sequence[Vector]) -> float:
    """The least distance in the picture between two of the points. It is rounded, so that ties are exact."""
    return round(min(dist(a[:2], b[:2]) for a, b in combinations(points, 2)), 6)


def _faces_viewer(facet: frozenset[int], points: Sequence[Vector]) -> bool:
    """Whether a facet's outward normal points towards the viewer. No three of its vertices lie on a line."""
    a, b, c = (points[corner] for corner in sorted(facet)[:3])
    u, v = ([q - p for p, q in zip(a, other, strict=True)] for other in (b, c))
    normal = u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    centre = [fmean(column) for column in zip(*points, strict=True)]
    return normal[2] * (_dot(normal, a) - _dot(normal, centre)) > 0


def _dot(a: Vector, b: Vector) -> float:
    return sum(x * y for x, y in zip(a, b, strict=True))
