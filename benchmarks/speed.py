"""Time Bicrit and its peers in one run, check that they agree, and print Markdown tables.

python -m benchmarks.speed [TABLE ...] [--generated]
"""

import argparse
import platform
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import geometric_mean

from bicrit_core.formats import read
from bicrit_core.network import Image, Network

from . import networks, solvers
from .networks import assignment, grid, one_cost, opposed, transshipment, uniform, widened
from .solvers import measure

PUBLISHED = Path(__file__).resolve().parents[2] / "shared" / "instances"
Solver = Callable[[Network], list[Image]]
Suite = dict[str, Network]


def fronts(published: bool) -> None:
    patterns = ("flows/[kng]*", "published/tuyttens-0*", "published/pedersen-[12]*")
    suite = _load(*patterns) if published else networks.ordinary()
    _race("Complete fronts", suite, solvers.bicrit, "HiGHS", solvers.highs)


def ties(published: bool) -> None:
    suite = (_load("ties/*") if published else {}) | networks.tied(1) | networks.tied(2)
    _race("Ties", suite, solvers.bicrit, "HiGHS", solvers.highs)


def long(published: bool) -> None:
    if not published:
        suite = {"assignment-40-opposed": assignment(40, opposed(1000), 1)}
        _alone("Long fronts", suite | {"assignment-100": assignment(100, uniform(20), 1)})
        return
    names = ("pedersen-40-opposed", "tuyttens-100")
    found = _alone("Long fronts", _load(*(f"published/{name}" for name in names)))
    for name in names:
        lines = (PUBLISHED / "published" / f"{name}.front").read_text().splitlines()
        _check(name, found[name], [(int(y1), int(y2)) for y1, y2, _ in map(str.split, lines)])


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


def _load(*patterns: str) -> Suite:
    return {
        path.stem: read(path) for pattern in patterns for path in sorted(PUBLISHED.glob(f"{pattern}.min"))
    }


def _race(title: str, suite: Suite, ours: Solver, peer_name: str, peer: Solver) -> None:
    _header(title, "Points", f"{peer_name}, s", "Bicrit, s", "Ratio")
    ratios = []
    for name, network in suite.items():
        theirs, mine = measure(peer, network), measure(ours, network)
        _check(name, mine.points, theirs.points)
        ratios.append(theirs.seconds / mine.seconds)
        _row(name, len(mine.points), *map(_rounded, (theirs.seconds, mine.seconds, ratios[-1])))
    print(f"\nRatio: geometric mean {_rounded(geometric_mean(ratios))}, least {_rounded(min(ratios))}.")


def _alone(title: str, suite: Suite) -> dict[str, list[Image]]:
    _header(title, "Points", "Seconds", "ms a point", "Peak MB")
    found = {}
    for name, network in suite.items():
        found[name], seconds, megabytes = measure(solvers.bicrit, network)
        count = len(found[name])
        _row(name, count, _rounded(seconds), _rounded(1000 * seconds / count), f"{megabytes:.0f}")
    return found


def _check(name: str, ours: list[Image], theirs: list[Image]) -> None:
    if ours != theirs:
        sys.exit(f"{name}: the fronts differ at {sorted(set(ours) ^ set(theirs))[:5]}")


def _header(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    _row("Network", *columns)
    _row("---", *["---:"] * len(columns))


def _row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def _rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 10 else f"{value:#.2g}"


def main() -> None:
    tables = {table.__name__: table for table in (fronts, ties, long, single, extreme, growth)}
    parser = argparse.ArgumentParser(description="Time Bicrit and its peers, and check that they agree.")
    parser.add_argument(
        "tables", nargs="*", metavar="TABLE", help=f"any of {', '.join(tables)} (default: all)"
    )
    parser.add_argument("--generated", action="store_true", help="use no published networks, even if present")
    args = parser.parse_args()
    if unknown := set(args.tables) - set(tables):
        parser.error(f"there is no table called {min(unknown)}")
    published = PUBLISHED.is_dir() and not args.generated
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}", end=", ")
    print("with published networks." if published else "with generated networks only.")
    for name in args.tables or tables:
        tables[name](published)


if __name__ == "__main__":
    main()
