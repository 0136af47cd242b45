"""The formulas for an STS's potentials, reduced costs and ratios, with numbers filled in but no result.

The page's narration, its hints and the homework key all print these formulas, so each is written only here.
"""

from collections.abc import Callable

from .. import notation
from ..network import Image
from ..notation import number, operand
from ..simplex.structure import Structure
from ..simplex.tree_order import other_end
from .potentials import Notation

#: Writes the two criteria's costs or potentials, as a pair or as one weighted number.
Spell = Callable[[Image], str]


def potential_sum(structure: Structure, node: int, arc: int, spell: Spell, written: Notation) -> str:
    """Return a sum such as `π(2) − c = −1 − 3` or `c − u(A) = 5 − 2`, which gives the potential of `node`.

    `arc` is the tree arc that joins the node to one whose potential is known. The reduced cost of a tree arc
    is 0, so with the paper's sign the potential falls by the cost along the arc.
    """
    network = structure.network
    known = other_end(network, arc, node)
    term, value = written.term(network, known), spell(written.potential(structure, known))
    cost = spell(network.arcs[arc].costs)
    cost_sign = written.sign(node) * (-1 if network.arcs[arc].head == node else 1)
    if written.sign(node) != written.sign(known):
        # Just one end is a column of the tableau. It is the head, except on an artificial arc of phase 1.
        first = "c" if cost_sign > 0 else "−c"
        return f"{first} − {term} = {cost if cost_sign > 0 else f'−{operand(cost)}'} − {operand(value)}"
    return f"{term} {notation.sign(cost_sign)} c = {value} {notation.sign(cost_sign)} {operand(cost)}"


def reduced_cost_sum(structure: Structure, arc: int, spell: Spell, written: Notation) -> str:
    """Return a sum such as `c − π(2) + π(3) = 1 − (−1) + (−4)`."""
    network = structure.network
    data = network.arcs[arc]
    symbols, numbers = "c", spell(data.costs)
    for node, papers_sign in ((data.tail, -1), (data.head, 1)):
        sign = notation.sign(papers_sign * written.sign(node))
        symbols += f" {sign} {written.term(network, node)}"
        numbers += f" {sign} {operand(spell(written.potential(structure, node)))}"
    return f"{symbols} = {numbers}"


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
