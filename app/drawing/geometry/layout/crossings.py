"""Crossings between straight edges. Edges with a common end do not cross."""

from collections.abc import Generator

import numpy as np
from numpy.typing import NDArray

from .stress import Indices, Points

_CHUNK = 96


def crossing_pairs(points: Points, edges: Indices, most: int) -> Generator[None, None, Indices]:
    """A row of two edge positions for each crossing. The search stops once it has more than `most`."""
    xs = points.real[edges]
    order = xs.min(axis=1).argsort(kind="stable")
    lefts, rights = xs.min(axis=1)[order], xs.max(axis=1)[order]
    starts, ends = points[edges[order]].T
    tops, bottoms = np.minimum(starts.imag, ends.imag), np.maximum(starts.imag, ends.imag)
    found, count = [np.zeros((0, 2), dtype=np.intp)], 0
    for low in range(0, len(edges), _CHUNK):
        own = slice(low, low + _CHUNK)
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
