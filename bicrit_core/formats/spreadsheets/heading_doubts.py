"""Checks on columns whose role (what they hold, such as "upper") was guessed from part of a heading.

A doubtful guess raises a doubt. If another meaning is as likely, an error asks the user to choose.
"""

import re
from collections.abc import Mapping

from ...errors import InputError
from ...messages import argument, quote
from ..values.reading import Reading
from . import headers
from .table import AMOUNTS, COSTS, Table

_MEANINGS = {"lower": "lower bound", "upper": "upper bound", "supply": "supply", "demand": "demand"}
#: Words that name a bound, a supply or a demand.
_ROLE_WORD = re.compile(
    "supply|demand|capacity|cap|lower|upper|min|minimum|max|maximum|bound|limit|available|availability"
    "|stock|production|output|requirement|required|need|needed|order"
)
#: Words that do not change the meaning of a `_ROLE_WORD` beside them: measures, periods and numbers.
_NEUTRAL = re.compile(
    r"flow|load|unit|quantity|qty|amount|volume|shipment|total|net|arc|edge|link|route|lane|node|the"
    r"|t|kg|ton|tonne|pallet|case|mwh?|per|in|of|day|week|month|year|daily|weekly|monthly|annual|\d+"
)
#: Words for what passes a node, as in `max throughput` or `at least tasks`.
_LOAD_WORD = re.compile("throughput|delivery|task|job|shift|workload|intake|assignment|at|least|most")
#: Words that suggest a quantity and not a node: `target time` is a number, but `target city` is an arc's
#: head.
_MEASURE = re.compile(r"\b(time|date|risk|price|rate|fee|charge|distance|score|value|level|km|hours|days)\b")
_PREPOSITION = re.compile(r" (?:per|in|at|of|for|by|from|to|on|with|if|when) ")
#: A unit in brackets that no flow is measured in.
_OTHER_UNIT = re.compile(r"[(\[] *(%|(days|weeks|hours|hrs|km|mph|percent|score)\b)", re.IGNORECASE)
_LEAST = re.compile(r"(?<!per )\b(min|minimum|minimal|least|lower)\b")
#: `min` is a lower bound beside `max`, and `l` beside `u`. Alone, they may mean minutes and litres.
_PARTNERS = {"min": "max", "l": "u"}


def check_guesses(table: Table, reading: Reading) -> None:
    """Check the columns whose meaning was guessed, and not given by the user or by the file's format."""
    named = {role: table.headings[i] for role, i in table.roles.items()}
    given = table.chosen.keys() | table.sheet.roles.keys()
    guessed = {role: heading for role, heading in named.items() if table.roles[role] not in given}
    if table.kind == "arcs":
        guessed = {role: heading for role, heading in guessed.items() if headers.suggests(heading, role)}
        check_arc_roles(guessed, named, table.where, reading)
        return
    for role in filter(guessed.__contains__, AMOUNTS):
        check_amount(guessed[role], role, table.where, reading)


def check_arc_roles(
    guessed: Mapping[str, str], named: Mapping[str, str], place: str, reading: Reading
) -> None:
    """Note or refuse doubtful guesses at what the columns of a table of arcs hold.

    Both mappings go from a role, such as "upper", to a heading. `guessed` has the roles to check, and `named`
    has all the roles of the table.
    """
    lacks_cost = not named.keys() >= set(COSTS)
    for role, heading in guessed.items():
        if (
            role in ("from", "to")
            and headers.is_phrase(heading, role)
            and _MEASURE.search(headers.words(heading))
        ):
            reading.doubt(
                f'{place}: {quote(heading)} was read as the column "{role}". If another column names those '
                f"nodes, say so (--column {role}=HEADING)."
            )
        if role not in _MEANINGS:
            continue
        partner = _PARTNERS.get(" ".join(headers.singular(heading)))
        may_be_unit = partner is not None and headers.words(named.get("upper", "")) != partner
        if (may_be_unit and lacks_cost) or (is_about_more(heading, role) and (lacks_cost or role in AMOUNTS)):
            other = ("the second cost", "cost2") if lacks_cost else ("something else", "ignore")
            raise InputError(
                f"{place}: {quote(heading)} could be the {_MEANINGS[role]} or {other[0]}. "
                f"Say which (--column {role}={argument(heading)} or --column {other[1]}={argument(heading)})."
            )
        if role in AMOUNTS:
            check_amount(heading, role, place, reading)
        elif may_be_unit or _other_words(heading, role):
            _doubt(heading, role, place, reading)


