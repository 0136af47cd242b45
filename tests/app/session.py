"""The Panel component in a document with no browser: events go in, and regions and scenes come out."""

import re
from html import unescape

from bicrit_app.hosts.session import Session as Host
from bicrit_app.model.scenes import fit, scene_of
from bicrit_app.model.store import AddedNetwork

from bicrit_core import Network, link

SIZES = {"network": [640, 392], "scatter": [640, 392], "diagram": [640, 225]}


class Session:
    def __init__(self, start="", networks=None):
        self.host = Host({name: AddedNetwork(*added) for name, added in (networks or {}).items()})
        self.store, self.shown = self.host.explorer._store, self.host.root.data
        self.regions, self.effects, self.link = {}, [], ""
        self.exchange([["size", SIZES], ["address", "https://example.org/"]])
        self.send("link", link(start) if isinstance(start, Network) else start)

    def exchange(self, events):
        reply = self.host.send(events)
        assert not reply["traceback"], reply["traceback"]
        self.regions, self.link = dict(self.shown.regions), self.shown.link
        self.effects += reply["effects"]
        return reply

    def send(self, event, value=""):
        reply = self.exchange([[event, value]])
        while reply["working"]:
            reply = self.exchange([])
        return self

    def text(self, region="narration"):
        return unescape(re.sub("<[^>]*>", "", self.regions[region]))

    def scene(self, name):
        return scene_of(self.store, name, *fit(self.store, self.store.surface, name)[:2])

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
