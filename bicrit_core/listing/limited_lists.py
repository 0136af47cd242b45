"""A lazy list, cut off at a count or a time, that says whether it is complete."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from ..collecting import Stop, collect
from ..network import Flow
from ..simplex.structure import Structure
from .flow_lists import FlowRecord

DEFAULT_LIST_LIMIT = 10_000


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
