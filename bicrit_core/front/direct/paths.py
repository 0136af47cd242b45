"""Routes from one source to one sink, by label setting: BOA* (Hernández et al., 2020).

The generators here yield the work that they have done.
"""

from array import array
from collections.abc import Generator, Iterator
from heapq import heappop, heappush

from ...engine.recipe import Pushes, Reached
from ...exact import Pair
from ...network import Network

#: Routes are combined for at most `MOST_UNITS` units of flow. The search gives up at `MOST_LABELS` labels, to
#: bound its memory.
MOST_UNITS, MOST_LABELS = 20, 1_500_000
#: Label setting runs alone for this many time slices, about two seconds, before the two phases start beside
#: it. It nearly always finishes first.
ROUTES_HEAD_START = 4000
#: Work is reported after every `BATCH` nodes or labels, each of which counts as `STEP_WORK` units.
BATCH, STEP_WORK = 1000, 40


def routed_units(network: Network) -> int:
    """Return the units sent from the only source to the only sink, or 0 if `Routes` does not apply.

    It applies if there are at most `MOST_UNITS` units, no cost is negative, every lower bound is 0, and every
    upper bound is 0, absent or at least the number of units. Each unit can then take its path independently.
    """
    ends = sorted(filter(None, network.supplies))
    if len(ends) != 2 or not -ends[0] == (units := ends[1]) <= MOST_UNITS or not network.arcs:
        return 0
    bounds = {arc.bounds for arc in network.arcs}
    if any(lower or (upper and upper < units) for lower, upper in bounds):
        return 0
    return units if min(map(min, network.whole_costs)) >= 0 else 0


