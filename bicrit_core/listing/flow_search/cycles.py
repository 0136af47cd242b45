"""The simple residual cycles of a `Face` whose weighted reduced cost (*excess*) is at most `Face.budget`."""

from collections.abc import Generator
from heapq import heappop, heappush
from typing import NamedTuple

from .box import Face

#: The depth-first search yields a heartbeat, and checks its limit on steps, once in this many steps.
SEARCH_STEPS = 2500


class PricedCycle(NamedTuple):
    """A simple cycle of residual arcs, with its excess and its cost in each criterion."""

    excess: int
    cost1: int
    cost2: int
    res_arcs: tuple[int, ...]


def cycles_within_budget(face: Face, allowance: int) -> Generator[PricedCycle | None, None, bool]:
    """Yield the cycles of excess at most `face.budget`. Return False if cut short after `allowance` steps."""
    tail_of, head_of, excess = face.tail_of, face.head_of, face.excess
    out_arcs: dict[int, list[int]] = {node: [] for node in tail_of}
    in_arcs: dict[int, list[int]] = {node: [] for node in tail_of}
    for res_arc in sorted(
        (res_arc for res_arc, residual in enumerate(face.residual_capacity) if residual),
        key=excess.__getitem__,
    ):
        out_arcs[tail_of[res_arc]].append(res_arc)
        in_arcs[head_of[res_arc]].append(res_arc)
    costs1, costs2 = (
        [sign * costs[arc] for arc in face.box.arcs for sign in (1, -1)]
        for costs in face.box.network.whole_costs
    )
    work = 0
    # Each cycle is found once, from its non-tree arc of greatest excess, which leaves the least budget for
    # the rest of the search.
    for closing_arc in sorted(face.nontree_arcs, key=excess.__getitem__, reverse=True):
        origin, budget = tail_of[closing_arc], face.budget - excess[closing_arc]
        out_arcs[origin].remove(closing_arc)
        in_arcs[head_of[closing_arc]].remove(closing_arc)
        distance_back = _distances(face, in_arcs, origin, budget)
        yield None
        path, visited = list[int](), set[int]()
        stack = [(iter([closing_arc]), face.budget)]
        while stack:
            res_arcs, left = stack[-1]
            for res_arc in res_arcs:
                node, rest = head_of[res_arc], left - excess[res_arc]
                if node == origin and rest >= 0:
                    cycle = (*path, res_arc)
                    cost1, cost2 = sum(map(costs1.__getitem__, cycle)), sum(map(costs2.__getitem__, cycle))
                    yield PricedCycle(face.budget - rest, cost1, cost2, cycle)
                elif node not in visited and distance_back.get(node, rest + 1) <= rest:
                    path.append(res_arc)
                    visited.add(node)
                    stack.append((iter(out_arcs[node]), rest))
                    break
            else:
                stack.pop()
                if path:
                    visited.remove(head_of[path.pop()])
            work += 1
            if not work % SEARCH_STEPS:
                yield None
                if work > allowance:
                    return False
    return True


def _distances(face: Face, in_arcs: dict[int, list[int]], origin: int, budget: int) -> dict[int, int]:
    """Return the least excess of a path to `origin`, for the nodes that have one within the budget."""
    settled: dict[int, int] = {}
    heap = [(0, origin)]
    while heap:
        distance, node = heappop(heap)
        if node not in settled:
            settled[node] = distance
            for res_arc in in_arcs[node]:
                if (further := distance + face.excess[res_arc]) > budget:
                    break
                if face.tail_of[res_arc] not in settled:
                    heappush(heap, (further, face.tail_of[res_arc]))
    return settled
