"""Plants a seeded sample of mutants, one at a time, and runs the tests that reach each.

The browser tests are not run, and each mutant gets only `--seconds` worth of tests, so the share that is
reported as caught is a lower bound.
"""

import argparse
import json
import multiprocessing
import shutil
import sys
import tempfile
from collections import Counter, defaultdict
from concurrent.futures import ProcessPoolExecutor, as_completed
from dataclasses import asdict
from pathlib import Path

import pytest

from .mutants import Mutant, sample
from .reach import PROBE_MODULE, insert_probes, tests_by_mutant
from .runs import copy_project, import_libraries, run_tests

ROOT = Path(__file__).resolve().parents[2]
#: The suite in parts that can run side by side. The test of imports would object to the probes.
_SUITE = (["tests/app"], ["tests/core", "tests/test_docs.py", "bicrit_core"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", default=["bicrit_core", "app"], help="where to plant mutants")
    parser.add_argument("--seed", type=int, required=True)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=30, help="the most testing that one mutant gets")
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--out", type=Path, help="write each mutant and its outcome here, as JSON lines")
    args = parser.parse_args()
    import_libraries()
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(args.jobs, multiprocessing.get_context("fork")) as pool,
    ):
        original = copy_project(ROOT, Path(folder, "original"))
        mutants, total = sample(original, args.folders, args.count, args.seed)
        print(f"{len(mutants)} of {total} mutants, seed {args.seed}", flush=True)
        durations, reaching = _survey(pool, original, mutants)
        trials = {}
        for number, mutant in enumerate(mutants):
            # What runs on import may matter to any test.
            tests = set(durations) if "" in reaching[number] or not reaching[number] else reaching[number]
            chosen = _within_budget(mutant, tests, durations, args.seconds)
            trials[pool.submit(_try, original, mutant, chosen, args.seconds)] = mutant
        outcomes = []
        for trial in as_completed(trials):
            outcomes.append((trials[trial], trial.result()))
            _report(*outcomes[-1], args.out)
    _summarise(outcomes)


def _survey(
    pool: ProcessPoolExecutor, original: Path, mutants: list[Mutant]
) -> tuple[dict[str, float], dict[int, set[str]]]:
    """Run the suite once with probes. Return each test's seconds, and the tests that reach each mutant."""
    log, runs = original.with_name("probes.log"), []
    for number, part in enumerate(_SUITE):
        copy = _copy_of(original, f"probed{number}")
        insert_probes(copy, mutants, log)
        runs.append(pool.submit(run_tests, copy, ["-p", PROBE_MODULE, *part]))
    durations = {}
    for status, taken, failed in (run.result() for run in runs):
        if status:
            sys.exit(f"The tests must pass first, but these fail: {failed or 'imports'}")
        durations.update(taken)
    return durations, tests_by_mutant(log)


def _copy_of(original: Path, name: str) -> Path:
    if not (copy := original.with_name(name)).exists():
        shutil.copytree(original, copy)
    return copy


def _within_budget(mutant: Mutant, tests: set[str], durations: dict[str, float], seconds: float) -> list[str]:
    """Choose the tests that are likeliest to catch a mutant soon.

    Each test function gets a turn before any gets many, quick cases come before slow ones, and a test in a
    file or folder that is named like the mutant's comes sooner.
    """
    words = set(Path(mutant.path).with_suffix("").parts[1:])
    spent: dict[str, float] = defaultdict(float)
    ranked = []
    for test in sorted(tests & durations.keys(), key=lambda test: (durations[test], test)):
        function = test.partition("[")[0]
        spent[function] += durations[test]
        related = any(word in function for word in words)
        ranked.append((spent[function] / (10 if related else 1), test))
    chosen: list[str] = []
    for _, test in sorted(ranked):
        if durations[test] <= seconds or not chosen:
            seconds -= durations[test]
            chosen.append(test)
    return chosen


def _try(original: Path, mutant: Mutant, tests: list[str], seconds: float) -> str:
    """Return what caught the mutant, or "" if it survived."""
    copy = _copy_of(original, multiprocessing.current_process().name)
    target = copy / mutant.path
    files = sorted({test.partition("::")[0] for test in tests})
    try:
        _rewrite(target, mutant.source)
        # Tests that take five times as long as they should, and more, are taken to be in an endless loop.
        status, _, failed = run_tests(copy, ["-x", *files], tests, round(5 * seconds + 30))
    finally:
        _rewrite(target, (original / mutant.path).read_text("utf-8"))
    if failed:
        return failed[0]
    if status in (pytest.ExitCode.OK, pytest.ExitCode.NO_TESTS_COLLECTED):
        return ""
    return "an endless loop" if status < 0 else "an error on import"


def _rewrite(path: Path, source: str) -> None:
    """Python would take stale bytecode for a file of the same size that changes within a second."""
    path.write_text(source, "utf-8")
    for bytecode in path.parent.glob(f"__pycache__/{path.stem}.*.pyc"):
        bytecode.unlink()


def _report(mutant: Mutant, caught_by: str, out: Path | None) -> None:
    if not caught_by:
        print(f"\n{mutant.path}:{mutant.line} survived\n{mutant.diff}", flush=True)
    if out:
        with out.open("a", encoding="utf-8") as file:
            print(json.dumps({**asdict(mutant), "caught_by": caught_by}), file=file)


def _summarise(outcomes: list[tuple[Mutant, str]]) -> None:
    planted = Counter(mutant.operator for mutant, _ in outcomes)
    caught = Counter(mutant.operator for mutant, caught_by in outcomes if caught_by)
    print("\n| Operator | Planted | Caught |\n|---|---:|---:|")
    for operator, count in planted.most_common():
        print(f"| {operator} | {count} | {caught[operator]} |")
    print(f"| All | {planted.total()} | {caught.total()} |")


if __name__ == "__main__":
    main()
