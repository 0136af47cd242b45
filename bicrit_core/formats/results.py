"""Fronts and lists of flows as JSON and CSV. Each says whether it is complete."""

from collections.abc import Iterable, Sequence
from typing import Protocol

from ..exact import Number, spell
from ..network import Network
from . import exact_json
from .spreadsheets.cells import csv_text, escape_name


class PointWithFlow(Protocol):
    """A point in criterion space, with one flow that reaches it."""

    @property
    def y(self) -> Sequence[Number]: ...
    @property
    def kind(self) -> str: ...
    @property
    def flow(self) -> Sequence[int]: ...


class ClassifiedFlow(PointWithFlow, Protocol):
    """A flow that is basic, intermediate or non-intermediate."""

    @property
    def flow_class(self) -> str: ...


def front_json(network: Network, points: Iterable[PointWithFlow], complete: bool) -> str:
    """Return what `bicrit solve --json` prints, without a final line end."""
    items = [{"y": point.y, "kind": point.kind, "flow": point.flow} for point in points]
    return exact_json.dumps({"complete": complete, "points": items})


def flows_json(network: Network, flows: Iterable[ClassifiedFlow], complete: bool) -> str:
    """Return what `bicrit flows --json` prints, without a final line end."""
    items = [{"flow": item.flow, "y": item.y, "class": item.flow_class, "kind": item.kind} for item in flows]
    return exact_json.dumps({"complete": complete, "flows": items})


def front_csv(network: Network, points: Iterable[PointWithFlow], complete: bool) -> str:
    """Return a row for each point: both criteria, its kind, and the flow on each arc."""
    return _table(network, ["kind"], [(point, [point.kind]) for point in points], complete)


def flows_csv(network: Network, flows: Iterable[ClassifiedFlow], complete: bool) -> str:
    """Return a row for each flow: both criteria, its kind and class, and the flow on each arc."""
    return _table(
        network, ["kind", "class"], [(item, [item.kind, item.flow_class]) for item in flows], complete
    )


def _table(
    network: Network, labels: list[str], items: Sequence[tuple[PointWithFlow, list[str]]], complete: bool
) -> str:
    """A partial list gets a column that says so on every row, which survives sorting and filtering."""
    column, flag = ([], []) if complete else (["list"], ["partial"])
    header = [*map(escape_name, network.criteria), *labels, *column, *map(escape_name, network.arc_names)]
    rows = [[*map(spell, item.y), *words, *flag, *map(str, item.flow)] for item, words in items]
    if not rows and not complete:
        rows = [[""] * (2 + len(labels)) + flag + [""] * len(network.arcs)]
    return csv_text([header, *rows])
