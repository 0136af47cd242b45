"""Chromium, for the tests, the browser benchmark and the README's screenshot."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# No name resolves, so a page that needs any host but loopback fails.
_FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-gpu",
]


def find_chromium(playwright: Playwright) -> str | None:
    """Return the path of Chromium: from BICRIT_CHROMIUM, PATH or Playwright's download, in that order."""
    places = [
        os.environ.get("BICRIT_CHROMIUM"),
        *map(shutil.which, _NAMES),
        playwright.chromium.executable_path,
    ]
    return next((place for place in places if place and Path(place).exists()), None)


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(executable_path=find_chromium(playwright), args=_FLAGS)


def ensure_chromium() -> None:
    with sync_playwright() as playwright:
        if find_chromium(playwright):
            return
    print("No Chromium is on PATH; fetching one", flush=True)
    if hasattr(os, "geteuid") and os.geteuid() == 0 and shutil.which("apt-get"):
        commands = [["apt-get", "update"], ["apt-get", "install", "-y", "chromium", "fonts-liberation"]]
    else:
        commands = [[sys.executable, "-m", "playwright", "install", "chromium"]]
    for command in commands:
        subprocess.run(command, check=False)
