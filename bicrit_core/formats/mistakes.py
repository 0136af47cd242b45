"""Notes on likely mistakes in a network. A mistake that leaves nothing to ship raises an error."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from itertools import islice

from ..errors import InputError
from ..network import Network
from .values.reading import Reading, Steps
from .values.text import quote

_GAIN = re.compile(
    r"profit|revenue|benefit|\bgains?\b|utility|income|earning|margins?\b|savings?\b|score|preference"
    r"|satisfaction|reliability|quality|lucro|gewinn"
)
_FIXED = re.compile(r"fix(ed|kosten|cost|\b)|set.?up|opening")
_DIGITS = re.compile("[0-9]")
#: Comparing names takes far longer than reading them. These limit the dead ends that are examined, the names
#: that each dead end is compared with, and the characters in a name that is compared.
_MOST_DEAD_ENDS, _MOST_COMPARED, _LONGEST_COMPARED = 20, 500, 60


def note_mistakes(network: Network, reading: Reading) -> Steps[None]:
    """Note the likely mistakes in a network that was read from tables, such as a profit that is minimised."""
    for position, name in enumerate(network.criteria):
        words = name.casefold().replace("_", " ")
        gain = _GAIN.search(words) and not network.statement.maximise[position]
        if gain and any(arc.cost2 > 0 if position else arc.cost1 > 0 for arc in network.arcs):
            reading.note(
                f"{quote(name)} is minimised. If more is better, maximise it (--maximise {position + 1})."
            )
        if _FIXED.search(words):
            reading.note(
                f"{quote(name)} is charged for every unit of flow. Bicrit has no charge that is paid once "
                "for using an arc; if this is one, ignore its column (--column ignore=HEADING)."
            )
    yield None
    if any(arc.lower < 0 for arc in network.arcs):
        reading.note(
            f"{_lower_heading(reading)} is negative for some arcs, which lets their flow run backwards and "
            'earn their cost. For "no bound", write 0 or leave the cell empty.'
        )
    if loop := next((arc for arc in network.arcs if arc.tail == arc.head), None):
        reading.note(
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
        # If the file itself says that the problem is unbalanced, it gets only the note, because a network
        # that was saved in this state must open again.
        if network.statement.unbalanced and "unbalanced" not in reading.stated:
            raise InputError(
                f"{fault} Nothing could be shipped: add the {lacking}, or say which column holds it "
                f"(--column {lacking}=HEADING)."
            )
        reading.note(fault)
    yield None
    reading.note_first(_dead_ends(network, reading.needs_supplies))


def note_no_supplies(network: Network, reading: Reading) -> None:
    if network.arcs and reading.needs_supplies and not any(network.supplies):
        reading.note(
            'No supplies were found, so all are 0. They go under the heading "supply" or "demand". '
            "Or name a source and a sink (--source A --sink B), or make it an assignment (--assignment)."
        )


def _lower_heading(reading: Reading) -> str:
    columns = (pair for table in reading.tables for pair in zip(table.roles, table.headings, strict=True))
    return next((f"The column {quote(text)}" for role, text in columns if role == "lower"), "The lower bound")


def _dead_ends(network: Network, supplies_given: bool) -> Iterator[str]:
    """Yield a note for each dead end: a node that flow can enter but not leave, or leave but not enter.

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
