"""The explorer in a Bokeh document of its own, for a host that has no Bokeh server: Pyodide, or a test."""

import json
from collections.abc import Sequence
from typing import Any

from bokeh.core.serialization import Deserializer, Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentPatchedEvent
from bokeh.models import UIElement

from ..model.store import Store
from ..views.explorer import PageExplorer


class Session:
    def __init__(self, store: Store | None = None) -> None:
        self.explorer, self.document = PageExplorer(store=store), Document()
        self.root = self.explorer.get_root(self.document)
        for model in self.root.select({"type": UIElement}):
            model.stylesheets = []  # Panel's style sheets come from a CDN, and the page needs none of them.
        self.document.add_root(self.root)
        # No model is added later, so one serializer serves every patch.
        self._serializer = Serializer(references=set(self.document.models), deferred=False)
        self._changes: list[DocumentPatchedEvent] = []
        self.document.on_change(self._note)
        self._begun = False

    def opening(self) -> str:
        """The whole document, which the page embeds once."""
        return json.dumps(self.document.to_json(deferred=False))

    def exchange(self, patch: str) -> str:
        """Apply a patch from the page's copy of the document, and return a patch of the resulting changes."""
        self.document.apply_json_patch(json.loads(patch))
        changes, self._changes = self._changes, []
        return json.dumps({"events": self._serializer.encode(changes)}, ensure_ascii=False)

    def send(self, batch: Sequence[tuple[str, object]]) -> Any:
        """Send a batch of events as the page does, and return the message that answers it."""
        data, self._begun = {"part": json.dumps(batch), "first": not self._begun, "last": True}, True
        values = {"model": {"id": self.root.id}, "data": data}
        event = {
            "type": "event",
            "name": "data_event",
            "values": {"type": "map", "entries": [*values.items()]},
        }
        patch = {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        answer = json.loads(self.exchange(json.dumps(patch)))["events"][-1]
        return json.loads(Deserializer([self.root]).decode(answer["msg_data"]["values"])["data"])

    def _note(self, event: object) -> None:
        if isinstance(event, DocumentPatchedEvent):
            self._changes.append(event)
