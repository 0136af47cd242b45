"""Diagnosis of wrong answers. A common slip is recognised by computing the answer that it would give."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

from ..exact import Number
from ..listing.classes import CLASSES
from ..network import Image
from ..simplex.tree_order import other_end
from .questions import (
    KINDS,
    NO_ARC,
    Answer,
    Question,
    Topic,
    by_criterion,
    parent_arcs,
    signs_of,
)


class Slip(Enum):
    """A type of mistake. Its value is the description shown in the report of the students' mistakes."""

    COST_SIGN = "added the tree arc's cost where it is subtracted, or the reverse"
    NO_PARENT = "left out the potential of the node before"
    POTENTIALS_EXCHANGED = "exchanged the potentials of tail and head"
    NO_POTENTIALS = "gave the cost itself"
    STALE = "kept the value from before the pivot"
    SIGN = "wrong sign"
    CRITERIA_EXCHANGED = "exchanged the criteria"
    ARITHMETIC = "arithmetic"
    TREE_ARC = "took a tree arc"
    FIXED_ARC = "took an arc with equal bounds"
    L_FOR_U = "treated an arc of U as one of L, or the reverse"
    NOT_IN_J1 = "took an arc that is not in J1"
    LEFT_OUT = "left out an arc"
    SMALLER_RATIO = "took a ratio that is not the largest"
    COMPLEMENT = "gave 1 − λ"
    SLOPE = "gave the slope in place of the ratio"
    ROUNDED = "rounded the ratio"
    NO_GAIN = "took an arc whose reduced cost is 0"
    STOPPED_EARLY = "stopped while an arc could still enter"
    OFF_CYCLE = "took an arc that is not on the cycle"
    REVERSED = "moved the point the wrong way"
    ARC_SIGN = "wrong sign on an arc"
    NEGATIVE = "gave a negative amount"
    RISING_ONLY = "overlooked the arcs whose flow falls"
    FALLING_ONLY = "overlooked the upper bounds"
    OWN_BOUND = "overlooked the entering arc's own bound"
    TOO_MUCH = "pushed past a bound"
    TOO_LITTLE = "pushed less than there is room for"
    HAS_ROOM = "took an arc that still has room"
    ONE_UNIT = "moved by one unit in place of Δ"
    CHANGE_ONLY = "gave the change in place of the point"
    DOMINANCE = "misjudged whether it is dominated"
    HULL = "misjudged its place on or above the hull"
    CYCLE_COUNT = "miscounted the cycles of free arcs"


class Fault(NamedTuple):
    slip: Slip
    #: The arc at which the slip was made, or −1 if it concerns no one arc.
    arc: int = -1


def fits(question: Question, answer: Answer) -> bool:
    """Whether an answer, right or wrong, has the form that the question asks for, such as a pair."""
    topic, count = question.topic, len(question.network.arcs)
    if topic in ("potential", "reduced", "point", "weight"):
        return len(answer) == len(question.answer)
    if any(number.denominator != 1 for number in answer):
        return False
    if topic in ("j1", "signs"):
        arcs = answer if topic == "j1" else [abs(int(number)) - 1 for number in answer]
        return list(arcs) == sorted(set(arcs)) and all(0 <= arc < count for arc in arcs)
    low, high = {"entering": (-1, count), "kind": (0, len(KINDS)), "class": (0, len(CLASSES))}.get(
        topic, (0, count)
    )
    return len(answer) == 1 and (topic == "delta" or low <= answer[0] < high)


def diagnose(question: Question, answer: Answer) -> Fault:
    """Return the mistake behind a wrong answer, which must have the right form (see `fits`)."""
    return _DIAGNOSES[question.topic](question, answer)


def _pair_fault(question: Question, answer: Answer, slips: Iterable[tuple[Slip, Image]]) -> Fault:
    """Diagnose a wrong pair of numbers. `slips` holds common slips, each with the pair that it would give.

    A slip that explains both of the student's numbers is preferred to a slip that explains only one of them,
    the other number being right.
    """
    right = question.answer
    if answer == right[::-1]:
        return Fault(Slip.CRITERIA_EXCHANGED)
    results = [(slip, by_criterion(question.network, pair)) for slip, pair in slips]
    results.append((Slip.SIGN, tuple(-number for number in right)))
    whole = [slip for slip, result in results if result == answer]
    partly = [
        slip
        for slip, result in results
        if all(given in (true, slipped) for given, true, slipped in zip(answer, right, result, strict=True))
    ]
    return Fault([*whole, *partly, Slip.ARITHMETIC][0])


def _plus(first: Image, factor: Number, second: Image) -> Image:
    return first[0] + factor * second[0], first[1] + factor * second[1]


def _potential(question: Question, answer: Answer) -> Fault:
    node, potentials = question.subject, question.structure.potentials
    arc = parent_arcs(question.structure)[node]
    parent = potentials[other_end(question.network, arc, node)]
    step = _plus(potentials[node], -1, parent)
    slips = [(Slip.COST_SIGN, _plus(parent, -1, step)), (Slip.NO_PARENT, step)]
    slips += [(Slip.STALE, question.pivot.before.potentials[node])] if question.pivot else []
    return _pair_fault(question, answer, slips)._replace(arc=arc)


def _reduced(question: Question, answer: Answer) -> Fault:
    arc = question.subject
    cost = question.network.arcs[arc].costs
    difference = _plus(question.structure.reduced[arc], -1, cost)
    slips = [(Slip.POTENTIALS_EXCHANGED, _plus(cost, -1, difference)), (Slip.NO_POTENTIALS, cost)]
    slips += [(Slip.STALE, question.pivot.before.reduced[arc])] if question.pivot else []
    return _pair_fault(question, answer, slips)._replace(arc=arc)


