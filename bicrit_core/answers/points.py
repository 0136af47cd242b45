"""The non-dominated points of the user's problem, and the choice of one of them."""

from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import Any

from .. import front
from ..errors import Infeasible, InputError
from ..exact import Number, spell
from ..front import DEFAULT_POINT_LIMIT, Front, Point
from ..heartbeats import drain
from ..network import Flow, Image, Network, checked
from ..stating import Translation, translate
from .arguments import Coordinate, exact_number, exact_point, translate_within


class _StatedPoint(Point):
    """A point of `Translation.solved`, with the signs of maximised criteria restored, on the user's arcs."""

    __slots__ = ("_solved", "_translation")

    def __init__(self, translation: Translation, solved: Point) -> None:
        self._translation, self._solved, self.kind = translation, solved, solved.kind
        self.whole = translation.signs[0] * solved.whole[0], translation.signs[1] * solved.whole[1]

    @property
    def y(self) -> Image:
        return self._translation.stated_y(self._solved.y)

    @property
    def flow(self) -> Flow:
        return self._translation.stated_flow(self._solved.flow)


def stated_point(translation: Translation, point: Point) -> Point:
    return point if translation.stated is translation.solved else _StatedPoint(translation, point)


def stated_front(translation: Translation, solved: Front) -> Front:
    """Convert a front of `translation.solved` to the user's arcs and signs, still in order of rising y1."""
    points = solved.points[:: translation.signs[0]]
    return replace(
        solved,
        points=tuple([stated_point(translation, point) for point in points]),
        network=translation.stated,
    )


def solve(
    network: Network,
    *,
    points: str = "all",
    method: str = "auto",
    time_limit: float | None = None,
    limit: int | None = DEFAULT_POINT_LIMIT,
    spread: int | None = None,
) -> Front:
    """Return the non-dominated points of a problem, or raise `Infeasible` or `Unbounded`.

    `points` is "all", "supported" (extreme ones included) or "extreme". `method` is "auto", or "epsilon"
    for the paper's much slower ε-constraint method. `spread` asks for at most so many points, spread over
    the whole front. After `time_limit` seconds, or past `limit` points, the front holds what is proven so
    far. None lifts either limit. A front that is not `complete` has a `gap`. The points of a continuous
    problem are its extreme points, and its front is the straight line from each to the next.

    >>> from bicrit_core import Arc, restate
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 3), Arc(0, 1, 0, 2, 4, 5)))
    >>> [(point.y, point.flow) for point in solve(restate(roads, maximise=1)).points]
    [((2, 6), (2, 0)), ((5, 8), (1, 1)), ((8, 10), (0, 2))]
    """
    translation, time_left = translate_within(network, time_limit)
    if translation is None:
        return Front((), "time limit")
    with translation.stated_errors():
        solved = front.solve(
            translation.solved,
            points=points,
            method=method,
            time_limit=time_left,
            limit=limit,
            spread=spread,
            continuous=network.statement.continuous,
        )
    return stated_front(translation, solved)


def choose(
    network: Network,
    *,
    y1: Coordinate | None = None,
    y2: Coordinate | None = None,
    near: Sequence[Coordinate] | None = None,
) -> Point:
    """Return one non-dominated point, searching only the part of the front that holds it.

    With `y1` or `y2`, it is the best point in the other criterion among those that are no worse than the
    given value; if there is none, `Infeasible` is raised. With `near`, it is the point nearest to that goal.
    The distance is the greater of the differences in the two criteria, each divided by that criterion's range
    on the front. For a continuous problem it may be any point of the hull, with an exact fractional flow.

    >>> from bicrit_core import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> choose(roads, y1=7.5).y, choose(roads, near=(7, 5)).y
    ((5, 8), (8, 6))
    """
    if sum(value is not None for value in (y1, y2, near)) != 1:
        raise InputError("Give exactly one of y1, y2 and near.")
    first, second = (None if value is None else exact_number(value) for value in (y1, y2))
    goal = None if near is None else exact_point(near)
    translation = translate(checked(network))
    with translation.stated_errors():
        return drain(stated_choice(translation, first, second, goal))


def stated_choice(
    translation: Translation, y1: Number | None, y2: Number | None, near: Image | None
) -> Generator[None, None, Point]:
    """Do the work of `choose` as a generator that yields heartbeats, and return the point."""
    sign1, sign2 = translation.signs
    rule: dict[str, Any] = {
        "y1": y1 and sign1 * y1,
        "y2": y2 and sign2 * y2,
        "near": near and translation.solved_y(near),
    }
    if translation.stated.statement.continuous:
        point = front.choose_on_hull((yield from _extreme_points(translation)), **rule)
    else:
        point = yield from front.choosing(translation.solved, **rule)
    if point is None:
        raise (yield from _out_of_reach(translation, 1 if y1 is None else 0, y1 or y2 or 0))
    return stated_point(translation, point)


def _extreme_points(translation: Translation) -> Generator[None, None, list[Point]]:
    search = front.stream(translation.solved, "extreme")
    search.anytime = False
    for _ in search:
        yield None
    return search.points


def _out_of_reach(
    translation: Translation, criterion: int, bound: Number
) -> Generator[None, None, Infeasible]:
    """Return the error for a bound that no flow meets.

    It names the best value that the criterion can take.
    """
    values = [point.y[criterion] for point in (yield from _extreme_points(translation))]
    sign, name = translation.signs[criterion], translation.stated.criteria[criterion]
    side = "most" if sign > 0 else "least"
    return Infeasible(
        f"The bound is infeasible: no flow has {name} of at {side} {spell(bound)}. "
        f"The best that any flow has is {spell(sign * min(values))}."
    )
