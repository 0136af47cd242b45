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
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from itertools import count
from math import inf
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Page, sync_playwright

from app.site.browser import launch
from app.site.downloads import ROOT, npm_package
from app.site.hosting import hosted
from bicrit_core import generate, link, read, solve
from bicrit_core.formats import dumps
from bicrit_core.formats.link import encode, pack_network

from . import phone
from .drawing_networks import grid, streets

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
def cold_page(browser: Browser, size: tuple[int, int] = (1280, 720)) -> Iterator[Page]:
    with browser.new_context(viewport={"width": size[0], "height": size[1]}) as context:
        context.add_init_script(path=PROBES)
        context.add_init_script("try { localStorage.setItem('bicrit.v1.welcomed', '1') } catch {}")
        context.set_default_timeout(300_000)
        yield context.new_page()


def start_up(browser: Browser, address: str, on_phone: bool = False) -> bool:
    """Time cold starts, each round just after a bare boot. The targets are for the desktop."""
    links = {
        "A link's own step": encode({"example": "figure5", "method": "parametric", "step": "7"}, None),
        "The same on a network with no positions": encode(
            {"method": "parametric", "step": "3"}, pack_network(replace(grid(5, 4, 1), positions=None))
        ),
        "An example": "#example=figure5",
        "A lesson": "#lesson=example-5.3&step=2",
    }
    times = defaultdict[str, list[float]](list)

    @contextmanager
    def opened(path: str) -> Iterator[Page]:
        with cold_page(browser, phone.SCREEN if on_phone else (1280, 720)) as page:
            # The page's process must exist before it can be slowed.
            page.goto(address + "bare/package.json")
            with phone.slowed(browser) if on_phone else nullcontext():
                page.goto(address + path, wait_until="commit")
                yield page

    for _ in range(1 if on_phone else RUNS):
        with opened("bare/") as page:
            page.wait_for_load_state()
            times["bare"].append(page.evaluate("booted"))
        for name, fragment in links.items():
            with opened(f"site/{fragment}") as page:
                times[name].append(page.evaluate("probes.picture"))
                if name == "A link's own step":
                    times["Ready"].append(page.evaluate("probes.ready"))
                    page.wait_for_function("sessionStorage.getItem('bicrit.v1.still')")
                    page.wait_for_selector("body[data-offline=ready]")
                    page.reload(wait_until="commit")
                    times["A reload"].append(page.evaluate("probes.picture"))
    boot, met = median(times.pop("bare")), []
    print(f"| Bare Pyodide boot{' on a phone' if on_phone else ''} | {boot:.0f} ms | |")
    for name, taken in times.items():
        most = (
            inf if on_phone else 1.4 if name == "Ready" else 0.9 if "link" in name or "same" in name else 0.25
        )
        met.append(row(name, f"{median(taken):.0f} ms,", median(taken) / boot, "× the bare boot", most))
    return all(met)


def download(browser: Browser, host: Path, address: str) -> bool:
    fetched = {"site/index.html"}
    with cold_page(browser) as page:
        page.on("request", lambda request: fetched.add(urlsplit(request.url).path[1:]))
        page.goto(address + "site/")
        page.evaluate("probes.ready")
        files = [host / name for name in list(fetched) if (host / name).is_file()]
    size = sum(len(gzip.compress(path.read_bytes())) for path in files)
    return row("Bytes until ready, gzipped", "", size / 1e6, " MB", 11)


def response(page: Page) -> bool:
    met = []
    for name in ("figure2", "figure3", "figure5"):
        page.evaluate("probes.open", f"#example={name}")
        times = [
            press(page, page.evaluate("probes.onward()")) for _ in range(560 if name == "figure5" else 60)
        ]
        met.append(row(f"Key press to redraw, {name}", "median", median(times[:60]), " ms", 100))
    met.append(row("The same after 500 steps", "median", median(times[-60:]), " ms", 100))
    small = median(times[:60])

    for name, network in {"a grid": grid(16, 14, 1), "a street map": streets(13, 10, 2)}.items():
        page.evaluate("probes.open", encode({"method": "parametric"}, pack_network(network)))
        page.wait_for_selector("body[data-working=false][data-labelling=false]")
        steps, labels = zip(*(press_and_label(page, "ArrowRight") for _ in range(40)), strict=True)
        what, step = f"A step on {name} of {len(network.arcs)} arcs", median(steps)
        met.append(row(what, f"{step:.0f} ms,", step / small, "× figure5", 2.5))
        row("The slowest of those steps", "", max(steps), " ms", inf)
        row("The longest wait for all of a step's labels", "", max(labels), " ms", inf)
        keys = [
            "0",
            "+",
            "+",
            "Shift+ArrowLeft",
            "+",
            "Shift+ArrowUp",
            "Shift+ArrowRight",
            "-",
            "Shift+ArrowDown",
        ]
        moves = [press_and_label(page, key)[1] for key in keys]
        met.append(row("New labels after a pan or zoom", "median", median(moves), " ms", 300))

    page.evaluate("probes.open", link(generate("assignment", 120, 1, max_cost=10**4)))
    page.wait_for_function("/Solving: [\\d,]{3}/.test(summary.textContent)")
    step = median(press(page, "ArrowRight") for _ in range(21))
    met.append(
        row("A step while a 120×120 assignment streams", f"{step:.0f} ms,", step / small, "× figure5", 3)
    )
    return all(
        [*met, row("Cancel to effect", "", page.evaluate("probes.click", "[data-event=cancel]"), " ms", 500)]
    )


def press(page: Page, key: str) -> float:
    """A person's presses fall anywhere between two frames. Unspread, these would all fall just after one."""
    time.sleep(next(_PHASES) % 1 / 60)
    page.keyboard.press(key)
    return float(page.evaluate("probes.redrawn()"))


def press_and_label(page: Page, key: str) -> tuple[float, float]:
    """The times from a key press until the picture has changed, and until it has all its labels."""
    return press(page, key), float(page.evaluate("probes.labelled()"))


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
    target = f"at most {most:.3g}{verdict}" if most < inf else ""
    print(f"| {measure} | {f'{lead} {value:.3g}'.strip()}{unit} | {target} |", flush=True)
    return value <= most


def main() -> int:
    with both_pages() as (host, address), sync_playwright() as playwright, launch(playwright) as browser:
        print(f"Chromium {browser.version}\n\n| Measure | Result | Target |\n|---|---|---|")
        met = all([start_up(browser, address), download(browser, host, address)])
        with phone.slowly_hosted(host) as slow_address:
            start_up(browser, slow_address, on_phone=True)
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
