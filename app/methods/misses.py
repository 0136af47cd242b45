"""What pivoting misses: compares all efficient flows and their points with those that pivots reach."""

from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise

from bicrit_core.listing import FlowRecord, Reach, position_in_pivot
from bicrit_core.listing.classes import CLASSES
from bicrit_core.network import Flow, Image

from ..drawing.pictures.scatter import PointSet, ScatterMarks
from ..drawing.pictures.tally import Chip, Stack, draw_tally
from ..html.markup import Html, select, tag
from ..model.frame import Diagram, Frame, Table, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration import words
from ..protocol import events, readers
from ..protocol.event import Option
from .flow_table import efficient_task
from .parts.flows import explain, flows_table, point_columns
from .parts.graphs import efficient_graph
from .parts.method import Method
from .parts.names import names_of
from .parts.stepping import working

_PIVOTS = {"optimal": "keep optimality, as in Algorithm 2", "any": "join any two efficient STSs"}
PIVOTS = Option("pivots", readers.one_of(*_PIVOTS), "optimal", restarts=True)


@dataclass(frozen=True)
class Coverage:
    """Which efficient flows the pivots reach.

    `rows` has each flow with its name, sorted by point, with the missed flows last at each point. `reached`
    maps each flow that a pivot passes through to (δ, Δ): the amount pushed at that flow, and the pivot's
    whole amount. Both are 0 for the flow of an STS.
    """

    rows: list[tuple[str, FlowRecord]]
    reached: dict[Flow, tuple[int, int]]
    point_set: PointSet
    stacks: list[Stack]


def show(study: Study, state: State) -> Frame:
    graph, too_many = efficient_graph(study) if state[PIVOTS] == "any" else (None, "")
    listed = efficient_task(study)
    controls = [select("Pivots that", PIVOTS, _PIVOTS, state[PIVOTS])]
    no_graph = graph is None and state[PIVOTS] == "any"
    # Work that was cancelled before the first flow was listed leaves nothing to count.
    if no_graph or listed.running or study.front.running or not listed.items:
        return replace(working("the efficient flows"), controls=controls)
    if too_many:
        text = f"{too_many} Without all of them, Bicrit can only count the pivots that keep optimality."
        return Frame("Too many efficient STSs", text, controls=controls)
    reach = study.memo("reach", id(graph), lambda: Reach(graph, short_cuts=True)) if graph else None
    version = (reach, len(listed.items), study.point_set)
    coverage = study.memo("coverage", version, lambda: _coverage(study, reach, listed.items, listed.complete))
    rows, position = coverage.rows, min(state.step, len(coverage.rows))

    def outcome(record: FlowRecord) -> object:
        return "reach it" if record.flow in coverage.reached else tag("b", "miss it", class_="missed")

    def table(page: int | None) -> Html:
        columns = [("pivots", outcome), *point_columns(study)]
        return flows_table(
            study, rows, position - 1, page, listed.caveat("flows"), lambda i: (events.ROW, i + 1), columns
        )

    segments = list(pairwise(study.point_set.hull))
    segments += (
        [
            (reach.nodes[edge.source].y, reach.nodes[edge.target].y)
            for edge in reach.segments
            if not edge.optimal
        ]
        if reach
        else []
    )
    caveats = [listed.caveat("flows"), study.front.caveat("points")]
    frame = Frame(
        *_overview(coverage, any(caveats)),
        scatter=ScatterMarks(path=segments, path_name="pivot", point_set=coverage.point_set, front_only=True),
        aside=tag("p", " ".join(caveats))
        if any(caveats)
        else tag("p", _short_cuts(reach), class_="soft minor"),
        tabs={
            "tally": Diagram("Efficient flows by point", partial(draw_tally, coverage.stacks, position)),
            "flows": Table("As a list", table),
        },
        controls=controls,
        timeline=Timeline(position, len(rows) + 1),
    )
    return _one_flow(study, coverage, position - 1, frame) if position else frame


