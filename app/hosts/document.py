"""The HTML of the explorer as a page of its own."""

import json
import re
from typing import TypedDict

from bicrit_core import limits

from .. import events
from ..html import assets
from ..html.markup import Html, join, tag
from ..lessons import TOUR
from ..methods.lesson import OPENING
from ..model.store import Store, Surface
from ..views.regions import flags
from ..views.stills import Contents, layout_named, page_sizes, unseen_still

#: The screens for which stills are stored, each with its width and height in pixels.
SCREENS = {"wide": (1280, 720), "narrow": (390, 844)}
#: A stored still first gets at most this many slices of background work, which is under half a minute.
_MOST_SLICES = 600


class Index(TypedDict):
    """What the page knows before Python has started."""

    #: The titles of the examples, the lessons and the methods, by kind and name.
    titles: dict[str, dict[str, str]]
    #: For the settings of each link that has a stored still, the number of its file and its place there.
    stills: dict[str, tuple[int, int]]


def render_page(host: str, folder: str, component: str = "", index: Index | None = None) -> str:
    """Return the page's HTML.

    `host` is where Python runs, "worker" or "server", and `folder` is the path of the scripts. A server
    passes as `component` the HTML that loads the Panel component. Its page has no stills, because it is ready
    at once and may open at another network.
    """
    values = {
        "style": assets.stylesheet(),
        "page": assets.html("page"),
        "host": host,
        "assets": folder,
        "file_limit": str(limits.FILE_BYTES),
        "example": OPENING,
        "opening": "" if component else join([_inline(f"#example={OPENING}"), _inline(f"#lesson={TOUR}")]),
        # Within a script, "<" could end the element.
        "index": json.dumps(index).replace("<", "\\u003c"),
        "component": component,
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: values[match[1]], assets.text("index.html"))


def still_at(store: Store, fragment: str, width: int, height: int) -> Contents:
    """Open a link, and return its still for a screen of this size."""
    if traceback := events.exchange(store, [("link", fragment)]) or store.message:
        raise RuntimeError(f"{fragment} does not open: {traceback}")
    surface = Surface(page_sizes(flags(store), width, height))
    return unseen_still(store, layout_named("page"), surface, _MOST_SLICES)


def _inline(fragment: str) -> Html:
    """Return a still that is in the page itself, so that it shows with the first paint."""
    still = still_at(Store(), fragment, *SCREENS["wide"])
    pictures = {f"{name}-preview": picture["svg"] for name, picture in still["pictures"].items()}
    parts = (tag("div", Html(html), data_region=name) for name, html in (still["regions"] | pictures).items())
    return tag("template", *parts, data_link=fragment, data_flags=json.dumps(still["flags"]))
