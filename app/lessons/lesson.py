"""A lesson is a sequence of stops. Each is a step of the page, with a heading and words."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

#: The version of lesson files, of the links that hold a lesson, and of the draft in browser storage.
VERSION = 1
MOST_STOPS = 200


class Step(NamedTuple):
    """What a link holds."""

    #: The settings, as text by name. A network that the site has is named among them, as "example".
    view: Mapping[str, str]
    #: Any other network, as `pack_network` encodes it.
    packed: str = ""


@dataclass(frozen=True)
class Stop:
    heading: str
    #: They take the place of the page's narration. Without words, that stays beneath the heading.
    words: str
    step: Step
    #: Whether it shows just flows and points, to those who have not met trees and potentials yet.
    plain: bool = False
    #: Links name a stop by this number, or else by its position. So stops can be put before a numbered one.
    number: int | None = None
    #: Where it stands in its file, for messages.
    place: str = field(default="", compare=False)


@dataclass(frozen=True, eq=False)
class Lesson:
    title: str
    summary: str = ""
    stops: tuple[Stop, ...] = ()
    #: The name under which the site has it. A link holds all of a lesson that has none.
    name: str = ""
    #: The address that stands before the links in its file, if any does.
    site: str = ""

    def unnumbered(self) -> "Lesson":
        """Only a lesson that the site has needs numbers, which keep old links true while its stops change."""
        return replace(self, stops=tuple(replace(stop, number=None) for stop in self.stops))

    def number_at(self, position: int) -> int:
        number = self.stops[position].number
        return position if number is None else number

    def position_of(self, number: int) -> int:
        """Return the position of the stop with this number, or that of the last stop if there is none."""
        positions = range(len(self.stops))
        return next((position for position in positions if self.number_at(position) == number), positions[-1])
