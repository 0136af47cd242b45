"""Downloads."""

import re

from bicrit_core.errors import InputError

from ..export import EXPORTS, offered
from ..methods import make_frame
from ..model.store import Store
from ..protocol import events
from .handlers import handles

_TYPES = {
    "svg": "image/svg+xml",
    # The browser makes the PNG out of this SVG.
    "png": "image/svg+xml",
    "html": "text/html",
    "json": "application/json",
    "csv": "text/csv",
}


@handles(events.EXPORT)
def _export(store: Store, name: str) -> None:
    # Earlier events of this batch may have changed the state.
    store.frame = make_frame(store.study, store.state)
    if name not in offered(store):
        raise InputError("There is nothing of that kind to export yet.")
    title = store.study.network.title.partition(":")[0]
    stem = re.sub(r"[\W_]+", "-", title.lower()).strip("-")[:40] or "bicrit"
    kind = _TYPES.get(name.rpartition(".")[2], "text/plain")
    text = EXPORTS[name].write(store)
    # Without a byte-order mark, Excel takes a CSV file for its local code page.
    mark = "\ufeff" if name.endswith(".csv") and not text.isascii() else ""
    store.ask("download", name=f"{stem}-{name}", type=f"{kind};charset=utf-8", text=mark + text)
