"""The layout of a network with no positions: layered, round a hub, or by stress majorisation."""

from collections import Counter
from collections.abc import Callable, Generator
from math import inf
from typing import TypeVar

import numpy as np

from bicrit_core.heartbeats import Captured

from .arrange import ASPECT, facing_right, folded, packed, turned, widened
from .fan import fan_layout
from .graph import Graph
from .layers import find_layers, layered_layout
from .places import Layout
from .stress import Points, stress_layout
from .tidy import Tidying, spacing_of

Result = TypeVar("Result")
#: A generator that yields the share of its work that is done.
Work = Generator[float, None, Result]
#: A layered layout with more layers than this, or more nodes in one, is hard to read in a pane. The layout by
#: stress is then tried too, and is taken if it has at most half the crossings.
_MOST_LAYERS, _MOST_IN_A_LAYER = 6, 24
#: A graph of up to this many nodes and edges counts as small. All its labels may be shown, so every node is
#: moved to leave room for them.
_SMALL_NODES, _SMALL_EDGES = 150, 400
#: The work that the local search in `tidy.Tidying` may do on a small graph and on a large one, in tests of
#: whether two edges cross. Work is counted and not timed, so that every machine finds the same layout.
_SMALL_BUDGET, _LARGE_BUDGET = 14_000_000, 36_000_000
#: Stress is run from at most this many random starts, and the result with the fewest crossings is kept.
_MOST_STARTS = 8
#: If a large graph ends with no more crossings than this, it is probably planar with one part flipped over,
#: and another start is worth trying.
_MOST_TWISTS = 4
#: Above this many nodes, stress is too slow to run more than once.
_MOST_RESTARTED = 1000
#: To fill a pane, one axis of a stress layout may be scaled by up to this many times the other's scale.
_MOST_STRETCH = 1.9


def automatic_layout(graph: Graph, report: Callable[[float], None]) -> Generator[None, None, Layout]:
    done = 0.0
    for share in (work := Captured(_choose(graph))):
        report(done := max(done, share))
        yield None
    return work.result


def _choose(graph: Graph) -> Work[Layout]:
    layer_of = yield from find_layers(graph)
    if layer_of is None:
        return fan_layout(graph) or (yield from _by_stress(graph))[0]
    sizes = Counter(layer_of)
    compact = len(sizes) <= _MOST_LAYERS and max(sizes.values()) <= _MOST_IN_A_LAYER
    if not compact and (fan := fan_layout(graph)):
        return fan
    layered, crossings = yield from _part(layered_layout(graph, layer_of), 0, 0.3)
    onward = sum(layer_of[head] > layer_of[tail] for tail, head in graph.arcs) / len(graph.arcs)
    # The layers are kept without trying stress if they are few and nearly all arcs lead onward, or if the
    # graph is so dense that no layout would have few crossings.
    if (compact and (onward > 0.85 or not crossings)) or len(graph.edges) > 3 * len(graph):
        return layered
    stressed, fewer = yield from _part(_by_stress(graph), 0.3, 1)
    return stressed if fewer is not None and 2 * fewer <= crossings else layered


def _by_stress(graph: Graph) -> Work[tuple[Layout, int | None]]:
    """Lay out each connected component by stress majorisation, and pack the components together.

    Return the layout and its number of crossings, which is None if there are too many to count.
    """
    parts, placed, counts, done = graph.components(), [], [], 0.0
    known: dict[Graph, tuple[Points, int | None]] = {}
    for _, part in parts:
        share = len(part) / len(graph)
        if part not in known:
            known[part] = yield from _part(_connected(part, share), done, done + share)
        points, crossings = known[part]
        placed.append(points)
        counts.append(crossings)
        done += share
    points = np.zeros(len(graph), dtype=np.complex128)
    for (nodes, _), moved in zip(parts, packed(placed), strict=True):
        points[nodes] = moved
    layout = Layout([(point.real, point.imag) for point in points.round(4).tolist()], _MOST_STRETCH)
    return layout, None if None in counts else sum(filter(None, counts))


def _connected(graph: Graph, share: float) -> Work[tuple[Points, int | None]]:
    """Return places for a connected component, and its number of crossings (None if too many to count).

    `share` is the fraction of the whole graph's nodes that it has. It gets the same fraction of the work
    limit for local search.
    """
    if len(graph) < 3:
        return turned(graph, np.arange(len(graph), dtype=np.complex128)), 0
    small = len(graph) <= _SMALL_NODES and len(graph.edges) <= _SMALL_EDGES
    budget, spent, tried = round((_SMALL_BUDGET if small else _LARGE_BUDGET) * share), 0, []
    # `each` is the most work that the local search may be given for one random start. A graph of middling
    # size gets a quarter of the limit, which leaves the rest for other starts.
    each = budget if small or len(graph) > _MOST_RESTARTED else budget // 4
    for seed in range(_MOST_STARTS):
        done = spent / (budget + 1)
        stressed = done + (0 if small else (1 - done) / 2)
        points = folded(turned(graph, (yield from _part(stress_layout(graph, seed), done, stressed))))
        points = widened(points, ASPECT) if small else points
        tidying = Tidying(graph, points, spacing_of(points) if small else 0.7, min(each, budget - spent))
        crossings = yield from _part(_tidy(tidying, small), stressed, 1)
        tried.append((tidying.points, crossings))
        spent += tidying.spent
        worth_another = small or (each < budget and (crossings or 0) <= _MOST_TWISTS)
        if not crossings or not worth_another or spent > 0.7 * budget:
            break
    points, crossings = min(tried, key=lambda result: inf if result[1] is None else result[1])
    return facing_right(graph, points), crossings


def _tidy(tidying: Tidying, small: bool) -> Work[int | None]:
    for _ in (work := Captured(tidying.run(small))):
        yield min(1, tidying.spent / (tidying.budget + 1))
    return work.result


def _part(work: Work[Result], start: float, end: float) -> Work[Result]:
    """Run a piece of a larger work, and report its progress from 0 to 1 as progress from `start` to `end`."""
    for share in (captured := Captured(work)):
        yield start + share * (end - start)
    return captured.result
