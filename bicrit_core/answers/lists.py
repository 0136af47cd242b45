"""Lists of the flows and of the efficient STSs of the user's problem."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ..listing import DEFAULT_LIST_LIMIT, FlowList, StructureList, efficient_structures
from ..listing.limited_lists import collect_flows, collect_structures
from ..network import Flow, Image, Network
from ..simplex.mutable_structure import MutableStructure
from ..simplex.structure import Structure
from ..stating import Translation
from .arguments import Coordinate, exact_point, translate_within
from .stated_flows import stated_flows


def flows(
    network: Network,
    *,
    efficient: bool = False,
    at: Sequence[Coordinate] | None = None,
    limit: int | None = DEFAULT_LIST_LIMIT,
    time_limit: float | None = None,
) -> FlowList:
    """List the feasible flows, or only the `efficient` ones, or only those `at` a point (y1, y2).

    If there are more than `limit`, or `time_limit` seconds pass, the list is not `complete`. None lifts
    either limit. Raise `Infeasible` or `Unbounded` as `solve` does, and `InputError` for a continuous
    problem.

    >>> from bicrit_core.examples import EXAMPLES
    >>> found = flows(EXAMPLES["figure5"].network, at=(290, 356))
    >>> len(found.flows), sum(item.flow_class == "non-intermediate" for item in found.flows)
    (15, 3)
    """
    point = None if at is None else exact_point(at)
    translation, time_left = translate_within(network, time_limit)
    if translation is None:
        return FlowList((), "time limit")
    with translation.stated_errors():
        return collect_flows(stated_flows(translation, efficient, point), limit, time_left)


def structures(
    network: Network,
    *,
    method: str = "parametric",
    limit: int | None = DEFAULT_LIST_LIMIT,
    time_limit: float | None = None,
) -> StructureList:
    """List the efficient STSs by the paper's Algorithm 2, which picks entering arcs by the given `method`.

    That is "parametric" or "slope".

    Each has `.flow`, `.y`, `.L` and `.U` (arc positions) and its `.interval` of λ. Limits are as in `flows`.

    >>> from bicrit_core.examples import EXAMPLES
    >>> first = structures(EXAMPLES["figure2"].network).structures[0]
    >>> first.y, [str(end) for end in first.interval]
    ((52, 128), ['11/12', '1'])
    """
    translation, time_left = translate_within(network, time_limit)
    if translation is None:
        return StructureList((), "time limit")
    with translation.stated_errors():
        return collect_structures(stated_structures(translation, method), limit, time_left)


@dataclass(frozen=True)
class _StatedStructure(Structure):
    """An STS of `translation.solved` whose `flow` and `y` are converted to the user's arcs and signs.

    L and U may still hold arcs that the translation added.
    """

    translation: Translation = field(compare=False, repr=False)

    @property
    def mutable(self) -> MutableStructure:
        return Structure(self.network, self.states).mutable

    @cached_property
    def flow(self) -> Flow:
        return self.translation.stated_flow(self.mutable.flow())

    @cached_property
    def y(self) -> Image:
        return self.translation.stated.image(self.flow)


def stated_structures(translation: Translation, method: str) -> Iterator[Structure | None]:
    """Yield the efficient STSs, except those that use both directions of a zero-cost undirected edge."""
    for structure in efficient_structures(translation.solved, method):
        if structure is None or translation.stated is translation.solved:
            yield structure
        elif translation.uses_both_ways(structure.flow):
            yield None
        else:
            yield _StatedStructure(structure.network, structure.states, translation)
