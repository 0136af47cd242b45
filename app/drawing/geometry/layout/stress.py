"""Stress majorisation: places whose distances are close to the numbers of edges between their nodes.

It starts from pivot MDS (Brandes and Pich, 2006). In a large graph, each node uses only its distances to near
nodes and to a few sample nodes, the landmarks. Each landmark is weighted by an estimate of the number of
nodes that it represents (Ortmann, Klimenta and Brandes, 2016).
"""

from collections.abc import Generator
from random import Random

import numpy as np
from numpy.typing import NDArray

from .graph import Graph, hops

#: Places in the plane, each x + iy.
Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]
#: Up to this many nodes, the distance between every two is used.
_ALL_PAIRS = 200
#: In a larger graph, each node uses only its distances to near nodes and to this many landmarks.
_LANDMARKS = 40
#: The most rounds of improvement, in each of which every node moves once.
_ROUNDS = 120
#: About how many nodes at two edges' distance count as near. The limit keeps a hub from making every pair
#: near.
_MOST_NEAR = 30


def stress_layout(graph: Graph, seed: int = 0) -> Generator[float, None, Points]:
    """Return places for a connected graph, with edges about 1 long. Yields the fraction of the work done.

    A seed other than 0 adds large random offsets to the starting places, and so may lead to another local
    optimum.
    """
    count, random = len(graph), Random(seed)
    if count < 3:
        return np.arange(count, dtype=np.complex128)
    landmarks, distances = yield from _landmarks(graph)
    points = _scaling(distances, random)
    tails, heads = np.array(graph.edges).T
    points /= max(1e-9, np.abs(points[tails] - points[heads]).mean())
    # Nodes with the same neighbours start at the same place and would feel the same forces, so noise must
    # part them.
    points += noise(count, random) * (distances.max() / 2 if seed else 0.05)
    weights = np.where(distances > 0, 1 / np.maximum(distances, 1) ** 2, 0)
    near: list[tuple[int, int, int]] = []
    if len(landmarks) < count:
        weights *= np.minimum(count / len(landmarks), np.maximum(1, distances**2 / 4))
        near = yield from _near_pairs(graph)
    nodes, others, lengths = np.array(near, dtype=np.intp).reshape(-1, 3).T
    near_weights = 1 / lengths**2
    total = weights.sum(axis=1) + np.bincount(nodes, near_weights, count)
    pushes, step = weights * distances, np.zeros(count, dtype=np.complex128)
    rounds = min(_ROUNDS, 12 * count)
    for done in range(rounds):
        marks = points[landmarks]
        dx, dy = points.real[:, None] - marks.real, points.imag[:, None] - marks.imag
        strain = pushes / np.sqrt(dx * dx + dy * dy + 1e-12) - weights
        offsets = points[nodes] - points[others]
        forces = offsets * near_weights * (lengths / (np.abs(offsets) + 1e-9) - 1)
        pull = (strain * dx).sum(axis=1) + 1j * (strain * dy).sum(axis=1) + sum_by(nodes, forces, count)
        # Each move keeps 0.7 of the one before, as momentum. That needs only a third as many rounds as plain
        # moves do.
        step = 0.7 * step + 0.9 * pull / total
        points = points + step
        yield 0.3 + 0.7 * done / rounds
    return points


def noise(count: int, random: Random) -> Points:
    return np.array([complex(random.uniform(-1, 1), random.uniform(-1, 1)) for _ in range(count)])


def sum_by(groups: Indices, values: Points, count: int) -> Points:
    sums = np.bincount(groups, values.real, count) + 1j * np.bincount(groups, values.imag, count)
    return sums.astype(np.complex128)


def _landmarks(graph: Graph) -> Generator[float, None, tuple[list[int], Reals]]:
    """Choose landmarks by farthest-first traversal, and return them with a matrix of distances.

    The matrix has a row for each node and a column for each landmark. In a small graph every node is a
    landmark.
    """
    count = len(graph)
    wanted = count if count <= _ALL_PAIRS else _LANDMARKS
    landmarks, distances, nearest = [], np.zeros((count, wanted)), np.full(count, np.inf)
    for column in range(wanted):
        landmarks.append(int(nearest.argmax()))
        found = hops(graph.neighbours, landmarks[-1:])
        distances[list(found), column] = list(found.values())
        nearest = np.minimum(nearest, distances[:, column])
        yield 0.25 * column / wanted
    return landmarks, distances


def _near_pairs(graph: Graph) -> Generator[float, None, list[tuple[int, int, int]]]:
    """(node, other node, distance) for all neighbours, and for some of the neighbours' neighbours."""
    pairs = []
    for node, first in enumerate(graph.neighbours):
        second: set[int] = set()
        for neighbour in first:
            if len(second) < _MOST_NEAR:
                around = graph.neighbours[neighbour]
                start = node % len(around) if len(around) > _MOST_NEAR else 0
                second.update(around[start : start + _MOST_NEAR])
        pairs += [(node, other, 1) for other in first]
        pairs += [(node, other, 2) for other in sorted(second.difference(first, [node]))]
        if node % 200 == 0:
            yield 0.25 + 0.05 * node / len(graph)
    return pairs


def _scaling(distances: Reals, random: Random) -> Points:
    """Return first places from the distances to the landmarks, by classical multidimensional scaling.

    The two leading eigenvectors are found by power iteration. LAPACK would be quicker, but where eigenvalues
    tie, its answer differs between machines.
    """
    squares = distances**2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    product = np.einsum("ij,ik->jk", centred, centred)
    axes = []
    for _ in range(2):
        vector, value = noise(len(product), random).real, 0.0
        for _ in range(40):
            vector = (product * vector).sum(axis=1)
            value = float(np.sqrt((vector**2).sum())) + 1e-9
            vector /= value
        product = product - value * vector[:, None] * vector
        axes.append((centred * vector).sum(axis=1) / (value + 1) ** 0.25)
    points: Points = axes[0] + 1j * axes[1]
    return points
