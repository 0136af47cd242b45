"""One display of a store in one browser, as a Panel custom component."""

import json
from typing import Any

import panel as pn
import param
from panel.custom import Children, JSComponent

from bicrit_core import limits

from ..drawing.backends.bokeh_plot import empty_plot, zoomable_plot
from ..html import assets
from ..model.store import Store, Surface
from .feed import Feed
from .stills import Contents, layout_named


class View(JSComponent):  # type: ignore[misc]
    """Panel carries the plots to the browser once, and then the messages of a `Feed`.

    `layout` names a file of static/html/. A view inside another page is given a `still`, which it shows until
    Python answers, and is sent its HTML, style and scripts. A page of its own has those already.
    """

    plots = Children(doc="A Bokeh pane for each picture. Each plot has the name of its picture.")
    sources = param.Dict(doc="The HTML, style, scripts and still, for a view inside another page.")

    _esm = assets.text("component.js")
    _constants = {"fileLimit": limits.FILE_BYTES}  # noqa: RUF012

    def __init__(self, store: Store, layout: str, still: Contents | None, **params: Any) -> None:
        self._store, self._layout = store, layout_named(layout)
        # A page of its own has been showing stills, and goes on with their sizes and zoom.
        self._surface = Surface() if still else store.surface
        self._feed: Feed | None = None
        self._received: list[str] = []
        plots = [(zoomable_plot if name == "network" else empty_plot)(name) for name in self._layout.pictures]
        sources = {}
        if still:
            page = {
                "html": assets.html(layout),
                "css": assets.embedded_stylesheet(),
                "still": json.dumps(still),
            }
            sources = {**page, **assets.scripts()}
        panes = [pn.pane.Bokeh(plot, margin=0, sizing_mode="stretch_both") for plot in plots]
        super().__init__(plots=panes, sources=sources, **params)
        self.on_msg(self._take_part)

    def _take_part(self, event: Any) -> None:
        """Take a batch of events as JSON, which comes in parts because web sockets limit a message's size."""
        data = event.data
        if data["first"] or self._feed is None:
            # The browser has shown this component afresh, so it needs everything.
            self.close()
            self._feed, self._received = Feed(self._store, self._layout, self._surface, self._send_msg), []
        self._received.append(data["part"])
        if data["last"]:
            text, self._received = "".join(self._received), []
            self._feed.answer(text)

    def close(self) -> None:
        """Stop following the store."""
        if self._feed:
            self._feed.close()
        self._feed = None
