"""Start-up and response of the built site, against a page that only boots the same Pyodide.

Run `python3 build.py --test` once, and then `.venv/bin/python -m benchmarks.browser`.
"""

import gzip
import io
import json
import shutil
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page, sync_playwright

from app.site.browser import launch
from app.site.downloads import ROOT, npm_package
from app.site.hosting import hosted
from bicrit_core import generate, link, read, solve
from bicrit_core.formats import dumps

RUNS = 5
#: Shares of a frame, spread evenly by steps of the golden ratio.
_PHASES = count(0, (5**0.5 - 1) / 2)
PROBES = Path(__file__).with_name("browser_probes.js")
SOLVED = ("flows/koenen-200-800", "flows/netgen-40-160", "flows/grid-8x8", "published/tuyttens-050")
_BARE_PAGE = """<!doctype html><script>
const worker = new Worker("worker.js", {type: "module"});
const next = () => new Promise((resolve) => (worker.onmessage = ({data}) => resolve(data)));
const booted = next().then(() => performance.now());
</script>"""
_BARE_WORKER = """import {loadPyodide} from "./pyodide.mjs";
const pyodide = await loadPyodide();
onmessage = async ({data}) => postMessage(await pyodide.runPythonAsync(data));
postMessage("ready");"""
_TIME_SOLVE = """
import sys, time
from pyodide.http import pyfetch
if "bicrit_core" not in sys.modules:
    await (await pyfetch("core.zip")).unpack_archive()
from bicrit_core import solve
from bicrit_core.formats import parse
times = []
for _ in range(3):
    network, began = parse({text}), time.perf_counter()
    flows = [point.flow for point in solve(network).points]
    times.append(time.perf_counter() - began)
min(times)
"""


@contextmanager
def both_pages() -> Iterator[tuple[Path, str]]:
    """The site under site/, and the bare page with an unchanged Pyodide under bare/."""
    with tempfile.TemporaryDirectory() as scratch:
        host = Path(scratch)
        shutil.copytree(ROOT / "dist", host / "site")
        shutil.copytree(npm_package("pyodide"), host / "bare")
        (host / "bare/index.html").write_text(_BARE_PAGE)
        (host / "bare/worker.js").write_text(_BARE_WORKER)
        core = io.BytesIO()
        with zipfile.ZipFile(core, "w") as archive:
            for path in (ROOT / "bicrit_core").rglob("*.py"):
                archive.write(path, path.relative_to(ROOT))
        (host / "bare/core.zip").write_bytes(core.getvalue())
        with hosted(host) as address:
            yield host, address


@contextmanager
def cold_page(browser: Browser) -> Iterator[Page]:
    with browser.new_context(viewport={"width": 1280, "height": 720}) as context:
        context.add_init_script(path=PROBES)
        yield context.new_page()


def start_up(browser: Browser, host: Path, address: str) -> bool:
    bare, picture, ready, sizes = [], [], [], []
    fetched = {"site/index.html"}
    for _ in range(RUNS):
        with cold_page(browser) as page:
            page.goto(address + "bare/")
            bare.append(page.evaluate("booted"))
        with cold_page(browser) as page:
            page.on("request", lambda request: fetched.add(urlsplit(request.url).path[1:]))
            page.goto(address + "site/")
            ready.append(page.evaluate("probes.ready"))
            picture.append(page.evaluate("probes.picture"))
            files = [host / name for name in list(fetched) if (host / name).is_file()]
            sizes.append(sum(len(gzip.compress(path.read_bytes())) for path in files) / 1e6)
    boot = median(bare)
    print(f"| Bare Pyodide boot | {boot:.0f} ms | |")
    return all(
        [
            row(
                "Opening picture",
                f"{median(picture):.0f} ms,",
                median(picture) / boot,
                "× the bare boot",
                0.4,
            ),
            row(
                "Ready, cold cache", f"{median(ready):.0f} ms,", median(ready) / boot, "× the bare boot", 2.2
            ),
            row("Bytes until ready, gzipped", "", max(sizes), " MB", 13),
        ]
    )


def response(page: Page) -> bool:
    met = []
    for name in ("figure2", "figure3", "figure5"):
        page.evaluate("probes.open", f"#example={name}")
        times = [
            press(page, page.evaluate("probes.onward()")) for _ in range(560 if name == "figure5" else 60)
        ]
        met.append(row(f"Key press to redraw, {name}", "median", median(times[:60]), " ms", 100))
    met.append(row("The same after 500 steps", "median", median(times[-60:]), " ms", 100))

    page.evaluate("probes.open", link(generate("assignment", 120, 1, max_cost=10**4)))
    page.wait_for_function("/Solving: [\\d,]{3}/.test(summary.textContent)")
    times = [page.evaluate("probes.click", "[aria-label=Next]") for _ in range(9)]
    print(f"| A step while a front streams in | median {median(times):.0f} ms | |")
    return all(
        [*met, row("Cancel to effect", "", page.evaluate("probes.click", "[data-event=cancel]"), " ms", 500)]
    )


def press(page: Page, key: str) -> float:
    """A person's presses fall anywhere between two frames. Unspread, these would all fall just after one."""
    time.sleep(next(_PHASES) % 1 / 60)
    page.keyboard.press(key)
    return float(page.evaluate("probes.redrawn()"))


def solves(page: Page) -> None:
    shared = ROOT.parent / "shared/instances"
    networks = {name.split("/")[1]: read(shared / f"{name}.min") for name in SOLVED if shared.exists()}
    for kind, size in () if networks else (("random", 200), ("grid", 8), ("assignment", 30)):
        networks[f"{kind}-{size}"] = generate(kind, size, capacity=20, max_cost=100)
    for name, network in networks.items():
        times = []
        for _ in range(3):
            began = time.perf_counter()
            flows = [point.flow for point in solve(network).points]
            times.append(time.perf_counter() - began)
        code = _TIME_SOLVE.format(text=json.dumps(dumps(network, "dimacs")))
        inside = page.evaluate("code => (worker.postMessage(code), next())", code)
        print(
            f"| {name}, {len(flows)} points, in Pyodide | {inside:.2f} s, "
            f"{inside / min(times):.1f}× CPython | |"
        )


def row(measure: str, lead: str, value: float, unit: str, most: float) -> bool:
    verdict = "" if value <= most else ", **missed**"
    print(f"| {measure} | {f'{lead} {value:.3g}'.strip()}{unit} | at most {most}{verdict} |", flush=True)
    return value <= most


def main() -> int:
    with both_pages() as (host, address), sync_playwright() as playwright, launch(playwright) as browser:
        print(f"Chromium {browser.version}\n\n| Measure | Result | Target |\n|---|---|---|")
        met = start_up(browser, host, address)
        with cold_page(browser) as page:
            page.goto(address + "site/")
            page.wait_for_selector("body[data-offline]")
            met &= response(page)
        with cold_page(browser) as page:
            page.goto(address + "bare/")
            page.evaluate("booted")
            solves(page)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
