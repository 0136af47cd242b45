"""The scenes and legends of the present frame, for the screen and for export."""

from typing import NamedTuple

from ..drawing.pictures.legend import Key
from ..drawing.pictures.network import draw_in_full, draw_network
from ..drawing.pictures.scatter import draw_scatter
from ..drawing.scene import Scene
from .display import HEIGHTS
from .frame import Diagram
from .store import Store, Surface

PICTURES = ("network", "scatter", "diagram")
#: The size in units that a picture is designed for. A larger pane enlarges it rather than emptying it.
_NATURAL = {"network": (610, 350), "scatter": (610, 350), "diagram": (470, 215)}
#: The least size in units that keeps the examples' labels apart.
_TIGHT = {"network": (500, 285), "scatter": (440, 270), "diagram": (420, 180)}


class Fit(NamedTuple):
    """A picture's size in units, and the pixels to a unit. A hidden picture has no width."""

    width: float
    height: float
    scale: float


def fit(store: Store, surface: Surface, name: str) -> Fit:
    width, height = surface.sizes.get(name, (0, 0))
    if width < 100 or height < 60:
        return Fit(0, 0, 1)
    natural, tight = (min(width / across, height / down) for across, down in (_NATURAL[name], _TIGHT[name]))
    scale = round(tight if surface.look == "present" else max(natural, min(1, tight)), 2)
    if name == "diagram" and not _enlarges(store):
        scale = min(scale, max(1, width / 760))
    if not store.study.drawable:
        scale = max(scale, 0.9)
    return Fit(round(width / scale), round(height / scale), scale)


def _enlarges(store: Store) -> bool:
    tab = store.frame.tabs.get(store.tab()) if store.frame.tabs else None
    return isinstance(tab, Diagram) and tab.enlarges


def scene_of(store: Store, name: str, width: float, height: float, in_full: bool = False) -> Scene | None:
    """With `in_full`, a network has all its numbers, and its scene is larger than asked if they need that."""
    frame = store.frame
    if name == "network":
        draw = draw_in_full if in_full else draw_network
        return draw(store.study.network, frame.network, width, height)
    if name == "scatter":
        heights = store.state[HEIGHTS] == "on"
        return draw_scatter(store.point_set(), frame.scatter, store.state.window, width, height, heights)
    tab = frame.tabs[store.tab()]
    return tab.draw(width, height) if isinstance(tab, Diagram) else None


def legend_of(store: Store, name: str) -> list[Key]:
    frame = store.frame
    if name == "network":
        return frame.network.legend(store.study.network)
    return frame.scatter.legend(store.point_set()) if name == "scatter" else []
