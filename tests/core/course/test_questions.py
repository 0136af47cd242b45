"""Every question's accepted answers, against the definitions and a list of all flows."""

import random
from fractions import Fraction
from itertools import product

import pytest

from bicrit_core.course.position import LEVELS, Plan, Position
from bicrit_core.course.questions import NO_ARC, ask_class, ask_delta, ask_kind, ask_signs
from bicrit_core.course.slips import Slip, diagnose, fits
from bicrit_core.course.working import answer_text, working
from bicrit_core.examples import EXAMPLES
from bicrit_core.simplex.first_structure import first_structure
from bicrit_core.simplex.pivot import Pivot
from bicrit_core.simplex.structure import Structure
from tests.app.audit.truth import Answers, weighted
from tests.core.brute import random_network

KINDS = ["extreme", "supported", "unsupported", "dominated"]
CLASSES = ["basic", "intermediate", "non-intermediate"]
FIGURE2 = EXAMPLES["figure2"].network


def right_answers(question, answers):
    """The set of right answers, by brute force."""
    sts = answers.sts(question.structure.states)
    width = 2 if any(arc.cost2 for arc in answers.network.arcs) else 1
    costs, entering = sts.unit_costs, question.pivot and question.pivot.entering
    match question.topic:
        case "potential":
            return {sts.potentials[question.subject][:width]}
        case "reduced":
            return {sts.reduced[question.subject][:width]}
        case "point":
            return {sts.y[:width]}
        case "j1":
            # The STS is optimal at some λ, so these are the arcs that are eligible once λ reaches 0.
            return {tuple(arc for arc in costs if costs[arc][1] < 0)}
        case "weight":
            return {(sts.interval[0],)}
        case "signs":
            return {tuple(sign * (arc + 1) for arc, sign in sorted(sts.cycle(entering).items()))}
        case "delta":
            return {(sts.blocking(entering)[0],)}
        case "leaving":
            return {(arc,) for arc in sts.blocking(entering)[1]}
        case "kind":
            y, *neighbours = question.points
            assert answers.flows_at(y) and set(neighbours) <= answers.front.keys()
            assert any(a <= y[0] and b <= y[1] for a, b in neighbours) == (y not in answers.front)
            return {(KINDS.index(answers.kind(y)),)}
        case "class":
            assert question.flow in answers.images
            return {(CLASSES.index(answers.flow_class(question.flow)),)}
    if question.weight is None:
        first = {(arc,) for arc, c in costs.items() if weighted(c, sts.interval[0]) == 0 and c[1] < 0}
        return (first or {NO_ARC}) | {(arc,) for arc, c in costs.items() if c == (0, 0)}
    eligible = {(arc,) for arc, c in costs.items() if weighted(c, question.weight) < 0}
    other = 1 if question.weight else 0
    level = {(arc,) for arc, c in costs.items() if weighted(c, question.weight) == 0 and c[other] < 0}
    return eligible or {NO_ARC, *level}


def nearby_answers(question):
    count = len(question.network.arcs)
    yield from ((number,) for number in range(-1, count + 1))
    for changes in product((-1, 0, 1), repeat=min(2, len(question.answer))):
        yield (*(a + b for a, b in zip(question.answer, changes, strict=False)), *question.answer[2:])
    yield from (question.answer[1:], question.answer[::-1], tuple(-number for number in question.answer))


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize("weight", [None, 0, Fraction(1, 2), 1])
def test_accepted_answers_equal_brute_force(level, weight):
    topics = set()
    for seed in range(30):
        network, rng = random_network(seed), random.Random(seed)
        answers = Answers(network)
        position = Position(Plan(level, weight, answers.front), (first_structure(network),))
        while question := position.question:
            topics.add(question.topic)
            assert set(question.accepted) == right_answers(question, answers), (seed, question)
            assert all(
                fits(question, answer) and answer_text(question, answer) for answer in question.accepted
            )
            position = position.after(rng.choice(question.accepted))
        if weight is None:
            assert position.extreme_points == [y for y, kind in answers.front.items() if kind == "extreme"]
        else:
            assert weighted(position.structure.y, weight) == min(weighted(y, weight) for y in answers.front)
    counts = {"pivots": 3, "steps": 5, "all": 7, "short": 7}
    assert len(topics) == counts[level] + 4 * (weight is None and level != "pivots")


def test_every_kind_and_class_on_figure_3():
    network = EXAMPLES["figure3"].network
    answers, start = Answers(network), first_structure(network)
    for flow, y in answers.images.items():
        for question in (ask_class(start, flow), ask_kind(start, y, answers.front)):
            assert set(question.accepted) == right_answers(question, answers)


def test_every_wrong_answer_has_a_reason():
    from bicrit_app.narration.practice_questions import hints
    from bicrit_app.narration.practice_verdicts import wrong_words

    for seed, weight in product(range(12), (None, Fraction(1, 3))):
        network = random_network(seed)
        plan = Plan("all", weight, Answers(network).front)
        for question in Position(plan, (first_structure(network),)).worked():
            assert len(set(hints(question))) == 3
            for answer in nearby_answers(question):
                if fits(question, answer) and answer not in question.accepted:
                    assert wrong_words(question, answer).endswith(".")


def figure2_questions():
    """The first question of each topic from the paper's STS 91, where (2,3) is in U with c̄ = (−2, 22)."""
    asked = {}
    for question in Position(Plan("all", None), (Structure.of(FIGURE2, "TLUTLTT"),)).worked():
        asked.setdefault(question.topic, question)
    return asked


def test_common_slips_are_recognised():
    asked, arcs = figure2_questions(), FIGURE2.arcs
    sts = Answers(FIGURE2).sts("TLUTLTT")

    def slip(topic, *answer):
        assert answer not in asked[topic].accepted
        return diagnose(asked[topic], answer).slip

    assert slip("potential", *arcs[0][4:]) is Slip.COST_SIGN
    tail, head, _, _, *cost = arcs[asked["reduced"].subject]
    exchanged = [cost[k] + sts.potentials[tail][k] - sts.potentials[head][k] for k in (0, 1)]
    assert slip("reduced", *exchanged) is Slip.POTENTIALS_EXCHANGED
    assert slip("reduced", *asked["reduced"].answer[::-1]) is Slip.CRITERIA_EXCHANGED
    assert slip("j1") is Slip.LEFT_OUT
    assert slip("j1", 0, 2) is Slip.TREE_ARC
    assert slip("weight", Fraction(1, 12)) is Slip.COMPLEMENT
    assert slip("weight", -11) is Slip.SLOPE
    assert slip("weight", Fraction(92, 100)) is Slip.ROUNDED
    assert slip("signs", *(-number for number in asked["signs"].answer)) is Slip.L_FOR_U
    assert slip("point", 50, 150) is Slip.REVERSED
    assert slip("point", 2, -22) is Slip.CHANGE_ONLY
    assert working(asked["weight"]) == "(2,3) has −22/(−2 − 22)"


def test_a_slip_in_delta_is_named_by_the_arcs_that_it_overlooks():
    pivot = Pivot.of(Structure.of(FIGURE2, "TLUTLTT"), 2)
    assert pivot.delta == 1 and ask_signs(pivot).answer[0] == -3
    falling = min(pivot.before.flow[arc] for arc, sign in pivot.cycle if sign < 0)
    assert diagnose(ask_delta(pivot), (falling,)).slip is Slip.FALLING_ONLY
