"""Places a face of the polytope of flows in space, and finds the side from which it is clearest."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, product
from math import atan2, cos, dist, hypot, sin
from statistics import fmean

from bicrit_core.exact import Number
from bicrit_core.listing.faces import Face

from ..solid import Facet, Turn, Vector, dot

#: The directions that are tried for the first view, in degrees round the upright axis and above the horizon.
_DIRECTIONS = list(product(range(-83, 90, 11), (14, 23, 32)))
#: A direction is judged by at most this many flows, to save time.
_MOST_JUDGED = 100
#: A coordinate that adds less than this to those before it depends on them, but for rounding.
_NEGLIGIBLE = 1e-6


def embed(face: Face) -> list[Vector]:
    """Place the flows of a face in the unit ball, by an affine map under which its vertices spread evenly.

    The coordinates are made orthonormal over the vertices, by Gram and Schmidt's method, from y₁, y₂ and then
    the flows on the face's axes. So in three dimensions, a move along the third axis changes neither cost. A
    simplex becomes a regular one.
    """
    records = face.records
    vertices = [index for index, record in enumerate(records) if record.flow_class == "basic"]
    sources: list[list[Number]] = [[record.y[k] for record in records] for k in (0, 1)]
    sources += [[record.flow[arc] for record in records] for arc in face.axes]
    columns: list[list[float]] = []
    for values in sources:
        least, span = min(values), max(values) - min(values)
        column = [float(Fraction(value - least) / (span or 1)) for value in values]
        mean = fmean(column[vertex] for vertex in vertices)
        column = [value - mean for value in column]
        for earlier in columns:
            share = sum(column[vertex] * earlier[vertex] for vertex in vertices)
            column = [value - share * other for value, other in zip(column, earlier, strict=True)]
        length = hypot(*(column[vertex] for vertex in vertices))
        if length > _NEGLIGIBLE and len(columns) < len(face.axes):
            columns.append([value / length for value in column])
    points = list(zip(*columns, *[[0.0] * len(records)] * (3 - len(columns)), strict=True))
    if len(columns) == 2:
        return _upright(points, face.edges)
    radius = max(hypot(*point) for point in points) or 1
    return [[value / radius for value in point] for point in points]


def _upright(points: Sequence[Vector], edges: Sequence[tuple[int, int]]) -> list[Vector]:
    """Stand a polygon on its longest edge, and stretch it to fill the square from −1 to 1."""
    a, b = max(((points[a], points[b]) for a, b in edges), key=lambda ends: round(dist(*ends), 6))
    # The polygon's centre is at the origin, and must be to the left of the way from a to b.
    a, b = (a, b) if a[0] * b[1] > a[1] * b[0] else (b, a)
    angle = atan2(b[1] - a[1], b[0] - a[0])
    xs = [x * cos(angle) + y * sin(angle) for x, y, _ in points]
    ys = [y * cos(angle) - x * sin(angle) for x, y, _ in points]

    def filling(values: list[float]) -> list[float]:
        least, most = min(values), max(values)
        return [2 * (value - least) / (most - least) - 1 for value in values]

    return [(x, y, 0) for x, y in zip(filling(xs), filling(ys), strict=True)]


def facets_of(face: Face, points: Sequence[Vector]) -> list[Facet]:
    return [_facet(sorted(corners), face.edges, points) for corners in face.facets if len(face.axes) == 3]


def _facet(corners: list[int], edges: Sequence[tuple[int, int]], points: Sequence[Vector]) -> Facet:
    ring, rest = corners[:1], corners[1:]
    while rest:
        ring.append(next(corner for corner in rest if tuple(sorted((ring[-1], corner))) in edges))
        rest.remove(ring[-1])
    a, b, c = (points[corner] for corner in ring[:3])
    u, v = ([q - p for p, q in zip(a, other, strict=True)] for other in (b, c))
    normal = u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]
    # The body's centre is at the origin, so an outward normal points the same way as any corner.
    length = hypot(*normal) * (1 if dot(normal, a) > 0 else -1)
    return Facet(ring, [value / length for value in normal])


def clearest_turn(points: Sequence[Vector]) -> Turn:
    """Return the direction from which the two nearest flows are furthest apart."""
    judged = points[:: -(-len(points) // _MOST_JUDGED)]

    def separation(turn: Turn) -> float:
        places = [turn.apply(point)[:2] for point in judged]
        # It is rounded, so that ties are exact on every machine.
        return round(min(dist(a, b) for a, b in combinations(places, 2)), 6)

    return max((Turn(*angles) for angles in _DIRECTIONS), key=separation)
