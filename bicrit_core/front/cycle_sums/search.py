"""Fill an archive by listing flows as the base flow plus a sum of residual cycles.

Each round lists the flows whose excess (see `Archive`) is at most a `budget`, which grows from round to
round.
"""

from bisect import bisect_left
from collections.abc import Generator, Iterator

from ...heartbeats import Captured
from ..window.archive import Archive
from ..window.contraction import ContractedTree, contract, contract_to_cycles
from ..window.residual_network import ResidualNetwork
from .cycles import list_cycles
from .packing import Packing

#: The search gives up rather than hold more than about this many bytes of cycles, or of sums.
MOST_BYTES = 60_000_000
#: The search also gives up at this many sums, because adding a cycle to a longer list would take too long
#: between two heartbeats.
MOST_SUMS = 50_000
#: The units of work between two reports, which is a little under one time slice.
REPORT_WORK = 8000
#: After each round the budget grows by a half. After a round of more units of work than this it grows by a
#: quarter, because the work rises steeply with the budget and overshooting is then costly.
LONG_ROUND = 400_000
#: The first budget is the least that lets this many non-tree arcs be used, which is enough to finish most
#: windows in one round.
FIRST_ARCS = 9
#: With no more arcs than this, removing those that lie on no cycle costs more than it saves.
FEW_ARCS = 40


