"""What it means to choose one non-dominated point by a bound or a goal.

A bound or a goal *cuts* the front in two: the points before the cut and those past it. The answer is one of
the two points next to the cut.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from math import floor
from typing import NamedTuple

from ..exact import Number, Pair
from ..network import Image
from .point import Point


class Rule(NamedTuple):
    """A ranking of points, in the units of `Network.whole_costs`. No point ranks after one that it dominates.

    A point's *value* is the least t for which it is at most `origin` + t × `direction` in both criteria. The
    first in rank has the least value.
    """

    origin: Image
    direction: Pair
    is_past_cut: Callable[[Pair], bool]
    rank: Callable[[Pair], tuple[Number, ...]]
    #: Given a point, this returns upper bounds on y1 and y2 for the points that rank at least as well. It
    #: returns None for a point that has no value, because it breaks the rule's bound.
    rivals: Callable[[Pair], Pair | None]


def under(limit: Number, bounded: int) -> Rule:
    """Return the rule that minimises one criterion while the other, of index `bounded`, is within `limit`."""

    def within(y: Pair) -> bool:
        return y[bounded] <= limit

    def rivals(y: Pair) -> Pair | None:
        return ((y[0], floor(limit)) if bounded else (floor(limit), y[1])) if within(y) else None

    return Rule(
        origin=(0, limit) if bounded else (limit, 0),
        direction=(1, 0) if bounded else (0, 1),
        is_past_cut=lambda y: within(y) == bool(bounded),
        rank=lambda y: (not within(y), y[1 - bounded], y[bounded]),
        rivals=rivals,
    )


def towards(goal: Image, ranges: Pair) -> Rule:
    """Return the rule that ranks a point by the greater of its two `differences`, which may be negative."""

    def rank(y: Pair) -> tuple[Number, ...]:
        return max(differences(y, goal, ranges)), *distance(y, goal, ranges)

    def rivals(y: Pair) -> Pair:
        worst = max(differences(y, goal, ranges))
        return (goal[0] * ranges[1] + worst) // ranges[1], (goal[1] * ranges[0] + worst) // ranges[0]

    return Rule(goal, ranges, lambda y: _past_diagonal(y, goal, ranges), rank, rivals)


def choose_among(
    points: Sequence[Point], *, y1: Number | None = None, y2: Number | None = None, near: Image | None = None
) -> Point | None:
    """Return the point that `ChoiceSearch` would, given a complete front that is sorted by rising y1."""
    if y1 is not None:
        place = bisect_left(points, True, key=lambda point: point.y[0] > y1)
        return points[place - 1] if place else None
    if y2 is not None:
        place = bisect_left(points, True, key=lambda point: point.y[1] <= y2)
        return points[place] if place < len(points) else None
    assert near
    ranges = points[-1].y[0] - points[0].y[0], points[0].y[1] - points[-1].y[1]
    place = bisect_left(points, True, key=lambda point: _past_diagonal(point.y, near, ranges))
    return min(points[max(place - 1, 0) : place + 1], key=lambda point: distance(point.y, near, ranges))


def differences(y: Image, goal: Image, ranges: Image) -> Image:
    """Return y − goal in each criterion, divided by that criterion's range and multiplied by both ranges."""
    return (y[0] - goal[0]) * ranges[1], (y[1] - goal[1]) * ranges[0]


def distance(y: Image, goal: Image, ranges: Image) -> tuple[Number, ...]:
    """Return the greater of the absolute `differences`, and then their sum and y1, which break ties."""
    sizes = [max(difference, -difference) for difference in differences(y, goal, ranges)]
    return max(sizes), sum(sizes), y[0]


def _past_diagonal(y: Image, goal: Image, ranges: Image) -> bool:
    """Say whether `y` exceeds the goal by a greater share of the range in y1 than in y2.

    Along the front, the distance to the goal falls until this holds, and rises from then on.
    """
    first, second = differences(y, goal, ranges)
    return first > second
