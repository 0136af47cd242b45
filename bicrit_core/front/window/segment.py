"""The part of an edge of the hull that one pivot covers."""

from math import gcd
from typing import NamedTuple

from ...engine.recipe import Recipe
from ...exact import Pair


class Segment(NamedTuple):
    """A non-degenerate pivot of phase 1, which starts at the point `y` and pushes `length` units.

    Each unit of flow round `cycle` adds `step` to the point.

    `pivot` is its position in `Hull.pivots`, and `recipe` gives the flow at `y`.
    """

    pivot: int
    y: Pair
    step: Pair
    length: int
    cycle: list[int]
    recipe: Recipe

    def at(self, units: int) -> Pair:
        return self.y[0] + units * self.step[0], self.y[1] + units * self.step[1]

    @property
    def weights(self) -> Pair:
        """The least whole weights under which all points of the segment cost the same."""
        common = gcd(*self.step)
        return -self.step[1] // common, self.step[0] // common
