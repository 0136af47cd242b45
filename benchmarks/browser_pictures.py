"""Large networks in the built site, against a bare Pyodide boot and a bare Bokeh page.

Run `python3 build.py --test` once, and then `.venv/bin/python -m benchmarks.browser_pictures`.
"""

import shutil
import sys
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from app.site.browser import launch
from bicrit_core import link

from .browser import both_pages, cold_page, row
from .drawing_networks import streets

PRESSES = 15
_BARE_BOKEH = '<!doctype html><body data-pending="false"><script src="bokeh.min.js"></script>'
SEGMENTS = Path(__file__).with_name("browser_segments.js")
_DESCRIBED = "start => document.querySelector('[data-picture=network]').ariaLabel.startsWith(start)"


def pressed(page: Page) -> float:
    """The median time from a key press to the next picture, to and fro between two points."""
    times = []
    for press in range(PRESSES):
        page.wait_for_timeout(400)
        page.keyboard.press("ArrowLeft" if press % 2 else "ArrowRight")
        times.append(page.evaluate("probes.painted()"))
    return float(median(times))


def open_network(page: Page, fragment: str) -> float:
    """The time from the first word of a layout under way to the picture."""
    page.evaluate("hash => location.hash = hash", fragment)
    page.wait_for_function(_DESCRIBED, arg="Placing", polling=20)
    began = page.evaluate("performance.now()")
    page.wait_for_function(_DESCRIBED, arg="A network", polling=20)
    return float(page.evaluate("performance.now()") - began)


def measure(browser: Browser, host: Path, address: str) -> bool:
    with cold_page(browser) as page:
        page.goto(address + "bare/")
        boot = page.evaluate("booted")
    with cold_page(browser) as page:
        page.set_default_timeout(300_000)
        page.goto(address + "site/")
        page.wait_for_selector("body[data-offline]")
        layout = open_network(page, link(streets(60, 60, 1)))
        met = row("Layout of 3,600 nodes", f"{layout:.0f} ms,", layout / boot, "× the bare boot", 1)
        large = streets(77, 77, 1)
        open_network(page, link(large))
        page.wait_for_function("Number(document.querySelector('#timeline input').max) > 1")
        page.evaluate("document.querySelector('[data-event=cancel]')?.click()")
        page.wait_for_selector("body[data-working=false][data-pending=false]")
        page.add_script_tag(path=SEGMENTS)
        ours, first = pressed(page), page.evaluate("segments.shown()")
        page.keyboard.press("Home")
        page.evaluate("probes.painted()")
        second = page.evaluate("segments.shown()")
    shutil.copy(next((host / "site").rglob("bokeh.min.js")), host / "bare")
    (host / "bare/bokeh.html").write_text(_BARE_BOKEH)
    with cold_page(browser) as page:
        page.goto(address + "bare/bokeh.html")
        page.add_script_tag(path=SEGMENTS)
        page.evaluate("segments.plot", {**first, "styles": [first["style"], second["style"]]})
        bare = pressed(page)
    measured = f"Another point on {len(large.arcs):,} arcs"
    return row(measured, f"{ours:.0f} ms,", ours / bare, f"× bare Bokeh's {bare:.0f} ms", 2) and met


def main() -> int:
    with both_pages() as (host, address), sync_playwright() as playwright, launch(playwright) as browser:
        print(f"Chromium {browser.version}\n\n| Measure | Result | Target |\n|---|---|---|")
        return 0 if measure(browser, host, address) else 1


if __name__ == "__main__":
    sys.exit(main())
