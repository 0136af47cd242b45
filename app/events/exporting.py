"""Downloads."""

import re

from bicrit_core.errors import InputError

from ..export import EXPORTS, offered
from ..export.handout import HANDOUT, Request, write_handout
from ..methods import make_frame
from ..model.store import Store
from ..protocol import events
from .handlers import handles


@handles(events.EXPORT)
def _export(store: Store, name: str) -> None:
    _check_offered(store, name)
    _download(store, name, EXPORTS[name].write(store))


@handles(HANDOUT)
def _handout(store: Store, request: Request) -> None:
    _check_offered(store, "handout.html")
    _download(store, "handout.html", write_handout(store, request))


def _check_offered(store: Store, name: str) -> None:
    # Earlier events of this batch may have changed the state.
    store.frame = make_frame(store.study, store.state)
    if name not in offered(store):
        raise InputError("There is nothing of that kind to export yet.")


def _download(store: Store, name: str, text: str) -> None:
    title = store.study.stated.title.partition(":")[0]
    stem = re.sub(r"[\W_]+", "-", title.lower()).strip("-")[:40] or "bicrit"
    store.download(f"{stem}-{name}", text)
