"""Runs lint, types and all tests."""

import subprocess
import sys

from .downloads import ROOT

_TOOLS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["pytest"])


def run_checks() -> int:
    from .browser import ensure_chromium

    ensure_chromium()
    statuses = [subprocess.call([sys.executable, "-m", *tool], cwd=ROOT) for tool in _TOOLS]
    return int(any(statuses))
