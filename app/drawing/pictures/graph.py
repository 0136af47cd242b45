"""A picture of a graph whose vertices are spanning tree structures (STSs) and whose edges are pivots.

The STSs that have the same flow are placed on one ring, and the rings run from left to right.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from math import cos, pi, sin
from typing import NamedTuple

from ...protocol import events
from ..geometry.labels import Rect, text_width
from ..geometry.routes import bow, trace
from ..palette import Stroke, Symbol
from ..scene import XY, Area, Box, Line, Marker, Scene, Target, Text
from .legend import Key, add_legend, legend_height

#: The fill, outline and text colours of each style of vertex.
_STYLES = {
    "filled": ("tree", "tree", "paper"),
    "hollow": ("paper", "tree", "tree"),
    "faint": ("paper", "dominated", "soft"),
}
_MOVING, _DEGENERATE = Stroke("pivot", 2), Stroke("lower", 1.4, (4, 3))
#: A graph of more STSs than this would be an unreadable tangle, so only its list is offered.
_MOST = 200


class Vertex(NamedTuple):
    """An STS in the graph.

    If `style` is empty, its place is reserved but it is not drawn yet. If `step` is set, a click on it goes
    to that step.
    """

    name: str
    flow: str
    style: str
    tip: str
    step: int | None = None


class Edge(NamedTuple):
    source: int
    target: int
    moves: bool
    shown: bool = True


def draw_graph(
    vertices: Sequence[Vertex],
    edges: Sequence[Edge],
    current: int,
    styles: Mapping[str, str],
    width: float,
    height: float,
) -> Scene:
    """Draw the graph with vertex `current` highlighted. `styles` maps each legend text to a vertex style."""
    if len(vertices) > _MOST:
        return Scene(width, height).say(f"More than {_MOST} STSs: too many to draw.")
    used = {vertex.style for vertex in vertices}
    keys = [
        Key(name, Symbol("circle", 12, *_STYLES[style][:2]))
        for name, style in styles.items()
        if style in used
    ]
    keys += [Key("pivot", _MOVING), Key("degenerate", _DEGENERATE)]
    scene = Scene(
        width,
        height - legend_height(keys, width),
        f"A graph of {len(vertices)} STSs and the pivots between them.",
    )
    rings = _rings(vertices, edges, scene.width, scene.height)
    places, named = _places(vertices, rings)
    for flow, (x, y, wide, tall) in rings.items():
        if sum(vertex.flow == flow and bool(vertex.style) for vertex in vertices) > 2:
            corners = ((-1, -1), (1, -1), (1, 1), (-1, 1))
            scene.areas.append(
                Area(tuple((x + i * (wide / 2 - 3), y + j * (tall / 2 - 1)) for i, j in corners), "shade")
            )
    _draw_edges(scene, edges, places, current, named)
    for index, vertex in enumerate(vertices):
        if vertex.style:
            _draw_vertex(scene, vertex, places[index], index == current, named)
    for flow, cell in () if named else rings.items():
        label = flow if cell.width < 80 else f"flow {flow}"
        if (
            any(v.style for v in vertices if v.flow == flow)
            and text_width(label, 13) < cell.width
            and cell.height > 40
        ):
            scene.texts.append(
                Text(cell.x, cell.y - cell.height / 2 + 9, label, 13, "soft", True, tag="flow")
            )
    return add_legend(scene, keys)


def _rings(vertices: Sequence[Vertex], edges: Sequence[Edge], width: float, height: float) -> dict[str, Rect]:
    """Give each flow a rectangle, in which its STSs will stand in a ring.

    The rectangles form columns from left to right, and a column holds flows that a pivot joins to the column
    before. A flow with more STSs gets a larger rectangle.
    """
    near, sizes = defaultdict(set), defaultdict[str, int](int)
    for edge in edges:
        a, b = vertices[edge.source].flow, vertices[edge.target].flow
        near[a].add(b)
        near[b].add(a)
    for vertex in vertices:
        sizes[vertex.flow] += 1
    columns: list[list[str]] = []
    left = list(sizes)
    # A ring of more than four STSs needs much height. With two or more of those, each flow gets a column of
    # its own. Otherwise up to four flows share a column, and a single large ring comes first.
    large = [flow for flow in left if sizes[flow] > 4]
    stacked = 4 if len(large) < 2 else 1
    if len(large) == 1:
        left.sort(key=lambda flow: flow not in large)
    while left:
        column = [flow for flow in left if columns and near[flow] & set(columns[-1])][:stacked] or left[:1]
        columns.append(column)
        left = [flow for flow in left if flow not in column]
    shares = [max(sizes[flow] for flow in column) ** 0.45 for column in columns]
    cells, x = {}, 4.0
    for column, share in zip(columns, shares, strict=True):
        wide, y = (width - 8) * share / sum(shares), 2.0
        for flow in column:
            tall = (height - 2) * sizes[flow] ** 0.5 / sum(sizes[other] ** 0.5 for other in column)
            cells[flow] = Rect(x + wide / 2, y + tall / 2, wide, tall)
            y += tall
        x += wide
    return cells


def _places(vertices: Sequence[Vertex], rings: Mapping[str, Rect]) -> tuple[list[XY], bool]:
    """Where each STS goes, and whether there is room to write every name."""

    def arrange(across: float, top: float, bottom: float) -> list[XY]:
        places = []
        for index, vertex in enumerate(vertices):
            cell, ring = (
                rings[vertex.flow],
                [i for i, other in enumerate(vertices) if other.flow == vertex.flow],
            )
            angle, reach = 2 * pi * ring.index(index) / len(ring), 14 * len(ring) if len(ring) > 1 else 0
            dx = max(0, min(cell.width / 2 - across, 1.4 * reach))
            dy = max(0, min((cell.height - top - bottom) / 2, reach))
            places.append((cell.x + dx * sin(angle), cell.y + (top - bottom) / 2 - dy * cos(angle)))
        return places

    places = arrange(30, 16, 16)
    boxes = [Rect(*place, _pill(vertex) + 3, 24) for place, vertex in zip(places, vertices, strict=True)]
    if len(boxes) <= 40 and not any(a.overlap(b) for i, a in enumerate(boxes) for b in boxes[:i]):
        return places, True
    return arrange(12, 28, 10), False


def _pill(vertex: Vertex) -> float:
    return max(26, text_width(vertex.name, 14) + 10)


def _draw_edges(scene: Scene, edges: Sequence[Edge], places: list[XY], current: int, named: bool) -> None:
    distinct = {
        (min(edge[:2]), max(edge[:2])): edge.moves
        for edge in edges
        if edge.shown and edge.source != edge.target
    }
    thin = 0.45 if len(distinct) > 60 else 0.9 if len(distinct) > 24 else 0
    for (a, b), moves in distinct.items():
        route = bow(places[a], places[b], 0)
        others = [Rect(*place, 44, 26) for index, place in enumerate(places) if named and index not in (a, b)]
        for bulge in (22, -22, 40, -40) if not thin or current in (a, b) else ():
            if any(other.holds(point) for point in trace(route, 12) for other in others):
                route = bow(places[a], places[b], bulge)
        stroke = _MOVING if moves else _DEGENERATE
        if current in (a, b):
            scene.lines.append(Line(route, stroke._replace(width=stroke.width + 1.2), "edge"))
        else:
            scene.backdrop.append(Line(route, stroke._replace(width=thin or stroke.width), "edge"))


def _draw_vertex(scene: Scene, vertex: Vertex, place: XY, current: bool, named: bool) -> None:
    fill, edge, ink = _STYLES[vertex.style]
    tag = f"{vertex.name} {vertex.style}"
    if named:
        if current:
            scene.nodes.append(Box(*place, _pill(vertex) + 10, 32, "glow", "pivot", 2, "current"))
        scene.boxes.append(Box(*place, _pill(vertex), 22, fill, edge, 1.6, tag))
        scene.texts.append(Text(place[0], place[1] + 0.5, vertex.name, 14, ink, True, tag="name"))
    else:
        scene.points.append(Marker(*place, Symbol("circle", 10, fill, edge), 1.4, tag))
        if current:
            scene.markers.append(Marker(*place, Symbol("circle", 18, "", "pivot"), 3, "current"))
    scene.targets.append(
        Target(
            *place,
            18 if named else 9,
            vertex.tip,
            None if vertex.step is None else events.ROW,
            str(vertex.step),
        )
    )
