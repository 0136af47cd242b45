"""Downloads."""

import re

from bicrit_core.errors import InputError

from ..export import EXPORTS, offered
from ..export.handout import HANDOUT, Request, write_handout
from ..export.slides import SLIDES, run_slides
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
    if request.form in SLIDES:
        _download(store, request.form, run_slides(store, request.form, *request.steps()))
    else:
        _download(store, "handout.html", write_handout(store, request))


def _check_offered(store: Store, name: str) -> None:
    # Earlier events of this batch may have changed the state.
    store.frame = make_frame(store.study, store.state)
    if name not in offered(store):
        raise InputError("There is nothing of that kind to export yet.")


def file_stem(title: str) -> str:
    return re.sub(r"[\W_]+", "-", title.partition(":")[0].lower()).strip("-")[:40] or "bicrit"


def _download(store: Store, name: str, text: str) -> None:
    store.download(f"{file_stem(store.study.stated.title)}-{name}", text)
