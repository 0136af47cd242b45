"""Why a method picks its entering arc, and what it minimises."""

from collections.abc import Callable, Sequence

from bicrit_core.exact import Number, weighted
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from . import words
from .words import Narration


def objective(structure: Structure, weight: Number) -> str:
    first, second = structure.network.criteria
    return (
        first if weight == 1 else second if weight == 0 else f"the weighted cost at λ = {words.ratio(weight)}"
    )


def _each(structure: Structure, arcs: Sequence[int], value: Callable[[int], str]) -> str:
    names = structure.network.arc_names
    return words.listing([f"{value(arc)} for {names[arc]}" for arc in arcs], 4)


def candidates_words(move: Move) -> Narration:
    before, arcs = move.before, move.candidates
    members = words.members(words.arcs(before.network, arcs), 4)
    if move.reason == "parametric":
        return Narration(
            f"Eligible as λ falls: J₁ = {members}",
            "An arc of J₁ lowers y₂, but is not eligible until λ falls below its ratio −c̄²/(c̄¹ − c̄²): "
            f"{_each(before, arcs, lambda arc: words.ratio(before.ratio(arc)))}.",
        )
    if move.reason == "slope":
        return Narration(
            f"Directions right and down: J₃ = {members}",
            "An arc of J₃ raises y₁ and lowers y₂ for each unit pushed, along the slope c̄²/c̄¹: "
            f"{_each(before, arcs, lambda arc: words.ratio(before.slope(arc)))}.",
        )
    costs = _each(before, arcs, lambda arc: words.number(before.weighted(arc, move.weight)))
    return Narration(
        words.count(len(arcs), "eligible arc"),
        f"An arc of L with c̄ < 0, or of U with c̄ > 0, would lower {objective(before, move.weight)}. "
        f"Here c̄ is {costs}.",
    )


def entering_words(move: Move) -> Narration:
    before, arc, weight = move.before, move.pivot.entering, words.ratio(move.weight)
    names, cost = before.network.arc_names, before.weighted(arc, move.weight)
    best = "the only one" if len(move.candidates) == 1 else None
    # A pivot that moves no flow ends an STS's range of λ, but gives the hull no edge and so no breakpoint.
    if move.pivot.delta:
        limit = f"λ₁ = {weight} is a breakpoint: for any smaller λ this STS is not optimal."
        course = f"So the point will follow an edge of the hull, whose breakpoint is λ = {weight}."
    else:
        limit = f"λ₁ = {weight}: for any smaller λ this STS is not optimal, though its flow may be."
        course = "But its cycle has no room, so the point will stay, and the hull need not have this slope."
    reasons = {
        "parametric": f"Its ratio {weight} is {best or 'the largest'} in J₁, so {limit}",
        "slope": f"Its slope {words.ratio(before.slope(arc))} is {best or 'the steepest'} in J₃. {course}",
        "dantzig": f"Its reduced cost {words.number(cost)} is the largest in size (Dantzig's rule).",
        "bland": "It is the first eligible arc (Bland's rule, which cannot cycle).",
        "greatest": f"Its whole pivot gains the most: {words.number(max(cost, -cost))} a unit for "
        f"Δ = {words.number(move.pivot.delta)}.",
        "fallback": (
            "Degenerate pivots have come back to an earlier STS, "
            "so Bland's rule takes the first eligible arc."
        ),
    }
    only = best and move.reason not in ("parametric", "slope")
    text = f"It is the only eligible arc, with c̄ = {words.number(cost)}." if only else reasons[move.reason]
    if others := words.arcs(before.network, move.tied[1:]):
        text += f" It ties with {words.listing(others, 3)}; the first arc is taken."
    side = before.states[arc]
    return Narration(
        f"Arc {names[arc]} enters",
        f"{text} It comes from {side}, so its flow will {'rise' if side == 'L' else 'fall'}.",
    )


def cost_words(structure: Structure, weight: Number) -> str:
    name = objective(structure, weight)
    return f"The value of {name} is {words.number(weighted(structure.y, weight))}."
