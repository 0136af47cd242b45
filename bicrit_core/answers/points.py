"""The non-dominated points of the user's problem."""

from dataclasses import replace

from .. import front
from ..front import DEFAULT_POINT_LIMIT, Front, Point
from ..network import Flow, Image, Network
from ..stating import Translation
from .arguments import translate_within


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
