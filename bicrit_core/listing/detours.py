"""The flows near a face: each is the face's flow plus cycles that never use an arc both ways."""

from bisect import bisect_right
from collections.abc import Callable, Generator, Iterator
from heapq import heappop, heappush
from operator import itemgetter
from typing import NamedTuple

from ..network import Flow
from .box import Face

#: Roughly how many elementary steps pass between two heartbeats.
BEAT = 10_000


class Detour(NamedTuple):
    """A simple cycle of ways, with its weighted price and its change in each criterion."""

    price: int
    first: int
    second: int
    ways: tuple[int, ...]


def detours(face: Face, allowance: int) -> Generator[Detour | None, None, bool]:
    """Yield the cycles within the budget. Return False if `allowance` steps were too few for all."""
    start, end, price = face.start, face.end, face.price
    onward: dict[int, list[int]] = {node: [] for node in start}
    inward: dict[int, list[int]] = {node: [] for node in start}
    for way in sorted((way for way, room in enumerate(face.room) if room), key=price.__getitem__):
        onward[start[way]].append(way)
        inward[end[way]].append(way)
    first, second = (
        [sign * costs[arc] for arc in face.box.arcs for sign in (1, -1)]
        for costs in face.box.network.whole_costs
    )
    work = 0
    # Each cycle is found from its dearest chord, which leaves the least budget for wandering.
    for chord in sorted(face.chords, key=price.__getitem__, reverse=True):
        home, budget = start[chord], face.budget - price[chord]
        onward[home].remove(chord)
        inward[end[chord]].remove(chord)
        back = _distances(face, inward, home, budget)
        yield None
        path, visited = list[int](), set[int]()
        stack = [(iter([chord]), face.budget)]
        while stack:
            ways, left = stack[-1]
            for way in ways:
                node, rest = end[way], left - price[way]
                if node == home and rest >= 0:
                    cycle = (*path, way)
                    across, up = sum(map(first.__getitem__, cycle)), sum(map(second.__getitem__, cycle))
                    yield Detour(face.budget - rest, across, up, cycle)
                elif node not in visited and back.get(node, rest + 1) <= rest:
                    path.append(way)
                    visited.add(node)
                    stack.append((iter(onward[node]), rest))
                    break
            else:
                stack.pop()
                if path:
                    visited.remove(end[path.pop()])
            work += 1
            if not work % (BEAT // 4):
                yield None
                if work > allowance:
                    return False
    return True


def _distances(face: Face, inward: dict[int, list[int]], home: int, budget: int) -> dict[int, int]:
    """Return the least price of a path to `home`, for the nodes that have one within the budget."""
    settled: dict[int, int] = {}
    heap = [(0, home)]
    while heap:
        distance, node = heappop(heap)
        if node not in settled:
            settled[node] = distance
            for way in inward[node]:
                if (further := distance + face.price[way]) > budget:
                    break
                if face.start[way] not in settled:
                    heappush(heap, (further, face.start[way]))
    return settled


def sums(face: Face, cycles: list[Detour], wanted: Callable[[int, int], bool]) -> Iterator[Flow | None]:
    """Yield the flow of each sum of cycles that fits and has a wanted point, with a heartbeat each BEAT.

    The room on all ways is packed into one integer with a guard bit above each field, so that trying a
    cycle is one subtraction and one mask.
    """
    ways = sorted({way for cycle in cycles for way in cycle.ways})
    width = max((face.room[way] for way in ways), default=0).bit_length() + 1
    unit = {way: 1 << width * place for place, way in enumerate(ways)}
    guards = sum(unit.values()) << width - 1
    full = guards + sum(face.room[way] * unit[way] for way in ways)
    packed = []
    for count, cycle in enumerate(sorted(cycles), 1):
        against = sum([unit.get(way ^ 1, 0) for way in cycle.ways])
        packed.append(
            (cycle.price, sum(map(unit.__getitem__, cycle.ways)), against, cycle.first, cycle.second)
        )
        if not count % 1000:
            yield None

    def unpack(room: int) -> Flow:
        flow, used = list(face.flow), full - room
        for way in ways:
            amount, used = used & (1 << width) - 1, used >> width
            flow[face.box.arcs[way >> 1]] += -amount if way & 1 else amount
        return tuple(flow)

    stack, met, work = [(packed, 0, face.budget, full, 0, *face.y)], set(), 0
    while stack:
        offered, place, budget, room, barred, first, second = stack.pop()
        affordable = offered[place : bisect_right(offered, budget, place, key=itemgetter(0))]
        fitting = [c for c in affordable if not c[1] & barred and (room - c[1]) & guards == guards]
        work += 8 + len(affordable) + 2 * len(fitting)
        for place, (price, load, against, across, up) in enumerate(fitting):
            rest, y1, y2 = room - load, first + across, second + up
            if wanted(y1, y2) and rest not in met:
                met.add(rest)
                yield unpack(rest)
            if 2 * price <= budget:
                stack.append((fitting, place, budget - price, rest, barred | against, y1, y2))
        if work > BEAT:
            work = 0
            yield None
