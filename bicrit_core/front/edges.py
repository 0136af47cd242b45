"""Phase 2: the points on and under each edge of the hull.

Whatever dominates a point that lies between two supported points lies between them too. So the hull can
be cut at any supported points into *windows*, each searched on its own.
"""

from collections.abc import Generator, Iterator
from itertools import groupby

from ..engine.lattice import value_spacing
from ..exact import Pair
from ..heartbeats import HEARTBEAT_STEPS
from .hull import Hull, image
from .lp.priced_tree import Priced
from .point import Point, Progress
from .scheduler import fill, probe
from .window.archive import Archive, Found
from .window.residual_network import Residual
from .window.segment import Leg

#: A leg of more steps than this is searched for one step only, and the answer repeated along it.
WIDE = 24


def search_edges(hull: Hull, supported_only: bool) -> Iterator[Point | Progress | None]:
    """Yield every point but the extreme ones: first those inside pivots, which need no search."""
    network = hull.network
    for legs in hull.edges:
        for leg in legs:
            for units in range(leg is legs[0], leg.length):
                yield Point(image(network, leg.at(units)), "supported", leg.recipe, ((leg.cycle, units),))
    search = _Search(hull, (yield from value_spacing(hull.first, *network.whole_costs)), supported_only)
    for done, legs in enumerate(hull.edges, 1):
        for wide, run in groupby(legs, lambda leg: leg.length > WIDE):
            if wide:
                for leg in run:
                    yield from search.wide_leg(leg)
            else:
                yield from search.narrow_legs(list(run))
        yield Progress("edges", done, len(hull.edges))


class _Search:
    def __init__(self, hull: Hull, spacing: Pair, supported_only: bool) -> None:
        self.hull, self.spacing, self.supported_only = hull, spacing, supported_only
        self.priced = Priced(hull.first, *hull.network.whole_costs)
        self.replayed = 0

    def narrow_legs(self, legs: list[Leg]) -> Iterator[Point | None]:
        first = legs[0]
        archive = self._archive(first, [first.y] + [leg.at(k + 1) for leg in legs for k in range(leg.length)])
        if archive.gap() >= 0:
            residual = yield from self._reach(first, archive)
            for found in fill(residual, archive):
                yield found and self._point(first, found, 0)

    def wide_leg(self, leg: Leg) -> Iterator[Point | None]:
        """Search one step with extra room, and repeat its points at every step where they all fit.

        Any flow of any step, slid back to the first, fits the extra room. So no step can do better.
        """
        archive = self._archive(leg, [leg.y, leg.at(1)])
        if archive.gap() < 0:
            return
        residual = yield from self._reach(leg, archive)
        tree, pattern = self.priced.tree, []
        for way in leg.cycle:
            tree.room[way ^ 1] += leg.length
        yield from probe(residual, archive)
        for found in fill(residual, archive):
            if found:
                pattern.append(found)
            yield None
        for way in leg.cycle:
            tree.room[way ^ 1] -= leg.length
        fitting = _fitting_steps(tree.room, leg, pattern)
        yield from self._steps(residual, range(fitting.start))
        for units in fitting if pattern else ():
            for found in pattern:
                yield self._point(leg, found, units)
        yield from self._steps(residual, range(fitting.stop, leg.length))

    def _steps(self, residual: Residual, steps: range) -> Iterator[Point | None]:
        """Search some steps of a leg, a window at a time."""
        leg = residual.leg
        for start in steps[::WIDE]:
            archive = self._archive(leg, [leg.at(k) for k in range(start, min(start + WIDE, steps.stop) + 1)])
            self.priced.tree.push(leg.cycle, start)
            for found in fill(residual, archive):
                yield found and self._point(leg, (found[0], (*found[1], (leg.cycle, start))), 0)
            self.priced.tree.push(leg.cycle, -start)
            yield None

    def _archive(self, leg: Leg, seeds: list[Pair]) -> Archive:
        return Archive(seeds, leg.weights, self.spacing, self.supported_only)

    def _reach(self, leg: Leg, archive: Archive) -> Generator[None, None, Residual]:
        """Bring the tree to the start of a leg, and price the arcs there."""
        work = 0
        for way in self.hull.pivots[self.replayed : leg.pivot]:
            if (work := work + 100 + self.priced.replay(way)) > HEARTBEAT_STEPS:
                work = 0
                yield None
        self.replayed = leg.pivot
        residual = Residual(self.priced, leg)
        yield from residual.price(archive.gap())
        return residual

    def _point(self, leg: Leg, found: Found, slide: int) -> Point:
        (y1, y2), moves = found
        (across, down), (base1, base2) = leg.step, leg.y
        above = (y2 - base2) * across != (y1 - base1) * down
        if slide:
            y1, y2, moves = y1 + slide * across, y2 + slide * down, (*moves, (leg.cycle, slide))
        return Point(
            image(self.hull.network, (y1, y2)), "unsupported" if above else "supported", leg.recipe, moves
        )


def _fitting_steps(room: list[int], leg: Leg, pattern: list[Found]) -> range:
    """Return the steps of a leg to which every flow of the pattern can slide without breaking a bound."""
    start, stop = 0, leg.length
    for _, moves in pattern:
        pushed = dict.fromkeys(leg.cycle, 0)
        for ways, amount in moves:
            for way in ways:
                if way in pushed:
                    pushed[way] += amount
                elif way ^ 1 in pushed:
                    pushed[way ^ 1] -= amount
        start = max(start, *[-amount - room[way ^ 1] for way, amount in pushed.items()])
        stop = min(stop, *[room[way] - amount + 1 for way, amount in pushed.items()])
    return range(start, stop) if start < stop else range(0)
