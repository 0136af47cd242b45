"""Coordinates, as files and graphs give them, turned into the positions of a drawing."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ...exact import Number

Coordinates = Sequence[tuple[Number, Number]]


def place(points: Coordinates, side: int) -> tuple[tuple[int, int], ...]:
    """Return whole-number drawing positions, with y pointing down.

    If any coordinate is fractional, both axes are scaled alike so that the longer one spans `side`.
    """
    scale: Number = 1
    if any(isinstance(value, Fraction) for point in points for value in point):
        scale = Fraction(side) / (_span(points) or 1)
    return tuple((round(x * scale), round(-y * scale)) for x, y in points)


def on_the_globe(points: Coordinates) -> bool:
    """Whether each point can be a longitude and a latitude."""
    return all(-360 <= x <= 360 and -90 <= y <= 90 for x, y in points)


def look_like_degrees(points: Coordinates) -> bool:
    """Say whether coordinates seem to be longitudes and latitudes.

    They do if they are in range, some latitude has decimals, and the points span less than a quarter of their
    distance from the equator, as the places of one region do.
    """
    fractional = any(isinstance(y, Fraction) for _, y in points)
    return fractional and on_the_globe(points) and 4 * _span(points) < min(max(y, -y) for _, y in points)


def project(points: Coordinates) -> Coordinates:
    """Multiply the longitudes by the cosine of the middle latitude, so that both axes have the same scale."""
    latitudes = [y for _, y in points]
    middle = math.radians((min(latitudes) + max(latitudes)) / 2)
    shortening = Fraction(round(10_000 * math.cos(middle)), 10_000)
    return [(x * shortening, y) for x, y in points]


def _span(points: Coordinates) -> Number:
    span: Number = max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    return span
