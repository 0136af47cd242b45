"""The table of flows, like the paper's Table 5, with filters."""

from dataclasses import replace

from bicrit_core.answers.stated_flows import distinct_flows
from bicrit_core.listing import FlowRecord
from bicrit_core.listing.classes import CLASSES
from bicrit_core.notation import KIND_NAMES

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import Html, select, tag
from ..model.frame import Frame, Table, Timeline
from ..model.state import State
from ..model.study import MOST_FLOWS, Study
from ..model.task import Task
from ..narration import kinds, words
from ..protocol import events, readers
from ..protocol.event import Option
from .parts.flows import explain, flows_table, point_columns, users_point
from .parts.method import Method
from .parts.names import names_of
from .parts.stepping import working

#: The filters that pass several kinds of point. The one for all supported points is called "hull", because
#: released links use "supported" for the non-extreme ones alone.
_WIDER = {"efficient": ["extreme", "supported", "unsupported"], "hull": ["extreme", "supported"]}
_KINDS = {"": "any", "efficient": "efficient", "hull": "supported", **KIND_NAMES}
_ONE_COST_KINDS = {"": "any", "efficient": "optimal", "dominated": "not optimal"}
_CLASSES: dict[str, str] = {"": "any", **{name: name for name in CLASSES}}
KIND = Option("kind", readers.one_of(*_KINDS), "", restarts=True)
FLOW_CLASS = Option("flow_class", readers.one_of(*_CLASSES), "", restarts=True)


def efficient_task(study: Study) -> Task[FlowRecord]:
    return study.task(
        "efficient",
        lambda: distinct_flows(study.translation, efficient=True, front=study.known_front),
        study.list_limit(MOST_FLOWS),
    )


def filtered(study: Study, state: State) -> tuple[list[tuple[str, FlowRecord]], Task[FlowRecord]]:
    """Return the flows that pass the filters, each with its name, and the task that lists them.

    If the list of all flows is partial, a filter for efficient flows uses the search for just those instead.
    """
    task = study.flows
    if state[KIND] not in ("", "dominated") and not task.complete:
        task = efficient_task(study)

    def passes(record: FlowRecord) -> bool:
        kind = not state[KIND] or record.kind in _WIDER.get(state[KIND], [state[KIND]])
        return kind and state[FLOW_CLASS] in ("", record.flow_class)

    def rows() -> list[tuple[str, FlowRecord]]:
        return [(names_of(study).flow(r.flow), r) for r in task.items if passes(r)]

    return study.memo("filtered", (task, len(task.items), state[KIND], state[FLOW_CLASS]), rows), task


def show(study: Study, state: State) -> Frame:
    rows, task = filtered(study, state)
    choices = _KINDS
    if study.network.one_cost:
        choices = {"": "any", state[KIND]: _KINDS[state[KIND]], **_ONE_COST_KINDS}
    controls = [
        select("Kind", KIND, choices, state[KIND]),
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
    _, record = rows[position]
    heading, reason, marks = explain(study, record.flow)
    standing = f"Its point {users_point(study, record.y)} is {KIND_NAMES[record.kind]}."
    if study.network.one_cost:
        value = f"{study.stated.criteria[0]} = {users_point(study, record.y)}"
        standing = f"It has {value}, which is {kinds.with_one_cost(record.kind)}."
    narrowed = bool(state[KIND] or state[FLOW_CLASS])
    which = " with this kind and class, at the ringed points" if narrowed else ""
    total = f"{words.count(len(rows), 'flow')}{which}. {caveat}"

    def table(page: int | None) -> Html:
        return flows_table(
            study, rows, position, page, caveat, lambda index: (events.ROW, index), point_columns(study)
        )

    return Frame(
        heading,
        f"{standing} {reason}",
        marks,
        ScatterMarks(
            record.y,
            ringed=sorted({r.y for _, r in rows})[:300] if narrowed else (),
            path_name="",
            ring_name="in the table",
            stated=True,
        ),
        aside=tag("p", total),
        tabs={"flows": Table("Flows", table)},
        controls=controls,
        timeline=Timeline(position, len(rows), task.running, "row"),
    )


METHOD = Method(
    "flows",
    "Table of flows",
    show,
    [KIND, FLOW_CLASS],
    tall=True,
    needs_tables=True,
    needs_whole_flows=True,
)
