"""The acyclic state graph of the dynamic programme (`Table`). Every path from start to end is a flow.

Each vertex stands for an *imbalance*: the net inflow of every node after some stages (`Decision`s), packed in
one integer. The `budget` is an upper bound on a path's *excess*, its weighted reduced cost. The generators
here yield the work that they have done.
"""

from collections import defaultdict
from collections.abc import Generator, Iterator, Sequence

from .decisions import Decision, Variable

#: The units of work between two reports, which is a little under one time slice.
REPORT_WORK = 8000
#: If a stage's variable can take more than this many values from each imbalance, on average, `_slide` adds
#: the stage's vertices. It needs about three `Move`s for each imbalance, where `_join` needs one for each
#: value.
FEW_AMOUNTS = 4
#: A triple (excess, y1, y2). Where it holds least costs, each of the three is minimised separately.
Costs = tuple[int, int, int]
#: An arc of the state graph: the vertex that it comes from, and the units that it adds to the stage's
#: variable.
Move = tuple[int, int]
#: An imbalance, its vertex, the net inflow of the variable's head, and the least and the greatest amount that
#: the variable can take from there.
Option = tuple[int, int, int, int, int]


def least_costs(variable: Variable) -> Costs:
    if len(variable.ways) == 1:
        return variable.ways[0][:3]
    excesses, y1s, y2s, _ = zip(*variable.ways, strict=True)
    return min(excesses), min(y1s), min(y2s)


