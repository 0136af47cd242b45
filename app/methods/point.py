"""A clicked point, shown over any method: all its flows, and the STSs of a basic one."""

from collections import Counter
from dataclasses import replace
from operator import attrgetter

from bicrit_core.answers.stated_flows import distinct_flows
from bicrit_core.errors import InputError
from bicrit_core.listing import FlowRecord, structures_of
from bicrit_core.listing.classes import CLASSES
from bicrit_core.network import Flow, Image
from bicrit_core.notation import KIND_NAMES
from bicrit_core.simplex.structure import Structure

from ..html.markup import Html, button, tag
from ..html.tables import Row, paged
from ..html.terms import explained
from ..model.frame import Frame, Table
from ..model.state import State
from ..model.study import Study
from ..narration import structures as sts_words
from ..narration import words
from ..narration.derivations import Pricing
from ..protocol import events
from .adjacency import CENTRE, SCOPE
from .parts import structures
from .parts.flows import explain, flows_table, leftovers, users_point
from .parts.method import begin_button
from .parts.names import names_of
from .parts.stepping import START, working


def point_frame(study: Study, state: State, under: Frame) -> Frame:
    y: Image = (state.point[0], state.point[1])
    network = study.network
    listed = study.task(
        ("at", y),
        lambda: distinct_flows(study.translation, at=y, front=study.known_front),
        study.list_limit(500),
    )
    # Non-intermediate flows come first, then intermediate and then basic ones, because a visitor has come to
    # see the flows that pivots miss.
    records = sorted(
        listed.items,
        key=lambda r: (-CLASSES.index(r.flow_class), -(study.number(r.flow) or 0), r.flow),
    )
    known = next((point for point in study.points if point.y == y), None)
    flow = state.flow or (
        known.flow if known and not listed.complete else records[0].flow if records else None
    )
    scatter = replace(under.scatter, current=y, rays=(), ahead=None, stated=True)
    if network.one_cost:
        # With one cost, the method's picture plots cost against pivot. A clicked flow is on no pivot, so the
        # plain picture of the points is drawn instead.
        scatter = replace(scatter, path=(), path_name="", point_set=None)
    shown = users_point(study, y)
    leave = button("Close this point", events.POINT)
    if flow is None:
        if listed.running:
            return replace(
                working("the flows at this point", under.timeline), scatter=scatter, controls=[leave]
            )
        text = listed.caveat("flows") or "No whole flow has these costs."
        return Frame(f"No flow at {shown}", text, scatter=scatter, controls=[leave], timeline=under.timeline)

    heading, reason, marks = explain(study, flow)
    if network.image(flow) != y:
        raise InputError(f"The flow in this link is not at the point {shown}.")
    kind = known.kind if known else records[0].kind if records else ""
    labelled = [(names_of(study).flow(record.flow), record) for record in records]
    at = next((index for index, record in enumerate(records) if record.flow == flow), -1)

    def table(page: int | None) -> Html:
        return flows_table(
            study, labelled, at, page, listed.caveat("flows"), lambda i: (events.FLOW, records[i].flow)
        )

    counts = _class_counts(records, listed.complete)
    subject = f"{KIND_NAMES[kind]} point {shown}" if kind else f"point {shown}"
    if network.one_cost:
        subject = f"{'value' if kind in ('', 'dominated') else 'optimum'} {shown}"
    frame = Frame(
        heading,
        reason,
        marks,
        scatter,
        lead=tag("p", explained(f"The {subject} has {counts}."), class_="counts"),
        tabs={"flows": Table("Flows at this point", table)},
        controls=[begin_button("Graph of its STSs", "adjacency", (SCOPE, "point"), (CENTRE, y)), leave],
        timeline=under.timeline,
    )
    return frame if marks.cycles else _with_structures(study, state, frame, flow)


def _class_counts(records: list[FlowRecord], complete: bool) -> str:
    counts = Counter(record.flow_class for record in records)
    parts = words.listing([f"{counts[name]:,} {name}" for name in CLASSES if counts[name]])
    total = words.count(max(1, len(records)), "flow")
    return f"{total}: {parts}" if complete else f"at least {total} (the list is partial)"


def _with_structures(study: Study, state: State, frame: Frame, flow: Flow) -> Frame:
    """Add the STSs of a basic flow, and show the chosen one."""
    task = study.task(("of", flow), lambda: structures_of(study.network, flow), study.list_limit(200))
    found, names = task.items, names_of(study)
    chosen = Structure.of(study.network, state.sts) if state.sts else found[0] if found else None
    if chosen is None:
        return frame
    found = sorted(found, key=attrgetter("states"))
    if chosen.flow != flow:
        raise InputError("The STS in this link does not belong to its flow.")

    # An STS belongs to the solved network, which may have a dummy node and negated costs. If the user's
    # problem differs from that network, the STS is drawn only after the user clicks its row.
    drawn = bool(state.sts) or study.stated.statement.plain

    def row(index: int) -> Row:
        structure = found[index]
        sets = [
            words.first_of(words.arcs(study.network, arcs), 8, " ") for arcs in (structure.L, structure.U)
        ]
        return Row(
            [names[structure], *sets, sts_words.range_cell(structure)],
            events.STS,
            structure.states,
            drawn and structure == chosen,
        )

    def table(page: int | None) -> Html:
        return paged(
            ["STS", "L", "U", sts_words.range_head(study.network)],
            range(len(found)),
            row,
            page,
            note=task.caveat("STSs"),
            size=40,
        )

    amount = f"{'' if task.complete else 'at least '}{words.count(len(found), 'STS')}"
    frame = replace(
        frame,
        tabs={**frame.tabs, "structures": Table("STSs of this flow", table)},
        controls=[begin_button("Pivot from this STS", "hand", (START, chosen.states)), *frame.controls],
    )
    if not drawn:
        return frame
    text = (
        f"Its free arcs close no cycle. It has {amount}; "
        f"the one drawn, {names[chosen]}, is {sts_words.optimality(chosen)}. {leftovers(study, flow)}"
    )
    return replace(frame, text=text.strip(), network=structures.marks_of(chosen), pricing=Pricing(chosen))
