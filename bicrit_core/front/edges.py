"""Phase 2: the points on and above each edge of the hull.

Whatever dominates a point that lies between two supported points lies between them too. So the hull can be
cut at any supported points into *windows*, each searched on its own.
"""

from collections.abc import Generator, Iterator
from itertools import groupby

from ..engine.lattice import value_spacing
from ..exact import Pair
from ..heartbeats import HEARTBEAT_STEPS
from .hull import Hull, unscale_point
from .lp.priced_tree import PricedTree
from .point import Point, Progress
from .scheduler import search_near_base, search_window
from .window.archive import Archive, ArchivedPoint
from .window.residual_network import ResidualNetwork
from .window.segment import Segment

#: A segment of more steps than this is *long*: one step is searched, and the answer repeated along it.
WINDOW_STEPS = 24


def search_edges(hull: Hull, supported_only: bool) -> Iterator[Point | Progress | None]:
    """Yield every point but the extreme ones: first those inside pivots, which need no search."""
    network = hull.network
    for segments in hull.edges:
        for segment in segments:
            # An edge's first segment starts at an extreme point, which phase 1 has yielded.
            for units in range(1 if segment is segments[0] else 0, segment.length):
                yield Point(
                    unscale_point(network, segment.at(units)),
                    "supported",
                    segment.recipe,
                    ((segment.cycle, units),),
                )
    search = _EdgeSearch(
        hull, (yield from value_spacing(hull.start_tree, *network.whole_costs)), supported_only
    )
    for done, segments in enumerate(hull.edges, 1):
        for is_long, run in groupby(segments, lambda segment: segment.length > WINDOW_STEPS):
            if is_long:
                for segment in run:
                    yield from search.long_segment(segment)
            else:
                yield from search.short_segments(list(run))
        yield Progress("edges", done, len(hull.edges))


class _EdgeSearch:
    """Searches the windows from left to right, on one tree that repeats the pivots of phase 1."""

    def __init__(self, hull: Hull, spacing: Pair, supported_only: bool) -> None:
        self.hull, self.spacing, self.supported_only = hull, spacing, supported_only
        self.priced_tree = PricedTree(hull.start_tree, *hull.network.whole_costs)
        self.replayed = 0

    def short_segments(self, segments: list[Segment]) -> Iterator[Point | None]:
        """Search consecutive short segments of one edge as a single window."""
        first = segments[0]
        archive = self._archive(
            first, [first.y] + [segment.at(k + 1) for segment in segments for k in range(segment.length)]
        )
        if archive.gap() >= 0:
            residual_net = yield from self._advance_to(first, archive)
            for found in search_window(residual_net, archive):
                yield found and self._point(first, found, 0)

    def long_segment(self, segment: Segment) -> Iterator[Point | None]:
        """Search the first step with relaxed bounds, and repeat its points wherever all are feasible.

        The bounds behind the segment's cycle are relaxed by the segment's length. A flow of any step, shifted
        back round that cycle to the first step, is then within them, so no step can have better points.
        """
        archive = self._archive(segment, [segment.y, segment.at(1)])
        if archive.gap() < 0:
            return
        residual_net = yield from self._advance_to(segment, archive)
        tree, pattern = self.priced_tree.tree, []
        for res_arc in segment.cycle:
            tree.residual_capacity[res_arc ^ 1] += segment.length
        yield from search_near_base(residual_net, archive)
        for found in search_window(residual_net, archive):
            if found:
                pattern.append(found)
            yield None
        for res_arc in segment.cycle:
            tree.residual_capacity[res_arc ^ 1] -= segment.length
        feasible = _feasible_steps(tree.residual_capacity, segment, pattern)
        yield from self._search_steps(residual_net, range(feasible.start))
        for units in feasible if pattern else ():
            for found in pattern:
                yield self._point(segment, found, units)
        yield from self._search_steps(residual_net, range(feasible.stop, segment.length))

    def _search_steps(self, residual_net: ResidualNetwork, steps: range) -> Iterator[Point | None]:
        """Search some steps of a segment, a window at a time."""
        segment = residual_net.segment
        for start in steps[::WINDOW_STEPS]:
            archive = self._archive(
                segment, [segment.at(k) for k in range(start, min(start + WINDOW_STEPS, steps.stop) + 1)]
            )
            self.priced_tree.tree.push(segment.cycle, start)
            for found in search_window(residual_net, archive):
                yield found and self._point(segment, (found[0], (*found[1], (segment.cycle, start))), 0)
            self.priced_tree.tree.push(segment.cycle, -start)
            yield None

    def _archive(self, segment: Segment, seeds: list[Pair]) -> Archive:
        return Archive(seeds, segment.weights, self.spacing, self.supported_only)

    def _advance_to(self, segment: Segment, archive: Archive) -> Generator[None, None, ResidualNetwork]:
        """Bring the tree to the start of a segment, and price the arcs there."""
        work = 0
        for res_arc in self.hull.pivots[self.replayed : segment.pivot]:
            if (work := work + 100 + self.priced_tree.replay(res_arc)) > HEARTBEAT_STEPS:
                work = 0
                yield None
        self.replayed = segment.pivot
        residual_net = ResidualNetwork(self.priced_tree, segment)
        yield from residual_net.price(archive.gap())
        return residual_net

    def _point(self, segment: Segment, found: ArchivedPoint, shift: int) -> Point:
        """Return a point of the archive, shifted by so many steps along the segment."""
        (y1, y2), pushes = found
        (step1, step2), (base1, base2) = segment.step, segment.y
        off_edge = (y2 - base2) * step1 != (y1 - base1) * step2
        if shift:
            y1, y2, pushes = y1 + shift * step1, y2 + shift * step2, (*pushes, (segment.cycle, shift))
        return Point(
            unscale_point(self.hull.network, (y1, y2)),
            "unsupported" if off_edge else "supported",
            segment.recipe,
            pushes,
        )


def _feasible_steps(residual: list[int], segment: Segment, pattern: list[ArchivedPoint]) -> range:
    """Return the steps of a segment to which every flow of the pattern can be shifted within its bounds."""
    start, stop = 0, segment.length
    for _, pushes in pattern:
        pushed = dict.fromkeys(segment.cycle, 0)
        for res_arcs, amount in pushes:
            for res_arc in res_arcs:
                if res_arc in pushed:
                    pushed[res_arc] += amount
                elif res_arc ^ 1 in pushed:
                    pushed[res_arc ^ 1] -= amount
        start = max(start, *[-amount - residual[res_arc ^ 1] for res_arc, amount in pushed.items()])
        stop = min(stop, *[residual[res_arc] - amount + 1 for res_arc, amount in pushed.items()])
    return range(start, stop) if start < stop else range(0)
