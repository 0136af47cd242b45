"""Presenter and embed modes, screens, the keyboard and accessibility."""

import pytest

from bicrit_app.methods import METHODS
from bicrit_app.site.downloads import npm_package
from tests.browser.driver import Visitor

CLIPPED = """() => [...document.querySelectorAll("header, #bar, .legend, #story, #code, .slot")]
    .filter((part) => part.offsetParent)
    .filter((part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 3)
    .map((part) => part.id || part.dataset.picture || part.tagName)"""
SCROLL = (
    "[document.documentElement.scrollWidth - innerWidth, document.documentElement.scrollHeight - innerHeight]"
)


def drawn_sizes(visitor):
    label = next(text for text in visitor.layer("network.texts") if text["tag"] == "flow (1,2)")
    narration = visitor.page.evaluate("parseFloat(getComputedStyle(narration).fontSize)")
    return (
        float(label["font_size"][:-2]),
        max(line["weight"] for line in visitor.layer("network.lines")),
        narration,
    )


@pytest.mark.parametrize("size", [(1280, 720), (1024, 768), (1920, 1080), (390, 844)], ids=str)
def test_every_view_fits_the_screen(visitor, size):
    visitor.page.set_viewport_size(dict(zip(("width", "height"), size, strict=True)))
    for method in METHODS:
        visitor.follow(f"#example=figure5&method={method}&step=3")
        across, down = visitor.page.evaluate(SCROLL)
        assert across <= 0 and (down <= 0 or size[0] < 700), method
        assert visitor.page.evaluate(CLIPPED) == [], method
        assert drawn_sizes(visitor)[0] >= (11 if size[0] < 700 else 20 if size[0] > 1900 else 14)


def test_a_phone_steps_and_picks_points_by_touch(newcomer):
    student = newcomer(viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True).visit(
        "#example=figure5"
    )
    box = student.button("Next").bounding_box()
    assert box["y"] + box["height"] <= 844 and min(box["width"], box["height"]) >= 32
    student.button("Next").tap()
    assert student.idle().text("step") == "step 2 of 28"
    student.page.touchscreen.tap(*student.place("scatter", "(290, 356)"))
    assert "Flow 177" in student.idle().text()
    student.follow("#example=figure3&step=1")
    assert student.labels("reduced")["(2,3)"] == "c̄ (−1, 8)" and student.button("Lessons").is_visible()
    before = student.place("network", "node 4")[0] - student.place("network", "node 2")[0]
    student.pinch(*student.place("network", "(2,4)"), 60)
    assert student.place("network", "node 4")[0] - student.place("network", "node 2")[0] > 1.2 * before


def test_presenter_mode_is_large_plain_and_works_with_a_clicker(visitor):
    usual = drawn_sizes(visitor)
    visitor.press("p")
    assert all(large > 1.15 * small for large, small in zip(drawn_sizes(visitor), usual, strict=True))
    assert not visitor.page.is_visible("#side") and not visitor.page.is_visible("#code")
    assert visitor.press("PageDown", 3).press("PageUp").text("step") == "step 3 of 14"
    assert visitor.page.evaluate(CLIPPED) == []
    assert visitor.button("Lessons").is_visible()
    visitor.follow("#example=figure3&method=parametric&step=1")
    assert (visitor.labels("note")["(4,5)"], visitor.labels("reduced")["(4,5)"]) == ("(18, 21)", "c̄ (−5, 28)")
    assert "PageDown" in visitor.press("?").region("dialog")
    assert visitor.press("Escape").press("Escape").page.is_visible("#side")


def test_the_qr_code_holds_the_link(visitor):
    visitor.press("ArrowRight", 4).press("q").page.add_script_tag(path=npm_package("jsqr") / "dist/jsQR.js")
    scan = """async () => {
        const image = new Image(), context = new OffscreenCanvas(600, 600).getContext("2d");
        const svg = new XMLSerializer().serializeToString(document.querySelector(".qr svg"));
        image.src = "data:image/svg+xml," + encodeURIComponent(svg);
        await image.decode();
        context.drawImage(image, 0, 0, 600, 600);
        return jsQR(context.getImageData(0, 0, 600, 600).data, 600, 600).data;
    }"""
    assert visitor.page.evaluate(scan) == visitor.page.url
    visitor.press("Escape")


def test_the_dark_theme_follows_the_system_and_a_choice_is_kept(newcomer):
    owl = newcomer(color_scheme="dark", reduced_motion="reduce").visit()
    assert owl.page.evaluate("getComputedStyle(document.body).backgroundColor") == "rgb(20, 24, 31)"
    assert "#56b4e9" in [line["edge"] for line in owl.layer("network.lines")]
    assert (
        owl.page.evaluate("getComputedStyle(document.querySelector('#code li')).transitionDuration") == "0s"
    )
    owl.click("Keys and help").click("Dark theme").page.reload()
    assert "#0068a8" in [line["edge"] for line in owl.ready().layer("network.lines")]


def test_the_embed_code_works_in_another_page(visitor, newcomer):
    code = visitor.press("ArrowRight", 2).press("q").page.get_by_label("Embed").input_value()
    visitor.press("Escape")
    reader = newcomer().open_page(code)
    slide = Visitor.__new__(Visitor)
    slide.page = reader.page.wait_for_selector("iframe").content_frame()
    assert "Arc (2,3) enters" in slide.ready().text()
    assert not slide.page.is_visible("#choices") and slide.page.evaluate(SCROLL) == [0, 0]
    assert slide.page.evaluate(CLIPPED) == []
    assert slide.click("Next").text("step") == "step 4 of 14"
    assert "embed" not in slide.page.get_by_role("link", name="Open in full").get_attribute("href")


def test_the_keyboard_alone_reaches_points_and_pivots(visitor):
    def use(name):
        for _ in range(60):
            visitor.page.keyboard.press("Tab")
            if (
                visitor.page.evaluate(
                    "document.activeElement.matches('button') && document.activeElement.innerText"
                )
                == name
            ):
                return visitor.press("Enter")
        raise AssertionError(f"Tab never reaches {name}")

    use("Points")
    assert "The supported non-extreme point (56, 91)" in use("3").text()
    assert "Arc" not in visitor.press("Escape").text()
    visitor.follow("#example=figure2&method=hand")
    use("(2,3)")
    assert use("(3,5) leaves").arcs_in("U") == ["(1,3)", "(3,5)"]
    assert ["(2,3)", "tree", "1", "0", "4", "1", "14"] in use("Arcs").rows()


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious(visitor, theme):
    def serious():
        found = visitor.page.evaluate("axe.run().then(result => result.violations)")
        return [(v["id"], v["nodes"][0]["html"]) for v in found if v["impact"] in ("serious", "critical")]

    visitor.page.emulate_media(reduced_motion="reduce")
    visitor.page.add_script_tag(path=npm_package("axe-core") / "axe.min.js")
    visitor.press("t", theme == "dark")
    for view in [
        *(f"method={method}&step=3" for method in METHODS),
        "point=52,128",
        "tab=map",
        "polytope=on",
        "method=practice&answer=0",
    ]:
        visitor.follow(f"#example=figure2&{view}")
        assert serious() == [], view
    for name in ("Lessons", "Open", "Export", "Keys and help", "q", "a"):
        (visitor.press if len(name) == 1 else visitor.click)(name)
        assert serious() == [], name
        visitor.press("Escape")
    visitor.press("t", theme == "dark")
