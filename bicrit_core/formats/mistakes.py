"""Doubts about the finished problem. A mistake that leaves nothing to ship raises an error."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import islice

from ..errors import InputError
from ..exact import spell
from ..messages import argument, quote
from ..network import Arc, Network
from ..stating.steps.node_limits import limits_of
from .values.reading import Reading, Steps

_GAIN = re.compile(
    r"profit|revenue|benefit|\bgains?\b|utility|income|earning|margins?\b|savings?\b|score|preference"
    r"|satisfaction|reliability|quality|lucro|gewinn"
)

_DIGITS = re.compile("[0-9]")
#: Comparing names takes far longer than reading them. These limit the dead ends that are examined, the names
#: that each dead end is compared with, and the characters in a name that is compared.
_MOST_DEAD_ENDS, _MOST_COMPARED, _LONGEST_COMPARED = 20, 500, 60


def doubt_problem(network: Network, reading: Reading) -> Steps[None]:
    """Raise doubts about a network that was read from tables, such as a profit that is minimised."""
    # Imported late, because only tables need it and importing this module is part of the page's start-up.
    from .spreadsheets.headers import names_fixed_charge

    for position, name in enumerate(network.criteria):
        words = name.casefold().replace("_", " ")
        gain = _GAIN.search(words) and not network.statement.maximise[position]
        if gain and any(arc.cost2 > 0 if position else arc.cost1 > 0 for arc in network.arcs):
            reading.doubt(
                f"{quote(name)} is minimised. If more is better, maximise it (--maximise {position + 1})."
            )
        if names_fixed_charge(name):
            reading.doubt(
                f"{quote(name)} is charged for every unit of flow. Bicrit has no charge that is paid once "
                f"for using an arc. If this is one, leave it out (--column ignore={argument(name)})."
            )
    yield None
    if any(arc.lower < 0 for arc in network.arcs):
        reading.doubt(
            f"{_lower_heading(reading)} is negative for some arcs, which lets their flow run backwards and "
            'earn their cost. For "no bound", write 0 or leave the cell empty.'
        )
    if loop := next((arc for arc in network.arcs if arc.tail == arc.head), None):
        reading.doubt(
            f"An arc leads from {quote(network.nodes[loop.tail])} to itself. If that name stands for both a "
            "source and a sink, list the supplies and the demands in two tables, or rename one."
        )
    signs = {supply > 0 for supply in network.stated_supplies if supply}
    if len(signs) == 1:
        given, lacking = ("supplies", "demand") if True in signs else ("demands", "supply")
        fault = (
            f'There are {given} but no {lacking}. A demand is negative under "supply", and positive '
            'under "demand".'
        )
        # If the file itself says that the problem is unbalanced, it gets only the doubt, because a network
        # that was saved in this state must open again.
        if network.statement.unbalanced and "unbalanced" not in reading.stated:
            raise InputError(
                f"{fault} Nothing could be shipped: add the {lacking}, or say which column holds it "
                f"(--column {lacking}=HEADING)."
            )
        reading.doubt(fault)
    yield None
    reading.doubt_first(_dead_ends(network, reading.needs_supplies))
    yield None
    reading.doubt_first(_parallel_arcs(network))
    reading.doubt_first(_idle_limits(network))


def doubt_no_supplies(network: Network, reading: Reading) -> None:
    if network.arcs and reading.needs_supplies and not any(network.supplies):
        reading.doubt(
            'No supplies were found, so all are 0. Head their column "supply" or "demand", or say which it '
            "is (--column supply=HEADING). "
            "Or name a source and a sink (--source A --sink B), or make it an assignment (--assignment)."
        )


def _lower_heading(reading: Reading) -> str:
    columns = (pair for table in reading.tables for pair in zip(table.roles, table.headings, strict=True))
    return next((f"The column {quote(text)}" for role, text in columns if role == "lower"), "The lower bound")


def _parallel_arcs(network: Network) -> Iterator[str]:
    """Yield a doubt for parallel arcs that look like price breaks, or like one road listed twice."""
    undirected, first = network.statement.undirected, dict[tuple[int, ...], Arc]()
    for arc in network.arcs:
        other = first.setdefault(tuple(sorted(arc.ends)) if undirected else arc.ends, arc)
        if other is arc:
            continue
        pair = f"from {quote(network.nodes[arc.tail])} to {quote(network.nodes[arc.head])}"
        if any(a.upper and a.upper <= b.lower <= a.upper + 1 for a, b in ((arc, other), (other, arc))):
            yield (
                f"The arcs {pair} look like price breaks, but both are used, and one must carry at least "
                f"{spell(max(arc.lower, other.lower))}. A discount for volume is not a cost of flow: keep "
                "one row at a time, and compare the fronts."
            )
        elif arc.upper and (arc.bounds, arc.costs) == (other.bounds, other.costs):
            yield (
                f"The arc {pair} is listed twice, which doubles its capacity. If it is one arc, remove a row."
            )
        elif undirected and arc.tail != other.tail and arc.costs != other.costs:
            yield (
                f"The costs {pair} differ from those the other way, but each may be used both ways. If each "
                "holds for its own direction, do not make the problem undirected."
            )


def _idle_limits(network: Network) -> Iterator[str]:
    """Yield a doubt for each limit at a node that cannot work as it was probably meant to."""
    for node, limits in limits_of(network).items():
        name, supply = quote(network.nodes[node]), network.stated_supplies[node]
        if network.statement.assignment and max(limits.lower, limits.upper or 0) > 1:
            yield (
                f"In an assignment {name} takes part just once, whatever its limits. To allow more, give "
                "each task a demand of 1 instead, and let the totals differ (--unbalanced)."
            )
            return
        if limits.upper == 0 and supply:
            yield (
                f"{name} has a limit of 0, so it can neither ship nor receive. For no limit, leave it empty."
            )


def _dead_ends(network: Network, supplies_given: bool) -> Iterator[str]:
    """Yield a doubt for each dead end: a node that flow can enter but not leave, or leave but not enter.

    When the user names a source and a sink, many dead ends are normal. So unless `supplies_given`, only those
    whose names look misspelt are reported.
    """
    supplies = network.stated_supplies
    if not min(supplies, default=0) < 0 < max(supplies, default=0):
        return
    leaving, entering = Counter(arc.tail for arc in network.arcs), Counter(arc.head for arc in network.arcs)
    faults = {}
    for node, supply in enumerate(supplies):
        can_enter, can_leave = supply > 0 or node in entering, supply < 0 or node in leaving
        if network.statement.undirected:
            if entering[node] + leaving[node] + bool(supply) == 1:
                faults[node] = "pass through"
        elif can_enter != can_leave:
            faults[node] = "leave" if can_enter else "reach"
    # A misspelling often leaves two dead ends, one under each spelling.
    likely = [network.nodes[node] for node in faults] + list(network.nodes)
    named: set[str] = set()
    for node, fault in islice(faults.items(), _MOST_DEAD_ENDS):
        name = network.nodes[node]
        twin = None if name in named else _resembled(name, likely)
        said = f"{quote(name)} is a dead end: no flow can {fault} it."
        if twin:
            named.add(twin)
            yield f"{said} Is it the same node as {quote(twin)}?"
        elif supplies_given and name not in named:
            yield f"{said} It may lack an arc, a supply or a demand."


def _resembled(name: str, names: Sequence[str]) -> str | None:
    """Return one of `names` that `name` may be a misspelling of, or None.

    Names that differ only in their digits do not count as misspellings of each other.
    """
    letters = _DIGITS.sub("", name)
    if not letters or len(name) > _LONGEST_COMPARED:
        return None
    near = (
        other
        for other in names
        if abs(len(other) - len(name)) < 3 and (other[0] == name[0] or other[-1] == name[-1])
    )
    folded = {
        other.casefold(): other for other in islice(near, _MOST_COMPARED) if _DIGITS.sub("", other) != letters
    }
    close = get_close_matches(name.casefold(), folded, 1, 0.7)
    return folded[close[0]] if close else None
