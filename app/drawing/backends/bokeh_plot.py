"""A scene on a Bokeh plot. The plot's models are made once; a new scene only changes their columns."""

from collections.abc import Mapping, Sequence
from math import pi
from typing import Any

import numpy as np
from bokeh import models
from bokeh.core.properties import value, without_property_validation

from ..scene import FONT, LAYERS, Scene, corner_radius

Columns = dict[str, list[Any]]
_CLEAR = "#00000000"
_PAINT = {"fill_color": "fill", "line_color": "edge", "line_width": "weight"}


class BokehPlot:
    """Each layer's data source is named `<picture>.<layer>`, which is how the page finds click targets."""

    def __init__(self, name: str) -> None:
        self.plot = models.Plot(
            name=name,
            x_range=models.Range1d(0, 1),
            y_range=models.Range1d(1, 0),
            # A size set from Python would make Bokeh paint in the middle of a patch, with half of its data.
            sizing_mode="stretch_both",
            toolbar_location=None,
            min_border=1,  # Bokeh does not wipe its outermost pixels.
            outline_line_color=None,
            background_fill_color=None,
            border_fill_color=None,
            margin=0,
        )
        self._drawn: dict[str, tuple[object, ...]] = {}
        self._columns: dict[str, Columns] = {}
        self._sources = {}
        for layer in (*LAYERS, "targets"):
            self._sources[layer] = models.ColumnDataSource(
                layer_columns(layer, [], {}, 1), name=f"{name}.{layer}"
            )
            self.plot.add_glyph(self._sources[layer], _glyph(layer), visible=layer != "targets")

    @without_property_validation  # type: ignore[untyped-decorator]
    def draw(self, scene: Scene, scale: float, colours: Mapping[str, str]) -> None:
        """Show a scene `scale` pixels to the unit, sending only the columns that changed."""
        self.plot.x_range.end, self.plot.y_range.start = scene.width, scene.height
        for layer, source in self._sources.items():
            shapes = getattr(scene, layer)
            if self._drawn.get(layer) == (shapes, scale, colours):
                continue
            self._drawn[layer] = shapes, scale, colours
            old, new = self._columns.get(layer, {}), layer_columns(layer, shapes, colours, scale)
            self._columns[layer] = new
            if changed := {name: _packed(column) for name, column in new.items() if old.get(name) != column}:
                source.data.update(changed)
        self._round_corners(scale)

    def _round_corners(self, scale: float) -> None:
        for layer in ("nodes", "boxes"):
            self.plot.renderers[LAYERS.index(layer)].glyph.border_radius = round(corner_radius(layer) * scale)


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


def layer_columns(layer: str, shapes: Sequence[Any], colours: Mapping[str, str], scale: float) -> Columns:
    """The data of a layer's glyph. Places and boxes are in picture units, and other sizes in pixels."""
    paints = {**colours, "": _CLEAR}

    def numbers(name: str, factor: float = 1.0) -> list[float]:
        return [getattr(shape, name) * factor for shape in shapes]

    def plain(*names: str) -> Columns:
        return {name: [getattr(shape, name) for shape in shapes] for name in names}

    if layer in ("areas", "heads", "backdrop", "lines"):
        columns = {
            name: [[point[k] for point in s.points] for s in shapes] for k, name in enumerate(("xs", "ys"))
        }
    else:
        columns = {"x": numbers("x"), "y": numbers("y")}  # type: ignore[dict-item]
    extra: Columns
    if layer == "targets":
        names = [shape.event.name if shape.event else "" for shape in shapes]
        return {
            **columns,
            "size": numbers("reach", 2 * scale),
            "event": names,
            **plain("tip", "value", "draggable"),
        }
    if layer in ("areas", "heads"):
        extra = {"fill": [paints[s.fill] for s in shapes]}
    elif layer in ("backdrop", "lines"):
        extra = {
            "edge": [paints[s.stroke.colour] for s in shapes],
            "weight": [s.stroke.width * scale for s in shapes],
            "dash": [[round(length * scale) for length in s.stroke.dash] for s in shapes],
        }
    elif layer == "texts":
        extra = {
            **plain("text", "align"),
            "font_size": [f"{s.size * scale:.1f}px" for s in shapes],
            "font_style": ["bold" if s.bold else "normal" for s in shapes],
            "color": [paints[s.colour] for s in shapes],
            "angle": numbers("upright", pi / 2),
        }
    else:
        marker = layer in ("points", "markers")
        styles = [s.symbol if marker else s for s in shapes]
        extra = {"fill": [paints[s.fill] for s in styles], "edge": [paints[s.edge] for s in styles]}
        extra["weight"] = numbers("weight", scale)
        if marker:
            extra |= {"size": [s.size * float(scale) for s in styles], "shape": [s.shape for s in styles]}
            # static/view/motion.js paints the current point, so that it can glide without a repaint.
            extra["alpha"] = [float(not shape.tag.startswith("current")) for shape in shapes]
        else:
            extra |= {"width": numbers("width"), "height": numbers("height")}
    return {**columns, **extra, **plain("tag")}


def _packed(column: list[Any]) -> Any:
    """Bokeh serialises an array at once, but a list item by item."""
    return np.array(column, dtype=np.float32) if column and isinstance(column[0], float) else column
