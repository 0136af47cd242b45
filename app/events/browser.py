"""What the browser reports of itself, and the page's dialogs and messages."""

from typing import NamedTuple

from ..drawing.geometry.sight import Sight
from ..model.draft import DRAFT_KEY
from ..model.links import link_risk
from ..model.store import Store
from ..model.viewport import Report
from ..protocol import events, readers
from ..protocol.event import Event
from .handlers import handles


class Appearance(NamedTuple):
    theme: str
    look: str


ADDRESS = Event("address", readers.text)
SIZE = Event("size", readers.mapping(readers.several(readers.length, lambda size: len(size) == 2)))
LOOK = Event(
    "look",
    readers.record(
        Appearance, theme=readers.one_of("light", "dark"), look=readers.one_of("normal", "present", "embed")
    ),
)
SAVED = Event("saved", readers.mapping(readers.text))
KEPT_TEXTS = Event("kept-texts", readers.mapping(readers.text))
#: The browser could not keep the text with this key.
UNKEPT = Event("unkept", readers.text)
UNSAVED = Event("unsaved", readers.nothing)
SIGHT = Event(
    "sight",
    readers.record(
        Report,
        sight=readers.record(Sight, across=readers.length, down=readers.length, zoom=readers.length),
        moves=readers.natural,
        found=readers.integer,
    ),
)
#: The browser asks for a still of what it shows, to have one at hand after a reload. Its `Feed` answers that.
STILL = Event("still", readers.nothing)


@handles(ADDRESS, report=True)
def _address(store: Store, address: str) -> None:
    store.surface.address = address


@handles(SIZE, report=True)
def _size(store: Store, sizes: dict[str, tuple[float, ...]]) -> None:
    store.surface.sizes = sizes


@handles(LOOK, report=True)
def _look(store: Store, appearance: Appearance) -> None:
    store.surface.theme, store.surface.look = appearance


@handles(SIGHT, report=True)
def _sight(store: Store, report: Report) -> None:
    store.surface.viewport.report(report)


@handles(SAVED, report=True)
def _saved(store: Store, stored: dict[str, str]) -> None:
    store.saved.load(stored)


@handles(UNSAVED, report=True)
def _unsaved(store: Store, _: None) -> None:
    store.message = "This browser has no room to keep the network. Use Export to save it as a file."


@handles(KEPT_TEXTS, report=True)
def _kept_texts(store: Store, texts: dict[str, str]) -> None:
    store.kept = texts


@handles(UNKEPT, report=True)
def _unkept(store: Store, key: str) -> None:
    """Work on an exercise is in the address bar too, so only a draft needs a warning."""
    if key == DRAFT_KEY:
        store.message = "This browser cannot keep your lesson. Download its file before you close the page."


@handles(events.DIALOG)
def _dialog(store: Store, name: str) -> None:
    store.dialog = name


@handles(events.DISMISS)
def _dismiss(store: Store, _: None) -> None:
    """Every act of the user clears the message, so nothing is left to do."""


@handles(events.COPIED)
def _copied(store: Store, _: None) -> None:
    if link_risk(store):
        store.dialog = "share"
    where = "" if store.surface.address else " Put it after the address of a Bicrit site."
    store.ask("notice", text=f"Link copied.{where}")
