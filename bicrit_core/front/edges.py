"""Phase 2: the points on and above the edges of the hull, from coarse to fine.

Whatever dominates a point that lies between two supported points lies between them too. So the hull can be
cut at any supported points into *windows*, each searched on its own.

A *stretch* of an edge is one long `Segment` (see `WINDOW_STEPS`) or a run of consecutive short ones. A *hole*
is a part of the front between two yielded points in which others may be missing. Each stretch has a *job*: a
generator that yields points, heartbeats and, wherever it can be paused, the length of its largest hole. The
job with the largest hole runs next.
"""

from collections import Counter
from collections.abc import Iterator
from heapq import heapify, heappop, heappush
from itertools import groupby, islice

from ..engine.recipe import Reached
from ..exact import Pair
from .coverage import Coverage
from .hull import Hull
from .hull_trees import HullTrees
from .ordering import coarse_to_fine, halvings, length
from .point import Point, Progress
from .scheduler import Scheduler
from .segment_search import SegmentSearch
from .window.archive import Archive
from .window.segment import Segment

#: A *step* is one unit of flow round a segment's cycle, and a segment of more steps than this is *long*. Its
#: first step is searched, and the points found are repeated at every step where their flows are feasible. The
#: remaining steps are searched in windows of at most this many steps.
WINDOW_STEPS = 24
#: A window's search runs for this many heartbeats, or a multiple in a large network, before other jobs may
#: run. Each later turn is four times as long. After each turn the job's priority, the length of its hole, is
#: halved, so that a slow window does not delay the other windows.
FIRST_TURN = 32
#: A paused search holds memory in proportion to the heartbeats for which it has run. When the total for all
#: paused searches exceeds this many heartbeats, those paused most recently are discarded. They start again
#: later from the points and proofs in their `Archive`.
MOST_KEPT = 2500
#: If `HullTrees` does not store every tree, all holes shorter than the front's length divided by this number
#: get the same priority. Stretches that share a stored tree are then taken from left to right, so that each
#: one's tree is only a few pivots from the tree before.
FINEST = 2000
Job = Iterator[Point | int | None]


