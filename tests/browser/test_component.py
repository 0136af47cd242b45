"""The explorer as a Panel component: under `panel serve`, under `bicrit serve` and in JupyterLab."""

import json
import re
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from bicrit_app import Explorer
from bicrit_app.site.hosting import hosted
from bicrit_core import generate, write
from bicrit_core.examples import EXAMPLES
from tests.browser.servers import free_port, running

expect.set_options(timeout=30_000)

APP = """
import gc
import panel as pn
from bicrit_app import Explorer
from bicrit_core.examples import EXAMPLES

explorer = Explorer(EXAMPLES["figure2"].network, height=600)
seen = pn.pane.Str("nothing yet")
explorer.param.watch(lambda _: setattr(seen, "object", f"watched {explorer.point} {explorer.flow}"), "point")
other = pn.widgets.Button(label="Other network")
other.on_click(lambda _: setattr(explorer, "network", EXAMPLES["figure3"].network))
if "alone" in pn.state.session_args:
    pictures = pn.Row(explorer.network_picture, explorer.criterion_space)
    pn.Column(pn.Row(seen, other), pictures, sizing_mode="stretch_width").servable()
elif "template" in pn.state.session_args:
    kind, theme = (pn.state.session_args[name][0].decode() for name in ("template", "shade"))
    template = getattr(pn.template, f"{kind}Template")(theme=theme)
    if kind in ("FastGrid", "React"):
        template.main[0:5, 0:12] = explorer
    else:
        template.main.append(explorer)
    template.servable()
elif "shared" in pn.state.session_args:
    pn.state.as_cached("shared", Explorer).servable()
elif "count" in pn.state.session_args:
    gc.collect()
    alive = sum(type(thing).__name__ == "Store" for thing in gc.get_objects())
    pn.pane.Str(f"{alive} stores").servable()
else:
    pn.Column(pn.Row(seen, other), explorer, sizing_mode="stretch_width").servable()
"""
KERNEL_IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === 'idle'"
COMMAND = "async name => { await jupyterapp.commands.execute(name); }"
#: The pixels of a picture's canvas that are not blank.
INK = """slot => {
    const canvas = [...(function* all(root) {
        for (const element of root.querySelectorAll("*")) {
            yield element;
            if (element.shadowRoot) yield* all(element.shadowRoot);
        }
    })(slot)].find(element => element.tagName === "CANVAS");
    return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.filter(v => v).length;
}"""


@contextmanager
def served(folder, *more):
    port = free_port()
    (folder / "mine.py").write_text(APP)
    expiry = ["--unused-session-lifetime", "3000", "--check-unused-sessions", "500"]
    options = ["--port", str(port), "--address", "127.0.0.1", "--allow-websocket-origin", f"127.0.0.1:{port}"]
    with running(folder, port, "-m", "panel", "serve", "mine.py", *options, *expiry, *more) as (_, address):
        yield address + "mine"


@pytest.fixture(scope="module")
def panel_app(tmp_path_factory):
    with served(tmp_path_factory.mktemp("panel")) as address:
        yield address


@pytest.fixture(scope="module")
def threaded_app(tmp_path_factory):
    with served(tmp_path_factory.mktemp("threads"), "--num-threads", "4") as address:
        yield address


def ignore_other_hosts(visitor):
    """Panel's templates and saved files ask other hosts for fonts and styles, and the explorer does not."""
    visitor.page.close()
    visitor.faults[:] = [fault for fault in visitor.faults if re.search("Traceback|TypeError|Python", fault)]


def settled(page, views=1):
    expect(page.locator(".page[data-state=ready][data-pending=false][data-working=false]")).to_have_count(
        views
    )


def test_under_panel_serve_a_watcher_sees_the_point_move(newcomer, panel_app):
    page = newcomer().page
    page.goto(panel_app)
    settled(page)
    expect(page.get_by_test_id("summary")).to_have_text(re.compile("^\\d+ non-dominated points"))
    assert page.locator("[data-picture=network]").evaluate(INK) > 10_000
    page.get_by_test_id("narration").click()
    for _ in range(13):
        page.keyboard.press("ArrowRight")
    expect(page.get_by_test_id("step")).to_have_text("step 14 of 14")
    shown = re.search(
        r"current point is (\(.*?\))", page.locator("[data-picture=scatter]").get_attribute("aria-label")
    )
    expect(page.get_by_text(f"watched {shown[1]} (")).to_be_visible()
    assert shown[1] != "(52, 128)"

    page.get_by_role("button", name="Other network").click()
    expect(page.get_by_test_id("summary")).to_have_text("20 non-dominated points")
    expect(page.get_by_text("watched (436, 596)")).to_be_visible()


TEMPLATES = [
    "Bootstrap",
    "Editable",
    "FastGrid",
    "FastList",
    "Golden",
    "Material",
    "React",
    "Slides",
    "Vanilla",
]


