"""A diagram that places the flows of one point in a plane, and joins those that are adjacent on a pivot."""

from itertools import combinations
from operator import sub

from bicrit_core.listing import FlowRecord
from bicrit_core.listing.classes import CLASSES
from bicrit_core.simplex.basic_flows import count_cycles, free_arcs

from ...drawing.pictures.plane import MappedFlow, draw_plane, flatten
from ...drawing.scene import Scene
from ...model.frame import Diagram
from ...model.study import Study
from ...protocol.event import spelling

#: With more flows than this at a point, their names would not fit in the map.
_MOST_MAPPED = 80


def map_tab(study: Study, labelled: list[tuple[str, FlowRecord]], current: int) -> dict[str, Diagram]:
    """Return the tab with the diagram, or no tab if the flows are too many or do not lie in one plane."""
    # Basic flows come first, so that they become the corners.
    order = sorted(range(len(labelled)), key=lambda index: CLASSES.index(labelled[index][1].flow_class))
    records = [labelled[index][1] for index in order]
    places = flatten([record.flow for record in records]) if 1 < len(records) <= _MOST_MAPPED else None
    if places is None or current < 0:
        return {}
    flows = [
        MappedFlow(labelled[index][0], record.flow_class, spelling(record.flow), place)
        for index, record, place in zip(order, records, places, strict=True)
    ]

    def draw(width: float, height: float) -> Scene:
        return draw_plane(flows, _unit_pivots(study, records), order.index(current), width, height)

    return {"map": Diagram("Map", draw, enlarges=True, tall=True)}


def _unit_pivots(study: Study, records: list[FlowRecord]) -> list[tuple[int, int]]:
    """Return the pairs of flows that follow one another on some pivot, as indices into `records`.

    Two flows are such a pair if they differ by one unit, and if the arcs on which they differ, together with
    the arcs that are strictly between their bounds in either flow, contain exactly one cycle.
    """
    network, pairs = study.network, []
    for (i, a), (j, b) in combinations(enumerate(records), 2):
        if (
            "non-intermediate" not in (a.flow_class, b.flow_class)
            and max(map(abs, map(sub, a.flow, b.flow))) == 1
        ):
            between = {*free_arcs(network, a.flow), *free_arcs(network, b.flow)}
            between |= {arc for arc, amount in enumerate(a.flow) if amount != b.flow[arc]}
            if count_cycles(network, between) == 1:
                pairs.append((i, j))
    return pairs
