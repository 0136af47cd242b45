"""Pinning one point of the front as a reference, and comparing another point and its flow with it."""

from dataclasses import replace

from bicrit_core.exact import Number
from bicrit_core.front import Point

from ...html.markup import Html, button
from ...html.tables import Row, paged
from ...model.frame import Frame, Table
from ...model.state import State
from ...model.study import Study
from ...narration import front as front_words
from ...narration import words
from ...protocol import readers
from ...protocol.event import Option
from ..parts.stated import users_view
from .finding import point_at

PINNED = Option[tuple[Number, ...]]("pinned", readers.point, ())


def with_comparison(study: Study, state: State, frame: Frame, point: Point) -> Frame:
    if not state[PINNED]:
        pin = button("Pin", PINNED, point.y, title="Keep this plan, to compare others with it")
        return replace(frame, controls=[pin] if len(study.points) > 1 else [])
    frame = replace(frame, controls=[button("Unpin", PINNED, ())])
    pinned = point_at(study, state[PINNED])
    if pinned is None:
        return frame
    frame = replace(frame, scatter=replace(frame.scatter, ringed=[pinned.y], ring_name="pinned"))
    if pinned.y == point.y:
        return replace(frame, text=f"{frame.text} It is pinned: go to another point to compare the two.")
    translation, view = study.translation, users_view(study)
    before, flow, names = view.amounts(pinned.flow), view.amounts(point.flow), view.network.arc_names
    trade = front_words.trade(
        study.stated.criteria,
        translation.signs,
        translation.stated_y(pinned.y),
        translation.stated_y(point.y),
    )
    # An undirected arc is solved and drawn as two opposite arcs, so the table has a row for each direction.
    moved = [arc for arc in range(len(flow)) if before[arc] != flow[arc]]

    def row(arc: int) -> Row:
        amounts = map(words.number, (before[arc], flow[arc]))
        return Row([names[arc], *amounts, words.signed(flow[arc] - before[arc])])

    def table(page: int | None) -> Html:
        return paged(["arc", "pinned", "this plan", "change"], moved, row, page)

    changes = f"The flow changes on {words.count(len(moved), 'arc')}."
    text = f"{trade} {changes} {translation.describe_leftovers(translation.stated_flow(point.flow))}"
    return replace(
        frame,
        text=text.strip(),
        network=replace(frame.network, compared=pinned.flow),
        tabs={"moves": Table("What moves", table), **frame.tabs},
    )
