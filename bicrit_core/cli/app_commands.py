"""The commands that belong to the app, and so run as another program."""

import os
import subprocess
import sys
from collections.abc import Sequence

from ..app_process import app_program

#: Each command, with its line of help.
APP_COMMANDS = {
    "draw": "write a picture of the network, its front, its tableau or its polytope, as SVG or TikZ",
    "lesson": "print the link that plays a lesson in Markdown, or write its slides",
    "serve": "open the explorer, running on this machine's Python",
}


def hand_over(arguments: Sequence[str], replace_process: bool) -> int:
    """Run `python -m bicrit_app`. Replacing this process lets a signal that is sent to it reach the app."""
    command, environment = app_program("bicrit_app")
    if replace_process and os.name == "posix":
        os.execve(sys.executable, [*command, *arguments], environment)
    return subprocess.call([*command, *arguments], env=environment)
