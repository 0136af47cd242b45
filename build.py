"""Makes the environment in .venv/, then builds, serves or tests the site. See `python3 build.py --help`."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
#: What makes the published site must be exactly the pinned wheels.
PIP_OPTIONS = {"build": ["--require-hashes", "--only-binary", ":all:"], "test": []}


def prepare(purposes: "list[str]") -> None:
    """Install requirements/<purpose>.txt, unless the same pins are there already."""
    if not (HOME / "made").exists() or not PYTHON.exists():
        if subprocess.call([sys.executable, "-m", "venv", str(HOME)]):
            sys.exit("Cannot make a virtual environment. On Debian and Ubuntu, install python3-venv.")
        (HOME / "made").touch()
    for purpose in purposes:
        wanted, installed = ROOT / "requirements" / f"{purpose}.txt", HOME / f"{purpose}.txt"
        if not installed.exists() or installed.read_bytes() != wanted.read_bytes():
            print(f"Installing the {purpose} tools into .venv", flush=True)
            install = [str(PYTHON), "-m", "pip", "install", "--quiet", *PIP_OPTIONS[purpose]]
            if subprocess.call([*install, "-r", str(wanted)]):
                sys.exit(f"Cannot install requirements/{purpose}.txt; pip has said why above.")
            installed.write_bytes(wanted.read_bytes())


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Bicrit needs Python 3.11 or later.")
    from app.site.options import parse_options

    options = parse_options()
    prepare(["build", "test"] if options.test or options.quick_test else ["build"])
    command = [str(PYTHON), "-m", "app.site", *sys.argv[1:]]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    if os.name != "nt":
        os.execve(PYTHON, command, environment)  # So that stopping this process stops the server.
    return subprocess.call(command, env=environment)


if __name__ == "__main__":
    sys.exit(main())
