"""Start-up and key-to-redraw on the paper's networks, against another build of the site in the same run.

Build a release in a clone of its own, and give its dist/ as PATH:
`.venv/bin/python -m benchmarks.browser_release PATH`.
"""

import argparse
import sys
from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from app.site.browser import launch
from app.site.downloads import ROOT
from app.site.hosting import hosted

from .browser import cold_page, press, row

#: The sites take turns, so that a change in the machine's speed affects both.
STARTS, TURNS, PRESSES = 11, 10, 12
#: In milliseconds, long enough for one site's motion to end before the other is timed.
_REST = 1200


def start_up(browser: Browser, addresses: Sequence[str]) -> bool:
    times: list[list[float]] = [[] for _ in addresses]
    for _ in range(STARTS):
        for address, taken in zip(addresses, times, strict=True):
            with cold_page(browser) as page:
                page.goto(address)
                taken.append(page.evaluate("probes.ready"))
    return compared("Ready, cold cache", times)


def redraw(pages: Sequence[Page], example: str) -> bool:
    """Within a turn, presses come so fast that any motion of the last step is still running."""
    times: list[list[float]] = [[] for _ in pages]
    for page in pages:
        page.evaluate("probes.open", f"#example={example}")
    for _ in range(TURNS):
        for page, taken in zip(pages, times, strict=True):
            taken += [press(page, page.evaluate("probes.onward()")) for _ in range(PRESSES)]
            page.wait_for_timeout(_REST)
    return compared(f"Key press to redraw, {example}", times)


def compared(measure: str, times: Sequence[Sequence[float]]) -> bool:
    ours, other = map(median, times)
    return row(measure, f"{ours:.0f} ms against {other:.0f},", ours / other, "×", 1)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the folder of the other site")
    parser.add_argument("--reduced-motion", action="store_true", help="time the redraws with no motion")
    options = parser.parse_args()
    sites = ROOT / "dist", options.other
    with sync_playwright() as playwright, launch(playwright) as browser, ExitStack() as stack:
        print(f"Chromium {browser.version}\n\n| Measure | Result | Target |\n|---|---|---|")
        addresses = [stack.enter_context(hosted(site)) for site in sites]
        met = [] if options.reduced_motion else [start_up(browser, addresses)]
        pages = [stack.enter_context(cold_page(browser)) for _ in sites]
        for page, address in zip(pages, addresses, strict=True):
            page.emulate_media(reduced_motion="reduce" if options.reduced_motion else "no-preference")
            page.goto(address)
            page.wait_for_selector("body[data-offline]")
        met += [redraw(pages, example) for example in ("figure2", "figure3", "figure5")]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
