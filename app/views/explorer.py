"""The Panel app: one store, three pictures and the page's other regions, behind one exchange of messages."""

import json
import traceback
from collections.abc import Mapping, Sequence
from time import monotonic
from typing import Any

from bokeh.core.serialization import Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentPatchedEvent

from bicrit_core.errors import BicritError

from .. import views
from ..events import navigation as actions
from ..model.store import Store
from .picture import Picture

#: Seconds of background work between two looks at the user's input.
SLICE = 0.05


class Explorer:
    """`networks` adds to the examples: for each name, a title and the network's part of a link."""

    def __init__(self, networks: Mapping[str, Sequence[str]] | None = None) -> None:
        self.store = Store(networks or {})
        self._pictures = {name: Picture(self.store, name) for name in views.PICTURES}
        self._document = Document()
        self._roots = {name: picture.attach(self._document) for name, picture in self._pictures.items()}
        self._changes: list[DocumentPatchedEvent] = []
        self._document.on_change(self._note)
        self._regions: Mapping[str, str] = {}
        self._link = self._fault = ""
        self._quiet_until = 0.0

    def opening(self) -> str:
        """The Bokeh document, which the page embeds once."""
        document = self._document.to_json(deferred=False)
        return json.dumps({"document": document, "roots": self._roots})

    def exchange(self, events: str) -> str:
        """Carry out a batch of events, or some background work if it is empty, and return what changed."""
        store, batch = self.store, json.loads(events)
        self._fault = ""
        for action, value in batch:
            self._guarded(actions.carry_out, store, action, value)
        if not batch:
            self._guarded(store.study.work, SLICE)
        reply: dict[str, Any] = {"regions": {}, "page": {}, "pictures": {}}
        # While points stream in, drawing them gets a small share of the time.
        if batch or not store.study.working or monotonic() > self._quiet_until:
            began = monotonic()
            if not self._guarded(self._draw, reply):
                store.retreat()
                self._draw(reply)
            self._quiet_until = monotonic() + max(0.15, 4 * (monotonic() - began))
        reply |= {"patch": self._patch(), "effects": store.take_effects(), "working": store.study.working}
        return json.dumps({**reply, "fault": self._fault}, ensure_ascii=False)

    def _draw(self, reply: dict[str, Any]) -> None:
        store = self.store
        store.refresh()
        regions = views.regions(store)
        reply["regions"] = {name: html for name, html in regions.items() if self._regions.get(name) != html}
        # A refused entry changes no HTML, yet its field must go back to the true value.
        if store.message:
            reply["regions"] |= {name: regions[name] for name in ("controls", "details", "choices")}
        self._regions = regions
        reply["page"] = views.page_data(store)
        reply["pictures"] = {name: picture.summary for name, picture in self._pictures.items()}
        if (link := store.link()) != self._link or store.readdress:
            reply["link"], reply["elsewhere"] = link, store.readdress == "push"
        self._link, store.readdress = link, ""
        store.accept()

    def _guarded(self, work: Any, *arguments: Any) -> bool:
        """Say whether the work succeeded. A failure becomes a message, and ours reach the console too."""
        try:
            work(*arguments)
        except BicritError as error:
            self.store.message = str(error)
        except Exception as error:
            self.store.message = f"Bicrit failed at that ({type(error).__name__}). Your network is unchanged."
            self._fault = traceback.format_exc()
        else:
            return True
        return False

    def _note(self, event: object) -> None:
        if isinstance(event, DocumentPatchedEvent):
            self._changes.append(event)

    def _patch(self) -> dict[str, Any] | None:
        changes, self._changes = self._changes, []
        serializer = Serializer(references=self._document.models.synced_references, deferred=False)
        return {"events": serializer.encode(changes)} if changes else None