@pytest.mark.parametrize(
    ("kind", "theme"),
    [*((kind, "dark") for kind in TEMPLATES), ("FastList", "default"), ("Material", "default")],
)
def test_it_steps_in_each_template_and_takes_its_theme(newcomer, panel_app, kind, theme):
    user = newcomer()
    user.page.goto(f"{panel_app}?template={kind}&shade={theme}")
    settled(user.page)
    user.page.get_by_role("button", name="Next", exact=True).click()
    expect(user.page.get_by_test_id("step")).to_have_text("step 2 of 14")
    assert user.page.locator("[data-picture=network]").evaluate(INK) > 10_000
    # Panel leaves the page of its ReactTemplate white in either theme.
    shade = "dark" if theme == "dark" and kind != "React" else "light"
    expect(user.page.locator(".frame.embedded")).to_have_attribute("data-theme", shade)
    ignore_other_hosts(user)


def test_two_sessions_in_threads_step_at_once_and_a_shared_explorer_follows_both(newcomer, threaded_app):
    users = [newcomer() for _ in range(2)]
    pages = [user.page for user in users]
    for query, last in (("", 7), ("?shared", 13)):
        for page in pages:
            page.goto(threaded_app + query)
            settled(page)
            page.get_by_test_id("narration").click()
        for page in pages * 6:
            page.keyboard.press("ArrowRight")
        for page in pages:
            expect(page.get_by_test_id("step")).to_have_text(f"step {last} of 14")
            expect(page.get_by_test_id("message")).to_be_empty()
    for user in users:
        ignore_other_hosts(user)


def test_a_saved_file_shows_the_still_and_says_what_to_do(newcomer, tmp_path):
    Explorer(EXAMPLES["figure3"].network).save(tmp_path / "x.html", resources="inline")
    with hosted(tmp_path) as address:
        reader = newcomer()
        reader.page.goto(address + "x.html")
        expect(reader.page.get_by_text("This is a still picture")).to_be_visible()
        expect(reader.page.get_by_test_id("summary")).to_have_text("20 non-dominated points")
        expect(reader.page.locator("#network-preview [data-arc]")).to_have_count(7)
        expect(reader.page.get_by_text("Loading…")).to_be_hidden()
    ignore_other_hosts(reader)


def test_a_file_larger_than_a_web_socket_message_opens(newcomer, panel_app, tmp_path):
    padding = "c " + "é" * 998 + "\n"
    text = "p min 2 2\nn 1 2\nn 2 -2\n" + padding * 11_000 + "a 1 2 0 2 1 5\na 1 2 0 2 4 3\n"
    (tmp_path / "long.min").write_text(text, encoding="utf-8")
    page = newcomer().page
    page.goto(panel_app)
    page.get_by_role("button", name="Open", exact=True).click()
    page.locator("input[type=file]").set_input_files(tmp_path / "long.min")
    expect(page.get_by_text("watched (2, 10) (2, 0)")).to_be_visible()


def test_the_two_pictures_placed_alone_stay_linked(newcomer, panel_app):
    page = newcomer().page
    page.goto(panel_app + "?alone")
    settled(page, views=2)
    assert page.get_by_test_id("narration").count() == 0
    page.get_by_role("button", name="Other network").click()
    expect(page.get_by_text("watched (436, 596)")).to_be_visible()
    settled(page, views=2)
    layer = "name => Bokeh.documents[0].get_model_by_name(name).data"
    targets = page.evaluate(
        f"name => {{ const d = ({layer})(name); return d.tip.map((tip, i) => [tip, d.x[i], d.y[i]]) }}",
        "scatter.targets",
    )
    _, x, y = next(target for target in targets if target[0].startswith("(454, 488)"))
    units = page.evaluate("Bokeh.documents[0].get_model_by_name('scatter').x_range.end")
    scale = page.locator("[data-picture=scatter]").bounding_box()["width"] / units
    page.locator("[data-picture=scatter]").click(position={"x": x * scale, "y": y * scale})
    expect(page.get_by_text("watched (454, 488) (5, 5, 1, 4, 1, 5, 5)")).to_be_visible()
    texts = page.evaluate(f"name => ({layer})(name).text", "network.texts")
    assert [int(text.partition("/")[0]) for text in texts if "/" in text] == [5, 5, 1, 4, 1, 5, 5]


def test_closed_sessions_are_freed(newcomer, panel_app):
    page = newcomer().page
    for _ in range(6):
        page.goto(panel_app)
        settled(page)
    # The server frees a session some seconds after it is closed, so the count is asked for until it falls.
    # Each count is made by a session that has a store of its own, and the one before may linger.
    for _ in range(30):
        page.goto("about:blank")
        page.wait_for_timeout(4500)
        page.goto(panel_app + "?count")
        if (alive := int(page.get_by_text(re.compile(r"^\d+ stores$")).text_content().split()[0])) <= 2:
            break
    assert alive <= 2


