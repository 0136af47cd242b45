"""A stated problem beside the plain network that is solved for it, and results carried between the two."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from ..engine.feasibility import list_names
from ..errors import Infeasible, Unbounded
from ..network import Flow, Image, Network


class Shipment(NamedTuple):
    """An amount that moves on the stated arc `arc`, between two nodes given by name, in this direction."""

    origin: str
    destination: str
    amount: int
    arc: int


class Leftover(NamedTuple):
    """A node of an unbalanced problem with stock left (a positive amount) or that goes short (negative)."""

    node: str
    amount: int


@dataclass(frozen=True)
class Translation:
    """`solved` is plain. It begins with the nodes and arcs of `stated`, in their order.

    Its added arcs are first the way back along each of `reversed_edges`, and then those of the dummy node,
    which is the one added node. `explanations` has a sentence for each difference between the two networks.
    """

    stated: Network
    solved: Network
    reversed_edges: tuple[int, ...] = ()
    explanations: tuple[str, ...] = ()

    @property
    def signs(self) -> tuple[int, int]:
        """-1 for a maximised criterion, and 1 for a minimised one."""
        return self.stated.statement.signs

    @property
    def added_nodes(self) -> range:
        return range(len(self.stated.nodes), len(self.solved.nodes))

    @property
    def added_arcs(self) -> range:
        return range(len(self.stated.arcs), len(self.solved.arcs))

    @property
    def amount(self) -> int | None:
        """What is sent from the source to the sink, if the problem has those."""
        terminals = self.stated.statement.terminals
        return self.solved.supplies[terminals.source] if terminals else None

    def stated_y(self, y: Image) -> Image:
        """Return a point of the solved network in the user's signs."""
        first, second = self.stated.statement.maximise
        return -y[0] if first else y[0], -y[1] if second else y[1]

    def solved_y(self, y: Image) -> Image:
        """Return a point in the user's signs as one of the solved network."""
        return self.stated_y(y)

    def stated_flow(self, flow: Sequence[int]) -> Flow:
        """Return a flow of the solved network on the user's arcs. On an edge it is the net amount, signed."""
        count = len(self.stated.arcs)
        if not self.reversed_edges:
            return tuple(flow[:count])
        amounts = list(flow[:count])
        for edge, back in zip(self.reversed_edges, flow[count:], strict=False):
            amounts[edge] -= back
        return tuple(amounts)

    def solved_flow(self, flow: Sequence[int]) -> Flow:
        """Return the flow of the solved network that gives this stated flow and uses no edge both ways."""
        amounts = list(flow)
        for edge in self.reversed_edges:
            amounts.append(max(0, -flow[edge]))
            amounts[edge] = max(0, flow[edge])
        if self.added_nodes:
            left = self._unshipped(flow)
            amounts += [abs(left[min(arc.tail, arc.head)]) for arc in self.solved.arcs[len(amounts) :]]
        return tuple(amounts)

    def uses_both_ways(self, flow: Sequence[int]) -> bool:
        """Whether a flow of the solved network goes there and back on an edge, as no stated flow does."""
        backs = flow[len(self.stated.arcs) :]
        return any(back and flow[edge] for edge, back in zip(self.reversed_edges, backs, strict=False))

    def shipments(self, flow: Sequence[int]) -> list[Shipment]:
        """Return a stated flow as rows of from, to and amount, leaving out the empty arcs."""
        nodes, undirected, rows = self.stated.nodes, self.stated.statement.undirected, []
        for position, (arc, amount) in enumerate(zip(self.stated.arcs, flow, strict=True)):
            if amount < 0 and undirected:
                rows.append(Shipment(nodes[arc.head], nodes[arc.tail], -amount, position))
            elif amount:
                rows.append(Shipment(nodes[arc.tail], nodes[arc.head], amount, position))
        return rows

    def leftovers(self, flow: Sequence[int]) -> list[Leftover]:
        """Return who has stock left, or goes short, under a stated flow."""
        if not self.added_nodes:
            return []
        pairs = zip(self.stated.nodes, self._unshipped(flow), strict=True)
        return [Leftover(node, amount) for node, amount in pairs if amount]

    def describe_leftovers(self, flow: Sequence[int]) -> str:
        """Return a sentence such as "Stock left: 2 at P, 1 at Q.", or nothing if the supplies balance."""
        if not (leftovers := self.leftovers(flow)):
            return ""
        places = list_names([f"{abs(amount)} at {node}" for node, amount in leftovers])
        return f"{'Stock left' if leftovers[0].amount > 0 else 'Short'}: {places}."

    @contextmanager
    def stated_errors(self) -> Iterator[None]:
        """Let a fault of the solved network point at the user's nodes and arcs, and explain its terms."""
        try:
            yield
        except Infeasible as error:
            if not error.nodes:
                raise
            nodes = tuple(node for node in error.nodes if node not in self.added_nodes)
            raise Infeasible(" ".join([str(error), *self.explanations]), nodes) from None
        except Unbounded as error:
            # No added arc is on such a cycle: a dummy arc has a bound, and an edge has no negative cost.
            raise Unbounded(" ".join([str(error), *self.explanations]), error.arcs) from None

    def _unshipped(self, flow: Sequence[int]) -> list[int]:
        left = list(self.stated.stated_supplies)
        for arc, amount in zip(self.stated.arcs, flow, strict=True):
            if amount:
                left[arc.tail] -= amount
                left[arc.head] += amount
        return left
