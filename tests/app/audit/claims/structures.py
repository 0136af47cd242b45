"""What is said of an STS: its sets, its point, and for which λ it is optimal."""

from fractions import Fraction
from itertools import pairwise

from tests.app.audit.truth import weighted

from .reading import agrees, claim, rules


def objective(s):
    """The name of what is minimised."""
    first, second = s.network.criteria
    weight = s.present_weight
    return {1: first, 0: second}.get(weight, f"the weighted cost at λ = {weight}")


def claim_objective(template, holds):
    """A claim whose first value, `{objective}`, names what is minimised."""
    for name in ("{word}", "the weighted cost at λ = {n}"):
        claim(
            template.replace("{objective}", name),
            lambda s, said, *rest: said in (objective(s), s.present_weight) and holds(s, *rest),
        )


def claim_worth(opening, ending, subject):
    """The claims for each way of saying when an STS is optimal. `subject` checks the opening's values."""
    ways = {
        "optimal for λ in [{n}, {n}]": (2, lambda s, low, high: s.sts.interval == (low, high) and low < high),
        "optimal for λ = {n} only": (1, lambda s, weight: s.sts.interval == (weight, weight)),
        "optimal for no λ": (0, lambda s: s.sts.interval is None),
        "<not optimal|optimal>": (
            1,
            lambda s, said: s.one_cost and (said == "optimal") != bool(s.sts.eligible(1)),
        ),
    }
    for way, (count, holds) in ways.items():

        def check(s, *values, count=count, holds=holds):
            split = len(values) - count
            return subject(s, *values[:split]) and holds(s, *values[split:])

        claim(opening + way + ending, check)


claim_worth("This STS is ", ".", lambda s: True)
claim_worth("This STS is ", ";", lambda s: True)
claim_worth(", and is ", ".", lambda s: True)
claim_worth("^STS {sts} is ", "$", lambda s, sts: sts is s.sts)
claim_worth("^Examine {sts}, ", "$", lambda s, sts: sts is s.sts)
claim_worth("the one drawn, {sts}, is ", ".", lambda s, sts: sts is s.sts)
claim(
    "L = {{arcs}} and U = {{arcs}}",
    lambda s, lower, upper: lower.is_all_of(s.sts.L) and upper.is_all_of(s.sts.U),
)
claim(
    "<The|the|its> flow <is at|costs> {v}",
    lambda s, _, verb, y: y == s.shown(s.y) and (verb == "costs") == s.one_cost,
)
claim(
    "<Flow|flow> {name} <is at|costs> {v}",
    lambda s, _, name, verb, y: (name, y) == (s.answers.flow_names[s.flow], s.shown(s.y)),
)
claim_objective("The value of {objective} is {n}.", lambda s, value: value == weighted(s.y, s.present_weight))

# Algorithm 1.
claim("^A feasible STS< to start from|>$", lambda s, _: s.flow == s.sts.flow and s.flow in s.answers.images)
claim("^Optimal$", lambda s: not s.sts.eligible(s.weight))
claim(
    "After {n} pivot<s|> no arc is eligible.",
    lambda s, count, end: (
        count == len(s.memory["trail"]) - 1 and agrees(count, end) and not s.sts.eligible(s.weight)
    ),
)
claim(
    "This STS is not efficient: an arc with c̄ = 0 is eligible for the other criterion.",
    lambda s: not s.sts.efficient and any(s.reduced_cost(arc) == 0 for arc in s.sts.eligible(1 - s.weight)),
)

# The parametric and slope methods.
claim("^The <lexicographic optimum|optimum>$", lambda s, _: s.y == s.answers.corners[0])
claim(
    "^Every extreme point is found$", lambda s: set(s.answers.corners) <= {sts.y for sts in s.memory["trail"]}
)
claim("<J₁|J₃> is empty: no pivot lowers y₂.", lambda s, name: not (s.sts.J1 if name == "J₁" else s.sts.J3))
claim("There is no trade-off: {v} is best on both criteria.", lambda s, y: [y] == list(s.answers.front))
claim(
    "With one cost there is no trade-off to follow. Algorithm 1 shows the way to this optimum.",
    lambda s: s.one_cost,
)


def breakpoints(s):
    """The λ at which each edge of the hull is optimal, from the left."""
    return [Fraction(p[1] - q[1]) / (p[1] - q[1] + q[0] - p[0]) for p, q in pairwise(s.answers.corners)]


