"""One display of a store in one browser, as a Panel custom component."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any, TypedDict

import panel as pn
import param
from panel.custom import Children, JSComponent
from panel.io.state import set_curdoc

from bicrit_core import limits

from .. import events
from ..drawing.backends.bokeh_chart import ZoomablePlot
from ..drawing.backends.bokeh_plot import BokehPlot
from ..drawing.palette import THEMES
from ..model.links import link
from ..model.scenes import PICTURES, fit, picture_of
from ..model.store import Store, Surface
from . import assets
from .regions import REGIONS, flags


class Contents(TypedDict):
    """What a view shows of a `Frame`, besides its plots."""

    #: The name and description of each picture.
    pictures: list[dict[str, str]]
    #: The HTML of each region, by its id.
    regions: dict[str, str]
    #: The data attributes of the page.
    flags: dict[str, str]
    #: The fragment that opens what is shown.
    link: str
    #: Rises with each `Frame`, so that the browser is notified even if only a plot has changed.
    revision: int


class View(JSComponent):  # type: ignore[misc]
    """Panel carries the parameters below to the browser, and the browser's events to `_handle_msg`.

    `layout` names a file of static/html/, and the view fills the regions and pictures that it holds. With
    `own_page`, the page has that HTML, the style and the scripts already, so they are not sent.
    """

    plots = Children(doc="A Bokeh pane for each picture, in the order of `Contents.pictures`.")
    # This is a single JSON string, because param, Panel and Bokeh would each traverse lists and mappings at
    # every step.
    contents = param.String(doc="The `Contents`, as JSON.")
    sources = param.Dict(doc="The HTML, style and scripts, for a view inside another page.")

    _esm = assets.text("component.js")
    _constants = {"fileLimit": limits.FILE_BYTES}  # noqa: RUF012

    def __init__(self, store: Store, layout: str, own_page: bool, **params: Any) -> None:
        html = assets.html(layout)
        self._store, self._surface = store, Surface()
        self._regions = [name for name in REGIONS if f'id="{name}"' in html]
        self._plots = {
            name: (ZoomablePlot if name == "network" else BokehPlot)(name)
            for name in PICTURES
            if f'data-picture="{name}"' in html
        }
        self._scenes: dict[str, tuple[Any, float]] = {}
        self._received: list[str] = []
        self._study = store.study
        self._patched, self._revisions = False, count()
        sources = {} if own_page else {"html": html, "css": assets.embedded_stylesheet(), **assets.scripts()}
        plots = [
            pn.pane.Bokeh(plot.plot, margin=0, sizing_mode="stretch_both") for plot in self._plots.values()
        ]
        super().__init__(plots=plots, sources=sources, contents=self._contents(), **params)
        self._frame_watcher = store.param.watch(self._show, "frame")

    @property
    def _linked_properties(self) -> tuple[str, ...]:
        """No parameter is linked back from the browser, which speaks to Python only through messages."""
        return ()

    def _contents(self) -> str:
        """Return the `Contents` of the store's frame as JSON, and store its pictures for `_update_model`."""
        store, pictures = self._store, []
        if store.study is not self._study and isinstance(plot := self._plots.get("network"), ZoomablePlot):
            self._study, plot.network = store.study, plot.network + 1
        for name in self._plots:
            width, height, scale = fit(store, self._surface, name)
            scene = picture_of(store, name, width, height) if width else None
            if scene:
                self._scenes[name] = scene, scale
            pictures.append({"name": name, "description": scene.description if scene else ""})
        with self._in_front():
            regions = {name: str(REGIONS[name](store)) for name in self._regions}
        contents = Contents(
            pictures=pictures,
            regions=regions,
            flags=flags(store),
            link=link(store),
            revision=next(self._revisions),
        )
        return json.dumps(contents, ensure_ascii=False)

    def _show(self, *_: object) -> None:
        self.contents = self._contents()

    def _update_properties(self, *changes: Any, doc: Any) -> Any:
        # Panel would work out its design's style sheets again at each step.
        if [change.name for change in changes] == ["contents"]:
            return {"contents": changes[0].new}
        return super()._update_properties(*changes, doc=doc)

    def _update_model(
        self, changes: Any, message: Any, root: Any, model: Any, document: Any, comm: Any
    ) -> None:
        # Panel calls this where the document may be changed, whichever thread or session made the frame.
        while self._scenes:
            name, (scene, scale) = self._scenes.popitem()
            self._plots[name].draw(scene, scale, THEMES[self._surface.theme])
        if message.keys() == {"contents"}:
            # Panel's search for Bokeh models in the change would be wasted at each step.
            self._set_on_model(message, root, model.data)
        else:
            super()._update_model(changes, message, root, model, document, comm)

    def _process_bokeh_event(self, document: Any, event: Any) -> None:
        # Panel's own version also sets its busy flag twice, which takes a fifth of a step's time.
        with set_curdoc(document):
            self._process_event(event)

    def _patch_datamodel_ref(self, model: Any, ref: str) -> None:
        # Panel would walk every model of every plot at each frame. They never change, so once is enough.
        if not self._patched:
            super()._patch_datamodel_ref(model, ref)
        self._patched = True

    def _handle_msg(self, data: dict[str, Any]) -> None:
        """Take a batch of events as JSON, which comes in parts because web sockets limit a message's size."""
        self._received.append(data["part"])
        if not data["last"]:
            return
        text, self._received, store = "".join(self._received), [], self._store
        # Panel drops a document's changes until it has heard from a browser, and this message is from one.
        pn.state._connected[pn.state.curdoc] = True
        store.surface, traceback = self._surface, ""
        try:
            traceback = events.exchange(store, json.loads(text))
        finally:
            # The browser waits for this reply, so it goes even if a watcher of the explorer has failed.
            readdress, store.readdress = store.readdress, ""
            reply = {"effects": store.take_effects(), "readdress": readdress, "traceback": traceback}
            self._send_msg({**reply, "working": store.study.working, "refused": bool(store.message)})

    @contextmanager
    def _in_front(self) -> Iterator[None]:
        """Let the store use this view's sizes and theme within a `with` block.

        Several views may share one store.
        """
        before, self._store.surface = self._store.surface, self._surface
        try:
            yield
        finally:
            self._store.surface = before

    def _cleanup(self, root: Any = None) -> None:
        self._store.param.unwatch(self._frame_watcher)
        super()._cleanup(root)
