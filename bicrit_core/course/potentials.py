"""The ways in which textbooks write node potentials. Reduced costs are the same in all of them.

Bicrit computes, stores and marks potentials with the paper's sign. A `Notation` changes only how they are
written and typed.
"""

from dataclasses import dataclass

from ..network import Image, Network
from ..simplex.structure import Structure
from ..simplex.transport_starts import is_transport

#: The formula for a reduced cost, by the name of its notation. Links store these names.
FORMULAS = {"paper": "c − π(tail) + π(head)", "opposite": "c + π(tail) − π(head)", "uv": "c − u − v"}

#: What the page and the key call each notation.
NOTATION_NAMES = {
    "paper": "c − πᵢ + πⱼ (the paper)",
    "opposite": "c + πᵢ − πⱼ",
    "uv": "c − uᵢ − vⱼ (a tableau)",
}


@dataclass(frozen=True)
class Notation:
    name: str = "paper"
    #: In the notation "uv", the nodes whose potentials are called u and v. Phase 1's artificial node is both
    #: a row and a column, so it is in neither set, and keeps the paper's π.
    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()

    @classmethod
    def of(cls, name: str, network: Network) -> "Notation":
        """Only a transport problem has u and v. Any other network gets the opposite sign in their place."""
        if name != "uv":
            return cls(name)
        if not is_transport(network):
            return cls("opposite")
        heads = {arc.head for arc in network.arcs}
        columns = heads | {node for node, supply in enumerate(network.supplies) if supply < 0}
        return cls(name, frozenset(range(len(network.nodes))) - columns, frozenset(columns))

    @property
    def formula(self) -> str:
        return FORMULAS[self.name]

    def symbol(self, node: int) -> str:
        return "u" if node in self.rows else "v" if node in self.columns else "π"

    def term(self, network: Network, node: int) -> str:
        """Return a text such as `π(3)` or `v(Lyon)`."""
        return f"{self.symbol(node)}({network.nodes[node]})"

    def sign(self, node: int) -> int:
        """The factor, 1 or −1, between a node's potential in this notation and in the paper's."""
        return -1 if self.name == "opposite" or node in self.columns else 1

    def potential(self, structure: Structure, node: int) -> Image:
        first, second = structure.potentials[node]
        return self.sign(node) * first, self.sign(node) * second


PAPER = Notation()
