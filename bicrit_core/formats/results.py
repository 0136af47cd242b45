"""Results as JSON and CSV, for the network as the user gave it. Each result says whether it is complete.

The text comes in pieces, one for each item, because all the flows at once might not fit in memory.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from math import ceil
from typing import Protocol

from ..exact import Number, simplest, spell
from ..network import Amount, Network
from ..stating import Translation, describe
from ..stating.storing import stored
from . import exact_json
from .spreadsheets.cells import csv_text, escape_name

Fields = dict[str, object]
#: The JSON fields that say whether a list is complete. If they are given as a function, it is called after
#: the items have been written, and its fields follow them.
Status = Fields | Callable[[], Fields]
_GAP_DIGITS = 4


class PointWithFlow(Protocol):
    """A point in criterion space, with one flow that reaches it."""

    @property
    def y(self) -> Sequence[Number]: ...
    @property
    def kind(self) -> str: ...
    @property
    def flow(self) -> Sequence[Amount]: ...


class ClassifiedFlow(PointWithFlow, Protocol):
    """A flow that is basic, intermediate or non-intermediate."""

    @property
    def flow_class(self) -> str: ...


def rounded_gap(gap: Number, digits: int = _GAP_DIGITS) -> Number:
    """Round a gap up to `digits` significant digits, so that the short decimal is still a valid bound.

    >>> spell(rounded_gap(Fraction(1, 300))), spell(rounded_gap(Fraction(1, 8)))
    ('0.003334', '0.125')
    >>> spell(rounded_gap(Fraction(1, 9)))
    '0.1112'
    """
    scale = 1
    while 0 < gap * scale < 10 ** (digits - 1):
        scale *= 10
    return simplest(Fraction(ceil(gap * scale), scale))


def front_status(complete: bool, gap: Number | None) -> Fields:
    return {"complete": True} if complete else {"complete": False, "gap": gap and rounded_gap(gap)}


def problem_fields(translation: Translation, notes: Sequence[str] = ()) -> Fields:
    """Return the JSON fields that describe the problem.

    They give the criteria and the arcs that an answer's numbers refer to, the `Statement` unless it is the
    default, the flow sent from source to sink if there are such nodes, the description of a problem from
    tables, and notes: doubts, what was assumed, and how the network that is solved differs.
    """
    network = translation.stated
    fields: Fields = {"criteria": network.criteria}
    if not network.statement.plain:
        fields["problem"] = stored(network)
    if translation.amount is not None:
        fields["amount"] = translation.amount
    if network.provenance:
        fields["description"] = describe(network).splitlines()
    fields["arcs"] = arc_ends(network, range(len(network.arcs)))
    return fields | {"notes": [*notes, *translation.explanations]}


def arc_ends(network: Network, positions: Iterable[int]) -> list[tuple[str, str]]:
    nodes, arcs = network.nodes, network.arcs
    return [(nodes[arcs[position].tail], nodes[arcs[position].head]) for position in positions]


def members(fields: Fields) -> str:
    """Return fields as JSON without the outer braces. It is ASCII, so no terminal's encoding alters it."""
    return exact_json.dumps(fields, ascii_only=True)[1:-1]


def json_pieces(status: Status, key: str, items: Iterable[str], problem: str) -> Iterator[str]:
    """Yield one JSON object: the status, a list of items, and the `members` that describe the problem."""
    yield f'{{"{key}": [' if callable(status) else f'{{{members(status)}, "{key}": ['
    for position, item in enumerate(items):
        yield f", {item}" if position else item
    yield f"], {members(status())}, {problem}}}\n" if callable(status) else f"], {problem}}}\n"


def point_json(translation: Translation, point: PointWithFlow, with_flow: bool = True) -> str:
    first, second = map(exact_json.number, point.y)
    text = f'{{"y": [{first}, {second}], "kind": "{point.kind}"'
    return f"{text}, {flow_members(translation, point.flow)}}}" if with_flow else text + "}"


def flow_json(translation: Translation, item: ClassifiedFlow) -> str:
    rest = members({"y": item.y, "class": item.flow_class, "kind": item.kind})
    return f"{{{flow_members(translation, item.flow)}, {rest}}}"


