"""What a tableau's cells and margins say."""

from functools import cached_property

from bicrit_core.network import Network

from ....narration import words
from ..network_marks import NetworkMarks
from ..network_texts import flow_text


class Entries:
    """The texts that a tableau shows for one network at one step, by arc or by node."""

    def __init__(self, network: Network, marks: NetworkMarks) -> None:
        self.network, self.marks = network, marks
        self.styles = [marks.style(network, arc) for arc in range(len(network.arcs))]
        self.one_cost = network.one_cost
        #: Whether the cells leave room for reduced costs, and the margins for potentials. They do at every
        #: step that has an STS, even before those numbers are worked out, so that the cells do not move.
        self.has_reduced = bool(marks.reduced) or marks.states is not None
        self.has_potentials = bool(marks.potentials) or marks.states is not None

    @cached_property
    def costs(self) -> list[str]:
        arcs = self.network.arcs
        return [words.number(arc.cost1) if self.one_cost else words.vector(arc.costs) for arc in arcs]

    @cached_property
    def capped(self) -> set[int]:
        """The arcs whose capacity is worth showing.

        They are those whose capacity is less than both the row's supply and the column's demand, those in U,
        and those whose flow rises on a cycle.
        """
        supplies, states = self.network.supplies, self.marks.states
        rising = {arc for cycle in self.marks.cycles for arc, sign in cycle if sign > 0}
        return {
            position
            for position, (tail, head, _, upper, _, _) in enumerate(self.network.arcs)
            if upper is not None
            and (
                upper < min(supplies[tail], -supplies[head])
                or (states and states[position] == "U")
                or position in rising
            )
        }

    def amount(self, position: int) -> str:
        """The flow, with the bounds that matter and its difference from the flow that it is compared with."""
        arc, flow, compared = self.network.arcs[position], self.marks.flow, self.marks.compared
        upper = words.number(arc.upper) if position in self.capped else ""
        if flow is None:
            return self.bounds(position) if arc.lower else upper and f"≤ {upper}"
        text = flow_text(flow[position])
        if arc.lower:
            text += f" in {self.bounds(position)}"
        elif upper:
            text += f"/{flow_text(arc.upper)}"
        if compared is not None and flow[position] != compared[position]:
            text += f" ({words.signed(flow[position] - compared[position])})"
        return text

    def bounds(self, position: int) -> str:
        arc = self.network.arcs[position]
        return f"[{words.number(arc.lower)}, {words.number(arc.upper)}]"

    def reduced(self, position: int) -> str:
        return self.marks.reduced[position] if position < len(self.marks.reduced) else ""

    def potential(self, node: int) -> str:
        """The text in a margin. Under the headings u and v, the artificial node's π needs its own symbol."""
        notation = self.marks.notation
        if node >= len(self.marks.potentials) or (notation.rows and notation.symbol(node) == "π"):
            return self.marks.named_potential(node)
        return self.marks.potentials[node]

    def is_empty(self, position: int) -> bool:
        """Whether the arc is outside the tree and has no flow, nor had any in the compared flow."""
        flows = (self.marks.flow, self.marks.compared)
        return self.styles[position] != "T" and not any(flow and flow[position] for flow in flows)

    def arc_tip(self, position: int) -> str:
        flow, reduced = self.marks.flow, self.reduced(position)
        parts = [
            "" if flow is None else f"flow {words.number(flow[position])}",
            f"bounds {self.bounds(position)}",
            f"{'cost' if self.one_cost else 'costs'} {self.costs[position]}",
            reduced and f"reduced {reduced}",
            self.marks.roles.get(position, ""),
        ]
        return f"{self.network.arc_names[position]}: {', '.join(filter(None, parts))}"

    def node_tip(self, node: int) -> str:
        supply = self.network.supplies[node]
        amount = f"{'supply' if supply > 0 else 'demand'} {words.number(abs(supply))}" if supply else ""
        parts = [f"node {self.network.nodes[node]}", amount, self.marks.named_potential(node)]
        return ", ".join(filter(None, parts))
