"""The layout of a network that has no positions."""

from collections.abc import Callable, Generator

import numpy as np

from bicrit_core.heartbeats import Captured

from .arrange import packed, turned
from .graph import Graph
from .places import Layout
from .stress import stress_layout


def automatic_layout(graph: Graph, report: Callable[[float], None]) -> Generator[None, None, Layout]:
    parts, done, placed = graph.components(), 0, []
    for _, part in parts:
        for share in (work := Captured(stress_layout(part))):
            report((done + share * len(part)) / len(graph))
            yield None
        placed.append(turned(part, work.result))
        done += len(part)
    points = np.zeros(len(graph), dtype=np.complex128)
    for (nodes, _), moved in zip(parts, packed(placed), strict=True):
        points[nodes] = moved
    return Layout([(point.real, point.imag) for point in points.round(4).tolist()], 2.2)
