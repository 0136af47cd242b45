"""The glossary: terms whose meanings the page can show wherever a sentence uses them."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple


class Term(NamedTuple):
    name: str
    #: A regular expression for the term's spellings, such as its plural. It must have no capturing group.
    forms: str
    meaning: str


def _term(name: str, meaning: str, forms: str = "") -> Term:
    return Term(name, forms or f"[{name[0].upper()}{name[0]}]{re.escape(name[1:])}s?", meaning)


#: If two terms match at the same place in a text, the one that is earlier in this list is used.
TERMS = (
    _term(
        "STS",
        "Spanning tree structure: a tree that joins all the nodes, with every other arc at its lower bound "
        "(L) or its upper bound (U). These fix the flow on the tree's arcs.",
        "STSs?",
    ),
    _term("L", "The arcs outside the tree that are at their lower bound: as a rule, empty.", "L(?=[ ,.]|$)"),
    _term("U", "The arcs outside the tree that are at their upper bound: full.", "U(?=[ ,.]|$)"),
    _term(
        "potential",
        "A number for each node, chosen so that every tree arc has a reduced cost of 0. "
        "The first node has 0. Textbooks differ in its sign, which Notation in the Display menu sets.",
    ),
    _term(
        "reduced cost",
        "c̄: the change in cost for one more unit on this arc, once the tree's arcs have made up for it. It "
        "follows from the arc's cost and the potentials of its ends. "
        "c̄¹ and c̄² belong to the two criteria, and c̄(λ) = λc̄¹ + (1 − λ)c̄².",
        r"[Rr]educed costs?|c̄(?:[¹²]|\(λ\))?",
    ),
    _term(
        "eligible",
        "An arc whose entering would lower the cost of each unit pushed: in L with a negative reduced cost, "
        "or in U with a positive one. An STS with none is optimal.",
    ),
    _term(
        "pivot",
        "One step of the simplex method: an arc enters the tree and closes a cycle, flow is pushed round it, "
        "and an arc that reaches a bound leaves.",
        "[Pp]ivots?",
    ),
    _term("Δ", "The most that can be pushed round the cycle: the least room on any of its arcs.", "Δ"),
    _term("δ", "The amount pushed round the cycle so far, from 0 to Δ.", "δ"),
    _term(
        "degenerate",
        "An STS is degenerate if a tree arc is at a bound. A pivot is degenerate if such an arc blocks it at "
        "once, so that the tree changes and the flow does not.",
    ),
    _term("bound flip", "A pivot whose entering arc goes straight to its other bound, so the tree stays."),
    _term("feasible", "Within every arc's bounds, and meeting every supply and demand."),
    _term(
        "artificial",
        "Added only to give the simplex method a start. A flow is a real one once no artificial arc carries "
        "anything.",
    ),
    _term("cut", "A set of nodes, with the arcs that join it to the rest of the network.", "cut(?=[ ,.:]|$)"),
    _term("λ₁", "The largest ratio in J₁: the least λ for which this STS is optimal.", "λ₁"),
    _term("λ₂", "The least ratio in J₂: the greatest λ for which this STS is optimal.", "λ₂"),
    _term("λ", "The weight of the first criterion, from 0 to 1. The weighted cost is λy₁ + (1 − λ)y₂.", "λ"),
    _term("y₁, y₂", "A flow's totals in the first and the second criterion. They are its point.", "y[₁₂]"),
    _term(
        "J₁",
        "The arcs that become eligible as λ falls: in L with c̄¹ ≥ 0 and c̄² < 0, or in U with c̄¹ ≤ 0 and "
        "c̄² > 0.",
        "J₁",
    ),
    _term(
        "J₂",
        "The arcs that become eligible as λ rises: in L with c̄¹ < 0 and c̄² ≥ 0, or in U with c̄¹ > 0 and "
        "c̄² ≤ 0.",
        "J₂",
    ),
    _term(
        "J₃",
        "The arcs that raise y₁ and lower y₂: in L with c̄¹ > 0 and c̄² < 0, or in U with c̄¹ < 0 and c̄² > 0.",
        "J₃",
    ),
    _term("ratio", "−c̄²/(c̄¹ − c̄²): the λ at which an arc's weighted reduced cost is 0."),
    _term("slope", "c̄²/c̄¹: the change in y₂ for each unit of y₁ when the arc enters."),
    _term("breakpoint", "A λ at which the optimal point changes. A whole edge of the hull is optimal there."),
    _term(
        "lexicographic",
        "In dictionary order: by the first number, and by the next only where the first ties.",
    ),
    _term("non-dominated", "A point that no flow dominates: to gain on one criterion, the other must lose."),
    _term(
        "dominated",
        "One point dominates another if it is no worse on either criterion, and better on at least one.",
        "[Dd]ominate[sd]?",
    ),
    _term("front", "All the non-dominated points.", "front"),
    _term(
        "efficient",
        "A flow is efficient if its point is non-dominated. An STS is efficient if it is optimal for some λ "
        "strictly between 0 and 1.",
    ),
    _term("hull", "The outline of a string pulled tight round the points from the lower left."),
    _term("supported", "A non-dominated point on the hull, at a corner or on an edge: optimal for some λ."),
    _term("non-extreme", "A supported point on an edge of the hull, between two corners."),
    _term("extreme", "A supported point at a corner of the hull."),
    _term("unsupported", "A non-dominated point inside the hull. No λ makes it optimal."),
    _term("free arc", "An arc whose flow is strictly between its bounds."),
    _term("basic", "The flow of an STS: its free arcs close no cycle."),
    _term("non-intermediate", "A flow whose free arcs close two or more cycles. No pivot passes through it."),
    _term("intermediate", "A flow part way through a pivot: its free arcs close exactly one cycle."),
    _term("ε", "The limit on y₂ under which y₁ is minimised. Lowering it finds the next point.", "ε"),
    _term("LP", "Linear programme: the same problem with fractional flows allowed.", "LPs?"),
)
# A term is a whole word, and no part of an arc's name such as (L,U) or of a potential such as π(L).
_FORMS = "|".join(f"({term.forms})" for term in TERMS)
_ANY = re.compile(rf"(?<![\w,-])(?<!\((?!STS\)))(?:{_FORMS})(?![\w-]|,\S)")


@lru_cache(maxsize=256)
def split_terms(text: str) -> Sequence[tuple[str, Term | None]]:
    """The text in pieces, each with the term that it is, if any.

    >>> [(piece, term and term.name) for piece, term in split_terms("(L,U) is in L.")]
    [('(L,U) is in ', None), ('L', 'L'), ('.', None)]
    """
    pieces: list[tuple[str, Term | None]] = []
    done = 0
    for match in _ANY.finditer(text):
        assert match.lastindex is not None
        pieces += (text[done : match.start()], None), (match[0], TERMS[match.lastindex - 1])
        done = match.end()
    return (*pieces, (text[done:], None))
