"""What a solve gives: points, each with a flow that is written out only when it is asked for."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Literal, NamedTuple

from ..app_process import notebook_picture
from ..engine.recipe import Pushes, Reached, Recipe
from ..exact import Pair, simplest, spell
from ..network import Flow, Image, Network
from ..stating import describe

FrontKind = Literal["extreme", "supported", "unsupported"]
FrontStop = Literal["time limit", "point limit", "interrupt", "spread"]


class Point:
    """A non-dominated point `y`, its `kind`, and one `flow` that attains it.

    `flow` is built anew on each use, so that a long front of a large network fits in memory. So is `y`, from
    `whole`, which is the point in the units of `Network.whole_costs`.

    >>> from bicrit_core import Arc, solve
    >>> point = solve(Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5),))).points[0]
    >>> point.y, point.kind, point.flow
    ((2, 10), 'extreme', (2,))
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
    """Points that are proven to be non-dominated, by rising y1.

    If some may be missing, `stopped` says why the solve ended, and `gap` bounds how much better they could
    be.

    For any feasible flow, some point here is worse in neither criterion by more than `gap` times that
    criterion's range on the front. Printing a front gives the problem in plain words too. The gap is None
    until both ends of the front are known.

    >>> from bicrit_core import generate, solve
    >>> front = solve(generate("grid", 4), spread=5)
    >>> len(front.points), front.complete, front.stopped, 0 < front.gap < 1
    (5, False, 'spread', True)
    """

    points: tuple[Point, ...]
    stopped: FrontStop | None = None
    gap: Fraction | None = None
    #: The problem as it was stated, which gives a picture of the front its axes.
    network: Network | None = field(default=None, compare=False, repr=False)

    @property
    def complete(self) -> bool:
        return self.stopped is None

    def __str__(self) -> str:
        """The problem in plain words, and then the points."""
        lines = describe(self.network).splitlines() if self.network else []
        lines.append("The front:" if self.complete else f"Part of the front, stopped by the {self.stopped}:")
        return "\n".join([*lines, *(f"({spell(p.y[0])}, {spell(p.y[1])}) {p.kind}" for p in self.points)])

    def _repr_svg_(self) -> str | None:
        """A notebook shows this picture, or text if the app is not installed."""
        points = [(point.y, point.kind) for point in self.points]
        return notebook_picture(self.network, points, self.stopped) if self.network else None


def with_kinds(network: Network, front: list[Reached]) -> list[Point]:
    """Return a `Point`, with its kind, for each entry of a complete front that is sorted by rising y1.

    Each entry's pushes start from the flow that has every arc at its lower bound.
    """
    ys, corners = [y for y, _ in front], list[int]()
    for place, y in enumerate(ys):
        while len(corners) > 1 and _height(ys[corners[-2]], ys[corners[-1]], y) >= 0:
            corners.pop()
        corners.append(place)
    kinds: list[FrontKind] = ["extreme"] * len(ys)
    for left, right in pairwise(corners):
        for place in range(left + 1, right):
            kinds[place] = "unsupported" if _height(ys[left], ys[place], ys[right]) else "supported"
    recipe = lower_bounds(network)
    return [
        Point(y, kind, recipe, pushes, network.scale) for (y, pushes), kind in zip(front, kinds, strict=True)
    ]


def lower_bounds(network: Network) -> Recipe:
    return Recipe(tuple([arc[2] for arc in network.arcs]))


def _height(left: Pair, y: Pair, right: Pair) -> int:
    """Return a multiple of how far `y` lies above the line through two other points."""
    return (right[0] - left[0]) * (y[1] - left[1]) - (right[1] - left[1]) * (y[0] - left[0])
