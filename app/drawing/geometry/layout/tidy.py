"""Local search after stress: nodes move one at a time to undo crossings and to leave room for labels."""

from collections.abc import Generator, Iterable
from math import sqrt
from random import Random

import numpy as np

from .crossings import crossing_pairs
from .graph import Graph, hops
from .stress import Indices, Points, Reals, noise

#: In units of the spacing: the least distance that costs nothing between two nodes, two joined nodes,
#: and a node and an edge.
_APART, _JOINED, _CLEAR = 0.68, 0.8, 0.38
#: Work is counted in pairs of a candidate edge and an edge that it may cross. A move costs this much more.
_OVERHEAD = 12_000
#: A node whose place costs less than this stays, so that a grid stays regular.
_TOLERATED = 0.15
#: The distance at which a large graph's nodes are too close, and the most nodes redrawn at one crossing.
_CROWDED, _MOST_REDRAWN = 0.4, 40
#: A graph that is far from planar is improved only up to this many edges.
_MOST_TANGLED = 700


class Tidying:
    """A connected graph's places, scaled so that `spacing` is 1, and a budget of work to improve them."""

    def __init__(self, graph: Graph, points: Points, spacing: float, budget: int) -> None:
        self.graph, self.points, self.budget = graph, points / spacing, budget
        self.edges: Indices = np.array(graph.edges)
        self.spent = 0
        self._random = Random(1)
        self._offsets = noise(4096, self._random)
        self._confine(0)

    def run(self, small: bool) -> Generator[None, None, int | None]:
        """Improve the places. Returns the crossings that are left, unless they are too many to count.

        In a large graph, only nodes at a crossing or too close to something move.
        """
        nodes, edges = range(len(self.graph)), len(self.edges)
        # With more crossings than this, the graph is taken to be far from planar.
        few = 4 + edges // 6
        if edges > max(_MOST_TANGLED, 3 * len(nodes)):
            return None
        if len((yield from self._crossings(few))) > few and edges <= _MOST_TANGLED:
            for reach in (4.0, 4.0, 2.0, 2.0, 1.0, 1.0):
                yield from self._sweep(nodes, reach, 1)
        # A small, dense graph is seldom planar, so its budget is better spent on another start.
        left = yield from self._untangle(few, 10 if small and edges > 1.8 * len(nodes) else 60)
        self._confine(0)
        # However long that took, there is time to make room.
        self.budget = max(self.budget, self.spent + self.budget // 2)
        for reach in (1.5, 1, 1, 0.6, 0.6, 0.4) if small else (0.6, 0.4) if left <= few else ():
            movers = nodes if small else (yield from self._crowded())
            if not (yield from self._sweep(movers, reach, 1 if left > few else 20)):
                break
        left = len((yield from self._crossings(20 * edges)))
        return left if left <= 20 * edges else None

    def _confine(self, margin: float) -> None:
        """Let nodes move only within `margin` of the rectangle that they now fill."""
        xs, ys = self.points.real, self.points.imag
        self._low = complex(xs.min() - margin, ys.min() - margin)
        self._high = complex(xs.max() + margin, ys.max() + margin)

    def _crowded(self) -> Generator[None, None, list[int]]:
        """The ends of edges that are very short, or that would cross another if both were a little longer."""
        ends = self.points[self.edges]
        spans = ends[:, 1] - ends[:, 0]
        longer = ends + (_CROWDED / 2 * spans / (np.abs(spans) + 1e-9))[:, None] * [-1, 1]
        pairs = yield from crossing_pairs(longer.ravel(), np.arange(ends.size).reshape(-1, 2), 10 * ends.size)
        first, second = self.edges[pairs[:, 0]], self.edges[pairs[:, 1]]
        apart = ~(first[:, :, None] == second[:, None, :]).any(axis=(1, 2))
        crowded = np.concatenate([first[apart], second[apart], self.edges[np.abs(spans) < _CROWDED]])
        return sorted(set(crowded.ravel().tolist()))

    def _crossings(self, most: int) -> Generator[None, None, Indices]:
        self.spent += 100 * len(self.edges)
        return crossing_pairs(self.points, self.edges, most)

    def _sweep(self, nodes: Iterable[int], reach: float, crossing_cost: float) -> Generator[None, None, int]:
        """Give each node the best of some places within `reach`. Returns how many moved."""
        moved = 0
        for node in nodes:
            if self.spent > self.budget:
                break
            moved += self._move(node, reach, crossing_cost)
            yield None
        return moved

    def _untangle(self, most: int, attempts: int) -> Generator[None, None, int]:
        """Try to undo all crossings, if there are at most `most`. Returns how many are left."""
        for attempt in range(attempts):
            pairs = yield from self._crossings(most)
            if not 0 < len(pairs) <= most or self.spent > self.budget:
                break
            if attempt == 3:
                # A crossing at the rim may have no room to come undone.
                self._confine(1.5)
            for pair in pairs:
                ends = self.edges[pair].ravel().tolist()
                if self.spent <= self.budget and (yield from self._still_cross(pair)):
                    yield from self._redraw(ends, attempt)
        return len(pairs)

    def _still_cross(self, pair: Indices) -> Generator[None, None, bool]:
        return len((yield from crossing_pairs(self.points, self.edges[pair], 1))) > 0

    def _redraw(self, ends: list[int], attempt: int) -> Generator[None, None, None]:
        """Draw the nodes round a crossing afresh, and keep the result if it has fewer crossings."""
        before, points = self.points.copy(), self.points
        if attempt:
            region = self._mirror(ends) if attempt > 2 and attempt % 2 else self._smooth(ends, attempt)
        else:
            region = ends
        for reach in (1.2, 0.6) if attempt else (1.2,):
            yield from self._sweep(region, reach, 8)
        near = self.edges[self._near(np.concatenate([before[region], points[region]]), 3)]
        counts = []
        for places in (before, points):
            counts.append(len((yield from crossing_pairs(places, near, 10**9))))
        if counts[1] >= counts[0]:
            self.points = before

    def _smooth(self, ends: list[int], attempt: int) -> list[int]:
        """Move some nodes round a crossing, more on later attempts, towards the mean of their neighbours.

        Nodes that lie there do not cross each other's edges (Tutte, 1963). Returns those that were moved.
        """
        random, points, neighbours = self._random, self.points, self.graph.neighbours
        centre = random.sample(ends, random.randint(1, 4))
        region = list(hops(neighbours, centre, random.randint(0, min(3, attempt))))[:_MOST_REDRAWN]
        if len(region) < len(points) - 2:
            for node in region * random.choice((1, 4, 12)):
                points[node] = points[neighbours[node]].mean()
            points[region] += 0.05 * noise(len(region), random)
        return region

    def _mirror(self, ends: list[int]) -> list[int]:
        """Turn over the nodes on one side of a crossing, which undoes a twisted strip. Returns them."""
        random, points, neighbours = self._random, self.points, list(self.graph.neighbours)
        side = [random.choice(ends[:2]), random.choice(ends[2:])]
        for node in side:
            neighbours[node] = [other for other in neighbours[node] if other not in ends]
        region = list(hops(neighbours, side, random.randint(1, 8)))[:_MOST_REDRAWN]
        origin = points[ends].mean()
        axis = points[region[-1]] - origin + 1e-9
        points[region] = origin + ((points[region] - origin) / axis).conj() * axis
        return region

    def _near(self, spots: Points, margin: float) -> Indices:
        """The edges that come within `margin` of the rectangle round some spots."""
        points = self.points
        sides = (
            (points.real < spots.real.min() - margin).view(np.uint8)
            | (points.real > spots.real.max() + margin).view(np.uint8) << 1
            | (points.imag < spots.imag.min() - margin).view(np.uint8) << 2
            | (points.imag > spots.imag.max() + margin).view(np.uint8) << 3
        )
        return np.flatnonzero((sides[self.edges[:, 0]] & sides[self.edges[:, 1]]) == 0)

    def _move(self, node: int, reach: float, crossing_cost: float) -> bool:
        here, around = self.points[node], self.points[self.graph.neighbours[node]]
        start = self._random.randrange(len(self._offsets) - 32)
        offsets = self._offsets[start : start + 32] * reach
        spots = np.concatenate(
            [[here], here + offsets[:10] / 3, here + offsets[10:22], around.mean() + offsets[22:] / 2]
        )
        spots = spots.real.clip(self._low.real, self._high.real) + 1j * spots.imag.clip(
            self._low.imag, self._high.imag
        )
        costs = self._costs(node, spots, around, crossing_cost)
        if costs[0] < _TOLERATED:
            return False
        # Of places that are as good otherwise, the one with the shortest edges is best.
        best = int((costs + 0.03 * (np.abs(around - spots[:, None]) ** 2).sum(axis=1)).round(6).argmin())
        self.points[node] = spots[best]
        return best > 0

    def _costs(self, node: int, spots: Points, around: Points, crossing_cost: float) -> Reals:
        """What the node would cost at each spot. The axes are spot, neighbour, and edge or node."""
        edges = self.edges[self._near(np.concatenate([spots, around]), _APART)]
        edges = edges[(edges[:, 0] != node) & (edges[:, 1] != node)]
        present = np.zeros(len(self.points), dtype=bool)
        present[edges] = True
        others = self.points[present]
        first, second = present.nonzero()[0].searchsorted(edges).T
        self.spent += _OVERHEAD + len(spots) * len(around) * len(edges)

        own = around - spots[:, None]
        lengths = np.abs(own) + 1e-9
        # Each other node as seen along each of this node's edges, and the reverse.
        seen = (others - spots[:, None])[:, None, :] * (own.conj() / lengths)[:, :, None]
        spans = others[second] - others[first]
        span_lengths = np.abs(spans) + 1e-9
        turns = spans.conj() / span_lengths
        spot_seen, around_seen = ((places[:, None] - others[first]) * turns for places in (spots, around))

        sides = seen.imag
        crossed = (sides[:, :, first] * sides[:, :, second] < -1e-12) & (
            spot_seen.imag[:, None, :] * around_seen.imag < -1e-12
        )
        costs: Reals = crossing_cost * crossed.sum(axis=(1, 2), dtype=float)
        costs += 4 * _grazing(seen, lengths[:, :, None]).sum(axis=(1, 2))
        costs += 4 * _grazing(spot_seen, span_lengths).sum(axis=1)
        gaps = np.abs(others - spots[:, None])
        # Two nodes at one place hide many crossings, so that must cost more than any number of them.
        costs += (8 * _shortfall(gaps, _APART) + 1000 * _shortfall(gaps, _CROWDED)).sum(axis=1)
        costs += (6 * _shortfall(lengths, _JOINED) + 1000 * _shortfall(lengths, _CROWDED)).sum(axis=1)
        return costs


def spacing_of(points: Points) -> float:
    """How far apart the points would be if they were spread evenly over their rectangle."""
    width, height, count = np.ptp(points.real), np.ptp(points.imag), len(points)
    return float(max(sqrt(width * height / count), width / count, height / count))


def _shortfall(distances: Reals, wanted: float) -> Reals:
    return np.maximum(0, 1 - distances / wanted) ** 2


def _grazing(seen: Points, lengths: Reals) -> Reals:
    """How closely points come to edges, given as seen from each edge's start, along the edge."""
    beside = (seen.real > 1e-6) & (seen.real < lengths - 1e-6)
    return _shortfall(np.abs(seen.imag), _CLEAR) * beside
