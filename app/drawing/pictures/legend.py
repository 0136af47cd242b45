"""Legends, drawn with the same shapes as the pictures that they explain."""

from collections.abc import Sequence

from ..geometry.labels import text_width
from ..palette import Key, Stroke, Symbol
from ..scene import Line, Marker, Scene, Text

__all__ = ["Key", "add_legend", "draw_sample", "legend_height"]
SAMPLE_WIDTH = 26


def draw_sample(scene: Scene, sample: Stroke | Symbol | None, x: float, y: float) -> float:
    """Draw a key's sample with its left edge at x, and return its width."""
    if isinstance(sample, Stroke):
        scene.lines.append(Line(((x, y), (x + SAMPLE_WIDTH, y)), sample))
        return SAMPLE_WIDTH
    if sample:
        scene.markers.append(Marker(x + 8, y, sample._replace(size=min(sample.size, 13))))
        return 16
    return 0


def legend_height(keys: Sequence[Key], width: float) -> float:
    return add_legend(Scene(width, 0), keys).height


def add_legend(scene: Scene, keys: Sequence[Key]) -> Scene:
    """Add a legend below a picture, and increase the scene's height to hold it."""
    x, y = 10.0, scene.height + 10
    for key in keys:
        if x + SAMPLE_WIDTH + text_width(key.label, 13) > scene.width:
            x, y = 10, y + 18
        x += draw_sample(scene, key.sample, x, y) + 4
        scene.texts.append(Text(x, y, key.label, 13, "soft", align="left", tag="legend"))
        x += text_width(key.label, 13) + 7
    scene.height = y + 11 if keys else scene.height
    return scene
