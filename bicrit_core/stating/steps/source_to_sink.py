"""An amount, or the greatest amount, that is sent from a source to a sink in place of the supplies."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Self

from ...engine.feasibility import feasible_tree, list_names
from ...engine.network_simplex import optimise
from ...errors import InputError, Unbounded
from ...exact import spell
from ...messages import quote
from ...network import FRACTIONS_ADVICE, Amount, Arc, Network
from ...statement import Terminals
from ..base.draft import Draft
from ..base.step import Keyword, Options, ReversibleStep, Stored
from ..base.values import decimal, unknown_node


@dataclass(frozen=True)
class SourceToSink(ReversibleStep):
    terminals: Terminals

    version = 2
    keywords = (
        Keyword("source", "send from this node, in place of the supplies", value="NODE"),
        Keyword("sink", "send to this node", value="NODE"),
        Keyword("amount", "how much to send from source to sink (default: 1)", value="N|max"),
    )

    @classmethod
    def stated(cls, network: Network, options: Options) -> Self | None:
        source, sink, amount = (options.get(keyword.name) for keyword in cls.keywords)
        if source is None and sink is None and amount is None:
            return network.statement.get(cls)
        if (before := network.statement.terminals) is None:
            if source is None or sink is None:
                raise InputError("To send an amount, name both a source and a sink (--source A --sink B).")
            before = Terminals(0, 0)
        return cls(
            Terminals(
                before.source if source is None else _node(network, str(source), "source"),
                before.sink if sink is None else _node(network, str(sink), "sink"),
                before.amount if amount is None else _amount(amount),
            )
        )

    def check(self, network: Network) -> None:
        source, sink, amount = self.terminals
        if not all(0 <= node < len(network.nodes) for node in (source, sink)):
            raise InputError("The source and the sink must be nodes of the network.")
        if source == sink:
            raise InputError("The source and the sink are the same node. Choose two different ones.")
        if amount and type(amount) is not int and not network.statement.continuous:
            raise InputError(
                f"The amount to send, {spell(amount)}, is not a whole number. {FRACTIONS_ADVICE}"
            )

    def supplies(self, network: Network) -> tuple[Amount, ...]:
        """The greatest amount is not known yet, and 1 stands in for it."""
        supplies, (source, sink, amount) = [0] * len(network.nodes), self.terminals
        supplies[source] = 1 if amount is None else amount
        supplies[sink] = -supplies[source]
        return tuple(supplies)

    def stored(self, network: Network) -> Stored:
        source, sink, amount = self.terminals
        text = "max" if amount is None else spell(amount)
        return {"source": network.nodes[source], "sink": network.nodes[sink], "amount": text}

    def without_node(self, node: int) -> Self | None:
        """Without its source or its sink, the problem uses its nodes' supplies again."""
        source, sink, amount = self.terminals
        if node in (source, sink):
            return None
        return type(self)(Terminals(source - (source > node), sink - (sink > node), amount))

    def apply(self, draft: Draft) -> Iterator[None]:
        names = [draft.nodes[node] for node in (self.terminals.source, self.terminals.sink)]
        amount, most = self.terminals.amount, ""
        if amount is None:
            # An earlier step may have moved the demand to another part of the sink, so it is sought by sign.
            source, sink = (draft.supplies.index(pick(draft.supplies)) for pick in (max, min))
            so_far = draft.translation()
            with so_far.stated_errors():
                units = yield from _greatest_amount(so_far.solved, source, sink)
            draft.supplies[source], draft.supplies[sink] = units, -units
            amount, most = Fraction(units, draft.unit), ", the most that the arcs can carry"
        draft.explanations.append(f"{names[0]} sends {spell(amount)} to {names[1]}{most}.")


def _node(network: Network, name: str, role: str) -> int:
    if name not in network.nodes:
        raise unknown_node(network, name, role)
    return network.nodes.index(name)


def _amount(given: object) -> Amount | None:
    if str(given).strip().lower() == "max":
        return None
    if (amount := decimal(given)) is None or amount < 0:
        raise InputError(f"The amount to send is a number, 0 or more, or max, not {quote(str(given))}.")
    return amount


def _greatest_amount(network: Network, source: int, sink: int) -> Generator[None, None, int]:
    """Maximise the flow on an added arc from the sink back to the source. Supplies are ignored."""
    circulation = Network(
        network.nodes, (0,) * len(network.nodes), (*network.arcs, Arc(sink, source, 0, None, 0, 0))
    )
    tree = yield from feasible_tree(circulation)
    if path := _uncapacitated_path(network, source, sink):
        raise Unbounded(
            "The problem is unbounded: there is no greatest amount, because no arc of the path "
            f"{list_names([network.arc_names[arc] for arc in path])} has an upper bound. "
            "Give one of them a bound, or state the amount.",
            tuple(path),
        )
    yield from optimise(tree, [0] * len(network.arcs) + [-1])
    return tree.flow()[-1]


def _uncapacitated_path(network: Network, source: int, sink: int) -> list[int]:
    out_arcs: list[list[int]] = [[] for _ in network.nodes]
    for position, arc in enumerate(network.arcs):
        if arc.upper is None:
            out_arcs[arc.tail].append(position)
    arc_into, queue = {source: -1}, [source]
    for node in queue:
        for position in out_arcs[node]:
            if (head := network.arcs[position].head) not in arc_into:
                arc_into[head] = position
                queue.append(head)
    path, node = [], sink
    while node in arc_into and node != source:
        path.append(arc_into[node])
        node = network.arcs[path[-1]].tail
    return path[::-1]
