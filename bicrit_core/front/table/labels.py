"""The non-dominated paths through the graph of imbalances. The generators here yield their work.

A *label* is a partial flow with its costs, packed in one integer. Each vertex keeps those of its labels that
are non-dominated and can still be completed within `limits`, the upper bounds on excess, y1 and y2.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Generator, Iterator, Sequence

from ...exact import Pair
from .decisions import Variable, plan_decisions
from .imbalances import REPORT_WORK, Costs, ImbalanceGraph

#: `Table.solve` gives up if one vertex has more labels than this.
MOST_AT_VERTEX = 100_000


class Table:
    """The dynamic programme that finds the non-dominated flows on some `Variable`s.

    From its high bits to its low bits, a label holds y1, y2, the excess, the total units moved, and a bit
    field for each variable.

    So labels sort by y1 and then y2. Of two labels with the same point, the one that moves fewer units from
    the base flow comes first.
    """

    def __init__(
        self, variables: list[Variable], limits: Costs, base: Pair, supplies: Sequence[int] = ()
    ) -> None:
        """`base` is the point at which every variable is 0, and `limits` bounds the excess, y1 and y2.

        The `supplies` of the nodes are 0 by default, and some flow must satisfy them.
        """
        self.variables, self.base, self.supplies = variables, base, supplies
        self.limits = limits[0], limits[1] - base[0], limits[2] - base[1]
        self._graph = ImbalanceGraph(variables, plan_decisions(variables), limits[0])
        #: For each vertex, its labels by rising y1, and a bound on their excess.
        self._labels: dict[int, tuple[list[int], int]] = {}
        #: The shift and mask of each variable's bit field, and its ways: the groups of parallel arcs that can
        #: carry it. The field holds the variable's value. A variable with several ways carries at most one
        #: unit, so its field holds the number of the way used, counted from 1, or 0 for no flow.
        self._fields = []
        shift = 0
        for _, _, _, high, ways in variables:
            bits = (high * len(ways)).bit_length() if ways[0].res_arcs else 0
            self._fields.append((shift, (1 << bits) - 1, ways))
            shift += bits
        self._units_shift = shift
        self._excess_shift = shift + sum([variable.high for variable in variables]).bit_length()
        self._y2_shift = self._excess_shift + limits[0].bit_length()
        self._y2_bias = 1 + sum([high * max([abs(way.y2) for way in ways]) for *_, high, ways in variables])
        self._y1_shift = self._y2_shift + self._y2_bias.bit_length() + 1

    def solve(
        self, most_vertices: int, most_bytes: int, keep: bool = False
    ) -> Generator[int, None, list[int] | None]:
        """Return the non-dominated labels of the flows within `limits`, or None if they need too much memory.

        With `keep`, the labels of every stage are retained, which takes more memory but allows `flows_at`.
        """
        yield 150 * len(self.variables)
        if not (yield from self._graph.build(self.supplies, most_vertices)):
            return None
        return (yield from self._extend_labels((yield from self._graph.costs_to_end()), most_bytes, keep))

    def point(self, label: int) -> Pair:
        y1, y2 = divmod(label >> self._y2_shift, 1 << (self._y1_shift - self._y2_shift))
        return self.base[0] + y1, self.base[1] + y2 - self._y2_bias

    def flows_at(self, label: int) -> Iterator[list[tuple[list[int], int]]]:
        """Yield the `amounts` of every flow at the point of a final label. Each variable must have one way.

        Every partial flow that leads to such a flow is non-dominated at its vertex, so its point is among the
        labels there. A flow is yielded more than once if a loop's value is the sum of several different sets
        of its parts (see `plan_decisions`).
        """
        graph, shift = self._graph, self._y2_shift
        starts = [added.start for added in graph.added]
        stack = [(graph.end, label >> shift, 0)]
        while stack:
            vertex, point, fields = stack.pop()
            if not vertex:
                yield self.amounts(fields)
                continue
            ((_, change),) = self._changes(graph.decisions[bisect_right(starts, vertex) - 1].variable)
            for source, amount in graph.moves[vertex]:
                labels, before = self._labels.get(source, ([], 0))[0], point - amount * (change >> shift)
                place = bisect_left(labels, before << shift)
                if place < len(labels) and (labels[place] >> shift) == before:
                    stack.append((source, before, fields + amount * change))

    def amounts(self, label: int) -> list[tuple[list[int], int]]:
        """Return the residual arcs of each `Way` that a label uses, with the total flow on those arcs."""
        return [
            (ways[value - 1].res_arcs, 1) if len(ways) > 1 else (ways[0].res_arcs, value)
            for shift, mask, ways in self._fields
            if (value := (label >> shift) & mask)
        ]

    def _changes(self, number: int) -> Iterator[tuple[int, int]]:
        """Yield the excess of each way of a variable, and what one unit of it adds to a label."""
        shift, _, ways = self._fields[number]
        for way, (excess, y1, y2, res_arcs) in enumerate(ways, 1):
            costs = (y1 << self._y1_shift) + (y2 << self._y2_shift) + (excess << self._excess_shift)
            yield excess, costs + (1 << self._units_shift) + (way << shift) if res_arcs else 0

    def _extend_labels(
        self, to_end: list[Costs | None], most_bytes: int, keep: bool
    ) -> Generator[int, None, list[int] | None]:
        graph, (budget, top1, top2), work = self._graph, self.limits, 0
        excess_shift, y1_shift, y2_shift = self._excess_shift, self._y1_shift, self._y2_shift
        excess_mask, y2_mask = (1 << y2_shift) - (1 << excess_shift), (1 << y1_shift) - (1 << y2_shift)
        most_labels = most_bytes // (50 + y1_shift // 7)
        self._labels = table = {0: ([self._y2_bias << y2_shift], 0)}
        for decision, added, reached in zip(graph.decisions, graph.added, graph.reached, strict=True):
            changes = sorted(self._changes(decision.variable))
            held = sum([len(labels) for labels, _ in table.values()])
            last_use = {
                source: vertex for vertex in added if to_end[vertex] for source, _ in graph.moves[vertex]
            }
            last_use.update(dict.fromkeys(reached, -1))
            for vertex in added:
                if not (rest := to_end[vertex]):
                    continue
                labels, runs, room = list[int](), 0, budget - rest[0]
                spent = []
                for source, amount in graph.moves[vertex]:
                    old, most_excess = table.get(source, ((), 0))
                    if not keep and last_use[source] == vertex:
                        spent.append(source)
                    for unit_excess, change in changes if amount else changes[:1]:
                        if most_excess + amount * unit_excess > room:
                            # The ways come by rising excess, so each needs to filter only the labels that the
                            # way before it has kept.
                            most_excess = room - amount * unit_excess
                            old, work = (
                                _at_most(old, excess_mask, most_excess << excess_shift),
                                work + len(old),
                            )
                        if not old:
                            break
                        labels += map((amount * change).__add__, old) if amount * change else old
                        runs += 1
                if (work := work + 40 + len(labels) * (3 if runs > 1 else 1)) > REPORT_WORK:
                    yield work
                    work = 0
                labels.sort()
                del labels[bisect_left(labels, (top1 - rest[1] + 1) << y1_shift) :]
                too_high = min((top2 - rest[2] + self._y2_bias + 1) << y2_shift, y2_mask + 1)
                if labels and (runs > 1 or (labels[0] & y2_mask) >= too_high):
                    labels = _staircase(labels, y2_mask, too_high)
                table[vertex] = labels, room
                for source in spent:
                    held -= len(table.pop(source, ((), 0))[0])
                if (held := held + len(labels)) > most_labels or len(labels) > MOST_AT_VERTEX:
                    return None
            if not keep:
                self._labels = table = {vertex: table[vertex] for vertex in reached if vertex in table}
            work += 50 + 2 * len(reached)
        yield work
        return table[graph.end][0] if graph.end in table else []


def _at_most(labels: Sequence[int], mask: int, most: int) -> list[int]:
    return [label for label in labels if (label & mask) <= most]


def _staircase(labels: list[int], y2_mask: int, too_high: int) -> list[int]:
    """Return the non-dominated labels of a sorted list whose masked y2 is below `too_high`."""
    kept = []
    for label in labels:
        if (y2 := label & y2_mask) < too_high:
            too_high = y2
            kept.append(label)
    return kept
