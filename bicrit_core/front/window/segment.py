"""The part of an edge of the hull that one pivot covers."""

from math import gcd
from typing import NamedTuple

from ...engine.recipe import Recipe
from ...exact import Pair


class Leg(NamedTuple):
    """A pivot that moves: from `y`, each of `length` units pushed round `cycle` adds `step`."""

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
        """The least whole weights under which the leg is level."""
        common = gcd(*self.step)
        return -self.step[1] // common, self.step[0] // common
