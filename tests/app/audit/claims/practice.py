"""What is said in practice and in a worked key: questions, hints, workings and verdicts.

`s.question` is what is asked, and `s.answered` is the question that has just been answered rightly.
"""

from itertools import pairwise

from tests.app.audit.truth import weighted
from tests.core.brute import cycle_count, free_arcs

from .arithmetic import POTENTIAL_SUM, REDUCED_COST_SUM, is_potential_sum, is_ratio_sum, is_reduced_cost_sum
from .pivots import VERBS
from .reading import agrees, claim, define_list, rules
from .structures import claim_objective

define_list("priced", "{arc} in <L|U> has c̄ = {v}")
define_list("quotients", "{arc} has {n}/({n} − {operand})")
define_list("ratios", "{arc} has the ratio {n}")
define_list("rooms", "{room} on {arc}")
define_list("signed", "<+|−>{arc}")


rules(
    "so that every tree arc has c̄ = c − π(tail) + π(head) = 0.",
    "Compare it with the gold line, which is the hull, and with its",
    "Which arcs are in J₁?",
    "Click each arc that would become eligible as λ falls towards 0",
    "Give λ₁, the least λ at which this STS is still optimal",
    "click the first arc to become eligible",
    "Click an eligible arc",
    "Is it basic, intermediate or non-intermediate?",
    "click once for + if its flow will rise, and twice for − if it will fall.",
    "Which arc leaves?",
    "A tree arc has c − π(tail) + π(head) = 0.",
    "The reduced cost of an arc is c̄ = c − π(tail) + π(head).",
    "J₁ holds the arcs of L with c̄¹ ≥ 0 and c̄² < 0, and the arcs of U with c̄¹ ≤ 0 and c̄² > 0.",
    "An arc's c̄(λ) is 0 at its ratio −c̄²/(c̄¹ − c̄²). λ₁ is the largest ratio in J₁.",
    "An arc is eligible if it is in L with c̄ < 0, or in U with c̄ > 0.",
    "The arc of J₁ with the largest ratio enters. When J₁ is empty, the method stops.",
    "The entering arc gets + if it is in L, and − if it is in U. That sets the way round the cycle: "
    "a tree arc gets + if it points that way, and − if not.",
    "Δ is the least room: up to the upper bound on a + arc, and down to the lower on a − arc.",
    "The arc that leaves is one whose room was Δ",
    "Each unit moves the point by the entering arc's c̄ if it was in L, and by −c̄ if it was in U.",
    "It is dominated if another point is no worse in either criterion. If not, it is supported when it lies "
    "on the hull, and extreme when it is a corner of it.",
    "none is basic, one is intermediate, and more are non-intermediate.",
    "Each attempt is kept on this device, so your link brings you back to it. An answer earns "
    "1 mark if it is right at once, ½ after one wrong answer or one hint, and none after more.",
    "Find every extreme non-dominated point by the parametric method.",
    "find a flow of least cost by the network simplex method.",
)


def last_pivot(s):
    """The arc that entered to make this STS."""
    changed = [i for i, (old, new) in enumerate(zip(s.before.states, s.states, strict=True)) if old != new]
    (arc,) = (i for i in changed if s.before.states[i] != "T")
    return arc


# Questions.
claim("^What is the potential of node {node}?$", lambda s, node: node == s.marks.chosen_node)
claim("^What is the reduced cost of {arc}?$", lambda s, arc: [arc] == s.arcs_that("c̄ = ?"))
claim(
    "This STS is optimal at λ = {n}<.|,>",
    lambda s, weight, _: weight == s.present_weight and not s.sts.eligible(weight),
)
claim("As λ falls from {n},", lambda s, weight: weight == s.present_weight)
claim_objective("aim is to minimise {objective}.", lambda s: True)
claim(
    "^What kind of point is {v}?$",
    lambda s, y: y == s.frame.scatter.current and y in s.answers.images.values(),
)


