"""Practice: the page asks for the entering arc, Δ and the leaving arc. Every right answer is accepted."""

from dataclasses import replace
from typing import Any

from bicrit_core.exact import Number
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from ..html.markup import Html, button, entry, tag
from ..html.tables import Row, paged
from ..model.frame import Frame, Table
from ..model.state import State
from ..model.study import Study
from ..narration import entering as reasons
from ..narration import words
from . import pivots
from .by_hand import base_frame, change_weight, complete, position_of, undo
from .stepping import start_control, weight_control, working

#: The answer that no arc should enter.
NONE = -1


def show(study: Study, state: State) -> Frame:
    position = position_of(study, state)
    if position is None:
        return working("a feasible STS")
    frame, pivot, answer = base_frame(state, position, ()), position.pivot, state.answer
    if (
        answer is not None
        and (pivot is None or state.delta is not None)
        and not NONE <= answer < len(study.network.arcs)
    ):
        answer = None
    if pivot is None:
        frame = _ask_entering(position.structure, state.weight, answer, frame)
        if answer is None and position.step:
            name = study.network.arc_names[state.moves[2 * position.step - 1]]
            frame = replace(frame, lead=_right(f"{name} was at a bound, and the pivot is made."))
        return replace(
            frame,
            controls=[*frame.controls, weight_control(state), start_control(study, state, by_hand=False)],
        )
    return (
        _ask_delta(pivot, state.weight, answer, frame)
        if state.delta is None
        else _ask_leaving(pivot, answer, frame)
    )


def _right(text: str) -> Html:
    return tag("p", f"Right: {text}", class_="right")


def _wrong(text: str) -> Html:
    return tag("p", f"Not quite. {text}", class_="wrong")


def _ask_entering(structure: Structure, weight: Number, answer: int | None, frame: Frame) -> Frame:
    eligible = structure.eligible(weight)
    if answer == NONE and not eligible:
        lead = _right("no arc of L has c̄ < 0, and no arc of U has c̄ > 0.")
        text = f"{reasons.cost_words(structure, weight)} Change λ to go on from this STS."
        return replace(frame, lead=lead, heading="This STS is optimal", text=text)
    text = (
        f"The aim is to minimise {reasons.objective(structure, weight)}. Click an eligible arc, "
        "on the network or in the table."
    )
    return replace(
        frame,
        lead=None if answer is None else _wrong(_why_not_entering(structure, weight, answer)),
        heading="Which arc enters?",
        text=text,
        controls=[button("None: it is optimal", "arc", NONE), *frame.controls],
    )


def _why_not_entering(structure: Structure, weight: Number, arc: int) -> str:
    if arc == NONE:
        return "Some arc is still eligible: look for c̄ < 0 in L, or c̄ > 0 in U."
    name, side, data = structure.network.arc_names[arc], structure.states[arc], structure.network.arcs[arc]
    if side == "T":
        return f"{name} is in the tree already, where every reduced cost is 0."
    if data.lower == data.upper:
        return f"{name} is fixed, so its flow cannot move."
    cost = structure.weighted(arc, weight)
    effect = (
        f"raise the cost by {words.number(max(cost, -cost))} a unit" if cost else "leave the cost as it is"
    )
    return (
        f"{name} is in {side}, so its flow can only {'rise' if side == 'L' else 'fall'}. "
        f"With c̄ = {words.number(cost)} that would {effect}."
    )


def _ask_delta(pivot: Pivot, weight: Number, answer: int | None, frame: Frame) -> Frame:
    structure, names = pivot.before, pivot.before.network.arc_names
    lead = _right(
        f"{names[pivot.entering]} is eligible, with c̄ = "
        f"{words.number(structure.weighted(pivot.entering, weight))}."
    )
    if answer is not None and pivot.delta is not None:
        arc = pivot.blocking[0]
        if answer < 0:
            lead = _wrong("Δ is an amount pushed in the cycle's direction, so it is never negative.")
        elif answer > pivot.delta:
            amount = structure.flow[arc] + dict(pivot.cycle)[arc] * answer
            lead = _wrong(
                f"Pushing {answer} would take {names[arc]} to {words.number(amount)}, "
                f"past {pivots.bound_met(pivot, arc)}."
            )
        else:
            lead = _wrong(f"After {answer}, every arc of the cycle still has room, so more can be pushed.")
    form = tag(
        "form",
        entry("Δ =", "", name="delta", inputmode="numeric", data_focus=True),
        tag("button", "Check", class_="primary"),
        data_action="check",
    )
    frame = _on_cycle(frame, pivot, 0, "")
    return replace(
        frame,
        lead=lead,
        heading="How much can be pushed?",
        text=f"{pivots.signs(pivot)} Give Δ.",
        controls=[form, *frame.controls],
    )


def _ask_leaving(pivot: Pivot, answer: int | None, frame: Frame) -> Frame:
    names, delta = pivot.before.network.arc_names, pivot.delta or 0
    lead = _right(f"Δ = {delta}{', a degenerate pivot' * (not delta)}.")
    if answer is not None and answer != NONE:
        rooms = dict(zip((arc for arc, _ in pivot.cycle), pivot.room, strict=True))
        room = rooms.get(answer)
        why = (
            "is not on the cycle"
            if answer not in rooms
            else f"still has room for {words.number(room and room - delta)} more"
        )
        lead = _wrong(f"{names[answer]} {why}.")
    text = (
        "The flow has been pushed. Click an arc of the cycle that can go no further; "
        "the entering arc may be one."
    )
    return replace(_on_cycle(frame, pivot, delta, "arc"), lead=lead, heading="Which arc leaves?", text=text)


def _on_cycle(frame: Frame, pivot: Pivot, amount: int, action: str) -> Frame:
    network, flow = pivot.before.network, pivot.flow_at(amount)

    def row(step: tuple[int, int]) -> Row:
        arc, sign = step
        numbers = map(words.number, (flow[arc], *network.arcs[arc][2:4]))
        return Row([network.arc_names[arc], "+" if sign > 0 else "−", *numbers], action, arc)

    table = Table(
        "The cycle", lambda page: paged(["arc", "sign", "flow", "lower", "upper"], pivot.cycle, row, page)
    )
    marks = replace(pivots.pushed(frame.network, pivot, amount, {}), arc_action=action)
    scatter = replace(frame.scatter, current=pivot.y_at(amount), ahead=(pivot.before.y, pivot.y_at(amount)))
    return replace(frame, network=marks, scatter=scatter, tabs={"cycle": table})


def _arc(study: Study, state: State, value: Any) -> State:
    position, arc = position_of(study, state), int(value)
    if position is None or (position.pivot and state.delta is None):
        return state
    if position.pivot and arc in position.pivot.blocking:
        return complete(state, position, arc)
    if not position.pivot and arc in position.structure.eligible(state.weight):
        return state.at(position.step).but(entering=arc)
    return state.but(answer=arc)


def _check(study: Study, state: State, form: Any) -> State:
    position, answered = position_of(study, state), state.with_text("answer", form["delta"].replace("−", "-"))
    if position and position.pivot and answered.answer == position.pivot.delta:
        return state.but(delta=answered.answer, answer=None)
    return answered


def _go(study: Study, state: State, where: Any) -> State | None:
    """Going on must not throw away a question that is half answered."""
    return state if state.entering is not None and where in ("next", "last") else None


ACTIONS = {"go": _go, "arc": _arc, "check": _check, "undo": undo, "weight": change_weight}
