"""The questions of practice and homework, their hints, and what is said at the end."""

from collections.abc import Sequence

from bicrit_core.course.position import Position
from bicrit_core.course.questions import Question, Topic, level_arcs
from bicrit_core.course.working import answer_text, working
from bicrit_core.network import Image
from bicrit_core.simplex.basic_flows import free_arcs

from . import entering, words
from . import pivots as pivot_words
from .words import Narration

_RULES: dict[Topic, str] = {
    "potential": "A tree arc has {formula} = 0. Use the one that leads here from a known potential.",
    "reduced": "The reduced cost of an arc is c̄ = {formula}.",
    "j1": "J₁ holds the arcs of L with c̄¹ ≥ 0 and c̄² < 0, and the arcs of U with c̄¹ ≤ 0 and c̄² > 0.",
    "weight": "An arc's c̄(λ) is 0 at its ratio −c̄²/(c̄¹ − c̄²). λ₁ is the largest ratio in J₁.",
    "entering": "An arc is eligible if it is in L with c̄ < 0, or in U with c̄ > 0.",
    "signs": "The entering arc gets + if it is in L, and − if it is in U. That sets the way round the cycle: "
    "a tree arc gets + if it points that way, and − if not.",
    "delta": "Δ is the least room: up to the upper bound on a + arc, and down to the lower on a − arc.",
    "leaving": "The arc that leaves is one whose room was Δ, so that it is now at a bound.",
    "point": "Each unit moves the point by the entering arc's c̄ if it was in L, and by −c̄ if it was in U.",
    "kind": "It is dominated if another point is no worse in either criterion. If not, it is supported when "
    "it lies on the hull, and extreme when it is a corner of it.",
    "class": "Count the independent cycles among the arcs strictly between their bounds, ignoring direction: "
    "none is basic, one is intermediate, and more are non-intermediate.",
}
_BY_RATIO = "The arc of J₁ with the largest ratio enters. When J₁ is empty, the method stops."


def question_words(position: Position, question: Question) -> Narration:
    network, pivot = question.network, question.pivot
    names, weight = network.arc_names, words.ratio(position.weight)
    each = "" if network.one_cost else " for each criterion"
    match question.topic:
        case "potential":
            kept = "Those that the pivot has not changed are shown." if pivot else ""
            return Narration(
                f"What is the potential of node {network.nodes[question.subject]}?",
                f"Give {question.notation.symbol(question.subject)}{each}, so that every tree arc has "
                f"c̄ = {question.notation.formula} = 0. {kept}",
            )
        case "reduced":
            return Narration(
                f"What is the reduced cost of {names[question.subject]}?",
                f"Give c̄{each}, from the arc's cost and the potentials of its ends.",
            )
        case "j1":
            return Narration(
                "Which arcs are in J₁?",
                f"This STS is optimal at λ = {weight}. Click each arc that would become eligible as λ falls "
                "towards 0, and then Check.",
            )
        case "weight":
            return Narration(
                "What is the next λ?",
                "Give λ₁, the least λ at which this STS is still optimal, as a fraction.",
            )
        case "entering" if question.weight is None:
            return Narration(
                "Which arc enters?",
                f"As λ falls from {weight}, click the first arc to become eligible, on the network or in the "
                "table.",
            )
        case "entering":
            aim = "The first aim" if position.plan.weight is None else "The aim"
            return Narration(
                "Which arc enters?",
                f"{aim} is to minimise {entering.objective(question.structure, position.weight)}. "
                "Click an eligible arc, on the network or in the table.",
            )
        case "kind":
            y, *neighbours = map(words.vector, question.points)
            return Narration(
                f"What kind of point is {y}?",
                "Some flow has this point. Compare it with the gold line, which is the hull, and with its "
                f"non-dominated neighbours, which are ringed: {words.listing(neighbours) or 'it has none'}.",
            )
        case "class":
            return Narration(
                "What class of flow is this?",
                "The network shows a feasible flow. Is it basic, intermediate or non-intermediate?",
            )
    assert pivot is not None
    name, before = names[pivot.entering], pivot.before
    match question.topic:
        case "signs":
            return Narration(
                "What are the cycle and its signs?",
                f"Mark each arc of the cycle that {name} closes, itself included: click once for + if its "
                "flow will rise, and twice for − if it will fall.",
            )
        case "delta":
            return Narration("How much can be pushed?", f"{pivot_words.signs(pivot)} Give Δ.")
        case "leaving":
            return Narration(
                "Which arc leaves?",
                "The flow has been pushed. Click an arc of the cycle that can go no further; "
                "the entering arc may be one.",
            )
    noun = "cost" if network.one_cost else "point"
    return Narration(
        f"What is the new {noun}?",
        f"The {noun} was {words.pair(network, before.y)}. Then {name} entered from "
        f"{before.states[pivot.entering]} with c̄ = {words.pair(network, before.reduced[pivot.entering])}, "
        f"and Δ was {words.number(pivot.delta)}.",
    )


