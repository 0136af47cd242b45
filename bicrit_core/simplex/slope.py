"""The slope technique (§4.2): of the directions that lead right and down, take the steepest."""

from fractions import Fraction

from ..network import Network
from . import parametric
from .algorithm1 import Moves
from .parametric import Choice
from .structure import Structure


def by_slope(structure: Structure) -> Choice:
    """Choose the arcs of J3 with the least c̄² / c̄¹. A slope s belongs to the weight λ = s / (s − 1)."""
    slopes = {arc: Fraction(r2, r1) for arc, r1, r2 in structure.nontree_costs if r1 > 0 > r2}
    least = min(slopes.values(), default=Fraction(0))
    tied = tuple([arc for arc, slope in slopes.items() if slope == least])
    return Choice(tuple(slopes), tied, least / (least - 1), "slope")


def walk(network: Network, start: Structure | None = None) -> Moves:
    """Yield the moves from the lexicographic optimum that `start` leads to, until J3 is empty."""
    return parametric.walk(network, start, by_slope)
