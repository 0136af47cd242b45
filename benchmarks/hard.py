"""The tables for planners' networks. A general solver would take too long, so it is timed on a sample."""

import sys
from collections.abc import Callable
from concurrent.futures.process import BrokenProcessPool
from dataclasses import replace
from functools import partial
from statistics import geometric_mean, mean, median
from time import process_time

from bicrit_core import choose, flows, solve
from bicrit_core.network import Network

from . import networks, solvers
from .integer_programs import (
    Model,
    gurobi_model,
    gurobi_takes,
    highs_model,
    sample,
    sample_within,
)
from .planning import (
    containers,
    depots,
    modes,
    production,
    reservoirs,
    roads,
    rotation,
    shifts,
    tariff,
    transport,
)
from .report import Suite, Table, check_stored, load, summarise
from .solvers import in_own_process, measure

#: So many values of ε are sampled, or 2 if the network has more arcs than `MANY_ARCS`.
SAMPLES, MANY_ARCS = 8, 1500
#: The front of a large model is searched for so many seconds, and HiGHS gets no more for one solve.
LARGE_SECONDS = 10
#: `choose` is stopped after so many seconds. Its ratio is then too high, and its row counts it as unfinished.
CHOICE_SECONDS = 20


def plans(published: bool) -> Suite:
    names = ("3", "4", "4-penalty", "6", "12")
    return (load(*(f"hard/production-{name}" for name in names)) if published else {}) | {
        "plan-4/1": production(4, 12, 1),
        "plan-6/2": production(6, 20, 2),
        "plan-12/3": production(12, 16, 3),
        "plan-8-penalty/4": production(8, 20, 4, penalty=True),
    }


def routes(published: bool) -> Suite:
    return (load("hard/*-path") if published else {}) | {"roads-100x100/1": roads(100, 1, 1)}


def others(published: bool) -> Suite:
    names = ("production-12-wide", "tariff-3x8", "penalty-5x20", "pedersen-10-modes")
    return (load(*(f"hard/{name}" for name in names)) if published else {}) | {
        "tariff-3x8/1": tariff(3, 8, 1),
        "penalty-5x20/1": transport(5, 20, 60, 1, penalty=True),
        "modes-8/1": modes(8, 1),
        "roads-40x40-3-units/1": roads(40, 3, 1),
    }


def days_of_shifts(published: bool) -> Suite:
    return (load("planners/shifts-24") if published else {}) | {
        f"shifts-24/{seed}": shifts(24, seed) for seed in range(1, 6)
    }


def rotations(published: bool, *sizes: int) -> Suite:
    seeded = {f"rotation-{trips}/{seed}": rotation(trips, seed) for trips in sizes for seed in (1, 2)}
    return (load(*(f"planners/rotation-{trips}" for trips in sizes)) if published else {}) | seeded


