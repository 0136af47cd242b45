"""What each event from the page does to the store."""

from collections.abc import Callable, Mapping
from typing import Any

from ..drawing.pictures.scatter import scatter_axes
from ..export import export
from ..methods import MODES
from ..methods.adjacency import graph_at
from ..methods.pivots import notch_amount
from ..model.state import State
from ..model.store import Store
from ..narration.lessons import lesson_named
from ..views.scenes import fit
from . import editing
from . import opening as library

Action = Callable[[Store, Any], None]


def carry_out(store: Store, action: str, value: Any) -> None:
    if action in _SURROUNDINGS:
        _SURROUNDINGS[action](store, value)
        return
    store.message = store.note = ""
    mode = MODES.get(store.state.method)
    if mode and action in mode.actions and (state := mode.actions[action](store.study, store.state, value)):
        store.state = state
    elif action in _ACTIONS:
        _ACTIONS[action](store, value)
    else:
        # An option begins the method afresh; any other field just changes.
        state = store.state.with_text(action, value)
        store.state = state.at(0).but(lesson="", stop=0) if action in _OPTIONS else state


def _go(store: Store, where: str) -> None:
    position, length, more, _ = store.current().timeline
    last = length - 1
    onward = position + 1 if more else min(position + 1, last)
    _step(
        store, {"first": 0, "back": max(0, position - 1), "next": onward, "last": max(last, position)}[where]
    )


def _step(store: Store, step: int | str) -> None:
    state = store.state
    if state.lesson:
        store.state = lesson_named(state.lesson).state(int(step)).but(focus=state.focus)
    else:
        store.state = state.at(int(step))


def _row(store: Store, step: str) -> None:
    """Go to a step of the method itself, even within a lesson."""
    store.state = store.state.at(int(step))


def _method(store: Store, method: str) -> None:
    """Change method, with the weight and the starting STS carried over."""
    state = store.state
    store.state = State(weight=state.weight, start=state.start).with_text("method", method)
    store.broken_link = store.dialog = ""


def _begin(store: Store, value: str) -> None:
    """Begin a method, given as `method:states`, at an STS."""
    method, _, states = value.partition(":")
    store.state = State(weight=store.state.weight).with_view({"method": method, "start": states})


def _start(store: Store, value: str) -> None:
    if value == "hand":
        _method(store, "hand")
    else:
        store.state = store.state.with_text("start", value).at(0).but(moves=(), lesson="", stop=0)


def _point(store: Store, value: str) -> None:
    state = store.state
    store.state = state.with_text("point", value).but(flow=(), sts="", page=state.page if state.tab else None)
    if value and state.tab != "points":
        store.state = store.state.but(tab="", page=None)


def _zoom(store: Store, corners: Any) -> None:
    size, frame = fit(store, "scatter")[:2], store.current()
    cloud = store.study.cloud_for(frame.scatter)
    found = corners and scatter_axes(cloud, frame.scatter, store.state.window, *size)
    if not found:
        store.state = store.state.but(zoom=())
        return
    xs, ys = sorted(map(found[0].x.value, corners[::2])), sorted(map(found[0].y.value, corners[1::2]))
    if all(high - low >= cloud.grain for low, high in (xs, ys)) and abs(corners[0] - corners[2]) > 8:
        store.state = store.state.but(zoom=(*xs, *ys))


def _notch(store: Store, slider: Mapping[str, str]) -> None:
    store.state = store.state.but(delta=notch_amount(slider["cell"], slider["text"]))


def _escape(store: Store, _: object) -> None:
    store.state = store.state.but(focus="", zoom=(), point=(), flow=(), sts="")
    store.selected = ("", 0)


def _copied(store: Store, _: object) -> None:
    if store.link_risk():
        store.dialog = "share"
    store.ask("notice", text="Link copied.")


def _setter(name: str) -> Action:
    return lambda store, value: setattr(store, name, value)


def _look(store: Store, look: Mapping[str, str]) -> None:
    store.theme, store.look = look["theme"], look["look"]


def _unsaved(store: Store, _: object) -> None:
    store.message = "This browser has no room to keep the network. Use Export to save it as a file."


def _set_state(**changes: Any) -> Action:
    return lambda store, _: setattr(store, "state", store.state.but(**changes))


_OPTIONS = {"weight", "rule", "opening", "choice", "scope", "pivots", "kind", "flow_class"}
#: News of the browser, not deeds of the user: these leave a message standing.
_SURROUNDINGS: dict[str, Action] = {
    "address": _setter("address"),
    "size": _setter("sizes"),
    "look": _look,
    "saved": lambda store, stored: store.shelf.load(stored),
    "unsaved": _unsaved,
}
_ACTIONS: dict[str, Action] = {
    "go": _go,
    "step": _step,
    "row": _row,
    "method": _method,
    "begin": _begin,
    "start": _start,
    "point": _point,
    "flow": lambda store, value: setattr(store, "state", store.state.with_text("flow", value).but(sts="")),
    "tab": lambda store, value: setattr(store, "state", store.state.with_text("tab", value).but(page=None)),
    "graph-at": lambda store, y: setattr(store, "state", graph_at(store.study, store.state, y)),
    "notch": _notch,
    "zoom": _zoom,
    "escape": _escape,
    "dismiss": lambda store, _: None,
    "end-lesson": _set_state(lesson="", stop=0),
    "cancel": lambda store, _: store.study.cancel(True),
    "resume": lambda store, _: store.study.cancel(False),
    "dialog": _setter("dialog"),
    "copied": _copied,
    "export": export,
    "link": library.open_link,
    "network": library.choose,
    "lesson": library.begin_lesson,
    "file": library.open_file,
    "paste": library.open_text,
    "reread": library.read_again,
    "generate": library.open_generated,
    "blank": library.open_blank,
    "forget": library.forget,
    **editing.ACTIONS,
}