@claim("It took {n} pivot<s|> to follow the hull's {n} edge<s|>, with the breakpoint<s|> {ns}.")
def _(s, pivots, first_end, edges, second_end, third_end, weights):
    counted = pivots == len(s.memory["trail"]) - 1 and edges == len(breakpoints(s))
    spelled = agrees(pivots, first_end) and agrees(edges, second_end) and agrees(edges, third_end)
    return counted and spelled and weights.is_all_of(breakpoints(s))


# Pivot by hand.
claim(
    "at λ = {n}, {arcs} would lower the weighted cost.",
    lambda s, weight, arcs: weight == s.weight and arcs.is_all_of(s.sts.eligible(weight)),
)
claim("at λ = {n}, no arc is eligible.", lambda s, weight: weight == s.weight and not s.sts.eligible(weight))
rules("Click an arc of L or U to bring it in")


# The slider for λ.
def least_cost(s):
    return min(weighted(y, s.weight) for y in s.answers.front)


def optima(s):
    return [y for y in s.answers.front if weighted(y, s.weight) == least_cost(s)]


claim(
    "^λ = {n}<, a breakpoint|>$",
    lambda s, weight, said: weight == s.weight and bool(said) == (weight in breakpoints(s)),
)
claim(
    "The least weighted cost is {n}, at {v}.",
    lambda s, cost, y: cost == least_cost(s) and [y] == optima(s) == [s.y],
)
claim(
    "The least weighted cost is {n}, at {n} points along an edge of the hull.",
    lambda s, cost, count: cost == least_cost(s) and count == len(optima(s)) > 1,
)
claim(
    "The STS changes here, but the point does not, so this is no breakpoint.",
    lambda s: s.weight == s.sts.lambda1 and s.weight not in breakpoints(s),
)
claim(
    "With one cost there is nothing to weigh: the optimum is {n}.",
    lambda s, cost: cost == s.answers.corners[0][0],
)


@claim("The nearest unsupported point, {v}, costs {n} more")
def _(s, point, excess):
    costs = {y: weighted(y, s.weight) for y, kind in s.answers.front.items() if kind == "unsupported"}
    return costs[point] == min(costs.values()) == least_cost(s) + excess


# The adjacency graph.
def graph_nodes(s):
    """The STSs that the user has asked to see."""
    scope, structures = s.view.get("scope", "efficient"), s.answers.structures
    if scope == "optimal":
        return [
            sts
            for sts in structures
            if not sts.eligible(*(s.option("weight") if "weight" in s.view else [1]))
        ]
    if scope == "point":
        centre = s.option("centre") if "centre" in s.view else s.answers.corners[0]
        return [sts for sts in structures if sts.y == centre]
    return [sts for sts in structures if sts.efficient]


def graph_neighbours(s, sts):
    """A pivot in either direction joins two STSs."""
    return [other for other in graph_nodes(s) if other in sts.neighbours() or sts in other.neighbours()]


def is_size_of_graph(s, count, end, flows, flows_end):
    nodes = graph_nodes(s)
    counted = (count, flows) == (len(nodes), len({sts.flow for sts in nodes}))
    return counted and agrees(count, end) and agrees(flows, flows_end)


claim("One pivot leads to {stss}.", lambda s, near: near.is_all_of(graph_neighbours(s, s.sts)))
claim("No pivot leads to another of them.", lambda s: not graph_neighbours(s, s.sts))
claim(
    "^{n} STS<s|> optimal< for some λ between 0 and 1|>, over {n} flow<s|>.",
    lambda s, count, end, said, *rest: bool(said) != s.one_cost and is_size_of_graph(s, count, end, *rest),
)
claim(
    "^{n} STS<s|> optimal at λ = {n}, over {n} flow<s|>.",
    lambda s, count, end, weight, *rest: (
        not s.sts.eligible(weight) and is_size_of_graph(s, count, end, *rest)
    ),
)
claim(
    "^{n} STS<s|> at {v}, over {n} flow<s|>.",
    lambda s, count, end, y, *rest: y == s.shown(s.y) and is_size_of_graph(s, count, end, *rest),
)
claim(
    "{n} of them are optimal< at λ = 1|>.",
    lambda s, count, _: count == sum(not sts.eligible(1) for sts in graph_nodes(s)),
)
