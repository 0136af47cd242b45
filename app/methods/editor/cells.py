"""The editor's text fields. Each sends the typed text with a field name and index for `changes.set_cell`."""

from ...html.markup import Html, entry
from ...protocol import events
from ...protocol.event import Event

CELL = Event("cell", events.read_cell)
_NAMES = ("name", "title", "criterion", "source", "sink")


def cell(field: str, index: int, value: str, label: str, shown: str = "") -> Html:
    wide = "long" if field in _NAMES or len(value) > 7 else None
    return entry(
        shown,
        value,
        CELL,
        data_cell=f"{field}:{index}",
        data_key=f"{field}:{index}",
        aria_label=label,
        class_=wide,
    )
