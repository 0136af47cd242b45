"""Doubts about what a table's columns hold, from their values and their headings. Each names its remedy."""

import re
from collections import Counter
from collections.abc import Sequence

from ...messages import argument, listed
from ..values.numbers import number_in
from ..values.reading import Reading
from . import headers
from .cells import clean
from .directions import NO, YES
from .matrix_labels import suggested_margin
from .table import AMOUNTS, COSTS, NODE_LIMITS, Table

_WAY_BACK = re.compile(r"\b(reverse[d]?|rev|return|back|backward|opposite|inverse|rcost|ba|ji|tf)\b")
_GROUPS = re.compile(
    r"(product|commodity|item|sku|material|article|good|grade|crop|period|week|month|day|year|quarter|season"
    r"|date|scenario|shift|produkt|periode|produto|producto)( (id|name|type|code|no|number))?|time period"
)
#: Such a column tells apart parallel arcs that may all be used.
_ALTERNATIVES = re.compile(
    r"\b(mode|carrier|vehicle|service|route|road|via|option|operator|transport|type)\b"
)
_CLOSED = re.compile(
    r"(temporarily |road )?(closed|shut|blocked|inactive|disabled|suspended|unavailable|forbidden|prohibited"
    r"|banned|embargoed|expired|cancell?ed|discontinued|retired|planned|proposed|flooded|down|off(line)?"
    r"|gesperrt|ferm[ée]e?|cerrad[oa]|out of (service|order)|under (construction|repair)"
    r"|not (available|allowed|in use))\b.*"
)
_OPEN = re.compile(
    r"(is |road |lane |route )?(open|active|available|enabled|allowed|usable|in (service|use))"
)
_LIMIT = re.compile(r"\b(max|maximum|limit|cap|capacity|bandwidth|seat|lane|truck|slot|ceiling|quota)\b")
_LEAST = re.compile(r"\b(minimum|min (?!$)|floor|commit|contracted|mqc|moq)")
#: An unused column with such a heading may be a limit too.
_AMOUNT = re.compile(
    r"\b(allocation|allotment|load|pallet|tonne|ton|volume|quantity|qty|throughput|available)\b"
)
#: Such a value does not add up along a route, or is not a value for each unit.
_NOT_A_SUM = re.compile(
    r"\b(speed|kph|kmh|mph|probability|reliability|percent|pct|share|yield|loss|utili[sz]ation|height|width)\b"
    r"|%"
)
_NOT_FOR_ONE_UNIT = re.compile(
    r"\bper (km|kilomet|mile|hour|trip|truck|load|vehicle|container|shipment|[a-z]+ km)|/ ?(km|mi|trip|truck)"
    r"|^total\b|\b(quantity|qty|volume|shipped|units|demand|id|code|zip)$"
)
#: Such a status is not a reason to leave a row out, however few rows have it.
_IN_ORDER = re.compile(r"ok(ay)?|good|normal|live|on|up|running|operational|approved|current")
#: A column with more different values than this does not sort the rows into groups.
_MOST_GROUPS = 60


def doubt_columns(tables: Sequence[Table], reading: Reading) -> None:
    """Look at the columns that are criteria or are not used, and at what a workbook hides."""
    # After a refusal, a table may have its kind and not yet its roles.
    used = [table for table in tables if table.kind != "unused" and table.roles]
    for table in used:
        _doubt_hidden(table, reading)
        costs = [i for i in table.columns(*COSTS) if not headers.labelled(table.headings[i])]
        if table.kind == "matrix":
            columns = [i for i in table.unused if i > table.corner and table.columns(*COSTS)]
        else:
            columns = [*costs, *table.unused]
        for column in columns:
            doubt = _closed(table, column) or _pooled(table, column, used)
            if table.kind == "arcs":
                doubt = doubt or _way_back(table, column) or _not_a_cost(table, column)
            else:
                doubt = doubt or _unused_at_nodes(table, column, reading.needs_supplies)
            if doubt:
                reading.doubt(f"{table.where}: {doubt}")


def names_groups(heading: str) -> bool:
    """Whether a heading is one such as "product" or "week", which sorts the rows into separate problems."""
    return bool(_GROUPS.fullmatch(" ".join(headers.singular(heading))))


