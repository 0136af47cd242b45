"""Time Bicrit and its peers in one run, check that they agree, and print Markdown tables.

python -m benchmarks.speed [TABLE ...] [--generated] [--save]
"""

import argparse
import platform
from collections.abc import Callable

from bicrit_core.network import Image, Network

from . import hard, networks, plain_methods, solvers
from .integer_programs import highs
from .networks import assignment, grid, one_cost, opposed, transshipment, uniform, widened
from .report import PUBLISHED, Suite, Table, check, check_stored, load, save, summarise
from .solvers import measure

Solver = Callable[[Network], list[Image]]


def fronts(published: bool) -> None:
    patterns = ("flows/[kng]*", "published/tuyttens-0*", "published/pedersen-[12]*")
    suite = load(*patterns) if published else networks.ordinary()
    _race("Complete fronts", suite, solvers.bicrit, "HiGHS", highs)


def ties(published: bool) -> None:
    suite = (load("ties/*") if published else {}) | networks.tied(1) | networks.tied(2)
    _race("Ties", suite, solvers.bicrit, "HiGHS", highs)


def plans(published: bool) -> None:
    _race("Production plans", hard.plans(published), solvers.bicrit, "Table", plain_methods.table)


def routes(published: bool) -> None:
    _race("Routes", hard.routes(published), solvers.bicrit, "BOA*", plain_methods.boa_star)


def planning(published: bool) -> None:
    cities = load("hard/*-path") if published else hard.routes(published)
    hard.per_point("Planners' networks", hard.plans(published) | hard.others(published) | cities)


def shifts(published: bool) -> None:
    _race("Shifts for a day", hard.days_of_shifts(published), solvers.bicrit, "HiGHS", highs)


def rotations(published: bool) -> None:
    hard.per_point("Vehicle rotations", hard.rotations(published, 30, 50))


def large(published: bool) -> None:
    hard.large_models(published)


def partial(published: bool) -> None:
    hard.partial_answers(published)


def long(published: bool) -> None:
    if not published:
        suite = {"assignment-40-opposed": assignment(40, opposed(1000), 1)}
        _alone("Long fronts", suite | {"assignment-100": assignment(100, uniform(20), 1)})
        return
    names = ("pedersen-40-opposed", "tuyttens-100")
    found = _alone("Long fronts", load(*(f"published/{name}" for name in names)))
    for name in names:
        check_stored(name, found[name])


def single(_: bool) -> None:
    suite = {
        "sparse-1000-4000": transshipment(1000, 4000, 50, 50, uniform(10), 1),
        "sparse-1000-8000": transshipment(1000, 8000, 1000, 50, uniform(100), 1),
        "sparse-3000-24000": transshipment(3000, 24000, 3000, 50, uniform(100), 1),
        "sparse-10000-40000": transshipment(10000, 40000, 1000, 50, uniform(100), 1),
        "grid-32x32": grid(32, 400, uniform(100), 1),
        "grid-100x100": grid(100, 1000, uniform(100), 1),
        "assignment-500": assignment(500, uniform(1000), 1),
    }
    suite = {name: one_cost(network) for name, network in suite.items()}
    _race("One cost", suite, solvers.bicrit, "NetworkX", solvers.networkx)


def extreme(_: bool) -> None:
    suite = {
        "sparse-100-1000": transshipment(100, 1000, 200, 50, uniform(100), 1),
        "sparse-1000-10000": transshipment(1000, 10000, 200, 50, uniform(100), 1),
        "grid-32x32": grid(32, 400, uniform(100), 1),
        "assignment-100": assignment(100, uniform(100), 1),
    }
    _race("Extreme points only", suite, solvers.bicrit_extreme, "OR-Tools", solvers.ortools)


def growth(_: bool) -> None:
    suite = {
        f"sparse-{n}-{10 * n}": transshipment(n, 10 * n, 200, 50, uniform(100), 1) for n in (40, 400, 4000)
    }
    base = transshipment(20, 80, 60, 20, uniform(100), 1)
    _alone(
        "Growth", suite | {f"capacities-x{factor}": widened(base, factor) for factor in (1, 10, 100, 1000)}
    )


def _race(title: str, suite: Suite, ours: Solver, peer_name: str, peer: Solver) -> None:
    table = Table(title, "Points", f"{peer_name}, s", "Bicrit, s", "Ratio")
    ratios = []
    for name, network in suite.items():
        theirs, mine = measure(peer, network), measure(ours, network)
        check(name, mine.points, theirs.points)
        ratios.append(theirs.seconds / mine.seconds)
        table.row(name, len(mine.points), theirs.seconds, mine.seconds, ratios[-1])
    summarise(ratios)


def _alone(title: str, suite: Suite) -> dict[str, list[Image]]:
    table = Table(title, "Points", "Seconds", "ms a point", "Peak MB")
    found = {}
    for name, network in suite.items():
        found[name], seconds, megabytes = measure(solvers.bicrit, network)
        count = len(found[name])
        table.row(name, count, seconds, 1000 * seconds / count, f"{megabytes:.0f}")
    return found


def main() -> None:
    tables = {
        table.__name__: table
        for table in (
            fronts,
            ties,
            plans,
            routes,
            planning,
            shifts,
            rotations,
            large,
            partial,
            long,
            single,
            extreme,
            growth,
        )
    }
    parser = argparse.ArgumentParser(description="Time Bicrit and its peers, and check that they agree.")
    parser.add_argument(
        "tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(tables)} (default: all)"
    )
    parser.add_argument("--generated", action="store_true", help="use no published networks, even if present")
    parser.add_argument("--save", action="store_true", help="write the rows into benchmarks/speed.json")
    args = parser.parse_args()
    if unknown := set(args.tables) - set(tables):
        parser.error(f"there is no table called {min(unknown)}")
    published = PUBLISHED.is_dir() and not args.generated
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}", end=", ")
    print("with published networks." if published else "with generated networks only.")
    for name in args.tables or tables:
        tables[name](published)
        if args.save:
            save(Table.measured)


if __name__ == "__main__":
    main()
