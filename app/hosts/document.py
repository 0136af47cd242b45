"""The HTML of the explorer as a page of its own."""

import re

from bicrit_core import limits

from .. import events
from ..drawing import palette
from ..drawing.backends.svg import to_svg
from ..events.opening import OPENING
from ..html.markup import Html, join, tag
from ..model.scenes import fit, scene_of
from ..model.store import Store
from ..views import assets
from ..views.regions import REGIONS

_PREVIEW_SIZES = {"network": [640, 392], "scatter": [640, 392]}


def render_page(host: str, folder: str, component: str = "") -> str:
    """Return the page's HTML.

    `host` is where Python runs, "worker" or "server", and `folder` is the path of the scripts. A server
    passes as `component` the HTML that loads the Panel component. Its page has no preview of the opening
    example, because it is ready at once and may open at another network.
    """
    values = {
        "style": assets.stylesheet(),
        "page": assets.html("page"),
        "host": host,
        "assets": folder,
        "file_limit": str(limits.FILE_BYTES),
        "example": OPENING,
        "opening": "" if component else _opening(),
        "component": component,
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: values[match[1]], assets.text("index.html"))


def _opening() -> Html:
    """The opening example as the app itself would show it, to be seen while Python loads."""
    store = Store()
    events.exchange(store, [("size", _PREVIEW_SIZES), ("link", "")])
    while store.point_set() and store.study.working:
        events.exchange(store, [])
    regions = {name: fill(store) for name, fill in REGIONS.items()}
    for name in _PREVIEW_SIZES:
        scene = scene_of(store, name, *fit(store, store.surface, name)[:2])
        assert scene is not None
        regions[f"{name}-preview"] = Html(to_svg(scene, palette.CSS_VARIABLES, inline=True))
    return join(tag("div", html, data_region=name) for name, html in regions.items())
