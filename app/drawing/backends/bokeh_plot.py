"""A scene on a Bokeh plot, whose models are made once.

A picture goes to the browser in parts, each of them JSON, so that a step sends only what it changes. There
static/view/layers.js fills the glyphs' data sources. Nothing that the browser changes is sent back.
"""

import json
from collections.abc import Callable, Mapping, Sequence
from math import pi
from typing import Any

from bokeh import models
from bokeh.core.properties import value, without_property_validation

from ..scene import FONT, LAYERS, Scene, corner_radius

Columns = dict[str, list[Any]]
_NO_STATES = dict.fromkeys(("selection_glyph", "nonselection_glyph", "muted_glyph"))
_CLEAR = "#00000000"
ALL_LAYERS = (*LAYERS, "targets")
_PAINT = {"fill_color": "fill", "line_color": "edge", "line_width": "weight"}


class BokehPlot:
    """Each layer's data source is named `<picture>.<layer>`, which is how the page finds click targets."""

    def __init__(self, name: str, more_parts: Sequence[str] = ()) -> None:
        self.plot = models.Plot(
            name=name,
            x_range=models.Range1d(0, 1),
            y_range=models.Range1d(1, 0),
            # A size set from Python would make Bokeh paint in the middle of a patch, with half of its data.
            sizing_mode="stretch_both",
            title=None,
            toolbar_location=None,
            min_border=1,  # Bokeh does not wipe its outermost pixels.
            outline_line_color=None,
            background_fill_color=None,
            border_fill_color=None,
            margin=0,
            # Bokeh would draw only some of the shapes during a drag. That is switched off, since all are
            # needed.
            lod_threshold=None,
        )
        # No shape is ever selected or filtered out, so the layers share the models for that.
        selection = {"selected": models.Selection(), "selection_policy": models.UnionRenderers()}
        every = models.AllIndices()
        for layer in ALL_LAYERS:
            empty = layer_columns(layer, [], {}, 1)
            source = models.ColumnDataSource(empty, name=f"{name}.{layer}", syncable=False, **selection)
            view = models.CDSView(filter=every)
            self.plot.add_glyph(source, _glyph(layer), view=view, visible=False, syncable=False, **_NO_STATES)
        parts = (*ALL_LAYERS, *more_parts)
        self._sent: dict[str, object] = dict.fromkeys(parts)
        self._scale = 0.0
        self._changed: dict[str, list[str]] = {}
        self._parts = models.ColumnDataSource({part: ["null"] for part in parts}, name=f"{name}.parts")
        self.plot.tags = [self._parts]

    @without_property_validation  # type: ignore[untyped-decorator]
    def draw(self, scene: Scene, scale: float, colours: Mapping[str, str]) -> None:
        """Show a scene, with `scale` pixels to each picture unit."""
        if (self.plot.x_range.end, self.plot.y_range.start) != (scene.width, scene.height):
            self.plot.x_range.end, self.plot.y_range.start = scene.width, scene.height
        self._put_layers(scene, scale, colours)
        self._round_corners(scale)
        self._send()

    def _put_layers(self, scene: Scene, scale: float, colours: Mapping[str, str]) -> None:
        for layer in ALL_LAYERS:
            self._put(
                layer, (layer, getattr(scene, layer), colours, scale), lambda given: layer_columns(*given)
            )

    def _put(self, part: str, source: Any, spell: Callable[[Any], object] | None = None) -> None:
        """Queue `source`, or `spell(source)`, to be sent as a part's JSON, unless `source` is unchanged."""
        if source is not self._sent[part] and source != self._sent[part]:
            self._sent[part] = source
            self._changed[part] = [json.dumps(spell(source) if spell else source, separators=(",", ":"))]

    def _round_corners(self, scale: float) -> None:
        if scale != self._scale:
            self._scale = scale
            for layer in ("nodes", "boxes"):
                glyph = self.plot.renderers[LAYERS.index(layer)].glyph
                glyph.border_radius = round(corner_radius(layer) * scale)

    def _send(self) -> None:
        changed, self._changed = self._changed, {}
        if changed:
            self._parts.data.update(changed)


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
