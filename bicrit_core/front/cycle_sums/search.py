"""Fill an archive by listing every flow within a growing budget of excess, as a sum of residual cycles."""

from bisect import bisect_left
from collections.abc import Generator, Iterator

from ..window.archive import Archive
from ..window.contraction import Skeleton, skeleton, usable
from ..window.residual_network import Residual
from .cycles import list_cycles
from .packing import Packing

#: The search gives up rather than hold more than about this many bytes of cycles, or of sums.
MEMORY = 60_000_000
#: Nor does it keep more sums than one step can go through in a few milliseconds.
MOST_SUMS = 50_000
#: The work between two yields.
SLICE = 8000
#: The first budget admits this many directions.
FIRST_WAYS = 7
#: Among no more directions than this, looking for dead ends costs more than it saves.
FEW_WAYS = 40


def search_sums(residual: Residual, archive: Archive) -> Iterator[int]:
    """Raise the archive's floor until no hole is open, unless that takes too much memory. Yield the work."""
    budget = residual.budget_for(FIRST_WAYS)
    while (gap := archive.gap()) >= 0:
        budget = gap if 4 * gap <= 5 * budget else budget
        cheap = yield from residual.within(budget)
        bones = yield from (skeleton if len(cheap) <= FEW_WAYS else usable)(residual.tree, cheap)
        # Every node and direction gets an integer with fields for all the others.
        size = len(bones.parents) + len(bones.cheap)
        if size * size * residual.tree.ample.bit_length() // 16 > MEMORY:
            return
        if not (yield from _Round(residual, archive, bones, budget).run()):
            return
        archive.floor = budget
        budget = budget * 3 // 2 + 1 if budget else residual.budget_for(len(cheap) + 1) or gap


class _Round:
    """One budget. The leg's own cycle stays out of the sums: it only slides a point along the edge."""

    def __init__(self, residual: Residual, archive: Archive, bones: Skeleton, budget: int) -> None:
        self.residual, self.archive, self.bones, self.budget = residual, archive, bones, budget
        self.packing = Packing(residual, bones)
        self.slide = self.packing.vectors[[way for _, way in bones.cheap].index(residual.leg.cycle[0])]
        self.most = MEMORY // (80 + self.packing.excess_shift // 7)

    def run(self) -> Generator[int, None, bool]:
        """Offer the archive every flow that matters within the budget, and say whether that was done."""
        packing, (w1, _) = self.packing, self.archive.weights
        point_shift, excess_shift, middle = packing.point_shift, packing.excess_shift, packing.middle
        origin, slides = middle << point_shift | packing.guard, (self.slide, -self.slide)
        cycles: list[int] = []
        for batch, work in list_cycles(self.bones, packing.vectors, self.budget):
            # A cycle that lowers neither criterion can be left out of any sum.
            cycles += [
                cycle
                for cycle in batch
                if (
                    (rise := ((point := cycle + origin) >> point_shift & 2 * middle - 1) - middle) < 0
                    or w1 * rise > point >> excess_shift
                )
                and cycle not in slides
            ]
            if len(cycles) > self.most:
                return False
            yield work + 6 * len(batch)
        cycles.sort()
        return (yield from self._add_up(cycles))

    def _add_up(self, cycles: list[int]) -> Generator[int, None, bool]:
        """Add each cycle, cheapest first, as often as it fits, to each sum that can still afford it."""
        packing = self.packing
        guard, shift, most = packing.guard, packing.excess_shift, min(self.most, MOST_SUMS)
        beyond = self.budget + 1 << shift
        origin = packing.base & (1 << shift) - 1
        sums, known, fresh, work = [packing.base], {packing.base}, [packing.base], 0
        for cycle in cycles:
            affordable = beyond - (cycle + origin >> shift << shift)
            del sums[bisect_left(sums, affordable) :]
            layer, count = sums, len(sums)
            while layer:
                work += 20 + 2 * len(layer)
                layer = [
                    flow for old in layer if (flow := old + cycle) & guard == guard and flow not in known
                ]
                fresh += layer
                layer = [flow for flow in layer if flow < affordable]
                if layer:
                    known.update(layer)
                    sums += layer
                if work > SLICE:
                    yield work
                    work = 0
                    if len(sums) > most or len(known) > self.most:
                        return False
                    if len(fresh) > len(self.archive.firsts) * 8:
                        yield from self._offer(fresh)
                        fresh = []
            if len(sums) > count:
                sums.sort()
                work += len(sums) >> 1
        yield from self._offer(fresh)
        yield work
        return True

    def _offer(self, flows: list[int]) -> Iterator[int]:
        """Slide each flow along the edge, and add it to the archive wherever it falls in a hole."""
        archive, packing, slide = self.archive, self.packing, self.slide
        if not (holes := archive.holes()):
            return
        (w1, w2), (base1, base2), (across, down) = archive.weights, archive.base, self.residual.leg.step
        guard, middle, shift, point_shift = (
            packing.guard,
            packing.middle,
            packing.excess_shift,
            packing.point_shift,
        )
        cycle, room = self.residual.leg.cycle, self.residual.tree.room
        reach, width = min([room[way] + room[way ^ 1] for way in cycle]), archive.firsts[-1] - base1
        corners, heights = _fold(holes, base1, across, w1)
        lowest, work = archive.floor + 1 << shift, 2 * len(flows) + 8 * len(holes)
        for flow in sorted({flow for flow in flows if flow >= lowest}):
            if (work := work + 12) > SLICE:
                yield work
                work = 0
            excess, rise = flow >> shift, (flow >> point_shift & 2 * middle - 1) - middle
            turns, rest = divmod(rise, across)
            if excess - w1 * rest > heights[bisect_left(corners, rest)]:
                continue
            least, most = max(-turns, -reach), min((width - rest) // across - turns, reach)
            y1, y2 = base1 + rise + least * across, base2 + (excess - w1 * rise) // w2 + least * down
            moves = None
            for units in range(least, most + 1):
                if archive.wants(y1, y2) and (flow + units * slide) & guard == guard:
                    if moves is None:
                        moves = packing.moves(flow)
                    archive.add(y1, y2, (*moves, (cycle, units)))
                y1, y2, work = y1 + across, y2 + down, work + 5
        yield work


def _fold(holes: list[tuple[int, int, int]], base1: int, across: int, w1: int) -> tuple[list[int], list[int]]:
    """Slide every hole back into the first step of the edge, and return a staircase that covers them."""
    folded = sorted({((corner - base1) % across, excess) for excess, corner, _ in holes}, reverse=True)
    best = max([excess - w1 * (rest + across) for rest, excess in folded])
    heights = [best]
    for rest, excess in folded:
        best = max(best, excess - w1 * rest)
        heights.append(best)
    return [rest for rest, _ in reversed(folded)], heights[::-1]
