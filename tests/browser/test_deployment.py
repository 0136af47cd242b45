"""Loading, failing, working offline and being replaced."""

import os
import re
import shutil
import threading

import pytest

from bicrit_app.site.hosting import Quiet
from bicrit_app.site.site import build
from bicrit_core import link
from tests.browser.conftest import SUB_PATH, deploy, hosting
from tests.browser.driver import Visitor
from tests.support import ROOT, make

UNPLACED = make([2, 0, -2], [(1, 2, 0, 2, 1, 4), (2, 3, 0, 2, 1, 4), (1, 3, 0, 2, 5, 1)])

WEEK3 = "p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1 2\na 1 2 0 1 2 1\n"
RELEASED = ROOT / "tests/site/released"
UPDATE = """async () => {
    const changed = new Promise(done => navigator.serviceWorker.oncontrollerchange = done);
    await (await navigator.serviceWorker.ready).update();
    await changed;
}"""
EMPTY_CACHES = "async () => { for (const name of await caches.keys()) await caches.delete(name); }"
DELETE_FILE = """async file => {
    return (await caches.open((await caches.keys())[0])).delete(document.body.dataset.assets + file);
}"""
KEPT_URLS = """async () => {
    const lists = (await caches.keys()).map(async name => (await caches.open(name)).keys());
    return (await Promise.all(lists)).flat().map(request => request.url).sort();
}"""
UNREGISTER = "async () => (await navigator.serviceWorker.ready).unregister()"
RETURN_TO_TAB = "document.dispatchEvent(new Event('visibilitychange'))"
GRANT_PERSISTENCE = """
    globalThis.requests = 0;
    navigator.storage.persist = async () => ++requests > 0;
    navigator.storage.persisted = async () => requests > 0;
"""


def kept(visitor):
    visitor.page.wait_for_selector("body[data-offline=ready]")
    return visitor


def offline_state(visitor):
    """What the page says once it has finished checking."""
    visitor.page.wait_for_selector("body[data-offline]:not([data-offline=checking])")
    return visitor.page.get_attribute("body", "data-offline")


def version(site):
    return f"{next(site.glob('v-*')).name}/"


def running(visitor):
    return visitor.page.get_attribute("body", "data-assets")


def publish(site, host):
    """Replace the hosted site. The host compares dates in whole seconds, so the new files get later ones."""
    date = max(path.stat().st_mtime for path in (host / SUB_PATH).iterdir()) + 10
    folder = deploy(site, host)
    for name in ("index.html", "service-worker.js"):
        os.utime(folder / name, (date, date))
    return folder


def shows_week3(visitor, newer):
    visitor.page.wait_for_selector(f"body[data-assets='{version(newer)}']", timeout=90_000)
    chosen = kept(visitor.ready()).page.locator("option:checked").first.inner_text()
    return (chosen, visitor.text("summary"), visitor.text("message")) == (
        "week3",
        "2 non-dominated points",
        "",
    )


def announces_newer(visitor):
    visitor.page.get_by_text("A newer version is ready").wait_for()
    return visitor


@pytest.fixture(scope="module")
def newer(dist, tmp_path_factory):
    """The site with one more example, week3."""
    folder = tmp_path_factory.mktemp("newer")
    (folder / "week3.min").write_text(WEEK3)
    build(folder / "site", [folder / "week3.min"])
    assert version(folder / "site") != version(dist)
    return folder / "site"


@pytest.fixture
def host(dist, tmp_path):
    """The address of a copy of the site in `tmp_path`, which a test may replace."""
    deploy(dist, tmp_path)
    with hosting(tmp_path) as address:
        yield address


def test_the_opening_picture_is_there_before_python(newcomer):
    early, held = newcomer(), []
    # The first key comes before any script of the page but its own, and the second while Python starts.
    early.page.route("**/main.js", lambda route: held.append(route))
    with early.page.expect_request("**/main.js"):
        early.page.goto(early.address, wait_until="domcontentloaded")
    assert early.page.get_attribute("body", "data-state") == "loading" and early.page.is_visible(
        "#loading progress"
    )
    drawn, said = early.page.locator("#network-preview text").all_text_contents(), early.text()
    early.page.keyboard.press("ArrowRight")
    held.pop().continue_()
    early.page.wait_for_selector("body[data-pending]")
    early.page.keyboard.press("ArrowRight")
    assert early.ready().text("step") == "step 3 of 14"
    assert sorted(drawn) == sorted(text["text"] for text in early.click("First").layer("network.texts"))
    assert said == early.text()


@pytest.mark.parametrize(
    "lost", ["pyodide/pyodide.asm.wasm", "python/start.bin", "python/panel.bin", "vendor/bokeh.min.js"]
)
def test_a_missing_file_is_named(newcomer, dist, tmp_path, lost):
    next(deploy(dist, tmp_path).glob(f"v-*/{lost}")).unlink()
    with hosting(tmp_path) as address:
        unlucky = newcomer(at=address)
        unlucky.page.goto(address)
        unlucky.page.wait_for_selector("body[data-state=error]")
        assert f"{lost.split('/')[1]} could not be fetched" in unlucky.text("message")
        unlucky.page.close()
    unlucky.faults.clear()