def large_models(published: bool) -> None:
    """Compare `choose` with one solve and with phase 1, on fronts that are too long to wait for."""
    table = Table(
        "Large models",
        f"Points in {LARGE_SECONDS} s",
        "Gap, %",
        "Peak MB",
        "Extreme points, s",
        "`choose`, median s",
        "Unfinished",
        "`choose`, ratio",
        "Least",
    )
    suite = (load("planners/[cef]*", "planners/reservoir-*", "planners/shifts-168") if published else {}) | {
        "containers-15x12/1": containers(15, 12, 1),
        "depots-3x5x30x12/1": depots(3, 5, 30, 12, 1),
        "freight-30x300/1": transport(30, 300, 5000, 1),
        "reservoir-3x52/1": reservoirs(3, 52, 1),
        "reservoir-5x312/1": reservoirs(5, 312, 1),
        "shifts-168/1": shifts(168, 1),
    }
    all_ratios: list[float] = []
    for name, network in suite.items():
        count, gap, megabytes = in_own_process(solvers.for_a_time, network, LARGE_SECONDS)
        corners, hull_seconds, _ = measure(solvers.bicrit_extreme, network)
        least, greatest = (int(corners[end][1] * network.scale) for end in (-1, 0))
        epsilons = [least + (greatest - least) * eighths // 8 for eighths in (1, 3, 5, 7)]
        ours = [_choice_time(network, epsilon) for epsilon in epsilons]
        ratios = [
            _time_within(name, network, epsilon) / own for epsilon, own in zip(epsilons, ours, strict=True)
        ]
        all_ratios += ratios
        table.row(
            name,
            count,
            100 * gap,
            round(megabytes),
            hull_seconds,
            median(ours),
            sum(seconds > 0.9 * CHOICE_SECONDS for seconds in ours),
            geometric_mean(ratios),
            min(ratios),
        )
    summarise(all_ratios, "`choose`")


def per_point(title: str, suite: Suite) -> None:
    """Compare a whole front with one solve for each of its points, and `choose` with one solve."""
    table = Table(
        title,
        "Points",
        "Bicrit, s",
        "Peak MB",
        "HiGHS, ms a point",
        "Ratio",
        "Gurobi, ratio",
        "`choose`, ratio",
        "Least",
    )
    ratios: dict[str, list[float]] = {"HiGHS": [], "Gurobi": [], "`choose`": []}
    for name, network in suite.items():
        points, seconds, megabytes = measure(solvers.bicrit, network)
        check_stored(name, points)
        epsilons = _epsilons(network, [int(y[1] * network.scale) for y in points])
        theirs = _times(name, highs_model, network, epsilons)
        choosing = [
            peer / _choice_time(network, epsilon) for peer, epsilon in zip(theirs, epsilons, strict=True)
        ]
        ratios["HiGHS"].append(ratio := mean(theirs) * len(points) / seconds)
        ratios["`choose`"] += choosing
        gurobi: float | str = "–"
        if gurobi_takes(network):
            gurobi = mean(_times(name, gurobi_model, network, epsilons)) * len(points) / seconds
            ratios["Gurobi"].append(gurobi)
        cells = 1000 * mean(theirs), ratio, gurobi, geometric_mean(choosing), min(choosing)
        table.row(name, len(points), seconds, round(megabytes), *cells)
    for label, values in ratios.items():
        summarise(values, label)


def partial_answers(published: bool) -> None:
    table = Table("Partial answers", "Request", "Listed", "Gap, %", "Seconds", "Compared with", "Its seconds")
    wide = load("hard/transport-10x100-wide") if published else {}
    for name, network in (wide | {"transport-10x100/1": transport(10, 100, 5000, 1)}).items():
        front, seconds = solve(network, spread=200), _best_time(partial(solve, spread=200), network)
        extreme = _best_time(partial(solve, points="extreme"), network)
        table.row(
            name,
            "`spread=200`",
            len(front.points),
            100 * float(front.gap or 0),
            seconds,
            "extreme points",
            extreme,
        )
    long = (
        load("hard/pedersen-60-opposed")
        if published
        else {"opposed-60": networks.assignment(60, networks.opposed(1000), 1)}
    )
    goals = [(name, network, 0.1, 100) for name, network in long.items()]
    goals += [(name, network, 0.5, 20) for name, network in rotations(published, 50).items()]
    for name, network, percent, points in goals:
        epsilons = _epsilons(network, [point.whole[1] for point in solve(network, points="extreme").points])
        allowed = points * mean(
            [seconds for _, seconds in in_own_process(sample, highs_model, network, epsilons)]
        )
        count, gap, seconds = solvers.time_to_gap(network, percent / 100, allowed)
        table.row(
            name, f"gap under {percent}%", count, 100 * gap, seconds, f"{points} points by HiGHS", allowed
        )
    for name, network in (load("hard/production-3-ties") if published else {}).items():
        seconds = _best_time(partial(flows, at=(199, 245)), network)
        count = len(flows(network, at=(199, 245)).flows)
        table.row(name, "flows at one point", count, "–", seconds, "the front", _best_time(solve, network))


def _epsilons(network: Network, values: list[int]) -> list[int]:
    count = SAMPLES if len(network.arcs) <= MANY_ARCS else 2
    return [values[len(values) * (2 * place + 1) // (2 * count)] - 1 for place in range(count)]


def _choice_time(network: Network, epsilon: int) -> float:
    return _best_time(partial(choose, y2=network.unscale(epsilon), time_limit=CHOICE_SECONDS), network)


def _times(name: str, model: Model, network: Network, epsilons: list[int]) -> list[float]:
    results = in_own_process(sample, model, network, epsilons)
    for epsilon, (y, _) in zip(epsilons, results, strict=True):
        _check_choice(name, network, epsilon, y)
    return [seconds for _, seconds in results]


def _time_within(name: str, network: Network, epsilon: int) -> float:
    """Time HiGHS, but count no more than `LARGE_SECONDS`, which flatters it."""
    try:
        y, seconds = in_own_process(sample_within, LARGE_SECONDS, network, epsilon)
    except BrokenProcessPool:
        return LARGE_SECONDS
    _check_choice(name, network, epsilon, y)
    return float(seconds)


def _check_choice(name: str, network: Network, epsilon: int, y: tuple[int, int]) -> None:
    """Check that a peer beats no choice. With its tolerances, it may fall short of one."""
    point = choose(network, y2=network.unscale(epsilon), time_limit=CHOICE_SECONDS)
    if y[1] <= epsilon and network.unscale(y[0]) < (point.y[0] if point.bound is None else point.bound):
        sys.exit(f"{name}: a peer found {y}, which is better than {point}")


def _best_time(call: Callable[[Network], object], network: Network) -> float:
    times: list[float] = []
    while sum(times) < 0.05 and len(times) < 5:
        fresh = replace(network)  # A network caches its whole costs.
        began = process_time()
        call(fresh)
        times.append(process_time() - began)
    return min(times)
