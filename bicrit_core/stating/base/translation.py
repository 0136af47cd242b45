"""A stated problem beside the plain network that is solved for it, and results carried between the two."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple, Protocol

from ...engine.feasibility import CutTooSmall, list_names
from ...errors import Infeasible, Unbounded
from ...exact import simplest, spell
from ...network import Amount, Flow, Image, Network

OriginKind = Literal["arc", "reverse", "node", "dummy"]


class Origin(NamedTuple):
    """What a node or an arc of the solved network stands for. `position` is that of the user's arc or node.

    - "arc": the user's arc.
    - "reverse": the user's undirected edge, used from its head to its tail.
    - "node": the user's node or a part of it; as an arc, the one that carries its throughput.
    - "dummy": the dummy node, whose `position` is −1; as an arc, the one that carries what a node has left
      or lacks.
    """

    kind: OriginKind
    position: int


class WayBack(Protocol):
    """How one step changes a flow. Both methods work in place, on an entry for each solved arc."""

    def undo(self, flow: list[Amount]) -> None:
        """Turn a flow of the network after the step into one of the network before it."""

    def redo(self, flow: list[Amount], solved: Network) -> None:
        """Turn a flow of the network before the step into one of the network after it."""


class Shipment(NamedTuple):
    """An amount that moves on the stated arc `arc`, between two nodes given by name, in this direction."""

    origin: str
    destination: str
    amount: Amount
    arc: int


class Leftover(NamedTuple):
    """A node of an unbalanced problem with stock left (a positive amount) or that goes short (negative)."""

    node: str
    amount: Amount


@dataclass(frozen=True, eq=False)
class Translation:
    """`solved` is plain. The user's nodes and arcs have the same positions in it as in `stated`."""

    stated: Network
    solved: Network
    #: The origin of each other node and arc of `solved`, by its position there.
    added_nodes: Mapping[int, Origin] = field(default_factory=dict)
    added_arcs: Mapping[int, Origin] = field(default_factory=dict)
    #: How many units of flow in `solved` make one of the user's.
    unit: int = 1
    #: A sentence for each difference between the two networks.
    explanations: tuple[str, ...] = ()
    #: One for each step that changes flows, in the order of the steps.
    ways_back: tuple[WayBack, ...] = ()

    def node_origin(self, node: int) -> Origin:
        return self.added_nodes.get(node) or Origin("node", node)

    def arc_origin(self, arc: int) -> Origin:
        return self.added_arcs.get(arc) or Origin("arc", arc)

    def arcs_of(self, kind: OriginKind) -> Mapping[int, int]:
        """Return the added arcs of one kind: the position of each in `solved`, by that of its origin."""
        return self._arcs_by_kind.get(kind, {})

    @cached_property
    def _arcs_by_kind(self) -> dict[str, dict[int, int]]:
        arcs: dict[str, dict[int, int]] = {}
        for arc, (kind, position) in self.added_arcs.items():
            arcs.setdefault(kind, {})[position] = arc
        return arcs

    @property
    def signs(self) -> tuple[int, int]:
        """-1 for a maximised criterion, and 1 for a minimised one."""
        return self.stated.statement.signs

    @cached_property
    def supplies(self) -> tuple[Amount, ...]:
        """The supply that each of the user's nodes has in effect. Unlike `stated_supplies`, it is never a
        stand-in for the greatest amount.
        """
        supplies = [0] * len(self.stated.nodes)
        for node, supply in enumerate(self.solved.supplies):
            if supply and (origin := self.node_origin(node)).kind == "node":
                supplies[origin.position] += supply
        return tuple(map(self.stated_amount, supplies))

    @property
    def amount(self) -> Amount | None:
        """What is sent from the source to the sink, if the problem has those."""
        terminals = self.stated.statement.terminals
        return self.supplies[terminals.source] if terminals else None

    def stated_amount(self, amount: Amount) -> Amount:
        """Return an amount of the solved network in the user's unit."""
        return amount if self.unit == 1 else simplest(Fraction(amount, self.unit))

    def stated_y(self, y: Image) -> Image:
        """Return a point of the solved network in the user's signs."""
        first, second = self.stated.statement.maximise
        return -y[0] if first else y[0], -y[1] if second else y[1]

    def solved_y(self, y: Image) -> Image:
        """Return a point in the user's signs as one of the solved network."""
        return self.stated_y(y)

    def stated_flow(self, flow: Sequence[Amount]) -> Flow:
        """Return a flow of the solved network on the user's arcs. On an edge it is the net amount, signed."""
        amounts = list(flow)
        for way_back in reversed(self.ways_back):
            way_back.undo(amounts)
        return tuple(amounts[: len(self.stated.arcs)])

    def solved_flow(self, flow: Sequence[Amount]) -> Flow:
        """Return the flow of the solved network that gives this stated flow and uses no edge both ways."""
        amounts = [*flow, *[0] * len(self.added_arcs)]
        for way_back in self.ways_back:
            way_back.redo(amounts, self.solved)
        return tuple(amounts)

    def uses_both_ways(self, flow: Sequence[Amount]) -> bool:
        """Whether a flow of the solved network goes there and back on an edge, as no stated flow does."""
        return any(flow[edge] and flow[reverse] for edge, reverse in self.arcs_of("reverse").items())

    def shipments(self, flow: Sequence[Amount]) -> list[Shipment]:
        """Return a stated flow as rows of from, to and amount, leaving out the empty arcs."""
        nodes, undirected, rows = self.stated.nodes, self.stated.statement.undirected, []
        for position, (arc, amount) in enumerate(zip(self.stated.arcs, flow, strict=True)):
            if amount < 0 and undirected:
                rows.append(Shipment(nodes[arc.head], nodes[arc.tail], -amount, position))
            elif amount:
                rows.append(Shipment(nodes[arc.tail], nodes[arc.head], amount, position))
        return rows

    def loads(self, flow: Sequence[Amount]) -> dict[int, Amount]:
        """Return the throughput, under a stated flow, of each node that has limits or costs."""
        return self._carried("node", flow)

    def leftovers(self, flow: Sequence[Amount]) -> list[Leftover]:
        """Return who has stock left, or goes short, under a stated flow."""
        return [
            Leftover(self.stated.nodes[node], amount if self.supplies[node] > 0 else -amount)
            for node, amount in sorted(self._carried("dummy", flow).items())
            if amount
        ]

    def describe_leftovers(self, flow: Sequence[Amount]) -> str:
        """Return a sentence such as "Stock left: 2 at P, 1 at Q.", or nothing if the supplies balance."""
        if not (leftovers := self.leftovers(flow)):
            return ""
        places = list_names([f"{spell(abs(amount))} at {node}" for node, amount in leftovers])
        return f"{'Stock left' if leftovers[0].amount > 0 else 'Short'}: {places}."

    def _carried(self, kind: OriginKind, flow: Sequence[Amount]) -> dict[int, Amount]:
        """Return the amount on each added arc of one kind, given a flow on the user's own arcs.

        Each amount is listed under the position of the user's node or arc for which that arc was added.
        """
        if not (arcs := self.arcs_of(kind)):
            return {}
        solved_flow = self.solved_flow(flow)
        return {position: self.stated_amount(solved_flow[arc]) for position, arc in arcs.items()}

    @contextmanager
    def stated_errors(self) -> Iterator[None]:
        """Let a fault of the solved network point at the user's nodes and arcs, and explain its terms."""
        self.stated.check_balance()
        try:
            yield
        except Infeasible as error:
            if not error.nodes:
                raise
            text = error.in_units(self.unit) if isinstance(error, CutTooSmall) else str(error)
            origins = map(self.node_origin, error.nodes)
            nodes = sorted({position for kind, position in origins if kind == "node"})
            raise Infeasible(" ".join([text, *self.explanations]), tuple(nodes)) from None
        except Unbounded as error:
            origins = map(self.arc_origin, error.arcs)
            arcs = tuple(position for kind, position in origins if kind in ("arc", "reverse"))
            raise Unbounded(" ".join([str(error), *self.explanations]), arcs) from None
