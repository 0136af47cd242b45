"""The parametric method (§4.1) along one path: from the lexicographic optimum down to λ = 0."""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass
from fractions import Fraction

from ..engine.boundedness import check_bounded
from ..heartbeats import as_heartbeats, drain
from ..network import Network
from .algorithm1 import Moves, primal
from .pivot import Move, Reason
from .structure import Structure, whole_weights


@dataclass(frozen=True)
class Choice:
    """The arcs that become eligible in an efficient STS as λ falls. At the last STS there are none.

    `tied` holds the candidates that become eligible first, and `weight` is the λ at which they do.
    """

    candidates: tuple[int, ...]
    tied: tuple[int, ...]
    weight: Fraction
    reason: Reason


@dataclass(frozen=True)
class WeightRange:
    """A closed range of λ, of positive length, and an STS that is optimal throughout it."""

    low: Fraction
    high: Fraction
    structure: Structure


def by_ratio(structure: Structure) -> Choice:
    """Choose the arcs of J1 whose ratio is λ1."""
    w1, w2 = whole_weights(structure.lambda1)
    tied = [arc for arc, r1, r2 in structure.nontree_costs if r1 >= 0 > r2 and w1 * r1 + w2 * r2 == 0]
    return Choice(structure.J1, tuple(tied), structure.lambda1, "parametric")


def improve_criterion2(structure: Structure) -> Moves:
    """From an STS that is optimal at λ = 1, pivot on arcs with c̄¹ = 0 until criterion 2 falls no more."""
    while arcs := tuple([arc for arc, r1, r2 in structure.nontree_costs if r1 == 0 > r2]):
        move = Move.of(structure, arcs, arcs[:1], 1, "lexicographic")
        yield move
        structure = move.after
    return structure


def moves_to_lexicographic_optimum(network: Network, start: Structure | None = None) -> Moves:
    """Run the paper's Algorithm 1 at λ = 1, and then `improve_criterion2`."""
    return (yield from improve_criterion2((yield from primal(network, 1, start))))


def find_lexicographic_optimum(
    network: Network, start: Structure | None = None
) -> Generator[None, None, Structure]:
    """`lexicographic_optimum` with heartbeats."""
    yield from check_bounded(network)
    return (yield from as_heartbeats(moves_to_lexicographic_optimum(network, start)))


def lexicographic_optimum(network: Network, start: Structure | None = None) -> Structure:
    """Return an efficient STS that is optimal at λ = 1, or raise `Infeasible` or `Unbounded`."""
    return drain(find_lexicographic_optimum(network, start))


def walk(
    network: Network, start: Structure | None = None, choose: Callable[[Structure], Choice] = by_ratio
) -> Moves:
    """Yield the moves from the lexicographic optimum that `start` leads to, until J1 is empty.

    At one breakpoint the tied arcs are those eligible for criterion 2 among the arcs with c̄(λ1) = 0.
    Taking the first is therefore Bland's rule on that face, and cannot cycle.
    """
    structure = yield from find_lexicographic_optimum(network, start)
    while (choice := choose(structure)).tied:
        move = Move.of(structure, choice.candidates, choice.tied, choice.weight, choice.reason)
        yield move
        structure = move.after
    return structure


def ranges(network: Network, start: Structure | None = None) -> Iterator[WeightRange | None]:
    """Yield ranges of λ that cover [0, 1] from 1 down, each with an STS of `walk` that is optimal in it.

    Two neighbouring ranges may have the same point, if the pivot between them is degenerate.
    """
    structure = yield from find_lexicographic_optimum(network, start)
    high = Fraction(1)
    for move in walk(network, structure):
        if move and move.weight < high:
            yield WeightRange(Fraction(move.weight), high, move.before)
            high = Fraction(move.weight)
        else:
            yield None
        structure = move.after if move else structure
    yield WeightRange(Fraction(0), high, structure)