def _coverage(study: Study, short_cuts: Reach | None, records: list[FlowRecord], complete: bool) -> Coverage:
    reached = {}
    for record in records:
        if found := position_in_pivot(study.network, record):
            reached[record.flow] = found
        elif short_cuts and (through := short_cuts.through_flow(record.flow)):
            reached[record.flow] = through[1], through[0].delta or 0
    met = {record.y for record in records if record.flow in reached}

    def proven_missed(y: Image, kind: str) -> bool:
        # A supported point is missed only if every flow at it is, and a partial list cannot show that.
        return (
            not short_cuts.has_point(y)
            if short_cuts
            else y not in met and (complete or kind == "unsupported")
        )

    missed = frozenset(y for y, kind in study.point_set.front if proven_missed(y, kind))
    ordered = sorted(records, key=lambda r: (r.y, r.flow not in reached, CLASSES.index(r.flow_class), r.flow))
    rows = [(names_of(study).flow(record.flow), record) for record in ordered]
    stacks = {y: Stack(y, kind, y in missed, []) for y, kind in sorted({(r.y, r.kind) for r in records})}
    for step, (label, record) in enumerate(rows, 1):
        lost = record.flow not in reached
        tip = f"flow {label}: {record.flow_class}, {'missed' if lost else 'reached'}"
        chip = Chip(str(study.number(record.flow) or ""), "missed" if lost else record.flow_class, tip, step)
        stacks[record.y].chips.append(chip)
    return Coverage(
        rows, reached, replace(study.point_set, missed=missed, dominated=()), list(stacks.values())
    )


def _overview(coverage: Coverage, partial_lists: bool) -> tuple[str, str]:
    flows, points = len(coverage.rows), words.count(len(coverage.point_set.front), "point")
    reached, lost_points = len(coverage.reached), len(coverage.point_set.missed)
    heading = f"Pivoting misses {flows - reached:,} of {words.count(flows, 'efficient flow')}"
    share = "all" if reached == flows else f"only {reached:,}"
    text = f"The pivots between efficient STSs reach {share} of them, intermediate flows included. "
    if partial_lists:
        return f"{heading} listed", f"{text}They miss at least {lost_points:,} of {points}."
    text += (
        f"They miss {lost_points:,} of the {points} altogether." if lost_points else "They reach every point."
    )
    return heading, f"{text} Step on, or click a flow, to see why."


def _short_cuts(reach: Reach | None) -> str:
    if reach is None:
        return (
            "A pivot from a dominated flow may cross a missed point by chance, "
            "but no rule of pivoting seeks one."
        )
    extra = sum(not edge.optimal for edge in reach.segments)
    return f"This adds {words.count(extra, 'short cut')} between efficient STSs that share no λ."


def _one_flow(study: Study, coverage: Coverage, index: int, frame: Frame) -> Frame:
    _, record = coverage.rows[index]
    heading, reason, marks = explain(study, record.flow)
    amount, delta = coverage.reached.get(record.flow, (0, None))
    if delta:
        reason = (
            "A pivot between two efficient STSs goes round its one cycle, "
            f"and passes it at δ = {words.number(amount)} of {words.number(delta)}."
        )
    elif delta == 0:
        reason = "It is the flow of an efficient STS."
    elif record.flow_class == "basic":
        reason = "It has an STS, but its point is unsupported, so that STS is optimal for no λ."
    elif record.flow_class == "intermediate" and record.kind == "unsupported":
        reason += " But that pivot crosses the inside of the hull, so it keeps optimality for no λ."
    elif record.flow_class == "intermediate":
        reason += " But nothing blocks that cycle, so the pivot reaches no second STS."
    heading += ", and missed" if delta is None else ", and reached"
    scatter = replace(frame.scatter, current=record.y)
    return replace(frame, heading=heading, text=reason, network=marks, scatter=scatter)


METHOD = Method("misses", "What pivoting misses", show, [PIVOTS], tall=True, needs_whole_flows=True)
