"""Finding one point of the front without waiting for the whole front.

Each public function returns None until its search has ended.
"""

from bisect import bisect_left
from collections.abc import Generator, Sequence
from operator import attrgetter
from typing import Any

from bicrit_core.errors import InputError
from bicrit_core.exact import Number
from bicrit_core.front import ChoiceSearch, Point, choose_among, choose_on_hull

from ...model.study import Study
from ...narration import words

#: Links made by released versions name a point by its index in order of rising y₁, and that index is always
#: below this number. So for a higher index it is not worth counting the points of a partial front.
_MOST_NUMBERED = 20_000


def best_point(study: Study, **rule: Any) -> tuple[Point | None] | None:
    """Find the point that one rule of `choose` picks. Return None while the search is still running.

    The answer comes in a tuple of one, because it is itself None if no point meets the rule.
    """
    if study.front.complete:
        return ((choose_on_hull if study.continuous else choose_among)(study.points, **rule),)
    if study.continuous:
        return None

    def search() -> Generator[None, None, tuple[Point | None]]:
        point = yield from ChoiceSearch(study.network, **rule).run(study.proven.search.hull)
        if point:
            study.proven.add(point)
        return (point,)

    return study.result(("choice", *rule.items()), search)


def point_at(study: Study, y: Sequence[Number]) -> Point | None:
    position = bisect_left(study.points, tuple(y), key=attrgetter("y"))
    if position < len(study.points) and study.points[position].y == tuple(y):
        return study.points[position]
    if (found := best_point(study, y1=y[0])) is None:
        return None
    if found[0] is None or found[0].y != tuple(y):
        shown = words.vector(study.translation.stated_y((y[0], y[1])))
        raise InputError(f"The point {shown} in this link is not on the front of its network.")
    return found[0]


def point_number(study: Study, position: int) -> Point | None:
    """Return the point of the front that has `position` points to its left, or None while that is unknown."""
    points = study.points
    if not points:
        return None
    if study.front.complete or position == 0 or position >= _MOST_NUMBERED:
        return points[min(position, len(points) - 1)]
    if not study.front.capped:
        return None
    return study.result(("point number", position), lambda: _count_from_the_left(study, position))


def _count_from_the_left(study: Study, position: int) -> Generator[None, None, Point]:
    """Find the point at a position of a front that is too long to list whole.

    The gaps between the known points are searched from the left, in stretches that double in length, until
    more than `position` points have been counted.
    """
    known, proven = study.points, study.proven
    counted, start, end = 0, 0, 1
    while counted <= position and start < len(known) - 1:
        for point in proven.gather(proven.search.within(known[start].y[0], known[end].y[0])):
            counted += point is not None and point.y != known[end].y
            yield None
        start, end = end, min(2 * end, len(known) - 1)
    return study.points[min(position, len(study.points) - 1)]
