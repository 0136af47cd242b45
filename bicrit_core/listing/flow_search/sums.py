"""The flows near a face: each is the face's flow plus cycles that never use an arc in both directions."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from operator import itemgetter

from ...exact import Pair
from ...network import Flow
from .box import Face
from .cycles import PricedCycle

#: A heartbeat is yielded after about this many steps. `FlowSearch` limits its effort by counting heartbeats,
#: so this value also decides when a box is split.
STEPS_PER_HEARTBEAT = 10_000


class CycleSums:
    """The sums of cycles that fit a `Face`'s residual capacities, with a total excess of at most its budget.

    All capacities are packed into one integer with a guard bit above each field, so that trying a cycle is
    one subtraction and one mask.
    """

    def __init__(self, face: Face, cycles: list[PricedCycle]) -> None:
        self.face, self.cycles = face, sorted(cycles)
        self.res_arcs = sorted({res_arc for cycle in cycles for res_arc in cycle.res_arcs})
        self.width = (
            max((face.residual_capacity[res_arc] for res_arc in self.res_arcs), default=0).bit_length() + 1
        )
        self.unit = {res_arc: 1 << (self.width * place) for place, res_arc in enumerate(self.res_arcs)}
        self.guards = sum(self.unit.values()) << (self.width - 1)
        self.base = self.guards + sum(
            face.residual_capacity[res_arc] * self.unit[res_arc] for res_arc in self.res_arcs
        )

    def flows(self, wanted: Callable[[int, int], bool] | Pair) -> Iterator[Flow | None]:
        """Yield the flow of each sum with a wanted point, with heartbeats.

        Cycles are added by rising excess. If only one point is wanted, the last cycle of a sum is looked up
        by its costs instead of tried. The last cycle has the greatest excess, so any earlier cycle may use at
        most half of the remaining budget.
        """
        face, guards, unit = self.face, self.guards, self.unit
        # `load` has a 1 in the field of each arc of a cycle, and `reverses` in that of each arc's reverse.
        packed, last_cycles = [], dict[Pair, list[int]]()
        for count, (excess, cost1, cost2, res_arcs) in enumerate(self.cycles, 1):
            load = sum(map(unit.__getitem__, res_arcs))
            reverses = sum([unit.get(res_arc ^ 1, 0) for res_arc in res_arcs])
            packed.append((excess, load, reverses, cost1, cost2))
            if not callable(wanted):
                last_cycles.setdefault((wanted[0] - cost1, wanted[1] - cost2), []).append(load)
            if not count % 1000:
                yield None
        cycles_to_pay_for = 1 if callable(wanted) else 2
        yield from (self._unpack(self.base - load) for load in last_cycles.get(face.y, ()))
        stack, seen, work = [(packed, 0, face.budget, self.base, 0, *face.y)], set(), 0
        while stack:
            candidates, place, budget, residual, forbidden, sum1, sum2 = stack.pop()
            affordable = candidates[
                place : bisect_right(candidates, budget // cycles_to_pay_for, place, key=itemgetter(0))
            ]
            fitting = [
                c for c in affordable if not (c[1] & forbidden) and ((residual - c[1]) & guards) == guards
            ]
            work += 8 + len(affordable) + 2 * len(fitting)
            for place, (excess, load, reverses, cost1, cost2) in enumerate(fitting):
                rest, y1, y2 = residual - load, sum1 + cost1, sum2 + cost2
                for last_load in (
                    ((0,) if wanted(y1, y2) else ()) if callable(wanted) else last_cycles.get((y1, y2), ())
                ):
                    work += 1
                    end = rest - last_load
                    if (
                        (end & guards) == guards
                        and not (last_load & (forbidden | reverses))
                        and end not in seen
                    ):
                        seen.add(end)
                        yield self._unpack(end)
                if (cycles_to_pay_for + 1) * excess <= budget:
                    stack.append((fitting, place, budget - excess, rest, forbidden | reverses, y1, y2))
            if work > STEPS_PER_HEARTBEAT:
                work = 0
                yield None

    def _unpack(self, residual: int) -> Flow:
        flow, used = list(self.face.flow), self.base - residual
        for res_arc in self.res_arcs:
            amount, used = used & ((1 << self.width) - 1), used >> self.width
            flow[self.face.box.arcs[res_arc >> 1]] += -amount if res_arc & 1 else amount
        return tuple(flow)