class ImbalanceGraph:
    """Vertices are numbered from the start, 0, in topological order. Each decision adds consecutive ones."""

    def __init__(self, variables: list[Variable], decisions: list[Decision], budget: int) -> None:
        self.variables, self.decisions, self.budget = variables, decisions, budget
        #: For each vertex, the `Move`s into it, and the least excess of a path to it from the start.
        self.moves: list[list[Move]] = [[]]
        self._excesses = [0]
        #: For each stage, `added` has the vertices that it created. `reached` has the vertices of the
        #: imbalances after it, some of which an earlier stage may have created.
        self.added: list[range] = []
        self.reached: list[list[int]] = []
        self.end = 0
        self._unit_excess = 0

    def build(self, supplies: Sequence[int], most_vertices: int) -> Generator[int, None, bool]:
        """Add the imbalances that can be reached within the budget. Return False beyond `most_vertices`."""
        variables = self.variables
        bias = sum([variable.high - variable.low for variable in variables]) + sum(map(abs, supplies))
        width, nodes = (
            bias.bit_length() + 1,
            sorted({node for variable in variables for node in variable[:2]}),
        )
        mask, shifts = (1 << width) - 1, {node: place * width for place, node in enumerate(nodes)}
        imbalances = {
            sum([(bias + (supplies[node] if supplies else 0)) << shift for node, shift in shifts.items()]): 0
        }
        work = 0
        for number, amounts, (tail_low, tail_high), (head_low, head_high) in self.decisions:
            tail, head, low, high, _ = variables[number]
            tail_shift, head_shift, first = shifts[tail], shifts[head], len(self.moves)
            unit = (1 << head_shift) - (1 << tail_shift)
            self._unit_excess = unit_excess = least_costs(variables[number])[0]
            options, count = [], 0
            for imbalance, vertex in imbalances.items():
                at_tail, at_head = (
                    ((imbalance >> tail_shift) & mask) - bias,
                    ((imbalance >> head_shift) & mask) - bias,
                )
                least = max(low, at_tail - tail_high, head_low - at_head)
                most = min(high, at_tail - tail_low, head_high - at_head) if unit else high
                if unit_excess:
                    most = min(most, (self.budget - self._excesses[vertex]) // unit_excess)
                if least <= most:
                    options.append((imbalance, vertex, at_head, least, most))
                    count += most - least + 1
                if (work := work + 20) > REPORT_WORK:
                    yield work
                    work = 0
            imbalances = {}
            if unit and count > FEW_AMOUNTS * len(options):
                steps = self._slide(options, unit, amounts, imbalances)
            else:
                steps = self._join(options, unit, amounts, imbalances)
            for step_work in steps:
                if len(self.moves) > most_vertices:
                    return False
                if (work := work + step_work) > REPORT_WORK:
                    yield work
                    work = 0
            self.added.append(range(first, len(self.moves)))
            self.reached.append(list(imbalances.values()))
            work += 100
        (self.end,) = imbalances.values()
        yield work
        return True

    def costs_to_end(self) -> Generator[int, None, list[Costs | None]]:
        """Return the least `Costs` from each vertex to the end, or None where no path leads to the end."""
        rest: list[Costs | None] = [None] * len(self.moves)
        rest[self.end], work = (0, 0, 0), 0
        for decision, added in zip(reversed(self.decisions), reversed(self.added), strict=True):
            unit_excess, unit1, unit2 = least_costs(self.variables[decision.variable])
            for vertex in reversed(added):
                if not (later := rest[vertex]):
                    continue
                for source, amount in self.moves[vertex]:
                    excess, y1, y2 = (
                        later[0] + amount * unit_excess,
                        later[1] + amount * unit1,
                        later[2] + amount * unit2,
                    )
                    if old := rest[source]:
                        excess, y1, y2 = min(excess, old[0]), min(y1, old[1]), min(y2, old[2])
                    rest[source] = excess, y1, y2
                if (work := work + 25) > REPORT_WORK:
                    yield work
                    work = 0
        yield work
        return rest

    def _vertex(self, moves: list[Move]) -> int:
        """Return a vertex that the `moves` lead to, or −1 if none of them is usable.

        A move is unusable if it comes from −1, which stands for no vertex, or exceeds the budget. If the only
        usable move has an amount of 0, its own vertex is returned and none is added.
        """
        kept, least = [], self.budget
        for move in moves:
            if (
                move[0] >= 0
                and (excess := self._excesses[move[0]] + move[1] * self._unit_excess) <= self.budget
            ):
                kept.append(move)
                if excess < least:
                    least = excess
        if len(kept) == 1 and not kept[0][1]:
            return kept[0][0]
        if not kept:
            return -1
        self.moves.append(kept)
        self._excesses.append(least)
        return len(self.moves) - 1

    def _join(
        self, options: list[Option], unit: int, amounts: range, imbalances: dict[int, int]
    ) -> Iterator[int]:
        """Map each next imbalance to its vertex in `imbalances`, with one move for each option and amount."""
        arriving: dict[int, list[Move]] = defaultdict(list)
        for count, (imbalance, vertex, _, least, most) in enumerate(options, 1):
            for amount in range(least, most + 1) if unit else amounts:
                arriving[imbalance + amount * unit].append((vertex, amount))
            if not count % 500:
                yield 500 * 12
        for imbalance, moves in arriving.items():
            imbalances[imbalance] = self._vertex(moves)
            yield 20

    def _slide(
        self, options: list[Option], unit: int, amounts: range, imbalances: dict[int, int]
    ) -> Iterator[int]:
        """Do what `_join` does with at most three vertices for each imbalance, for any number of amounts.

        `unit` is what one unit of the variable adds to a packed imbalance. Imbalances that differ by
        multiples of `unit` lie on a line, and each new imbalance can be reached from a run of consecutive old
        ones, whose length is the number of amounts. Cut the line into blocks of that length. Every run is
        then a suffix of one block and a prefix of the next, and both of those can be built up one imbalance
        at a time. This is van Herk's method for sliding minima.
        """
        size, low = amounts.stop - amounts.start, amounts.start
        lines: dict[int, dict[int, int]] = defaultdict(dict)
        spans: dict[int, tuple[int, int]] = {}
        for imbalance, vertex, place, least, most in options:
            # Only a tree arc has a `low` other than 0, and its amounts cost nothing and are not recorded.
            lines[line := imbalance - place * unit][place + low] = vertex
            first, last = spans.get(line, (place + least, place + most))
            spans[line] = min(first, place + least), max(last, place + most)
        for line, old in lines.items():
            (first, last), lowest = spans[line], min(old)
            for block in range(first - (first - lowest) % size, last + 1, size):
                # For each place in the block before, one vertex joins the imbalances from there to that
                # block's end, each moved on to this block's start.
                block_ends, vertex = {}, -1
                for place in range(block - 1, max(max(first, block) - size, lowest - 1), -1):
                    vertex = block_ends[place] = self._vertex(
                        [(vertex, 0), (old.get(place, -1), block - place)]
                    )
                    yield 20
                start = -1
                for place in range(block, min(block + size, last + 1)):
                    start = self._vertex([(start, 1), (old.get(place, -1), 0)])
                    if place >= first:
                        moves = [(start, 0), (block_ends.get(place - size + 1, -1), place - block)]
                        if (vertex := self._vertex(moves)) >= 0:
                            imbalances[line + place * unit] = vertex
                    yield 40
