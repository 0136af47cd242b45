"""What a heading suggests about its column."""

import re
import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache

from ... import limits
from ...errors import InputError
from ...messages import argument, quote

# A role is what a column holds, such as "upper". These are the headings that name each role, written without
# spaces. If two columns match one role, a column headed by the first name in its list gets the role, and the
# other may then be a cost.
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
    "x": "x lon lng long longitude easting",
    "y": "y lat latitude northing",
}
_RANKS = {role: {name: min(i, 1) for i, name in enumerate(names.split())} for role, names in _NAMES.items()}
_AMOUNT = "(capacity|cap|flow|load|unit|quantity|qty|amount|volume|shipment|bound)"
_SHIP = "(ship|shipped|shipping|shipment|deliver|delivered|delivery|send|sent|move|transfer|travel|going)"
_KEYWORDS = {
    "from": rf"({_SHIP} )?(from|origin|source)( .*)?|(init|initial|orig) node|node a|a node",
    "to": rf"({_SHIP} )?(to|destination|target)( .*)?|(term|terminal) node|node b|b node",
    "lower": rf"(lower|min(imum)? {_AMOUNT})\b.*",
    "upper": rf"(?!min|lower)(upper|.*\bcapacity|max(imum)? {_AMOUNT})\b.*",
    "supply": r".*\bsupply\b.*",
    "demand": r"(?!.*\bsupply\b).*\bdemand\b.*",
}
#: Words that tell the column of tails from the column of heads, once the two columns are known.
_END_WORDS = {
    "from": {"from", "origin", "source", "start", "sender", "sending", "shipper", "supplier", "departure"},
    "to": {
        "to",
        "destination",
        "target",
        "end",
        "receiver",
        "receiving",
        "recipient",
        "consignee",
        "arrival",
    },
}
TWO_WAY = re.compile(r"undirected|(two|2|both)(ways?|directions)|both|bidirectional|<-?>|↔")
ONE_WAY = re.compile(r"directed|(one|1)way|unidirectional|forward|->|→")
_AMOUNT_WORD = re.compile("supply|supplies|demand")
_SIGN = re.compile(r"[-+]|\b(?:pos|neg)(?:itive|ative)?\b|[<>] ?0")
#: Words that can be dropped from a heading without changing its meaning, as in `origin city id`.
_FILLERS = re.compile(
    "arc|edge|link|route|lane|node|vertex|city|location|site|station|point|id|name|code|index|no|number"
    "|coord|coordinate|pos|position"
)
_REMARK = re.compile(
    r"(arc|edge|row|route|link)? ?(id|no|nr|number|index|key|name|label)|arc|edge|row|flow|unnamed \d+"
    r"|(note|comment|remark|description)s?|"
)
_LABELLED = re.compile(r"cost ?([12]):(?: (.*))?", re.IGNORECASE | re.DOTALL)
_NUMBERED = re.compile(r"(?:cost|c|criterion|objective|obj|weight|w|f|z) ?([12])")
_CAPITAL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_FIXED = re.compile(r"fix(ed|kosten|cost|\b)|set.?up|opening|\brent\b")
_MAXIMISED = re.compile(r"\S *[(\[](max|maximi[sz]ed?)\.?[)\]]$|^maximi[sz]e\b.", re.IGNORECASE)


def words(heading: str) -> str:
    """Reduce a heading to lower-case words, without accents, punctuation or a unit in brackets.

    >>> words("ArcCapacity (t)"), words("unit_costs")
    ('arc capacity', 'unit costs')
    """
    text = _CAPITAL.sub(" ", unicodedata.normalize("NFKD", heading[:100])).casefold()
    text = re.sub(r"(?<=\S) *[(\[][^()\[\]]*[)\]]|[\u0300-\u036f]", "", text)
    return " ".join(re.findall(r"[^\W_]+", text))


def singular(heading: str) -> list[str]:
    """The words of a heading, without the endings of English plurals."""
    return [re.sub("(?<=...)s$", "", re.sub("ies$", "y", word)) for word in words(heading).split()]


@lru_cache(maxsize=4096)
def _ranks(heading: str) -> Mapping[str, int]:
    """Return the roles (keys of `_NAMES`) that a heading suggests, each with a rank. A lower rank is surer.

    The rank is 0 for the role's own name, 1 for another of its names, 2 for a single letter, 3 for a phrase
    such as `truck capacity`, and 4 for a name with filler words, such as `origin city id`.
    """
    key, parts = words(heading), singular(heading)
    bare = "".join(word for word in parts if not _FILLERS.fullmatch(word))
    if not names_cost(key) and (positive := positive_amount(heading)):
        return {positive: 1}
    ranks = {}
    for role, names in _RANKS.items():
        if (rank := names.get(key.replace(" ", ""))) is not None:
            # One letter is weaker evidence than a word: in "source,target,u" the u is the upper bound.
            ranks[role] = 2 if len(key) == 1 else rank
        elif not names_cost(key) and re.fullmatch(_KEYWORDS.get(role, "(?!)"), " ".join(parts)):
            ranks[role] = 3
        elif bare in names and (len(bare) > 1 or role in ("x", "y")):
            ranks[role] = 4
    return ranks


def suggests(heading: str, role: str) -> bool:
    return role in _ranks(heading[:100])


def is_sure(heading: str, role: str) -> bool:
    """Whether the whole heading is one of the role's `_NAMES`, other than a single letter."""
    return _ranks(heading[:100]).get(role) in (0, 1)


