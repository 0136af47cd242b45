"""The memory of `bicrit serve` over 100 visits. Linux only.

Run `python3 build.py --test` once, and then `.venv/bin/python -m benchmarks.sessions`.
"""

import re
import subprocess
import sys
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from app.site.browser import launch

ROUNDS, VISITS = 5, 20
#: Panel ends a session 15 seconds after its tab has gone, and looks for such sessions every 17.
EXPIRY = 35
#: The most that memory may grow from the first round to the last.
MOST_GROWTH = 1.15


def megabytes(process: "subprocess.Popen[str]") -> float:
    return int(re.findall(r"VmRSS:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())[0]) / 1024


def main() -> int:
    command = [sys.executable, "-m", "bicrit_core", "serve", "--no-browser"]
    with (
        subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server,
        sync_playwright() as playwright,
        launch(playwright) as browser,
    ):
        assert server.stdout
        address, page, sizes = server.stdout.readline().split()[-1], browser.new_page(), []
        print("| Visits | Memory |\n|---|---|")
        try:
            for turn in range(1, ROUNDS + 1):
                for _ in range(VISITS):
                    page.goto(address)
                    page.wait_for_selector("body[data-state=ready]")
                    page.goto("about:blank")
                time.sleep(EXPIRY)
                sizes.append(megabytes(server))
                print(f"| {turn * VISITS} | {sizes[-1]:.0f} MB |", flush=True)
        finally:
            server.terminate()
    return int(sizes[-1] > MOST_GROWTH * sizes[0])


if __name__ == "__main__":
    sys.exit(main())
