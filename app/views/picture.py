"""A picture of the store as a Panel component."""

from typing import Any

import panel as pn
from bokeh.document import Document
from bokeh.models import UIElement

from ..drawing.backends.bokeh_plot import Canvas
from ..drawing.palette import THEMES
from ..model.store import Store
from .scenes import fit, scene_of


class Picture(pn.viewable.Viewer):  # type: ignore[misc]
    def __init__(self, store: Store, name: str) -> None:
        super().__init__(name=name)
        self._store = store
        self._canvas = Canvas(name)
        self._pane = pn.pane.Bokeh(self._canvas.plot, margin=0)
        self.summary: dict[str, Any] | None = None
        store.param.watch(self._draw, "frame")

    def __panel__(self) -> Any:
        return self._pane

    def attach(self, document: Document) -> str:
        """Become a root of the document, and return its id."""
        root = self._pane.get_root(document)
        for model in root.select({"type": UIElement}):
            model.stylesheets = []  # Panel's own come from a CDN, and a bare plot needs none.
        document.add_root(root)
        return str(root.id)

    def _draw(self, *_: object) -> None:
        store = self._store
        width, height, zoom = fit(store, self.name)
        if scene := scene_of(store, self.name, width, height) if width else None:
            self._canvas.draw(scene, zoom, THEMES[store.theme])
            self.summary = {"zoom": zoom, "description": scene.description}
