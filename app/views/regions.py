"""The regions of the page, and the flags on which its layout and keys depend."""

from collections.abc import Callable
from functools import partial

from ..html.markup import Html
from ..lessons import TOUR
from ..methods import method_of
from ..methods.lesson import following
from ..model.draft import DRAFT_KEY
from ..model.frame import Diagram
from ..model.scenes import is_wide
from ..model.store import Store
from . import dialogs, header, panes

#: What fills each region, by its id in static/html/.
REGIONS: dict[str, Callable[[Store], Html]] = {
    "network-legend": partial(panes.legend, name="network"),
    "scatter-legend": partial(panes.legend, name="scatter"),
    "choices": header.choices,
    "summary": header.summary,
    "message": header.message,
    "note": header.note,
    "timeline": lambda store: panes.timeline(store.frame),
    "controls": panes.controls,
    "narration": lambda store: store.frame.narration(),
    "aside": lambda store: store.frame.aside or Html(),
    "code": lambda store: panes.pseudocode(store.frame),
    "tabs": panes.tabs,
    "details": panes.details,
    "dialog": dialogs.dialog,
}


def flags(store: Store) -> dict[str, str]:
    """The page's data attributes."""
    frame, state, method = store.frame, store.state, method_of(store.state)
    position, length, more, _ = frame.timeline
    tab = frame.tabs[store.tab()]
    diagram = tab if isinstance(tab, Diagram) else None
    switches = {
        "diagram": diagram,
        # Presenter and embed modes show the details only where the frame cannot do without them.
        "side": diagram or state.point or method.needs_tables,
        "tall": state.lesson or method.tall or (diagram and diagram.tall),
        "lesson": state.lesson,
        "tour": state.lesson and state.lesson.name == TOUR,
        "asks": method.asks,
        "drafting": DRAFT_KEY in store.kept,
        "code": frame.code,
        "drawn": store.study.drawable,
        "wide": is_wide(store),
        "oneCost": store.study.network.one_cost and bool(store.study.network.arcs) and not frame.polytope,
        "editing": method.edits and not state.lesson,
        "end": position >= length - 1 and not more,
        "working": store.study.working,
        "brokenLink": store.broken_link,
    }
    return {
        **{name: "true" if value else "false" for name, value in switches.items()},
        "method": state.method,
        "focus": state.focus,
        "following": following(state),
    }
