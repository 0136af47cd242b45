"""Layers from left to right, for a network whose arcs mostly lead from one tier to the next."""

from collections import Counter
from collections.abc import Generator
from graphlib import CycleError, TopologicalSorter
from itertools import accumulate, pairwise
from math import inf, isqrt

from .graph import Edge, Graph, adjacency, hops
from .ordering import order_layers
from .places import Layout

#: A network is drawn in layers only if at least this fraction of its arcs lead from one layer to the next. An
#: arc that skips one or two layers counts in part.
_LEAST_SHARE = 0.72
#: An arc that skips a layer takes a slot in it, of this height. A node's slot has the height 1.
_PASSING = 0.5
#: A layer of more than `_MOST_IN_A_COLUMN` nodes would merge into a line, so it is spread over several
#: columns. Together they take the fraction `_BAND` of the distance between two layers.
_MOST_IN_A_COLUMN, _BAND = 150, 0.6


def find_layers(graph: Graph) -> Generator[float, None, list[int] | None]:
    """Return each node's layer, or None if the graph does not suit a layered layout.

    It yields 0 from time to time, so that the caller can pause.
    """
    count, arcs = len(graph), graph.arcs
    heads, tails = adjacency(count, arcs), adjacency(count, ((head, tail) for tail, head in arcs))
    # Of two opposite arcs, at most one leads to the next layer.
    if not arcs or len(graph.edges) < _LEAST_SHARE * len(arcs):
        return None
    yield 0
    sources = [node for node in range(count) if not tails[node]]
    depths = hops(heads, sources + [node for node in range(count) if graph.signs[node] > 0])
    guesses = [[depths.get(node, 0) for node in range(count)]]
    try:
        longest = [0] * count
        for node in TopologicalSorter(dict(enumerate(tails))).static_order():
            longest[node] = max((longest[tail] + 1 for tail in tails[node]), default=0)
        guesses.insert(0, longest)
    except CycleError:
        pass
    for layer in guesses:
        # Each arc at a node votes for the layer that would make it lead exactly one layer on. In three
        # rounds, each node moves to the layer with the most votes.
        for node in [*range(count)] * 3:
            if node % 500 == 0:
                yield 0
            votes = Counter([layer[tail] + 1 for tail in tails[node]] + [layer[h] - 1 for h in heads[node]])
            if votes and votes[layer[node]] < max(votes.values()):
                layer[node] = votes.most_common(1)[0][0]

    def merit(layer: list[int]) -> float:
        """Score a choice of layers: 1 for each arc that leads to the next layer, and less for one that skips
        one or two.
        """
        spans = Counter(layer[head] - layer[tail] for tail, head in arcs)
        return spans[1] + 0.4 * spans[2] + 0.2 * spans[3]

    best = max(guesses, key=merit)
    used = {value: index for index, value in enumerate(sorted(set(best)))}
    passings = sum(max(0, abs(best[head] - best[tail]) - 1) for tail, head in arcs)
    if merit(best) < _LEAST_SHARE * len(arcs) or passings > len(arcs):
        return None
    return [used[value] for value in best]


def layered_layout(graph: Graph, layer_of: list[int]) -> Generator[float, None, tuple[Layout, int]]:
    """Return the layout and its number of crossings. Yields the fraction of the work that is done.

    An arc that skips layers gets a dummy node in each of them, which is ordered with the real nodes and
    becomes a bend of the arc.
    """
    layer_of, links, passes = list(layer_of), list[Edge](), dict[Edge, range]()
    for edge in graph.edges:
        left, right = sorted(edge, key=layer_of.__getitem__)
        skipped = range(layer_of[left] + 1, layer_of[right])
        passes[left, right] = range(len(layer_of), len(layer_of) + len(skipped))
        layer_of += skipped
        links += pairwise([left, *passes[left, right], right])
    layers, crossings = yield from order_layers(layer_of, links)
    heights = [[1 if node < len(graph) else _PASSING for node in layer] for layer in layers]
    tallest = max(map(sum, heights))
    places = {}
    for x, (layer, own) in enumerate(zip(layers, heights, strict=True)):
        # Each layer is spread over most of the height, which leaves the most room for labels.
        total = sum(own)
        pitch = 1 / max(1, total - (0.6 if total < tallest else 1))
        columns = isqrt(len(layer) // 3) if len(layer) > _MOST_IN_A_COLUMN else 1
        for row, (node, bottom, height) in enumerate(zip(layer, accumulate(own), own, strict=True)):
            aside = _BAND * ((row % columns + 0.5) / columns - 0.5)
            places[node] = x + aside, (bottom - height / 2 - total / 2) * pitch
    bends = {}
    for arc, (tail, head) in enumerate(graph.ends):
        if passed := passes.get((tail, head)) or passes.get((head, tail), range(0))[::-1]:
            bends[arc] = tuple(places[bend] for bend in passed)
    return Layout([places[node] for node in range(len(graph))], inf, bends), crossings
