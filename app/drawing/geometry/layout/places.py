"""A layout, and how it is fitted to a rectangle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import inf

from ...scene import XY

#: The editor's coordinates: node positions that lie in this rectangle are drawn on it as they are.
BOARD = (1000, 600)


@dataclass(frozen=True, eq=False)
class Layout:
    """A place for each node, at any scale, with y pointing down."""

    places: Sequence[XY]
    #: How many times more one axis may be scaled than the other. At 1 the layout keeps its proportions.
    most_stretch: float = inf
    #: By arc, the points that it passes on its way from tail to head. Most arcs have none.
    bends: Mapping[int, tuple[XY, ...]] = field(default_factory=dict)

    def fitted(self, left: float, top: float, width: float, height: float) -> "Layout":
        """The same layout in the middle of a rectangle, as large as fits.

        >>> Layout([(0, 0), (1, 1)], most_stretch=1).fitted(0, 0, 300, 100).places
        [(100.0, 0.0), (200.0, 100.0)]
        """
        points = [*self.places, *(point for bends in self.bends.values() for point in bends)]
        if not points:
            return self
        xs, ys = zip(*points, strict=True)
        middle_x, middle_y = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        span_x, span_y = max(xs) - min(xs), max(ys) - min(ys)
        across, down = max(width, 1) / span_x if span_x else inf, max(height, 1) / span_y if span_y else inf
        most = min(across, down) * self.most_stretch
        across, down = min(across, most) if span_x else 0, min(down, most) if span_y else 0
        x0, y0 = left + width / 2, top + height / 2

        def moved(point: XY) -> XY:
            return x0 + (point[0] - middle_x) * across, y0 + (point[1] - middle_y) * down

        bends = {arc: tuple(map(moved, passed)) for arc, passed in self.bends.items()}
        return Layout(list(map(moved, self.places)), self.most_stretch, bends)


def stretch(points: Sequence[XY], left: float, top: float, width: float, height: float) -> list[XY]:
    """Make the points fill a rectangle. Points in one row or column go along its middle."""
    return list(Layout(points).fitted(left, top, width, height).places)


def on_board(positions: Sequence[tuple[int, int]]) -> bool:
    return all(0 <= x <= BOARD[0] and 0 <= y <= BOARD[1] for x, y in positions)


def given_layout(positions: Sequence[tuple[int, int]]) -> Layout:
    """The layout for positions that the user gave.

    The editor saves positions that reach from the left side of its board to the right. Those are a diagram,
    which may be stretched to fill a pane. Any others may be a map, so they keep their proportions.
    """
    if not positions:
        return Layout([])
    xs, ys = zip(*positions, strict=True)
    left, top = min(xs), min(ys)
    if on_board(positions) and max(xs) - left == BOARD[0]:
        return Layout(positions)
    # Whole numbers of any size are divided before they become floats.
    span = max(max(xs) - left, max(ys) - top, 1)
    return Layout([((x - left) / span, (y - top) / span) for x, y in positions], most_stretch=1)
