"""A pivot under way: its cycle and labels on the network, and the controls for δ."""

from dataclasses import replace
from fractions import Fraction

from bicrit_core.simplex.pivot import Pivot

from ...drawing.pictures.network import NetworkMarks
from ...html.markup import Html, entry, slider, tag
from ...model.state import State
from ...model.study import Study
from ...narration import words
from ...narration.words import Narration
from ...protocol import readers
from ...protocol.event import Event, Option
from ...protocol.events import Cell, read_cell
from .method import on
from .structures import flow_name

#: The most steps that the slider for δ has. A browser's slider holds floats, which are not exact for a large
#: Δ, so it then sends a notch from 0 to this number, and Python works out δ.
NOTCHES = 1000
DELTA = Option[int | None]("delta", readers.natural, None, "step", need="δ must be a whole number, 0 or more")
_NOTCH = Event("notch", read_cell)


def pushed(marks: NetworkMarks, pivot: Pivot, amount: int, roles: dict[int, str]) -> NetworkMarks:
    return replace(
        marks, flow=pivot.flow_at(amount), cycles=[pivot.cycle], roles={pivot.entering: "enters", **roles}
    )


def blockers(pivot: Pivot) -> dict[int, str]:
    """Return the label "blocks" for each blocking arc except the entering arc, which is labelled "enters"."""
    return {arc: "blocks" for arc in pivot.blocking if arc != pivot.entering}


def push_words(study: Study, pivot: Pivot, amount: int) -> Narration:
    name = flow_name(study, pivot.flow_at(amount))
    place = words.is_at(pivot.before.network, pivot.y_at(amount))
    place += "" if any(pivot.direction) else ", as before"
    return Narration(
        f"Intermediate solution δ = {words.number(amount)} of {words.number(pivot.delta)}",
        f"With {words.count(amount, 'unit')} pushed round the cycle, {name} {place}. "
        "It is a whole flow but not a "
        "basic one: every arc of the cycle is strictly between its bounds, so no STS has it.",
    )


def delta_controls(amount: int, low: int, high: int, total: int | None) -> list[Html]:
    reading = f"δ = {words.number(amount)} of {words.number(total)}"
    if high - low <= NOTCHES:
        bar = slider("δ", DELTA, amount, low, high, reading)
    else:
        notch = round(Fraction(amount - low, high - low) * NOTCHES)
        bar = slider("δ", _NOTCH, notch, 0, NOTCHES, reading, data_cell=f"{low},{high}")
    wide = "long" if high > 99999 else None
    exact = entry("δ =", amount, DELTA, aria_label="Exact δ", class_=wide)
    return [bar, exact, tag("span", f"of {words.number(total)}")]


def _set_notch(study: Study, state: State, moved: Cell) -> State:
    low, high = map(int, moved.cell.split(","))
    return state.set(DELTA, low + (high - low) * int(moved.text) // NOTCHES)


ON_DELTA_NOTCH = on(_NOTCH, _set_notch)
