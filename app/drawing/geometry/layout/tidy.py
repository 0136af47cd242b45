"""Local search after stress: nodes move one at a time to undo crossings and to leave room for labels."""

from collections.abc import Generator, Iterable
from math import sqrt
from random import Random

import numpy as np

from .crossings import crossing_pairs
from .graph import Graph, hops
from .stress import Indices, Points, Reals, noise

#: A place is penalised if it is nearer than this to another node, to a neighbour, or to an edge. The unit is
#: the spacing of the nodes.
_APART, _JOINED, _CLEAR = 0.68, 0.8, 0.38
#: A unit of work is one test of whether two edges cross. Trying to move a node costs this many units besides
#: its tests, for NumPy's overhead.
_OVERHEAD = 12_000
#: A node whose penalty from `Tidying._costs` is less than this is not moved, so that a grid stays regular.
_TOLERATED = 0.15
#: Two nodes that are nearer than this, in units of the spacing, overlap on screen.
_CROWDED = 0.4
#: The most nodes that are moved together to undo one crossing.
_MOST_REDRAWN = 40
#: A graph with many crossings gets the first sweeps, in which every node may move far, only if it has at most
#: this many edges. Above that, a graph with more than three edges for each node is not improved at all.
_MOST_TANGLED = 700


class Tidying:
    """A local search that improves the places of a connected graph, scaled so that `spacing` becomes 1.

    `budget` limits the work, and `spent` counts it. The unit is one test of whether two edges cross.
    """

    def __init__(self, graph: Graph, points: Points, spacing: float, budget: int) -> None:
        self.graph, self.points, self.budget = graph, points / spacing, budget
        self.edges: Indices = np.array(graph.edges)
        self.spent = 0
        self._random = Random(1)
        self._offsets = noise(4096, self._random)
        self._confine(0)

    def run(self, small: bool) -> Generator[None, None, int | None]:
        """Improve the places, and return the number of crossings left (None if too many to count).

        Unless the graph is `small`, the final sweeps move only the nodes that `_crowded` returns.
        """
        nodes, edges = range(len(self.graph)), len(self.edges)
        # With more crossings than this, the graph is taken to be far from planar.
        few = 4 + edges // 6
        if edges > max(_MOST_TANGLED, 3 * len(nodes)):
            return None
        if len((yield from self._crossings(few))) > few and edges <= _MOST_TANGLED:
            for reach in (4.0, 4.0, 2.0, 2.0, 1.0, 1.0):
                yield from self._sweep(nodes, reach, 1)
        # A small, dense graph is seldom planar, so it gets fewer attempts, which saves work for another
        # random start.
        left = yield from self._untangle(few, 10 if small and edges > 1.8 * len(nodes) else 60)
        self._confine(0)
        # Undoing crossings may have reached the work limit. The limit is raised if necessary, so that half of
        # its original amount remains for moving nodes apart, which comes next.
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
        """Return the nodes that need more room: the ends of very short edges, and of edges that nearly touch.

        Two edges nearly touch if they have no common end, and would cross if both were a little longer.
        """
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
        """Call `_move` on each node until the work limit is reached, and return how many moved."""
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
                # If crossings are still left, they may be at the outside and lack room, so nodes may now move
                # further out.
                self._confine(1.5)
            for pair in pairs:
                ends = self.edges[pair].ravel().tolist()
                if self.spent <= self.budget and (yield from self._still_cross(pair)):
                    yield from self._redraw(ends, attempt)
        return len(pairs)

    def _still_cross(self, pair: Indices) -> Generator[None, None, bool]:
        return len((yield from crossing_pairs(self.points, self.edges[pair], 1))) > 0

    def _redraw(self, ends: list[int], attempt: int) -> Generator[None, None, None]:
        """Try to undo the crossing of two edges, whose four `ends` are given. The result is kept if it has
        fewer crossings.

        The first attempt moves only those four nodes. Later ones first shift a whole region, by `_smooth` or
        `_mirror`.
        """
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
        """Move each node near a crossing to the mean of its neighbours, and return those nodes.

        In a planar graph, nodes that are placed so have no crossings among their edges (Tutte, 1963). Later
        attempts take in more nodes.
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
        """Reflect the nodes on one side of a crossing, and return them.

        That untwists a strip that crosses itself.
        """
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
        # Each node gets a bit for each side of the rectangle that it lies beyond. If the ends of an edge
        # share a bit, the edge cannot enter the rectangle.
        sides = (
            (points.real < spots.real.min() - margin).view(np.uint8)
            | ((points.real > spots.real.max() + margin).view(np.uint8) << 1)
            | ((points.imag < spots.imag.min() - margin).view(np.uint8) << 2)
            | ((points.imag > spots.imag.max() + margin).view(np.uint8) << 3)
        )
        return np.flatnonzero((sides[self.edges[:, 0]] & sides[self.edges[:, 1]]) == 0)

    def _move(self, node: int, reach: float, crossing_cost: float) -> bool:
        """Move a node to the best of 32 random places near it or near its neighbours' mean.

        Return whether it moved.
        """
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
        """Return the penalty of putting a node at each of some `spots`. `around` holds the places of its
        neighbours.

        Crossings are penalised, and so is being too near a node or an edge. In the arrays below, the axes are
        the spot, the neighbour, and the other node or edge.
        """
        edges = self.edges[self._near(np.concatenate([spots, around]), _APART)]
        edges = edges[(edges[:, 0] != node) & (edges[:, 1] != node)]
        present = np.zeros(len(self.points), dtype=bool)
        present[edges] = True
        others = self.points[present]
        first, second = present.nonzero()[0].searchsorted(edges).T
        self.spent += _OVERHEAD + len(spots) * len(around) * len(edges)

        own = around - spots[:, None]
        lengths = np.abs(own) + 1e-9
        # Multiplying by the conjugate of an edge's direction gives a place relative to that edge: the real
        # part is the distance along it, and the imaginary part the distance to its side. `seen` has the other
        # nodes relative to this node's edges. `spot_seen` and `around_seen` have this node and its neighbours
        # relative to the other edges.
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
        distances = np.abs(others - spots[:, None])
        # Putting two nodes on one spot would remove crossings, so an overlap gets a penalty that outweighs
        # them all.
        costs += (8 * _shortfall(distances, _APART) + 1000 * _shortfall(distances, _CROWDED)).sum(axis=1)
        costs += (6 * _shortfall(lengths, _JOINED) + 1000 * _shortfall(lengths, _CROWDED)).sum(axis=1)
        return costs


def spacing_of(points: Points) -> float:
    """How far apart the points would be if they were spread evenly over their rectangle."""
    width, height, count = np.ptp(points.real), np.ptp(points.imag), len(points)
    return float(max(sqrt(width * height / count), width / count, height / count))


def _shortfall(distances: Reals, wanted: float) -> Reals:
    """A penalty that is 0 at the wanted distance or more, and rises to 1 as the distance falls to 0."""
    return np.maximum(0, 1 - distances / wanted) ** 2


def _grazing(seen: Points, lengths: Reals) -> Reals:
    """The penalty for nodes that lie close beside edges.

    `seen` holds their places relative to the edges, as in `_costs`.
    """
    beside = (seen.real > 1e-6) & (seen.real < lengths - 1e-6)
    return _shortfall(np.abs(seen.imag), _CLEAR) * beside
