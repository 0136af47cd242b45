"""Axes for criterion space. Values stay exact until they become places in the picture."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from math import ceil, floor

from bicrit_core.exact import Number
from bicrit_core.network import Image

from ...narration import words
from ..palette import Stroke
from ..scene import XY, Line, Scene, Text
from .labels import Rect, shorten, text_width
from .routes import shares_within

Range = tuple[Number, Number]
Window = tuple[Range, Range]
#: A value that lies more than this many axis lengths away is placed at that distance, so no float overflows.
_FAR = 10**7
#: A tick's label has at most this many characters, which is enough for twelve digits in groups.
_LONGEST_LABEL = 15
#: The margins round the plotting area, in picture units. The left one depends on the width of the ticks.
_TOP, _RIGHT, _BOTTOM = 8, 14, 40


@dataclass(frozen=True)
class Axis:
    """One criterion's range, mapped from `start` to `end` in the picture."""

    low: Number
    high: Number
    start: float
    end: float

    @cached_property
    def _terms(self) -> tuple[int, int, int]:
        """Whole numbers a, b and c such that (value − low) / (high − low) is (a × value − b) / c."""
        low, span = self.low, self.high - self.low
        return (
            low.denominator * span.denominator,
            low.numerator * span.denominator,
            low.denominator * span.numerator,
        )

    def place(self, value: Number) -> float:
        # This is (value − low) / span in whole numbers. Only the share becomes a float, so two values that
        # are too large for a float to tell apart still get different places.
        a, b, c = self._terms
        above, below = a * value.numerator - b * value.denominator, c * value.denominator
        share = above / below if abs(above) < _FAR * below else _FAR if above > 0 else -_FAR
        return self.start + share * (self.end - self.start)

    def value(self, place: float) -> Number:
        share = Fraction(round((place - self.start) / (self.end - self.start) * 1000), 1000)
        return self.low + share * (self.high - self.low)


@dataclass(frozen=True)
class Axes:
    x: Axis
    y: Axis

    @property
    def area(self) -> Rect:
        x, y = self.x, self.y
        return Rect((x.start + x.end) / 2, (y.start + y.end) / 2, x.end - x.start, y.start - y.end)

    def place(self, point: Image) -> XY:
        return self.x.place(point[0]), self.y.place(point[1])

    def clip(self, a: XY, b: XY) -> tuple[XY, XY] | None:
        """The part of a segment that lies between the axes."""
        if not (shares := shares_within(a, b, (self.x.start, self.x.end), (self.y.end, self.y.start))):
            return None
        p, q = ((a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])) for t in shares)
        return p, q

    def clip_polygon(self, corners: Sequence[XY]) -> tuple[XY, ...]:
        """The part of a polygon that lies between the axes, by Sutherland and Hodgman's method."""
        for k, edge, side in (
            (0, self.x.start, 1),
            (0, self.x.end, -1),
            (1, self.y.end, 1),
            (1, self.y.start, -1),
        ):
            kept = []
            for a, b in zip(corners, (*corners[1:], *corners[:1]), strict=True):
                inside_a, inside_b = (side * (point[k] - edge) >= 0 for point in (a, b))
                if inside_a:
                    kept.append(a)
                if inside_a != inside_b:
                    share = (edge - a[k]) / (b[k] - a[k])
                    kept.append((a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])))
            corners = kept
        return tuple(corners)


def padded(values: Sequence[Number], resolution: Fraction) -> Range:
    """A range that holds the values with a margin. `resolution` is the least step that a value can take."""
    low, high = min(values), max(values)
    margin = Fraction(high - low) * Fraction(7, 100) or 2 * resolution
    return low - margin, high + margin


def window_around(points: Sequence[Image], resolution: Fraction) -> Window:
    return padded([y[0] for y in points], resolution), padded([y[1] for y in points], resolution)


