"""A question and its answer in symbols, with the arithmetic: what a key prints and the last hint shows."""

from collections.abc import Callable, Iterable
from functools import partial

from .. import notation
from ..listing.classes import CLASSES
from ..notation import KIND_NAMES, number, operand, ratio, vector
from ..simplex.basic_flows import count_cycles, free_arcs
from ..simplex.tree_order import other_end
from . import arithmetic
from .questions import KINDS, NO_ARC, Answer, Question, Topic, parent_arcs, signs_of

TOPIC_NAMES: dict[Topic, str] = {
    "potential": "potential",
    "reduced": "reduced cost",
    "j1": "J₁",
    "weight": "next λ",
    "entering": "entering arc",
    "signs": "signs of the cycle",
    "delta": "Δ",
    "leaving": "leaving arc",
    "point": "new point",
    "kind": "kind of a point",
    "class": "class of a flow",
}
#: A longer list of arcs is cut short, so that a hint on a large network stays readable.
_MOST_LISTED = 12


def answer_text(question: Question, answer: Answer) -> str:
    """An answer, right or wrong, as a person would write it."""
    names, topic = question.network.arc_names, question.topic
    if topic == "j1":
        return "{" + _listed(names[int(arc)] for arc in answer) + "}"
    if topic == "signs":
        return _listed(notation.sign(sign) + names[arc] for arc, sign in signs_of(answer).items())
    if topic in ("entering", "leaving"):
        return "none" if answer == NO_ARC else names[int(answer[0])]
    if topic == "kind":
        return KIND_NAMES[KINDS[int(answer[0])]]
    if topic == "class":
        return CLASSES[int(answer[0])]
    if topic == "weight":
        return ratio(answer[0])
    answer = question.converted(answer)
    return number(answer[0]) if len(answer) == 1 else vector(answer)


def subject_text(question: Question) -> str:
    """What is asked for, such as `π(3)` or `kind of (52, 128)`."""
    network = question.network
    match question.topic:
        case "potential":
            return question.notation.term(network, question.subject)
        case "reduced":
            return f"c̄{network.arc_names[question.subject]}"
        case "kind":
            return f"kind of {vector(question.points[0])}"
        case "class":
            return f"class of the flow {vector(question.flow)}"
    return TOPIC_NAMES[question.topic]


def working(question: Question) -> str:
    """Return the calculation that leads to a question's answer, without the answer itself."""
    return _WORKINGS[question.topic](question)


def _listed(items: Iterable[str]) -> str:
    return notation.first_of(list(items), _MOST_LISTED)


def _potential(question: Question) -> str:
    structure, node = question.structure, question.subject
    arc = parent_arcs(structure)[node]
    spell = partial(notation.pair, question.network)
    total = arithmetic.potential_sum(structure, node, arc, spell, question.notation)
    return f"the tree arc {question.network.arc_names[arc]} gives {total}"


def _reduced(question: Question) -> str:
    spell = partial(notation.pair, question.network)
    return arithmetic.reduced_cost_sum(question.structure, question.subject, spell, question.notation)


def _j1(question: Question) -> str:
    structure, names = question.structure, question.network.arc_names
    return _listed(
        f"{names[arc]} in {structure.states[arc]} has c̄ = {vector(structure.reduced[arc])}"
        for arc, _, _ in structure.nontree_costs
    )


def _weight(question: Question) -> str:
    structure, names = question.structure, question.network.arc_names
    return _listed(f"{names[arc]} has {arithmetic.ratio_sum(structure, arc)}" for arc in structure.J1)


def _entering(question: Question) -> str:
    structure, names, weight = question.structure, question.network.arc_names, question.weight
    if weight is None:
        ratios = (f"{names[arc]} has the ratio {ratio(structure.ratio(arc))}" for arc in structure.J1)
        return _listed(ratios) or "J₁ is empty"
    costs = (
        f"{names[arc]} in {structure.states[arc]} has c̄ = {number(structure.weighted(arc, weight))}"
        for arc, _, _ in structure.nontree_costs
    )
    return _listed(costs) or "no arc of L or U can move"


def _signs(question: Question) -> str:
    assert question.pivot is not None
    network, (first, sign) = question.network, question.pivot.cycle[0]
    nodes = [network.arcs[first].tail if sign > 0 else network.arcs[first].head]
    for arc, _ in question.pivot.cycle:
        nodes.append(other_end(network, arc, nodes[-1]))
    return f"the flow goes round {' → '.join(network.nodes[node] for node in nodes)}"


def _rooms(question: Question) -> str:
    assert question.pivot is not None
    network, flow = question.network, question.structure.flow

    def room(arc: int, sign: int) -> str:
        lower, upper = network.arcs[arc].bounds
        high, low = (upper, flow[arc]) if sign > 0 else (flow[arc], lower)
        amount = "∞" if high is None else f"{number(high)} − {operand(number(low))}"
        return f"{amount} on {network.arc_names[arc]}"

    return f"the room is {_listed(room(*step) for step in question.pivot.cycle)}"


def _point(question: Question) -> str:
    pivot, network = question.pivot, question.network
    assert pivot is not None
    before = pivot.before
    y, reduced = notation.pair(network, before.y), notation.pair(network, before.reduced[pivot.entering])
    sign = "+" if before.states[pivot.entering] == "L" else "−"
    return f"y {sign} Δ c̄ = {y} {sign} {pivot.delta} × {operand(reduced)}"


def _kind(question: Question) -> str:
    y, *neighbours = question.points
    (kind,) = question.answer
    if KINDS[int(kind)] == "dominated":
        return f"{vector(neighbours[0])} is no worse in either criterion"
    places = ("is a corner of the hull", "lies on an edge of the hull", "lies above the hull")
    return f"no point dominates {vector(y)}, and it {places[int(kind)]}"


def _class(question: Question) -> str:
    network = question.network
    free = free_arcs(network, question.flow)
    count = count_cycles(network, free)
    cycles = "1 cycle" if count == 1 else f"{count} independent cycles" if count else "no cycle"
    return f"the free arcs {{{_listed(network.arc_names[arc] for arc in free)}}} hold {cycles}"


_WORKINGS: dict[Topic, Callable[[Question], str]] = {
    "potential": _potential,
    "reduced": _reduced,
    "j1": _j1,
    "weight": _weight,
    "entering": _entering,
    "signs": _signs,
    "delta": _rooms,
    "leaving": _rooms,
    "point": _point,
    "kind": _kind,
    "class": _class,
}