def flow_members(translation: Translation, flow: Sequence[Amount]) -> str:
    """Return the JSON members for a flow.

    They include the throughput of each node with limits or costs ("loads") and, in an unbalanced problem,
    each node's unshipped supply ("left") or unmet demand ("short").
    """
    text = f'"flow": {exact_json.dumps(flow) if translation.stated.statement.continuous else list(flow)}'
    more: Fields = {}
    if loads := translation.loads(flow):
        more["loads"] = {translation.stated.nodes[node]: load for node, load in loads.items()}
    if leftovers := translation.leftovers(flow):
        more["left" if leftovers[0].amount > 0 else "short"] = {
            node: abs(amount) for node, amount in leftovers
        }
    return f"{text}, {members(more)}" if more else text


def front_csv(
    translation: Translation, points: Iterable[PointWithFlow], complete: bool, gap: Number | None = None
) -> Iterator[str]:
    """Yield a row for each point: both criteria, its kind, and the flow on each arc."""
    flags = {} if complete else {"list": "partial", "gap": "" if gap is None else spell(rounded_gap(gap))}
    return _table(translation, ["kind"], flags, ((point, [point.kind]) for point in points))


def flows_csv(translation: Translation, flows: Iterable[ClassifiedFlow], complete: bool) -> Iterator[str]:
    """Yield a CSV row for each flow: both criteria, `kind`, `flow_class` and the flow on each arc."""
    items = ((item, [item.kind, item.flow_class]) for item in flows)
    return _table(translation, ["kind", "class"], {} if complete else {"list": "partial"}, items)


def plan_csv(translation: Translation, flow: Sequence[Amount], proven: bool = True) -> str:
    """Return a flow as CSV rows of from, to and amount.

    A fourth column is added if it is needed to tell parallel arcs apart, or to mark the rows that give
    unshipped supply or unmet demand. If the flow is not `proven` to be the best, a last column says so.
    """
    names = translation.stated.arc_names
    rows = [
        [escape_name(origin), escape_name(destination), _cell(amount), _parallel_note(names[arc])]
        for origin, destination, amount, arc in translation.shipments(flow)
    ]
    for node, amount in translation.leftovers(flow):
        name = escape_name(node)
        rows.append(
            [name, "", _cell(amount), "stock left"] if amount > 0 else ["", name, _cell(-amount), "short"]
        )
    width = 4 if any(row[3] for row in rows) else 3
    heading, mark = ([], []) if proven else (["plan"], ["best so far"])
    return csv_text(
        [["from", "to", "amount", "note"][:width] + heading, *(row[:width] + mark for row in rows)]
    )


def _cell(value: Number) -> str:
    """Return a number for a spreadsheet. That would take 1/3 for a date, so a fraction is written as =1/3."""
    return f"={text}" if "/" in (text := spell(value)) else text


def _parallel_note(arc_name: str) -> str:
    return "" if arc_name.endswith(")") else f"arc {escape_name(arc_name)}"


def _node_columns(translation: Translation) -> tuple[dict[int, str], dict[str, str]]:
    """Return the headings of the columns for loads, by node, and for what is left or short, by node name."""
    names = translation.stated.nodes
    return {node: f"load at {names[node]}" for node in translation.arcs_of("node")}, {
        names[node]: f"{'left' if translation.supplies[node] > 0 else 'short'} at {names[node]}"
        for node in sorted(translation.arcs_of("dummy"))
    }


def _table(
    translation: Translation,
    labels: list[str],
    flags: dict[str, str],
    items: Iterable[tuple[PointWithFlow, list[str]]],
) -> Iterator[str]:
    """Yield the CSV header and a row for each item.

    `flags` are extra columns that mark a list as partial. They are repeated on every row, so that the mark
    survives sorting and filtering.
    """
    network, (loaded, spare) = translation.stated, _node_columns(translation)
    amounts = [*network.arc_names, *loaded.values(), *spare.values()]
    yield csv_text([[*map(escape_name, network.criteria), *labels, *flags, *map(escape_name, amounts)]])
    empty, cell = True, _cell if network.statement.continuous else str
    for item, words in items:
        flow, empty = item.flow, False
        left = dict(translation.leftovers(flow))
        numbers = [*flow, *translation.loads(flow).values(), *(abs(left.get(node, 0)) for node in spare)]
        yield ",".join([*map(_cell, item.y), *words, *flags.values(), *map(cell, numbers)]) + "\n"
    if empty and flags:
        yield csv_text([[""] * (2 + len(labels)) + [*flags.values()] + [""] * len(amounts)])