class EdgeSearch:
    """Finds every point but the extreme ones, or at least those with y1 in `span`."""

    def __init__(
        self, hull: Hull, coverage: Coverage, supported_only: bool, span: Pair, scheduler: Scheduler
    ) -> None:
        self.hull, self.coverage, self._scheduler = hull, coverage, scheduler
        self.supported_only, self.span, self.ranges = supported_only, span, coverage.ranges
        #: The length of the longest remaining hole, as `length` measures it, rounded up to a power of 2. A
        #: window's hole counts as half as long after each turn of its search, so this falls even if one
        #: window is slow.
        self.coarseness = length(self.ranges, self.ranges)
        #: Each stretch is the index of its edge, with consecutive short segments or one long segment.
        self._stretches: list[tuple[int, list[Segment]]] = []
        for edge, segments in enumerate(hull.edges):
            wanted = [s for s in segments if s.y[0] <= span[1] and span[0] < s.at(s.length)[0]]
            for is_long, run in groupby(wanted, lambda segment: segment.length > WINDOW_STEPS):
                members = list(run)
                self._stretches += [(edge, [each]) for each in members] if is_long else [(edge, members)]
        self._trees = HullTrees(hull, [segments[0] for _, segments in self._stretches])
        self._waiting: dict[SegmentSearch, int] = {}

    def run(self) -> Iterator[Point | Progress | None]:
        """Run the jobs, longest hole first, and yield their points and progress.

        Lengths are rounded up to a power of 2. Ties go by the `coarse_to_fine` order of the jobs' stored
        trees, which spreads the points along the front.
        """
        self.spacing = yield from self.hull.spacing()
        stretches, total = self._stretches, len(self.hull.edges)
        jobs_left = Counter([edge for edge, _ in stretches])
        rank = {stop: place for place, stop in enumerate(coarse_to_fine(len(stretches)))}
        queue = [
            (
                -self.coarseness.bit_length(),
                rank[self._trees.stop_before(segments[0])],
                place,
                self._job(*item),
            )
            for place, item in enumerate(stretches)
            for segments in item[1:]
        ]
        heapify(queue)
        while queue:
            level, turn, place, job = heappop(queue)
            self.coarseness = 1 << -level
            for item in job:
                if not isinstance(item, int):
                    yield item
                    continue
                entry = (-item.bit_length(), turn, place, job)
                if queue and queue[0] < entry:
                    heappush(queue, entry)
                    break
                self.coarseness = 1 << item.bit_length()
            else:
                edge = stretches[place][0]
                jobs_left[edge] -= 1
                if not jobs_left[edge]:
                    del jobs_left[edge]
                    yield Progress("edges", total - len(jobs_left), total)

    def _job(self, edge: int, segments: list[Segment]) -> Job:
        """Yield the supported points at the segments' steps, which need no search, and then those between."""
        first = segments[0]
        if first.length > WINDOW_STEPS:
            steps = range(
                max((self.span[0] - first.y[0]) // first.step[0], 0),
                min((self.span[1] - first.y[0]) // first.step[0] + 1, first.length),
            )
            places = None
        else:
            places = [(segment, units) for segment in segments for units in range(segment.length)]
            steps = range(len(places))
        step_length = max([length(segment.step, self.ranges) for segment in segments])
        point = self.hull.point
        # An edge's first step starts at an extreme point, which phase 1 has yielded.
        starts = [] if first is self.hull.edges[edge][0] and not steps.start else [steps[:1]]
        for numbers in *starts, *halvings(steps):
            if numbers.step > 1:
                yield self._urgency(step_length * numbers.step)
            for number in numbers:
                segment, units = places[number] if places else (first, number)
                yield point(segment, segment.at(units), ((segment.cycle, units),))
        yield self._urgency(step_length)
        search = SegmentSearch(self._trees, first, self._scheduler)
        if places:
            seeds = [first.y] + [segment.at(units + 1) for segment, units in places]
            yield from self._window(search, seeds, 0)
        else:
            yield from self._long_segment(search, steps, step_length)

    def _urgency(self, hole: int) -> int:
        """Return the length by which a hole is ranked. If trees are costly to restore, all short ones tie."""
        return max(hole, 2 * self.ranges[0] * self.ranges[1] // FINEST) if self._trees.sparse else hole

    def _long_segment(self, search: SegmentSearch, steps: range, step_length: int) -> Job:
        """Search the first step with relaxed bounds, and repeat its points along the segment.

        They are repeated at each step where all their flows satisfy the true bounds. The other steps are
        searched as ordinary windows.
        """
        segment, pattern = search.segment, list[Reached]()
        archive = self._archive(segment, [segment.y, segment.at(1)])
        feasible = steps
        if archive.open_excess() >= 0:
            yield from self._in_turns(search, archive, None)
            pattern = archive.take_proven(finished=True)
            feasible = search.feasible_steps(pattern, steps)
        for rest in range(steps.start, feasible.start), range(feasible.stop, steps.stop):
            starts = rest[::WINDOW_STEPS]
            for count, place in enumerate(coarse_to_fine(-((rest.start - rest.stop) // WINDOW_STEPS)), 1):
                stop = min(starts[place] + WINDOW_STEPS, rest.stop)
                seeds = [segment.at(units) for units in range(starts[place], stop + 1)]
                yield from self._window(search, seeds, starts[place])
                yield None
                if not count % 8:
                    yield from self._wait(search, 0, step_length // count)
        search.forget()
        for rounds, shifts in enumerate((feasible[:1], *halvings(feasible)) if pattern and feasible else ()):
            if rounds > 4:
                yield step_length * shifts.step // (feasible.stop - feasible.start)
            for units in shifts:
                change1, change2, push = (
                    units * segment.step[0],
                    units * segment.step[1],
                    (segment.cycle, units),
                )
                for (y1, y2), pushes in pattern:
                    yield self.hull.point(segment, (y1 + change1, y2 + change2), (*pushes, push))
        if not self.supported_only and feasible:
            self.coverage.record(segment.at(feasible.start)[0], segment.at(feasible.stop)[0])

    def _window(self, search: SegmentSearch, seeds: list[Pair], shift: int) -> Job:
        """Yield the non-dominated points between the `seeds`, which are known points on the edge.

        The first seed lies `shift` steps along the segment.
        """
        segment, archive = search.segment, self._archive(search.segment, seeds)
        further = ((segment.cycle, shift),) if shift else ()

        def proven(finished: bool) -> Iterator[Point]:
            for y, pushes in archive.take_proven(finished):
                yield self.hull.point(segment, y, pushes + further)
            if not self.supported_only:
                holes = [] if finished else [(p[0], q[0]) for p, q in archive.holes()]
                self.coverage.record(seeds[0][0], seeds[-1][0], holes, archive.proven_excess)

        if archive.open_excess() >= 0:
            for count, item in enumerate(self._in_turns(search, archive, shift), 1):
                if item is not None or not count % 64:
                    yield from proven(finished=False)
                yield item
        yield from proven(finished=True)

    def _in_turns(self, search: SegmentSearch, archive: Archive, shift: int | None) -> Iterator[int | None]:
        """Search until no zone is open, in turns of growing length between which other jobs run."""
        turn, spent, turns = FIRST_TURN * (1 + self.hull.start_tree.arc_count // 4000), 0, 0
        while True:
            while self._waiting and sum(self._waiting.values()) > MOST_KEPT:
                self._waiting.popitem()[0].forget()
            count = 0
            for _ in islice(search.close_zones(archive, shift), turn):
                count += 1
                yield None
            if count < turn:
                return
            turn, spent, turns = 4 * turn, spent + turn, turns + 1
            yield from self._wait(search, spent, self._largest_hole(archive) >> turns)

    def _largest_hole(self, archive: Archive) -> int:
        """Return a length by which to rank a window that is partly searched.

        A hole's height is the excess (see `Archive`) of its upper right corner, minus the archive's
        `proven_excess`. The result is the length of an unsearched hole, of the front's average slope, that
        would add as much to the front's gap as the highest hole does.
        """
        (w1, w2), (range1, range2) = archive.weights, self.ranges
        heights = [archive.excess(q[0], p[1]) - archive.proven_excess for p, q in archive.holes()]
        return 4 * max(heights, default=0) * range1 * range2 // (w1 * range1 + w2 * range2)

    def _wait(self, search: SegmentSearch, spent: int, hole: int) -> Iterator[int]:
        """Pause a search, by yielding the length of its hole so that other jobs may run.

        The heartbeats that it has `spent` count towards `MOST_KEPT`, once more for every 2,000 arcs.
        """
        self._waiting[search] = (spent + 5) * (2000 + self.hull.start_tree.arc_count) // 2000
        yield hole
        self._waiting.pop(search, None)

    def _archive(self, segment: Segment, seeds: list[Pair]) -> Archive:
        return Archive(seeds, segment.weights, self.spacing, self.supported_only)
