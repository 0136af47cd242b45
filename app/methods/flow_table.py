"""The table of flows, like the paper's Table 5, with filters."""

from dataclasses import replace

from bicrit_core.listing import FlowRecord, efficient_flows
from bicrit_core.listing.classes import CLASSES

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, select, tag
from ..model.frame import Frame, Table, Timeline
from ..model.state import State
from ..model.study import MOST_FLOWS, Study
from ..model.task import Task
from ..narration import words
from ..protocol import events, readers
from ..protocol.event import Option
from .parts.flows import POINT_COLUMNS, explain, flow_label, flows_table
from .parts.method import LOOK_AT, Method
from .parts.stepping import working

_KINDS = {
    "": "any",
    **{kind: kind for kind in ("efficient", "extreme", "supported", "unsupported", "dominated")},
}
_CLASSES: dict[str, str] = {"": "any", **{name: name for name in CLASSES}}
KIND = Option("kind", readers.one_of(*_KINDS), "", restarts=True)
FLOW_CLASS = Option("flow_class", readers.one_of(*_CLASSES), "", restarts=True)


def efficient_task(study: Study) -> Task[FlowRecord]:
    return study.task(
        "efficient", lambda: efficient_flows(study.network, study.known_front), study.list_limit(MOST_FLOWS)
    )


def filtered(study: Study, state: State) -> tuple[list[tuple[str, FlowRecord]], Task[FlowRecord]]:
    """The labelled flows that pass the filters. Efficient flows are not sought among all the others."""
    task = study.flows
    if state[KIND] not in ("", "dominated") and not task.complete:
        task = efficient_task(study)

    def passes(record: FlowRecord) -> bool:
        kind = state[KIND] in ("", record.kind) or (state[KIND] == "efficient" and record.kind != "dominated")
        return kind and state[FLOW_CLASS] in ("", record.flow_class)

    def rows() -> list[tuple[str, FlowRecord]]:
        return [(flow_label(study, r.flow, index), r) for index, r in enumerate(task.items) if passes(r)]

    return study.memo("filtered", (task, len(task.items), state[KIND], state[FLOW_CLASS]), rows), task


def show(study: Study, state: State) -> Frame:
    rows, task = filtered(study, state)
    controls = [
        select("Kind", KIND, _KINDS, state[KIND]),
        select("Class", FLOW_CLASS, _CLASSES, state[FLOW_CLASS]),
    ]
    caveat = task.caveat("flows")
    if not rows:
        frame = (
            working("the flows")
            if task.running
            else Frame("No such flow", caveat or "No flow has this kind and class.")
        )
        return replace(frame, controls=controls, timeline=Timeline())
    position = min(state.step, len(rows) - 1)
    label, record = rows[position]
    heading, reason, marks = explain(study, record.flow, f"flow {label}")
    narrowed = bool(state[KIND] or state[FLOW_CLASS])
    which = " with this kind and class, at the ringed points" if narrowed else ""
    total = f"{words.count(len(rows), 'flow')}{which}. {caveat}"

    def table(page: int | None) -> Html:
        return flows_table(
            study, rows, position, page, caveat, lambda index: (events.ROW, index), POINT_COLUMNS
        )

    return Frame(
        heading,
        f"Its point {words.vector(record.y)} is {record.kind}. {reason}",
        marks,
        ScatterMarks(
            record.y,
            ringed=sorted({r.y for _, r in rows})[:300] if narrowed else (),
            ring_name="in the table",
        ),
        aside=tag("p", total),
        tabs={"flows": Table("Flows", table)},
        controls=controls,
        timeline=Timeline(position, len(rows), task.running, "row"),
    )


METHOD = Method("flows", LOOK_AT, "Table of flows", show, [KIND, FLOW_CLASS], tall=True, needs_tables=True)
