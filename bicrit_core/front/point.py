"""What a solve gives: points, each with a flow that is written out only when it is asked for."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from ..app_process import notebook_picture
from ..engine.recipe import Pushes, Recipe
from ..exact import Pair, simplest
from ..network import Flow, Image, Network

FrontKind = Literal["extreme", "supported", "unsupported"]
FrontStop = Literal["time limit", "point limit", "interrupt", "spread"]


class Point:
    """A non-dominated point `y`, its `kind`, and one `flow` that attains it.

    `flow` is built anew on each use, so that a long front of a large network fits in memory. So is `y`, from
    `whole`, which is the point in the units of `Network.whole_costs`.
    """

    __slots__ = ("_pushes", "_recipe", "_scale", "kind", "whole")

    def __init__(self, y: Pair, kind: FrontKind, recipe: Recipe, moves: Pushes = (), scale: int = 1) -> None:
        self.whole, self.kind, self._recipe, self._pushes, self._scale = y, kind, recipe, moves, scale

    @property
    def y(self) -> Image:
        if self._scale == 1:
            return self.whole
        return simplest(Fraction(self.whole[0], self._scale)), simplest(Fraction(self.whole[1], self._scale))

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
    """Proven points by rising y1. If some may be missing, `stopped` says why.

    Then, for any feasible flow, some point here is worse in neither criterion by more than `gap` times that
    criterion's range on the front. It is None until both ends of the front are known.
    """

    points: tuple[Point, ...]
    stopped: FrontStop | None = None
    gap: Fraction | None = None
    #: The problem as it was stated, which gives a picture of the front its axes.
    network: Network | None = field(default=None, compare=False, repr=False)

    @property
    def complete(self) -> bool:
        return self.stopped is None

    def _repr_svg_(self) -> str | None:
        """A notebook shows this picture, or text if the app is not installed."""
        points = [(point.y, point.kind) for point in self.points]
        return notebook_picture(self.network, points, self.stopped) if self.network else None
