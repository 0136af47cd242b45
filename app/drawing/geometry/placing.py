"""Greedy placement of labels, such that no two overlap."""

from itertools import islice, takewhile

from .grid import Grid
from .label_places import LabelPlaces, Owner, Place, Size

#: A label with no free place tries to displace another label at no more than this many of its places.
_TRIES = 6


class Placing:
    """Labels take the best free place in the order in which they come."""

    def __init__(self, places: LabelPlaces) -> None:
        self._places, self._grid = places, Grid[Owner](64)
        self.taken: dict[Owner, Place] = {}

    def put(self, owner: Owner, size: Size, limit: float, pushes: int) -> bool:
        """Place a label, or move it if it has a place. If that fails, nothing changes.

        It may push another label aside, and that one a third, up to `pushes` in a row. None of them takes a
        place with a penalty above `limit`.
        """
        return self._put(owner, size, limit, pushes, ())

    def _put(self, owner: Owner, size: Size, limit: float, pushes: int, pushing: tuple[Owner, ...]) -> bool:
        before, blocked = self._lift(owner), []
        for place in takewhile(lambda place: place.penalty <= limit, self._places.places(owner, size)):
            rect = place.rect
            others = {other for other in self._grid.near(rect) if rect.overlap(self.taken[other].rect)}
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

    def _set(self, owner: Owner, place: Place) -> None:
        self.taken[owner] = place
        self._grid.add(place.rect, owner)

    def _lift(self, owner: Owner) -> Place | None:
        place = self.taken.pop(owner, None)
        if place:
            self._grid.remove(place.rect, owner)
        return place