def hints(question: Question) -> list[str]:
    """Return the three hints for a question: the rule, then the numbers to put in it, and then the answer."""
    rule = _BY_RATIO if question.topic == "entering" and question.weight is None else _RULES[question.topic]
    rule = rule.format(formula=question.notation.formula)
    answer = f"The answer is {answer_text(question, question.answer)}"
    # For a point's kind (such as extreme) or a flow's class (such as basic), the calculation reveals the
    # answer. So it comes only with the third hint, and the second hint says where to look.
    if question.topic == "kind":
        advice = "Compare it with the ringed point to its left, and then with the edge of the hull below it."
        return [rule, advice, f"{answer}: {working(question)}."]
    if question.topic == "class":
        free = words.arcs(question.network, free_arcs(question.network, question.flow))
        return [rule, f"The free arcs are {words.members(free, 12)}.", f"{answer}: {working(question)}."]
    return [rule, f"Here {working(question)}.", f"{answer}."]


def ending_words(position: Position, front: Sequence[Image] | None) -> Narration:
    """Return the narration for when no question is left.

    `front` holds the non-dominated points if they are all known, and is None otherwise.
    """
    structure, weight = position.structure, position.plan.weight
    if position.plan.drill and not position.round:
        return Narration("There is nothing to ask", "These questions need the complete front of whole flows.")
    if position.plan.drill:
        return Narration("That was the last question", "Another network has other questions.")
    if weight is None:
        points = position.extreme_points
        return Narration(
            "All the extreme points are found",
            f"J₁ is empty, so this STS is optimal down to λ = 0. The front has "
            f"{words.count(len(points), 'extreme point')}: {_points(points)}.",
        )
    text, arcs = entering.cost_words(structure, weight), level_arcs(structure, weight)
    if structure.network.one_cost:
        return Narration("This STS is optimal", text)
    # An optimum can be dominated only at λ = 0 or 1, and only if an arc with c̄(λ) = 0 would lower the
    # criterion that has no weight.
    if weight in (0, 1) and arcs and (front is None or structure.y not in front):
        y, other = words.vector(structure.y), structure.network.criteria[int(weight)]
        verdict = (
            f"is dominated by {words.vector(front[0 if weight else -1])}" if front else "may be dominated"
        )
        return Narration(
            "This STS is optimal, but not efficient",
            f"{text} But {other} has no weight at λ = {weight}, and {y} {verdict}. "
            f"Press Undo and bring in {structure.network.arc_names[arcs[0]]}: its c̄(λ) is 0, and its cycle "
            f"lowers {other}.",
        )
    return Narration("This STS is optimal", f"{text} Change λ to go on from this STS.")


def _points(points: Sequence[Image]) -> str:
    return words.listing([words.vector(y) for y in points], 8)
