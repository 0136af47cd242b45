"""Says why an answer is right, or what is wrong with it. It names the mistake without giving the answer."""

from bicrit_core.course.position import Position
from bicrit_core.course.questions import KINDS, Answer, Question
from bicrit_core.course.slips import Slip, diagnose
from bicrit_core.course.working import answer_text, subject_text, working
from bicrit_core.simplex.basic_flows import free_arcs
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure

from . import pivots as pivot_words
from . import words

#: The message for each kind of mistake (`Slip`) whose wording does not depend on the question.
_PLAIN = {
    Slip.NO_PARENT: "That is only the step along the tree arc. Take in the potential at the arc's other end.",
    Slip.POTENTIALS_EXCHANGED: "The potentials have the wrong signs: here c̄ = {formula}.",
    Slip.COST_SIGN: "The tree arc's cost has the wrong sign: it must have {formula} = 0.",
    Slip.NO_POTENTIALS: "That is the arc's cost. Its reduced cost takes in the potentials of both ends.",
    Slip.STALE: "That uses the value from before the pivot, which the pivot has changed.",
    Slip.SIGN: "The size is right, but a sign is wrong.",
    Slip.CRITERIA_EXCHANGED: "The two criteria have changed places.",
    Slip.COMPLEMENT: "That is 1 − λ₁. Here λ is the weight of criterion 1, so c̄² stands above the line.",
    Slip.SLOPE: "That comes from the slope c̄²/c̄¹. The ratio for λ is −c̄²/(c̄¹ − c̄²).",
    Slip.ROUNDED: "That is near, but not exact. Give the ratio as a fraction, such as 2/3.",
    Slip.NEGATIVE: "Δ is an amount pushed in the cycle's direction, so it is never negative.",
    Slip.ONE_UNIT: "That is the move for one unit. Multiply it by Δ.",
    Slip.CHANGE_ONLY: "That is the change. Add it to the value before the pivot.",
    Slip.REVERSED: "That goes the wrong way: an arc from L adds Δ c̄, and an arc from U subtracts it.",
}
_OVERLOOKED = {
    Slip.OWN_BOUND: "The entering arc has a bound too. ",
    Slip.RISING_ONLY: "The − arcs limit Δ too. ",
    Slip.FALLING_ONLY: "The + arcs limit Δ too. ",
}


def right_words(position: Position) -> str:
    """The confirmation of the right answer that led to this position. At the first question there is none."""
    if position.passed:
        return _confirmed(position.round[min(position.passed, len(position.round)) - 1])
    if position.pivot:
        return _entered(position, position.pivot)
    if last := position.last:
        (leaving,) = (arc for arc in last.blocking if position.structure.states[arc] != "T")
        return f"{last.before.network.arc_names[leaving]} was at a bound, and the pivot is made."
    return ""


def _confirmed(question: Question) -> str:
    answer = answer_text(question, question.answer)
    match question.topic:
        case "entering":
            return (
                "no arc of L has c̄ < 0, and no arc of U has c̄ > 0."
                if question.weight is not None
                else "no arc enters."
            )
        case "delta":
            return f"Δ = {answer}." if question.answer[0] else "Δ = 0, a degenerate pivot."
        case "weight" if question.answer == (1,):
            return "λ₁ = 1, so this STS is not efficient: it is optimal for no λ below 1."
        case "weight":
            return f"λ₁ = {answer}."
        case "point":
            return f"the new {'cost' if question.network.one_cost else 'point'} is {answer}."
        case "signs" | "kind" | "class":
            return f"{working(question)}."
    return f"{subject_text(question)} = {answer}."


def _entered(position: Position, pivot: Pivot) -> str:
    structure, arc = pivot.before, pivot.entering
    name, cost = structure.network.arc_names[arc], structure.weighted(arc, position.weight)
    if not any(structure.reduced[arc]):
        return f"{name} has c̄ = (0, 0), so it leads to another STS at the same point."
    if position.swept:
        return f"{name} has the largest ratio in J₁, {words.ratio(structure.ratio(arc))}."
    if cost == 0:
        lowered = structure.network.criteria[pivot.direction[1] < 0]
        return f"{name} has c̄(λ) = 0, so it keeps the weighted cost, and its cycle lowers {lowered}."
    return f"{name} is eligible, with c̄ = {words.number(cost)}."


def wrong_words(question: Question, answer: Answer) -> str:
    if question.topic == "potential" and answer == tuple(-number for number in question.answer):
        return (
            f"That has the opposite sign: here c̄ = {question.notation.formula}. If your book writes "
            "potentials another way, choose its notation above the table."
        )
    slip, arc = diagnose(question, answer)
    if slip in _PLAIN:
        return _PLAIN[slip].format(formula=question.notation.formula)
    name = question.network.arc_names[arc] if arc >= 0 else ""
    match question.topic:
        case "potential" | "reduced" | "point":
            return _wrong_pair(question, answer, name)
        case "j1" | "weight" | "entering":
            return _wrong_choice(question, answer, slip, arc, name)
        case "kind":
            return _wrong_kind(question, answer, slip)
        case "class":
            free = words.count(len(free_arcs(question.network, question.flow)), "free arc")
            claim = ("no cycle", "just one cycle", "two or more cycles")[int(answer[0])]
            return f"That class has {claim} among its free arcs. This flow has {free}: look again."
    assert question.pivot is not None
    return _wrong_on_cycle(question, question.pivot, answer, slip, arc, name)


