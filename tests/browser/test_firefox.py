"""The main path in a stock Firefox, which Playwright cannot drive, through WebDriver BiDi."""

import json
import re
import shutil
import subprocess
import time

import pytest
import websocket

from bicrit_core import link
from tests.browser.test_deployment import UNPLACED
from tests.support import missing

ARROW_RIGHT = "\ue014"
# Any request to another host goes to a closed port on loopback instead.
PREFERENCES = {
    "network.proxy.type": 1,
    "network.proxy.socks": "127.0.0.1",
    "network.proxy.socks_port": 9,
    "network.proxy.socks5_remote_dns": True,
    "network.dns.disabled": True,
}


class Firefox:
    def __init__(self, url):
        self.socket, self.calls, self.errors = (
            websocket.create_connection(url, 90, suppress_origin=True),
            0,
            [],
        )
        self.call("session.new", capabilities={})
        self.call("session.subscribe", events=["log.entryAdded"])
        self.context = self.call("browsingContext.getTree")["contexts"][0]["context"]

    def call(self, method, **params):
        self.calls += 1
        self.socket.send(json.dumps({"id": self.calls, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv())).get("id") != self.calls:
            if message["params"].get("level") == "error":
                self.errors.append(message["params"]["text"])
        return message["result"]

    def value(self, expression):
        target = {"context": self.context}
        return self.call("script.evaluate", expression=expression, target=target, awaitPromise=True)[
            "result"
        ].get("value")

    def wait(self, expression):
        for _ in range(600):
            if self.value(expression):
                return
            time.sleep(0.1)
        raise AssertionError(f"{expression} never held: {self.value('document.body.innerText')}")


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox-esr") or shutil.which("firefox") or missing("Firefox is not on PATH")
    (tmp_path / "user.js").write_text(
        "".join(f'user_pref("{k}", {json.dumps(v)});\n' for k, v in PREFERENCES.items())
    )
    command = [program, "--headless", "--no-remote", "--profile", tmp_path, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield Firefox(
                next(found[0] for line in process.stderr if (found := re.search(r"ws://\S+", line)))
                + "/session"
            )
        finally:
            process.terminate()


def test_the_main_path_in_firefox(firefox, address):
    firefox.call("browsingContext.navigate", context=firefox.context, url=address, wait="complete")
    firefox.wait("document.body.dataset.state === 'ready' && timeline.innerText.includes('stop 1 of 6')")
    firefox.value("location.hash = '#example=figure2'")
    firefox.wait("timeline.innerText.includes('step 1 of 14')")
    keys = [{"type": kind, "value": ARROW_RIGHT} for _ in range(7) for kind in ("keyDown", "keyUp")]
    firefox.call(
        "input.performActions",
        context=firefox.context,
        actions=[{"type": "key", "id": "keys", "actions": keys}],
    )
    firefox.wait("timeline.innerText.includes('step 8 of 14')")
    assert "λ₁ = 15/17" in firefox.value("narration.innerText")
    assert "(2,4) U" in firefox.value(
        "Bokeh.documents[0].get_model_by_name('network.lines').data.tag.join(';')"
    )

    firefox.wait("document.body.dataset.offline === 'ready'")
    firefox.call("browsingContext.reload", context=firefox.context, wait="complete")
    firefox.wait("document.body.dataset.state === 'ready' && timeline.innerText.includes('step 8 of 14')")
    firefox.value(f"location.hash = '{link(UNPLACED)}'")
    firefox.wait("summary.innerText === '3 non-dominated points'")
    assert firefox.value("message.innerText") == "" and firefox.errors == []
