"""Where an STS's numbers come from: each potential, reduced cost, ratio and slope with its arithmetic."""

from typing import NamedTuple

from bicrit_core.course import arithmetic
from bicrit_core.course.potentials import Notation
from bicrit_core.exact import Number
from bicrit_core.network import Image
from bicrit_core.notation import operand
from bicrit_core.simplex.structure import Structure
from bicrit_core.simplex.tree_order import tree_order

from . import words
from .structures import priced
from .words import Narration


class Pricing(NamedTuple):
    """An STS, and how a method judges its arcs: by reduced cost at a fixed λ, by ratio or by slope."""

    structure: Structure
    #: The λ at which arcs are judged. Without one they are judged by their ratios, or by their slopes.
    weight: Number | None = None
    #: Whether the two costs are first combined at `weight`, so that each potential is one number and not a
    #: pair.
    weighed: bool = False
    slopes: bool = False

    @property
    def shown_weight(self) -> Number | None:
        """The λ at which costs and potentials are single numbers; None shows pairs."""
        if self.weighed and self.weight is not None:
            return self.weight
        return 1 if self.structure.network.one_cost else None

    def spell(self, pair: Image) -> str:
        return priced(self.structure.network, pair, self.shown_weight)


def _weighing(weight: Number, pair: Image) -> str:
    first, second = (operand(words.number(value)) for value in pair)
    return f"{words.ratio(weight)} × {first} + {words.ratio(1 - weight)} × {second}"


def _cost_words(pricing: Pricing, arc: int) -> str:
    """Return the sentence that computes an arc's weighted cost from its two costs.

    It is empty if costs are shown as pairs, or if λ is 0 or 1.
    """
    costs, weight = pricing.structure.network.arcs[arc].costs, pricing.shown_weight
    if weight is None or weight in (0, 1):
        return ""
    return f"Its weighted cost is c = {_weighing(weight, costs)} = {pricing.spell(costs)}. "


def potential_words(pricing: Pricing, node: int, notation: Notation) -> Narration:
    structure, network = pricing.structure, pricing.structure.network
    term, value = notation.term(network, node), pricing.spell(notation.potential(structure, node))
    heading = f"The potential of node {network.nodes[node]} is {value}"
    arc = tree_order(network, structure.tree)[node]
    if arc is None:
        free = "Only the sums u + v matter" if notation.rows else "Only differences of potentials matter"
        return Narration(
            heading,
            f"{free}, so the tree's first node is given {term} = {value}. "
            f"The others follow from c̄ = {notation.formula} = 0 on each tree arc.",
        )
    way = "into" if network.arcs[arc].head == node else "out of"
    total = arithmetic.potential_sum(structure, node, arc, pricing.spell, notation)
    return Narration(
        heading,
        f"Tree arc {network.arc_names[arc]} leads {way} it. {_cost_words(pricing, arc)}"
        f"For its c̄ to be 0, {term} = {total} = {value}.",
    )


def arc_words(pricing: Pricing, arc: int, notation: Notation) -> Narration:
    """The arithmetic of an arc's reduced cost, and whether the arc is eligible, or in J₁, J₂ or J₃."""
    structure, network = pricing.structure, pricing.structure.network
    value, data = pricing.spell(structure.reduced[arc]), network.arcs[arc]
    if structure.states[arc] == "T":
        verdict = "The potentials are chosen to make this so on every tree arc."
    elif data.lower == data.upper:
        verdict = "Its bounds are equal, so it is never eligible."
    elif pricing.shown_weight is not None:
        verdict = _eligibility(structure, arc, pricing.shown_weight)
    elif pricing.weight is not None:
        verdict = (
            f"So c̄(λ) = {_weighing(pricing.weight, structure.reduced[arc])} = "
            f"{words.number(structure.weighted(arc, pricing.weight))}. "
            f"{_eligibility(structure, arc, pricing.weight)}"
        )
    else:
        verdict = (_slope_verdict if pricing.slopes else _ratio_verdict)(structure, arc)
    total = arithmetic.reduced_cost_sum(structure, arc, pricing.spell, notation)
    return Narration(
        f"The reduced cost of {network.arc_names[arc]} is {value}",
        f"{_cost_words(pricing, arc)}c̄ = {total} = {value}. {verdict}",
    )


def _sign(value: Number) -> str:
    return "< 0" if value < 0 else "> 0" if value > 0 else "= 0"


def _eligibility(structure: Structure, arc: int, weight: Number) -> str:
    side, cost = structure.states[arc], structure.weighted(arc, weight)
    change = cost if side == "L" else -cost
    effect = "lower the cost: it is" if change < 0 else "raise the cost: it is not"
    return (
        f"In {side} its flow can only {'rise' if side == 'L' else 'fall'}, which with c̄ {_sign(cost)} would "
        f"{effect if change else 'change nothing: it is not'} eligible."
    )


def _signs(structure: Structure, arc: int) -> str:
    first, second = map(_sign, structure.reduced[arc])
    return f"In {structure.states[arc]} with c̄¹ {first} and c̄² {second}"


def _ratio_verdict(structure: Structure, arc: int) -> str:
    for name, members in (("J₁", structure.J1), ("J₂", structure.J2)):
        if arc in members:
            return (
                f"{_signs(structure, arc)}, it is in {name}. Its ratio is −c̄²/(c̄¹ − c̄²) = "
                f"{arithmetic.ratio_sum(structure, arc)} = {words.ratio(structure.ratio(arc))}."
            )
    reach = "every λ" if arc in structure.eligible(1) else "no λ"
    return f"{_signs(structure, arc)}, it is eligible for {reach}, and so in neither J₁ nor J₂."


def _slope_verdict(structure: Structure, arc: int) -> str:
    if arc in structure.J3:
        first, second = map(words.number, structure.reduced[arc])
        return (
            f"{_signs(structure, arc)}, it is in J₃. Its slope is c̄²/c̄¹ = {second}/{operand(first)} = "
            f"{words.ratio(structure.slope(arc))}."
        )
    return f"{_signs(structure, arc)}, it does not lead right and down, so it is not in J₃."