def check_amount(heading: str, role: str, place: str, reading: Reading) -> None:
    """Note or refuse a doubtful heading that was guessed to mean `role`, which is "supply" or "demand"."""
    words = headers.singular(heading)
    if _says_least(heading):
        raise InputError(
            f"{place}: {quote(heading)} is a least amount, which only a table of nodes or a margin can "
            f"give. Move it there, use it as the exact {role} (--column {role}={argument(heading)}), or "
            f"leave it out (--column ignore={argument(heading)})."
        )
    if headers.positive_amount(heading):
        other = "demand" if role == "supply" else "supply"
        reading.assume(f"Under {quote(heading)}, a {role} is positive and a {other} negative.")
    elif {*words} >= {*AMOUNTS} and (words.index("demand") < words.index("supply") or headers.signs(heading)):
        raise InputError(
            f"{place}: {quote(heading)} does not show whether supplies or demands are the positive numbers. "
            f"Say which are (--column supply={argument(heading)} or --column demand={argument(heading)})."
        )
    elif _other_words(heading, role):
        _doubt(heading, role, place, reading)


def node_bound(heading: str) -> str | None:
    """Return "node lower" or "node upper" if a heading plainly bounds what passes a node, or else None."""
    words = headers.singular(heading)
    if not words or _OTHER_UNIT.search(heading[:100]) or headers.names_cost(heading):
        return None
    plain = all(_ROLE_WORD.fullmatch(w) or _NEUTRAL.fullmatch(w) or _LOAD_WORD.fullmatch(w) for w in words)
    if headers.is_sure(heading, "lower") or (plain and _says_least(heading)):
        return "node lower"
    most = headers.suggests(heading, "upper") and len(words[0]) > 1 and not is_about_more(heading, "upper")
    return "node upper" if most or (plain and {"max", "maximum", "limit", "most"} & {*words}) else None


def _says_least(heading: str) -> bool:
    text = f"{headers.words(heading)} {heading[:100].casefold()}".replace("/min", "")
    return bool(_LEAST.search(re.sub(r"[\W_]+", " ", text)))


def _other_words(heading: str, role: str) -> list[str]:
    """Return the words of a heading that may change its meaning from `role`: `risk` in `supply risk`."""
    if unit := _OTHER_UNIT.search(heading[:100]):
        return [unit[1]]
    if headers.suggests(heading, role) and not headers.is_phrase(heading, role):
        return []
    return [w for w in headers.singular(heading) if not _ROLE_WORD.fullmatch(w) and not _NEUTRAL.fullmatch(w)]


def is_about_more(heading: str, role: str) -> bool:
    """Whether a heading's main noun, or its unit, is about something other than `role`.

    For example, `supply risk` is a risk and not a supply, but `truck capacity` is a capacity.
    """
    subject = _PREPOSITION.split(" ".join(headers.singular(heading)))[0].split()
    nouns = [word for word in subject if not _NEUTRAL.fullmatch(word)]
    return bool(_OTHER_UNIT.search(heading[:100]) or {*nouns[-1:]} & {*_other_words(heading, role)})


def _doubt(heading: str, role: str, place: str, reading: Reading) -> None:
    reading.doubt(
        f"{place}: {quote(heading)} was read as the {_MEANINGS[role]}. If it is something else, give it its "
        f"role or leave it out (--column ignore={argument(heading)})."
    )
