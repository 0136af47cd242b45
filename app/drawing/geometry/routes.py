"""The curves that arcs follow.

Parallel and opposite arcs are drawn apart from each other, and arcs bend round nodes that lie in their way.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import atan2, ceil, cos, dist, hypot, pi, sin

from bicrit_core.network import Network

from ..scene import NODE_RADIUS, XY, unit
from .labels import Rect

Route = tuple[XY, ...]
#: A curve is drawn as this many straight pieces.
_SAMPLES = 20
#: Above this many arcs, curves would take too long. No arc then bends round a node, and the arcs between the
#: same two nodes run side by side as straight lines.
MOST_CURVED = 400


def route_arcs(
    network: Network, nodes: Sequence[Rect], bounds: Rect, bends: Mapping[int, Route] | None = None
) -> list[Route]:
    """Return a polyline for each arc, from the outline of its tail to the outline of its head.

    `bends` has the points that a layered layout wants some arcs to pass. The size of a loop, and the distance
    between parallel arcs, are in proportion to the height of the nodes.
    """
    arcs, curved = network.arcs, len(network.arcs) <= MOST_CURVED
    bundles: dict[tuple[int, int], list[int]] = defaultdict(list)
    for position, arc in enumerate(arcs):
        bundles[arc.ends if arc.tail < arc.head else (arc.head, arc.tail)].append(position)
    openings = _openings(list(bundles), nodes) if curved else {}
    routes: list[Route] = [()] * len(arcs)
    for (a, b), bundle in bundles.items():
        first, second = nodes[a], nodes[b]
        if a == b:
            curves = [_loop(first, rank, bounds) for rank in range(len(bundle))]
        elif bends and (passed := bends.get(bundle[0])):
            forwards = passed if arcs[bundle[0]].tail == a else passed[::-1]
            curves = _through(first, forwards, second, len(bundle), 2 if curved else 0)
        elif curved:
            curves = _bows(first, second, len(bundle), openings[a, b], nodes, bounds)
        else:
            curves = _side_by_side(first, second, len(bundle))
        if len(bundle) > 1:
            # Arcs that run the same way lie next to each other.
            bundle.sort(key=lambda position: arcs[position].tail)
        for position, curve in zip(bundle, curves, strict=True):
            trimmed = trim(trim(curve, first)[::-1], second)
            routes[position] = trimmed[::-1] if arcs[position].tail == a else trimmed
    return routes


def along(route: Route, share: float) -> XY:
    """Return the point that lies the fraction `share` of the way along a route."""
    if len(route) == 2:
        return _between(route[0], route[1], share)
    lengths = list(map(dist, route, route[1:]))
    left = share * sum(lengths)
    for a, b, length in zip(route, route[1:], lengths, strict=False):
        if left <= length and length:
            return _between(a, b, left / length)
        left -= length
    return route[-1]


def length_of(route: Route) -> float:
    return sum(map(dist, route, route[1:]))


def shares_within(a: XY, b: XY, xs: XY, ys: XY) -> tuple[float, float] | None:
    """Return the shares of the way from a to b at which a segment enters and leaves a rectangle.

    `xs` and `ys` are the rectangle's least and greatest coordinates. The method is Liang and Barsky's.
    """
    enter, leave = 0.0, 1.0
    for k, (low, high) in enumerate((xs, ys)):
        if run := b[k] - a[k]:
            first, second = sorted(((low - a[k]) / run, (high - a[k]) / run))
            enter, leave = max(enter, first), min(leave, second)
        elif not low <= a[k] <= high:
            return None
    return (enter, leave) if enter < leave else None


def trace(route: Route, spacing: float) -> list[XY]:
    """Points along a route, about `spacing` apart."""
    lengths = list(map(dist, route, route[1:]))
    total = sum(lengths)
    step = total / max(1, round(total / spacing))
    points, ahead = [], step / 2
    for a, b, length in zip(route, route[1:], lengths, strict=False):
        while ahead < length:
            points.append(_between(a, b, ahead / length))
            ahead += step
        ahead -= length
    return points or [route[0]]


def bow(a: XY, b: XY, bulge: float) -> Route:
    """A parabola from a to b whose middle lies `bulge` to the side."""
    if not bulge:
        return a, b
    dx, dy = unit(a, b)
    shares = [step / _SAMPLES for step in range(_SAMPLES + 1)]
    line = [(_between(a, b, t), 4 * t * (1 - t) * bulge) for t in shares]
    return tuple((x - dy * side, y + dx * side) for (x, y), side in line)


def _offsets(count: int, spacing: float) -> list[float]:
    """Return `count` sideways offsets that lie `spacing` apart and are centred on 0."""
    return [spacing * (rank - (count - 1) / 2) for rank in range(count)]


def _openings(pairs: list[tuple[int, int]], nodes: Sequence[Rect]) -> dict[tuple[int, int], float]:
    """For each pair of joined nodes, the least angle between their line and a neighbouring line at either
    end.
    """
    rays = defaultdict(list)
    for pair in pairs:
        for node, other in (pair, pair[::-1]) if pair[0] != pair[1] else ():
            rays[node].append((atan2(nodes[other].y - nodes[node].y, nodes[other].x - nodes[node].x), pair))
    openings = dict.fromkeys(pairs, pi)
    for own in map(sorted, rays.values()):
        for (first, one), (second, another) in pairwise([*own, (own[0][0] + 2 * pi, own[0][1])]):
            for pair in (one, another):
                openings[pair] = min(openings[pair], second - first)
    return openings


def _bows(a: Rect, b: Rect, count: int, opening: float, nodes: Sequence[Rect], bounds: Rect) -> list[Route]:
    """Return a parabola for each of `count` arcs between two nodes. `opening` is their angle from
    `_openings`.

    The parabolas fan out round the straight line. If that takes one through another node, all are shifted to
    one side, by the shift that causes the fewest clashes.
    """
    start, end, scale = (a.x, a.y), (b.x, b.y), min(1, a.height / (2 * NODE_RADIUS))
    length, (dx, dy) = dist(start, end), unit(start, end)
    # The outermost two parabolas may lie `widest` apart at their middles. A parabola that bulges by h leaves
    # its node at an angle of about 4h / length. So with length × opening / 4 between them, each of the two
    # turns by half the opening, which leaves the other half to the neighbouring arcs:
    #   a ──────────────── neighbour
    #     ╲ `opening` is the angle between these two lines
    #       b
    widest = min(170, length * max(opening / 4, 0.05 * count))
    offsets = _offsets(count, min(56, 0.22 * length, widest / max(1, count - 1)))
    # For each node that lies beside the line, note the bulge with which a parabola would pass through its
    # centre, and by how much the bulge must differ from that to miss it. `rise` is the parabola's height
    # there for a bulge of 1.
    obstacles = []
    for node in nodes:
        x, y = node.x - a.x, node.y - a.y
        ahead = x * dx + y * dy
        if 0 < ahead < length and node is not b:
            rise = 4 * ahead * (length - ahead) / length**2
            clear = (node.height + abs(dy) * (node.width - node.height)) / 2 + 7 * scale
            obstacles.append(((y * dx - x * dy) / rise, clear / rise))

    def clashes(shift: float) -> float:
        """The penalty of a shift. It grows if curves leave the picture, touch a node or go round one."""
        bulges = [shift + offset for offset in offsets]
        outside = sum(
            not bounds.holds(((a.x + b.x) / 2 - dy * bulge, (a.y + b.y) / 2 + dx * bulge), -8)
            for bulge in bulges
            if bulge
        )
        grazes = sum(max(0, 1 - abs(bulge - at) / clear) for bulge in bulges for at, clear in obstacles)
        # A curve that passes a node on its far side may cross that node's arcs.
        passed = sum(at * (shift - at) > 0 and abs(at) > clear / 4 for at, clear in obstacles)
        return outside + grazes + passed

    best = min(_shifts(14 * scale, min(110, length / 3)), key=clashes) if clashes(0) else 0
    return [bow(start, end, best + offset) for offset in offsets]


def _shifts(step: float, most: float) -> Iterator[float]:
    yield 0
    for multiple in range(1, min(8, ceil(most / max(step, 1e-9))) + 1):
        yield from (multiple * step, -multiple * step)


def _side_by_side(a: Rect, b: Rect, count: int) -> list[Route]:
    if count == 1:
        return [((a.x, a.y), (b.x, b.y))]
    dx, dy = unit((a.x, a.y), (b.x, b.y))
    return [
        ((a.x - dy * side, a.y + dx * side), (b.x - dy * side, b.y + dx * side))
        for side in _offsets(count, min(a.height, b.height) / count)
    ]


def _through(a: Rect, bends: Route, b: Rect, count: int, smoothings: int) -> list[Route]:
    """Return `count` curves from a to b by way of the points in `bends`, offset vertically from each other.

    Their corners are rounded by `smoothings` rounds of Chaikin's corner cutting.
    """
    curves = []
    for side in _offsets(count, min(a.height, 3 * a.height / count)):
        points = [(a.x, a.y), *((x, y + side) for x, y in bends), (b.x, b.y)]
        for _ in range(smoothings):
            cut = [_between(p, q, share) for p, q in pairwise(points) for share in (0.25, 0.75)]
            points = [points[0], *cut[1:-1], points[-1]]
        curves.append(tuple(points))
    return curves


def _loop(node: Rect, rank: int, bounds: Rect) -> Route:
    """Return the curve of a self-loop: a circle through the node's centre, which grows with `rank`.

    It lies on the side away from the middle of the picture, or is turned until it fits within `bounds`.
    """
    radius = (30 + 15 * rank) * node.height / (2 * NODE_RADIUS)
    outward = atan2(node.y - bounds.y - 1, node.x - bounds.x)
    for turn in (0, 1, -1, 2, -2, 3, -3, 4):
        angle = outward + turn * pi / 4
        x, y = node.x + radius * cos(angle), node.y + radius * sin(angle)
        if Rect(x, y, 2 * radius + 8, 2 * radius + 8).within(bounds):
            break
    angles = [angle + pi + 2 * pi * step / 32 for step in range(33)]
    return tuple((x + radius * cos(a), y + radius * sin(a)) for a in angles)


def trim(route: Route, node: Rect) -> Route:
    """Cut off the start of a route that lies inside a node, which is a circle or a box with round ends."""
    radius, flat = node.height / 2 + min(2, node.height / 8), max(0, node.width - node.height) / 2
    if not flat and len(route) == 2:
        length = dist(*route)
        return (_between(route[0], route[1], min(0.9, radius / length)), route[1]) if length else route

    def inside(point: XY) -> bool:
        return hypot(max(0, abs(point[0] - node.x) - flat), point[1] - node.y) < radius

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