def _values(table: Table, column: int) -> list[str]:
    """Return a column's different values in order, or [] if they are too many to be groups."""
    values: dict[str, None] = {}
    for _, cells in table.rows:
        values[cells[column]] = None
        if len(values) > _MOST_GROUPS:
            return []
    return list(filter(None, dict.fromkeys(map(clean, values))))


def _select(option: str, table: Table, column: int, value: str) -> str:
    return f"--{option}-rows {argument(table.headings[column])}={argument(value)}"


def _closed(table: Table, column: int) -> str:
    heading, values = headers.words(table.headings[column]), _values(table, column)
    closing = (
        NO if _OPEN.fullmatch(heading) else YES if _CLOSED.fullmatch(heading.removeprefix("is ")) else ()
    )
    answers = all(value.casefold() in YES | NO for value in values)
    closed = [v for v in values if _CLOSED.fullmatch(v.casefold()) or (answers and v.casefold() in closing)]
    # A status that few rows have is likely to be an exception, whatever it is called.
    if not closed and 1 < len(values) <= 4 and re.search(r"\bstatus$|\w state$", heading):
        counts = Counter(clean(cells[column]) for _, cells in table.rows)
        odd = [
            v for v in values if not _OPEN.fullmatch(v.casefold()) and not _IN_ORDER.fullmatch(v.casefold())
        ]
        closed = sorted(odd, key=counts.__getitem__)[:1]
    # Under any other question, either answer may be the one that closes: "Licensed?" or "Damaged?".
    is_question = table.headings[column].endswith("?") or re.fullmatch(r"is \w+|\w+ed", heading)
    if not closed and is_question and answers and len(values) == 2 and column in table.unused:
        ordered = sorted(values, key=lambda value: value.casefold() in YES)
        either = " or ".join(_select("skip", table, column, value) for value in ordered)
        return (
            f"{table.name(column)} is not used, so rows that may be closed are used like any other. To leave "
            f"out those with one answer, say which ({either})."
        )
    if not closed or not heading:
        return ""
    options = " ".join(_select("skip", table, column, value) for value in closed[:3])
    return (
        f"the rows with {listed(closed[:3])} under {table.name(column)} may be closed, but are used "
        f"like any other. To leave them out, say so ({options})."
    )


def _pooled(table: Table, column: int, tables: Sequence[Table]) -> str:
    heading, values = " ".join(headers.singular(table.headings[column])), _values(table, column)
    if len(values) < 2 or not heading:
        return ""
    is_cost, is_plural = column in table.columns(*COSTS), heading != headers.words(table.headings[column])
    # A criterion headed "days" is a duration, and a column headed "day" is a period.
    named = names_groups(table.headings[column]) and not (is_cost and is_plural)
    if not named and (is_cost or _ALTERNATIVES.search(heading) or not _groups_rows(table, column, tables)):
        return ""
    return (
        f"the rows for {listed(values[:3])} under {table.name(column)} are pooled: a unit of any one counts "
        f"as a unit of any other. Solve each on its own ({_select('only', table, column, values[0])}), or "
        "make the value part of the nodes' names."
    )


def _groups_rows(table: Table, column: int, tables: Sequence[Table]) -> bool:
    """Whether the same values sort both the arcs and the nodes, or each pair has one arc for each value."""
    values, heading = set(_values(table, column)), table.headings[column].casefold()
    if table.kind != "arcs":
        return False
    for other in tables:
        twins = (i for i in other.unused if other.headings[i].casefold() == heading)
        if other.kind == "nodes" and any(len(values & set(_values(other, i))) > 1 for i in twins):
            return True
    ends = table.columns("from", "to")
    pairs = {(cells[ends[0]], cells[ends[1]]) for _, cells in table.rows if cells[ends[1]]}
    triples = {(cells[ends[0]], cells[ends[1]], cells[column]) for _, cells in table.rows if cells[ends[1]]}
    return len(pairs) > 1 and len(triples) == len(pairs) * len(values) and not table.has_numbers(column)


