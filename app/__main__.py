"""The commands that need the app. `bicrit` hands each of them over to `python -m bicrit_app`."""

import argparse
import sys

from bicrit_core.cli import run_command
from bicrit_core.cli.app_commands import APP_COMMANDS
from bicrit_core.errors import InputError

from .commands import draw, lesson, serve

_EXTRA = {"panel", "bokeh", "param", "networkx", "segno", "tornado", "numpy", "jinja2"}


def _run() -> int:
    parser = argparse.ArgumentParser(prog="bicrit")
    commands = parser.add_subparsers(required=True)
    for name, module in {"serve": serve, "draw": draw, "lesson": lesson}.items():
        module.configure(commands.add_parser(name, description=APP_COMMANDS[name]))
    args = parser.parse_args()
    try:
        return int(args.run(args))
    except ModuleNotFoundError as error:
        package = (error.name or "").partition(".")[0]
        if package not in _EXTRA:
            raise
        raise InputError(
            f"This command needs {package}. Install the app extra: in a clone, pip install '.[app]'."
        ) from None


sys.exit(run_command(_run))
