"""Conversion between points of criterion space and coordinates in its picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from bicrit_core.exact import Number
from bicrit_core.network import Image

from ...narration import words
from ..geometry.axes import Axes, Window, make_axes, padded, window_around
from ..scene import XY, Scene
from .scatter_marks import ScatterMarks
from .scatter_points import PointSet

#: A dragged rectangle that is narrower than this, in picture units, was probably meant as a click, and does
#: not zoom.
_NARROWEST_ZOOM = 8


@dataclass(frozen=True)
class Projection:
    """Axes over a point set. With `heights`, the upright axis is the distance in y₂ from the hull."""

    point_set: PointSet
    axes: Axes
    signs: tuple[int, int]
    heights: bool

    def signed(self, y: Image) -> Image:
        """Negate each criterion whose entry in `signs` is −1. The function is its own inverse."""
        return y[0] * self.signs[0], y[1] * self.signs[1]

    def label(self, y: Image) -> str:
        return _label(self.signed(y)[:1] if self.point_set.one_cost else self.signed(y))

    def place(self, y: Image) -> XY:
        if self.heights:
            return self.axes.place((y[0] * self.signs[0], y[1] - self.point_set.hull_at(y[0])))
        return self.axes.place(self.signed(y))

    def point_at(self, place: XY) -> Image:
        across, up = self.axes.x.value(place[0]) * self.signs[0], self.axes.y.value(place[1])
        return across, up + self.point_set.hull_at(across) if self.heights else up * self.signs[1]

    @property
    def y1_range(self) -> tuple[Number, Number]:
        low, high = sorted(end * self.signs[0] for end in (self.axes.x.low, self.axes.x.high))
        return low, high

    def polyline(self, a: Image, b: Image) -> list[XY]:
        """Return the picture coordinates of the straight segment from a to b in criterion space.

        With `heights`, the segment is drawn with a bend at the y₁ of each corner of the hull.
        """
        low, high = sorted((a[0], b[0]))
        bends = self.point_set.corners_between(low, high) if self.heights else []
        inner = [(y1, a[1] + Fraction((b[1] - a[1]) * (y1 - a[0])) / (b[0] - a[0])) for y1 in bends]
        return [self.place(y) for y in (a, *(inner if a[0] < b[0] else inner[::-1]), b)]

    def across_window(self, through: Image, direction: Image) -> tuple[Image, Image]:
        """Two points of a line, one on each side of the window, in the line's direction."""
        if direction[0]:
            steps = [Fraction(y1 - through[0]) / direction[0] for y1 in self.y1_range]
        else:
            ends, floor = (self.axes.y.low, self.axes.y.high), self.point_set.hull_at
            values = [end + floor(through[0]) if self.heights else end * self.signs[1] for end in ends]
            steps = [Fraction(value - through[1]) / direction[1] for value in values]
        first, last = ((through[0] + t * direction[0], through[1] + t * direction[1]) for t in sorted(steps))
        return first, last


def project(
    point_set: PointSet, marks: ScatterMarks, zoom: Window | None, width: float, height: float, heights: bool
) -> tuple[Projection, Scene] | None:
    """Return the projection and a scene with its axes, or None if there are no points to show.

    `zoom` is in the coordinates of the axes, that is, after `Projection.signed`.
    """
    signs = point_set.signs if marks.stated else (1, 1)
    names = point_set.stated_criteria if signs != (1, 1) else point_set.criteria
    corners = [*_corners(point_set, marks.front_only), *marks.extent, *filter(None, [marks.current])]
    if not corners:
        return None
    resolution = point_set.resolution
    window = zoom or window_around([(y[0] * signs[0], y[1] * signs[1]) for y in corners], resolution)
    if heights := heights and len(point_set.hull) > 1:
        low, high = sorted(end * signs[0] for end in window[0])
        window = window[0], padded([0, _tallest(point_set, low, high) or resolution], resolution)
        names = names[0], "above the hull" if signs[1] > 0 else "short of the hull"
    if point_set.one_cost:
        axes, scene = make_axes((window[0], (-1, 1)), resolution, (names[0], ""), width, height, ("", ""))
        return Projection(point_set, axes, signs, False), scene
    # The hull has fractional values between its vertices, so a point's distance above it need not be a
    # multiple of `resolution`. That axis therefore allows finer ticks.
    finest = resolution / 1000 if heights else None
    axes, scene = make_axes(window, resolution, names, width, height, y_resolution=finest)
    return Projection(point_set, axes, signs, heights), scene


def zoomed(projection: Projection, corners: Sequence[float]) -> tuple[Number, ...] | None:
    """Return the ranges (low y₁, high y₁, low y₂, high y₂) of a dragged rectangle, with the axes' signs.

    Return None if the rectangle is too small to be meant as a zoom.
    """
    a, b = projection.point_at((corners[0], corners[1])), projection.point_at((corners[2], corners[3]))
    point_set = projection.point_set
    if projection.heights:
        # In the view of heights, the vertical axis always fits the points, so only the dragged rectangle's
        # range of y₁ is used. The window's range of y₂ is set to what the front spans there.
        low, high = sorted((a[0], b[0]))
        top = point_set.hull_at(low) + _tallest(point_set, low, high) + point_set.resolution
        bottom = point_set.hull_at(high) - point_set.resolution
        a, b = (low, top - top % point_set.resolution), (high, bottom - bottom % point_set.resolution)
    xs, ys = (sorted(values) for values in zip(projection.signed(a), projection.signed(b), strict=True))
    wide_enough = abs(corners[0] - corners[2]) > _NARROWEST_ZOOM
    return (
        (*xs, *ys)
        if wide_enough and all(high - low >= point_set.resolution for low, high in (xs, ys))
        else None
    )


@lru_cache(maxsize=4)
def _corners(point_set: PointSet, front_only: bool) -> list[Image]:
    ends = [y for y, _ in (*point_set.front[:1], *point_set.front[-1:])]
    points = [*ends, *point_set.whole[:1], *point_set.whole[-1:]] + (
        [] if front_only else list(point_set.dominated)
    )
    return [(pick(y[0] for y in points), pick(y[1] for y in points)) for pick in (min, max)] if points else []


@lru_cache(maxsize=4)
def _tallest(point_set: PointSet, low: Number, high: Number) -> Number:
    positions = point_set.between(low, high)
    if not positions:
        return 0
    rough = point_set.rough_heights
    y = point_set.front[max(positions, key=lambda index: rough[index][1])][0]
    return y[1] - point_set.hull_at(y[0])


@lru_cache(maxsize=4096)
def _label(values: tuple[Number, ...]) -> str:
    """While a front streams in, the same points are drawn again and again."""
    return words.vector(values) if len(values) > 1 else words.number(values[0])
