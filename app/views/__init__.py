"""Views of the store: the HTML of each region of the page, and the pictures."""

from ..html.markup import Html
from ..model.frame import Diagram
from ..model.store import Store
from . import dialogs, header, panes

PICTURES = ("network", "scatter", "graph")


def regions(store: Store) -> dict[str, Html]:
    """The contents of the page's regions, by their ids."""
    return {
        "network-legend": panes.legend(store, "network"),
        "scatter-legend": panes.legend(store, "scatter"),
        "choices": header.choices(store),
        "summary": header.summary(store),
        "message": header.message(store),
        "note": header.note(store),
        "timeline": panes.timeline(store.frame),
        "controls": panes.controls(store),
        "narration": panes.narration(store.frame),
        "aside": store.frame.aside or Html(),
        "code": panes.pseudocode(store.frame),
        "tabs": panes.tabs(store),
        "details": panes.details(store),
        "dialog": dialogs.dialog(store),
    }


def page_data(store: Store) -> dict[str, str]:
    """The data attributes of the body, on which the layout and the keys depend."""
    frame, state = store.frame, store.state
    position, length, more, _ = frame.timeline
    flags = {
        "graph": isinstance(frame.tabs[store.tab()], Diagram),
        # Presenter and embed modes show the details only where the method cannot do without them.
        "side": isinstance(frame.tabs[store.tab()], Diagram)
        or bool(state.point)
        or state.method in ("flows", "hand", "practice", "edit"),
        "drawn": store.study.drawable,
        "end": position >= length - 1 and not more,
    }
    tall = (
        state.lesson
        or state.tab == "map"
        or state.method in ("algorithm2", "epsilon", "misses", "adjacency", "flows", "edit")
    )
    return {
        **{name: str(flag).lower() for name, flag in flags.items()},
        "method": state.method,
        "focus": state.focus,
        "layout": "tall" if tall else "usual",
    }
