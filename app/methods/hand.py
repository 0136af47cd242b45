"""Pivot by hand: any arc of L or U may enter, whether or not that helps."""

from dataclasses import replace
from functools import partial
from itertools import pairwise

from bicrit_core.errors import InputError
from bicrit_core.exact import Number
from bicrit_core.simplex.pivot import Pivot

from ..drawing.pictures.scatter import ScatterMarks
from ..html.markup import button
from ..model.frame import Frame, Timeline
from ..model.state import State
from ..model.study import Study
from ..narration import pivots as pivot_words
from ..narration import structures as sts_words
from ..narration import words
from ..narration.derivations import Pricing
from ..protocol import events
from .parts import pivots, structures
from .parts.by_hand import ENTERING, ON_UNDO, OPTIONS, WORK, HandRun, complete, hand_run
from .parts.method import Method, begin_button, on
from .parts.pivots import DELTA
from .parts.stepping import ON_CHOOSE_START, START, WEIGHT, start_control, weight_controls, working

#: On a cycle that nothing blocks, the slider for δ ends at this many units.
_ENDLESS = 20


def show(study: Study, state: State) -> Frame:
    run = hand_run(study, state)
    if run is None:
        return working("a feasible STS")
    structure = run.structure
    eligible = structure.eligible(state[WEIGHT])
    frame = _base_frame(state, run, () if run.pivot else eligible)
    if run.pivot:
        return _under_way(study, state, run.pivot, frame)
    names = words.listing(words.arcs(study.network, eligible), 4)
    advice = f"{names} would lower the weighted cost" if eligible else "no arc is eligible"
    text = (
        f"{structures.whereabouts(study, structure)} This STS is {sts_words.optimality(structure)}; "
        f"at λ = {words.ratio(state[WEIGHT])}, {advice}."
    )
    onward = begin_button("Algorithm 1 from here", "primal", (START, structure.states))
    controls = [
        *frame.controls,
        *weight_controls(study, state),
        start_control(study, state, by_hand=False),
        onward,
    ]
    return replace(
        frame,
        heading="Click an arc of L or U to bring it in",
        text=text,
        controls=controls,
        pricing=Pricing(structure, state[WEIGHT]),
    )


def _base_frame(state: State, run: HandRun, eligible: tuple[int, ...]) -> Frame:
    structure, points = run.structure, [structure.y for structure in run.visited]
    column = partial(structures.weighted_column, weight=state[WEIGHT])
    needs = "costs" if run.pivot else "reduced"
    marks = structures.marks_of(structure, roles=dict.fromkeys(eligible, "eligible"), needs=needs)
    guide = structures.level_line(structure.y, state[WEIGHT])
    return Frame(
        "",
        network=replace(marks, clickable_arcs=True),
        scatter=ScatterMarks(
            structure.y, path=list(pairwise(points[: run.step + 1])), guide=guide, extent=points
        ),
        tabs={"reduced": structures.reduced_costs(structure, column, eligible, state[ENTERING], events.ARC)},
        controls=[button("Undo", events.UNDO, disabled=not run.step and not run.pivot)],
        timeline=Timeline(run.step, len(run.visited), noun="STS"),
        weight=state[WEIGHT],
        trail=[visited.flow for visited in run.visited[: run.step + 1]],
    )


def _under_way(study: Study, state: State, pivot: Pivot, frame: Frame) -> Frame:
    most = max(_ENDLESS, state[DELTA] or 0) if pivot.delta is None else pivot.delta
    amount, names = min(state[DELTA] or 0, most), study.network.arc_names
    if amount > 0 and amount != pivot.delta:
        heading, text = pivots.push_words(study, pivot, amount)
    else:
        heading, text = pivot_words.cycle_words(pivot)
    if len(pivot.blocking) > 1:
        text += (
            " These arcs tie: choose which leaves."
            if pivot.delta and not amount
            else " Several arcs tie to leave: choose one."
        )
    y, end = pivot.y_at(amount), pivot.y_at(most)
    marks = pivots.pushed(frame.network, pivot, amount, pivots.blockers(pivot))
    scatter = replace(
        frame.scatter,
        current=y,
        path=[*frame.scatter.path, (pivot.before.y, y)],
        ahead=(y, end),
        extent=[*frame.scatter.extent, end],
        guide=structures.level_line(y, state[WEIGHT]),
    )
    exits = [
        button(f"{names[arc]} {pivot_words.exit_verb(pivot, arc)}", events.ARC, arc, class_="primary")
        for arc in pivot.blocking[:4]
    ]
    sliders = pivots.delta_controls(amount, 0, most, pivot.delta) if most else []
    return replace(
        frame,
        heading=heading,
        text=text,
        network=marks,
        scatter=scatter,
        controls=[*frame.controls, *sliders, *exits],
        ahead=pivot.flow_at(most),
    )


def _arc(study: Study, state: State, arc: int) -> State:
    run = hand_run(study, state)
    if run is None:
        return state
    name, data = study.network.arc_names[arc], study.network.arcs[arc]
    if run.pivot and arc in run.pivot.blocking:
        return complete(state, run, arc)
    if run.structure.states[arc] == "T":
        wanted = "an arc that blocks the cycle" if run.pivot else "an arc of L or U"
        reason = "is in the tree and does not block" if run.pivot else "is in the tree"
        raise InputError(f"Arc {name} {reason}. Click {wanted}.")
    if data.lower == data.upper:
        raise InputError(f"Arc {name} is fixed: its bounds are equal, so its flow cannot move.")
    return state.at(run.step).set(ENTERING, arc)


def _change_weight(study: Study, state: State, weight: Number) -> State:
    """Another λ changes which arcs are eligible, and keeps the pivots made."""
    return state.set(WEIGHT, weight)


def _go(study: Study, state: State, where: str) -> State | None:
    """While a pivot is under way, Next and Back change δ by one unit.

    At δ = Δ, Next completes the pivot, unless several arcs tie to leave.
    """
    run = hand_run(study, state)
    if run is None or run.pivot is None or where not in ("next", "back"):
        return None
    pivot, amount = run.pivot, state[DELTA] or 0
    if where == "back":
        return state.set(DELTA, amount - 1) if amount else state.at(run.step)
    if pivot.delta is None or amount < pivot.delta:
        return state.set(DELTA, amount + 1)
    return complete(state, run, pivot.blocking[0]) if len(pivot.blocking) == 1 else state


METHOD = Method(
    "hand",
    "Pivot by hand",
    show,
    options=[*OPTIONS, structures.WHY],
    handlers=[
        ON_UNDO,
        ON_CHOOSE_START,
        on(WEIGHT, _change_weight),
        on(events.GO, _go),
        on(events.ARC, _arc),
        pivots.ON_DELTA_NOTCH,
    ],
    needs_tables=True,
    controls_in_lessons=True,
    at_end="Click an arc to choose which enters or leaves.",
    work=WORK,
)
