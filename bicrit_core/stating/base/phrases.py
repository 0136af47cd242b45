"""The phrases that the descriptions of a problem and of its steps share."""

from collections.abc import Sequence

from ...exact import Number, spell
from ...messages import quote
from ...network import Network
from ...notation import grouped

#: A phrase names at most this many nodes, and counts the others.
_MOST_NAMED = 3


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def total(amount: Number) -> str:
    return grouped(spell(amount), ",")


def some_nodes(network: Network, nodes: Sequence[int]) -> str:
    """Return the names of a few nodes, or of the first few and the number of the others."""
    shown = nodes if len(nodes) <= _MOST_NAMED else nodes[: _MOST_NAMED - 1]
    names = [quote(network.nodes[node]) for node in shown]
    names += [counted(len(nodes) - len(shown), "other node")] if len(shown) < len(nodes) else []
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]])) or "no node"


def source_of(network: Network, role: str) -> str:
    """Return where the user's tables held a role, or "" if they did not or the network is from no table."""
    return network.provenance.sources.get(role, "") if network.provenance else ""
