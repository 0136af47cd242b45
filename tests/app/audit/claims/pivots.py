"""What is said of a pivot, from its candidates to its leaving arc."""

from .reading import agrees, claim, define_list
from .structures import breakpoints, claim_objective

define_list("values", "{n} for {arc}")
VERBS = {"L": "rise", "U": "fall"}


def candidates(s):
    return s.sts.eligible(s.weight) if s.weight is not None else s.sts.J3 if s.method == "slope" else s.sts.J1


def merit(s, arc):
    """What the method's rule takes the greatest of."""
    if s.weight is None:
        return -s.sts.slope(arc) if s.method == "slope" else s.sts.ratio(arc)
    gain, rule = abs(s.reduced_cost(arc)), s.view.get("rule", "dantzig")
    return {"dantzig": gain, "bland": -arc, "greatest": gain * (s.sts.blocking(arc)[0] or 0)}[rule]


def best(s):
    """The candidates that the rule cannot tell apart. The first of them enters."""
    return [arc for arc in candidates(s) if merit(s, arc) == max(merit(s, other) for other in candidates(s))]


def each(arcs, value):
    return [(value(arc), arc) for arc in arcs]


claim("^Eligible as λ falls: J₁ = {{arcs}}$", lambda s, arcs: arcs.is_all_of(s.sts.J1))
claim(
    "An arc of J₁ lowers y₂, but is not eligible until λ falls below its ratio −c̄²/(c̄¹ − c̄²): {values}.",
    lambda s, ratios: ratios.is_all_of(each(s.sts.J1, s.sts.ratio)),
)
claim("^Directions right and down: J₃ = {{arcs}}$", lambda s, arcs: arcs.is_all_of(s.sts.J3))
claim(
    "An arc of J₃ raises y₁ and lowers y₂ for each unit pushed, along the slope c̄²/c̄¹: {values}.",
    lambda s, slopes: slopes.is_all_of(each(s.sts.J3, s.sts.slope)),
)
claim("^{n} eligible arc<s|>$", lambda s, count, end: count == len(candidates(s)) and agrees(count, end))
claim_objective(
    "An arc of L with c̄ < 0, or of U with c̄ > 0, would lower {objective}. Here c̄ is {values}.",
    lambda s, costs: costs.is_all_of(each(candidates(s), s.reduced_cost)),
)

claim("^Arc {arc} enters$", lambda s, arc: arc == s.entering == best(s)[0])
claim(
    "Its ratio {n} is <the only one|the largest> in J₁, so λ₁ = {n}",
    lambda s, ratio, said, weight: (
        ratio == weight == s.sts.ratio(s.entering) == s.sts.lambda1
        and (said == "the only one") == (len(s.sts.J1) == 1)
    ),
)
claim(
    "{n} is a breakpoint: for any smaller λ this STS is not optimal.",
    lambda s, weight: weight == s.sts.interval[0] and weight in breakpoints(s) and s.delta > 0,
)
claim(
    "{n}: for any smaller λ this STS is not optimal, though its flow may be.",
    lambda s, weight: weight == s.sts.interval[0] and s.delta == 0,
)
claim(
    "Its slope {n} is <the only one|the steepest> in J₃.",
    lambda s, slope, said: (
        slope == s.sts.slope(s.entering) == min(map(s.sts.slope, s.sts.J3))
        and (said == "the only one") == (len(s.sts.J3) == 1)
    ),
)
claim(
    "So the point will follow an edge of the hull, whose breakpoint is λ = {n}.",
    lambda s, weight: weight == s.sts.ratio(s.entering) and weight in breakpoints(s) and s.delta > 0,
)
claim("But its cycle has no room, so the point will stay", lambda s: s.delta == 0)
claim(
    "Its reduced cost {n} is the largest in size (Dantzig's rule).",
    lambda s, cost: cost == s.reduced_cost(s.entering) and "rule" not in s.view,
)
claim("It is the first eligible arc (Bland's rule", lambda s: s.entering == candidates(s)[0])
claim(
    "Its whole pivot gains the most: {n} a unit for Δ = {n}.",
    lambda s, gain, delta: (gain, delta) == (abs(s.reduced_cost(s.entering)), s.delta),
)
claim(
    "It is the only eligible arc, with c̄ = {n}.",
    lambda s, cost: candidates(s) == [s.entering] and cost == s.reduced_cost(s.entering),
)
claim("It ties with {arcs}; the first arc is taken.", lambda s, arcs: arcs.is_all_of(best(s)[1:]))
claim(
    "It comes from <L|U>, so its flow will <rise|fall>.",
    lambda s, side, verb: side == s.states[s.entering] and verb == VERBS[side],
)


