"""Practice: the page asks for the entering arc, Δ and the leaving arc. Every right answer is accepted."""

from dataclasses import replace

from bicrit_core.exact import Number
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from ..html.markup import Html, button, entry, form, tag
from ..html.tables import Row, paged
from ..model.frame import Frame, Table
from ..model.state import State
from ..model.study import Study
from ..narration import entering, words
from ..narration import pivots as pivot_words
from ..protocol import events, readers
from ..protocol.event import Event
from .parts import pivots
from .parts.by_hand import ANSWER, ENTERING, HANDLERS, MOVES, OPTIONS, base_frame, complete, hand_run
from .parts.method import DO_IT_YOURSELF, Method, on
from .parts.pivots import DELTA
from .parts.stepping import (
    WEIGHT,
    start_control,
    weight_control,
    working,
)

#: The answer that no arc should enter.
NONE = -1
_CHECK = Event("check", readers.mapping(readers.text))


def show(study: Study, state: State) -> Frame:
    run = hand_run(study, state)
    if run is None:
        return working("a feasible STS")
    frame, pivot, answer = base_frame(state, run, ()), run.pivot, state[ANSWER]
    if (
        answer is not None
        and (pivot is None or state[DELTA] is not None)
        and not NONE <= answer < len(study.network.arcs)
    ):
        answer = None
    if pivot is None:
        frame = _ask_entering(run.structure, state[WEIGHT], answer, frame)
        if answer is None and run.step:
            name = study.network.arc_names[state[MOVES][2 * run.step - 1]]
            frame = replace(frame, lead=_right(f"{name} was at a bound, and the pivot is made."))
        return replace(
            frame,
            controls=[*frame.controls, weight_control(state), start_control(study, state, by_hand=False)],
        )
    return (
        _ask_delta(pivot, state[WEIGHT], answer, frame)
        if state[DELTA] is None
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
        text = f"{entering.cost_words(structure, weight)} Change λ to go on from this STS."
        return replace(frame, lead=lead, heading="This STS is optimal", text=text)
    text = (
        f"The aim is to minimise {entering.objective(structure, weight)}. Click an eligible arc, "
        "on the network or in the table."
    )
    return replace(
        frame,
        lead=None if answer is None else _wrong(_why_not_entering(structure, weight, answer)),
        heading="Which arc enters?",
        text=text,
        controls=[button("None: it is optimal", events.ARC, NONE), *frame.controls],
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
                f"past {pivot_words.bound_met(pivot, arc)}."
            )
        else:
            lead = _wrong(f"After {answer}, every arc of the cycle still has room, so more can be pushed.")
    question = form(
        _CHECK,
        entry("Δ =", "", name="delta", inputmode="numeric", data_focus=True),
        tag("button", "Check", class_="primary"),
    )
    frame = _on_cycle(frame, pivot, 0, clickable=False)
    return replace(
        frame,
        lead=lead,
        heading="How much can be pushed?",
        text=f"{pivot_words.signs(pivot)} Give Δ.",
        controls=[question, *frame.controls],
    )


def _ask_leaving(pivot: Pivot, answer: int | None, frame: Frame) -> Frame:
    names, delta = pivot.before.network.arc_names, pivot.delta or 0
    lead = _right(f"Δ = {delta}." if delta else "Δ = 0, a degenerate pivot.")
    if answer is not None and answer != NONE:
        rooms = dict(zip((arc for arc, _ in pivot.cycle), pivot.residual_capacities, strict=True))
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
    return replace(
        _on_cycle(frame, pivot, delta, clickable=True), lead=lead, heading="Which arc leaves?", text=text
    )


def _on_cycle(frame: Frame, pivot: Pivot, amount: int, clickable: bool) -> Frame:
    network, flow = pivot.before.network, pivot.flow_at(amount)

    def row(step: tuple[int, int]) -> Row:
        arc, sign = step
        numbers = map(words.number, (flow[arc], *network.arcs[arc][2:4]))
        return Row(
            [network.arc_names[arc], "+" if sign > 0 else "−", *numbers],
            events.ARC if clickable else None,
            arc,
        )

    table = Table(
        "The cycle", lambda page: paged(["arc", "sign", "flow", "lower", "upper"], pivot.cycle, row, page)
    )
    marks = replace(pivots.pushed(frame.network, pivot, amount, {}), clickable_arcs=clickable)
    scatter = replace(frame.scatter, current=pivot.y_at(amount), ahead=(pivot.before.y, pivot.y_at(amount)))
    return replace(frame, network=marks, scatter=scatter, tabs={"cycle": table})


def _arc(study: Study, state: State, arc: int) -> State:
    run = hand_run(study, state)
    if run is None or (run.pivot and state[DELTA] is None):
        return state
    if run.pivot and arc in run.pivot.blocking:
        return complete(state, run, arc)
    if not run.pivot and arc in run.structure.eligible(state[WEIGHT]):
        return state.at(run.step).set(ENTERING, arc)
    return state.set(ANSWER, arc)


def _check(study: Study, state: State, fields: dict[str, str]) -> State:
    run, answer = hand_run(study, state), ANSWER.read(fields.get("delta"))
    if run and run.pivot and answer == run.pivot.delta:
        return state.set(DELTA, answer).set(ANSWER, None)
    return state.set(ANSWER, answer)


def _go(study: Study, state: State, where: str) -> State | None:
    """Going on must not throw away a question that is half answered."""
    return state if state[ENTERING] is not None and where in ("next", "last") else None


METHOD = Method(
    "practice",
    DO_IT_YOURSELF,
    "Practice",
    show,
    options=[*OPTIONS, ANSWER],
    handlers=[*HANDLERS, on(events.GO, _go), on(events.ARC, _arc), on(_CHECK, _check)],
    needs_tables=True,
)
