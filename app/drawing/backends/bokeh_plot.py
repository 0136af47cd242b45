"""The Bokeh plots, each with an empty glyph for every layer of a scene.

Python never changes these models. The browser fills them from the data of `plot_data.py` and `chart_data.py`,
and sends nothing about them back.
"""

from typing import Any

from bokeh import models
from bokeh.core.properties import value

from ..scene import FONT
from .plot_data import ALL_LAYERS, layer_columns

_NO_STATES = dict.fromkeys(("selection_glyph", "nonselection_glyph", "muted_glyph"))
_PAINT = {"fill_color": "fill", "line_color": "edge", "line_width": "weight"}


def empty_plot(name: str) -> Any:
    """Each layer's data source is named `<picture>.<layer>`, which is how the page finds it."""
    plot = models.Plot(
        name=name,
        x_range=models.Range1d(0, 1, syncable=False),
        y_range=models.Range1d(1, 0, syncable=False),
        sizing_mode="stretch_both",
        title=None,
        toolbar_location=None,
        min_border=1,  # Bokeh does not wipe its outermost pixels.
        outline_line_color=None,
        background_fill_color=None,
        border_fill_color=None,
        margin=0,
        # Bokeh would draw only some of the shapes during a drag. That is switched off, since all are needed.
        lod_threshold=None,
    )
    # No shape is ever selected or filtered out, so the layers share the models for that.
    selection = {"selected": models.Selection(), "selection_policy": models.UnionRenderers()}
    every = models.AllIndices()
    for layer in ALL_LAYERS:
        empty, glyph = layer_columns(layer, [], {}, 1), _glyph(layer)
        glyph.syncable = False
        source = models.ColumnDataSource(empty, name=f"{name}.{layer}", syncable=False, **selection)
        view = models.CDSView(filter=every)
        plot.add_glyph(source, glyph, view=view, visible=False, syncable=False, **_NO_STATES)
    return plot


def zoomable_plot(name: str) -> Any:
    """An empty plot with Bokeh's tools for panning, zooming and tips."""
    plot = empty_plot(name)
    targets = plot.renderers[-1]
    pan, wheel = models.PanTool(), models.WheelZoomTool(speed=1 / 400)
    tip = '<div style="font-size:15px;max-width:26em;overflow-wrap:anywhere">@tip</div>'
    hover = models.HoverTool(renderers=[targets], tooltips=tip, point_policy="follow_mouse", limit=1)
    targets.visible = True
    plot.toolbar.update(tools=[pan, wheel, hover], active_drag=pan, active_scroll=wheel)
    for model in (plot.toolbar, *plot.tools):
        model.syncable = False
    return plot


def _glyph(layer: str) -> Any:
    if layer in ("areas", "heads"):
        return models.Patches(xs="xs", ys="ys", fill_color="fill", line_color=None)
    if layer in ("backdrop", "lines"):
        return models.MultiLine(
            xs="xs",
            ys="ys",
            line_color="edge",
            line_width="weight",
            line_dash={"field": "dash"},
            line_join="round",
        )
    if layer in ("points", "markers"):
        return models.Scatter(
            x="x", y="y", size="size", marker="shape", fill_alpha="alpha", line_alpha="alpha", **_PAINT
        )
    if layer in ("nodes", "boxes"):
        return models.Rect(x="x", y="y", width="width", height="height", **_PAINT)
    if layer == "texts":
        fields = {f"text_{name}": {"field": name} for name in ("font_size", "font_style", "align", "color")}
        return models.Text(
            x="x", y="y", text="text", angle="angle", text_font=value(FONT), text_baseline="middle", **fields
        )
    return models.Scatter(x="x", y="y", size="size", fill_color=None, line_color=None)
