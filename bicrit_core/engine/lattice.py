"""The points that whole flows could reach if the arcs had no bounds."""

from collections.abc import Iterable
from math import gcd

#: A point of criterion space in the units of `Network.whole_costs`.
Point = tuple[int, int]


class Lattice:
    """An origin plus all whole multiples of some steps, held as the two steps (across, skew) and (0, up).

    Linear programming cannot see that a point has the wrong parity, and with wide capacities a search
    would never finish finding that out.
    """

    def __init__(self, origin: Point, steps: Iterable[Point]) -> None:
        across = skew = up = 0
        for first, second in steps:
            while first:
                times = across // first
                across, skew, first, second = first, second, across - times * first, skew - times * second
            up = gcd(up, second)
            skew = skew % up if up else skew
        self.origin, self.across, self.skew, self.up = origin, across, skew, up

    def __contains__(self, point: Point) -> bool:
        first, second = point[0] - self.origin[0], point[1] - self.origin[1]
        times = first // self.across if self.across else 0
        rest = second - times * self.skew
        return first == times * self.across and (rest % self.up if self.up else rest) == 0

    def floor(self, point: Point) -> Point:
        """Lower each coordinate to a value that it can take."""
        steps = abs(self.across), gcd(self.skew, self.up)
        first, second = (
            value - (value - origin) % step if step else min(value, origin)
            for value, origin, step in zip(point, self.origin, steps, strict=True)
        )
        return first, second
