"""The HTML page round the app."""

import re
from pathlib import Path

from bicrit_core import limits

from .. import views
from ..drawing import palette
from ..drawing.backends.svg import to_svg
from ..events.opening import OPENING, open_link
from ..html.markup import Html, join, tag
from ..model.store import Store
from ..views.scenes import fit, scene_of

_PACKAGE = Path(__file__).parents[1]
#: Inside the package once it is installed, and beside it in a clone.
STATIC = _PACKAGE / "static" if (_PACKAGE / "static").is_dir() else _PACKAGE.with_name("static")
#: The page's scripts that come from Bokeh and Panel: for each, its package and its path there.
VENDOR = {
    **{
        f"{name}.min.js": ("bokeh", f"server/static/js/{name}.min.js")
        for name in ("bokeh", "bokeh-widgets", "bokeh-tables")
    },
    "panel.min.js": ("panel", "dist/panel.min.js"),
}


def render_page(host: str, assets: str) -> str:
    """`host` is where Python runs, "worker" or "server"; `assets` is the folder of the scripts."""
    values = {
        "palette": palette.stylesheet(),
        "style": (STATIC / "style.css").read_text(encoding="utf-8"),
        "host": host,
        "assets": assets,
        "file_limit": str(limits.FILE_BYTES),
        "example": OPENING,
        "opening": _opening(),
    }
    template = (STATIC / "index.html").read_text(encoding="utf-8")
    return re.sub(r"\{\{(\w+)\}\}", lambda match: values[match[1]], template)


def _opening() -> Html:
    """The opening example as the app itself would show it, to be seen while Python loads."""
    store = Store({})
    store.sizes = {"network": (640, 392), "scatter": (640, 392)}
    open_link(store, "")
    store.settle()
    regions = views.regions(store)
    for name in store.sizes:
        scene = scene_of(store, name, *fit(store, name)[:2])
        assert scene is not None
        regions[f"{name}-preview"] = Html(to_svg(scene, palette.CSS_VARIABLES, inline=True))
    return join(tag("div", html, data_region=name) for name, html in regions.items())
