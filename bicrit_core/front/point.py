"""What a solve gives: points, each with a flow that is written out only when it is asked for."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..engine.recipe import Pushes, Recipe
from ..network import Flow, Image

FrontKind = Literal["extreme", "supported", "unsupported"]
FrontStop = Literal["time limit", "point limit", "interrupt"]


class Point:
    """A non-dominated point `y`, its `kind`, and one `flow` that attains it.

    `flow` is built anew on each use, so that a long front of a large network fits in memory.
    """

    __slots__ = ("_pushes", "_recipe", "kind", "y")

    def __init__(self, y: Image, kind: FrontKind, recipe: Recipe, moves: Pushes = ()) -> None:
        self.y, self.kind, self._recipe, self._pushes = y, kind, recipe, moves

    @property
    def flow(self) -> Flow:
        return self._recipe.flow(self._pushes)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Point)
            and (self.y, self.kind) == (other.y, other.kind)
            and self.flow == other.flow
        )

    def __hash__(self) -> int:
        return hash(self.y)

    def __repr__(self) -> str:
        return f"Point(y={self.y!r}, kind={self.kind!r})"


class Progress(NamedTuple):
    """How far a solve has come. A phase is over when `done == total`.

    In phase "extreme", `done` counts extreme points and `total` is None until they are all known. In
    phase "edges", both count edges of the hull, and an edge is done when no point above it is missing.
    """

    phase: Literal["extreme", "edges"]
    done: int
    total: int | None


@dataclass(frozen=True)
class Front:
    """Proven points by rising y1. If some may be missing, `stopped` says why."""

    points: tuple[Point, ...]
    stopped: FrontStop | None = None

    @property
    def complete(self) -> bool:
        return self.stopped is None
