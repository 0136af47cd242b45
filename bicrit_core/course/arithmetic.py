"""The formulas for an STS's potentials, reduced costs and ratios, with numbers filled in but no result.

The page's narration, its hints and the homework key all print these formulas, so each is written only here.
"""

from collections.abc import Callable

from .. import notation
from ..network import Image
from ..notation import number, operand
from ..simplex.structure import Structure
from ..simplex.tree_order import other_end

#: Writes the two criteria's costs or potentials, as a pair or as one weighted number.
Spell = Callable[[Image], str]


def potential_sum(structure: Structure, node: int, arc: int, spell: Spell) -> str:
    """Return a sum such as `π(2) − c = −1 − 3`, which gives the potential of `node`.

    `arc` is the tree arc that joins the node to one whose potential is known. The reduced cost of a tree arc
    is 0, so the potential falls by the cost along the arc.
    """
    network = structure.network
    known, sign = other_end(network, arc, node), "−" if network.arcs[arc].head == node else "+"
    return (
        f"π({network.nodes[known]}) {sign} c = "
        f"{spell(structure.potentials[known])} {sign} {operand(spell(network.arcs[arc].costs))}"
    )


def reduced_cost_sum(structure: Structure, arc: int, spell: Spell) -> str:
    """Return a sum such as `c − π(2) + π(3) = 1 − (−1) + (−4)`."""
    nodes, data = structure.network.nodes, structure.network.arcs[arc]
    at_tail, at_head = (operand(spell(structure.potentials[node])) for node in data.ends)
    return f"c − π({nodes[data.tail]}) + π({nodes[data.head]}) = {spell(data.costs)} − {at_tail} + {at_head}"


def ratio_sum(structure: Structure, arc: int) -> str:
    """Return −c̄²/(c̄¹ − c̄²) in numbers, such as `−22/(−2 − 22)`."""
    first, second = structure.reduced[arc]
    return f"{number(-second)}/({number(first)} − {operand(number(second))})"


def sets(structure: Structure, most: int = 6) -> str:
    """Return `L = {…} and U = {…}`, naming at most `most` arcs in each set."""
    lower, upper = (
        notation.members(notation.arcs(structure.network, arcs), most) for arcs in (structure.L, structure.U)
    )
    return f"L = {lower} and U = {upper}"
