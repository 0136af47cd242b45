"""A lesson is a guided tour. Each stop is a state of the page, with words that say what to look at."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Stop(NamedTuple):
    #: The fields of a state, as a link spells them.
    view: Mapping[str, str]
    text: str
    #: With a heading, the stop's words replace the method's narration, which would assume too much of a
    #: beginner.
    heading: str = ""


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    summary: str
    example: str
    #: A link names a stop by its position here, so a new stop must be added at the end.
    stops: tuple[Stop, ...]
    #: The indices of the stops in the order in which they are visited. If empty, the order is that of
    #: `stops`.
    reordered: tuple[int, ...] = ()
    #: Whether it shows just flows and points, to those who have not met trees and cycles yet.
    flows_only: bool = False

    @property
    def route(self) -> Sequence[int]:
        return self.reordered or range(len(self.stops))

    def known(self, stop: int) -> int:
        """Return `stop` if it is an index of `stops`, and otherwise the index of the last stop visited."""
        return stop if stop < len(self.stops) else self.route[-1]

    def view(self, stop: int) -> dict[str, str]:
        """The state at a stop, as a link spells it."""
        stop = self.known(stop)
        return {"lesson": self.name, "stop": str(stop), **self.stops[stop].view}

    def view_after(self, steps: int) -> dict[str, str]:
        """Return the link's fields for the stop that `steps` presses of Next lead to from the first stop."""
        return self.view(self.route[min(steps, len(self.route) - 1)])


def at(method: str, step: int = 0, **fields: str) -> dict[str, str]:
    return {"method": method, "step": str(step), **fields}
