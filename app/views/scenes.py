"""The scenes and legends of the present frame, for the screen and for export."""

from ..drawing.pictures.legend import Key
from ..drawing.pictures.network import draw_network
from ..drawing.pictures.scatter import draw_scatter
from ..drawing.scene import Scene
from ..model.frame import Diagram
from ..model.store import Store

#: The size in units that a picture is designed for. A larger pane enlarges it rather than emptying it.
_NATURAL = {"network": (610, 350), "scatter": (610, 350), "graph": (470, 215)}
#: The least room in units that keeps the examples' labels apart.
_TIGHT = {"network": (500, 285), "scatter": (440, 270), "graph": (420, 180)}


def fit(store: Store, name: str) -> tuple[float, float, float]:
    """A picture's width and height in units, and the pixels to a unit. A hidden picture has no width."""
    width, height = store.sizes.get(name, (0, 0))
    if width < 100 or height < 60:
        return 0, 0, 1
    natural, tight = (min(width / across, height / down) for across, down in (_NATURAL[name], _TIGHT[name]))
    zoom = round(tight if store.look == "present" else max(natural, min(1, tight)), 2)
    if name == "graph" and not _enlarges(store):
        zoom = min(zoom, max(1, width / 760))
    if not store.study.drawable:
        zoom = max(zoom, 0.9)
    return round(width / zoom), round(height / zoom), zoom


def _enlarges(store: Store) -> bool:
    tab = store.frame.tabs.get(store.tab()) if store.frame.tabs else None
    return isinstance(tab, Diagram) and tab.enlarges


def scene_of(store: Store, name: str, width: float, height: float) -> Scene | None:
    frame = store.frame
    if name == "network":
        return draw_network(store.study.network, frame.network, width, height)
    if name == "scatter":
        return draw_scatter(store.cloud(), frame.scatter, store.state.window, width, height)
    tab = frame.tabs[store.tab()]
    return tab.draw(width, height) if isinstance(tab, Diagram) else None


def legend_of(store: Store, name: str) -> list[Key]:
    frame = store.frame
    if name == "network":
        return frame.network.legend(store.study.network)
    return frame.scatter.legend(store.cloud()) if name == "scatter" else []
