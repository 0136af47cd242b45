"""The dialogs, each a module with a `body`."""

from collections.abc import Callable

from ...html.markup import Html, button, tag
from ...model.store import Store
from ...narration import remedies
from ...protocol import events
from . import about, draft, export, homework, keys, lessons, network, reading, share

DIALOGS: dict[str, tuple[str, Callable[[Store], list[Html]]]] = {
    "open": ("Open a network", network.body),
    "reading": ("What was read", reading.body),
    "export": ("Export", export.body),
    "share": ("Share this step", share.body),
    "lessons": ("Lessons", lessons.body),
    "draft": ("Your lesson", draft.body),
    "homework": ("Homework", homework.body),
    "about": ("About this network", about.body),
    "keys": ("Keys and help", keys.body),
}


def dialog(store: Store) -> Html:
    if store.dialog not in DIALOGS:
        return Html()
    title, body = DIALOGS[store.dialog]
    top = tag("div", tag("h2", title, id="dialog-title"), button("Close", events.DIALOG), class_="row")
    # The page behind a dialog is inert, so any error message is shown inside the dialog while it is open.
    error = tag(
        "p", remedies.in_words(store.message), class_="error" if store.message else "hidden", role="alert"
    )
    return tag("div", top, error, *body(store), data_key=store.dialog)
