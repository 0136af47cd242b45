"""The flows near a face: each is the face's flow plus cycles that never use an arc both ways."""

from collections.abc import Generator
from heapq import heappop, heappush
from typing import NamedTuple

from .box import Face

#: How many steps of the depth-first search pass between two heartbeats, and two checks of the allowance.
SEARCH_STEPS = 2500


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
            if not work % SEARCH_STEPS:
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
