"""Pivot by hand: any arc of L or U may enter, whether or not that helps."""

from dataclasses import replace
from typing import Any

from bicrit_core.errors import InputError
from bicrit_core.simplex.pivot import Pivot

from ..html.markup import button
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration import words
from . import pivots, structures
from .by_hand import base_frame, change_weight, complete, position_of, undo
from .stepping import start_control, weight_control, working

#: How far the slider goes on a cycle with no limit.
_ENDLESS = 20


def show(study: Study, state: State) -> Frame:
    position = position_of(study, state)
    if position is None:
        return working("a feasible STS")
    structure = position.structure
    eligible = structure.eligible(state.weight)
    frame = base_frame(state, position, () if position.pivot else eligible)
    if position.pivot:
        return _under_way(study, state, position.pivot, frame)
    names = words.listing(words.arcs(study.network, eligible), 4)
    advice = f"{names} would lower the weighted cost" if eligible else "no arc is eligible"
    text = (
        f"{structures.whereabouts(study, structure)} This STS is {structures.optimality(structure)}; "
        f"at λ = {words.ratio(state.weight)}, {advice}."
    )
    onward = button("Algorithm 1 from here", "begin", f"primal:{structure.states}")
    controls = [*frame.controls, weight_control(state), start_control(study, state, by_hand=False), onward]
    return replace(frame, heading="Click an arc of L or U to bring it in", text=text, controls=controls)


def _under_way(study: Study, state: State, pivot: Pivot, frame: Frame) -> Frame:
    most = max(_ENDLESS, state.delta or 0) if pivot.delta is None else pivot.delta
    amount, names = min(state.delta or 0, most), study.network.arc_names
    if amount > 0 and amount != pivot.delta:
        heading, text = pivots.push_words(study, pivot, amount)
    else:
        heading, text = pivots.cycle_words(pivot)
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
        guide=structures.level_line(y, state.weight),
    )
    exits = [
        button(f"{names[arc]} {pivots.exit_verb(pivot, arc)}", "arc", arc, class_="primary")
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
    )


def _arc(study: Study, state: State, value: Any) -> State:
    position, arc = position_of(study, state), int(value)
    if position is None:
        return state
    name, data = study.network.arc_names[arc], study.network.arcs[arc]
    if position.pivot and arc in position.pivot.blocking:
        return complete(state, position, arc)
    if position.structure.states[arc] == "T":
        wanted = "an arc that blocks the cycle" if position.pivot else "an arc of L or U"
        raise InputError(
            f"Arc {name} is in the tree{' and does not block' * bool(position.pivot)}. Click {wanted}."
        )
    if data.lower == data.upper:
        raise InputError(f"Arc {name} is fixed: its bounds are equal, so its flow cannot move.")
    return state.at(position.step).but(entering=arc)


def _go(study: Study, state: State, where: Any) -> State | None:
    """While a pivot is under way, Next and Back move δ, and Next at its end makes it if no arcs tie."""
    position = position_of(study, state)
    if position is None or position.pivot is None or where not in ("next", "back"):
        return None
    pivot, amount = position.pivot, state.delta or 0
    if where == "back":
        return state.but(delta=amount - 1) if amount else state.at(position.step)
    if pivot.delta is None or amount < pivot.delta:
        return state.but(delta=amount + 1)
    return complete(state, position, pivot.blocking[0]) if len(pivot.blocking) == 1 else state


ACTIONS = {"go": _go, "arc": _arc, "undo": undo, "weight": change_weight}
