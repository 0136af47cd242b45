"""Choose one non-dominated point by a bound or a goal, without finding the whole front.

A bound or a goal *cuts* the front in two: the points before the cut and those past it. The answer is one of
the two points next to the cut. So only the part between the supported points on either side of the cut is
searched.
"""

from bisect import bisect_left
from collections.abc import Callable, Generator, Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

from ..errors import InputError
from ..exact import Number, Pair
from ..heartbeats import Slices, as_heartbeats, drain
from ..network import Image, Network, checked
from .direct.paths import ROUTES_HEAD_START, Routes, routed_units
from .hull import Hull, lexicographic_tree
from .hull_trees import HullTrees
from .point import Point, with_kinds
from .scheduler import Habit
from .segment_search import SegmentSearch
from .window.archive import Archive


class _Rule(NamedTuple):
    """A ranking of points, in the units of `Network.whole_costs`.

    A point never ranks after one that it dominates.
    """

    is_past_cut: Callable[[Pair], bool]
    rank: Callable[[Pair], tuple[Number, ...]]
    #: Given a point, this returns upper bounds on y1 and y2 for the points that rank at least as well.
    rivals: Callable[[Pair], Pair]


def choose(
    network: Network, *, y1: Number | None = None, y2: Number | None = None, near: Image | None = None
) -> Point | None:
    """Return the best non-dominated point under a bound `y1` or `y2`, or the one that is `near` a goal.

    Under a bound on one criterion, the result is the point that is least in the other criterion, or None if
    no flow satisfies the bound. A point's distance to a goal is the greater of its absolute differences from
    the goal in y1 and y2, each divided by that criterion's range on the front. Ties go to the least sum of
    those two quotients, and then to the least y1.

    >>> from bicrit_core.network import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> choose(roads, y1=7).y, choose(roads, near=(7, 5)).y, choose(roads, y2=5)
    ((5, 8), (8, 6), None)
    """
    return drain(choosing(network, y1=y1, y2=y2, near=near))


def choosing(
    network: Network,
    *,
    y1: Number | None = None,
    y2: Number | None = None,
    near: Image | None = None,
    hull: Hull | None = None,
) -> Generator[None, None, Point | None]:
    """Run `choose` with heartbeats. A `hull` from an earlier search of the network skips phase 1."""
    checked(network)
    check_request(y1, y2, near)
    if hull is None and (units := routed_units(network)):
        # The whole front of a shortest path problem is usually found sooner than phase 1's first tree.
        routes = Routes(network, units)
        if (yield from as_heartbeats(routes.ends())):
            yield from (direct := Slices(routes.front())).run(ROUTES_HEAD_START)
            if direct.result:
                return choose_among(with_kinds(network, direct.result), y1=y1, y2=y2, near=near)
    if hull is None:
        hull = Hull(network, (yield from lexicographic_tree(network)))
        yield from as_heartbeats(hull.walk())
    (left, top), (right, bottom), scale = hull.corners[0].whole, hull.corners[-1].whole, network.scale
    if near is None or not hull.edges:
        if near is None and (y1 * scale < left if y1 is not None else (y2 or 0) * scale < bottom):
            return None
        most1 = right if y1 is None else floor(y1 * scale)
        most2 = top if y2 is None else floor(y2 * scale)
        return (yield from _best(hull, _under((most1, top), 0) if y2 is None else _under((right, most2), 1)))
    goal, ranges = (near[0] * scale, near[1] * scale), (right - left, top - bottom)
    rule = _towards(goal, ranges)
    point = yield from _best(hull, rule)
    # `point` is the one that exceeds the goal least. Its distance also counts any amount by which it is
    # better than the goal. If that amount decides the distance, its neighbour across the cut may be nearer.
    if _distance(point.whole, goal, ranges)[0] == rule.rank(point.whole)[0]:
        return point
    if rule.is_past_cut(point.whole):
        other = yield from _best(hull, _under((max(point.whole[0] - 1, left), top), 0))
    else:
        other = yield from _best(hull, _under((right, max(point.whole[1] - 1, bottom)), 1))
    return min(point, other, key=lambda point: _distance(point.whole, goal, ranges))


def choose_among(
    points: Sequence[Point], *, y1: Number | None = None, y2: Number | None = None, near: Image | None = None
) -> Point | None:
    """Return the point that `choose` would, given a complete front that is sorted by rising y1."""
    check_request(y1, y2, near)
    if y1 is not None:
        place = bisect_left(points, True, key=lambda point: point.y[0] > y1)
        return points[place - 1] if place else None
    if y2 is not None:
        place = bisect_left(points, True, key=lambda point: point.y[1] <= y2)
        return points[place] if place < len(points) else None
    assert near
    ranges = points[-1].y[0] - points[0].y[0], points[0].y[1] - points[-1].y[1]
    place = bisect_left(points, True, key=lambda point: _past_diagonal(point.y, near, ranges))
    return min(points[max(place - 1, 0) : place + 1], key=lambda point: _distance(point.y, near, ranges))


