"""The pictures, as files."""

from collections.abc import Callable
from functools import partial

from ..drawing.backends.svg import to_svg
from ..drawing.backends.tikz import to_tikz
from ..drawing.pictures.legend import add_legend
from ..drawing.scene import Scene
from ..model.scenes import fit, legend_of, scene_of
from ..model.store import Store
from .export import Export


def _picture(name: str, write: Callable[[Scene], str], store: Store) -> str:
    width, height, _ = fit(store, store.surface, name)
    scene = scene_of(store, name, width or 640, height or 380, in_full=True)
    assert scene is not None
    return write(add_legend(scene, scene.keys if name == "network" else legend_of(store, name)))


_FORMS: dict[str, tuple[str, Callable[[Scene], str]]] = {
    "svg": ("SVG", to_svg),
    "png": ("PNG", to_svg),
    "tex": ("TikZ", to_tikz),
}
_PICTURES = {
    "picture": ("Network picture", "network"),
    "scatter": ("Criterion space", "scatter"),
    "polytope": ("Polytope", "scatter"),
    "diagram": ("Diagram", "diagram"),
}

PICTURE_EXPORTS = {
    f"{stem}.{extension}": Export(group, label, partial(_picture, name, write))
    for stem, (group, name) in _PICTURES.items()
    for extension, (label, write) in _FORMS.items()
}