@claim("non-dominated neighbours, which are ringed: {vs}<it has none|>.")
def _(s, points, _):
    assert set(s.answers.corners) <= {end for ends in s.frame.scatter.path for end in ends} | {
        s.answers.corners[0]
    }
    y, front = s.question.subject, list(s.answers.front)
    neighbours = [other for other in front if other < y][-1:] + [other for other in front if other > y][:1]
    return points.items == neighbours == list(s.frame.scatter.ringed)


claim("The network shows a feasible flow.", lambda s: s.flow in s.answers.images)
claim("Mark each arc of the cycle that {arc} closes", lambda s, arc: arc == s.entering)
claim(
    "The <point|cost> was {v}. Then {arc} entered from <L|U> with c̄ = {v}, and Δ was {n}.",
    lambda s, _, y, arc, side, cost, delta: (
        (y, arc, side, cost, delta)
        == (
            s.shown(s.before.y),
            last_pivot(s),
            s.before.states[arc],
            s.shown(s.before.reduced[arc]),
            s.before.blocking(arc)[0],
        )
    ),
)

# Workings, which a hint gives after "Here" and a key in its second column.
claim(
    f"the tree arc {{arc}} gives {POTENTIAL_SUM}",
    lambda s, *terms: is_potential_sum(s, s.shown, s.question.subject, *terms),
)
claim(
    f"Here {REDUCED_COST_SUM}", lambda s, *terms: is_reduced_cost_sum(s, s.shown, s.question.subject, *terms)
)


@claim("Here {priced}.")
def _(s, listed):
    price = (
        (lambda arc: s.sts.reduced[arc]) if s.question.topic == "j1" else lambda arc: (s.reduced_cost(arc),)
    )
    return listed.is_all_of((arc, s.states[arc], price(arc)) for arc in s.sts.movable)


claim(
    "Here {quotients}.",
    lambda s, sums: (
        [arc for arc, *_ in sums.items] == s.sts.J1 and all(is_ratio_sum(s, *item) for item in sums.items)
    ),
)
claim("Here {ratios}.", lambda s, ratios: ratios.is_all_of((arc, s.sts.ratio(arc)) for arc in s.sts.J1))
claim("Here J₁ is empty.", lambda s: not s.sts.J1)
claim("no arc of L or U can move", lambda s: not s.sts.movable)


@claim("the flow goes round {route}.")
def _(s, nodes):
    steps = [s.network.arcs[arc].ends[::sign] for arc, sign in s.cycle.items()]
    return sorted(pairwise(nodes)) == sorted(steps) and nodes[0] == nodes[-1]


@claim("the room is {rooms}.")
def _(s, rooms):
    def terms(arc):
        (name, bound), flow = s.bound(arc), s.sts.flow[arc]
        return (None,) if bound is None else (bound, flow) if name == "upper" else (flow, bound)

    return rooms.is_all_of((terms(arc), arc) for arc in s.cycle)


@claim("y <+|−> Δ c̄ = {v} <+|−> {n} × {v}")
def _(s, sign, y, sign_again, delta, cost):
    arc, before = last_pivot(s), s.before
    terms = s.shown(before.y), before.blocking(arc)[0], s.shown(before.reduced[arc])
    return sign == sign_again == {"L": "+", "U": "−"}[before.states[arc]] and (y, delta, cost) == terms


def asked(s, opening):
    """The subject of the last question after "Right: ", and otherwise that of the present one."""
    return (s.answered if opening == "Right: " else s.question).subject


OPENING = "<Right: |: |Here >"
PLACES = {"extreme": "is a corner of", "supported": "lies on an edge of", "unsupported": "lies above"}


@claim(OPENING + "{v} is no worse in either criterion")
def _(s, opening, y):
    point = asked(s, opening)
    return y in s.answers.front and y != point and y[0] <= point[0] and y[1] <= point[1]


claim(
    OPENING + "no point dominates {v}, and it <is a corner of|lies on an edge of|lies above> the hull",
    lambda s, opening, y, place: y == asked(s, opening) and place == PLACES[s.answers.kind(y)],
)
claim("The free arcs are {{arcs}}.", lambda s, arcs: arcs.is_all_of(free_arcs(s.network, s.flow)))