def check_request(y1: object, y2: object, near: object) -> None:
    if [y1, y2, near].count(None) != 2:
        raise InputError("Give exactly one of a bound on y1, a bound on y2 and a goal.")
    if near is not None and not (isinstance(near, tuple | list) and len(near) == 2):
        raise InputError(f"A goal is a pair of numbers, not {near!r}.")
    for value in near if isinstance(near, tuple | list) else [y2 if y1 is None else y1]:
        if type(value) not in (int, Fraction):
            raise InputError(f"A bound or goal must be an int or a Fraction, not {value!r}.")


def differences(y: Image, goal: Image, ranges: Image) -> Image:
    """Return y − goal in each criterion, divided by that criterion's range and multiplied by both ranges."""
    return (y[0] - goal[0]) * ranges[1], (y[1] - goal[1]) * ranges[0]


def _past_diagonal(y: Image, goal: Image, ranges: Image) -> bool:
    """Say whether `y` exceeds the goal by a greater share of the range in y1 than in y2.

    Along the front, the distance to the goal falls until this holds, and rises from then on.
    """
    first, second = differences(y, goal, ranges)
    return first > second


def _distance(y: Image, goal: Image, ranges: Image) -> tuple[Number, ...]:
    sizes = [max(difference, -difference) for difference in differences(y, goal, ranges)]
    return max(sizes), sum(sizes), y[0]


def _under(limits: Pair, bounded: int) -> _Rule:
    """Return the rule that minimises one criterion subject to an upper bound on the other.

    `bounded` is the index of the bounded criterion, and `limits` holds an upper bound for each criterion.
    """

    def within(y: Pair) -> bool:
        return y[bounded] <= limits[bounded]

    def rivals(y: Pair) -> Pair:
        if not within(y):
            return limits
        return (y[0], limits[1]) if bounded else (limits[0], y[1])

    return _Rule(
        lambda y: within(y) == bool(bounded), lambda y: (not within(y), y[1 - bounded], y[bounded]), rivals
    )


def _towards(goal: Image, ranges: Pair) -> _Rule:
    """Return the rule that ranks a point by the greater of its two `differences`, which may be negative."""

    def rank(y: Pair) -> tuple[Number, ...]:
        return max(differences(y, goal, ranges)), *_distance(y, goal, ranges)

    def rivals(y: Pair) -> Pair:
        worst = max(differences(y, goal, ranges))
        return (goal[0] * ranges[1] + worst) // ranges[1], (goal[1] * ranges[0] + worst) // ranges[0]

    return _Rule(lambda y: _past_diagonal(y, goal, ranges), rank, rivals)


def _best(hull: Hull, rule: _Rule) -> Generator[None, None, Point]:
    """Return the non-dominated point that the rule ranks first.

    Only the part of the front between the supported points on either side of the rule's cut is searched.
    """
    corners = hull.corners
    edge = bisect_left(corners, True, key=lambda point: rule.is_past_cut(point.whole)) - 1
    if not 0 <= edge < len(hull.edges):
        return corners[max(edge, 0)]
    segments = hull.edges[edge]
    segment = segments[bisect_left(segments, True, key=lambda segment: rule.is_past_cut(segment.y)) - 1]
    shift, past = 0, segment.length
    while past - shift > 1:
        middle = (shift + past) // 2
        shift, past = (shift, middle) if rule.is_past_cut(segment.at(middle)) else (middle, past)
    seeds = {segment.at(shift + units): ((segment.cycle, units),) for units in (0, 1)}
    archive = Archive(list(seeds), segment.weights, (yield from hull.spacing()), supported_only=False)
    archive.focus(rule.rivals)
    if archive.open_excess() >= 0:
        # Dynamic programming (`search_table`) is tried first, because a single search zone gives tight upper
        # bounds on y1 and y2, which prune many of its labels.
        search = SegmentSearch(HullTrees(hull, [segment]), segment, Habit(table_first=True))
        yield from search.close_zones(archive, shift)
    y, pushes = min({**seeds, **archive.found}.items(), key=lambda item: rule.rank(item[0]))
    extreme = [point for point in corners[edge : edge + 2] if point.whole == y]
    return extreme[0] if extreme else hull.point(segment, y, (*pushes, (segment.cycle, shift)))
