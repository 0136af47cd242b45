"""Bicrit and its peers behind one call. Each gets a parsed network and makes every point with its flow.

Each run has a process of its own: that gives its peak memory, and HiGHS and OR-Tools cannot share one.
"""

import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from importlib import import_module
from multiprocessing import get_context
from pathlib import Path
from time import process_time
from typing import Any, NamedTuple, TypeVar

from bicrit_core.front import solve, stream
from bicrit_core.network import Image, Network

#: Quick runs are repeated, for about this many seconds in all, and the best time counts.
REPEAT_SECONDS = 1
Result = TypeVar("Result")


class Run(NamedTuple):
    points: list[Image]
    seconds: float
    megabytes: float


def bicrit(network: Network, points: str = "all") -> list[Image]:
    front = solve(network, points=points, limit=None)
    return [point.y for point in front.points if len(point.flow) == len(network.arcs)]


def bicrit_extreme(network: Network) -> list[Image]:
    return bicrit(network, "extreme")


def time_to_gap(network: Network, wanted: float, most_seconds: float) -> tuple[int, float, float]:
    """Search until the gap is under `wanted` or the time is up. Return the points, the gap and the time."""
    search, began, next_look = stream(network), process_time(), 0.0
    for _ in search:
        if (seconds := process_time() - began) > next_look:
            gap, next_look = search.gap(), 1.1 * seconds + 0.1
            if (gap is not None and gap < wanted) or seconds > most_seconds:
                break
    return len(search.points), float(search.gap() or 0), process_time() - began


def for_a_time(network: Network, seconds: float) -> tuple[int, float, float]:
    """Solve with a time limit and the default limit on points. Return the points, the gap and the peak MB."""
    front = solve(network, time_limit=seconds)
    return len(front.points), float(front.gap or 0), _peak_megabytes()


def ortools(network: Network) -> list[Image]:
    """Dichotomic search for the extreme points. Lower bounds must be 0 and upper bounds finite."""
    import numpy
    from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

    tails, heads, _, uppers, first, second = (
        numpy.array(column) for column in zip(*network.arcs, strict=True)
    )
    nodes, supplies = numpy.arange(len(network.nodes)), numpy.array(network.supplies)

    def minimise(w1: int, w2: int) -> tuple[int, int]:
        solver = SimpleMinCostFlow()
        arcs = solver.add_arcs_with_capacity_and_unit_cost(tails, heads, uppers, w1 * first + w2 * second)
        solver.set_nodes_supplies(nodes, supplies)
        if solver.solve() != solver.OPTIMAL:
            raise RuntimeError("OR-Tools found no optimum")
        flow = solver.flows(arcs)
        return int(first @ flow), int(second @ flow)

    heavy = len(nodes) * int(max(abs(first).max(), abs(second).max())) + 1
    hull, ahead = [minimise(heavy, 1)], [minimise(1, heavy)]
    while ahead and ahead[-1] != hull[-1]:
        (p1, p2), (q1, q2) = hull[-1], ahead[-1]
        y1, y2 = minimise(p2 - q2, q1 - p1)
        if (p2 - q2) * (y1 - p1) + (q1 - p1) * (y2 - p2) < 0:
            ahead.append((y1, y2))
            continue
        if len(hull) > 1 and (p2 - q2) * (hull[-2][0] - p1) + (q1 - p1) * (hull[-2][1] - p2) == 0:
            hull.pop()
        hull.append(ahead.pop())
    return list(hull)


def networkx(network: Network) -> list[Image]:
    """`network_simplex` on criterion 1. The graph is built beforehand, outside the time."""
    return [(import_module("networkx").network_simplex(_GRAPHS[0])[0], 0)]


_GRAPHS: list[Any] = []
_IMPORTS = {"highs": "highspy", "ortools": "ortools.graph.python.min_cost_flow"}


def measure(solver: Callable[[Network], list[Image]], network: Network) -> Run:
    """Run a solver in a fresh process and time it by that process's CPU clock, leaving out imports."""
    return in_own_process(_measure, solver, network)


def in_own_process(call: Callable[..., Result], *arguments: object) -> Result:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(call, *arguments).result()


def _measure(solver: Callable[[Network], list[Image]], network: Network) -> Run:
    if solver.__name__ in _IMPORTS:
        import_module("numpy")
        import_module(_IMPORTS[solver.__name__])
    if solver is networkx:
        graph = import_module("networkx").DiGraph()
        graph.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(network.supplies))
        graph.add_edges_from((*arc[:2], {"capacity": arc.upper, "weight": arc.cost1}) for arc in network.arcs)
        _GRAPHS.append(graph)
    times: list[float] = []
    while sum(times) < REPEAT_SECONDS and len(times) < 20:
        fresh = replace(network)  # A network caches its whole costs.
        began = process_time()
        points = solver(fresh)
        times.append(process_time() - began)
    return Run(points, min(times), _peak_megabytes())


def _peak_megabytes() -> float:
    """On Linux, `ru_maxrss` starts from the parent's peak, so the process's own record is read instead."""
    if sys.platform == "linux":
        return int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1e3
    if sys.platform == "darwin":
        return float(import_module("resource").getrusage(0).ru_maxrss) / 1e6
    return float("nan")
