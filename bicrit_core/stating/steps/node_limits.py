"""Limits and costs at nodes, such as a warehouse's capacity, and nodes that no flow may pass through.

A node's *throughput* is what enters it plus what it ships of its own supply. A node v with bounds or costs on
that is split into v, which keeps the incoming arcs and any supply, and v′, which gets the outgoing arcs and
any demand. The arc from v to v′ then carries the throughput.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from ...errors import InputError
from ...exact import Number, spell
from ...messages import quote
from ...network import FRACTIONS_ADVICE, Amount, Arc, Image, Network
from ..base.draft import Draft
from ..base.phrases import some_nodes, source_of, total
from ..base.step import Keyword, Options, ReversibleStep, Stored
from ..base.translation import Origin
from ..base.values import decimal, unknown_node
from .undirected import there_and_back_fault

_EXAMPLE = '"upper=5 cost1=0.5 at Porto"'
#: Positions are multiplied by this before nodes are split, so that both parts get whole places of their own.
_MAGNIFICATION = 30


class Limits(NamedTuple):
    """The bounds and costs of one node's throughput. The defaults say nothing."""

    lower: Amount = 0
    upper: Amount | None = None
    cost1: Number = 0
    cost2: Number = 0
    #: Whether flow may pass through the node. If not, it only sends its supply or receives its demand.
    through: bool = True

    @property
    def costs(self) -> Image:
        return self.cost1, self.cost2

    @property
    def counts_throughput(self) -> bool:
        return self._replace(through=True) != NO_LIMITS


NO_LIMITS = Limits()


