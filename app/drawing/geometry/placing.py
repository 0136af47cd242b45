"""Greedy placement of labels, such that no two overlap and none covers a leader."""

from collections.abc import Collection, Iterable
from heapq import merge
from itertools import islice, takewhile

from .grid import Grid
from .label_places import LabelPlaces, Owner, Place, Size
from .labels import Rect

#: A label with no free place tries to displace another label at no more than this many of its places.
_TRIES = 6


class Placing:
    """Labels take the best free place in the order in which they come.

    The labels of the arcs in `led` may have leaders, and with `only_led` they must. A label with a leader
    hides none of the arcs in `led`.
    """

    def __init__(self, places: LabelPlaces, led: Collection[int] = (), only_led: bool = False) -> None:
        self._places, self._led, self._only_led = places, frozenset(led), only_led
        self._grid = Grid[tuple[Owner, Rect]](64)
        self.taken: dict[Owner, Place] = {}

    def put(self, owner: Owner, size: Size, limit: float, pushes: int) -> bool:
        """Place a label, or move it if it has a place. If that fails, nothing changes.

        It may push another label aside, and that one a third, up to `pushes` in a row. None of them takes a
        place with a penalty above `limit`.
        """
        return self._put(owner, size, limit, pushes, ())

    def keep(self, owner: Owner, place: Place) -> bool:
        """Give a label the place that it had before, if that is free."""
        if free := not self._in_the_way(place):
            self._set(owner, place)
        return free

    def _put(self, owner: Owner, size: Size, limit: float, pushes: int, pushing: tuple[Owner, ...]) -> bool:
        before, blocked = self._lift(owner), []
        for place in takewhile(lambda place: place.penalty <= limit, self._options(owner, size)):
            others = self._in_the_way(place)
            if not others:
                self._set(owner, place)
                return True
            if len(others) == 1 and (other := others.pop()) not in pushing:
                blocked.append((place, other))
        for place, other in islice(blocked, _TRIES if pushes else 0):
            self._set(owner, place)
            if self._put(other, self.taken[other].rect[2:], limit, pushes - 1, (*pushing, owner)):
                return True
            self._lift(owner)
        if before:
            self._set(owner, before)
        return False

    def _options(self, owner: Owner, size: Size) -> Iterable[Place]:
        if owner.kind != "label":
            return self._places.places(owner, size)
        plain = () if self._only_led else self._places.places(owner, size)
        if owner.position not in self._led:
            return plain
        led = self._places.places(owner, size, led=True)
        return merge(plain, (place for place in led if self._led.isdisjoint(place.covered)))

    def _in_the_way(self, place: Place) -> set[Owner]:
        near = self._grid.near
        return {
            other
            for rect in (place.rect, *place.leader_dots)
            for other, part in near(rect)
            if rect.overlap(part)
        }

    def _set(self, owner: Owner, place: Place) -> None:
        self.taken[owner] = place
        for rect in (place.rect, *place.leader_dots):
            self._grid.add(rect, (owner, rect))

    def _lift(self, owner: Owner) -> Place | None:
        place = self.taken.pop(owner, None)
        for rect in (place.rect, *place.leader_dots) if place else ():
            self._grid.remove(rect, (owner, rect))
        return place
