"""The names of flows and STSs. A name depends on the network alone, so it means one thing in every view."""

from base64 import b32encode
from collections.abc import Iterable, Iterator
from functools import cache, cached_property, partial
from hashlib import sha256
from itertools import islice

from bicrit_core.engine.lexicographic_flows import LexicographicFlows
from bicrit_core.heartbeats import drain
from bicrit_core.listing import efficient_structures, structures_of
from bicrit_core.network import Flow, Network
from bicrit_core.simplex.basic_flows import free_arcs
from bicrit_core.simplex.structure import Structure

from ...model.study import Study
from ...narration import words

#: Flows and STSs are numbered only if they can all be listed quickly. These are the limits for that on, in
#: order, the arcs, the flows, the efficient STSs and the STSs of one flow. They decide the names that users
#: see, so they must not change.
_MOST_ARCS, _MOST_FLOWS, _MOST_EFFICIENT, _MOST_OF_A_FLOW = 40, 1500, 200, 400


class Names:
    """The names of one network's flows and STSs.

    A flow that the paper numbers has that number. If the network has few flows, the others are F1, F2 and so
    on in lexicographic order. If it has many, only the flows of efficient STSs are numbered, by rising y₁. An
    STS has its flow's name, and a letter too if that flow has several STSs. Anything else gets a short hash.
    """

    def __init__(self, study: Study) -> None:
        self._study, self._network = study, study.network
        # The names are cached, because each redraw asks again for the name of every flow or STS in a list.
        self.flow, self._structure = cache(self._flow_name), cache(self._structure_name)
        self._trees = cache(partial(_sorted_trees, self._network))

    def __getitem__(self, structure: Structure) -> str:
        return self._structure(structure)

    @cached_property
    def _numbers(self) -> dict[Flow, int]:
        return {flow: place for place, flow in enumerate(_numbered_flows(self._network), 1)}

    def _flow_name(self, flow: Flow) -> str:
        if (example := self._study.example) and example.flow_name:
            return example.flow_name(flow)
        if number := self._study.number(flow):
            return str(number)
        return f"F{self._numbers[flow]}" if flow in self._numbers else _code("F", ",".join(map(hex, flow)))

    def _structure_name(self, structure: Structure) -> str:
        flow = structure.flow
        # If every tree arc is strictly between its bounds, the flow has no other STS.
        if len(free_arcs(self._network, flow)) == structure.states.count("T"):
            return self.flow(flow)
        if not (trees := self._trees(flow)):
            return _code("S", structure.states)
        return self.flow(flow) + (_letters(trees.index(structure.states)) if len(trees) > 1 else "")

    def members(self, structures: Iterable[Structure]) -> str:
        return words.members([self[structure] for structure in structures])


def names_of(study: Study) -> Names:
    return study.memo("names", None, lambda: Names(study))


def _numbered_flows(network: Network) -> list[Flow]:
    if len(network.arcs) > _MOST_ARCS:
        return []
    flows = list(islice(_lexicographic_flows(network), _MOST_FLOWS + 1))
    if len(flows) <= _MOST_FLOWS:
        return flows
    efficient = list(islice(filter(None, efficient_structures(network)), _MOST_EFFICIENT + 1))
    if len(efficient) > _MOST_EFFICIENT:
        return []
    return [flow for _, flow in sorted({(structure.y, structure.flow) for structure in efficient})]


def _lexicographic_flows(network: Network) -> Iterator[Flow]:
    cursor = drain(LexicographicFlows.start(network))
    yield tuple(cursor.flow)
    while drain(cursor.advance()):
        yield tuple(cursor.flow)


def _sorted_trees(network: Network, flow: Flow) -> list[str]:
    """Return the string of T, L and U of each STS of a flow, sorted.

    The list is empty if the network has too many arcs, or the flow too many STSs, for each to get a letter.
    """
    if len(network.arcs) > _MOST_ARCS:
        return []
    found = list(islice(filter(None, structures_of(network, flow)), _MOST_OF_A_FLOW + 1))
    return sorted(structure.states for structure in found) if len(found) <= _MOST_OF_A_FLOW else []


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def _code(prefix: str, text: str) -> str:
    return f"{prefix}·{b32encode(sha256(text.encode()).digest()).decode()[:6]}"
