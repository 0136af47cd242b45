"""The flows near a face: each is the face's flow plus cycles that never use an arc in both directions."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from operator import itemgetter

from ...exact import Pair
from ...network import Flow
from .box import Face
from .cycles import Detour

#: The search counts its budget in heartbeats, so this value also decides when a box is split.
STEPS_PER_HEARTBEAT = 10_000


class Sums:
    """The sums of some cycles that fit within a face's room and budget.

    The room on all ways is packed into one integer with a guard bit above each field, so that trying a
    cycle is one subtraction and one mask.
    """

    def __init__(self, face: Face, cycles: list[Detour]) -> None:
        self.face, self.cycles = face, sorted(cycles)
        self.ways = sorted({way for cycle in cycles for way in cycle.ways})
        self.width = max((face.room[way] for way in self.ways), default=0).bit_length() + 1
        self.unit = {way: 1 << self.width * place for place, way in enumerate(self.ways)}
        self.guards = sum(self.unit.values()) << self.width - 1
        self.full = self.guards + sum(face.room[way] * self.unit[way] for way in self.ways)

    def flows(self, wanted: Callable[[int, int], bool] | Pair) -> Iterator[Flow | None]:
        """Yield the flow of each sum with a wanted point, and a heartbeat each BEAT.

        If only one point is wanted, the dearest cycle of a sum is looked up instead of tried. Then the
        others need only be tried while they leave as much of the budget as they take.
        """
        face, guards, unit = self.face, self.guards, self.unit
        packed, last = [], dict[Pair, list[int]]()
        for count, (price, across, up, ways) in enumerate(self.cycles, 1):
            load, against = sum(map(unit.__getitem__, ways)), sum([unit.get(way ^ 1, 0) for way in ways])
            packed.append((price, load, against, across, up))
            if not callable(wanted):
                last.setdefault((wanted[0] - across, wanted[1] - up), []).append(load)
            if not count % 1000:
                yield None
        share = 1 if callable(wanted) else 2
        yield from (self._unpack(self.full - load) for load in last.get(face.y, ()))
        stack, met, work = [(packed, 0, face.budget, self.full, 0, *face.y)], set(), 0
        while stack:
            offered, place, budget, room, barred, first, second = stack.pop()
            affordable = offered[place : bisect_right(offered, budget // share, place, key=itemgetter(0))]
            fitting = [c for c in affordable if not c[1] & barred and (room - c[1]) & guards == guards]
            work += 8 + len(affordable) + 2 * len(fitting)
            for place, (price, load, against, across, up) in enumerate(fitting):
                rest, y1, y2 = room - load, first + across, second + up
                for ending in (
                    ((0,) if wanted(y1, y2) else ()) if callable(wanted) else last.get((y1, y2), ())
                ):
                    work += 1
                    end = rest - ending
                    if end & guards == guards and not ending & (barred | against) and end not in met:
                        met.add(end)
                        yield self._unpack(end)
                if (share + 1) * price <= budget:
                    stack.append((fitting, place, budget - price, rest, barred | against, y1, y2))
            if work > STEPS_PER_HEARTBEAT:
                work = 0
                yield None

    def _unpack(self, room: int) -> Flow:
        flow, used = list(self.face.flow), self.full - room
        for way in self.ways:
            amount, used = used & (1 << self.width) - 1, used >> self.width
            flow[self.face.box.arcs[way >> 1]] += -amount if way & 1 else amount
        return tuple(flow)