def search_cycle_sums(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, None]:
    """Raise the archive's proven excess until no zone is open or memory runs short. Yield the work done."""
    budget = residual_net.budget_for(FIRST_ARCS)
    while (open_excess := archive.open_excess()) >= 0:
        budget = max(budget, archive.proven_excess * 5 // 4)
        # A round finds every flow whose weighted cost is within `budget` of the minimum. No missing point is
        # further from the minimum than `open_excess`, so a round with that budget is the last. If it is at
        # most a quarter above the planned budget, it is used at once, which saves a round.
        budget = open_excess if 4 * open_excess <= 5 * budget else budget
        nontree_arcs = yield from residual_net.within(budget)
        contracted = yield from (contract if len(nontree_arcs) <= FEW_ARCS else contract_to_cycles)(
            residual_net.tree, nontree_arcs
        )
        # Each node and each non-tree arc gets a packed integer with a bit field for every arc of the
        # contracted network, so memory is quadratic in `size`.
        size = len(contracted.parents) + len(contracted.nontree_arcs)
        if size * size * residual_net.tree.infinity.bit_length() // 16 > MOST_BYTES:
            return
        work = 0
        for amount in (finished := Captured(_Round(residual_net, archive, contracted, budget).run())):
            work += amount
            yield amount
        if not finished.result:
            return
        archive.proven_excess = max(archive.proven_excess, budget)
        if budget:
            budget += budget // (4 if work > LONG_ROUND else 2) + 1
        else:
            budget = residual_net.budget_for(len(nontree_arcs) + 1) or open_excess


class _Round:
    """The search for one budget.

    The segment's own cycle is left out of the sums. It only shifts a point along the edge, so it is added
    last.
    """

    def __init__(
        self, residual_net: ResidualNetwork, archive: Archive, contracted: ContractedTree, budget: int
    ) -> None:
        self.residual_net = residual_net
        self.archive = archive
        self.contracted = contracted
        self.budget = budget
        self.packing = Packing(residual_net, contracted)
        self.edge_step = self.packing.vectors[
            [res_arc for _, res_arc in contracted.nontree_arcs].index(residual_net.segment.cycle[0])
        ]
        self.most_stored = MOST_BYTES // (80 + self.packing.excess_shift // 7)

    def run(self) -> Generator[int, None, bool]:
        """Archive each flow within the budget that falls in a zone. Return False if memory runs short."""
        packing, (w1, _) = self.packing, self.archive.weights
        point_shift, excess_shift, y1_bias = packing.point_shift, packing.excess_shift, packing.y1_bias
        origin, edge_steps = (y1_bias << point_shift) | packing.guard, (self.edge_step, -self.edge_step)
        cycles: list[int] = []
        for batch, work in list_cycles(self.contracted, packing.vectors, self.budget):
            # A cycle that lowers neither criterion can be left out of any sum.
            cycles += [
                cycle
                for cycle in batch
                if (
                    (change1 := (((point := cycle + origin) >> point_shift) & (2 * y1_bias - 1)) - y1_bias)
                    < 0
                    or w1 * change1 > (point >> excess_shift)
                )
                and cycle not in edge_steps
            ]
            if len(cycles) > self.most_stored:
                return False
            yield work + 6 * len(batch)
        cycles.sort()
        return (yield from self._add_up(cycles))

    def _add_up(self, cycles: list[int]) -> Generator[int, None, bool]:
        """Add each cycle, cheapest first, to each sum, as often as the capacities and the budget allow."""
        packing = self.packing
        guard, excess_shift, most_sums = packing.guard, packing.excess_shift, min(self.most_stored, MOST_SUMS)
        over_budget = (self.budget + 1) << excess_shift
        origin = packing.base_flow & ((1 << excess_shift) - 1)
        sums, known, unrecorded, work = [packing.base_flow], {packing.base_flow}, [packing.base_flow], 0
        for cycle in cycles:
            affordable = over_budget - (((cycle + origin) >> excess_shift) << excess_shift)
            del sums[bisect_left(sums, affordable) :]
            new_sums, count = sums, len(sums)
            while new_sums:
                work += 20 + 2 * len(new_sums)
                new_sums = [
                    flow for old in new_sums if ((flow := old + cycle) & guard) == guard and flow not in known
                ]
                unrecorded += new_sums
                new_sums = [flow for flow in new_sums if flow < affordable]
                if new_sums:
                    known.update(new_sums)
                    sums += new_sums
                if work > REPORT_WORK:
                    yield work
                    work = 0
                    if len(sums) > most_sums or len(known) > self.most_stored:
                        return False
                    if len(unrecorded) > len(self.archive.y1s) * 8:
                        yield from self._record_flows(unrecorded)
                        unrecorded = []
            if len(sums) > count:
                sums.sort()
                work += len(sums) >> 1
        yield from self._record_flows(unrecorded)
        yield work
        return True

    def _record_flows(self, flows: list[int]) -> Iterator[int]:
        """Shift each flow along the edge, and add it to the archive wherever it falls in a zone."""
        archive, packing, edge_step = self.archive, self.packing, self.edge_step
        if not (zones := archive.zones()):
            return
        (w1, w2) = archive.weights
        (base1, base2) = archive.base
        (step1, step2) = self.residual_net.segment.step
        guard = packing.guard
        y1_bias = packing.y1_bias
        excess_shift = packing.excess_shift
        point_shift = packing.point_shift
        cycle, residual = self.residual_net.segment.cycle, self.residual_net.tree.residual_capacity
        most_steps = min([residual[res_arc] + residual[res_arc ^ 1] for res_arc in cycle])
        width = archive.y1s[-1] - base1
        corners, heights = _fold_zones(zones, base1, step1, w1)
        lowest, work = (archive.proven_excess + 1) << excess_shift, 2 * len(flows) + 8 * len(zones)
        for flow in sorted({flow for flow in flows if flow >= lowest}):
            if (work := work + 12) > REPORT_WORK:
                yield work
                work = 0
            excess, change1 = flow >> excess_shift, ((flow >> point_shift) & (2 * y1_bias - 1)) - y1_bias
            whole_steps, rest = divmod(change1, step1)
            if excess - w1 * rest > heights[bisect_left(corners, rest)]:
                continue
            least = max(-whole_steps, -most_steps)
            most = min((width - rest) // step1 - whole_steps, most_steps)
            y1, y2 = base1 + change1 + least * step1, base2 + (excess - w1 * change1) // w2 + least * step2
            pushes = None
            for units in range(least, most + 1):
                if archive.in_zone(y1, y2) and ((flow + units * edge_step) & guard) == guard:
                    if pushes is None:
                        pushes = packing.pushes(flow)
                    archive.add(y1, y2, (*pushes, (cycle, units)))
                y1, y2, work = y1 + step1, y2 + step2, work + 5
        yield work


def _fold_zones(
    zones: list[tuple[int, int, int]], base1: int, step1: int, w1: int
) -> tuple[list[int], list[int]]:
    """Shift every zone back by whole steps into the edge's first step, and return a staircase above them.

    The staircase is the corners' sorted y1, relative to `base1`, and the greatest value of excess − w1·y1
    that is allowed up to each corner and after the last.

    A flow whose point, shifted likewise, lies above the staircase cannot fall in a zone at any step.
    """
    folded = sorted({((corner - base1) % step1, excess) for excess, corner, _ in zones}, reverse=True)
    best = max([excess - w1 * (rest + step1) for rest, excess in folded])
    heights = [best]
    for rest, excess in folded:
        best = max(best, excess - w1 * rest)
        heights.append(best)
    return [rest for rest, _ in reversed(folded)], heights[::-1]