@claim(OPENING + "the free arcs {{arcs}} hold {optional}<no cycle| cycle| independent cycles>")
def _(s, opening, arcs, count, _):
    free = free_arcs(s.network, asked(s, opening))
    return arcs.is_all_of(free) and (count or 0) == cycle_count(s.network, free)


claim("The answer is {rest}<.|:><\n| >", lambda s, text, *_: s.question.is_right(s, text))

# Right answers.
claim("^Right: π({node}) = {v}.", lambda s, node, value: value == s.shown(s.sts.potentials[node]))
claim("^Right: c̄{arc} = {v}.", lambda s, arc, value: value == s.shown(s.sts.reduced[arc]))
claim("^Right: J₁ = {{arcs}}.", lambda s, arcs: arcs.is_all_of(s.sts.J1))
claim("^Right: λ₁ = {n}.", lambda s, weight: weight == s.sts.lambda1 < 1)
claim(
    "λ₁ = 1, so this STS is not efficient: it is optimal for no λ below 1.",
    lambda s: s.sts.interval == (1, 1),
)
claim(
    "^Right: Δ = {n}<, a degenerate pivot|>.",
    lambda s, delta, said: delta == s.delta and bool(said) == (delta == 0),
)
claim(
    "^Right: the new <point|cost> is {v}.",
    lambda s, noun, y: y == s.shown(s.sts.y) and (noun == "cost") == s.one_cost,
)
claim(
    "^Right: no arc of L has c̄ < 0, and no arc of U has c̄ > 0.",
    lambda s: not s.sts.eligible(s.present_weight),
)
claim("^Right: no arc enters.", lambda s: not s.sts.J1)
claim("{arc} has c̄ = (0, 0), so it leads", lambda s, arc: arc == s.entering and s.sts.reduced[arc] == (0, 0))
claim(
    "{arc} has the largest ratio in J₁, {n}.",
    lambda s, arc, ratio: arc == s.entering and ratio == s.sts.ratio(arc) == s.sts.lambda1,
)


def lowers(s, arc, name):
    return s.reduced_cost(arc) == 0 and s.sts.unit_costs[arc][s.network.criteria.index(name)] < 0


claim("{arc} has c̄(λ) = 0, so it keeps the weighted cost, and its cycle lowers {word}.", lowers)
claim(
    "{arc} is eligible, with c̄ = {n}.",
    lambda s, arc, cost: arc in s.sts.eligible(s.present_weight) and cost == s.reduced_cost(arc),
)
claim(
    "{arc} was at a bound, and the pivot is made.",
    lambda s, arc: s.sts is s.before.after(last_pivot(s), arc),
)
claim("^Marked: {{arcs}}$", lambda s, arcs: arcs.is_all_of(s.arcs_that("in J₁")))
claim(
    "^Marked: {signed}$",
    lambda s, marks: marks.is_all_of(
        (role[0], arc) for arc, role in s.marks.roles.items() if role != "enters"
    ),
)

# The end.
claim(
    "^All the extreme points are found$",
    lambda s: set(s.answers.corners) <= {sts.y for sts in s.memory["trail"]},
)
claim(
    "J₁ is empty, so this STS is optimal down to λ = 0. The front has {n} extreme point<s|>: {vs}.",
    lambda s, count, end, points: (
        not s.sts.J1
        and points.items == s.answers.corners
        and count == len(points.items)
        and agrees(count, end)
    ),
)
claim("^This STS is optimal$", lambda s: not s.sts.eligible(s.present_weight))
claim(
    "^This STS is optimal, but not efficient$", lambda s: not s.sts.eligible(s.weight) and not s.sts.efficient
)
claim(
    "But {word} has no weight at λ = {n}, and {v} is dominated by {v}.",
    lambda s, name, weight, y, better: (
        (name, weight, y) == (s.network.criteria[int(s.weight)], s.weight, s.y)
        and better in s.answers.front.keys() - {y}
        and weighted(better, weight) == weighted(y, weight)
    ),
)
claim("Press Undo and bring in {arc}: its c̄(λ) is 0, and its cycle lowers {word}.", lowers)


