"""What is said of points and flows, in the user's own terms."""

from collections import Counter
from fractions import Fraction

from tests.app.audit.truth import KIND_NAMES
from tests.core.brute import cycle_count, free_arcs

from .reading import agrees, claim, define_list, rules

define_list("places", "{n} at {node}")
define_list("classes", "{n} <basic|intermediate|non-intermediate>")
KIND = f"<{'|'.join(KIND_NAMES.values())}>"


def kind(s):
    return s.answers.kind(s.y)


def user_point(s):
    return s.shown(s.for_user(s.y))


# A point of the front.
claim("^{v} is <extreme|supported|unsupported>$", lambda s, y, said: (y, said) == (user_point(s), kind(s)))
claim("^The optimum is {n}$", lambda s, value: (value,) == user_point(s) and s.y == s.answers.corners[0])
claim(
    "This flow has {word} = {n} and {word} = {n}.",
    lambda s, first, y1, second, y2: ((first, second), (y1, y2)) == (s.stated.criteria, user_point(s)),
)
claim(
    "This flow has {word} = {n}, and none is better.",
    lambda s, name, value: (name, value) == (s.stated.criteria[0], *user_point(s)) and kind(s) == "extreme",
)
claim("It is a corner of the hull: the only optimum for some λ.", lambda s: kind(s) == "extreme")
claim("It lies on an edge of the hull: optimal for one λ, but not alone.", lambda s: kind(s) == "supported")
claim(
    "It lies inside the hull: nothing dominates it, yet no λ makes it optimal.",
    lambda s: kind(s) == "unsupported",
)


@claim("<Stock left|Short>: {places}.")
def _(s, said, places):
    sign = 1 if said == "Stock left" else -1
    s.memory["leftovers said at"] = s
    return places.is_all_of(
        (sign * amount, s.network.nodes.index(name)) for name, amount in s.leftovers().items()
    )


@claim("The complete front has {n} supported ({extremes} extreme)< and |>{optional}< unsupported|> points.")
def _(s, supported, extreme, _, unsupported, __):
    counts = Counter(s.answers.front.values())
    return (supported, supported if extreme == "all" else int(extreme), unsupported or 0) == (
        *(counts["extreme"] + counts["supported"], counts["extreme"], counts["unsupported"]),
    )


claim("There is one cost, so there is one optimal value.", lambda s: s.one_cost)
claim("There is no trade-off: one point is best on both criteria.", lambda s: len(s.answers.front) == 1)


# Choosing and comparing.
def within(s, name, sense, bound):
    """The points of the front that meet a bound, which is in the user's signs."""
    k = s.stated.criteria.index(name)
    assert sense == ("≤" if s.user_signs[k] > 0 else "≥") and (bound,) == s.option(f"aim{k + 1}")
    return [y for y in s.answers.front if y[k] <= s.user_signs[k] * bound]


claim(
    "^Best in {word} with {word} <≤|≥> {n}:",
    lambda s, other, *bound: (
        s.y == min(within(s, *bound), key=lambda y: y[s.stated.criteria.index(other)]) and other != bound[0]
    ),
)


@claim("No flow has {word} <≤|≥> {n}. The best {word} of any flow is {n}.")
def _(s, name, sense, bound, again, best):
    k = s.stated.criteria.index(name)
    least = min(y[k] for y in s.answers.front)
    return not within(s, name, sense, bound) and (again, best) == (name, s.user_signs[k] * least)


@claim("^Nearest to the goal {v}:")
def _(s, goal):
    first, last = s.answers.corners[0], s.answers.corners[-1]

    def distance(y):
        return max(abs(Fraction(y[k] - s.for_user(goal)[k]) / (first[k] - last[k])) for k in (0, 1))

    return goal == s.option("aim1") + s.option("aim2") and distance(s.y) == min(
        map(distance, s.answers.front)
    )


claim("It is pinned: go to another point", lambda s: s.option("pinned") == s.y)


@claim(
    "Against the pinned plan: {n} <more|less> in {word} for {n} <more|less> {word}, or <about |>{n} a unit."
)
def _(s, loss, loss_way, lost, gain, gain_way, gained, about, rate):
    changes = dict(zip(s.stated.criteria, map(lambda a, b: a - b, s.y, s.option("pinned")), strict=True))
    signs = dict(zip(s.stated.criteria, s.user_signs, strict=True))
    ways = ["more" if signs[name] * changes[name] > 0 else "less" for name in (lost, gained)]
    is_near = abs(rate - loss / gain) <= loss / gain / 200 and bool(about) == (rate != loss / gain)
    return (loss, -gain) == (changes[lost], changes[gained]) and [loss_way, gain_way] == ways and is_near


claim(
    "The flow changes on {n} arc<s|>.",
    lambda s, count, end: (
        count == sum(a != b for a, b in zip(s.flow, s.marks.compared, strict=True)) and agrees(count, end)
    ),
)


# The class of a flow.
def free(s):
    return free_arcs(s.solved, s.solved_flow)


def is_free_cycle(s, arcs):
    ends = Counter(end for arc in arcs.items for end in s.solved.arcs[arc].ends)
    is_closed = cycle_count(s.solved, arcs.items) == 1 and set(ends.values()) == {2}
    return set(arcs.items) <= set(free(s)) and (is_closed or arcs.left_out)