def signed(s, sign):
    return [arc for arc, way in s.cycle.items() if way == sign]


claim("{arc} is a loop, so it is its own cycle.", lambda s, arc: list(s.cycle) == [arc])
claim(
    "Flow rises (+) on {arcs}, and falls (−) on {arcs}.",
    lambda s, rising, falling: rising.is_all_of(signed(s, 1)) and falling.is_all_of(signed(s, -1)),
)
claim("Flow rises (+) on {arcs}.", lambda s, arcs: arcs.is_all_of(s.cycle) and not signed(s, -1))
claim("Flow falls (−) on {arcs}.", lambda s, arcs: arcs.is_all_of(s.cycle) and not signed(s, 1))
claim("Each unit moves the point by {v}", lambda s, move: move == s.sts.unit_costs[s.entering])
claim(
    "Each unit changes {word} by <+|>{n}",
    lambda s, name, plus, change: (
        (name, change) == (s.network.criteria[0], s.sts.unit_costs[s.entering][0])
        and bool(plus) == (change > 0)
    ),
)
claim("^A cycle with no limit$", lambda s: s.delta is None)
claim("^A degenerate pivot$", lambda s: s.delta == 0)
claim(
    "But {arc} is at its <upper|lower> bound {n} already, so Δ = 0: the tree will change and the flow will "
    "not.",
    lambda s, arc, *bound: bound == s.bound(arc) and s.flow[arc] == bound[1],
)
claim("^The cycle has room for Δ = {n}$", lambda s, delta: delta == s.delta > 0)
claim(
    "The least room, {n}, is on {arcs}.", lambda s, room, arcs: room == s.delta and arcs.is_all_of(s.blocking)
)
claim(
    "<These arcs tie: choose which leaves|Several arcs tie to leave: choose one>.",
    lambda s, _: len(s.blocking) > 1,
)

claim(
    "^Intermediate solution δ = {n} of {n}$",
    lambda s, amount, delta: (amount, delta) == (s.amount, s.delta) and 0 < amount != delta,
)
claim(
    "With {n} unit<s|> pushed round the cycle",
    lambda s, amount, end: amount == s.amount and agrees(amount, end),
)
claim(", as before.", lambda s: s.y == s.sts.y)
claim(
    "It is a whole flow but not a basic one: every arc of the cycle is strictly between its bounds",
    lambda s: all(s.flow[arc] not in s.network.arcs[arc].bounds for arc in s.cycle),
)


def leaving(s):
    (arc,) = s.arcs_that("leaves", "flips")
    assert arc == min(s.blocking) and s.amount == s.delta
    return arc


def new_side(s):
    return s.sts.after(s.entering, leaving(s)).states[leaving(s)]


claim(
    "^Arc {arc} leaves the tree$",
    lambda s, arc: [arc] == [leaving(s)] == s.arcs_that("leaves") != [s.entering],
)
claim(
    "^A bound flip: {arc} goes to <L|U>$",
    lambda s, arc, side: [arc] == [s.entering] == s.arcs_that("flips") and side == new_side(s),
)
claim(
    "At Δ = {n} the entering arc itself reaches its <upper|lower> bound {n}, so the tree stays as it is.",
    lambda s, delta, *bound: delta == s.delta and bound == s.bound(s.entering),
)
claim(
    "It is at its <upper|lower> bound {n} and joins <L|U>. The pivot is degenerate",
    lambda s, name, value, side: (
        (name, value) == s.bound(leaving(s)) and side == new_side(s) and s.delta == 0
    ),
)
claim(
    "At Δ = {n} it reaches its <upper|lower> bound {n}, and joins <L|U>.",
    lambda s, delta, name, value, side: (
        (delta, (name, value), side) == (s.delta, s.bound(leaving(s)), new_side(s))
    ),
)
claim(
    "It ties with {arcs}; the first arc is taken, so the new STS is degenerate.",
    lambda s, arcs: arcs.is_all_of(s.blocking - {leaving(s)}),
)
claim("^The new STS$", lambda s: s.sts in s.before.neighbours())
