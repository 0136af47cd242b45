"""What is said of the difference between the user's problem and the network that is solved."""

from .reading import claim, rules

rules("Click a node or an arc to change it.", "Change λ to go on from this STS.")


def surplus(s):
    return sum(s.solved.supplies[: len(s.stated.nodes)])


@claim("To maximise {word}, its negative, −{word}, is minimised.")
def _(s, name, again):
    k = s.stated.criteria.index(name)
    pairs = zip(s.stated.arcs, s.solved.arcs, strict=False)
    return name == again and s.user_signs[k] < 0 and all(a.costs[k] == -b.costs[k] for a, b in pairs)


claim(
    "Supply exceeds demand by {n}: the dummy node “{word}” takes what is left",
    lambda s, amount, name: amount == surplus(s) > 0 and name == s.solved.nodes[-1],
)
claim(
    "Demand exceeds supply by {n}: the dummy node “{word}” covers the rest",
    lambda s, amount, name: amount == -surplus(s) > 0 and name == s.solved.nodes[-1],
)
claim(
    "{node} sends {n} to {node}.",
    lambda s, source, amount, sink: (source, sink, amount) == s.stated.statement.terminals,
)