def test_bicrit_serve_keeps_a_large_network_out_of_the_address(newcomer, tmp_path):
    network, port = generate("random", 1500, 1, max_cost=10**6), free_port()
    write(network, tmp_path / "large.min")
    command = ["-m", "bicrit_core", "serve", "large.min", "--no-browser", "--port", str(port)]
    with running(tmp_path, port, *command) as (_, address):
        planner = newcomer(at=address)
        planner.page.goto(address)
        planner.page.wait_for_selector("body[data-state=ready]")
        assert address in (tmp_path / "server.log").read_text().split()
        planner.page.get_by_label("Method", exact=True).select_option("parametric")
        planner.page.wait_for_url(re.compile("#given=[0-9a-f]{12}&method=parametric$"))
        planner.page.reload()
        expect(planner.page.get_by_test_id("narration")).to_contain_text("The lexicographic optimum")
        planner.page.wait_for_selector(f'[data-picture=network][aria-label*="{len(network.arcs):,} arcs"]')
    assert "Traceback" not in (tmp_path / "server.log").read_text()
    planner.page.wait_for_selector("body[data-state=error]")
    assert "Python has stopped" in planner.text("message")
    planner.page.close()
    planner.faults.clear()


def test_in_jupyterlab_a_watcher_sees_the_point_move_and_a_rerun_notebook_reopens(newcomer, tmp_path):
    cells = [
        "from bicrit_app import explore\nfrom bicrit_core.examples import EXAMPLES\n"
        "explorer = explore(EXAMPLES['figure2'].network, height=560)\nseen = []\n"
        "explorer.param.watch(lambda event: seen.append(event.new), 'point')\nexplorer",
        "print('watched', seen[0], len(seen) > 2)\nexplorer.network = EXAMPLES['figure3'].network",
    ]
    blank = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    notebook = {
        "cells": [{**blank, "source": cell} for cell in cells],
        "metadata": kernel,
        "nbformat": 4,
        "nbformat_minor": 4,
    }
    (tmp_path / "mine.ipynb").write_text(json.dumps(notebook))
    port = free_port()
    options = [
        *(
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            f"--port={port}",
            "--IdentityProvider.token=test",
        ),
        *(
            "--LabApp.news_url=None",
            "--LabApp.extension_manager=readonly",
            "--LabApp.expose_app_in_browser=True",
        ),
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    ]
    homes = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    with running(tmp_path, port, "-m", "jupyterlab", *options, IPYTHONDIR=str(tmp_path), **homes) as (
        _,
        address,
    ):
        researcher = newcomer(viewport={"width": 1600, "height": 1100})
        page = researcher.page
        page.goto(f"{address}doc/tree/mine.ipynb?token=test")
        page.wait_for_function(KERNEL_IDLE, timeout=90_000)
        page.locator(".jp-Cell .cm-content").first.click()
        page.keyboard.press("Control+Enter")
        settled(page)
        assert page.locator("[data-picture=network]").evaluate(INK) > 10_000
        page.get_by_test_id("narration").click()
        for _ in range(13):
            page.keyboard.press("ArrowRight")
        expect(page.get_by_test_id("step")).to_have_text("step 14 of 14")
        page.get_by_role("button", name="First", exact=True).click()
        for _ in range(10):
            page.get_by_role("button", name="Next", exact=True).click()
            settled(page)
        page.locator(".jp-Cell .cm-content").last.click()
        page.keyboard.press("Control+Enter")
        expect(page.get_by_text(re.compile(r"^watched \(\d+, \d+\) True"))).to_be_visible()
        expect(page.get_by_test_id("summary")).to_have_text("20 non-dominated points")

        # The cell is run again, which replaces its output, and the notebook is saved and reloaded.
        page.evaluate(COMMAND, "notebook:run-all-cells")
        expect(page.locator(".jp-InputPrompt").last).to_have_text("[4]:")
        settled(page)
        page.evaluate(COMMAND, "docmanager:save")
        page.reload()
        expect(page.locator("svg [data-arc]")).to_have_count(7)
        expect(page.get_by_text("This is a still picture").first).to_be_visible()
        page.wait_for_function(KERNEL_IDLE, timeout=90_000)
        page.evaluate(COMMAND, "notebook:run-all-cells")
        expect(page.locator(".jp-InputPrompt").last).to_have_text("[6]:")
        settled(page)
        page.get_by_role("button", name="Next", exact=True).click()
        expect(page.get_by_test_id("step")).to_contain_text("step 2 of")
        expect(page.get_by_text("This is a still picture")).to_have_count(0)
        # A reader that runs no script, such as a converter, finds the still in the saved output.
        outputs = json.loads((tmp_path / "mine.ipynb").read_text("utf-8"))["cells"][0]["outputs"]
        html = "".join(line for output in outputs for line in output.get("data", {}).get("text/html", ""))
        assert html.partition('class="bicrit-still"')[2].partition("<script")[0].count("data-arc=") == 7
        # JupyterLab has warnings of its own, but nothing may need another host.
        outside = [fault for fault in researcher.faults if fault.startswith("outside")]
        page.close()
    researcher.faults[:] = outside
