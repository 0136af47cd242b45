"""A scene as the data of a Bokeh plot's glyphs. This module does not need Bokeh.

A picture goes to the browser in parts, so that a step sends only what it changes. There static/view/layers.js
fills the glyphs' data sources.
"""

from collections.abc import Callable, Mapping, Sequence
from math import pi
from typing import Any

from ..scene import LAYERS, Scene, corner_radius
from ..solid import DEPTH_CUE, LIGHT, SHADES, Solid

Columns = dict[str, list[Any]]
_CLEAR = "#00000000"
ALL_LAYERS = (*LAYERS, "targets")


class PlotData:
    """Remembers what one plot in one browser has been given."""

    def __init__(self) -> None:
        self._sources: dict[str, object] = {}
        self._changed: dict[str, object] = {}

    def put_scene(self, scene: Scene, scale: float, colours: Mapping[str, str]) -> None:
        """Queue the layers of a scene, with `scale` pixels to each picture unit."""
        for layer in ALL_LAYERS:
            self.put(
                layer, (layer, getattr(scene, layer), colours, scale), lambda given: layer_columns(*given)
            )
        self.put_frame(scene.width, scene.height, scale)
        self.put("solid", (scene.solid, colours), lambda given: _solid_data(*given))

    def put_frame(self, width: float, height: float, scale: float) -> None:
        radii = {layer: round(corner_radius(layer) * scale) for layer in ("nodes", "boxes")}
        self.put("frame", {"width": width, "height": height, "scale": scale, "radii": radii})

    def put(self, part: str, source: Any, spell: Callable[[Any], object] | None = None) -> None:
        """Queue `source`, or `spell(source)`, as a part, unless `source` is unchanged."""
        if part not in self._sources or (source is not self._sources[part] and source != self._sources[part]):
            self._changed[part] = spell(source) if spell else source
            self._sources[part] = source

    def take_changes(self) -> dict[str, object]:
        changed, self._changed = self._changed, {}
        return changed


def _solid_data(solid: Solid | None, colours: Mapping[str, str]) -> dict[str, object] | None:
    """What static/view/solid.js needs to draw a polytope from another side."""
    constants = {"depthCue": DEPTH_CUE, "light": LIGHT, "shades": SHADES, "colours": {**colours, "": _CLEAR}}
    return solid and solid._asdict() | constants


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
