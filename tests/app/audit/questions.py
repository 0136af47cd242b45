"""The right answers to a question of practice, from its words and the STS alone."""

import re
from fractions import Fraction
from typing import NamedTuple

from tests.app.audit.truth import KIND_NAMES
from tests.app.shown import numbers

CLASSES = ("basic", "intermediate", "non-intermediate")
NO_ARC = (-1,)
#: How each topic is asked for on the page, and how a worked key names it. The group is the subject.
_TOPICS = {
    "potential": (r"What is the potential of node (.*)\?", r"π\((.*)\)"),
    "reduced": (r"What is the reduced cost of (.*)\?", r"c̄(.*)"),
    "j1": (r"Which arcs are in J₁\?()", "J₁()"),
    "weight": (r"What is the next λ\?()", "next λ()"),
    "entering": (r"Which arc enters\?()", "entering arc()"),
    "signs": (r"What are the cycle and its signs\?()", "signs of the cycle()"),
    "delta": (r"How much can be pushed\?()", "Δ()"),
    "leaving": (r"Which arc leaves\?()", "leaving arc()"),
    "point": (r"What is the new (?:point|cost)\?()", "new point()"),
    "kind": (r"What kind of point is (.*)\?", "kind of (.*)"),
    "class": (r"What class of flow is this\?()", "class of the flow (.*)"),
}


class Question(NamedTuple):
    """Answers are tuples of numbers, as links and receipts hold them."""

    topic: str
    subject: object

    @classmethod
    def of(cls, step, words):
        """The question that these words ask, or None if they ask none."""
        for topic, patterns in _TOPICS.items():
            if match := re.fullmatch(patterns[0], words) or re.fullmatch(patterns[1], words):
                if topic in ("potential", "reduced"):
                    names = step.network.nodes if topic == "potential" else step.network.arc_names
                    return cls(topic, names.index(match[1]))
                return cls(topic, numbers(match[1]) or (step.flow if topic == "class" else None))
        return None

    def accepted(self, s):
        """Every right answer."""
        match self.topic:
            case "potential":
                return [s.shown(s.sts.potentials[self.subject])]
            case "reduced":
                return [s.shown(s.sts.reduced[self.subject])]
            case "j1":
                return [tuple(s.sts.J1)]
            case "weight":
                return [(s.sts.lambda1,)]
            case "entering":
                return _entering_arcs(s)
            case "signs":
                return [tuple(sign * (arc + 1) for arc, sign in sorted(s.cycle.items()))]
            case "delta":
                return [(s.delta,)]
            case "leaving":
                return [(arc,) for arc in sorted(s.blocking)]
            case "point":
                return [s.shown(s.sts.y)]
            case "kind":
                return [(list(KIND_NAMES).index(s.answers.kind(self.subject)),)]
        return [(CLASSES.index(s.answers.flow_class(self.subject)),)]

    def read(self, s, text):
        """An answer from the words in which it is printed."""
        named = re.findall(r"([+−]?)(\([^(), ]+,[^(), ]+\)(?:#[0-9]+)?)", text)
        arcs = [(sign, s.network.arc_names.index(name)) for sign, name in named]
        match self.topic:
            case "j1" | "entering" | "leaving":
                return NO_ARC if text == "none" else tuple(arc for _, arc in arcs)
            case "signs":
                return tuple({"+": 1, "−": -1}[sign] * (arc + 1) for sign, arc in arcs)
            case "kind":
                return (list(KIND_NAMES.values()).index(text),)
            case "class":
                return (CLASSES.index(text),)
        return numbers(text)

    def is_right(self, s, text):
        return self.read(s, text) in self.accepted(s)

    def slips(self, s):
        """Wrong answers that a student might give."""
        right, arcs = self.accepted(s)[0], range(len(s.network.arcs))
        match self.topic:
            case "potential" | "reduced" | "point":
                tried = [right[::-1], tuple(-x for x in right), (right[0] + 1, *right[1:])]
                tried += [(*right[:-1], right[-1] - 1), tuple(x + 1 for x in right), *self.usual_sums(s)]
            case "j1":
                tried = [tuple(sorted({*right} ^ {arc})) for arc in arcs]
            case "weight":
                ratios = [s.sts.ratio(arc) for arc in s.sts.movable if len({*s.sts.reduced[arc]}) == 2]
                others = [
                    1 - right[0],
                    round(right[0], 2),
                    Fraction(1, 97),
                    *(-s.sts.slope(a) for a in s.sts.J3),
                ]
                tried = [(value,) for value in ratios + others]
            case "entering" | "leaving":
                tried = [(arc,) for arc in arcs] + ([NO_ARC] if self.topic == "entering" else [])
            case "signs":
                tried = [tuple(-x for x in right)]
                tried += [tuple(-x if x == one else x for x in right) for one in right]
                tried += [tuple(x for x in right if x != one) for one in right if len(right) > 1]
                tried += [tuple(sorted((*right, arc + 1), key=abs)) for arc in arcs if arc not in s.cycle][:1]
            case "delta":
                tried = [
                    (amount,)
                    for amount in (-1, right[0] - 1, right[0] + 1, *s.sts.rooms(s.entering).values())
                ]
            case _:
                tried = [(choice,) for choice in range(4 if self.topic == "kind" else 3)]
        return [answer for answer in dict.fromkeys(tried) if answer not in self.accepted(s)]

    def usual_sums(self, s):
        if self.topic == "reduced":
            return [s.shown(s.network.arcs[self.subject].costs)]
        if self.topic == "potential":
            arc, sign = list(s.sts.paths[self.subject].items())[-1]
            pairs = zip(s.sts.potentials[self.subject], s.network.arcs[arc].costs, strict=True)
            return [s.shown([value + 2 * sign * cost for value, cost in pairs])]
        old, new = s.shown(s.before.y), s.shown(s.sts.y)
        return [tuple(map(sum_, old, new)) for sum_ in (lambda a, b: b - a, lambda a, b: 2 * a - b)]


def _entering_arcs(s):
    """At a given λ any eligible arc is right. The parametric method takes the largest ratio in J₁.

    An arc that changes nothing that is being minimised is no mistake either.
    """
    sts = s.sts
    if s.weight is not None:
        level = [arc for arc in (sts.J1 if s.weight else sts.J2) if s.reduced_cost(arc) == 0]
        return [(arc,) for arc in sts.eligible(s.weight)] or [NO_ARC, *((arc,) for arc in level)]
    tied = [(arc,) for arc in sts.J1 if sts.ratio(arc) == sts.lambda1]
    return (tied or [NO_ARC]) + [(arc,) for arc, costs in sts.unit_costs.items() if not any(costs)]