def _wrong_pair(question: Question, answer: Answer, name: str) -> str:
    wrong = [index for index, number in enumerate(answer) if number != question.answer[index]]
    which = "" if len(wrong) == len(answer) else f"Only the {('first', 'second')[wrong[0]]} number is wrong. "
    if question.topic == "potential":
        return f"{which}With that potential the tree arc {name} would not have c̄ = 0."
    if question.topic == "reduced":
        return f"{which}That is not {question.notation.formula} for {name}."
    return f"{which}That is not the sum of flow times cost over the arcs."


def _wrong_choice(question: Question, answer: Answer, slip: Slip, arc: int, name: str) -> str:
    structure, weight = question.structure, question.weight
    match slip:
        case Slip.TREE_ARC:
            return f"{name} is in the tree already, where every reduced cost is 0."
        case Slip.FIXED_ARC:
            return f"{name} is fixed, so its flow cannot move."
        case Slip.STOPPED_EARLY if weight is None:
            return "J₁ is not empty: some arc would still lower y₂."
        case Slip.STOPPED_EARLY:
            return "Some arc is still eligible: look for c̄ < 0 in L, or c̄ > 0 in U."
        case Slip.LEFT_OUT:
            return f"An arc of {structure.states[arc]} is missing: its cycle would lower y₂."
        case Slip.SMALLER_RATIO:
            ratio = words.ratio(structure.ratio(arc))
            return f"{name} has the ratio {ratio}, but another arc of J₁ becomes eligible at a larger λ."
        case Slip.ARITHMETIC:
            return f"No arc of J₁ has c̄(λ) = 0 at λ = {words.ratio(answer[0])}."
    if weight is None:
        ratio = f"That is the ratio of {name}, which is not in J₁. " if question.topic == "weight" else ""
        return ratio + _outside_j1(structure, arc, slip)
    cost = structure.weighted(arc, weight)
    effect = (
        f"raise the cost by {words.number(max(cost, -cost))} a unit" if cost else "leave the cost as it is"
    )
    return f"{_direction(structure, arc)} With c̄ = {words.number(cost)} that would {effect}."


def _direction(structure: Structure, arc: int) -> str:
    name, side = structure.network.arc_names[arc], structure.states[arc]
    return f"{name} is in {side}, so its flow can only {'rise' if side == 'L' else 'fall'}."


def _outside_j1(structure: Structure, arc: int, slip: Slip) -> str:
    other = "U" if structure.states[arc] == "L" else "L"
    rule = f" You have used the rule for {other}." if slip is Slip.L_FOR_U else ""
    r1, r2 = map(words.number, structure.reduced[arc])
    # An arc of J₁ also has a condition on c̄¹, but at an optimal STS every arc that lowers y₂ meets it.
    return f"{_direction(structure, arc)} With c̄ = ({r1}, {r2}) that would not lower y₂.{rule}"


def _wrong_on_cycle(question: Question, pivot: Pivot, answer: Answer, slip: Slip, arc: int, name: str) -> str:
    structure = pivot.before
    match slip:
        case Slip.OFF_CYCLE:
            return f"{name} is not on the cycle: the entering arc and the tree path between its ends."
        case Slip.LEFT_OUT if arc == pivot.entering:
            return f"The entering arc {name} is on the cycle too."
        case Slip.LEFT_OUT:
            return "Those arcs do not close a cycle. Follow the tree between the entering arc's ends."
        case Slip.L_FOR_U:
            return f"Every sign is reversed. {_direction(structure, arc)}"
        case Slip.ARC_SIGN if arc == pivot.entering:
            return _direction(structure, arc)
        case Slip.ARC_SIGN:
            return (
                f"With that sign on {name}, the flow would not balance. See which way it points on the cycle."
            )
        case Slip.TOO_LITTLE:
            return f"After {answer[0]}, every arc of the cycle still has room, so more can be pushed."
        case Slip.HAS_ROOM:
            room = pivot.residual_capacities[[step[0] for step in pivot.cycle].index(arc)]
            return f"{name} still has room for {words.number(room and room - (pivot.delta or 0))} more."
    amount = structure.flow[arc] + dict(pivot.cycle)[arc] * answer[0]
    return (
        f"{_OVERLOOKED.get(slip, '')}Pushing {answer[0]} would take {name} to {words.number(amount)}, "
        f"past {pivot_words.bound_met(pivot, arc)}."
    )


def _wrong_kind(question: Question, answer: Answer, slip: Slip) -> str:
    given = KINDS[int(answer[0])]
    if slip is Slip.DOMINANCE:
        amount = "No point" if given == "dominated" else "One of the ringed points"
        return f"{amount} is at least as good in both criteria."
    if given == "extreme":
        return "It is not at a corner of the hull."
    if given == "supported":
        return "It does not lie strictly inside an edge of the hull."
    return "It does not lie above the hull: some λ makes it optimal."
