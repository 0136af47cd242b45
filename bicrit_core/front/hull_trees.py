"""The trees of phase 1, recovered in any order by repeating its pivots from stored copies."""

from bisect import bisect_right
from collections.abc import Generator

from ..heartbeats import HEARTBEAT_STEPS
from .hull import Hull
from .lp.priced_tree import PricedTree
from .window.segment import Segment

#: The stored trees take at most about this many bytes. With more segments, only some of their trees are
#: stored.
STORED_BYTES = 24_000_000


class HullTrees:
    """Stores the tree at the start of every segment, or of every k-th if all would exceed `STORED_BYTES`."""

    def __init__(self, hull: Hull, segments: list[Segment]) -> None:
        """Only the trees of `segments`, which come by rising y1, can be asked for."""
        self._pivots, tree = hull.pivots, hull.start_tree
        tree_bytes = 1000 + 32 * tree.arc_count + 160 * tree.node_count
        self._stops = [
            segment.pivot for segment in segments[:: 1 + len(segments) * tree_bytes // STORED_BYTES]
        ]
        #: Whether some segments have no stored tree.
        self.sparse = len(self._stops) < len(segments)
        self._stored: list[PricedTree] = []
        #: The tree that is pivoted, and how many of the pivots it has made.
        self._tree, self._done = PricedTree(tree.copy(), *hull.network.whole_costs), 0

    def stop_before(self, segment: Segment) -> int:
        """Return the index of the last stored tree at or before a segment's start.

        Segments with the same index need the fewest pivots if they are taken from left to right.
        """
        return bisect_right(self._stops, segment.pivot) - 1

    def at(self, segment: Segment) -> Generator[None, None, PricedTree]:
        """Return a copy of the tree at the start of a segment."""
        stop = min(self.stop_before(segment), len(self._stored) - 1)
        if stop >= 0 and self._stops[stop] == segment.pivot:
            return self._stored[stop].copy()
        if stop >= 0 and not self._stops[stop] <= self._done <= segment.pivot:
            self._tree, self._done = self._stored[stop].copy(), self._stops[stop]
        work = 0
        while True:
            if len(self._stored) < len(self._stops) and self._stops[len(self._stored)] == self._done:
                self._stored.append(self._tree.copy())
            if self._done == segment.pivot:
                return self._tree.copy()
            work += 100 + self._tree.replay(self._pivots[self._done])
            self._done += 1
            if work > HEARTBEAT_STEPS:
                work = 0
                yield None
