"""What a step adds to criterion space."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bicrit_core.network import Image

from ...narration.kinds import LEGEND, with_one_cost
from ...protocol.event import Event
from ..palette import POINTS, Stroke, Symbol
from .legend import Key
from .scatter_points import PointSet

PATH, AHEAD = Stroke("pivot", 4), Stroke("pivot", 2.4, (3, 5))
RING = Symbol("circle", 21, "", "guide")
CONTINUOUS_FRONT = Stroke("tree", 4)
WHOLE_POINT = Symbol("circle", 7, "ink", "ink")
UNSEARCHED = "glow2"


class Guide(NamedTuple):
    """A whole line, such as the weighted-sum line. `shade` greys out the worse side of a bound."""

    through: Image
    direction: Image
    label: str
    shade: bool = False
    #: If this is set, the line can be dragged, and this event is sent with the pointer's position.
    drag: Event[Any] | None = None


class Goal(NamedTuple):
    """A place in criterion space that the user aims at, and can drag."""

    y: Image
    drag: Event[Any]


class Ray(NamedTuple):
    """A direction in which a pivot would move the current point."""

    direction: Image
    label: str
    chosen: bool = False


@dataclass(frozen=True)
class ScatterMarks:
    """What one step draws in criterion space, over the known points.

    All coordinates are those of the network as it is solved, in which a maximised criterion is negated.
    """

    current: Image | None = None
    #: A segment for each pivot.
    path: Sequence[tuple[Image, Image]] = ()
    path_name: str = "path"
    #: The segment that the current point has still to travel in the pivot under way.
    ahead: tuple[Image, Image] | None = None
    guide: Guide | None = None
    goal: Goal | None = None
    rays: Sequence[Ray] = ()
    ringed: Sequence[Image] = ()
    ring_name: str = ""
    #: Further points that the ranges of the axes must include.
    extent: Sequence[Image] = ()
    front_only: bool = False
    #: Points to draw in place of the network's known points.
    point_set: PointSet | None = None
    #: Whether a maximised criterion is shown with the user's sign, rather than negated as it is solved.
    stated: bool = False

    def by_pivot(self, point_set: PointSet) -> bool:
        """Whether the picture is cost against pivot, as it is for a run of pivots with one cost."""
        return point_set.one_cost and self.path_name == "path" and self.current is not None

    def legend(self, point_set: PointSet) -> list[Key]:
        if self.by_pivot(point_set):
            return [Key("cost after each pivot", PATH)] if self.path else []
        kinds = point_set.kinds | ({"dominated"} if point_set.dominated else set())
        name = with_one_cost if point_set.one_cost else LEGEND.__getitem__
        keys = [Key(name(kind), symbol) for kind, symbol in POINTS.items() if kind in kinds]
        if point_set.continuous and len(point_set.hull) > 1:
            keys.append(Key("the front", CONTINUOUS_FRONT))
        if point_set.whole:
            keys.append(Key("whole flows", WHOLE_POINT))
        if point_set.missed:
            keys.append(Key("missed", Symbol("circle", 12, "missed", "missed")))
        if point_set.unsearched:
            keys.append(Key("may hold more", Symbol("square", 12, UNSEARCHED, UNSEARCHED)))
        if self.path:
            keys.append(Key(self.path_name, PATH))
        if self.ringed:
            keys.append(Key(self.ring_name, RING))
        return keys