claim(
    "^Flow {name} is <basic|intermediate|non-intermediate>",
    lambda s, name, said: (
        (name, said) == (s.answers.flow_names[s.solved_flow], s.answers.flow_class(s.solved_flow))
    ),
)
claim(
    "Its free arcs<, those strictly between their bounds,|> close no cycle",
    lambda s, _: not cycle_count(s.solved, free(s)),
)
claim(
    "Its free arcs close exactly one cycle, {arcs}, so",
    lambda s, arcs: cycle_count(s.solved, free(s)) == 1 and is_free_cycle(s, arcs),
)
claim(
    "Its free arcs close {n} independent cycles<, among them these|>: A is {arcs}; B is {arcs}.",
    lambda s, count, some, first, second: (
        count == cycle_count(s.solved, free(s)) > 1
        and bool(some) == (count > 2)
        and is_free_cycle(s, first)
        and is_free_cycle(s, second)
        and first != second
    ),
)
claim(f"Its point {{v}} is {KIND}.", lambda s, y, said: (y, said) == (user_point(s), KIND_NAMES[kind(s)]))
claim(
    "It has {word} = {n}, which is <optimal|not optimal>.",
    lambda s, name, value, said: (
        (name, value) == (s.stated.criteria[0], *user_point(s))
        and (said == "optimal") == (kind(s) == "extreme")
    ),
)


def filtered(s):
    """The flows that pass the user's filters."""
    wider = {"efficient": ("extreme", "supported", "unsupported"), "hull": ("extreme", "supported")}
    kinds = wider.get(s.view["kind"], [s.view["kind"]]) if "kind" in s.view else KIND_NAMES
    return s.user_flows(
        flow
        for flow, y in s.answers.images.items()
        if s.answers.kind(y) in kinds and s.view.get("flow_class") in (None, s.answers.flow_class(flow))
    )


claim(
    "^{n} flow<s|>< with this kind and class, at the ringed points|>.",
    lambda s, count, end, _: count == len(filtered(s)) and agrees(count, end),
)
claim("No flow has this kind and class.", lambda s: not filtered(s))


def are_flows_at_point(s, y, count, end, classes):
    flows = s.user_flows(s.answers.flows_at(s.option("point")))
    counts = [(amount, name) for name, amount in Counter(map(s.answers.flow_class, flows)).items()]
    return y == user_point(s) and count == len(flows) and agrees(count, end) and classes.is_all_of(counts)


claim(
    f"^The {KIND} point {{v}} has {{n}} flow<s|>: {{classes}}.",
    lambda s, said, *rest: said == KIND_NAMES[kind(s)] and are_flows_at_point(s, *rest),
)
claim(
    "^The <value|optimum> {v} has {n} flow<s|>: {classes}.",
    lambda s, said, *rest: (said == "optimum") == (kind(s) == "extreme") and are_flows_at_point(s, *rest),
)
claim(
    "It has {n} STS<s|>;",
    lambda s, count, end: (
        count == sum(sts.flow == s.flow for sts in s.answers.structures) and agrees(count, end)
    ),
)


# What pivoting misses.
def efficient_flows(s):
    return s.user_flows(flow for y in s.answers.front for flow in s.answers.flows_at(y))


def reached_flows(s):
    return list(filter(s.answers.is_reached, efficient_flows(s)))


def missed_points(s):
    return s.answers.front.keys() - {s.answers.images[flow] for flow in reached_flows(s)}


claim(
    "^Pivoting misses {n} of {n} efficient flow<s|>$",
    lambda s, missed, total, end: (
        (total - missed, total) == (len(reached_flows(s)), len(efficient_flows(s))) and agrees(total, end)
    ),
)
claim(
    "The pivots between efficient STSs reach <all|only >{optional} of them, intermediate flows included.",
    lambda s, _, count: len(reached_flows(s)) == (len(efficient_flows(s)) if count is None else count),
)
claim(
    "They miss {n} of the {n} points altogether.",
    lambda s, missed, total: (missed, total) == (len(missed_points(s)), len(s.answers.front)),
)
claim("They reach every point.", lambda s: not missed_points(s))
claim(", and <missed|reached>$", lambda s, said: (said == "reached") == s.answers.is_reached(s.solved_flow))


@claim("A pivot between two efficient STSs goes round its one cycle, and passes it at δ = {n} of {n}.")
def _(s, amount, delta):
    return any(
        sts.pushed(arc, amount) == s.solved_flow and sts.blocking(arc)[0] == delta
        for sts in s.answers.structures
        for arc in sts.movable
        if sts.efficient
    )


claim(
    "It is the flow of an efficient STS.",
    lambda s: any(t.efficient and t.flow == s.flow for t in s.answers.structures),
)
claim(
    "It has an STS, but its point is unsupported, so that STS is optimal for no λ.",
    lambda s: kind(s) == "unsupported" and s.answers.flow_class(s.flow) == "basic",
)
claim("But that pivot crosses the inside of the hull", lambda s: kind(s) == "unsupported")
rules("A pivot from a dominated flow may cross a missed point by chance")
