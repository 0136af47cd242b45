"""A picture of the flows that share one point of criterion space, if they lie in a plane of flow space.

The flows form a polygon. Basic flows are its vertices, pivots run along its edges, and non-intermediate flows
lie inside it.
"""

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from operator import sub
from typing import NamedTuple

from bicrit_core.network import Flow

from ...protocol import events
from ..geometry.labels import Rect, text_width
from ..geometry.layout import stretch
from ..palette import CHIPS, Stroke, Symbol
from ..scene import XY, Box, Line, Marker, Scene, Target, Text
from .legend import Key, add_legend, legend_height

_STYLES = {
    "basic": CHIPS["basic"],
    "intermediate": CHIPS["intermediate"],
    "non-intermediate": CHIPS["missed"],
}


class MappedFlow(NamedTuple):
    label: str
    flow_class: str
    value: str
    place: XY


def flatten(flows: Sequence[Flow]) -> list[XY] | None:
    """Give each flow a place in the plane, or return None if the flows do not all lie in one plane of flow
    space.

    Each flow is written as the first flow plus a times one difference of flows plus b times another. The
    places (b − a, a + b) then put those three flows at the corners of an upright triangle.
    """
    moves = [tuple(map(sub, flow, flows[0])) for flow in flows]
    moving = [arc for arc, column in enumerate(zip(*moves, strict=True)) if any(column)]
    if not moving:
        return None
    first = next(move for move in moves if any(move))
    i = next(arc for arc in moving if first[arc])
    other = next(((m, j) for m in moves for j in moving if first[i] * m[j] != first[j] * m[i]), None)
    if other is None:
        return [(move[i] / first[i], 0) for move in moves]
    second, j = other
    area, places = first[i] * second[j] - first[j] * second[i], []
    for move in moves:
        a = Fraction(move[i] * second[j] - move[j] * second[i], area)
        b = Fraction(first[i] * move[j] - first[j] * move[i], area)
        if any(move[arc] != a * first[arc] + b * second[arc] for arc in moving):
            return None
        places.append((float(b - a), float(a + b)))
    return places


def draw_plane(
    flows: Sequence[MappedFlow], pivots: Sequence[tuple[int, int]], current: int, width: float, height: float
) -> Scene:
    used = {flow.flow_class for flow in flows}
    keys = [Key(name, Symbol("square", 12, *style[:2])) for name, style in _STYLES.items() if name in used]
    if pivots:
        keys.append(Key("pivot", Stroke("pivot", 3)))
    scene = Scene(
        width, height - legend_height(keys, width), "The flows at this point, and the pivots among them."
    )
    across = min(width - 70, 2.4 * scene.height)
    places = stretch([flow.place for flow in flows], (width - across) / 2, 18, across, scene.height - 36)
    boxes = [
        Rect(*place, max(34, text_width(s.label, 15) + 10), 22)
        for place, s in zip(places, flows, strict=True)
    ]
    named = not any(a.overlap(b) for a, b in combinations(boxes, 2))
    scene.lines += [Line((places[a], places[b]), Stroke("pivot", 3), "pivot") for a, b in pivots]
    for index, (flow, box) in enumerate(zip(flows, boxes, strict=True)):
        (fill, edge, ink), tip = _STYLES[flow.flow_class], f"flow {flow.label}: {flow.flow_class}"
        if named:
            if index == current:
                scene.nodes.append(Box(box.x, box.y, box.width + 12, 32, "glow", "pivot", 2, "current"))
            scene.boxes.append(Box(*box, fill, edge, 1.8, tip))
            scene.texts.append(Text(box.x, box.y + 0.5, flow.label, 15, ink, True))
        else:
            scene.points.append(Marker(box.x, box.y, Symbol("square", 9, fill, edge), tag=tip))
            if index == current:
                scene.markers.append(Marker(box.x, box.y, Symbol("circle", 20, "", "pivot"), 3, "current"))
        scene.targets.append(Target(box.x, box.y, 18, tip, events.FLOW, flow.value))
    return add_legend(scene, keys)
