"""Moving among methods, steps, points and tabs."""

from fractions import Fraction
from urllib.parse import parse_qsl

from bicrit_core.exact import Number

from ..drawing.pictures.scatter_projection import Projection, project, zoomed
from ..methods import begin_method, enter_method, front, make_frame, method_of, start, with_view
from ..methods.front import choosing
from ..methods.lesson import following
from ..methods.parts import polytope
from ..methods.parts.structures import WHY, Subject
from ..methods.stops import at_stop
from ..model.display import HEIGHTS, NOTATION, TABLEAU
from ..model.scenes import fit
from ..model.state import State
from ..model.store import Store
from ..protocol import events
from .handlers import handles
from .opening import play, show, with_own_notation

#: A dragged bound or goal is rounded to a power of ten that is at most the visible range of its axis divided
#: by this number. It is never rounded to more decimals than the costs have.
_AIM_STEPS = Fraction(100)


@handles(events.GO)
def _go(store: Store, where: str) -> None:
    frame, state = make_frame(store.study, store.state), store.state
    position, length, more, _ = frame.timeline
    if where == "next" and state.lesson and (name := following(state)):
        # A student who has begun to answer may take Next for the way to the next question.
        untouched = at_stop(store, state.lesson, position)[1].set(NOTATION, state[NOTATION])
        if not frame.awaits_answer or state.options == untouched.options:
            return play(store, store.lessons[name])
    last = length - 1
    onward = position + 1 if more else min(position + 1, last)
    _step(
        store, {"first": 0, "back": max(0, position - 1), "next": onward, "last": max(last, position)}[where]
    )


@handles(events.STEP)
def _step(store: Store, step: int) -> None:
    before = store.state
    if (lesson := before.lesson) is None:
        store.state = before.at(step)
        return
    # At the last stop, Next must not throw away the answers that were given there.
    if min(step, len(lesson.stops) - 1) == (position := lesson.position_of(before.stop)):
        return
    if method_of(before).asks:
        store.answered_stops[lesson, position] = before
    study, state = at_stop(store, lesson, step)
    state = with_own_notation(
        store, store.answered_stops.get((lesson, lesson.position_of(state.stop)), state)
    )
    # A pane that the user has enlarged stays so, unless the next stop enlarges one itself.
    chosen = before.focus != lesson.stops[position].step.view.get("focus", "")
    show(store, study, state.but(focus=before.focus) if chosen and not state.focus else state)


@handles(events.ROW)
def _row(store: Store, step: int) -> None:
    store.state = store.state.at(step)


@handles(events.METHOD)
def _method(store: Store, method: str) -> None:
    store.state = enter_method(store.study, _staying_in_tableau(store), method)
    store.broken_link = store.dialog = ""


@handles(events.BEGIN)
def _begin(store: Store, query: str) -> None:
    view = dict(parse_qsl(query))
    begun = begin_method(store.study, _staying_in_tableau(store), view.get("method", ""))
    store.state = with_view(begun, view)


def _staying_in_tableau(store: Store) -> State:
    """Return the state to take to another method. A problem that was begun in the tableau stays there."""
    state = store.state
    begun_there = state.method == start.METHOD.name and state[start.WAY] in start.IN_TABLEAU
    return state.set(TABLEAU, "on") if begun_there and not state[TABLEAU] else state


@handles(events.END_LESSON)
def _end_lesson(store: Store, _: None) -> None:
    store.state = store.state.but(lesson=None, stop=0)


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
    store.state = store.state.set(polytope.FACE, ())
    if point and state.tab not in ("points", polytope.TAB):
        store.state = store.state.but(tab="", page=None)


@handles(events.FLOW)
def _flow(store: Store, flow: tuple[int, ...]) -> None:
    store.state = store.state.but(flow=flow, sts="").set(WHY, None)


@handles(polytope.SHOW_FLOW)
def _show_flow(store: Store, clicked: polytope.FlowOnFace) -> None:
    """Show a flow of the Map on the network, among the other flows at its point."""
    study, state = store.study, store.state
    if len(clicked.flow) != len(study.network.arcs):
        return  # The click was queued before the network changed.
    if not method_of(state).opens_points:
        state = begin_method(study, state, front.METHOD.name).but(tab=state.tab, focus=state.focus)
    state = state.but(point=study.network.image(clicked.flow), flow=clicked.flow, sts="", page=None)
    store.state = state.set(WHY, None).set(polytope.FACE, clicked.face)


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
    frame, state = make_frame(store.study, store.state), store.state
    marks = frame.scatter
    point_set = store.study.point_set_for(marks)
    if frame.polytope or marks.by_pivot(point_set):
        return None
    found = project(point_set, marks, state.window, width, height, state[HEIGHTS] == "on")
    return found and found[0]


@handles(events.ESCAPE)
def _escape(store: Store, _: None) -> None:
    state = store.state
    closed = state.but(focus="", zoom=(), point=(), flow=(), sts="").set(polytope.FACE, ())
    store.state = state.set(WHY, None) if state[WHY] else closed


@handles(events.CANCEL)
def _cancel(store: Store, _: None) -> None:
    store.study.cancel(True)


@handles(events.RESUME)
def _resume(store: Store, _: None) -> None:
    store.study.cancel(False)
