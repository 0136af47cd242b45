"""A question and its answer in symbols, with the arithmetic: what a key prints and the last hint shows."""

from collections.abc import Callable, Iterable

from ..exact import Number, spell
from ..listing.classes import CLASSES
from ..simplex.basic_flows import count_cycles, free_arcs
from ..simplex.tree_order import other_end
from .questions import KINDS, NO_ARC, Answer, Question, Topic, by_criterion, parent_arcs, signs_of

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
#: In the order of `KINDS`. Extreme points are supported too, by Definitions 2.9 and 2.10.
KIND_NAMES = ("supported extreme", "supported non-extreme", "unsupported", "dominated")
_MOST_LISTED = 12


def numbers(values: Iterable[Number]) -> str:
    """One number as it is, and several in brackets."""
    texts = [spell(value).replace("-", "−") for value in values]
    return texts[0] if len(texts) == 1 else f"({', '.join(texts)})"


def fraction(value: Number | None) -> str:
    return str(value).replace("-", "−")


def term(values: Iterable[Number]) -> str:
    """As `numbers`, with brackets round a lone negative number, so that it can follow a sign."""
    text = numbers(values)
    return f"({text})" if text.startswith("−") else text


def answer_text(question: Question, answer: Answer) -> str:
    names, topic = question.network.arc_names, question.topic
    if topic == "j1":
        return "{" + _listed(names[int(arc)] for arc in answer) + "}"
    if topic == "signs":
        return _listed(f"{'+' if sign > 0 else '−'}{names[arc]}" for arc, sign in signs_of(answer).items())
    if topic in ("entering", "leaving"):
        return "none" if answer == NO_ARC else names[int(answer[0])]
    if topic in ("kind", "class"):
        return (KIND_NAMES if topic == "kind" else CLASSES)[int(answer[0])]
    return fraction(answer[0]) if topic == "weight" else numbers(answer)


def subject_text(question: Question) -> str:
    """What is asked for, such as `π(3)` or `kind of (52, 128)`."""
    network = question.network
    match question.topic:
        case "potential":
            return f"π({network.nodes[question.subject]})"
        case "reduced":
            return f"c̄{network.arc_names[question.subject]}"
        case "kind":
            return f"kind of {numbers(question.points[0])}"
        case "class":
            return f"class of the flow {numbers(question.flow)}"
    return TOPIC_NAMES[question.topic]


def working(question: Question) -> str:
    """The numbers from which the answer follows, short of the answer itself."""
    return _WORKINGS[question.topic](question)


def _listed(items: Iterable[str]) -> str:
    texts = list(items)
    return ", ".join([*texts[:_MOST_LISTED], "…"] if len(texts) > _MOST_LISTED else texts)


def _potential(question: Question) -> str:
    network, node = question.network, question.subject
    arc = parent_arcs(question.structure)[node]
    parent, sign = other_end(network, arc, node), "−" if network.arcs[arc].head == node else "+"
    known, cost = (
        by_criterion(network, pair) for pair in (question.structure.potentials[parent], network.arcs[arc][4:])
    )
    return (
        f"π({network.nodes[parent]}) {sign} c{network.arc_names[arc]} = {numbers(known)} {sign} {term(cost)}"
    )


def _reduced(question: Question) -> str:
    network, pi = question.network, question.structure.potentials
    arc = network.arcs[question.subject]
    cost, tail, head = (term(by_criterion(network, pair)) for pair in (arc[4:], pi[arc.tail], pi[arc.head]))
    return f"c − π({network.nodes[arc.tail]}) + π({network.nodes[arc.head]}) = {cost} − {tail} + {head}"


def _j1(question: Question) -> str:
    structure, names = question.structure, question.network.arc_names
    return _listed(
        f"{names[arc]} in {structure.states[arc]} has c̄ = {numbers(structure.reduced[arc])}"
        for arc, _, _ in structure.nontree_costs
    )


def _weight(question: Question) -> str:
    structure, names = question.structure, question.network.arc_names
    pairs = ((names[arc], *structure.reduced[arc]) for arc in structure.J1)
    return _listed(f"{name} has {numbers([-r2])}/({numbers([r1])} − {term([r2])})" for name, r1, r2 in pairs)


def _entering(question: Question) -> str:
    structure, names, weight = question.structure, question.network.arc_names, question.weight
    if weight is None:
        ratios = (f"{names[arc]} has the ratio {fraction(structure.ratio(arc))}" for arc in structure.J1)
        return _listed(ratios) or "J₁ is empty"
    costs = (
        f"{names[arc]} in {structure.states[arc]} has c̄ = {numbers([structure.weighted(arc, weight)])}"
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
        _, _, lower, upper, _, _ = network.arcs[arc]
        high, low = (upper, flow[arc]) if sign > 0 else (flow[arc], lower)
        amount = "∞" if high is None else f"{numbers([high])} − {term([low])}"
        return f"{amount} on {network.arc_names[arc]}"

    return f"the room is {_listed(room(*step) for step in question.pivot.cycle)}"


def _point(question: Question) -> str:
    pivot = question.pivot
    assert pivot is not None
    y, reduced = (
        term(by_criterion(question.network, pair))
        for pair in (pivot.before.y, pivot.before.reduced[pivot.entering])
    )
    sign = "+" if pivot.before.states[pivot.entering] == "L" else "−"
    return f"y {sign} Δ c̄ = {y} {sign} {pivot.delta} × {reduced}"


def _kind(question: Question) -> str:
    y, *neighbours = question.points
    (kind,) = question.answer
    if KINDS[int(kind)] == "dominated":
        return f"{numbers(neighbours[0])} is no worse in either criterion"
    places = ("is a corner of the hull", "lies on an edge of the hull", "lies above the hull")
    return f"no point dominates {numbers(y)}, and it {places[int(kind)]}"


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
