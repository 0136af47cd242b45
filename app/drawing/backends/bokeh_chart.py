"""The network's Bokeh plot, which pans and zooms with no help from Python.

Python sends a chart, or a scene that is simply magnified, and static/view/chart.js fills the glyphs' data
sources for the part in view. Nothing that the browser changes is sent back.
"""

import json
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from bokeh import models
from bokeh.core.properties import without_property_validation

from ...protocol import events
from ..geometry.network_geometry import Geometry
from ..pictures.chart import Chart
from ..pictures.network_labels import TYPE_SIZES
from ..pictures.network_texts import Few
from ..scene import LAYERS, Scene
from .bokeh_plot import BokehPlot, layer_columns

_TEXTS = (
    *("arcs", "bounds", "limits", "capacities", "costs", "amounts", "roles", "changes", "reduced"),
    *("nodes", "short names", "supplies", "potentials"),
)
#: A chart comes in parts, each of them JSON, so that a step sends only what it changes.
_PARTS = ("view", "scene", "geometry", "ends", "positions", "strokes", "step", *_TEXTS)


class ZoomablePlot(BokehPlot):
    def __init__(self, name: str) -> None:
        super().__init__(name)
        #: A number that changes with the network. The view then returns to the whole, and nothing moves.
        self.network = 0
        plot = self.plot
        targets = plot.renderers[-1]
        pan, wheel = models.PanTool(), models.WheelZoomTool(speed=1 / 400)
        tip = '<div style="font-size:15px;max-width:26em;overflow-wrap:anywhere">@tip</div>'
        hover = models.HoverTool(renderers=[targets], tooltips=tip, point_policy="follow_mouse", limit=1)
        targets.visible = True
        plot.toolbar.update(tools=[pan, wheel, hover], active_drag=pan, active_scroll=wheel)
        plot.lod_threshold = None
        for model in (plot.x_range, plot.y_range, plot.toolbar, pan, wheel, hover, *self._sources.values()):
            model.syncable = False
        self._sent: dict[str, object] = dict.fromkeys(_PARTS)
        self._parts = models.ColumnDataSource({part: ["null"] for part in _PARTS}, name=f"{name}.chart")
        plot.add_glyph(self._parts, models.Scatter(x=0, y=0), visible=False)

    @without_property_validation  # type: ignore[untyped-decorator]
    def draw(self, picture: Chart | Scene, scale: float, colours: Mapping[str, str]) -> None:
        changed: dict[str, list[str]] = {}

        def send(part: str, source: Any, spell: Callable[[Any], object] | None = None) -> None:
            if source is not self._sent[part] and source != self._sent[part]:
                self._sent[part] = source
                changed[part] = [json.dumps(spell(source) if spell else source, separators=(",", ":"))]

        frame = picture.geometry if isinstance(picture, Chart) else picture
        view = {"width": frame.width, "height": frame.height, "scale": scale, "colours": colours}
        view["network"] = self.network
        if isinstance(picture, Scene):
            # The zoom at which the smallest type can be read.
            legible = max([1, *(TYPE_SIZES[-1] / text.size for text in picture.texts)])
            view |= {"legible": legible, "focus": picture.focus}
        send("view", view)
        if isinstance(picture, Chart):
            send("scene", None)
            send("geometry", picture.geometry, _geometry)
            send("ends", picture.network.arcs, lambda arcs: [node for arc in arcs for node in arc[:2]])
            send("positions", picture.positions, lambda arcs: None if isinstance(arcs, range) else arcs)
            send("strokes", picture.arcs.chosen, _sparse)
            send("step", _step(picture))
            for part in _TEXTS:
                send(part, picture.texts[part], _sparse if part == "amounts" else None)
        else:
            layers = (*LAYERS, "targets")
            send(
                "scene",
                {layer: layer_columns(layer, getattr(picture, layer), colours, scale) for layer in layers},
            )
        if changed:
            self._parts.data.update(changed)
        self._round_corners(scale)


def _sparse(column: Sequence[object] | Few) -> object:
    """A column as its commonest value and the others by position. In a large network most arcs are empty."""
    if isinstance(column, Few) or not column:
        return column
    [(usual, _)] = Counter(column).most_common(1)
    others = {position: value for position, value in enumerate(column) if value != usual}
    return {"length": len(column), "usual": usual, "others": others}


def _geometry(geometry: Geometry) -> dict[str, object]:
    """Lengths are in whole hundredths of a unit, which are quick to write and to read."""
    return {
        "nodes": [[round(100 * length) for length in node] for node in geometry.nodes],
        "routes": [[round(100 * length) for point in route for length in point] for route in geometry.routes],
        "names": geometry.names,
        "nameSize": geometry.name_size,
        "dot": geometry.dot,
    }


def _step(chart: Chart) -> dict[str, object]:
    marks, subjects, labelling = chart.marks, chart.subjects, chart.labelling
    forms = list(dict.fromkeys([(), *(form for forms in chart.forms for form in forms)]))
    cycle = marks.cycles[0] if len(marks.cycles) == 1 else ()
    return {
        "strokes": chart.arcs.strokes,
        "room": chart.arcs.room,
        "bands": chart.arcs.bands,
        "nodes": chart.nodes,
        "leastDot": chart.least_dot,
        "accents": chart.accents,
        "signs": chart.signs,
        "cycle": list(cycle),
        "focus": list(chart.focus()) if chart.display.follow else [],
        "flowFocus": list(chart.flow_focus()) if chart.display.follow else [],
        "told": chart.tells_step,
        "marked": subjects.marked,
        "forms": forms,
        "choices": {kind: [forms.index(form) for form in own] for kind, own in chart.forms._asdict().items()},
        "labels": [
            [*owner, forms.index(form), *rect, covers] for owner, form, rect, covers in labelling.labels
        ],
        "size": labelling.size,
        "arcEvent": events.ARC.name if marks.clickable_arcs else "",
        "nodeEvent": events.NODE.name if marks.board or marks.clickable_nodes else "",
    }
