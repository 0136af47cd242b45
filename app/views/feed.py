"""What passes between a store and one browser's view of it. This module needs neither Panel nor Bokeh."""

import json
from collections.abc import Callable
from itertools import count
from typing import Any

from .. import events
from ..drawing.backends.chart_data import put_chart
from ..drawing.backends.plot_data import PlotData
from ..drawing.palette import THEMES
from ..drawing.pictures.chart import Chart
from ..drawing.scene import Scene
from ..events.browser import STILL
from ..model.scenes import fit, network_in_view, picture_of
from ..model.store import Store, Surface
from ..model.viewport import legible
from .stills import Contents, Layout, Picture, contents_of, hidden_description, in_front, kept_still, still_of


class Feed:
    """Answers a view's batches of events, and tells it of each new frame, by calling `send` with JSON.

    A message has a `serial` number, the `contents` that have changed, and a `reply` if it answers a batch.
    A `live` view draws on Bokeh plots, and any other is sent stills.
    """

    def __init__(
        self, store: Store, layout: Layout, surface: Surface, send: Callable[[str], None], live: bool = True
    ) -> None:
        self._store, self._layout, self._surface, self._send = store, layout, surface, send
        self._plots = {name: PlotData() for name in layout.pictures} if live else None
        self._regions: dict[str, str] = {}
        self._unsent: Contents | None = None
        self._serials, self._answering = count(), False
        surface.viewport.hurries = live
        # A frame is drawn before the store accepts it, so that the store can fall back if drawing fails.
        self._watchers = [store.param.watch(self._draw, "frame"), store.param.watch(self._push, "accepted")]

    def close(self) -> None:
        for watcher in self._watchers:
            self._store.param.unwatch(watcher)

    def answer(self, text: str) -> None:
        """Carry out a batch of events, given as JSON."""
        store, batch = self._store, json.loads(text)
        acts = [event for event in batch if event[0] != STILL.name]
        reply: dict[str, Any] = {"traceback": ""}
        with store.lock:
            store.surface, self._answering = self._surface, True
            try:
                if acts or not batch:
                    reply["traceback"] = events.exchange(store, acts)
                elif not store.broken_link:
                    reply["still"] = kept_still(store, self._layout)
            finally:
                # The browser waits for this reply, so it goes even if a watcher of the explorer has failed.
                reply |= {"effects": store.take_effects(), "readdress": store.readdress}
                reply |= {"working": store.study.working, "refused": bool(acts and store.message)}
                store.readdress, self._answering = "", False
                self._deliver(reply)

    def _push(self, *_: object) -> None:
        """Send a frame that something other than this view has caused."""
        if not self._answering:
            self._deliver(None)

    def _deliver(self, reply: dict[str, Any] | None) -> None:
        contents, self._unsent = self._unsent, None
        if contents:
            regions, before = contents["regions"], self._regions
            contents["regions"] = {name: html for name, html in regions.items() if html != before.get(name)}
            self._regions = regions
            for name, plot in (self._plots or {}).items():
                contents["pictures"][name]["parts"] = plot.take_changes()
        message = {"serial": next(self._serials), "contents": contents, "reply": reply}
        self._send(json.dumps(message, ensure_ascii=False, separators=(",", ":")))

    def _draw(self, *_: object) -> None:
        with in_front(self._store, self._surface):
            if self._plots is None:
                self._unsent = still_of(self._store, self._layout)
            else:
                pictures = {name: self._plot(name, data) for name, data in self._plots.items()}
                self._unsent = contents_of(self._store, self._layout, pictures)

    def _plot(self, name: str, data: PlotData) -> Picture:
        width, height, scale = fit(self._store, self._surface, name)
        picture = picture_of(self._store, name, width, height) if width else None
        colours = THEMES[self._surface.theme]
        if isinstance(picture, Scene):
            data.put_scene(picture, scale, colours)
        if picture and name == "network":
            self._plot_network(picture, data, scale)
        return Picture(description=picture.description if picture else hidden_description(self._store, name))

    def _plot_network(self, picture: Chart | Scene, data: PlotData, scale: float) -> None:
        seen, viewport = network_in_view(self._store, picture), self._surface.viewport
        view: dict[str, object] = {"colours": THEMES[self._surface.theme], "generation": viewport.generation}
        if isinstance(picture, Scene):
            view["scene"] = {"legible": legible(picture), "headings": picture.headings}
            data.put("motion", picture.motion)
        elif isinstance(seen, Chart):
            data.put_frame(picture.geometry.width, picture.geometry.height, scale)
            put_chart(data, picture, seen, viewport.sight)
        data.put("view", view)
        data.put("move", viewport.moves, lambda moves: {"moves": moves, "sight": viewport.sight})