@lru_cache(maxsize=8)
def make_axes(
    window: Window,
    resolution: Fraction,
    names: tuple[str, str],
    width: float,
    height: float,
    symbols: tuple[str, str] = ("y₁", "y₂"),
    y_resolution: Fraction | None = None,
) -> tuple[Axes, Scene]:
    """Return the `Axes` for the ranges in `window`, and a scene with their lines, ticks and titles.

    If the second name is empty, the y axis gets no ticks or title, which leaves a number line.
    """
    scene = Scene(width, height)
    y_ticks, y_note = _ticks(window[1], y_resolution or resolution, max(2, (height - _TOP - _BOTTOM) // 40))
    y_ticks = y_ticks if names[1] else []
    left = 32 + max((text_width(label, 13) for _, label in y_ticks), default=0)
    axes = Axes(Axis(*window[0], left, width - _RIGHT), Axis(*window[1], height - _BOTTOM, _TOP))
    x_ticks, x_note = _ticks(window[0], resolution, max(2, (width - left) // 80))
    if (widest := max((text_width(label, 13) for _, label in x_ticks), default=0) + 20) > 80:
        x_ticks, x_note = _ticks(window[0], resolution, max(2, (width - left) // widest))
    x, y, grid = axes.x, axes.y, Stroke("rule", 1)
    for value, label in x_ticks:
        at = x.place(value)
        scene.backdrop.append(Line(((at, y.start), (at, y.end)), grid))
        if at + text_width(label, 13) / 2 < width:
            scene.texts.append(Text(at, y.start + 12, label, 13, "soft", tag="tick x"))
    for value, label in y_ticks:
        at = y.place(value)
        scene.backdrop.append(Line(((x.start, at), (x.end, at)), grid))
        scene.texts.append(Text(left - 6, at, label, 13, "soft", align="right", tag="tick y"))
    scene.backdrop.append(Line(((x.start, y.end), (x.start, y.start), (x.end, y.start)), Stroke("soft", 1.2)))
    titles = [
        ": ".join(filter(None, (symbol, shorten(name, 10 if note else 28) + note)))
        for symbol, name, note in zip(symbols, names, (x_note, y_note), strict=True)
    ]
    scene.texts.append(Text(axes.area.x, height - 10, titles[0], 14, bold=True, tag="axis"))
    if not names[1]:
        return axes, scene
    size = min(14, 14 * (height - 50) / text_width(titles[1], 14))
    scene.texts.append(Text(11, axes.area.y, titles[1], size, bold=True, upright=True, tag="axis"))
    return axes, scene


def _ticks(ends: Range, resolution: Fraction, most: float) -> tuple[list[tuple[Number, str]], str]:
    """Return at most about `most` round values within a range, each with its label, and a note for the title.

    Every axis is labelled in the user's own unit. A label that is too long even for that has an exponent, and
    if that is not enough, the labels count from an offset, which the note gives.
    """
    low, high = ends
    # This is the whole part of the logarithm of the least step between ticks. It is read off the number of
    # digits, after a shift by 120 places, because the step may be too large or too small for a float.
    power = len(str(ceil((high - low) / int(most) * 10**120))) - 121
    steps = [factor * Fraction(10) ** power for factor in (1, 2, 5, 10)]
    step = next(s for s in steps if s * int(most) >= high - low)
    while step < resolution:
        step = Fraction(10) ** (power := power + 1)
    values: list[Number] = [k * step for k in range(ceil(low / step), floor(high / step) + 1)]
    for base in (0, *values[:1]):
        write = words.signed if base else words.number
        in_full = [write(value - base) for value in values]
        short = [f"{write((v - base) / Fraction(10) ** power)}e{power}" if v != base else "0" for v in values]
        labels = in_full if all(len(label) <= _LONGEST_LABEL for label in in_full) else short
        if all(len(label) <= _LONGEST_LABEL for label in labels):
            break
    return list(zip(values, labels, strict=True)), f", from {words.number(base)}" if base else ""