def is_phrase(heading: str, role: str) -> bool:
    """Whether a heading matches `role` only as a phrase, as `truck capacity` matches "upper"."""
    return _ranks(heading[:100]).get(role) == 3


def leans_to_head(heading: str) -> int:
    """Return 1 if a heading's words suggest an arc's head, -1 if its tail, and 0 if both or neither."""
    parts = set(singular(heading))
    return bool(parts & _END_WORDS["to"]) - bool(parts & _END_WORDS["from"])


def signs(text: str) -> list[bool]:
    """Return True for each plus sign in a text and False for each minus, in order.

    The likes of `positive` and `< 0` count as signs. A dash between two words does not.
    """
    text = re.sub(r"(?<=\w)(-| - )(?=\w)", " ", re.sub("[−–]", "-", text[:100].casefold()))
    return [sign[0] in "+p>" for sign in _SIGN.findall(text)]


def positive_amount(heading: str) -> str | None:
    """Return "supply" or "demand", whichever a heading says is positive in its column, or else None.

    >>> positive_amount("Supply (-) / Demand (+)"), positive_amount("Demand (negative = supply)")
    ('demand', 'demand')
    """
    text = heading[:100].casefold()
    if re.search(r"\bin(flow)? *(-|−|minus) *out", text):
        return "demand"
    legend = " ".join(part for part in re.findall(r"[(\[][^()\[\]]*", text) if _AMOUNT_WORD.search(part))
    supplies = [word != "demand" for word in _AMOUNT_WORD.findall(legend or text)]
    pluses = signs(legend or text)
    if len(pluses) != len(supplies) or not (legend or len(set(supplies)) == 2):
        return None
    said = {"supply" if supply == plus else "demand" for supply, plus in zip(supplies, pluses, strict=True)}
    return said.pop() if len(said) == 1 else None


def find_roles(
    headings: Sequence[str], place: str = "", wanted: Collection[str] = tuple(_NAMES)
) -> dict[str, int]:
    """Return the column whose heading best matches each `wanted` role, such as "from" or "upper".

    Roles that no heading matches are left out. If two columns match equally well, the first is taken, unless
    a `place` is given for the message, in which case an error is raised.
    """
    free = {i: _ranks(text[:100]) for i, text in enumerate(headings[: limits.COLUMNS]) if not labelled(text)}
    roles: dict[str, int] = {}
    for role in filter(wanted.__contains__, _NAMES):
        ranks = {i: suggested[role] for i, suggested in free.items() if role in suggested}
        least = min(ranks.values(), default=0)
        best = [i for i, rank in ranks.items() if rank == least]
        if len(best) > 1 and place:
            rivals = [headings[i] for i in best[:2]]
            if rivals[0].casefold() == rivals[1].casefold():
                raise InputError(f"{place}: two columns are headed {quote(rivals[0])}. Rename or remove one.")
            raise InputError(
                f'{place}: both {" and ".join(map(quote, rivals))} could be the column "{role}". Say which '
                "it is "
                f"({' or '.join(f'--column {role}={argument(text)}' for text in rivals)})."
            )
        if best:
            roles[role] = best[0]
            del free[best[0]]
    return roles


def table_kind(headings: Sequence[str]) -> str | None:
    """Return "arcs" or "nodes" if the headings alone show a row to be the header of such a table."""
    roles = find_roles(headings)
    if "from" in roles and "to" in roles:
        return "arcs" if sum(map(bool, headings)) > 2 else None
    amounts = {role: roles[role] for role in ("supply", "demand") if role in roles}
    if "node" in roles and (amounts or roles.keys() >= {"x", "y"}):
        return "nodes"
    # Without a column "node", the heading must be a full name for supply or demand, and not in the first
    # column. Otherwise a title that mentions supply, or a stray "b", would be taken for a header.
    sure = any(is_sure(headings[i], role) for role, i in amounts.items())
    return "nodes" if sure and min(amounts.values()) > 0 else None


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


def is_cost_word(label: str) -> bool:
    """Whether "cost" is a whole word of a label. That is a surer sign, as a node may be called Costa."""
    return "cost" in singular(label)


def names_fixed_charge(heading: str) -> bool:
    """Whether a heading names a charge that is paid once, and not for each unit."""
    return bool(_FIXED.search(words(heading)))


def says_maximise(heading: str) -> bool:
    """Whether a heading says that its criterion is maximised, as `profit (max)` does."""
    return not labelled(heading) and bool(_MAXIMISED.search(heading[:100]))


def asks_two_way(heading: str) -> bool | None:
    """Return True if "yes" under this heading means two-way, False if it means one-way, or else None."""
    key = re.sub("^is|(road|street|arc|edge|link)$", "", words(heading).replace(" ", ""))
    if key not in ("both", "forward") and (TWO_WAY.fullmatch(key) or ONE_WAY.fullmatch(key)):
        return bool(TWO_WAY.fullmatch(key))
    return None


def is_remark(heading: str) -> bool:
    """Whether a heading, such as `id` or `notes`, rules its column out as a cost even if it holds numbers."""
    key = words(heading)
    return bool(_REMARK.fullmatch(key)) and bool(key or heading.strip() in ("", "#"))


def is_plain(heading: str) -> bool:
    """Whether a criterion's name can be a heading as it is, without being given a special meaning."""
    if asks_two_way(heading) is not None:
        return False
    return not (find_roles([heading]) or cost_number(heading) or is_remark(heading) or says_maximise(heading))
