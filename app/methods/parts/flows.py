"""Shows a flow's class (basic, intermediate or non-intermediate) with its reason, and tables of flows."""

from collections.abc import Callable, Sequence
from typing import Any

from bicrit_core.listing import FlowRecord, classify
from bicrit_core.network import Flow, Image
from bicrit_core.notation import KIND_NAMES

from ...drawing.pictures.network import NetworkMarks
from ...html.markup import Html
from ...html.tables import Row, paged
from ...model.study import Study
from ...narration import kinds, words
from ...protocol.event import Event
from .names import names_of

#: With more arcs than this, a table of flows omits the columns that give the flow on each arc.
_MOST_COLUMNS = 14


def leftovers(study: Study, flow: Flow) -> str:
    """Return text that says which nodes have unshipped supply or unmet demand in an unbalanced problem."""
    return study.translation.describe_leftovers(study.translation.stated_flow(flow))


def explain(study: Study, flow: Flow) -> tuple[str, str, NetworkMarks]:
    """Return a heading with the flow's class, the reason for it, and `NetworkMarks` with its free cycles."""
    network = study.network
    found = study.memo("class", flow, lambda: classify(network, flow))
    cycles = [words.listing(words.arcs(network, (arc for arc, _ in cycle)), 5) for cycle in found.cycles[:2]]
    if found.flow_class == "basic":
        reason = "Its free arcs, those strictly between their bounds, close no cycle, so some STS has it."
    elif found.flow_class == "intermediate":
        reason = f"Its free arcs close exactly one cycle, {cycles[0]}, so it lies part way along a pivot."
    else:
        some = ", among them these" if len(found.cycles) > 2 else ""
        reason = (
            f"Its free arcs close {len(found.cycles)} independent cycles{some}: A is {cycles[0]}; "
            f"B is {cycles[1]}. Pivots free one cycle at a time, so none passes through it."
        )
    reason = f"{reason} {leftovers(study, flow)}".strip()
    return (
        f"Flow {names_of(study).flow(flow)} is {found.flow_class}",
        reason,
        NetworkMarks(flow, cycles=found.cycles),
    )


def users_point(study: Study, y: Image) -> str:
    """Return a point of the solved network as text, with the negation of any maximised criterion undone."""
    return words.pair(study.network, study.translation.stated_y(y))


def flows_table(
    study: Study,
    records: Sequence[tuple[str, FlowRecord]],
    current: int,
    page: int | None,
    note: str,
    on_click: Callable[[int], tuple[Event[Any], object]],
    extra: Sequence[tuple[str, Callable[[FlowRecord], object]]] = (),
) -> Html:
    """Return a table of named flows, like the paper's Table 5.

    `on_click` maps a row's index to the event that a click on the row sends, and that event's value.
    """
    names = study.stated.arc_names
    wide = len(names) <= _MOST_COLUMNS and sum(map(len, names)) < 100

    def row(index: int) -> Row:
        label, record = records[index]
        amounts = (
            [words.number(amount) for amount in study.translation.stated_flow(record.flow)] if wide else []
        )
        return Row(
            [label, record.flow_class, *(cell(record) for _, cell in extra), *amounts],
            *on_click(index),
            index == current,
        )

    heads = ["flow", "class", *(head for head, _ in extra), *(names if wide else ())]
    return paged(heads, range(len(records)), row, page, current, note)


def point_columns(study: Study) -> list[tuple[str, Callable[[FlowRecord], object]]]:
    """Return the table columns for a flow's criterion values, as the user gave them, and its point's kind."""

    def value(criterion: int) -> Callable[[FlowRecord], object]:
        return lambda record: words.number(study.translation.stated_y(record.y)[criterion])

    if study.network.one_cost:
        return [(study.stated.criteria[0], value(0)), ("kind", lambda r: kinds.with_one_cost(r.kind))]
    # y₁ and y₂ are minimised, so a maximised criterion goes by its own name.
    first, second = ("y₁", "y₂") if study.translation.signs == (1, 1) else study.stated.criteria
    return [(first, value(0)), (second, value(1)), ("kind", lambda record: KIND_NAMES[record.kind])]