@dataclass(frozen=True)
class NodeLimits(ReversibleStep):
    #: The position of each node that has limits, in rising order, with those limits.
    node_limits: tuple[tuple[int, Limits], ...]

    keywords = (
        Keyword(
            "node_limits",
            f"limit or charge for what passes a node, as in {_EXAMPLE}; also lower, cost2 and through=no",
            value="TEXT",
            repeatable=True,
        ),
    )

    @classmethod
    def of(cls, limits: Mapping[int, Limits]) -> Self | None:
        kept = tuple(sorted(item for item in limits.items() if item[1] != NO_LIMITS))
        return cls(kept) if kept else None

    @classmethod
    def stated(cls, network: Network, options: Options) -> Self | None:
        """The option is a mapping from names to fields, or a list of such mappings and of stored texts."""
        if not (given := options.get("node_limits")):
            return network.statement.get(cls)
        limits, positions = limits_of(network), {name: node for node, name in enumerate(network.nodes)}
        for item in given if isinstance(given, list | tuple) else [given]:
            for name, fields in item.items() if isinstance(item, Mapping) else [_parse(str(item))]:
                if (node := positions.get(str(name))) is None:
                    raise unknown_node(network, str(name), "name")
                limits[node] = _updated(limits.get(node, NO_LIMITS), fields, f"Node {quote(str(name))}")
        return cls.of(limits)

    def check(self, network: Network) -> None:
        limited = dict(self.node_limits)
        for node, limits in limited.items():
            if not 0 <= node < len(network.nodes):
                raise InputError("Limits at nodes must belong to nodes of the network.")
            if fault := _fault(network, limits):
                raise InputError(f"Node {quote(network.nodes[node])}: {fault}")
        for position, arc in enumerate(network.arcs):
            if arc.lower < 0 and (arc.tail in limited or arc.head in limited):
                raise InputError(
                    f"Arc {position + 1} has a negative lower bound, so the throughput of "
                    f"{quote(network.nodes[arc.tail if arc.tail in limited else arc.head])} has no clear "
                    "meaning. Replace the arc by one in each direction."
                )

    def costs(self) -> Iterable[Image]:
        return (limits.costs for _, limits in self.node_limits)

    def image(self, network: Network, flow: Sequence[Amount]) -> Image:
        entering: list[Number] = [0] * len(network.nodes)
        leaving = list(entering)
        for arc, amount in zip(network.arcs, flow, strict=True):
            tail, head = arc.ends if amount > 0 else arc.ends[::-1]
            leaving[tail] += abs(amount)
            entering[head] += abs(amount)
        # The throughput is what enters plus what the node ships of its own supply. That is its outflow if it
        # ships some, and otherwise its inflow, so it is the greater of the two.
        loads = [(max(entering[node], leaving[node]), limits) for node, limits in self.node_limits]
        return sum(load * at.cost1 for load, at in loads), sum(load * at.cost2 for load, at in loads)

    def stored(self, network: Network) -> Stored:
        return {"node_limits": [_spelled(limits, network.nodes[node]) for node, limits in self.node_limits]}

    @classmethod
    def from_stored(cls, key: str, texts: list[str], place: str) -> object:
        return texts

    def without_node(self, node: int) -> Self | None:
        return self.of({at - (at > node): limits for at, limits in self.node_limits if at != node})

    def sentence(self, network: Network) -> str:
        def given(field: str) -> dict[int, Number]:
            values = {node: getattr(limits, field) for node, limits in self.node_limits}
            return {node: value for node, value in values.items() if value != getattr(NO_LIMITS, field)}

        def at_nodes(field: str) -> str:
            return some_nodes(network, nodes) if (nodes := list(given(field))) else ""

        def value(field: str) -> str:
            least, most = min(given(field).values()), max(given(field).values())
            numbers = total(least) if least == most else f"between {total(least)} and {total(most)}"
            return f"{source} ({numbers})" if (source := source_of(network, f"node {field}")) else numbers

        bounds = [
            f"at {side} {value(field)} at {nodes}"
            for field, side in (("lower", "least"), ("upper", "most"))
            if (nodes := at_nodes(field))
        ]
        costs = [
            f"{value(field)} to {quote(name)}{', as a gain,' if maximised else ''} at {nodes}"
            for field, name, maximised in zip(
                ("cost1", "cost2"), network.criteria, network.statement.maximise, strict=True
            )
            if (nodes := at_nodes(field))
        ]
        sentences = [f"The throughput is {', and '.join(bounds)}."] if bounds else []
        sentences += (
            [f"Each unit of {'it' if bounds else 'throughput'} adds {', and '.join(costs)}."] if costs else []
        )
        sentences += [f"No flow passes through {zones}."] if (zones := at_nodes("through")) else []
        return " ".join(sentences)

    def apply(self, draft: Draft) -> Iterator[None]:
        draft.positions = [(x * _MAGNIFICATION, y * _MAGNIFICATION) for x, y in draft.positions]
        offset = draft.spacing() // 3 if draft.positions else 0

        def add_part(node: int, name: str, across: int, down: int) -> int:
            x, y = draft.positions[node] if draft.positions else (0, 0)
            place = (x + across * offset, y + down * offset) if draft.positions else None
            return draft.add_node(name, Origin("node", node), place)

        # These give the part that a node's outgoing or incoming arcs are moved to.
        new_tails: dict[int, int] = {}
        new_heads: dict[int, int] = {}
        old_arcs, loads = list(draft.arcs), []
        for node, limits in self.node_limits:
            name, sends = draft.nodes[node], draft.supplies[node] > 0
            if limits.counts_throughput:
                new_tails[node] = second = add_part(node, f"{name}′", 1, 0)
                arc = Arc(node, second, limits.lower, limits.upper, *limits.costs)
                loads.append(_Load(draft.add_arc(arc, Origin("node", node)), sends))
                if not sends:
                    draft.supplies[second], draft.supplies[node] = draft.supplies[node], 0
            if not limits.through:
                # The arcs that only passing flow would use are moved to a part that nothing else touches.
                (new_heads if sends else new_tails)[node] = add_part(node, f"{name}″", 0, 1)
        yield None
        draft.arcs[: len(old_arcs)] = [
            Arc(new_tails.get(arc.tail, arc.tail), new_heads.get(arc.head, arc.head), *arc.bounds, *arc.costs)
            for arc in old_arcs
        ]
        if loads:
            draft.ways_back.append(_Loads(tuple(loads)))
            first, second_name = (draft.nodes[end] for end in draft.arcs[loads[0].arc].ends)
            draft.explanations.append(
                f"A node with limits or costs is split in two, such as {first} and {second_name}, and the "
                "arc between them carries its throughput."
            )
        if not all(limits.through for _, limits in self.node_limits):
            draft.explanations.append(
                "A node that no flow may pass through is split in two, with no arc to the part marked ″."
            )


