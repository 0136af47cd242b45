"""The `bicrit` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from ..errors import BicritError, Infeasible, Unbounded
from . import files, listing, serve, solve
from .output import BAD_INPUT, NO_ANSWER, tell

INTERRUPTED = 130
BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = _run(argv)
        sys.stdout.flush()
    except (Infeasible, Unbounded) as error:
        word = "infeasible" if isinstance(error, Infeasible) else "unbounded"
        tell(str(error) if word in str(error) else f"{word}: {error}")
        return NO_ANSWER
    except BicritError as error:
        tell(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        tell("interrupted")
        return INTERRUPTED
    except MemoryError:
        tell("There is not enough memory for this network.")
        return BAD_INPUT
    except BrokenPipeError:
        # Python flushes once more as it exits, and would complain about the same pipe.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return BROKEN_PIPE
    except OSError as error:
        tell(str(error))
        return BAD_INPUT
    return status


def _run(argv: Sequence[str] | None) -> int:
    parser = argparse.ArgumentParser(
        prog="bicrit",
        description="Solve and explore bi-criteria minimum cost flow problems exactly.",
        epilog="Exit status: 0 answered, 1 infeasible or unbounded, 2 bad input, 3 stopped at a limit.",
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (solve, listing, files, serve):
        module.register(commands)
    try:
        args = parser.parse_args(argv)
    except SystemExit as stop:
        return BAD_INPUT if stop.code else 0
    if args.version:
        print("bicrit", _version())
        return 0
    if "run" not in args:
        parser.print_help(sys.stderr)
        return BAD_INPUT
    status: int = args.run(args)
    return status


def _version() -> str:
    """The version stands in pyproject.toml: beside the package in a clone, in the metadata once installed."""
    import tomllib
    from importlib import metadata
    from pathlib import Path

    try:
        project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
        if project["name"] == "bicrit":
            return str(project["version"])
    except (OSError, KeyError):
        pass
    try:
        return metadata.version("bicrit")
    except metadata.PackageNotFoundError:
        return "(version unknown)"
