"""Crossings between straight edges. Edges with a common end do not cross."""

from collections.abc import Generator

import numpy as np
from numpy.typing import NDArray

from .stress import Indices, Points

#: About this many pairs of edges are compared between two yields, at which the caller may pause.
_PAIRS = 40_000


def crossing_pairs(points: Points, edges: Indices, most: int) -> Generator[None, None, Indices]:
    """Return an array with a row for each crossing, which holds the indices of its two edges in `edges`.

    The search stops once it has found more than `most` crossings.
    """
    xs = points.real[edges]
    order = xs.min(axis=1).argsort(kind="stable")
    lefts, rights = xs.min(axis=1)[order], xs.max(axis=1)[order]
    starts, ends = points[edges[order]].T
    tops, bottoms = np.minimum(starts.imag, ends.imag), np.maximum(starts.imag, ends.imag)
    found, count = [np.zeros((0, 2), dtype=np.intp)], 0
    high = 0
    # The edges are sorted by their left ends, and taken in batches. A batch is compared only with the edges
    # that begin before its rightmost end, and is made smaller where those are many.
    while (low := high) < len(edges):
        reach = int(lefts.searchsorted(rights[low : low + 100].max())) - low
        high = low + max(1, min(100, _PAIRS // max(1, reach)))
        own = slice(low, high)
        rest = slice(low, int(lefts.searchsorted(rights[own].max(), side="right")))
        overlap = (tops[own, None] <= bottoms[rest]) & (tops[rest] <= bottoms[own, None])
        first, second = (low + indices for indices in np.triu(overlap, 1).nonzero())
        a, b, c, d = starts[first], ends[first], starts[second], ends[second]
        crossed = _apart(a, b, c, d) & _apart(c, d, a, b)
        found.append(np.stack([order[first[crossed]], order[second[crossed]]], axis=1))
        count += len(found[-1])
        if count > most:
            break
        yield None
    return np.concatenate(found)


def _apart(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    """Whether c and d lie on opposite sides of the line through a and b."""
    turn = (b - a).conj()
    return ((c - a) * turn).imag * ((d - a) * turn).imag < -1e-12