def limits_of(network: Network) -> dict[int, Limits]:
    """Return the limits of a network's nodes, by the nodes' positions."""
    step = network.statement.get(NodeLimits)
    return dict(step.node_limits) if step else {}


class _Load(NamedTuple):
    #: The position of the arc that carries a node's throughput.
    arc: int
    #: Whether the node has a supply. Its throughput is then what leaves it, and otherwise what enters it.
    sends: bool


class _Loads(NamedTuple):
    loads: tuple[_Load, ...]

    def undo(self, flow: list[Amount]) -> None:
        """The flow on the user's arcs stays as it is."""

    def redo(self, flow: list[Amount], solved: Network) -> None:
        entering, leaving = [0] * len(solved.nodes), [0] * len(solved.nodes)
        for arc, amount in zip(solved.arcs, flow, strict=True):
            if amount:
                leaving[arc.tail] += amount
                entering[arc.head] += amount
        for position, sends in self.loads:
            first, second = solved.arcs[position].ends
            flow[position] = leaving[second] if sends else entering[first]


def _fault(network: Network, limits: Limits) -> str:
    """Return a sentence on what is wrong with one node's limits, or ""."""
    lower, upper = limits.lower, limits.upper
    if min(lower, upper or 0) < 0:
        return "a throughput is never negative, so its bounds cannot be. For no bound, leave it out."
    if upper is not None and lower > upper:
        return f"the lower bound {spell(lower)} is above the upper bound {spell(upper)}. Correct one of them."
    if not network.statement.continuous and {type(lower), type(upper or 0)} != {int}:
        return f"a bound is not a whole number. {FRACTIONS_ADVICE}"
    if network.statement.undirected and (fault := there_and_back_fault(network, lower, limits.costs)):
        return f"the edges cannot be undirected, because {fault}. Use directed arcs."
    return ""


def _updated(limits: Limits, fields: object, place: str) -> Limits:
    if not isinstance(fields, Mapping) or not fields.keys() <= set(Limits._fields):
        raise InputError(f"{place}: its limits may be {', '.join(Limits._fields)}, as in {_EXAMPLE}.")
    return limits._replace(**{field: _value(field, given, place) for field, given in fields.items()})


def _value(field: str, given: object, place: str) -> Any:
    text = str(given).strip().lower()
    if field == "upper" and text in ("none", "inf"):
        return None
    answers = {"yes": True, "true": True, "no": False, "false": False}
    if (value := answers.get(text) if field == "through" else decimal(given)) is None:
        need = "yes or no" if field == "through" else "a decimal number"
        raise InputError(f"{place}: {field} is {need}, not {quote(str(given))}.")
    return value


def _spelled(limits: Limits, name: str) -> str:
    """Return the stored text of one node's limits, such as "upper=5 cost1=0.5 at Porto"."""
    given = [
        f"{field}={'no' if field == 'through' else spell(getattr(limits, field))}"
        for field in Limits._fields
        if getattr(limits, field) != getattr(NO_LIMITS, field)
    ]
    return f"{' '.join(given)} at {name}"


def _parse(text: str) -> tuple[str, dict[str, str]]:
    """Return the name and the fields in a text that `_spelled` wrote."""
    fields, at, name = text.partition(" at ")
    if not at:
        raise InputError(f"{quote(text)} does not give the limits of a node. Write them as in {_EXAMPLE}.")
    return name, {field: value for field, _, value in (word.partition("=") for word in fields.split())}
