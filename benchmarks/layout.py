"""Count the crossings of Bicrit's layouts and of Graphviz `dot`'s, and print a Markdown table.

python -m benchmarks.layout [--seeds N]
"""

import argparse
import shlex
import subprocess
from collections.abc import Sequence
from itertools import combinations, pairwise
from time import process_time

from app.drawing.geometry.labels import Rect
from app.drawing.geometry.layout import layout_of
from app.drawing.geometry.routes import Route, route_arcs
from app.drawing.scene import XY
from bicrit_core.network import Network

from .drawing_networks import families, streets

WIDTH, HEIGHT = 1280, 600


def bicrit_routes(network: Network) -> list[Route]:
    fit = layout_of(network).fitted(40, 40, WIDTH - 80, HEIGHT - 80)
    size = min(34, 150 / len(network.nodes) ** 0.5)
    nodes = [Rect(x, y, size, size) for x, y in fit.places]
    return route_arcs(network, nodes, Rect(WIDTH / 2, HEIGHT / 2, WIDTH, HEIGHT), fit.bends)


def dot_routes(network: Network) -> list[Route]:
    """The splines of `dot`, drawing from left to right."""
    arcs = "".join(f"{arc.tail} -> {arc.head} [color={index}];" for index, arc in enumerate(network.arcs))
    source = f"digraph {{ rankdir=LR; node [shape=circle]; {arcs} }}"
    plain = subprocess.run(["dot", "-q", "-Tplain"], input=source, text=True, capture_output=True, check=True)
    routes = {}
    for fields in map(shlex.split, plain.stdout.replace("\\\n", "").splitlines()):
        if fields[0] == "edge":
            values = list(map(float, fields[4 : 4 + 2 * int(fields[3])]))
            routes[int(fields[-1])] = _flattened(list(zip(values[::2], values[1::2], strict=True)))
    return [routes[index] for index in range(len(network.arcs))]


def crossings(network: Network, routes: Sequence[Route]) -> int:
    """The pairs of arcs that cross and have no common end."""
    boxes = [(*map(min, zip(*route, strict=True)), *map(max, zip(*route, strict=True))) for route in routes]
    return sum(
        any(_cross(*one, *other) for one in pairwise(routes[i]) for other in pairwise(routes[j]))
        for (i, a), (j, b) in combinations(enumerate(boxes), 2)
        if a[0] <= b[2] and b[0] <= a[2] and a[1] <= b[3] and b[1] <= a[3]
        if set(network.arcs[i][:2]).isdisjoint(network.arcs[j][:2])
    )


def _cross(a: XY, b: XY, c: XY, d: XY) -> bool:
    def left(p: XY, q: XY, r: XY) -> bool:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]) > 1e-9

    return left(a, b, c) != left(a, b, d) and left(c, d, a) != left(c, d, b)


def _flattened(controls: list[XY]) -> Route:
    points = [controls[0]]
    for start in range(0, len(controls) - 1, 3):
        for t in (0.25, 0.5, 0.75, 1):
            weights = ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t**3)
            x, y = (sum(w * controls[start + k][axis] for k, w in enumerate(weights)) for axis in (0, 1))
            points.append((x, y))
    return tuple(points)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=3)
    suites = [families(seed) for seed in range(1, parser.parse_args().seeds + 1)]
    print("| Family | Networks | Crossings: Bicrit | `dot` | Slowest layout, s |\n|---|--:|--:|--:|--:|")
    for family in suites[0]:
        networks = [network for suite in suites for network in suite[family].values()]
        slowest = max(map(_seconds, networks))
        ours, theirs = (
            sum(crossings(n, route(n)) for n in networks) for route in (bicrit_routes, dot_routes)
        )
        print(f"| {family} | {len(networks)} | {ours} | {theirs} | {slowest:.2f} |")
    large = streets(60, 60, 1)
    seconds = _seconds(large)
    print(f"\n3,600 nodes of streets: {crossings(large, bicrit_routes(large))} crossings, {seconds:.2f} s.")


def _seconds(network: Network) -> float:
    start = process_time()
    layout_of(network)
    return process_time() - start


if __name__ == "__main__":
    main()
