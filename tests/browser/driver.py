"""Drives the page as a user does, and reads back what Bokeh was given to draw."""

from bicrit_app.methods.listing import ENTRY_OF
from bicrit_core.formats.link import link

IDLE = "() => ['pending', 'working', 'labelling'].every(flag => document.body.dataset[flag] === 'false')"
FRAMES = "() => new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
LAYER = """name => {
    const data = Bokeh.documents.at(-1).get_model_by_name(name).data, keys = Object.keys(data);
    return Array.from(data[keys[0]], (_, i) => Object.fromEntries(keys.map(key => [key, data[key][i]])));
}"""
PLACE = """([name, x, y]) => {
    const plot = Bokeh.documents.at(-1).get_model_by_name(name);
    const slot = document.querySelector(`[data-picture=${name}]`);
    slot.scrollIntoView({block: "nearest"});
    const box = slot.getBoundingClientRect(), {start, end} = plot.x_range, zoom = box.width / (end - start);
    return [box.left + (x - start) * zoom, box.top + (y - plot.y_range.end) * zoom];
}"""


class Visitor:
    """One page. `faults` gathers console errors, failed requests and requests to other hosts."""

    def __init__(self, context, address):
        self.context, self.address, self.faults = context, address, []
        self.page = page = context.new_page()
        page.set_default_timeout(30_000)
        page.on("console", lambda m: m.type in ("error", "warning") and self.faults.append(m.text))
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("requestfailed", lambda request: self.faults.append(f"failed: {request.url}"))
        page.on("response", lambda r: r.status >= 400 and self.faults.append(f"{r.status}: {r.url}"))
        local = ("http://127.0.0.1:", "blob:", "data:", "file:")
        page.on("request", lambda r: r.url.startswith(local) or self.faults.append(f"outside: {r.url}"))

    def visit(self, rest=""):
        self.page.goto(self.address + rest)
        return self.ready()

    def open_page(self, body):
        """Open somebody else's page, on the same host as the site."""
        self.page.goto(self.address + "../slides.html")
        self.page.evaluate("body => document.body.innerHTML = body", body)
        return self

    def ready(self):
        self.page.wait_for_selector("body:not([data-state=loading])", timeout=120_000)
        assert self.page.get_attribute("body", "data-state") == "ready", self.text("message")
        return self.idle()

    def idle(self):
        # A new layout resizes the pictures, which takes one more exchange.
        for _ in range(2):
            self.page.wait_for_function(IDLE)
            self.page.evaluate(FRAMES)
        return self

    def follow(self, fragment, wait=True):
        """Open a link, or a network, in the running page."""
        fragment = fragment if isinstance(fragment, str) else link(fragment)
        self.page.evaluate(
            """hash => location.hash === hash || new Promise(done => {
                addEventListener("hashchange", () => done(), {once: true});
                location.hash = hash;
            })""",
            fragment,
        )
        return self.idle() if wait else self

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def click(self, name):
        self.button(name).click()
        return self.idle()

    def press(self, key, times=1):
        for _ in range(times):
            self.page.keyboard.press(key)
        return self.idle()

    def choose(self, label, value):
        if label == "Method" and value != ENTRY_OF[value].first:
            return self.choose(label, ENTRY_OF[value].first).choose("Variant", value)
        self.page.get_by_label(label, exact=True).select_option(value)
        return self.idle()

    def type(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        field.fill(text)
        field.press("Enter")
        return self.idle()

    def text(self, testid="narration"):
        return " ".join(self.page.get_by_test_id(testid).inner_text().split())

    def region(self, name):
        return " ".join(self.page.inner_text(f"#{name}").split())

    def rows(self):
        cells = "rows => rows.map(row => [...row.cells].map(cell => cell.innerText.trim()))"
        return self.page.locator("#details tbody tr").evaluate_all(cells)

    def layer(self, name):
        return self.page.evaluate(LAYER, name)

    def tags(self, name):
        return [shape["tag"] for shape in self.layer(name)]

    def arcs_in(self, state):
        return sorted(tag[:-2] for tag in self.tags("network.lines") if tag.endswith(f" {state}"))

    def labels(self, kind, picture="network"):
        """The texts tagged `kind NAME`, by name."""
        texts = self.layer(f"{picture}.texts")
        return {t["tag"].removeprefix(kind).strip(): t["text"] for t in texts if t["tag"].startswith(kind)}

    def place(self, picture, tip):
        """Where to click: on a node itself, and on an arc's label, which is its last target."""
        targets = [t for t in self.layer(f"{picture}.targets") if t["tip"].startswith(tip)]
        target = targets[0 if tip.startswith("node ") else -1]
        return self.page.evaluate(PLACE, [picture, target["x"], target["y"]])

    def tip(self):
        """The text of the network's tip, which is Bokeh's."""
        return self.page.locator(".bk-tooltip-content").filter(visible=True).inner_text().strip()

    def pinch(self, x, y, spread):
        """Move two fingers apart, from 20 pixels either side of a place to `spread`."""
        device = self.context.new_cdp_session(self.page)
        for kind, gap in (("touchStart", 20), *(("touchMove", gap) for gap in range(24, spread, 4))):
            points = [{"x": x + side * gap, "y": y} for side in (-1, 1)]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
        return self.idle()

    def click_on(self, picture, tip):
        self.page.mouse.click(*self.place(picture, tip))
        return self.idle()

    def drag(self, start, end):
        self.page.mouse.move(*start)
        self.page.mouse.down()
        self.page.mouse.move(*end, steps=4)
        self.page.mouse.up()
        return self.idle()

    def download(self, name):
        if not self.page.locator("dialog[open]").count():
            self.click("Export")
        with self.page.expect_download() as started:
            self.button(name).click()
        return started.value.path().read_bytes()
