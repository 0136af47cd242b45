"""Runs pytest on a copy of the project, in a fork of this process, so that libraries are imported once."""

import json
import os
import resource
import shutil
import signal
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

_LIBRARIES = ("hypothesis.strategies", "networkx", "openpyxl", "pandas", "panel.custom", "bokeh.models")
#: A mutant that fills more memory than this, in bytes, fails with a MemoryError.
_MOST_MEMORY = 8 * 2**30


def import_libraries() -> None:
    for name in _LIBRARIES:
        import_module(name)


def copy_project(root: Path, copy: Path) -> Path:
    """Copy the working tree, without what git ignores. The tests look for ../shared beside the copy."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=root, text=True).split("\0"):
        if (root / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(root / name, copy / name)
    if not (shared := copy.parent / "shared").is_symlink():
        shared.symlink_to(root.parent / "shared")
    return copy


class _Recorder:
    """A pytest plugin that runs the given tests in the given order, and writes down how each went."""

    def __init__(self, tests: list[str] | None, report: Path) -> None:
        self._tests, self._report = tests, report.open("w", encoding="utf-8", buffering=1)

    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        if self._tests is not None:
            by_name = {item.nodeid: item for item in items}
            items[:] = [by_name[name] for name in self._tests if name in by_name]

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        print(json.dumps([report.nodeid, report.duration, report.failed]), file=self._report)


def run_tests(
    copy: Path, arguments: list[str], tests: list[str] | None = None, seconds: int = 0
) -> tuple[int, dict[str, float], list[str]]:
    """Return pytest's exit status, the seconds that each test took, and the tests that failed.

    The status is negative if the run was ended after `seconds`, where 0 means no limit.
    """
    report = copy / "report.jsonl"
    report.write_text("")
    if (child := os.fork()) == 0:
        os.setsid()
        os.chdir(copy)
        sys.path[0] = str(copy)
        for name in [name for name in sys.modules if name.partition(".")[0] == "benchmarks"]:
            del sys.modules[name]
        for stream in (1, 2):
            os.dup2(os.open(copy / "output.txt", os.O_WRONLY | os.O_CREAT | os.O_APPEND), stream)
        resource.setrlimit(resource.RLIMIT_AS, (_MOST_MEMORY, _MOST_MEMORY))
        signal.alarm(seconds)
        options = [
            "-q",
            "--tb=line",
            "-p",
            "no:cacheprovider",
            "--snapshot-warn-unused",
            f"--basetemp={copy}-tmp",
        ]
        os._exit(pytest.main([*options, *arguments], plugins=[_Recorder(tests, report)]))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    # A test may have started a program that the mutant keeps from ending.
    subprocess.call(["pkill", "-KILL", "--session", str(child)])
    durations: dict[str, float] = {}
    failed = []
    for name, duration, has_failed in map(json.loads, report.read_text("utf-8").splitlines()):
        durations[name] = durations.get(name, 0) + duration
        if has_failed:
            failed.append(name)
    return status, durations, failed
