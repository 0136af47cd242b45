"""The network's Bokeh plot, which pans and zooms with no help from Python.

Python sends either a `Chart`, whose labels are placed again as the view zooms, or a `Scene`, which is simply
magnified. static/view/chart.js makes the glyphs for what is in view.
"""

from collections import Counter
from collections.abc import Mapping, Sequence

from bokeh import models
from bokeh.core.properties import without_property_validation

from ...protocol import events
from ..geometry.network_geometry import Geometry
from ..pictures.chart import Chart
from ..pictures.network_labels import TYPE_SIZES
from ..pictures.network_texts import Few
from ..scene import Scene
from .bokeh_plot import BokehPlot

_TEXTS = (
    *("arcs", "bounds", "limits", "capacities", "costs", "amounts", "roles", "changes", "reduced"),
    *("nodes", "short names", "supplies", "loads", "potentials"),
)
_PARTS = ("view", "geometry", "ends", "positions", "strokes", "step", "motion", *_TEXTS)


class ZoomablePlot(BokehPlot):
    def __init__(self, name: str) -> None:
        super().__init__(name, _PARTS)
        #: A number that changes when another network is shown. The browser then zooms out to the whole
        #: picture and does not animate the change.
        self.network = 0
        plot = self.plot
        targets = plot.renderers[-1]
        pan, wheel = models.PanTool(), models.WheelZoomTool(speed=1 / 400)
        tip = '<div style="font-size:15px;max-width:26em;overflow-wrap:anywhere">@tip</div>'
        hover = models.HoverTool(renderers=[targets], tooltips=tip, point_policy="follow_mouse", limit=1)
        targets.visible = True
        plot.toolbar.update(tools=[pan, wheel, hover], active_drag=pan, active_scroll=wheel)
        for model in (plot.x_range, plot.y_range, plot.toolbar, *plot.tools):
            model.syncable = False

    @without_property_validation  # type: ignore[untyped-decorator]
    def draw(self, picture: Chart | Scene, scale: float, colours: Mapping[str, str]) -> None:
        frame = picture.geometry if isinstance(picture, Chart) else picture
        view = {"width": frame.width, "height": frame.height, "scale": scale, "colours": colours}
        view["network"] = self.network
        if isinstance(picture, Chart):
            self._put_chart(picture)
        else:
            # The zoom at which the smallest type can be read.
            legible = max([1, *(TYPE_SIZES[-1] / text.size for text in picture.texts)])
            view["scene"] = {"legible": legible, "focus": picture.focus, "headings": picture.headings}
            self._put("motion", picture.motion)
            self._put_layers(picture, scale, colours)
        self._put("view", view)
        self._round_corners(scale)
        self._send()

    def _put_chart(self, chart: Chart) -> None:
        self._put("motion", chart.marks.motion(chart.network))
        self._put("geometry", chart.geometry, _geometry)
        self._put("ends", chart.network.arcs, lambda arcs: [node for arc in arcs for node in arc.ends])
        self._put("positions", chart.positions, lambda arcs: None if isinstance(arcs, range) else arcs)
        self._put("strokes", chart.arcs.chosen, _sparse)
        self._put("step", _step(chart))
        for part in _TEXTS:
            self._put(part, chart.texts[part], _sparse if part == "amounts" else None)


def _sparse(column: Sequence[object] | Few) -> object:
    """Compress a column to its commonest value and the exceptions by position.

    This saves much in a large network, where most arcs carry no flow and so have the same value.
    """
    if isinstance(column, Few) or not column:
        return column
    [(usual, _)] = Counter(column).most_common(1)
    others = {position: value for position, value in enumerate(column) if value != usual}
    return {"length": len(column), "usual": usual, "others": others}


def _geometry(geometry: Geometry) -> dict[str, object]:
    """Return the geometry as JSON data, with coordinates in whole hundredths of a picture unit.

    Integers are quick to write and to parse.
    """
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
    return {
        "strokes": chart.arcs.strokes,
        "room": chart.arcs.room,
        "bands": chart.arcs.bands,
        "nodes": chart.nodes,
        "leastDot": chart.least_dot,
        "accents": chart.accents,
        "signs": chart.signs,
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