def test_opening_the_file_says_how_to_serve_it(newcomer, dist):
    local = newcomer()
    local.page.goto((dist / "index.html").as_uri())
    assert "python3 build.py --serve" in local.text("message")
    local.faults.clear()


def test_after_one_visit_everything_works_with_no_host(newcomer, dist, tmp_path):
    deploy(dist, tmp_path)
    with hosting(tmp_path) as address:
        lecturer = kept(newcomer(at=address).visit())
    lecturer.context.set_offline(True)
    assert lecturer.press("q").page.is_visible(".qr svg")
    lecturer.page.goto("about:blank")
    lecturer.visit("?present" + link(UNPLACED))
    assert lecturer.text("summary") == "3 non-dominated points" and len(lecturer.layer("network.nodes")) == 3


def test_a_new_deployment_waits_for_the_next_visit(newcomer, host, dist, newer, tmp_path):
    lecturer = kept(newcomer(at=host).visit("?present")).press("ArrowRight", 3)
    publish(newer, tmp_path)
    with lecturer.page.expect_event("requestfinished", lambda asked: asked.url.endswith("service-worker.js")):
        lecturer.page.evaluate(UPDATE)
    # Mid-lecture, the page goes on with its own version, whose files the host no longer has.
    assert kept(lecturer).text("step") == "step 4 of 14" and running(lecturer) == version(dist)
    assert len(lecturer.follow(UNPLACED).layer("network.nodes")) == 3
    assert lecturer.region("notice") == ""
    announces_newer(lecturer.press("p"))

    asked = []
    lecturer.page.on("request", lambda request: asked.append(request.url))
    lecturer.page.reload()
    assert running(kept(lecturer.ready())) == version(newer)
    assert not [url for url in asked if version(dist) in url]
    assert [name.split()[-1] for name in lecturer.page.evaluate("caches.keys()")] == [version(newer)]


def test_a_returning_visitor_opens_a_new_example_at_once(newcomer, host, dist, newer, tmp_path):
    student = kept(newcomer(at=host).visit())
    student.page.goto("about:blank")
    publish(newer, tmp_path)
    asked = []
    student.page.on("request", lambda request: asked.append(request.url))
    assert running(student.visit("#example=week3")) == version(newer) and shows_week3(student, newer)
    assert not [url for url in asked if version(dist) in url]


@pytest.mark.parametrize("service_worker", [True, False])
def test_an_open_page_follows_a_link_to_a_new_example(newcomer, host, newer, tmp_path, service_worker):
    student = newcomer(at=host)
    if not service_worker:
        student.page.add_init_script("delete Navigator.prototype.serviceWorker")
    assert offline_state(student.visit()) == ("ready" if service_worker else "unavailable")
    publish(newer, tmp_path)
    student.page.evaluate("location.hash = '#example=week3'")
    student.page.wait_for_selector(f"body[data-assets='{version(newer)}']")
    assert student.ready().text("summary") == "2 non-dominated points" and student.text("message") == ""


@pytest.mark.parametrize(
    "fragment",
    [
        "#example=figure2&method=homework&exercise=1-abc",
        "#example=figure2&method=exercise&exercise=1-abc&length=short",
        "#example=figure2&method=exercise&exercise=2-abc",
    ],
    ids=["a new method", "a new option", "a new version of exercises"],
)
def test_a_link_from_a_newer_version_keeps_its_address_and_shows_no_answer(visitor, fragment):
    assert visitor.follow(fragment).page.url.endswith(fragment) and visitor.text("message")
    assert visitor.layer("scatter.points") == [] and "non-dominated" not in visitor.text("summary")
    assert not visitor.button("Open just its network").count()


def test_a_page_that_cannot_open_a_link_looks_for_a_newer_version(newcomer, host, newer, tmp_path):
    student, fragment = kept(newcomer(at=host).visit()), "#example=figure2&method=exercise&length=short"
    publish(newer, tmp_path)
    student.page.evaluate("hash => location.hash = hash", fragment)
    student.page.wait_for_selector(f"body[data-assets='{version(newer)}']")
    assert student.ready().page.url.endswith(fragment)


def test_the_released_worker_gives_way_to_a_new_example(newcomer, host, dist, newer, tmp_path):
    site = tmp_path / SUB_PATH
    manifest = re.search(r'\{"assets": .*\}', (site / "service-worker.js").read_text(encoding="utf-8"))[0]
    worker = (RELEASED / "service-worker.js").read_text(encoding="utf-8")
    (site / "service-worker.js").write_text(worker.replace("{{manifest}}", manifest), encoding="utf-8")
    shutil.copyfile(RELEASED / "offline.js", next(site.rglob("offline.js")))
    lecturer = kept(newcomer(at=host).visit("#example=figure2")).press("ArrowRight", 3)
    publish(newer, tmp_path)
    student = Visitor(lecturer.context, host)
    student.page.goto(host + "#example=week3", wait_until="commit")
    assert shows_week3(student, newer)
    assert running(lecturer) == version(dist) and lecturer.text("step") == "step 4 of 14"


