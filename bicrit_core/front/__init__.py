"""The non-dominated points of a network, each with a flow. docs/solver.md gives the method."""

from .point import Front, Point, Progress
from .solving import DEFAULT_POINT_LIMIT, collect_front, solve, stream

__all__ = ["DEFAULT_POINT_LIMIT", "Front", "Point", "Progress", "collect_front", "solve", "stream"]
