"""Loading, failing, working offline and being replaced."""

import pytest
from bicrit_app.site.site import build

from bicrit_core import link
from tests.browser.conftest import deploy, hosting
from tests.support import make

UNPLACED = make([2, 0, -2], [(1, 2, 0, 2, 1, 4), (2, 3, 0, 2, 1, 4), (1, 3, 0, 2, 5, 1)])


def kept(visitor):
    visitor.page.wait_for_selector("body[data-offline=ready]")
    return visitor


def test_the_opening_picture_is_there_before_python(newcomer):
    early = newcomer()
    early.page.goto(early.address, wait_until="domcontentloaded")
    assert early.page.get_attribute("body", "data-state") == "loading" and early.page.is_visible(
        "#loading progress"
    )
    drawn, said = early.page.locator("#network-preview text").all_text_contents(), early.text()
    early.page.keyboard.press("ArrowRight")
    assert early.ready().text("step") == "step 2 of 14"
    assert (
        drawn == [text["text"] for text in early.click("Back").layer("network.texts")]
        and said == early.text()
    )


@pytest.mark.parametrize("lost", ["pyodide/pyodide.asm.wasm", "python/start.zip", "vendor/bokeh.min.js"])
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


def test_a_new_deployment_waits_for_the_next_visit(newcomer, dist, tmp_path):
    (tmp_path / "homework.min").write_text("p min 2 2\nn 1 1\nn 2 -1\na 1 2 0 1 1 2\na 1 2 0 1 2 1\n")
    build(tmp_path / "newer", [tmp_path / "homework.min"])
    old, new = (f"{next(site.glob('v-*')).name}/" for site in (dist, tmp_path / "newer"))
    deploy(dist, tmp_path / "host")
    with hosting(tmp_path / "host") as address:
        lecturer = kept(newcomer(at=address).visit()).press("ArrowRight", 3)
        deploy(tmp_path / "newer", tmp_path / "host")
        update = """async () => {
            const changed = new Promise(done => navigator.serviceWorker.oncontrollerchange = done);
            await (await navigator.serviceWorker.ready).update();
            await changed;
        }"""
        lecturer.page.evaluate(update)
        # Mid-lecture, the page goes on with its own version, whose files the host no longer has.
        assert (
            lecturer.text("step") == "step 4 of 14"
            and lecturer.page.get_attribute("body", "data-assets") == old
        )
        assert len(lecturer.follow(UNPLACED).layer("network.nodes")) == 3

        asked = []
        lecturer.page.on("request", lambda request: asked.append(request.url))
        lecturer.page.reload()
        assert kept(lecturer.ready()).page.get_attribute("body", "data-assets") == new != old
        assert not [url for url in asked if old in url]
        assert lecturer.follow("#example=homework").text("summary") == "2 non-dominated points"
        assert lecturer.page.locator("option:checked").first.inner_text() == "homework"
        assert [name.split()[-1] for name in lecturer.page.evaluate("caches.keys()")] == [new]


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
