"""The commands that belong to the app. The core never imports it, so they run as another program."""

import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

#: Each command, with its line of help.
APP_COMMANDS = {"serve": "open the explorer, running on this machine's Python"}


def hand_over(arguments: Sequence[str], replace_process: bool) -> int:
    """Run `python -m bicrit_app`. Replacing this process lets a signal that is sent to it reach the app."""
    # -P keeps the user's folder off the path. The app lies beside the core, installed or in a clone.
    command = [sys.executable, "-P", "-m", "bicrit_app", *arguments]
    path = [os.environ.get("PYTHONPATH"), str(Path(__file__).parents[2])]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path))}
    if replace_process and os.name == "posix":
        os.execve(sys.executable, command, environment)
    return subprocess.call(command, env=environment)
