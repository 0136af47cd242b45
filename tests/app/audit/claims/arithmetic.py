"""The arithmetic of a potential or a reduced cost, and the verdict on an arc."""

from tests.app.audit.truth import weighted

from .pivots import VERBS
from .reading import claim, rules


def subject(s):
    """The arc whose arithmetic is shown."""
    (arc,) = s.arcs_without_role()
    return arc


def relation(value):
    return "< 0" if value < 0 else "> 0" if value > 0 else "= 0"


def is_potential_sum(s, spell, node, arc, known, sign, at_known, sign_again, cost):
    """Whether `π(known) ± c = at_known ± cost` is how a tree arc gives a node its potential."""
    data = s.network.arcs[arc]
    path_is_right = s.sts.paths[node].keys() - s.sts.paths[known].keys() == {arc} and {node, known} == {
        *data.ends
    }
    sign_is_right = sign == sign_again == ("−" if data.head == node else "+")
    return (
        path_is_right
        and sign_is_right
        and (at_known, cost) == (spell(s.sts.potentials[known]), spell(data.costs))
    )


def is_reduced_cost_sum(s, spell, arc, tail, head, *terms):
    data, potentials = s.network.arcs[arc], s.sts.potentials
    return (tail, head) == data.ends and terms == tuple(
        map(spell, (data.costs, potentials[tail], potentials[head]))
    )


def is_ratio_sum(s, arc, above, first, second):
    return (first, second) == s.sts.reduced[arc] and above == -second


POTENTIAL_SUM = "π({node}) <−|+> c = {v} <−|+> {v}"
REDUCED_COST_SUM = "c − π({node}) + π({node}) = {v} − {v} + {v}"

claim(
    "^The potential of node {node} is {v}$",
    lambda s, node, value: node == s.marks.chosen_node and value == s.priced(s.sts.potentials[node]),
)
claim(
    "the tree's first node is given π({node}) = {v}.",
    lambda s, node, value: node == s.marks.chosen_node and not s.sts.paths[node] and not any(value),
)
claim(
    "Tree arc {arc} leads <into|out of> it.",
    lambda s, arc, way: arc == subject(s) and s.network.arcs[arc].ends[way == "into"] == s.marks.chosen_node,
)
claim(
    f"For its c̄ to be 0, π({{node}}) = {POTENTIAL_SUM} = {{v}}.",
    lambda s, node, *terms: (
        is_potential_sum(s, s.priced, node, subject(s), *terms[:-1])
        and terms[-1] == s.priced(s.sts.potentials[node])
    ),
)


def is_weighing(s, pair, weight, first, rest, second, total):
    return (weight, rest, *first, *second, total) == (s.weight, 1 - s.weight, *pair, weighted(pair, s.weight))


claim(
    "Its weighted cost is c = {n} × {v} + {n} × {v} = {n}.",
    lambda s, *terms: is_weighing(s, s.network.arcs[subject(s)].costs, *terms),
)
claim(
    "So c̄(λ) = {n} × {v} + {n} × {v} = {n}.",
    lambda s, *terms: is_weighing(s, s.sts.reduced[subject(s)], *terms),
)
claim(
    "^The reduced cost of {arc} is {v}$",
    lambda s, arc, value: arc == subject(s) and value == s.priced(s.sts.reduced[arc]),
)
claim(
    f"c̄ = {REDUCED_COST_SUM} = {{v}}.",
    lambda s, *terms: (
        is_reduced_cost_sum(s, s.priced, subject(s), *terms[:-1])
        and terms[-1] == s.priced(s.sts.reduced[subject(s)])
    ),
)
claim("The potentials are chosen to make this so on every tree arc.", lambda s: subject(s) in s.sts.tree)
claim(
    "Its bounds are equal, so it is never eligible.", lambda s: subject(s) not in s.sts.movable + s.sts.tree
)


@claim(
    "In <L|U> its flow can only <rise|fall>, which with c̄ {relation} would "
    "<lower the cost|raise the cost|change nothing>: it <is|is not> eligible."
)
def _(s, side, verb, said, effect, verdict):
    arc = subject(s)
    change = weighted(s.sts.unit_costs[arc], s.present_weight)
    effects = {"< 0": "lower the cost", "> 0": "raise the cost", "= 0": "change nothing"}
    return (side, verb, said, effect, verdict) == (
        *(s.states[arc], VERBS[s.states[arc]], relation(s.reduced_cost(arc))),
        *(effects[relation(change)], "is" if change < 0 else "is not"),
    )


claim(
    "In <L|U> with c̄¹ {relation} and c̄² {relation}, it",
    lambda s, side, *said: (
        side == s.states[subject(s)] and said == tuple(map(relation, s.sts.reduced[subject(s)]))
    ),
)
claim(
    "it is in <J₁|J₂|J₃>.",
    lambda s, name: subject(s) in {"J₁": s.sts.J1, "J₂": s.sts.J2, "J₃": s.sts.J3}[name],
)
claim(
    "Its ratio is −c̄²/(c̄¹ − c̄²) = {n}/({n} − {operand}) = {n}.",
    lambda s, *terms: is_ratio_sum(s, subject(s), *terms[:-1]) and terms[-1] == s.sts.ratio(subject(s)),
)
claim(
    "it is eligible for <every|no> λ, and so in neither J₁ nor J₂.",
    lambda s, said: all((subject(s) in s.sts.eligible(weight)) == (said == "every") for weight in (0, 1)),
)
claim(
    "Its slope is c̄²/c̄¹ = {decimal}/{operand} = {n}.",
    lambda s, second, first, slope: (
        (first, second) == s.sts.reduced[subject(s)] and slope == s.sts.slope(subject(s))
    ),
)
claim("it does not lead right and down, so it is not in J₃.", lambda s: subject(s) not in s.sts.J3)
rules("The others follow from c̄ = c − π(tail) + π(head) = 0 on each tree arc.")
