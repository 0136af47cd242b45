"""What the labels of a network can say, in forms from the fullest to the tersest."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bicrit_core.network import Network

from ...narration import words
from ..geometry.labels import shorten
from ..recent import recent
from .network_marks import NetworkMarks


class Few(dict[int, str]):
    """Texts for a few arcs or nodes. The others have an empty one."""

    def __missing__(self, position: int) -> str:
        return ""


#: Columns of texts by name. Each has a text for every arc, or for every node.
Texts = Mapping[str, Sequence[str] | Few]


class Row(NamedTuple):
    """A line of a label: a prefix and the texts of some columns. It is left out if the first is empty."""

    tag: str
    columns: tuple[str, ...]
    #: With none, the colour of the arc's role or change.
    colour: str
    bold: bool = False
    #: Whether it is set in the larger type.
    leads: bool = False
    prefix: str = ""

    def text(self, texts: Texts, position: int) -> str:
        parts = [texts[column][position] for column in self.columns]
        return "".join([self.prefix, *parts]) if parts[0] else ""


Form = tuple[Row, ...]
ROLE, CHANGE = Row("role", ("roles",), "", True), Row("change", ("changes",), "", True, True)
FLOW, AMOUNT = (
    Row("flow", ("amounts", "limits"), "ink", True, True),
    Row("flow", ("amounts",), "ink", True, True),
)
CAPACITY = Row("flow", ("capacities",), "ink", True, True)
COSTS, REDUCED = Row("note", ("costs",), "soft"), Row("reduced", ("reduced",), "guide", True, prefix="c̄ ")
NAME, SUPPLY = Row("node", ("short names",), "soft"), Row("beside", ("supplies",), "ink", True)
POTENTIAL = Row("beside", ("potentials",), "tree", prefix="π ")


class Forms(NamedTuple):
    """The forms of each kind of label, the fullest first."""

    #: Of the arcs that the step is about, those that carry flow, and the rest.
    marked: list[Form]
    busy: list[Form]
    idle: list[Form]
    notes: list[Form]


def label_forms(marks: NetworkMarks, says: str, named: bool) -> Forms:
    """Return the forms that labels may take at this step, each a choice of rows, from the fullest to the
    shortest.

    Shorter forms keep the flow and the numbers that the step needs for as long as they can. `says` is the
    user's choice of rows. `named` says that the nodes hold their own names, so that notes need not.
    """
    flow, amount = (CAPACITY, CAPACITY) if marks.flow is None else (FLOW, AMOUNT)
    needed = {"costs": COSTS, "reduced": REDUCED}.get(marks.needs)
    rows = {
        "flow": {flow, amount},
        "costs": {COSTS},
        "reduced": {REDUCED},
    }.get(says, {flow, amount, COSTS, REDUCED})

    def forms(*choices: Iterable[Row | None]) -> list[Form]:
        kept = (tuple(row for row in choice if row and row in {*rows, ROLE, CHANGE}) for choice in choices)
        return list(dict.fromkeys(form for form in kept if rows & {*form}))

    full = (ROLE, flow, CHANGE, COSTS, REDUCED)
    tersest = REDUCED if needed is REDUCED else amount
    name = () if named else (NAME,)
    return Forms(
        forms(full, (ROLE, flow, CHANGE, needed), (amount, CHANGE, needed), (CHANGE, tersest)),
        forms(full, (flow, needed), (flow,), (amount,)),
        forms(full, (needed or (flow if marks.faulty_nodes else COSTS),)),
        list(dict.fromkeys(filter(None, [(*name, SUPPLY, POTENTIAL), (*name, SUPPLY), name]))),
    )


def label_texts(network: Network, marks: NetworkMarks, says: str) -> Texts:
    spelled = {amount: words.number(amount) for amount in set(marks.flow or ())}
    moved = marks.moved()
    return {
        **_fixed_texts(network, marks.separator),
        "amounts": Few() if marks.flow is None else [spelled[amount] for amount in marks.flow],
        "roles": Few(marks.roles),
        "changes": Few({arc: words.signed(amount) for arc, amount in moved.items()}),
        "reduced": _reduced(marks, says),
        "potentials": list(marks.potentials) or Few(),
    }


def arc_tip(texts: Texts, arc: int) -> str:
    facts = (("flow", "amounts"), ("bounds", "bounds"), ("costs", "costs"), ("reduced cost", "reduced"))
    said = ", ".join(f"{word} {texts[column][arc]}" for word, column in facts if texts[column][arc])
    return f"{texts['arcs'][arc]}: {said}"


def node_tip(texts: Texts, node: int) -> str:
    notes = (row.text(texts, node) for row in (SUPPLY, POTENTIAL))
    return ", ".join([f"node {texts['nodes'][node]}", *filter(None, notes)])


def explanation(rows: set[Row], network: Network, marks: NetworkMarks) -> dict[str, str]:
    """How labels with these rows are read, by the rows' tags, for the legend."""
    readings = {
        CAPACITY: "capacity",
        AMOUNT: "flow",
        FLOW: f"flow{marks.separator}capacity",
        COSTS: _fixed_texts(network, marks.separator)["cost name"][0],
        REDUCED: "c̄ reduced",
    }
    return {row.tag: reading for row, reading in readings.items() if row in rows}


def _reduced(marks: NetworkMarks, says: str) -> Sequence[str] | Few:
    """The reduced costs that labels may show, by arc. An empty text leaves one out.

    Unless the step or the user asks for them, only an arc whose arithmetic is being shown has one; its role
    is "". A tree arc's is always 0, so it is shown only for such an arc, or if the user asks for reduced
    costs alone.
    """
    if not marks.reduced or says in ("flow", "costs"):
        return Few()
    if not says and marks.needs != "reduced":
        return Few({arc: marks.reduced[arc] for arc, role in marks.roles.items() if not role})
    if says == "reduced" or marks.states is None:
        return list(marks.reduced)
    states = enumerate(marks.states)
    return [marks.reduced[arc] if letter != "T" or arc in marks.roles else "" for arc, letter in states]


@recent(3)
def _fixed_texts(network: Network, separator: str) -> Texts:
    """A label has `4/7` for a flow of 4 under a capacity of 7, and `4 in [2, 7]` with a lower bound."""
    number, arcs, one_cost = cache(words.number), network.arcs, network.one_cost
    bounds = [f"[{number(arc.lower)}, {number(arc.upper)}]" for arc in arcs]
    pairs = list(zip(arcs, bounds, strict=True))
    supplies = enumerate(network.stated_supplies)
    return {
        "arcs": network.arc_names,
        "bounds": bounds,
        "limits": [f" in {both}" if arc.lower else separator + number(arc.upper) for arc, both in pairs],
        "capacities": [both if arc.lower else f"≤ {number(arc.upper)}" for arc, both in pairs],
        "costs": [
            f"({number(arc.cost1)})" if one_cost else f"({number(arc.cost1)}, {number(arc.cost2)})"
            for arc in arcs
        ],
        "cost name": ["(cost)" if one_cost else "(c¹, c²)"],
        "nodes": network.nodes,
        "short names": [shorten(name, 24) for name in network.nodes],
        "supplies": Few({n: f"{'supply' if b > 0 else 'demand'} {abs(b)}" for n, b in supplies if b}),
    }
