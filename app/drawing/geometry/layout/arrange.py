"""Shaping a layout for a pane: turned so that flow runs from left to right, folded, and packed."""

from math import pi, sqrt

import numpy as np

from .graph import Graph
from .stress import Points

#: The width over the height of a usual pane.
ASPECT = 1.8
#: A layout that is shorter than this many edge lengths is not folded, since its labels still have room.
_LONGEST_UNFOLDED = 8.5


def turned(graph: Graph, points: Points) -> Points:
    """Return the places rotated by the best of 24 angles.

    An angle scores for making the flow run from left to right, for making edges level or upright if they meet
    at right angles, and for letting the layout be drawn large in a pane.
    """
    if not graph.arcs:
        return points
    points = points - points.mean()
    tails, heads = np.array(graph.arcs).T
    directions = points[heads] - points[tails]
    directions /= np.abs(directions) + 1e-9
    signs = np.array(graph.signs)
    flow = directions.mean()
    if signs.min() < 0 < signs.max():
        flow += (points[signs < 0].mean() - points[signs > 0].mean()) / (np.abs(points).max() + 1e-9) / 2
    # Directions are unit complex numbers. Those at right angles to each other have the same fourth power, so
    # this mean is large for a grid, and a quarter of its angle is the grid's tilt.
    squareness = (directions**4).mean()
    turns = np.exp(1j * (np.arange(24) * pi / 12 - np.angle(squareness) / 4))
    rotated = turns[:, None] * points
    sizes = np.maximum(np.ptp(rotated.real, axis=1) / ASPECT, np.ptp(rotated.imag, axis=1)) + 1e-9
    scores = (flow * turns).real + 0.3 * np.sign((flow * turns).real.round(2))
    scores += (squareness * turns**4).real + sizes.min() / sizes
    best: Points = rotated[scores.round(6).argmax()]
    # The layout is flipped if necessary to put the first node in the upper half, where a reader starts.
    return best.conj() if best[0].imag > 1e-6 else best


def folded(points: Points) -> Points:
    """Fold a long, thin layout into rows that run in alternate directions and are joined by half circles.

    It is left as it is unless folding lets it be drawn at least 1.5 times as large.
    """
    length, thickness = np.ptp(points.real), np.ptp(points.imag)
    # The radius of a bend, at the middle of the strip. With this one, edges on the inner side of the bend
    # shrink to no less than half their length.
    radius = thickness + 0.7
    turn = pi * radius

    def straight(rows: int) -> float:
        return float(length - (rows - 1) * turn) / rows

    def size(rows: int) -> float:
        width = straight(rows) + min(2, rows - 1) * (radius + thickness / 2)
        return float(max(width / ASPECT, 2 * radius * (rows - 1) + thickness))

    rows = min((rows for rows in range(1, 100) if straight(rows) > 0), key=size, default=1)
    if length < _LONGEST_UNFOLDED or 1.5 * size(rows) > size(1):
        return points
    run, side = straight(rows), points.imag - points.imag.min() - thickness / 2
    row, ahead = np.divmod(points.real - points.real.min(), run + turn)
    way, angle = 1 - 2 * (row % 2), np.maximum(0, ahead - run) / radius
    arm = radius - way * side
    xs = way * (np.minimum(ahead, run) - run / 2 + arm * np.sin(angle))
    wound: Points = xs + 1j * (2 * radius * row - arm * np.cos(angle))
    return wound


def packed(parts: list[Points]) -> list[Points]:
    """Arrange the connected components from left to right in rows, with one edge length between them."""
    sizes = [(np.ptp(part.real) + 1, np.ptp(part.imag) + 1) for part in parts]
    room = max(sqrt(ASPECT * sum(w * h for w, h in sizes)), *(w for w, _ in sizes))
    x = y = bottom = 0.0
    moved = []
    for part, (width, height) in zip(parts, sizes, strict=True):
        if x + width > room + 1e-6:
            x, y = 0, bottom
        moved.append(part + complex(x - part.real.min(), y - part.imag.min()))
        x, bottom = x + width, max(bottom, y + height)
    return moved


def widened(points: Points, most: float) -> Points:
    """Stretch one axis, by at most a given factor, towards the shape of a pane."""
    factor = ASPECT * (np.ptp(points.imag) + 1e-9) / (np.ptp(points.real) + 1e-9)
    return (points.real * min(most, max(1 / most, factor)) + 1j * points.imag).astype(np.complex128)


def facing_right(graph: Graph, points: Points) -> Points:
    """Mirror the places if the demands lie to the left of the supplies."""
    signs = np.array(graph.signs)
    backwards = (
        signs.min() < 0 < signs.max() and points.real[signs < 0].mean() < points.real[signs > 0].mean()
    )
    return -points.conj() if backwards else points
