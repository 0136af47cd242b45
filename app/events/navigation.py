"""Moving among methods, steps, points and tabs."""

from fractions import Fraction
from urllib.parse import parse_qsl

from bicrit_core.exact import Number

from ..drawing.pictures.scatter_projection import Projection, project, zoomed
from ..methods import begin_method, enter_method, front, lesson_state, make_frame, with_view
from ..methods.front import choosing
from ..methods.parts.structures import WHY, Subject
from ..model.display import HEIGHTS
from ..model.scenes import fit
from ..model.store import Store
from ..narration.lessons import lesson_named
from ..protocol import events
from .handlers import handles

#: A dragged bound or goal is rounded to a power of ten that is at most the visible range of its axis divided
#: by this number. It is never rounded to more decimals than the costs have.
_AIM_STEPS = Fraction(100)


@handles(events.GO)
def _go(store: Store, where: str) -> None:
    position, length, more, _ = make_frame(store.study, store.state).timeline
    last = length - 1
    onward = position + 1 if more else min(position + 1, last)
    _step(
        store, {"first": 0, "back": max(0, position - 1), "next": onward, "last": max(last, position)}[where]
    )


@handles(events.STEP)
def _step(store: Store, step: int) -> None:
    state = store.state
    if state.lesson:
        store.state = lesson_state(lesson_named(state.lesson), step).but(focus=state.focus)
    else:
        store.state = state.at(step)


@handles(events.ROW)
def _row(store: Store, step: int) -> None:
    store.state = store.state.at(step)


@handles(events.METHOD)
def _method(store: Store, method: str) -> None:
    store.state = enter_method(store.study, store.state, method)
    store.broken_link = store.dialog = ""


@handles(events.BEGIN)
def _begin(store: Store, query: str) -> None:
    view = dict(parse_qsl(query))
    store.state = with_view(begin_method(store.study, store.state, view.get("method", "")), view)


@handles(events.END_LESSON)
def _end_lesson(store: Store, _: None) -> None:
    store.state = store.state.but(lesson="", stop=0)


@handles(events.POINT)
def _point(store: Store, point: tuple[Number, ...]) -> None:
    state = store.state
    if point and store.study.continuous:
        # The flows at a point cannot be listed, so the front shows one of them.
        store.state = begin_method(store.study, state, front.METHOD.name).set(front.AT, point)
        return
    store.state = state.but(point=point, flow=(), sts="", page=state.page if state.tab else None).set(
        WHY, None
    )
    if point and state.tab != "points":
        store.state = store.state.but(tab="", page=None)


@handles(events.FLOW)
def _flow(store: Store, flow: tuple[int, ...]) -> None:
    store.state = store.state.but(flow=flow, sts="").set(WHY, None)


@handles(events.STS)
def _sts(store: Store, states: str) -> None:
    store.state = store.state.but(sts=states).set(WHY, None)


@handles(events.ARC)
def _arc(store: Store, arc: int) -> None:
    _ask_why(store, Subject("arc", arc))


@handles(events.NODE)
def _node(store: Store, node: int) -> None:
    _ask_why(store, Subject("node", node))


def _ask_why(store: Store, subject: Subject) -> None:
    """Show the arithmetic of a clicked arc's reduced cost or node's potential. A second click hides it."""
    if subject.position >= 0 and make_frame(store.study, store.state).pricing:
        store.state = store.state.set(WHY, None if store.state[WHY] == subject else subject)


@handles(events.TAB)
def _tab(store: Store, tab: str) -> None:
    store.state = store.state.but(tab=tab, page=None)


@handles(events.PAGE)
def _page(store: Store, page: int) -> None:
    store.state = store.state.but(page=page)


@handles(events.FOCUS)
def _focus(store: Store, pane: str) -> None:
    store.state = store.state.but(focus=pane)


@handles(events.ZOOM)
def _zoom(store: Store, corners: tuple[float, ...]) -> None:
    projection = _present_projection(store) if corners else None
    if zoom := projection and zoomed(projection, corners):
        store.state = store.state.but(zoom=zoom)
    elif not corners:
        store.state = store.state.but(zoom=())


@handles(choosing.DRAG_AIM)
def _drag_aim(store: Store, place: tuple[float, ...]) -> None:
    if projection := _present_projection(store):
        x, y = projection.axes.x, projection.axes.y
        inside = min(max(place[0], x.start), x.end), min(max(place[1], y.end), y.start)
        steps = (x.high - x.low) / _AIM_STEPS, (y.high - y.low) / _AIM_STEPS
        store.state = choosing.aim_at(store.study, store.state, projection.point_at(inside), steps)


def _present_projection(store: Store) -> Projection | None:
    """Return the mapping between criterion space and its picture as that is now shown.

    Return None if the picture is not of that plane, as when it plots one cost against the pivots.
    """
    width, height, _ = fit(store, store.surface, "scatter")
    marks, state = make_frame(store.study, store.state).scatter, store.state
    point_set = store.study.point_set_for(marks)
    if marks.by_pivot(point_set):
        return None
    found = project(point_set, marks, state.window, width, height, state[HEIGHTS] == "on")
    return found and found[0]


@handles(events.ESCAPE)
def _escape(store: Store, _: None) -> None:
    state = store.state
    store.state = (
        state.set(WHY, None) if state[WHY] else state.but(focus="", zoom=(), point=(), flow=(), sts="")
    )


@handles(events.CANCEL)
def _cancel(store: Store, _: None) -> None:
    store.study.cancel(True)


@handles(events.RESUME)
def _resume(store: Store, _: None) -> None:
    store.study.cancel(False)