def _way_back(table: Table, column: int) -> str:
    words = headers.words(table.headings[column])
    if not _WAY_BACK.search(words) or not table.has_numbers(column) or table.chosen.get(column) == "cost1":
        return ""
    rest = set(_WAY_BACK.sub("", words).split())
    second = table.roles.get("cost2", column)
    number = 2 if second != column and rest & set(headers.words(table.headings[second]).split()) else 1
    negative = {value for cell in table.distinct(column) if (value := number_in(cell)) and value < 0}
    no_link = " --no-link -1" if negative == {-1} else ""
    use = "was read as a criterion" if column in table.columns(*COSTS) else "is not used"
    return (
        f"{table.name(column)} seems to be the cost of the way back, but {use}, and each row is one way. To "
        f"add the way back, say so (--column back{number}={argument(table.headings[column])}{no_link})."
    )


def _not_a_cost(table: Table, column: int) -> str:
    heading, name, given = table.headings[column], table.name(column), argument(table.headings[column])
    words = " ".join(headers.singular(heading))
    if not table.has_numbers(column) or table.sheet.roles:
        return ""
    is_cost = column in table.columns(*COSTS)
    use = "was read as a criterion" if is_cost else "is not used"
    if is_cost and _NOT_A_SUM.search(f"{words} {heading[:100]}"):
        return (
            f"{name} {use}, so it is added up over the arcs, which suits such a value badly. To leave it "
            f"out, say so (--column ignore={given})."
        )
    if is_cost and _NOT_FOR_ONE_UNIT.search(heading[:100].casefold().replace("_", " ")):
        return (
            f"{name} {use}: what one unit costs on the whole arc. If it is something else, work that out in "
            f"a new column, or leave it out (--column ignore={given})."
        )
    is_rate = is_cost and " per " in words
    if column in table.chosen or headers.names_cost(heading) or _NOT_A_SUM.search(words) or is_rate:
        return ""
    is_most = _LIMIT.search(words) or (
        not is_cost and (_AMOUNT.search(words) or headers.says_maximise(heading))
    )
    for seems, role in ((_LEAST.search(words), "lower"), (is_most, "upper")):
        if seems and role not in table.roles:
            return (
                f"{name} {use}, but may be a limit. If it bounds the flow, say so (--column {role}={given})."
            )
    return ""


def _unused_at_nodes(table: Table, column: int, needs_supplies: bool) -> str:
    heading, name, given = table.headings[column], table.name(column), argument(table.headings[column])
    words = " ".join(headers.singular(heading))
    if not table.has_numbers(column) or column in table.columns(*NODE_LIMITS):
        return ""
    if headers.names_fixed_charge(heading):
        return (
            f"{name} is not used, because a charge that is paid once is not a cost of flow. Solve once for "
            f"each set of open nodes, or leave it out (--column ignore={given})."
        )
    if headers.names_cost(heading) or re.search(r"\b(price|fee|charge|co2|emission|profit|revenue)\b", words):
        return (
            f"{name} is not used. It may be due on each unit that passes the node, and needs a minus sign to "
            "lower a criterion that is maximised. To add it to a criterion, say which "
            f"(--column cost1={given} or --column cost2={given})."
        )
    role = suggested_margin(heading)
    if needs_supplies and role in AMOUNTS and role not in table.roles and not _LIMIT.search(words):
        return f"{name} is not used. If it is each node's {role}, say so (--column {role}={given})."
    if _LIMIT.search(words) or headers.suggests(heading, "upper"):
        return f"{name} is not used. If it limits what passes each node, say so (--column upper={given})."
    if (
        needs_supplies
        and heading
        and table.kind == "nodes"
        and not table.columns(*AMOUNTS, *NODE_LIMITS, "x")
    ):
        return (
            f"{name} is not used. If it holds supplies, with any demands as negative numbers, or demands, "
            f"say so (--column supply={given} or --column demand={given})."
        )
    return ""


def _doubt_hidden(table: Table, reading: Reading) -> None:
    sheet, advice = table.sheet, "To read only what shows, copy the visible cells and paste them."
    if rows := [number for number, _ in table.rows if number in sheet.hidden_rows]:
        more = f", and so are {len(rows) - 1:,} more" if len(rows) > 1 else ""
        reading.doubt(f"{sheet.place(rows[0])} is a hidden row, but is read like any other{more}. {advice}")
    for column in sorted({*table.roles.values(), *table.destinations}):
        if column + table.first_column in sheet.hidden_columns:
            reading.doubt(
                f"{table.where}: {table.name(column)} is a hidden column, but is read like any other. To "
                f"leave it out, say so (--column ignore={argument(table.headings[column])})."
            )
