"""Each question that can be asked about an STS or a pivot, with every answer that is right."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from ..exact import Number, simplest
from ..listing.classes import CLASSES, class_of
from ..listing.kinds import Kind
from ..network import Flow, Image, Network
from ..simplex.parametric import by_ratio
from ..simplex.pivot import Pivot
from ..simplex.structure import Structure
from ..simplex.tree_order import tree_order
from .potentials import PAPER, Notation

#: Every answer is a row of exact numbers: values, positions of arcs, or a position in `KINDS` or `CLASSES`.
Answer = tuple[Number, ...]
Topic = Literal[
    "potential", "reduced", "j1", "weight", "entering", "signs", "delta", "leaving", "point", "kind", "class"
]
#: The answer that no arc should enter.
NO_ARC: Answer = (-1,)
KINDS: tuple[Kind, ...] = ("extreme", "supported", "unsupported", "dominated")


@dataclass(frozen=True)
class Question:
    topic: Topic
    structure: Structure
    #: Every right answer. A worked key gives the first.
    accepted: tuple[Answer, ...]
    #: The node of a potential, or the arc of a reduced cost.
    subject: int = 0
    #: The λ at which an entering arc is chosen. With None, the ratios of J1 choose it.
    weight: Number | None = None
    #: The pivot in progress, or else the one that led to `structure`.
    pivot: Pivot | None = None
    #: The point to be classified as one of `KINDS`, followed by its neighbours on the front.
    points: tuple[Image, ...] = ()
    #: The flow to be classified as basic, intermediate or non-intermediate.
    flow: Flow = ()
    #: How potentials are written. Answers always have the paper's sign, so that marks do not depend on it.
    notation: Notation = field(default=PAPER, compare=False)

    @property
    def network(self) -> Network:
        return self.structure.network

    @property
    def answer(self) -> Answer:
        return self.accepted[0]

    def converted(self, answer: Answer) -> Answer:
        """Turn an answer as the student writes it into the answer that is stored, or the reverse."""
        sign = self.notation.sign(self.subject) if self.topic == "potential" else 1
        return tuple(sign * number for number in answer)


def by_criterion(network: Network, pair: Image) -> Answer:
    """Return a value for each criterion as an answer. With one cost, only the first value is kept."""
    return pair[:1] if network.one_cost else pair


def signed_arcs(cycle: Iterable[tuple[int, int]]) -> tuple[int, ...]:
    """Return a cycle as an answer: its arc numbers, from 1 and sorted, negated where the flow decreases.

    >>> signed_arcs([(2, -1), (0, 1)])
    (1, -3)
    """
    return tuple(sign * (arc + 1) for arc, sign in sorted(cycle))


def signs_of(answer: Answer) -> dict[int, int]:
    """The sign of each arc in an answer made by `signed_arcs`."""
    return {abs(int(number)) - 1: 1 if number > 0 else -1 for number in answer}


def parent_arcs(structure: Structure) -> dict[int, int]:
    """Return each node's tree arc to its parent, which fixes its potential. Parents come before children.

    The root of each connected component has no such arc and is left out.
    """
    order = tree_order(structure.network, structure.tree)
    return {node: arc for node, arc in order.items() if arc is not None}


def ask_potentials(structure: Structure, last: Pivot | None) -> list[Question]:
    """Return a question for each potential, parents first, except those unchanged by the last pivot."""
    values, network = structure.potentials, structure.network
    return [
        Question("potential", structure, (by_criterion(network, values[node]),), node, pivot=last)
        for node in parent_arcs(structure)
        if last is None or last.before.potentials[node] != values[node]
    ]


def ask_reduced_costs(structure: Structure, last: Pivot | None) -> list[Question]:
    """Return a question for the c̄ of each non-tree arc, unless the arc is fixed or its c̄ is unchanged."""
    values, network = structure.reduced, structure.network
    return [
        Question("reduced", structure, (by_criterion(network, values[arc]),), arc, pivot=last)
        for arc, _, _ in structure.nontree_costs
        if last is None or last.before.reduced[arc] != values[arc]
    ]


def ask_j1(structure: Structure) -> Question:
    return Question("j1", structure, (structure.J1,))


def ask_weight(structure: Structure) -> Question:
    return Question("weight", structure, ((simplest(structure.lambda1),),))


def ask_entering_at(structure: Structure, weight: Number) -> Question:
    """Ask which arc enters at a weight λ. Any eligible arc is right, and the key follows Dantzig's rule.

    At an optimum the answer is that none enters, but the arcs of `level_arcs`, which leave the weighted cost
    unchanged, are accepted too.
    """
    if eligible := structure.eligible(weight):
        steepest = sorted(eligible, key=lambda arc: -(structure.weighted(arc, weight) ** 2))
        return Question("entering", structure, _each(steepest), weight=weight)
    return Question("entering", structure, (NO_ARC, *_each(level_arcs(structure, weight))), weight=weight)


def level_arcs(structure: Structure, weight: Number) -> list[int]:
    """Return the arcs that would leave the weighted cost unchanged and lower y2 (or y1, if λ = 0).

    Their c̄(λ) is 0, so they are not eligible, but the paper's pivots at a breakpoint are on such arcs.
    """
    arcs = structure.J1 if weight else structure.J2
    return [arc for arc in arcs if structure.weighted(arc, weight) == 0]


def ask_entering_by_ratio(structure: Structure) -> Question:
    """Step 10 of the paper's Algorithm 2: an arc of J1 whose ratio is λ1, or one with c̄¹ = c̄² = 0."""
    neutral = [arc for arc, r1, r2 in structure.nontree_costs if r1 == r2 == 0]
    return Question("entering", structure, (*(_each(by_ratio(structure).tied) or (NO_ARC,)), *_each(neutral)))


def ask_signs(pivot: Pivot) -> Question:
    return Question("signs", pivot.before, (signed_arcs(pivot.cycle),), pivot=pivot)


def ask_delta(pivot: Pivot) -> Question:
    assert pivot.delta is not None
    return Question("delta", pivot.before, ((pivot.delta,),), pivot=pivot)


def ask_leaving(pivot: Pivot) -> Question:
    return Question("leaving", pivot.before, _each(sorted(pivot.blocking)), pivot=pivot)


def ask_point(structure: Structure, last: Pivot) -> Question:
    return Question("point", structure, (by_criterion(structure.network, structure.y),), pivot=last)


def ask_kind(structure: Structure, y: Image, front: Mapping[Image, Kind]) -> Question:
    """Ask which of `KINDS` a point is, giving its nearest non-dominated neighbours to the left and right.

    If the point is dominated, then the neighbour on the left is one that dominates it.
    """
    left = max((other for other in front if other < y), default=None)
    right = min((other for other in front if other > y), default=None)
    answer = (KINDS.index(front.get(y, "dominated")),)
    return Question("kind", structure, (answer,), points=(y, *filter(None, (left, right))))


def ask_class(structure: Structure, flow: Flow) -> Question:
    return Question("class", structure, ((CLASSES.index(class_of(structure.network, flow)),),), flow=flow)


def _each(arcs: Iterable[int]) -> tuple[Answer, ...]:
    return tuple((arc,) for arc in arcs)
