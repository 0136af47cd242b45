"""What is said in Algorithm 2. The step's memory holds the sets as the earlier steps have made them."""

from .reading import agrees, claim, define_list, rules

define_list("exits", "{arc} <leaves|flips>, giving {sts}")
define_list("leads", "{arc} leads to {stss}")


def remembered(s, name):
    return s.memory.setdefault(name, [])


def optimal_at_one(s):
    return [sts for sts in s.answers.structures if not sts.eligible(1)]


claim("^STS {sts} is not optimal at λ = 1$", lambda s, sts: sts is s.sts and sts.eligible(1))
claim(
    "^STS {sts} is optimal at λ = 1<, but not efficient|>$",
    lambda s, sts, but: sts is s.sts and not sts.eligible(1) and not (but and sts.efficient),
)
claim(
    "{arc} in <L|U> has c̄¹ = {n}.",
    lambda s, arc, side, cost: (
        (arc, side, cost) == (s.entering, s.states[arc], s.sts.reduced[arc][0]) and arc in s.sts.eligible(1)
    ),
)
claim(
    "{arc} in <L|U> has c̄¹ = 0 and c̄² = {n}, so y₂ can fall for free.",
    lambda s, arc, side, cost: (
        (arc, side, (0, cost)) == (s.entering, s.states[arc], s.sts.reduced[arc]) and arc in s.sts.eligible(0)
    ),
)


def is_pivot(s, leaving, delta, sts, y):
    return (delta, sts, y) == (s.delta, s.sts.after(s.entering, leaving), s.shown(sts.y))


claim(
    "It makes a bound flip, with Δ = {n}, which gives {sts} at {v}.",
    lambda s, *rest: is_pivot(s, s.entering, *rest),
)
claim(
    "It enters and {arc} leaves, with Δ = {n}, which gives {sts} at {v}.",
    lambda s, arc, *rest: arc != s.entering and is_pivot(s, arc, *rest),
)


def level_arcs(s):
    return [arc for arc in s.sts.movable if s.sts.reduced[arc][0] == 0]


@claim("An arc with c̄¹ = 0 can enter without changing y₁: {leads}.")
def _(s, leads):
    arcs = leads._replace(items=[arc for arc, _ in leads.items])
    return arcs.is_all_of(level_arcs(s)) and all(
        reached.is_all_of(s.sts.after(arc, leaving) for leaving in s.sts.blocking(arc)[1])
        for arc, reached in leads.items
    )


claim("No arc of L or U has c̄¹ = 0, so no pivot from here keeps y₁.", lambda s: not level_arcs(s))
rules("Keep the efficient ones")


@claim(
    "Of the {n} STS<s|> optimal at λ = 1, only those that stay optimal just below 1 are efficient: {{stss}}."
)
def _(s, count, end, kept):
    s.memory["found"] = [sts for sts in optimal_at_one(s) if sts.efficient]
    return count == len(optimal_at_one(s)) and agrees(count, end) and kept.is_all_of(s.memory["found"])


claim("^The first efficient STS$", lambda s: s.sts.efficient and not s.sts.eligible(1))


@claim("No pivot lowers y₂ for free any more, so the search starts from {{stss}}.")
def _(s, seeds):
    s.memory["found"] = seeds.items
    return all(sts.efficient and not sts.eligible(1) for sts in seeds.items)


@claim("^Examine {sts},")
def _(s, sts):
    is_new = sts not in remembered(s, "examined")
    remembered(s, "examined").append(sts)
    s.memory["reached"] = []
    return is_new and sts in s.memory["found"]


claim(
    "J₁ = {{arcs}} gives λ₁ = {n}, and J₂ = {{arcs}} gives λ₂ = {n}.",
    lambda s, first, low, second, high: (
        first.is_all_of(s.sts.J1) and second.is_all_of(s.sts.J2) and (low, high) == s.sts.interval
    ),
)
claim(". J₃ = {{arcs}}.", lambda s, arcs: arcs.is_all_of(s.sts.J3))
claim("With one cost, the efficient STSs are just the optimal ones.", lambda s: s.one_cost)
claim("No arc leads on.", lambda s: not s.sts.J1 and all(map(any, s.sts.unit_costs.values())))

claim("^Arc {arc} enters {sts}$", lambda s, arc, sts: (arc, sts) == (s.entering, s.sts))
claim("It has <c̄ = 0|c̄¹ = c̄² = 0>.", lambda s, _: s.sts.reduced[s.entering] == (0, 0))
claim(
    "Its slope {n} is the steepest.",
    lambda s, slope: slope == s.sts.slope(s.entering) == min(map(s.sts.slope, s.sts.J3)),
)
claim("Its ratio is λ₁ = {n}.", lambda s, ratio: ratio == s.sts.ratio(s.entering) == s.sts.lambda1)


@claim(". Δ = {n}< (a degenerate pivot)|><, with a tie|>: {exits}.")
def _(s, delta, degenerate, tie, exits):
    ends = [
        (arc, "flips" if arc == s.entering else "leaves", s.sts.after(s.entering, arc))
        for arc in sorted(s.blocking)
    ]
    s.memory["reached"] += [sts for _, _, sts in ends]
    return (delta, bool(degenerate), bool(tie)) == (s.delta, s.delta == 0, len(ends) > 1) and exits.is_all_of(
        ends
    )


@claim("^S₂ gains {n} STS<s|>$")
def _(s, count, end):
    s.memory["new"] = [sts for sts in dict.fromkeys(s.memory["reached"]) if sts not in s.memory["found"]]
    s.memory["found"] = s.memory["found"] + s.memory["new"]
    return count == len(s.memory["new"]) and agrees(count, end)


claim(
    "^{stss} <is|are> new, and will be examined in turn.",
    lambda s, new, verb: new.is_all_of(s.memory["new"]) and (verb == "is") == (len(s.memory["new"]) == 1),
)
claim("Every neighbour has been seen before.", lambda s: not s.memory["new"])
claim("^Other trees for {sts}$", lambda s, sts: sts is s.sts)


@claim(
    "S₂ ran empty, but this flow has other trees that are optimal too "
    "and that none of those pivots reaches: {stss}."
)
def _(s, others):
    s.memory["found"] = [*remembered(s, "found"), *others.items]
    s.memory["reached"] = None
    return all(sts.flow == s.flow and sts.interval for sts in others.items)


@claim("^{n} efficient STS<s|>$")
def _(s, count, end):
    s.memory["reached"] = []
    efficient = [sts for sts in s.answers.structures if sts.efficient]
    return count == len(efficient) and agrees(count, end) and set(efficient) == set(s.memory["examined"])


@claim("S₂ is empty, and S₃ covers {n} basic flow<s|> at {n} point<s|>.")
def _(s, flows, flows_end, points, points_end):
    examined = s.memory["examined"]
    counts = len({sts.flow for sts in examined}), len({sts.y for sts in examined})
    return (flows, points) == counts and agrees(flows, flows_end) and agrees(points, points_end)


@claim("S₁ = {{stss}} S₂ = {{stss}} S₃ = {{stss}}")
def _(s, first, second, third):
    examined = remembered(s, "examined")
    if not examined:
        return third.is_all_of([]) and all(not sts.eligible(1) for sts in first.items + second.items)
    waiting = [sts for sts in s.memory["found"] if sts not in examined]
    reached = s.memory["reached"] is None or first.is_all_of(s.memory["reached"])
    return reached and second.is_all_of(waiting) and third.is_all_of(examined)
