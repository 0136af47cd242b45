"""Shows the front point by point, with the user's arcs and signs, for choosing and comparing flows."""

from bisect import bisect_left
from dataclasses import replace
from operator import attrgetter

from bicrit_core.exact import Number
from bicrit_core.front import Point
from bicrit_core.network import Image

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import ScatterMarks
from ...html.markup import Html, button, join, tag
from ...html.tables import Row, paged
from ...model.frame import Frame, Table, Timeline
from ...model.state import State
from ...model.study import Study
from ...narration import front as front_words
from ...narration import kinds, words
from ...protocol import events, readers
from ...protocol.event import Option
from ..parts.method import Method, on
from ..parts.stepping import working
from ..parts.tables import points_table
from . import choosing, comparing, whole_flows
from .finding import point_at, point_number

#: The coordinates of the point that is shown while the front is partial. Its index is not stored, because
#: that would change as other points are found.
AT = Option[tuple[Number, ...]]("at", readers.point, (), "step")


def front_summary(study: Study) -> str:
    """Return a sentence that counts the front's points by kind, and says whether the front is complete."""
    points = study.points
    tally = study.memo("tally", len(points), lambda: kinds.tally(point.kind for point in points))
    if not study.front.complete:
        return f"Proven so far: {tally}. The front is partial. {front_words.gap(study.proven.gap)}".strip()
    if study.network.one_cost:
        return "There is one cost, so there is one optimal value."
    if len(points) == 1:
        return "There is no trade-off: one point is best on both criteria."
    if study.continuous:
        return (
            f"The front is the line through {len(points):,} extreme points. Choose "
            "gives a plan anywhere on it."
        )
    return f"The complete front has {tally} points."


def show(study: Study, state: State) -> Frame:
    return whole_flows.with_whole_flows(study, state, _point_frame(study, state))


def _point_frame(study: Study, state: State) -> Frame:
    if state.window:
        low, high = sorted(end * study.translation.signs[0] for end in state.window[0])
        study.fill_in(low, high)
    found = _present(study, state)
    if not isinstance(found, Point):
        frame = found or working("the point", Timeline(state.step, len(study.points), True, "point"))
        return choosing.with_choice(
            study, state, replace(frame, scatter=ScatterMarks(front_only=True, stated=True))
        )
    translation, flow, y = study.translation, found.flow, found.y
    stated_flow = translation.stated_flow(flow)
    heading, text = front_words.point(
        study.stated.criteria, translation.stated_y(y), found.kind, study.network.one_cost
    )
    frame = Frame(
        heading,
        f"{text} {translation.describe_leftovers(stated_flow)}".strip(),
        NetworkMarks(flow),
        ScatterMarks(y, front_only=True, path_name="", stated=True),
        aside=tag("p", front_summary(study)),
        tabs={"points": points_table(study, y, as_steps=True), "plan": _plan_table(study, stated_flow)},
        timeline=Timeline(_position(study, y), len(study.points), study.front.running, "point"),
    )
    return choosing.with_choice(study, state, comparing.with_comparison(study, state, frame, found))


def _present(study: Study, state: State) -> Point | Frame | None:
    """Return the point to show, a `Frame` that says why there is none, or None while the search runs."""
    if state[choosing.CHOOSE]:
        return choosing.chosen(study, state)
    return point_at(study, state[AT]) if state[AT] else point_number(study, state.step)


def _position(study: Study, y: Image) -> int:
    return bisect_left(study.points, y, key=attrgetter("y"))


def _plan_table(study: Study, stated_flow: tuple[int, ...]) -> Table:
    def render(page: int | None) -> Html:
        shipments = study.translation.shipments(stated_flow)
        downloads = tag(
            "div",
            button("Download this plan (CSV)", events.EXPORT, "plan.csv"),
            button("Download the front (CSV)", events.EXPORT, "front.csv"),
            class_="row",
        )
        table = paged(
            ["from", "to", "amount"],
            shipments,
            lambda s: Row([s.origin, s.destination, words.with_decimal(s.amount)]),
            page,
        )
        return join([downloads, tag("div", table)])

    return Table("Plan", render)


def _to_position(study: Study, state: State, position: int) -> State:
    points = study.points
    if study.front.complete or not points:
        return state.at(position)
    return state.at(0).set(AT, points[min(position, len(points) - 1)].y)


def _go(study: Study, state: State, where: str) -> State | None:
    if study.fault or not isinstance(found := _present(study, state), Point):
        return None
    at, last = _position(study, found.y), len(study.points) - 1
    return _to_position(
        study, state, {"first": 0, "back": max(0, at - 1), "next": min(at + 1, last), "last": last}[where]
    )


def _point(study: Study, state: State, y: tuple[Number, ...]) -> State | None:
    """Go to a clicked point of the front, if one is pinned for comparison or its flows cannot be listed."""
    if y and study.continuous:
        return state.at(0).set(AT, y)
    if not (y and state[comparing.PINNED]):
        return None
    position = _position(study, (y[0], y[1]))
    on_front = [point.y for point in study.points[position : position + 1]] == [y]
    return _to_position(study, state, position) if on_front else None


METHOD = Method(
    "front",
    "The Pareto front",
    show,
    options=[AT, whole_flows.WHOLE, comparing.PINNED, *choosing.OPTIONS],
    handlers=[
        on(events.GO, _go),
        on(events.STEP, _to_position),
        on(events.ROW, _to_position),
        on(events.POINT, _point),
        *choosing.HANDLERS,
    ],
    work=[comparing.PINNED, choosing.CHOOSE],
)