# Wrong answers. `s.given` is the answer.
def right(s):
    return s.question.accepted(s)[0]


def is_slip(s, values):
    """Whether each wrong number in the answer is what a certain slip would give."""
    return all(given in pair for given, *pair in zip(s.given, right(s), values, strict=False))


def changes(s):
    """What the last pivot added to each criterion for one unit, and its Δ."""
    return s.shown(s.before.unit_costs[last_pivot(s)]), s.before.blocking(last_pivot(s))[0]


def moved(s, units):
    return tuple(y + units * change for y, change in zip(s.before.y, changes(s)[0], strict=False))


claim(
    "The size is right, but a sign is wrong.",
    lambda s: list(map(abs, s.given)) == list(map(abs, right(s))),
)
claim("The two criteria have changed places.", lambda s: s.given == right(s)[::-1])
claim("That is the arc's cost.", lambda s: is_slip(s, s.network.arcs[s.question.subject].costs))
claim(
    "That is 1 − λ₁. Here λ is the weight of criterion 1, so c̄² stands above",
    lambda s: s.given == (1 - s.sts.lambda1,),
)
claim(
    "That comes from the slope c̄²/c̄¹. The ratio for λ is −c̄²/(c̄¹ − c̄²).",
    lambda s: any(abs(s.given[0]) in (abs(s.sts.slope(a)), abs(1 / s.sts.slope(a))) for a in s.sts.J3),
)
claim(
    "That is near, but not exact. Give the ratio as a fraction, such as 2/3.",
    lambda s: abs(s.given[0] - s.sts.lambda1) < 0.02,
)
claim("so it is never negative.", lambda s: s.given[0] < 0)
claim("That is the move for one unit.", lambda s: is_slip(s, moved(s, 1)))
claim("That is the change.", lambda s: is_slip(s, [changes(s)[1] * change for change in changes(s)[0]]))
claim(
    "That goes the wrong way: an arc from L adds Δ c̄, and an arc from U subtracts it.",
    lambda s: is_slip(s, moved(s, -changes(s)[1])),
)
claim(
    "Only the <first|second> number is wrong.",
    lambda s, which: (
        [a != b for a, b in zip(s.given, right(s), strict=True)] == [which == "first", which == "second"]
    ),
)


def is_parent_arc(s, arc):
    return arc == list(s.sts.paths[s.question.subject])[-1]


claim(
    "The tree arc's cost has the wrong sign: it must have c − π(tail) + π(head) = 0.",
    lambda s: is_slip(s, s.question.usual_sums(s)[0]),
)
claim(
    "That has the opposite sign: here c̄ = c − π(tail) + π(head).",
    lambda s: s.given == tuple(-number for number in right(s)),
)
claim("With that potential the tree arc {arc} would not have c̄ = 0.", is_parent_arc)
claim(
    "That is not c − π(tail) + π(head) for {arc}.",
    lambda s, arc: arc == s.question.subject,
)
claim(
    "{arc} is in the tree already, where every reduced cost is 0.",
    lambda s, arc: arc in s.given and arc in s.sts.tree,
)
claim(
    "{arc} is fixed, so its flow cannot move.",
    lambda s, arc: arc in s.given and arc not in s.sts.movable + s.sts.tree,
)
claim("J₁ is not empty: some arc would still lower y₂.", lambda s: s.sts.J1)
claim(
    "Some arc is still eligible: look for c̄ < 0 in L, or c̄ > 0 in U.",
    lambda s: s.sts.eligible(s.present_weight),
)
claim(
    "An arc of <L|U> is missing: its cycle would lower y₂.",
    lambda s, side: any(s.states[arc] == side and arc not in s.given for arc in s.sts.J1),
)
claim(
    "{arc} has the ratio {n}, but another arc of J₁ becomes eligible at a larger λ.",
    lambda s, arc, ratio: arc in s.sts.J1 and ratio == s.sts.ratio(arc) < s.sts.lambda1,
)
claim(
    "No arc of J₁ has c̄(λ) = 0 at λ = {n}.",
    lambda s, weight: (weight,) == s.given and weight not in map(s.sts.ratio, s.sts.J1),
)
claim(
    "That is the ratio of {arc}, which is not in J₁.",
    lambda s, arc: s.given == (s.sts.ratio(arc),) and arc not in s.sts.J1,
)


