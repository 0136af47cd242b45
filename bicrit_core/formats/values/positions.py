"""Coordinates, as files and graphs give them, turned into the positions of a drawing."""

import math
from collections.abc import Sequence
from fractions import Fraction

from ...exact import Number

Coordinates = Sequence[tuple[Number, Number]]


def place(points: Coordinates, side: int) -> tuple[tuple[int, int], ...]:
    """Turn y downwards. Unless all are whole, scale both axes alike so that the longer spans `side`."""
    scale: Number = 1
    if any(isinstance(value, Fraction) for point in points for value in point):
        scale = Fraction(side) / (_span(points) or 1)
    return tuple((round(x * scale), round(-y * scale)) for x, y in points)


def on_the_globe(points: Coordinates) -> bool:
    """Whether each point can be a longitude and a latitude."""
    return all(-360 <= x <= 360 and -90 <= y <= 90 for x, y in points)


def look_like_degrees(points: Coordinates) -> bool:
    """Say whether coordinates seem to be longitudes and latitudes.

    Those of a region have decimals, and their spread is less than a quarter of their distance from the
    equator.
    """
    fractional = any(isinstance(y, Fraction) for _, y in points)
    return fractional and on_the_globe(points) and 4 * _span(points) < min(max(y, -y) for _, y in points)


def project(points: Coordinates) -> Coordinates:
    """Shorten the degrees of longitude to their length at the middle latitude."""
    latitudes = [y for _, y in points]
    middle = math.radians((min(latitudes) + max(latitudes)) / 2)
    shortening = Fraction(round(10_000 * math.cos(middle)), 10_000)
    return [(x * shortening, y) for x, y in points]


def _span(points: Coordinates) -> Number:
    span: Number = max(max(axis) - min(axis) for axis in zip(*points, strict=True))
    return span
