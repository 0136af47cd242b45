"""The explorer with neither Panel nor a browser: events go in, and regions and scenes come out."""

import re
from html import unescape

from bicrit_app import events
from bicrit_app.lessons import with_published
from bicrit_app.model.links import link as link_of
from bicrit_app.model.scenes import PICTURES, fit, scene_of
from bicrit_app.model.store import AddedNetwork, Store
from bicrit_app.views.regions import REGIONS, flags
from bicrit_core import Network, link

SIZES = {"network": [640, 392], "scatter": [640, 392], "diagram": [640, 225]}


class Session:
    def __init__(self, start="", networks=None, lessons=None, kept=None):
        added = {name: AddedNetwork(*network) for name, network in (networks or {}).items()}
        self.store = Store(added, with_published(lessons or {}))
        self.store.param.watch(self.draw, "frame")
        self.regions, self.effects, self.link = {}, [], ""
        self.exchange([["size", SIZES], ["address", "https://example.org/"], ["kept-texts", kept or {}]])
        self.send("link", link(start) if isinstance(start, Network) else start)

    def draw(self, *_):
        """Make all that a view would."""
        self.regions = {name: fill(self.store) for name, fill in REGIONS.items()}
        self.flags, self.link = flags(self.store), link_of(self.store)
        self.scenes = {name: self.scene(name) for name in PICTURES}

    def exchange(self, batch):
        traceback = events.exchange(self.store, batch)
        assert not traceback, traceback
        self.effects += self.store.take_effects()
        return self

    def send(self, event, value=""):
        self.exchange([[event, value]])
        while self.store.study.working:
            self.exchange([])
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
