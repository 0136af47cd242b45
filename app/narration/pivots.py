"""What is said of a pivot, from its cycle to its leaving arc."""

from bicrit_core.simplex.pivot import Pivot

from . import words
from .words import Narration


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


def cycle_words(pivot: Pivot) -> Narration:
    network = pivot.before.network
    move = (
        f"changes {network.criteria[0]} by {words.signed(pivot.direction[0])}"
        if network.one_cost
        else f"moves the point by {words.vector(pivot.direction)}"
    )
    if pivot.delta is None:
        return Narration(
            "A cycle with no limit",
            f"{signs(pivot)} Each unit {move}, and no arc blocks it.",
        )
    if pivot.delta == 0:
        arc = min(pivot.blocking)
        reason = f"But {network.arc_names[arc]} is at {bound_met(pivot, arc)} already, so Δ = 0"
        return Narration(
            "A degenerate pivot", f"{signs(pivot)} {reason}: the tree will change and the flow will not."
        )
    blocking = words.listing(words.arcs(network, pivot.blocking), 4)
    return Narration(
        f"The cycle has room for Δ = {words.number(pivot.delta)}",
        f"{signs(pivot)} Each unit {move}. The least room, {words.number(pivot.delta)}, is on {blocking}.",
    )


def leaving_words(pivot: Pivot, leaving: int) -> Narration:
    network = pivot.before.network
    name, side = network.arc_names[leaving], pivot.after(leaving).states[leaving]
    others = words.arcs(network, (arc for arc in pivot.blocking if arc != leaving))
    tie = (
        f" It ties with {words.listing(others, 4)}; the first arc is taken, so the new STS is degenerate."
        if others
        else ""
    )
    if leaving == pivot.entering:
        return Narration(
            f"A bound flip: {name} goes to {side}",
            f"At Δ = {words.number(pivot.delta)} the entering arc itself reaches "
            f"{bound_met(pivot, leaving)}, so the tree stays as it is.{tie}",
        )
    if pivot.delta == 0:
        text = (
            f"It is at {bound_met(pivot, leaving)} and joins {side}. The pivot is degenerate: "
            "no flow has moved."
        )
    else:
        text = f"At Δ = {words.number(pivot.delta)} it reaches {bound_met(pivot, leaving)}, and joins {side}."
    return Narration(f"Arc {name} leaves the tree", text + tie)
