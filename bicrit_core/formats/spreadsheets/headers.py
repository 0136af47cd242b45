"""What the columns of a table mean, going by their headings."""

import re
import unicodedata
from collections.abc import Sequence

from ... import limits
from ...errors import InputError
from ..values.text import quote

# The first name of a role wins over the others, which are then free to name a cost.
_NAMES = {
    "from": "from source src tail origin start fromnode sourcenode tailnode startnode originnode fromid "
    "sourceid node1 i u de von origem origen origine da",
    "to": "to target head destination dest dst sink end tonode targetnode headnode endnode destinationnode "
    "toid targetid node2 j v para nach destino ziel vers",
    "lower": "lower lowerbound lowerlimit lb low lo min minimum minflow minimumflow mincapacity mincap "
    "minimumcapacity l lij untergrenze minimo",
    "upper": "upper capacity upperbound upperlimit ub cap max maximum maxflow maximumflow maxcapacity maxcap "
    "maximumcapacity maxload limit high hi u uij kapazitat obergrenze capacidade capacidad capacite maximo",
    "supply": "supply supplies netsupply balance b bi supplydemand angebot oferta offre",
    "demand": "demand demands netdemand nachfrage bedarf procura demanda demande",
    "node": "node nodes nodename nodeid vertex knoten nodo",
}
_RANKS = {role: {name: min(i, 1) for i, name in enumerate(names.split())} for role, names in _NAMES.items()}
_KEYWORDS = {
    "from": r"(from|origin|source) .*",
    "to": r"(to|destination|target) .*",
    "lower": r"(lower|min(imum)? (capacity|flow|load|units|quantity))\b.*",
    "upper": r"(?!min|lower)(upper|.*\bcapacity|max(imum)? (flow|load|units|quantity))\b.*",
    "supply": r".*\bsupply\b.*",
    "demand": r"(?!.*\bsupply\b).*\bdemand\b.*",
}
_REMARK = re.compile(
    r"(arc|edge|row|route|link)? ?(id|no|nr|number|index|key|name|label)|arc|edge|row|flow|unnamed \d+"
    r"|(note|comment|remark|description)s?|"
)
_LABELLED = re.compile(r"cost ?([12]):(?: (.*))?", re.IGNORECASE | re.DOTALL)
_NUMBERED = re.compile(r"(?:cost|c|criterion|objective|obj|weight|w|f|z) ?([12])")


def words(heading: str) -> str:
    """Reduce a heading to lower-case words, without accents, punctuation or a unit in brackets."""
    text = unicodedata.normalize("NFKD", heading[:100]).casefold()
    text = re.sub(r"(?<=\S) *[(\[][^()\[\]]*[)\]]|[\u0300-\u036f]", "", text)
    return " ".join(re.findall(r"[^\W_]+", text))


def find_roles(headings: Sequence[str], place: str = "") -> dict[str, int]:
    """Return the column of each role that is there. Given a `place`, refuse two columns for one role."""
    keys = {i: words(text) for i, text in enumerate(headings[: limits.COLUMNS]) if not labelled(text)}
    roles: dict[str, int] = {}
    for role in _NAMES:
        ranks = {i: rank for i, key in keys.items() if key and (rank := _rank(role, key)) is not None}
        best = [i for i, rank in ranks.items() if rank == min(ranks.values())]
        if len(best) > 1 and place:
            first, second = (quote(headings[i]) for i in best[:2])
            raise InputError(f'{place}: both {first} and {second} could be the column "{role}". Rename one.')
        if best:
            roles[role] = best[0]
            del keys[best[0]]
    return roles


def _rank(role: str, key: str) -> int | None:
    rank = _RANKS[role].get(key.replace(" ", ""))
    if rank is None and role in _KEYWORDS and not names_cost(key) and re.fullmatch(_KEYWORDS[role], key):
        return 3
    # One letter is weaker evidence than a word: in "source,target,u" the u is the upper bound.
    return 2 if rank is not None and len(key) == 1 else rank


def table_kind(headings: Sequence[str]) -> str | None:
    """Return "arcs" or "nodes" if a row reads as the header of such a table."""
    roles = find_roles(headings)
    if "from" in roles and "to" in roles:
        return "arcs" if sum(map(bool, headings)) > 2 else None
    amounts = [roles[role] for role in ("supply", "demand") if role in roles]
    # Unless there is a column "node", a sentence about supply or a stray "b" is a title, not a header.
    sure = "node" in roles or any(
        _rank(role, words(headings[i])) in (0, 1) for role, i in roles.items() if i in amounts
    )
    return "nodes" if amounts and sure and ("node" in roles or min(amounts) > 0) else None


def labelled(heading: str) -> tuple[int, str] | None:
    """Return the number and name in a heading such as `cost 2: emissions`, which is a cost for certain."""
    match = _LABELLED.fullmatch(heading.strip())
    return (int(match[1]), match[2] or "") if match else None


def cost_number(heading: str) -> int | None:
    """Return 1 or 2 for a heading that says which criterion it is, such as `cost2` or `c1`."""
    if label := labelled(heading):
        return label[0]
    match = _NUMBERED.fullmatch(words(heading))
    return int(match[1]) if match else None


def names_cost(heading: str) -> bool:
    """Whether a heading calls its column a cost."""
    return "cost" in heading.casefold()


def is_remark(heading: str) -> bool:
    """Whether a heading, such as `id` or `notes`, is no cost even if there are numbers under it."""
    key = words(heading)
    return bool(_REMARK.fullmatch(key)) and bool(key or heading.strip() in ("", "#"))
