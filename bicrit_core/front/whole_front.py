"""The kinds of the points of a complete front, from their convex hull."""

from itertools import pairwise

from ..engine.recipe import Reached, Recipe
from ..exact import Pair
from ..network import Network
from .point import FrontKind, Point


def classify(network: Network, front: list[Reached]) -> list[Point]:
    """Return the points of a complete front, by rising y1, whose pushes start from the lower bounds."""
    ys, corners = [y for y, _ in front], list[int]()
    for place, y in enumerate(ys):
        while len(corners) > 1 and _height(ys[corners[-2]], ys[corners[-1]], y) >= 0:
            corners.pop()
        corners.append(place)
    kinds: list[FrontKind] = ["extreme"] * len(ys)
    for left, right in pairwise(corners):
        for place in range(left + 1, right):
            kinds[place] = "unsupported" if _height(ys[left], ys[place], ys[right]) else "supported"
    recipe = lower_bounds(network)
    return [
        Point(y, kind, recipe, pushes, network.scale) for (y, pushes), kind in zip(front, kinds, strict=True)
    ]


def lower_bounds(network: Network) -> Recipe:
    return Recipe(tuple([arc[2] for arc in network.arcs]))


def _height(left: Pair, y: Pair, right: Pair) -> int:
    """Return a multiple of how far `y` lies above the line through two other points."""
    return (right[0] - left[0]) * (y[1] - left[1]) - (right[1] - left[1]) * (y[0] - left[0])