def _point(question: Question, answer: Answer) -> Fault:
    assert question.pivot is not None
    y, step, delta = question.pivot.before.y, question.pivot.direction, question.pivot.delta or 0
    slips = [
        (Slip.ONE_UNIT, _plus(y, 1, step)),
        (Slip.REVERSED, _plus(y, -delta, step)),
        (Slip.CHANGE_ONLY, _plus((0, 0), delta, step)),
        (Slip.STALE, y),
    ]
    return _pair_fault(question, answer, slips)


def _cannot_enter(question: Question, arc: int) -> Fault | None:
    if question.structure.states[arc] == "T":
        return Fault(Slip.TREE_ARC, arc)
    data = question.network.arcs[arc]
    return Fault(Slip.FIXED_ARC, arc) if data.lower == data.upper else None


def _outside_j1(question: Question, arc: int) -> Fault:
    r1, r2 = question.structure.reduced[arc]
    by_other_rule = r1 >= 0 > r2 or r1 <= 0 < r2
    return _cannot_enter(question, arc) or Fault(Slip.L_FOR_U if by_other_rule else Slip.NOT_IN_J1, arc)


def _j1(question: Question, answer: Answer) -> Fault:
    if extra := set(answer) - set(question.answer):
        return _outside_j1(question, int(min(extra)))
    return Fault(Slip.LEFT_OUT, int(min(set(question.answer) - set(answer))))


def _weight(question: Question, answer: Answer) -> Fault:
    structure, (given,), (right,) = question.structure, answer, question.answer

    def faults() -> Iterator[tuple[bool, Fault]]:
        for arc, _, _ in structure.nontree_costs:
            slip = Slip.SMALLER_RATIO if arc in structure.J1 else Slip.NOT_IN_J1
            yield given == structure.ratio(arc), Fault(slip, arc)
        yield given == -right, Fault(Slip.SIGN)
        yield given == 1 - right, Fault(Slip.COMPLEMENT)
        for arc in structure.J1:
            yield structure.slope(arc) in (given, -given), Fault(Slip.SLOPE, arc)
        yield abs(Fraction(given - right)) < Fraction(1, 100), Fault(Slip.ROUNDED)

    return next((fault for made, fault in faults() if made), Fault(Slip.ARITHMETIC))


def _entering(question: Question, answer: Answer) -> Fault:
    if answer == NO_ARC:
        return Fault(Slip.STOPPED_EARLY)
    structure, arc = question.structure, int(answer[0])
    if question.weight is None:
        return Fault(Slip.SMALLER_RATIO, arc) if arc in structure.J1 else _outside_j1(question, arc)
    slip = Slip.L_FOR_U if structure.weighted(arc, question.weight) else Slip.NO_GAIN
    return _cannot_enter(question, arc) or Fault(slip, arc)


def _signs(question: Question, answer: Answer) -> Fault:
    assert question.pivot is not None
    given, right, entering = signs_of(answer), signs_of(question.answer), question.pivot.entering
    if extra := given.keys() - right.keys():
        return Fault(Slip.OFF_CYCLE, min(extra))
    if missing := right.keys() - given.keys():
        return Fault(Slip.LEFT_OUT, entering if entering in missing else min(missing))
    wrong = [arc for arc, sign in question.pivot.cycle if given[arc] != sign]
    if len(wrong) == len(right):
        return Fault(Slip.L_FOR_U, entering)
    return Fault(Slip.ARC_SIGN, wrong[0])


def _delta(question: Question, answer: Answer) -> Fault:
    pivot, (given,) = question.pivot, answer
    assert pivot is not None
    if given < question.answer[0]:
        return Fault(Slip.NEGATIVE if given < 0 else Slip.TOO_LITTLE)
    rooms = [(*step, room) for step, room in zip(pivot.cycle, pivot.residual_capacities, strict=True)]
    looked_at = {
        Slip.OWN_BOUND: [room for arc, _, room in rooms if arc != pivot.entering],
        Slip.RISING_ONLY: [room for _, sign, room in rooms if sign > 0],
        Slip.FALLING_ONLY: [room for _, sign, room in rooms if sign < 0],
    }
    for slip, amounts in looked_at.items():
        if given == min((room for room in amounts if room is not None), default=None):
            return Fault(slip, pivot.blocking[0])
    return Fault(Slip.TOO_MUCH, pivot.blocking[0])


def _leaving(question: Question, answer: Answer) -> Fault:
    assert question.pivot is not None
    arc = int(answer[0])
    return Fault(Slip.HAS_ROOM if arc in dict(question.pivot.cycle) else Slip.OFF_CYCLE, arc)


def _kind(question: Question, answer: Answer) -> Fault:
    return Fault(Slip.DOMINANCE if (KINDS.index("dominated"),) in (answer, question.answer) else Slip.HULL)


_DIAGNOSES: dict[Topic, Callable[[Question, Answer], Fault]] = {
    "potential": _potential,
    "reduced": _reduced,
    "j1": _j1,
    "weight": _weight,
    "entering": _entering,
    "signs": _signs,
    "delta": _delta,
    "leaving": _leaving,
    "point": _point,
    "kind": _kind,
    "class": lambda question, answer: Fault(Slip.CYCLE_COUNT),
}
