"""The public calls: a lazy list, cut off at a count or a time, that says whether it is complete."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ..collecting import Stop, collect
from ..errors import InputError
from ..exact import Number, simplest
from ..network import Flow, Image, Network
from ..simplex.structure import Structure
from .flow_lists import FlowRecord, all_flows, efficient_flows, flows_at
from .structure_lists import efficient_structures

DEFAULT_LIST_LIMIT = 10_000
Coordinate = Number | Decimal | float


@dataclass(frozen=True)
class FlowList:
    """Flows in lexicographic order. If some may be missing, `stopped` says why."""

    flows: tuple[FlowRecord, ...]
    stopped: Stop | None = None

    @property
    def complete(self) -> bool:
        return self.stopped is None


@dataclass(frozen=True)
class StructureList:
    """Efficient STSs by falling λ. If some may be missing, `stopped` says why."""

    structures: tuple[Structure, ...]
    stopped: Stop | None = None

    @property
    def complete(self) -> bool:
        return self.stopped is None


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
    either limit. Raise `Infeasible` or `Unbounded` as `solve` does.

    >>> from bicrit_core.examples import EXAMPLES
    >>> found = flows(EXAMPLES["figure5"].network, at=(290, 356))
    >>> len(found.flows), sum(item.flow_class == "non-intermediate" for item in found.flows)
    (15, 3)
    """
    return collect_flows(select_flows(network, efficient, at), limit, time_limit)


def structures(
    network: Network,
    *,
    method: str = "parametric",
    limit: int | None = DEFAULT_LIST_LIMIT,
    time_limit: float | None = None,
) -> StructureList:
    """List the efficient STSs by Algorithm 2, with the "parametric" or the "slope" choice of entering arc.

    Each has `.flow`, `.y`, `.L` and `.U` (arc positions) and its `.interval` of λ. Limits are as in `flows`.
    """
    _check_network(network)
    return collect_structures(efficient_structures(network, method), limit, time_limit)


def select_flows(
    network: Network, efficient: bool, at: Sequence[Coordinate] | None
) -> Iterator[FlowRecord | None]:
    _check_network(network)
    if at is not None:
        return flows_at(network, _exact_point(at), efficient=efficient)
    return efficient_flows(network) if efficient else all_flows(network)


def collect_flows(
    items: Iterable[FlowRecord | None],
    limit: int | None,
    time_limit: float | None,
    interruptible: bool = False,
) -> FlowList:
    found, stopped = collect(items, limit, time_limit, interruptible=interruptible)
    return FlowList(tuple(sorted(found, key=lambda record: record.flow)), stopped)


def collect_structures(
    items: Iterable[Structure | None],
    limit: int | None,
    time_limit: float | None,
    interruptible: bool = False,
) -> StructureList:
    # Ranking each STS as it comes, while its mutable form is cached, keeps that work within the time limit.
    ranked = (None if item is None else (_rank(item), item) for item in items)
    found, stopped = collect(ranked, limit, time_limit, interruptible=interruptible)
    return StructureList(tuple(item for _, item in sorted(found)), stopped)


def _rank(structure: Structure) -> tuple[Fraction, Fraction, Flow, str]:
    low, high = structure.interval or (Fraction(0), Fraction(0))
    return -high, -low, structure.flow, structure.states


def _check_network(network: Network) -> None:
    if not isinstance(network, Network):
        raise InputError(f"A Network is needed, not a {type(network).__name__}.")


def _exact_point(at: Sequence[Coordinate]) -> Image:
    """A float stands for the decimal that it prints as, so 2.7 means 27/10."""
    try:
        if not isinstance(at, str | bytes):
            first, second = (Fraction(str(value) if isinstance(value, float) else value) for value in at)
            return simplest(first), simplest(second)
    except (TypeError, ValueError, ArithmeticError):
        pass
    raise InputError(f"A point is a pair of finite numbers, not {at!r}.")
