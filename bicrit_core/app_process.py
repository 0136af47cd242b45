"""The core never imports the app. What needs it runs as another program, with this one's Python."""

import os
import sys

#: How long a notebook waits for a picture before it shows text instead.
_SECONDS_FOR_A_PICTURE = 30


def app_program(module: str) -> tuple[list[str], dict[str, str]]:
    """Return the command that runs a module of the app, and the environment for it."""
    # -P keeps the user's folder off the path. The app lies beside the core, installed or in a clone.
    path = [os.environ.get("PYTHONPATH"), os.path.dirname(os.path.dirname(os.path.abspath(__file__)))]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, path))}
    return [sys.executable, "-P", "-m", module], environment


def notebook_picture(*drawn: object) -> str | None:
    """Return the SVG of a network, or of a network's front. Without the app there is none.

    The arguments are those of `picture_of` in the app's `commands/notebook_picture.py`.
    """
    import pickle
    import subprocess

    command, environment = app_program("bicrit_app.commands.notebook_picture")
    try:
        done = subprocess.run(
            command,
            input=pickle.dumps(drawn),
            env=environment,
            capture_output=True,
            timeout=_SECONDS_FOR_A_PICTURE,
            check=True,
        )
    except (OSError, subprocess.SubprocessError):
        return None
    return done.stdout.decode()