@claim("{arc} is in <L|U>, so its flow can only <rise|fall>.")
def _(s, arc, side, verb):
    s.memory["explained"] = arc
    return side == s.states[arc] and verb == VERBS[side]


@claim("With c̄ = {n} that would <raise the cost by |leave the cost as it is>{optional}")
def _(s, cost, _, rise):
    arc = s.memory["explained"]
    return (cost, rise or 0) == (s.reduced_cost(arc), weighted(s.sts.unit_costs[arc], s.present_weight))


claim(
    "With c̄ = {v} that would not lower y₂.",
    lambda s, cost: (
        cost == s.sts.reduced[s.memory["explained"]] and s.sts.unit_costs[s.memory["explained"]][1] >= 0
    ),
)
claim(
    "You have used the rule for <L|U>.",
    lambda s, side: (
        side != s.states[s.memory["explained"]] and s.sts.unit_costs[s.memory["explained"]][1] > 0
    ),
)


def given_signs(s):
    return {abs(number) - 1: 1 if number > 0 else -1 for number in s.given}


claim("{arc} is not on the cycle:", lambda s, arc: arc not in s.cycle)
claim(
    "The entering arc {arc} is on the cycle too.",
    lambda s, arc: arc == s.entering and arc not in given_signs(s),
)
claim("Those arcs do not close a cycle.", lambda s: given_signs(s).keys() < s.cycle.keys())
claim("Every sign is reversed.", lambda s: given_signs(s) == {arc: -sign for arc, sign in s.cycle.items()})
claim(
    "With that sign on {arc}, the flow would not balance.",
    lambda s, arc: given_signs(s)[arc] == -s.cycle[arc],
)
claim(
    "After {n}, every arc of the cycle still has room",
    lambda s, amount: s.given == (amount,) and amount < s.delta,
)
claim(
    "{arc} still has room for {n} more.",
    lambda s, arc, room: (
        room == (s.sts.rooms(s.entering)[arc] - s.delta if s.bound(arc)[1] is not None else None)
    ),
)
claim(
    "The <+|−> arcs limit Δ too.",
    lambda s, sign: any(s.cycle[arc] == (1 if sign == "+" else -1) for arc in s.blocking),
)
claim("The entering arc has a bound too.", lambda s: s.entering in s.blocking)
claim(
    "Pushing {n} would take {arc} to {n}, past its <upper|lower> bound {n}.",
    lambda s, amount, arc, flow, *bound: (
        (amount,) == s.given
        and (flow, bound) == (s.sts.pushed(s.entering, amount)[arc], s.bound(arc))
        and amount > s.sts.rooms(s.entering)[arc]
    ),
)


def kind_asked(s):
    return s.answers.kind(s.question.subject)


claim(
    "<No point|One of the ringed points> is at least as good in both criteria.",
    lambda s, said: (said == "No point") == (kind_asked(s) != "dominated"),
)
claim("It is not at a corner of the hull.", lambda s: kind_asked(s) != "extreme")
claim("It does not lie strictly inside an edge of the hull.", lambda s: kind_asked(s) != "supported")
claim(
    "It does not lie above the hull: some λ makes it optimal.",
    lambda s: kind_asked(s) in ("extreme", "supported"),
)
claim(
    "That class has <no cycle|just one cycle|two or more cycles> among its free arcs. "
    "This flow has {n} free arc<s|>:",
    lambda s, said, count, end: (
        said == ("no cycle", "just one cycle", "two or more cycles")[s.given[0]]
        and count == len(free_arcs(s.network, s.flow))
        and agrees(count, end)
    ),
)


@claim("You have {n} of {n} marks.")
def _(s, score, out_of):
    credits = [{0: 1, 1: 0.5}.get(wrong + hints, 0) for _, _, wrong, hints in s.memory["answers"]]
    return (score, out_of) == (sum(credits), len(credits))