def test_an_unfinished_upload_leaves_the_kept_version(newcomer, host, dist, newer, tmp_path):
    student = kept(newcomer(at=host).visit())
    next(publish(newer, tmp_path).rglob("start.bin")).unlink()
    loads = []
    student.page.on("domcontentloaded", loads.append)
    with student.page.expect_event("domcontentloaded"):
        student.page.evaluate("location.hash = '#example=week3'")
    # The reload brought the kept version back, which must not reload again.
    assert running(kept(announces_newer(student))) == version(dist) and len(loads) == 1
    assert student.follow("#example=figure2").text("step") == "step 1 of 14"


def test_a_silent_host_gives_the_kept_page_and_then_a_notice(
    newcomer, host, dist, newer, tmp_path, monkeypatch
):
    """The new worker takes over before the page listens for that, so no event tells the page."""
    student = kept(newcomer(at=host).visit())
    student.page.goto("about:blank")
    publish(newer, tmp_path)
    answer, send = threading.Event(), Quiet.do_GET
    monkeypatch.setattr(Quiet, "do_GET", lambda request: answer.wait() and send(request))
    student.page.add_init_script("""{
        const post = Worker.prototype.postMessage, resumed = new Promise(done => globalThis.resume = done);
        Worker.prototype.postMessage = function (...data) { resumed.then(() => post.apply(this, data)); };
    }""")
    try:
        student.page.goto(host, wait_until="domcontentloaded")
    finally:
        answer.set()
    student.page.evaluate(
        """async () => {
            const registration = await navigator.serviceWorker.ready;
            await registration.update();
            const worker = registration.installing ?? registration.waiting ?? registration.active;
            while (worker.state !== "activated") await new Promise(done => worker.onstatechange = done);
        }"""
    )
    assert student.page.get_attribute("body", "data-state") == "loading"
    student.page.evaluate("resume()")
    assert running(announces_newer(student)) == version(dist)


def test_what_another_site_deletes_is_fetched_again(newcomer, host):
    lecturer = kept(newcomer(at=host).visit())
    page = lecturer.page
    everything = page.evaluate(KEPT_URLS)
    assert page.evaluate(DELETE_FILE, "python/networkx.zip")
    assert offline_state(lecturer.press("?")) == "ready" and page.evaluate(KEPT_URLS) == everything

    page.evaluate(EMPTY_CACHES)
    assert page.evaluate(UNREGISTER)
    page.evaluate(RETURN_TO_TAB)
    assert offline_state(lecturer) == "ready" and page.evaluate(KEPT_URLS) == everything

    page.evaluate(EMPTY_CACHES)
    page.reload()
    assert offline_state(lecturer.ready()) == "ready" and page.evaluate(KEPT_URLS) == everything


def test_offline_use_is_not_promised_while_a_file_is_gone(newcomer, dist, tmp_path):
    deploy(dist, tmp_path)
    with hosting(tmp_path) as address:
        lecturer = kept(newcomer(at=address).visit())
    lecturer.context.set_offline(True)
    assert offline_state(lecturer.press("?")) == "ready"
    assert lecturer.press("Escape").page.evaluate(DELETE_FILE, "python/networkx.zip")
    assert offline_state(lecturer.press("?")) == "incomplete"


def test_persistent_storage_is_requested_at_the_start(newcomer):
    student = newcomer()
    student.page.add_init_script(GRANT_PERSISTENCE)
    student.visit().page.wait_for_selector("body[data-persistent=true]")
    assert kept(student).page.evaluate("requests") == 1


def test_a_browser_that_prompts_is_asked_only_from_the_help_outside_a_lecture(newcomer):
    lecturer = newcomer(user_agent="Mozilla/5.0 (X11; Linux x86_64; rv:153.0) Gecko/20100101 Firefox/153.0")
    lecturer.page.add_init_script(GRANT_PERSISTENCE)
    kept(lecturer.visit("?present"))
    for key in ("?", "Escape", "p", "q", "Escape"):
        lecturer.press(key)
    assert lecturer.page.evaluate("[requests, document.body.dataset.persistent]") == [0, "false"]
    lecturer.press("?").page.wait_for_selector("body[data-persistent=true]")
    assert lecturer.page.evaluate("requests") == 1


def test_a_dead_worker_offers_a_restart_at_the_same_step(newcomer):
    lecturer = newcomer().visit(link(UNPLACED)).press("ArrowRight", 3)
    said = lecturer.text()
    lecturer.page.workers[0].evaluate("setTimeout(() => self.close())")
    lecturer.page.wait_for_selector("body[data-state=error]")
    with lecturer.page.expect_navigation():
        lecturer.button("Restart").click()
    assert lecturer.ready().text() == said
    # The reload may cut short the fetching of the offline copy.
    lecturer.faults[:] = [fault for fault in lecturer.faults if not fault.startswith("failed")]
