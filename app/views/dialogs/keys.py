"""The dialog of keys and help."""

from ...html.markup import Html, pressed, tag
from ...model.store import Store
from ...narration.terms import TERMS
from . import about

_KEYS = {
    "→ or PageDown": "The following step",
    "← or PageUp": "The step before",
    "Home, End": "The opening step, the closing step",
    "Space": "Run the steps, or pause",
    "+, −, 0": "Zoom the network in, out, to the whole",
    "Shift+arrows": "Turn the polytope, or pan a zoomed network",
    "/": "Find a node",
    "A": "Add this step to your lesson",
    "P": "Presenter mode",
    "T": "Light or dark theme",
    "Q": "The link as a QR code",
    "Esc": "Close a point or some arithmetic, zoom out, leave presenter mode",
    "Ctrl+Z, Ctrl+Y": "Undo and redo in the editor",
    "Delete": "Remove the selected node or arc",
    "?": "This list",
}
_GLOSSARY = [part for term in TERMS for part in (tag("dt", term.name), tag("dd", term.meaning))]
#: Only the browser knows whether its storage is persistent, so both sentences are sent, and it shows one.
_STORAGE = (
    tag(
        "span",
        "The browser has agreed to keep it, with your networks, until you clear them.",
        id="persistent",
    ),
    tag(
        "span",
        "The browser may still clear it and your networks, as Safari does after seven days without a visit.",
        id="evictable",
    ),
)


def body(store: Store) -> list[Html]:
    rows = [
        tag("tr", tag("th", tag("kbd", key), scope="row"), tag("td", effect)) for key, effect in _KEYS.items()
    ]
    dark = pressed(store.surface.theme == "dark")
    return [
        tag("div", tag("button", "Dark theme", type="button", data_local="theme", aria_pressed=dark)),
        tag("table", tag("tbody", *rows)),
        tag("p", tag("b", "This site is kept for offline use. ", class_="right"), *_STORAGE, id="kept"),
        tag(
            "p",
            "Click a point to see its flows, and a potential, a reduced cost or an arc to see its "
            "arithmetic. A word with a dotted line explains itself.",
        ),
        tag("details", tag("summary", "Terms"), tag("dl", *_GLOSSARY)),
        *about.body(store),
    ]
