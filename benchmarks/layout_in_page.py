"""How long the built site takes to place 3,600 nodes, against a page that only boots the same Pyodide.

Run `python3 build.py --test` once, and then `.venv/bin/python -m benchmarks.layout_in_page`.
"""

import sys
from dataclasses import replace

from playwright.sync_api import sync_playwright

from app.site.browser import launch
from bicrit_core import link

from .browser import both_pages, cold_page, row
from .drawing_networks import chain, grid, streets

#: The milliseconds from when the picture first reports its progress until it shows the network.
_PLACING = """hash => new Promise((done) => {
  let began;
  setInterval(() => {
    if (document.querySelector('[aria-label*="Placing"]')) began ??= performance.now();
    else if (began) done(performance.now() - began);
  }, 10);
  location.hash = hash;
})"""


def main() -> int:
    networks = {
        "streets": streets(60, 60, 1),
        "grid": grid(60, 60, 1),
        "chain": chain((20, 80, 500, 3000), 2, 1),
    }
    met = True
    print("| Measure | Result | Target |\n|---|---|---|")
    with both_pages() as (_, address), sync_playwright() as playwright, launch(playwright) as browser:
        for name, network in networks.items():
            with cold_page(browser) as page:
                page.goto(address + "bare/")
                boot = page.evaluate("booted")
            with cold_page(browser) as page:
                page.goto(address + "site/")
                page.wait_for_selector("body[data-offline]", timeout=120_000)
                # With no supplies there is nothing to solve, which would share the time.
                placing = page.evaluate(_PLACING, link(replace(network, supplies=(0,) * len(network.nodes))))
            met &= row(
                f"Placing and drawing, {name}", f"{placing:.0f} ms,", placing / boot, "× the bare boot", 1
            )
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
