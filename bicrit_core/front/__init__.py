"""The non-dominated points of a network, each with a flow. docs/solver.md gives the method."""

from .choice_rules import choose_among
from .choosing import ChoiceSearch
from .continuous import choose_on_hull
from .point import Front, Point, Progress
from .solving import DEFAULT_POINT_LIMIT, collect_front, solve
from .streaming import FrontSearch, stream

__all__ = [
    "DEFAULT_POINT_LIMIT",
    "ChoiceSearch",
    "Front",
    "FrontSearch",
    "Point",
    "Progress",
    "choose_among",
    "choose_on_hull",
    "collect_front",
    "solve",
    "stream",
]
