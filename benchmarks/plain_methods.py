"""Two short methods in plain Python that each suit one kind of network. They give points without flows."""

from heapq import heappop, heappush
from math import inf

from bicrit_core.network import Image, Network


def table(network: Network) -> list[Image]:
    """Dynamic programming over the arcs, in parts of 1, 2, 4, … units, for networks with few nodes in a row.

    A state is the nodes' imbalances, and holds its non-dominated partial points, each as one integer.
    """
    (costs1, costs2), balance = network.whole_costs, list(network.supplies)
    degree = [sum(node in arc[:2] for arc in network.arcs) for node in range(len(balance))]
    hub = degree.index(max(degree))
    half = 1 + sum(abs(cost) * (arc.upper or 0) for cost, arc in zip(costs2, network.arcs, strict=True))
    start, parts = half, []
    rows = zip(network.arcs, costs1, costs2, strict=True)
    for arc, cost1, cost2 in sorted(rows, key=lambda row: sorted({*row[0][:2]} - {hub})):
        unit, left, size = cost1 * 2 * half + cost2, (arc.upper or 0) - arc.lower, 1
        start += arc.lower * unit
        balance[arc.tail] -= arc.lower
        balance[arc.head] += arc.lower
        sizes = []
        while left > 0:
            sizes.append(min(size, left))
            left, size = left - size, 2 * size
        parts += [(arc.tail, arc.head, size, size * unit) for size in sorted(sizes, reverse=True)]
    can_send, can_take = [0] * len(balance), [0] * len(balance)
    for tail, head, size, _ in parts:
        can_send[tail] += size
        can_take[head] += size
    states = {tuple(balance): [start]}
    for tail, head, size, change in parts:
        can_send[tail] -= size
        can_take[head] -= size
        following: dict[tuple[int, ...], list[int]] = {}
        for state, points in states.items():
            moved = list(state)
            moved[tail] -= size
            moved[head] += size
            for new, shift in (state, 0), (tuple(moved), change):
                if all(-can_take[node] <= new[node] <= can_send[node] for node in (tail, head)):
                    shifted = [point + shift for point in points] if shift else points
                    following[new] = (
                        _staircase(following[new] + shifted, 2 * half) if new in following else shifted
                    )
        states = following
    (points,) = states.values()
    return [(network.unscale(p // (2 * half)), network.unscale(p % (2 * half) - half)) for p in points]


def _staircase(points: list[int], modulus: int) -> list[int]:
    kept, least = [], modulus
    for point in sorted(points):
        if point % modulus < least:
            least = point % modulus
            kept.append(point)
    return kept


def boa_star(network: Network) -> list[Image]:
    """BOA* (Hernández et al., 2020), for one unit and no negative cost."""
    source, sink = network.supplies.index(1), network.supplies.index(-1)
    out_arcs: list[list[tuple[int, int, int]]] = [[] for _ in network.nodes]
    in_arcs: list[list[tuple[int, int, int]]] = [[] for _ in network.nodes]
    for arc, cost1, cost2 in zip(network.arcs, *network.whole_costs, strict=True):
        out_arcs[arc.tail].append((arc.head, cost1, cost2))
        in_arcs[arc.head].append((arc.tail, cost1, cost2))

    def distances(criterion: int) -> list[float]:
        distance, heap = [inf] * len(in_arcs), [(0, sink)]
        distance[sink] = 0
        while heap:
            so_far, node = heappop(heap)
            if so_far == distance[node]:
                for item in in_arcs[node]:
                    if so_far + item[criterion] < distance[item[0]]:
                        distance[item[0]] = so_far + item[criterion]
                        heappush(heap, (so_far + item[criterion], item[0]))
        return distance

    rest1, rest2, least2, points = distances(1), distances(2), [inf] * len(in_arcs), []
    heap = [(rest1[source], rest2[source], 0, 0, source)]
    while heap:
        _, total2, y1, y2, node = heappop(heap)
        if y2 >= least2[node] or total2 >= least2[sink]:
            continue
        least2[node] = y2
        if node == sink:
            points.append((network.unscale(y1), network.unscale(y2)))
            continue
        for head, cost1, cost2 in out_arcs[node]:
            if y2 + cost2 < least2[head] and (total2 := y2 + cost2 + rest2[head]) < least2[sink]:
                heappush(heap, (y1 + cost1 + rest1[head], total2, y1 + cost1, y2 + cost2, head))
    return points