class Routes:
    """The bi-criteria shortest path search, for a network whose `routed_units` is not 0."""

    def __init__(self, network: Network, units: int) -> None:
        self.network, self.units = network, units
        self.source, self.sink = network.supplies.index(units), network.supplies.index(-units)
        self.tails, self.heads = [arc.tail for arc in network.arcs], [arc.head for arc in network.arcs]
        self.in_arcs: list[list[int]] = [[] for _ in network.nodes]
        self.out_arcs: list[list[int]] = [[] for _ in network.nodes]
        for arc, (tail, head, _, upper, _, _) in enumerate(network.arcs):
            if upper != 0:
                self.in_arcs[head].append(arc)
                self.out_arcs[tail].append(arc)
        costs1, costs2 = network.whole_costs
        self._trees = _PathsToSink(self, costs1, costs2), _PathsToSink(self, costs2, costs1)

    def ends(self) -> Generator[int, None, list[Reached]]:
        """Return the first and the last point of the front, or nothing if there is no route."""
        ends: list[Reached] = []
        for tree in self._trees:
            yield from tree.settle(None)
            if tree.distance[self.source] == tree.unreached:
                return []
            path, node = [], self.source
            while node != self.sink:
                path.append(2 * tree.next_arc[node])
                node = self.heads[tree.next_arc[node]]
            y1, y2 = (
                self.units * sum([costs[step >> 1] for step in path]) for costs in self.network.whole_costs
            )
            ends.append(((y1, y2), ((path, self.units),)))
        return ends

    def front(self) -> Generator[int, None, list[Reached] | None]:
        """Return every point by rising y1, or None beyond `MOST_LABELS` labels. Run `ends` first."""
        if (routes := (yield from self._set_labels())) is None:
            return None
        front = routes
        for _ in range(self.units - 1):
            sums: dict[Pair, Pushes] = {}
            for (z1, z2), route in routes:
                sums.update({(y1 + z1, y2 + z2): pushes + route for (y1, y2), pushes in front})
                yield 8 * len(front)
                if len(sums) > 20 * len(front):
                    sums = dict(_non_dominated(sums))
            front = _non_dominated(sums)
        return front

    def _set_labels(self) -> Generator[int, None, list[Reached] | None]:
        """Return the non-dominated paths for one unit, or None if they need more than `MOST_LABELS` labels.

        A label is a path from the source. Labels are taken in order of their lower bounds on y1 and then y2
        at the sink. One is kept only if its y2 is below that of every earlier label at its node.
        """
        first, second = self._trees
        least1, top2 = divmod(first.distance[self.source], first.heavy)
        least2, top1 = divmod(second.distance[self.source], second.heavy)
        yield from first.settle(top1)
        yield from second.settle(top2)
        (costs1, costs2), heads, sink = self.network.whole_costs, self.heads, self.sink
        rest1, rest2 = ([distance // tree.heavy for distance in tree.distance] for tree in self._trees)
        # From its high bits to its low bits, a label holds its lower bounds on y1 and y2 at the sink, the
        # number of its parent label, and its last arc.
        arc_bits = len(heads).bit_length()
        y2_shift = arc_bits + MOST_LABELS.bit_length()
        y1_shift = y2_shift + top2.bit_length()
        arc_mask, link_mask, y2_mask = (
            (1 << arc_bits) - 1,
            (1 << y2_shift) - 1,
            (1 << (y1_shift - y2_shift)) - 1,
        )
        heads, best = [*heads, self.source], [top2 + 1] * len(rest1)
        heap, links = [(least1 << y1_shift) | (least2 << y2_shift) | len(costs1)], array("q")
        steps: dict[int, list[tuple[int, int, int]]] = {}
        routes: list[Reached] = []
        while heap and best[sink] > least2:
            label = heappop(heap)
            y2, node = (label >> y2_shift) & y2_mask, heads[label & arc_mask]
            if y2 >= best[node] or y2 >= best[sink]:
                continue
            best[node], number = y2, len(links)
            links.append(label & link_mask)
            if not number % BATCH:
                yield BATCH * STEP_WORK
                if number + len(heap) + BATCH > MOST_LABELS:
                    return None
            if node == sink:
                path = []
                while number:
                    number, arc = divmod(links[number], 1 << arc_bits)
                    path.append(2 * arc)
                routes.append(((label >> y1_shift, y2), ((path, 1),)))
                continue
            if node not in steps:
                steps[node] = [
                    (head, rise2, (rise1 << y1_shift) + (rise2 << y2_shift) + arc)
                    for arc in self.out_arcs[node]
                    if rest1[head := heads[arc]] <= top1 and rest2[head] <= top2
                    for rise1 in [costs1[arc] + rest1[head] - rest1[node]]
                    for rise2 in [costs2[arc] + rest2[head] - rest2[node]]
                ]
            label, room = (label & ~link_mask) | (number << arc_bits), best[sink] - y2
            for head, rise2, change in steps[node]:
                if rise2 < room and y2 + rise2 < best[head]:
                    heappush(heap, label + change)
        return routes


class _PathsToSink:
    """Dijkstra's method, backwards, for one cost with the other as the tie-break. It can be resumed."""

    def __init__(self, routes: Routes, costs: tuple[int, ...], ties: tuple[int, ...]) -> None:
        self.routes, self.costs, self.ties = routes, costs, ties
        #: A distance is `heavy` times the cost, plus the tie-break.
        self.heavy = sum(ties) + 1
        self.unreached = (sum(costs) + 1) * self.heavy
        self.distance, self.next_arc = [self.unreached] * len(routes.in_arcs), [0] * len(routes.in_arcs)
        self.distance[routes.sink], self._heap = 0, [routes.sink]

    def settle(self, most_cost: int | None) -> Iterator[int]:
        """Run until every distance of cost up to `most_cost` is final, or the source's if that is None."""
        heap, distance, next_arc, heavy = self._heap, self.distance, self.next_arc, self.heavy
        costs, ties, tails, in_arcs = self.costs, self.ties, self.routes.tails, self.routes.in_arcs
        nodes, source, count = len(distance), self.routes.source, 0
        beyond = (most_cost + 1) * heavy if most_cost is not None else 0
        while heap and heap[0] < (beyond or distance[source]) * nodes:
            so_far, node = divmod(heappop(heap), nodes)
            if so_far > distance[node]:
                continue
            for arc in in_arcs[node]:
                if (further := so_far + heavy * costs[arc] + ties[arc]) < distance[tail := tails[arc]]:
                    distance[tail], next_arc[tail] = further, arc
                    heappush(heap, further * nodes + tail)
            if not (count := count + 1) % BATCH:
                yield BATCH * STEP_WORK


def _non_dominated(sums: dict[Pair, Pushes]) -> list[Reached]:
    kept: list[Reached] = []
    for y in sorted(sums):
        if not kept or y[1] < kept[-1][0][1]:
            kept.append((y, sums[y]))
    return kept
