"""What is said in the ε-constraint method. The step's memory holds ε, the points proven and the tree."""

from math import ceil, floor

from tests.app.audit.truth import KIND_NAMES

from .reading import agrees, claim, rules


def proven(s):
    return s.memory.setdefault("proven", [])


def begin_subproblem(s, epsilon):
    s.memory |= {"epsilon": epsilon, "nodes": [], "best": None}
    return True


claim("^No limit on y₂ yet$", lambda s: not proven(s) and begin_subproblem(s, None))
claim("^One cost: no limit to set$", lambda s: s.one_cost and begin_subproblem(s, None))
claim("^No second cost to lower$", lambda s: s.one_cost and begin_subproblem(s, -1))
rules("Its optimum is the first non-dominated point.")


@claim("^Lower ε to {n}$")
def _(s, epsilon):
    last = proven(s)[-1][1]
    skipped = any(epsilon < y[1] < last for y in s.answers.images.values())
    return epsilon < last and not skipped and begin_subproblem(s, epsilon)


@claim(
    "The last point has y₂ = {n}, and y₂ changes in steps of {n}. "
    "So the next point is the flow with the least y₁ on or below the line y₂ = {n}."
)
def _(s, last, spacing, epsilon):
    on_grid = all((y[1] - last) % spacing == 0 for y in s.answers.images.values())
    return last == proven(s)[-1][1] and epsilon == last - spacing == s.memory["epsilon"] and on_grid


def is_outcome(s, bounds, outcome):
    """Solve the node's LP by brute force, and remember it."""
    optimum, best = s.answers.relaxed_optimum(bounds, s.memory["epsilon"]), s.memory["best"]
    if optimum is None:
        expected = "infeasible"
    elif best and best <= optimum:
        expected = "no better"
    else:
        expected = "whole" if s.flow in s.answers.images else "fractional"
    s.memory["nodes"].append((bounds, s.flow, outcome))
    s.memory |= {"optimum": optimum, "beaten": best, "best": optimum if expected == "whole" else best}
    return outcome == expected and s.frame.scatter.current == optimum


OUTCOME = "<infeasible|no better|whole|fractional>"
claim(f"^The root: {OUTCOME}$", lambda s, outcome: not s.memory["nodes"] and is_outcome(s, [], outcome))


@claim(f"^The branch {{arc}} <≤|≥> {{n}}: {OUTCOME}$")
def _(s, arc, sense, value, outcome):
    above, flow, _ = s.memory["nodes"][int(s.tables["branches"][-1]["parent"]) - 1]
    is_rounded = value == {"≤": floor, "≥": ceil}[sense](flow[arc]) != flow[arc]
    return (
        is_rounded
        and s.arcs_that("bounded") in ([arc], [])
        and is_outcome(s, [*above, (arc, sense, value)], outcome)
    )


def heights(s):
    """The y₂ of each flow within the present node's bounds."""
    return [y[1] for y in s.answers.points_within(s.memory["nodes"][-1][0])]


claim("Pruned: no flow has a second cost to lower.", lambda s: s.one_cost)
claim("Pruned: no flow fits these bounds.", lambda s: not heights(s))
claim(
    "Pruned: the least y₂ within these bounds is {n}, above ε = {n}.",
    lambda s, least, epsilon: least == min(heights(s)) > epsilon == s.memory["epsilon"],
)
claim("The LP optimum is {v}", lambda s, y: y == s.shown(s.memory["optimum"]) == s.shown(s.y))
rules(
    "The first subproblem minimises y₁, and y₂ among the flows that tie.",
    "and branching could only make it worse.",
)
claim("Pruned by its bound.", lambda s: s.memory["best"] <= s.memory["optimum"])
claim("which does not come before the best so far, {v},", lambda s, y: y == s.memory["best"])
claim("and its flow is whole. It is the best so far.", lambda s: s.memory["beaten"] is None)
claim("It beats {v} and is the best so far.", lambda s, y: y == s.memory["beaten"] > s.y)
claim(
    "so the flow is fractional on that one cycle. Arc {arc} carries {n}: branch into ≤ {n} and ≥ {n}.",
    lambda s, arc, amount, low, high: (
        (amount, low, high) == (s.flow[arc], floor(amount), ceil(amount))
        and [arc] == s.arcs_that("branch")
        and {i for i, x in enumerate(s.flow) if x % 1} == s.signs.keys()
    ),
)


@claim("^{v} is non-dominated$")
def _(s, y):
    proven(s).append(s.y)
    return y == s.shown(s.y) and proven(s) == list(s.answers.front)[: len(proven(s))]


claim(
    "No node is left open after {n} LP<s|>. It is {word}, and point {n} in lexicographic order.",
    lambda s, count, end, kind, place: (
        agrees(count, end)
        and (count, kind, place) == (len(s.memory["nodes"]), KIND_NAMES[s.answers.kind(s.y)], len(proven(s)))
    ),
)
claim(
    "^Done: {n} non-dominated point<s|>$",
    lambda s, count, end: count == len(s.answers.front) == len(proven(s)) and agrees(count, end),
)
claim(
    "No flow has y₂ ≤ {n}, so the front",
    lambda s, epsilon: epsilon == s.memory["epsilon"] < s.answers.corners[-1][1],
)
claim("With one cost, the optimum is the whole front.", lambda s: s.one_cost)
claim(
    "It has {n} unsupported point<s|>, which no weighted sum finds.",
    lambda s, count, end: count == list(s.answers.front.values()).count("unsupported") and agrees(count, end),
)
