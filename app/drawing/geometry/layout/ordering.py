"""The order of the nodes in each layer, chosen to make few crossings.

From each of several starts, nodes are first sorted by the mean row of their neighbours (barycentre sweeps).
Then each node in turn is moved to its best row (sifting).
"""

from bisect import bisect_right, insort
from collections.abc import Generator
from itertools import accumulate
from random import Random

import numpy as np

from .graph import Edge, adjacency

#: The work that all the starts together may take. A unit is roughly a microsecond, but units are counted and
#: not timed, so that every machine finds the same order.
_BUDGET = 250_000
_MOST_STARTS = 60
#: Sifting takes time in proportion to the square of a layer's size, so a larger layer than this is only
#: sorted.
_MOST_SIFTED = 150


def order_layers(
    layer_of: list[int], links: list[Edge]
) -> Generator[float, None, tuple[list[list[int]], int]]:
    """Return each layer's nodes from top to bottom, and that order's `_Order.cost`, rounded down.

    The cost is mainly the number of crossings. Each of the `links` joins a node to one in the next layer or
    in its own. Yields the fraction of the work that is done.
    """
    order, random = _Order(layer_of, links), Random(1)
    best, least = order.layers, None
    for start in range(_MOST_STARTS):
        if start:
            order.restart(best, random, afresh=start % 3 == 1)
        for _ in order.improve(sweeps=4 if start % 3 == 1 else 0 if start else 8):
            yield min(1, max(start / _MOST_STARTS, order.spent / _BUDGET))
        # Ties go to the earlier start, which is nearer to the user's own order.
        if least is None or order.cost() < least:
            best, least = [list(layer) for layer in order.layers], order.cost()
        if not least or order.spent > _BUDGET:
            break
    return best, int(least or 0)


class _Order:
    def __init__(self, layer_of: list[int], links: list[Edge]) -> None:
        count = len(layer_of)
        between = [(a, b) for a, b in links if layer_of[a] != layer_of[b]]
        self._within = [(a, b) for a, b in links if layer_of[a] == layer_of[b]]
        self._after, self._before = adjacency(count, between), adjacency(count, ((b, a) for a, b in between))
        self.layers = adjacency(max(layer_of) + 1, ((layer, node) for node, layer in enumerate(layer_of)))
        self._row, self._links, self.spent = [0] * count, len(links), 0
        for layer in self.layers:
            self._number(layer)

    def restart(self, layers: list[list[int]], random: Random, afresh: bool) -> None:
        """Begin again from `layers`. With `afresh`, every layer is shuffled.

        Otherwise a random range of rows is reversed in a random run of neighbouring layers. That can undo a
        twist which no move of a single node would.
        """
        self.layers = [list(layer) for layer in layers]
        first, last = sorted(random.randrange(len(layers)) for _ in range(2))
        top, bottom = sorted(random.uniform(-0.2, 1.2) for _ in range(2))
        for index, layer in enumerate(self.layers):
            if afresh:
                random.shuffle(layer)
            elif first <= index <= last:
                part = slice(max(0, round(top * len(layer))), max(0, round(bottom * len(layer))))
                layer[part] = layer[part][::-1]
            self._number(layer)

    def improve(self, sweeps: int) -> Generator[None, None, None]:
        for sweep in range(sweeps):
            downward = sweep % 2 == 0
            for layer in self.layers[1:] if downward else self.layers[-2::-1]:
                self._sort(layer, self._before if downward else self._after)
                yield None
        improved = True
        while improved and self.spent < 3 * _BUDGET:
            improved = False
            for index, layer in enumerate(self.layers):
                if 1 < len(layer) <= _MOST_SIFTED:
                    improved |= self._sift(index)
                    yield None

    def cost(self) -> float:
        """The number of crossings, plus 1.5 for each node that lies between the ends of a link within a
        layer.
        """
        row, crossings = self._row, 0
        self.spent += self._links
        for layer in self.layers:
            ends: list[int] = []
            for node in layer:
                own = [row[other] for other in self._after[node]]
                crossings += sum(len(ends) - bisect_right(ends, end) for end in own)
                for end in own:
                    insort(ends, end)
        return crossings + 1.5 * sum(abs(row[a] - row[b]) - 1 for a, b in self._within)

    def _number(self, layer: list[int]) -> None:
        for row, node in enumerate(layer):
            self._row[node] = row

    def _sort(self, layer: list[int], neighbours: list[list[int]]) -> None:
        """Sort by the mean row of the neighbours. A node with none keeps its row."""
        row = self._row
        means = {n: sum(row[m] for m in neighbours[n]) / len(neighbours[n]) for n in layer if neighbours[n]}
        ranked = iter(sorted(means, key=means.__getitem__))
        layer[:] = [next(ranked) if node in means else node for node in layer]
        self._number(layer)
        self.spent += 3 * len(layer)

    def _sift(self, index: int) -> bool:
        """Move each node of a layer to its best row. Returns whether that undid any crossing."""
        layer, size = self.layers[index], len(self.layers[index])
        # crossings[u, v] is the number of crossings between the links of u and the links of v, if u is above
        # v.
        crossings = np.zeros((size, size))
        for neighbours, other in ((self._before, index - 1), (self._after, index + 1)):
            if 0 <= other < len(self.layers):
                joined = np.zeros((size, len(self.layers[other])))
                rows = [row for row, node in enumerate(layer) for _ in neighbours[node]]
                joined[rows, [self._row[end] for node in layer for end in neighbours[node]]] = 1
                crossings += joined @ (joined.cumsum(axis=1) - joined).T
        changes, order, improved = (crossings.T - crossings).tolist(), list(range(size)), False
        for moving in range(size):
            at = order.index(moving)
            del order[at]
            totals = [0, *accumulate(map(changes[moving].__getitem__, order))]
            least = min(totals)
            improved |= least < totals[at]
            order.insert(totals.index(least) if least < totals[at] else at, moving)
        layer[:] = [layer[row] for row in order]
        self._number(layer)
        self.spent += 60 + 4 * size + size * size // 6
        return improved
