"""The curves that arcs follow: apart from their twins, and clear of other nodes."""

from collections import defaultdict
from math import atan2, cos, pi, sin

from bicrit_core.network import Network

from ..scene import XY, distance, unit
from .labels import Rect

Route = tuple[XY, ...]
_SAMPLES = 20


def route_arcs(network: Network, nodes: list[Rect], bounds: Rect) -> list[Route]:
    """A polyline for each arc, from the edge of its tail to the edge of its head."""
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for position, arc in enumerate(network.arcs):
        bundles[min(arc.tail, arc.head), max(arc.tail, arc.head)].append(position)
    routes: dict[int, Route] = {}
    for (a, b), bundle in bundles.items():
        if a == b:
            curves = [_loop(nodes[a], rank, bounds) for rank in range(len(bundle))]
        else:
            others = [node for position, node in enumerate(nodes) if position not in (a, b)]
            curves = _bundle(nodes[a], nodes[b], len(bundle), others, bounds)
        for position, curve in zip(bundle, curves, strict=True):
            arc = network.arcs[position]
            directed = curve if arc.tail == a else curve[::-1]
            routes[position] = _trim(_trim(directed, nodes[arc.tail])[::-1], nodes[arc.head])[::-1]
    return [routes[position] for position in range(len(network.arcs))]


def along(route: Route, share: float) -> XY:
    """The point at a share of a route's length."""
    lengths = list(map(distance, route, route[1:]))
    left = share * sum(lengths)
    for a, b, length in zip(route, route[1:], lengths, strict=False):
        if left <= length and length:
            return _between(a, b, left / length)
        left -= length
    return route[-1]


def trace(route: Route, spacing: float) -> list[XY]:
    """Points along a route, about `spacing` apart."""
    count = max(1, round(sum(map(distance, route, route[1:])) / spacing))
    return [along(route, (index + 0.5) / count) for index in range(count)]


def bow(a: XY, b: XY, bulge: float) -> Route:
    """A parabola from a to b whose middle lies `bulge` to the side."""
    if not bulge:
        return a, b
    dx, dy = unit(a, b)
    shares = [step / _SAMPLES for step in range(_SAMPLES + 1)]
    line = [(_between(a, b, t), 4 * t * (1 - t) * bulge) for t in shares]
    return tuple((x - dy * side, y + dx * side) for (x, y), side in line)


def _bundle(a: Rect, b: Rect, count: int, others: list[Rect], bounds: Rect) -> list[Route]:
    start, end = (a.x, a.y), (b.x, b.y)
    gap = min(56.0, 170 / max(1, count - 1))
    span = Rect((a.x + b.x) / 2, (a.y + b.y) / 2, abs(a.x - b.x) + 200, abs(a.y - b.y) + 200)
    near = [node for node in others if span.overlap(node)]
    best: tuple[int, list[Route]] | None = None
    for shift in (0, 36, -36, 62, -62, 90, -90) if len(others) < 25 else (0, 30, -30):
        curves = [bow(start, end, shift + gap * (rank - (count - 1) / 2)) for rank in range(count)]
        points = [point for curve in curves for point in (curve if len(curve) > 2 else trace(curve, 14))]
        clashes = sum(not bounds.holds(p, -8) or any(node.holds(p, 7) for node in near) for p in points)
        if not clashes:
            return curves
        if best is None or clashes < best[0]:
            best = clashes, curves
    assert best is not None
    return best[1]


def _loop(node: Rect, rank: int, bounds: Rect) -> Route:
    """A circle through the node's centre: away from the middle of the picture if there is room."""
    radius = 30 + 15 * rank
    outward = atan2(node.y - bounds.y - 1, node.x - bounds.x)
    for turn in (0, 1, -1, 2, -2, 3, -3, 4):
        angle = outward + turn * pi / 4
        x, y = node.x + radius * cos(angle), node.y + radius * sin(angle)
        if Rect(x, y, 2 * radius + 8, 2 * radius + 8).within(bounds):
            break
    angles = [angle + pi + 2 * pi * step / 32 for step in range(33)]
    return tuple((x + radius * cos(a), y + radius * sin(a)) for a in angles)


def _trim(route: Route, node: Rect) -> Route:
    """Cut off the start of a route that lies inside a node, which is a circle or a pill."""

    def inside(point: XY) -> bool:
        across = max(0, abs(point[0] - node.x) - (node.width - node.height) / 2)
        return distance((across, point[1] - node.y), (0, 0)) < node.height / 2 + 2

    first = next((index for index, point in enumerate(route) if not inside(point)), 0)
    if not first:
        return route
    a, b = route[first - 1], route[first]
    for _ in range(10):
        middle = _between(a, b, 0.5)
        a, b = (middle, b) if inside(middle) else (a, middle)
    return (b, *route[first:])


def _between(a: XY, b: XY, share: float) -> XY:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share
