"""The search of the windows that start on one segment of the hull. It can be paused, or restarted."""

from collections.abc import Iterator
from itertools import islice

from ..engine.recipe import Reached
from ..heartbeats import as_heartbeats
from .hull_trees import HullTrees
from .scheduler import Scheduler
from .window.archive import Archive
from .window.residual_network import ResidualNetwork
from .window.segment import Segment

#: The search near the base changes the flow on an arc by at most `NEAR_BASE_UNITS`, and runs for at most
#: `NEAR_BASE_SLICES` time slices.
NEAR_BASE_UNITS, NEAR_BASE_SLICES = 6, 200


class SegmentSearch:
    """Searches one window at a time. Its results are in the `Archive`, so `forget` loses nothing proven."""

    def __init__(self, trees: HullTrees, segment: Segment, scheduler: Scheduler) -> None:
        self.trees, self.segment, self.scheduler = trees, segment, scheduler
        self._residual_net: ResidualNetwork | None = None
        self._running: Iterator[None] | None = None
        self._searched_near_base = False

    def forget(self) -> None:
        self._residual_net = self._running = None

    def close_zones(self, archive: Archive, shift: int | None) -> Iterator[None]:
        """Return the search, begun or resumed, of an archive whose base is `shift` steps along the segment.

        With a shift of None, the base is the segment's start, and the residual capacity against the direction
        of the segment's cycle is raised by the segment's length. A flow at any step, shifted back round that
        cycle to the first step, satisfies these relaxed bounds, so no step can have better points.
        """
        self._running = self._running or self._search(archive, shift)
        return self._running

    def feasible_steps(self, pattern: list[Reached], steps: range) -> range:
        """Return the steps at which every flow of `pattern`, shifted there, satisfies the true bounds.

        `pattern` holds the points that `close_zones` has just found with a shift of None.
        """
        assert self._residual_net
        residual, start, stop = self._residual_net.tree.residual_capacity, steps.start, steps.stop
        for _, pushes in pattern:
            pushed = dict.fromkeys(self.segment.cycle, 0)
            for res_arcs, amount in pushes:
                for res_arc in res_arcs:
                    if res_arc in pushed:
                        pushed[res_arc] += amount
                    elif (res_arc ^ 1) in pushed:
                        pushed[res_arc ^ 1] -= amount
            start = max(start, *[-amount - residual[res_arc ^ 1] for res_arc, amount in pushed.items()])
            stop = min(stop, *[residual[res_arc] - amount + 1 for res_arc, amount in pushed.items()])
        return range(start, stop) if start < stop else steps[:0]

    def _search(self, archive: Archive, shift: int | None) -> Iterator[None]:
        segment, open_excess = self.segment, max(archive.open_excess(), 0)
        if not self._residual_net or self._residual_net.priced_to < open_excess:
            self._residual_net = ResidualNetwork((yield from self.trees.at(segment)), segment)
            yield from self._residual_net.price(open_excess)
        residual_net, tree = self._residual_net, self._residual_net.tree
        saved = [tree.residual_capacity[res_arc ^ back] for res_arc in segment.cycle for back in (0, 1)]
        if shift is None:
            for res_arc in segment.cycle:
                tree.residual_capacity[res_arc ^ 1] += segment.length
            if not self._searched_near_base:
                yield from self._search_near_base(residual_net, archive)
                self._searched_near_base = True
        elif shift:
            tree.push(segment.cycle, shift)
        yield from self.scheduler.close_zones(residual_net, archive)
        for place, amount in enumerate(saved):
            tree.residual_capacity[segment.cycle[place >> 1] ^ (place & 1)] = amount
        self._running = None

    def _search_near_base(self, residual_net: ResidualNetwork, archive: Archive) -> Iterator[None]:
        """On an edge with ties, first archive flows that differ little from the base.

        The points of a long segment's first step are repeated along it for as long as their flows fit the
        bounds. A flow that is close to the base fits at the most steps.
        """
        if (yield from as_heartbeats(residual_net.has_ties())):
            residual = residual_net.tree.residual_capacity
            saved, residual[:] = residual[:], [min(amount, NEAR_BASE_UNITS) for amount in residual]
            # With lowered capacities every flow that is found is still feasible, but a zone that seems empty
            # may not be. So the points are kept and the proofs are not.
            search = self.scheduler.close_zones(residual_net, archive.sharing_points())
            yield from islice(search, NEAR_BASE_SLICES)
            residual[:] = saved
