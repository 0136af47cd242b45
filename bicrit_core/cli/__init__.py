"""The `bicrit` command."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Callable, Sequence
from time import monotonic

from ..errors import BicritError, Infeasible, Unbounded
from . import choose, files, homework, listing, solve
from .app_commands import APP_COMMANDS, hand_over
from .clock import start_up_seconds
from .output import BAD_INPUT, NO_ANSWER, tell, with_two_costs

INTERRUPTED = 130
BROKEN_PIPE = 141


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    status = run_command(lambda: _run(argv))
    if argv is None:
        # The process is about to end, and a final garbage collection of a large network would overrun the
        # time limit.
        gc.freeze()
    return status


def run_command(command: Callable[[], int]) -> int:
    """Run a command, and turn each error into a message and an exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        status = command()
        sys.stdout.flush()
    except (Infeasible, Unbounded) as error:
        tell(str(error))  # Each of these messages begins by saying which it is.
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
    # When this runs as a program (`argv` is None), Python's start-up counts towards the time limit.
    began = monotonic() - (start_up_seconds() if argv is None else 0)
    typed = sys.argv[1:] if argv is None else argv
    arguments = with_two_costs(typed)
    if arguments and arguments[0] in APP_COMMANDS:
        return hand_over(arguments, replace_process=argv is None)
    parser = argparse.ArgumentParser(
        prog="bicrit",
        description="Solve and explore bi-criteria minimum cost flow problems exactly.",
        epilog="Exit status: 0 answered, 1 infeasible or unbounded, 2 bad input, 3 stopped at a limit.",
    )
    parser.add_argument("--version", action="store_true", help="print the version and exit")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for module in (solve, choose, listing, files, homework):
        module.register(commands)
    for name, summary in APP_COMMANDS.items():
        commands.add_parser(name, help=summary)
    try:
        args = parser.parse_args(arguments, argparse.Namespace(began=began, typed=typed))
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
    """Return the version, from pyproject.toml in a clone or from the package's metadata once installed."""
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
