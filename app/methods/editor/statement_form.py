"""The editor's controls for a `Statement`: the aims, the supplies, and what kind of arcs and flows it has."""

from bicrit_core.exact import spell
from bicrit_core.network import Network

from ...html.markup import Html, button, join, options, pressed, select, tag
from ...protocol import readers
from ...protocol.event import Event
from ..parts.stated import description
from .cells import cell

_SENSES = {"minimise": "Minimise", "maximise": "Maximise"}
_AMOUNTS = {"supplies": "the nodes’ supplies", "terminals": "source to sink", "assignment": "an assignment"}
_TOTALS = {"equal": "must be equal", "unequal": "may differ"}
_FLOWS = {"whole": "whole", "continuous": "continuous"}
_DIRECTIONS = {"directed": "directed", "undirected": "undirected"}


def _read_terminal(sent: object) -> tuple[str, int]:
    end, _, node = readers.matching("(source|sink),[0-9]+")(sent).partition(",")
    return end, int(node)


SENSES = tuple(Event(f"sense{number}", readers.one_of(*_SENSES)) for number in (1, 2))
AMOUNTS = Event("amounts", readers.one_of(*_AMOUNTS))
TOTALS = Event("totals", readers.one_of(*_TOTALS))
DIRECTION = Event("direction", readers.one_of(*_DIRECTIONS))
FLOWS = Event("flows", readers.one_of(*_FLOWS))
TERMINAL = Event("terminal", _read_terminal)


def form_of(network: Network) -> Html:
    statement = network.statement
    way = "terminals" if statement.terminals else "assignment" if statement.assignment else "supplies"
    direction = "undirected" if statement.undirected else "directed"
    rows = [
        [
            cell("title", 0, network.title, "Title", "Title"),
            select("Arcs", DIRECTION, _DIRECTIONS, direction),
            select("Flows", FLOWS, _FLOWS, "continuous" if statement.continuous else "whole"),
        ],
        [_criterion(network, 0), _criterion(network, 1)],
        [select("Send", AMOUNTS, _AMOUNTS, way), *_amount_controls(network)],
    ]
    return tag(
        "div",
        *(tag("div", *row, class_="row") for row in rows),
        description(network) if network.nodes else None,
        class_="statement",
    )


def _criterion(network: Network, index: int) -> Html:
    name, sense = f"Criterion {index + 1}", "maximise" if network.statement.maximise[index] else "minimise"
    chooser = tag(
        "select", options(_SENSES, sense), data_event=SENSES[index].name, aria_label=f"Aim of {name.lower()}"
    )
    return join([chooser, cell("criterion", index, network.criteria[index], name)])


def _amount_controls(network: Network) -> list[Html]:
    if network.statement.terminals is None:
        totals = "unequal" if network.statement.unbalanced else "equal"
        return [select("Total supply and demand", TOTALS, _TOTALS, totals)]
    source, sink, amount = network.statement.terminals
    return [
        cell("source", 0, network.nodes[source], "Source", "from"),
        cell("sink", 0, network.nodes[sink], "Sink", "to"),
        cell("amount", 0, "max" if amount is None else spell(amount), "Amount, or max", "amount, or max"),
    ]


def stated_role(network: Network, node: int, name: str) -> Html | None:
    """Return what the editor shows instead of a node's supply field, or None if the supply can be typed.

    A source-to-sink problem has buttons that make the node the source or the sink. An assignment has a label
    that says whether the node supplies or demands one unit.
    """
    if terminals := network.statement.terminals:
        return join(
            button(end, TERMINAL, (end, node), aria_pressed=pressed(node == at), aria_label=f"{end}: {name}")
            for end, at in (("source", terminals.source), ("sink", terminals.sink))
        )
    if network.statement.assignment:
        return tag("span", {1: "supplies 1", -1: "demands 1", 0: "no arcs"}[network.stated_supplies[node]])
    return None


def remedies(network: Network) -> list[Html]:
    """Return a button that allows unequal totals, if total supply and demand are both positive and differ."""
    supplies = network.stated_supplies
    if network.statement.unbalanced or not sum(supplies) or not min(supplies) < 0 < max(supplies):
        return []
    return [button("Allow unequal totals", TOTALS, "unequal")]
