"""The texts of a network's labels, and the choices of lines (`Form`) that a label can show."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bicrit_core.exact import Number
from bicrit_core.network import Network

from ...narration import words
from ..geometry.labels import shorten
from ..recent import recent
from .network_marks import NetworkMarks


class Few(dict[int, str]):
    """A sparse column of texts, by the index of an arc or node. A missing index gives ""."""

    def __missing__(self, position: int) -> str:
        return ""


#: Columns of texts by name. Each has a text for every arc, or for every node.
Texts = Mapping[str, Sequence[str] | Few]


class Row(NamedTuple):
    """A line of a label: `prefix`, followed by the texts of some columns of `Texts`.

    The line is left out if the text of its first column is empty.
    """

    tag: str
    columns: tuple[str, ...]
    #: If this is empty, the line takes the arc's highlight colour from `Chart.accents`.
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
LOAD = Row("load", ("loads",), "guide", True)
POTENTIAL = Row("beside", ("potentials",), "tree")


class Forms(NamedTuple):
    """For each kind of label, the choices of lines that it can show, from the longest to the shortest."""

    #: `marked` is for the arcs that the step highlights, `busy` for other arcs with flow, `idle` for other
    #: arcs without flow, and `notes` for the labels beside nodes.
    marked: list[Form]
    busy: list[Form]
    idle: list[Form]
    notes: list[Form]


def label_forms(marks: NetworkMarks, says: str, named: bool) -> Forms:
    """Return the choices of lines that labels can show at this step, from the longest to the shortest.

    The shorter choices drop the flow and the numbers that the step needs last. `says` is the user's option
    `Display.says`. `named` means that names are written inside the nodes, so that the labels beside the nodes
    omit them.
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
    name, amounts = () if named else (NAME,), (SUPPLY, LOAD) if marks.loads else (SUPPLY,)
    return Forms(
        forms(full, (ROLE, flow, CHANGE, needed), (amount, CHANGE, needed), (CHANGE, tersest)),
        forms(full, (flow, needed), (flow,), (amount,)),
        forms(full, (needed or (flow if marks.faulty_nodes else COSTS),)),
        list(dict.fromkeys(filter(None, [(*name, *amounts, POTENTIAL), (*name, *amounts), name]))),
    )


def label_texts(network: Network, marks: NetworkMarks, says: str) -> Texts:
    spelled = {amount: flow_text(amount) for amount in set(marks.flow or ())}
    moved = marks.moved()
    return {
        **_fixed_texts(network),
        "amounts": Few() if marks.flow is None else list(map(spelled.__getitem__, marks.flow)),
        "roles": Few(marks.roles),
        "loads": Few(marks.loads),
        "changes": Few({arc: words.signed(amount) for arc, amount in moved.items()}),
        "reduced": _reduced(marks, says),
        "potentials": list(map(marks.named_potential, range(len(marks.potentials)))) or Few(),
    }


def flow_text(amount: Number | None) -> str:
    """Write a flow or a capacity. A fraction is bracketed, as 7/6 in a label is a flow of 7 out of 6."""
    text = words.number(amount)
    return f"({text})" if "/" in text else text


def arc_tip(texts: Texts, arc: int) -> str:
    facts = (("flow", "amounts"), ("bounds", "bounds"), ("costs", "costs"), ("reduced cost", "reduced"))
    said = ", ".join(f"{word} {texts[column][arc]}" for word, column in facts if texts[column][arc])
    return f"{texts['arcs'][arc]}: {said}"


def node_tip(texts: Texts, node: int) -> str:
    notes = (row.text(texts, node) for row in (SUPPLY, LOAD, POTENTIAL))
    return ", ".join([f"node {texts['nodes'][node]}", *filter(None, notes)])


def explanation(rows: set[Row], network: Network) -> dict[str, str]:
    """Return the legend's explanation of each of these label lines, such as "flow/capacity", by `Row.tag`."""
    readings = {
        CAPACITY: "capacity",
        AMOUNT: "flow",
        FLOW: "flow/capacity",
        COSTS: _fixed_texts(network)["cost name"][0],
        REDUCED: "c̄ reduced",
    }
    return {row.tag: reading for row, reading in readings.items() if row in rows}


def _reduced(marks: NetworkMarks, says: str) -> Sequence[str] | Few:
    """Return the reduced costs that labels may show, by arc. An empty text means that none is shown.

    Unless the step or the user asks for reduced costs, only an arc whose calculation is being shown gets one.
    Such an arc has "" in `marks.roles`. A tree arc's reduced cost is always 0, so it is shown only if the arc
    is in `marks.roles`, or if the user asks for reduced costs alone.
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
def _fixed_texts(network: Network) -> Texts:
    """Return the columns of texts that do not depend on the flow: names, bounds, costs and supplies.

    The text in "limits" follows the flow, to give `4/7` for a flow of 4 under a capacity of 7, or `4 in [2,
    7]` if the lower bound is not 0.
    """
    number, bracketed, arcs, one_cost = cache(words.number), cache(flow_text), network.arcs, network.one_cost
    bounds = [f"[{number(arc.lower)}, {number(arc.upper)}]" for arc in arcs]
    pairs = list(zip(arcs, bounds, strict=True))
    supplies = enumerate(network.stated_supplies)
    return {
        "arcs": network.arc_names,
        "bounds": bounds,
        "limits": [f" in {both}" if arc.lower else "/" + bracketed(arc.upper) for arc, both in pairs],
        "capacities": [both if arc.lower else f"≤ {number(arc.upper)}" for arc, both in pairs],
        "costs": [
            f"({number(arc.cost1)})" if one_cost else f"({number(arc.cost1)}, {number(arc.cost2)})"
            for arc in arcs
        ],
        "cost name": ["(cost)" if one_cost else "(c¹, c²)"],
        "nodes": network.nodes,
        "short names": [shorten(name, 24) for name in network.nodes],
        "supplies": Few({n: f"{'supply' if b > 0 else 'demand'} {number(abs(b))}" for n, b in supplies if b}),
    }
