"""The choice of one non-dominated point of the user's problem, or of the best flow found in the time."""

from collections.abc import Generator, Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import cast

from ..collecting import collect
from ..errors import BicritError, Infeasible, InputError
from ..exact import Number, simplest, spell
from ..front import ChoiceSearch, Point
from ..front.point import FrontKind
from ..network import Flow, Image, Network
from ..stating import Translation
from .arguments import Coordinate, exact_number, exact_point, translate_within
from .points import stated_point


class Choice(Point):
    """The `Point` that `choose` gives. It is `complete` unless the time limit ended the search.

    An incomplete choice is the best flow found so far, and meets any bound that was asked for. Its `kind` is
    "unproven" if another flow may dominate it. It has a proven `bound`, which is otherwise None:

    - With `y1` or `y2`, no flow that meets the request is better than `bound` in the other criterion.
    - With `near`, no flow is nearer to the goal than `bound`, which is a share of the front's ranges.

    >>> from bicrit_core import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> choice = choose(roads, y2=9, time_limit=60)
    >>> choice.y, choice.complete, choice.bound
    ((5, 8), True, None)
    """

    __slots__ = ("_point", "bound")

    def __init__(self, point: Point, bound: Number | None = None) -> None:
        self._point, self.whole, self.bound = point, point.whole, bound
        # No point of a front is unproven, so the type of `kind` does not list that value.
        unproven = bound is not None and point.kind == "unsupported"
        self.kind = cast(FrontKind, "unproven") if unproven else point.kind

    @property
    def complete(self) -> bool:
        return self.bound is None

    @property
    def y(self) -> Image:
        return self._point.y

    @property
    def flow(self) -> Flow:
        return self._point.flow

    def __repr__(self) -> str:
        if self.complete:
            return super().__repr__()
        return f"Choice(y={self.y!r}, kind={self.kind!r}, complete=False, bound={self.bound!r})"


class NoFlowInTime(BicritError, TimeoutError):
    """`choose` was stopped before it had any flow to give."""

    def __init__(self) -> None:
        super().__init__(
            "The time limit was reached before a flow that meets the request was found. Allow more time."
        )


def choose(
    network: Network,
    *,
    y1: Coordinate | None = None,
    y2: Coordinate | None = None,
    near: Sequence[Coordinate] | None = None,
    time_limit: float | None = None,
) -> Choice:
    """Return one non-dominated point, searching only the part of the front that holds it.

    With `y1` or `y2`, it is the best point in the other criterion among those that are no worse than the
    given value; if there is none, `Infeasible` is raised. With `near`, it is the point nearest to that goal.
    The distance is the greater of the differences in the two criteria, each divided by that criterion's range
    on the front. For a continuous problem it may be any point of the hull, with an exact fractional flow.

    After `time_limit` seconds the result is the best flow so far, which is not `complete` and has a proven
    `bound`. If there is none yet, the error is a `BicritError` that is also a `TimeoutError`.

    >>> from bicrit_core import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> choose(roads, y1=7.5).y, choose(roads, near=(7, 5)).y
    ((5, 8), (8, 6))
    """
    if sum(value is not None for value in (y1, y2, near)) != 1:
        raise InputError("Give exactly one of y1, y2 and near.")
    first, second = (None if value is None else exact_number(value) for value in (y1, y2))
    goal = None if near is None else exact_point(near)
    translation, time_left = translate_within(network, time_limit)
    if translation is None:
        raise NoFlowInTime
    search = StatedChoice(translation, first, second, goal)
    with translation.stated_errors():
        collect(search, None, time_left)
    if choice := search.stop():
        return choice
    raise NoFlowInTime


class StatedChoice:
    """A `ChoiceSearch` in the user's arcs and signs. Iterate over its heartbeats, and then call `stop`."""

    def __init__(
        self, translation: Translation, y1: Number | None, y2: Number | None, near: Image | None
    ) -> None:
        self._translation, self._limit = translation, y2 if y1 is None else y1
        #: The index of the criterion that has the bound, if the request is not a goal.
        self._bounded = int(y1 is None)
        self._search = ChoiceSearch(
            translation.solved,
            y1=y1 and translation.signs[0] * y1,
            y2=y2 and translation.signs[1] * y2,
            near=near and translation.solved_y(near),
        )
        self._answer: Point | None = None
        self._heartbeats = self._run()

    def __iter__(self) -> Iterator[None]:
        return self._heartbeats

    def stop(self) -> Choice | None:
        """End the search. Return the answer, or else the best flow so far, or None if there is none."""
        self._heartbeats.close()
        translation = self._translation
        if self._answer:
            return Choice(stated_point(translation, self._answer))
        if not (found := self._search.best_so_far()):
            return None
        point, bound = found
        if self._limit is None:
            return Choice(stated_point(translation, point), max(simplest(bound), 0))
        # Whole flows have whole values in the units of `Network.whole_costs`, so the bound can be rounded up.
        whole = bound if translation.stated.statement.continuous else ceil(bound)
        stated = simplest(translation.signs[1 - self._bounded] * Fraction(whole, translation.solved.scale))
        return Choice(stated_point(translation, point), stated)

    def _run(self) -> Generator[None, None, None]:
        self._answer = yield from self._search.run(continuous=self._translation.stated.statement.continuous)
        if not self._answer:
            sign, name = (
                self._translation.signs[self._bounded],
                self._translation.stated.criteria[self._bounded],
            )
            best = sign * min(point.y[self._bounded] for point in self._search.points)
            raise Infeasible(
                f"The bound is infeasible: no flow has {name} of at {'most' if sign > 0 else 'least'} "
                f"{spell(self._limit or 0)}. The best that any flow has is {spell(best)}."
            )
