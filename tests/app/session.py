"""The explorer with no browser: events go in, and regions and scenes come out."""

import json
import re
from html import unescape

from bicrit_app.views.explorer import Explorer
from bicrit_app.views.scenes import fit, scene_of

from bicrit_core import Network, link

SIZES = {"network": [640, 392], "scatter": [640, 392], "graph": [640, 225]}


class Session:
    def __init__(self, start="", networks=None):
        self.explorer = Explorer(networks)
        self.store = self.explorer.store
        self.regions, self.effects, self.link = {}, [], ""
        self.send("size", SIZES)
        self.send("link", link(start) if isinstance(start, Network) else start)

    def exchange(self, events):
        reply = json.loads(self.explorer.exchange(json.dumps(events)))
        assert not reply["fault"], reply["fault"]
        self.regions |= reply["regions"]
        self.effects += reply["effects"]
        self.link = reply.get("link", self.link)
        return reply

    def send(self, action, value=""):
        reply = self.exchange([[action, value]])
        while reply["working"]:
            reply = self.exchange([])
        return self

    def text(self, region="narration"):
        return unescape(re.sub("<[^>]*>", "", self.regions[region]))

    def scene(self, name):
        return scene_of(self.store, name, *fit(self.store, name)[:2])

    def steps(self):
        """Visit each step from the present one on, and yield its frame."""
        while True:
            yield (frame := self.store.frame)
            if frame.timeline.position == frame.timeline.length - 1 and not frame.timeline.more:
                return
            self.send("go", "next")

    def download(self, name):
        return self.send("export", name).effects[-1]["text"]

    def stored(self):
        """What the browser's storage would hold by now."""
        records = {effect["key"]: effect["text"] for effect in self.effects if effect["kind"] == "store"}
        return {key: text for key, text in records.items() if text is not None}
