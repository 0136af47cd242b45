"""The stages of a pivot, from its cycle to its leaving arc, in words and marks."""

from dataclasses import replace
from fractions import Fraction

from bicrit_core.simplex.pivot import Pivot

from ..drawing.pictures.network import NetworkMarks
from ..html.markup import Html, entry, slider, tag
from ..model.study import Study
from ..narration import words
from .structures import flow_name

#: A longer slider moves in steps of Δ / NOTCHES, since browsers count in floats.
NOTCHES = 1000


def pushed(marks: NetworkMarks, pivot: Pivot, amount: int, roles: dict[int, str]) -> NetworkMarks:
    return replace(
        marks, flow=pivot.flow_at(amount), cycles=[pivot.cycle], roles={pivot.entering: "enters", **roles}
    )


def blockers(pivot: Pivot) -> dict[int, str]:
    """The roles of the arcs that tie to leave. The entering arc keeps its own."""
    return {arc: "blocks" for arc in pivot.blocking if arc != pivot.entering}


def exit_verb(pivot: Pivot, leaving: int) -> str:
    return "flips" if leaving == pivot.entering else "leaves"


def signs(pivot: Pivot) -> str:
    network = pivot.before.network
    if len(pivot.cycle) == 1:
        return f"{network.arc_names[pivot.entering]} is a loop, so it is its own cycle."
    sides = [
        f"{verb} on {words.listing(names, 5)}"
        for verb, side in (("rises (+)", 1), ("falls (−)", -1))
        if (names := words.arcs(network, (arc for arc, sign in pivot.cycle if sign == side)))
    ]
    return f"Flow {', and '.join(sides)}."


def bound_met(pivot: Pivot, arc: int) -> str:
    data = pivot.before.network.arcs[arc]
    if dict(pivot.cycle)[arc] > 0:
        return f"its upper bound {words.number(data.upper)}"
    return f"its lower bound {words.number(data.lower)}"


def cycle_words(pivot: Pivot) -> tuple[str, str]:
    network, move = pivot.before.network, words.vector(pivot.direction)
    if pivot.delta is None:
        return (
            "A cycle with no limit",
            f"{signs(pivot)} Each unit moves the point by {move}, and no arc blocks it.",
        )
    if pivot.delta == 0:
        arc = min(pivot.blocking)
        reason = f"But {network.arc_names[arc]} is at {bound_met(pivot, arc)} already, so Δ = 0"
        return "A degenerate pivot", f"{signs(pivot)} {reason}: the tree will change and the flow will not."
    blocking = words.listing(words.arcs(network, pivot.blocking), 4)
    return (
        f"The cycle has room for Δ = {pivot.delta}",
        f"{signs(pivot)} Each unit moves the point by {move}. The least room, {pivot.delta}, "
        f"is on {blocking}.",
    )


def push_words(study: Study, pivot: Pivot, amount: int) -> tuple[str, str]:
    name = flow_name(study, pivot.flow_at(amount))
    place = f"{'is still' if not any(pivot.direction) else 'is'} at {words.vector(pivot.y_at(amount))}"
    return (
        f"Intermediate solution δ = {amount} of {words.number(pivot.delta)}",
        f"With {words.count(amount, 'unit')} pushed round the cycle, {name} {place}. "
        "It is a whole flow but not a "
        "basic one: every arc of the cycle is strictly between its bounds, so no STS has it.",
    )


def leaving_words(pivot: Pivot, leaving: int) -> tuple[str, str]:
    network = pivot.before.network
    name, side = network.arc_names[leaving], pivot.after(leaving).states[leaving]
    others = words.arcs(network, (arc for arc in pivot.blocking if arc != leaving))
    tie = (
        f" It ties with {words.listing(others, 4)}; the first arc is taken, so the new STS is degenerate."
        * bool(others)
    )
    if leaving == pivot.entering:
        return (
            f"A bound flip: {name} goes to {side}",
            f"At Δ = {pivot.delta} the entering arc itself reaches {bound_met(pivot, leaving)}, "
            f"so the tree stays as it is.{tie}",
        )
    if pivot.delta == 0:
        text = (
            f"It is at {bound_met(pivot, leaving)} and joins {side}. The pivot is degenerate: "
            "no flow has moved."
        )
    else:
        text = f"At Δ = {pivot.delta} it reaches {bound_met(pivot, leaving)}, and joins {side}."
    return f"Arc {name} leaves the tree", text + tie


def delta_controls(amount: int, low: int, high: int, total: int | None) -> list[Html]:
    reading = f"δ = {amount} of {words.number(total)}"
    if high - low <= NOTCHES:
        bar = slider("δ", "delta", amount, low, high, reading)
    else:
        notch = round(Fraction(amount - low, high - low) * NOTCHES)
        bar = slider("δ", "notch", notch, 0, NOTCHES, reading, data_cell=f"{low},{high}")
    wide = "long" if high > 99999 else None
    exact = entry("δ =", amount, data_action="delta", aria_label="Exact δ", class_=wide)
    return [bar, exact, tag("span", f"of {words.number(total)}")]


def notch_amount(span: str, notch: str) -> int:
    low, high = map(int, span.split(","))
    return low + (high - low) * int(notch) // NOTCHES
