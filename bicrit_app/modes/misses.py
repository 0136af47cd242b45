"""What pivoting misses: the efficient flows and points against those that pivots reach."""

from dataclasses import dataclass, replace
from functools import partial

from bicrit_core.listing import FlowRecord, Graph, Reach
from bicrit_core.listing.classes import CLASSES

from .. import words
from ..drawing.network import NetworkMarks
from ..drawing.scatter import Cloud, ScatterMarks
from ..drawing.tally import Chip, Stack, draw_tally
from ..frame import Diagram, Frame, Table, Timeline
from ..markup import Html, select, tag
from ..state import State
from ..study import Study
from .flow_table import efficient
from .flows import POINT_COLUMNS, explain, flow_label, flows_table
from .graphs import efficient_graph
from .stepping import working

_PIVOTS = {"optimal": "keep optimality, as in Algorithm 2", "any": "join any two efficient STSs"}


@dataclass(frozen=True)
class Verdict:
    """The efficient flows by point, the missed last at each, and what the pivots make of them."""

    reach: Reach
    rows: list[tuple[str, FlowRecord]]
    reached: list[bool]
    cloud: Cloud
    stacks: list[Stack]


def show(study: Study, state: State) -> Frame:
    graph, too_many = efficient_graph(study)
    listed = efficient(study)
    controls = [select("Pivots that", "pivots", _PIVOTS, state.pivots)]
    if graph is None or listed.running or study.front.running:
        return replace(working("the efficient flows and STSs"), controls=controls)
    if too_many:
        text = f"{too_many} Without all of them, Bicrit cannot tell which flows no pivot reaches."
        return Frame("Too many efficient STSs to compare", text, scatter=ScatterMarks(front_only=True))
    version = (id(graph), len(listed.items), study.cloud, state.pivots)
    verdict = study.memo(
        "verdict", version, lambda: _judge(study, graph, listed.items, state.pivots == "any")
    )
    rows, position = verdict.rows, min(state.step, len(verdict.rows))
    caveat = " ".join(filter(None, (listed.caveat("flows"), study.front.caveat("points"))))
    missed = {record.flow for (_, record), reached in zip(rows, verdict.reached, strict=True) if not reached}

    def table(page: int | None) -> Html:
        fate = ("pivots", lambda r: tag("b", "miss it", class_="missed") if r.flow in missed else "reach it")
        return flows_table(
            study, rows, position - 1, page, caveat, lambda i: ("row", i + 1), [fate, *POINT_COLUMNS]
        )

    segments = [(graph.nodes[edge.source].y, graph.nodes[edge.target].y) for edge in verdict.reach.segments]
    frame = Frame(
        *_overview(verdict, caveat),
        scatter=ScatterMarks(path=segments, path_name="pivot", cloud=verdict.cloud, front_only=True),
        tabs={
            "tally": Diagram("Efficient flows by point", partial(draw_tally, verdict.stacks, position)),
            "flows": Table("As a list", table),
        },
        controls=controls,
        timeline=Timeline(position, len(rows) + 1),
    )
    return (
        _one_flow(study, verdict, position - 1, frame) if position else replace(frame, network=NetworkMarks())
    )


def _judge(study: Study, graph: Graph, records: list[FlowRecord], short_cuts: bool) -> Verdict:
    reach = Reach(graph, short_cuts=short_cuts)
    fates = {record.flow: reach.has_flow(record.flow) for record in records}
    ordered = sorted(records, key=lambda r: (r.y, not fates[r.flow], CLASSES.index(r.flow_class), r.flow))
    rows = [(flow_label(study, record.flow, index), record) for index, record in enumerate(ordered)]
    missed = frozenset(y for y, _ in study.cloud.front if not reach.has_point(y))
    stacks = {y: Stack(y, kind, y in missed, []) for y, kind in sorted({(r.y, r.kind) for r in records})}
    for step, (label, record) in enumerate(rows, 1):
        fate = record.flow_class if fates[record.flow] else "missed"
        tip = f"flow {label}: {record.flow_class}, {'reached' if fates[record.flow] else 'missed'}"
        stacks[record.y].chips.append(Chip(str(study.number(record.flow) or ""), fate, tip, step))
    cloud = replace(study.cloud, missed=missed, dominated=())
    return Verdict(reach, rows, [fates[record.flow] for record in ordered], cloud, list(stacks.values()))


def _overview(verdict: Verdict, caveat: str) -> tuple[str, str]:
    flows, points = len(verdict.rows), len(verdict.cloud.front)
    lost_flows, lost_points = flows - sum(verdict.reached), len(verdict.cloud.missed)
    listed = " listed" if caveat else ""
    heading = f"Pivoting misses {lost_flows:,} of {words.count(flows, 'efficient flow')}{listed}"
    text = (
        f"It also misses {lost_points:,} of {words.count(points, 'point')}. "
        if lost_points
        else f"It reaches every point{listed}. "
    )
    text += (
        f"The pivots between the {words.count(len(verdict.reach.nodes), 'efficient STS')} pass through "
        f"only {sum(verdict.reached):,} flows, "
        if lost_flows
        else "Here the pivots between efficient STSs pass through every one of them, "
    )
    text += "counting the intermediate ones. Step on, or click a flow, to see why."
    return heading, f"{text} {caveat}".strip()


def _one_flow(study: Study, verdict: Verdict, index: int, frame: Frame) -> Frame:
    label, record = verdict.rows[index]
    heading, reason, marks = explain(study, record.flow, f"flow {label}")
    if through := verdict.reach.through_flow(record.flow):
        pivot, amount = through
        reason = (
            f"The pivot on {study.network.arc_names[pivot.entering]} from {words.vector(pivot.before.y)} "
            f"passes through it at δ = {amount} of {pivot.delta}."
        )
    elif verdict.reached[index]:
        reason = "It is the flow of an efficient STS."
    elif record.flow_class == "basic":
        reason = f"It has an STS, but its point is {record.kind}, so that STS is optimal for no λ."
    elif record.flow_class == "intermediate":
        reason += " But that pivot is not one of those between efficient STSs that count here."
    fate = "reached" if verdict.reached[index] else "missed"
    return replace(
        frame,
        heading=f"{heading}, and {fate}",
        text=reason,
        network=marks,
        scatter=replace(frame.scatter, current=record.y),
    )
