"""Draws a view of a network as a `Scene`, with its flow, spanning tree structure (STS) and cycle."""

from math import sqrt

from bicrit_core.network import Network

from ...protocol import events
from ..geometry.layout import layout_of
from ..geometry.routes import along
from ..palette import Key, Stroke, Symbol
from ..scene import Box, Line, Marker, Part, Scene, Target, Text
from .arc_styles import THINNEST
from .chart import Chart, make_chart, users_part
from .network_labels import Label, row_size
from .network_marks import Cycle, Display, NetworkMarks
from .network_texts import arc_tip, node_tip

__all__ = ["Cycle", "Display", "NetworkMarks", "draw_chart", "draw_in_full", "draw_label", "draw_network"]
_USUAL = Display()
#: A picture with all its numbers starts with this many square units for each arc.
_FULL_AREA = 7000
#: The picture's width and height are multiplied by each of these factors in turn, until all labels fit.
_GROWTH = (1, 1.25, 1.6, 2, 2.6, 3.4, 4.5, 6)
#: For more arcs than this, trying one canvas after another takes too long, so one large one is taken.
_MOST_TRIED = 400
#: The space for the labels beside the outermost nodes, in picture units, on two opposite sides together.
_SURROUND = 60
#: The greatest width or height to which a picture is enlarged, since TeX and browsers' canvases have limits.
_LONGEST_SIDE = 16_000
#: Where nodes are dots, an arc shorter than this, in picture units, has no arrowhead and runs from centre to
#: centre. A path of such arcs then shows as one line.
_SHORTEST_ARROW = 9
#: In a dense picture, the coloured band beneath a highlighted arc keeps at least this fraction of its width,
#: so that a cycle still stands out.
_THINNEST_BAND = 0.65


def draw_network(
    network: Network, marks: NetworkMarks, width: float, height: float, display: Display = _USUAL
) -> Scene:
    if not network.nodes:
        return Scene(width, height).say("Click here to add a node." if marks.board else "No network to show.")
    return draw_chart(make_chart(network, marks, width, height, display))


def draw_in_full(
    network: Network, marks: NetworkMarks, width: float, height: float, display: Display = _USUAL
) -> Scene:
    """Draw the network with every label in full, enlarging the canvas from the given size until they fit.

    If some numbers do not fit on the largest canvas that is tried, the legend says so.
    """
    if not network.nodes:
        return draw_network(network, marks, width, height)
    display = display._replace(says="all", hide_empty=bool(display.hide_empty))
    across, down = _used_size(network, marks, width, height)
    least = max(1, sqrt(_FULL_AREA * len(network.arcs) / (across * down)))
    for growth in _GROWTH if len(network.arcs) <= _MOST_TRIED else _GROWTH[3:4]:
        factor = min(least * growth, _LONGEST_SIDE / max(across, down))
        size = round(max(width, across * factor)), round(max(height, down * factor))
        chart = make_chart(network, marks, *size, display)
        if chart.labelling.complete:
            return draw_chart(chart)
    scene = draw_chart(chart)
    scene.keys += [] if chart.says_all else [Key("Some numbers have no room and are left out.")]
    return scene


def _used_size(network: Network, marks: NetworkMarks, width: float, height: float) -> tuple[float, float]:
    """Return the width and height that the network occupies when it is fitted to a canvas of this size.

    A layout that keeps its proportions may leave much of the canvas blank.
    """
    network = marks.network or network
    laid_out = users_part(network, marks.artificial_nodes, marks.artificial_arcs)
    if marks.board or not laid_out.nodes:
        return width, height
    xs, ys = zip(*layout_of(laid_out).fitted(0, 0, width, height).places, strict=True)
    return min(width, max(xs) - min(xs) + _SURROUND), min(height, max(ys) - min(ys) + _SURROUND)


def draw_chart(chart: Chart) -> Scene:
    scene = Scene(chart.geometry.width, chart.geometry.height, chart.description, keys=chart.keys())
    _draw_arcs(scene, chart)
    _draw_nodes(scene, chart)
    for label in chart.labelling.labels:
        draw_label(scene, chart, label)
    return scene


def draw_label(scene: Scene, chart: Chart, label: Label) -> None:
    (_draw_sign if label.owner.kind == "sign" else _draw_lines)(scene, chart, label)


def _arc_target(chart: Chart, arc: int, x: float, y: float, reach: float) -> Target:
    event = events.ARC if chart.marks.clickable_arcs else None
    return Target(x, y, reach, arc_tip(chart.texts, arc), event, str(chart.positions[arc]))


def _node_target(chart: Chart, node: int, x: float, y: float, reach: float) -> Target:
    event = events.NODE if chart.marks.board or chart.marks.clickable_nodes else None
    return Target(x, y, reach, node_tip(chart.texts, node), event, str(node))


def _draw_arcs(scene: Scene, chart: Chart) -> None:
    styles, geometry, routes, names = chart.arcs, chart.geometry, chart.geometry.routes, chart.texts["arcs"]
    thin = min(1, max(THINNEST, styles.room))
    for tag, stroke, arcs in chart.bands:
        band = stroke._replace(width=stroke.width * max(thin, _THINNEST_BAND))
        scene.backdrop += [Line(routes[arc], band, f"{tag} {names[arc]}") for arc in arcs]
    for arc in sorted(styles.shown, key=styles.chosen.__getitem__):
        letter, (colour, width, dash) = styles.strokes[styles.chosen[arc]]
        stroke = Stroke(colour, width * thin, tuple(max(1, round(length * thin)) for length in dash))
        tag, part, length = f"{names[arc]} {letter}", Part("arc", chart.positions[arc]), geometry.lengths[arc]
        if length < _SHORTEST_ARROW and not geometry.names:
            tail, head = (geometry.nodes[node][:2] for node in chart.network.arcs[arc].ends)
            scene.lines.append(Line((tail, *routes[arc][1:-1], head), stroke, tag, part))
        else:
            scene.arrow(routes[arc], stroke, tag, part, min(9 * thin + 1.4 * stroke.width, 0.6 * length))
        scene.targets.append(_arc_target(chart, arc, *along(routes[arc], 0.5), 20))


def _draw_nodes(scene: Scene, chart: Chart) -> None:
    geometry = chart.geometry
    for node in geometry.nodes_in_view:
        rect, (fill, edge, ink) = chart.node_rect(node), chart.node_style(node)
        tag, weight = f"node {chart.network.nodes[node]}", min(1.8, rect.height / 8)
        scene.nodes.append(Box(*rect, fill, edge, weight, tag, Part("node", node)))
        if geometry.names:
            name = geometry.names[node]
            scene.texts.append(Text(rect.x, rect.y + 0.5, name, geometry.name_size, ink, True, tag="node"))
        scene.targets.append(_node_target(chart, node, rect.x, rect.y, rect.width / 2 + 4))


def _draw_lines(scene: Scene, chart: Chart, label: Label) -> None:
    (kind, position), (x, y, width, height) = label.owner, label.place.rect
    if kind == "note":
        name, accent, part = chart.network.nodes[position], "", Part("note", position)
        if label.place.covered:
            scene.boxes.append(Box(x, y, width, height, "paper", "", 0, f"beside {name}", part))
        # In the editor, a press beside a node must not pick it up.
        if not chart.marks.board:
            scene.targets.append(_node_target(chart, position, x, y, max(height, width / 2) / 2))
    else:
        name, accent = chart.texts["arcs"][position], chart.accents.get(position, "")
        part, weight = Part("label", chart.positions[position]), 2 if accent else 1
        if leader := label.place.leader:
            scene.lines.append(Line(leader, Stroke(accent or "pivot", 1.5), f"{name} leader", part))
        scene.boxes.append(Box(x, y, width - 2, height - 2, "paper", accent or "rule", weight, name, part))
        scene.targets.append(_arc_target(chart, position, x, y, max(width, height) / 2))
    sizes = [row_size(row, chart.labelling.size) for row, _ in label.lines]
    top = y - (sum(sizes) + len(sizes)) / 2
    for (row, text), size in zip(label.lines, sizes, strict=True):
        tag = "node" if row.tag == "node" else f"{row.tag} {name}"
        scene.texts.append(
            Text(x, top + size / 2 + 1, text, size, row.colour or accent, row.bold, tag=tag, part=part)
        )
        top += size + 1


def _draw_sign(scene: Scene, chart: Chart, label: Label) -> None:
    arc, (x, y, width, _) = label.owner.position, label.place.rect
    sign, tag = chart.signs[arc], f"sign {chart.texts['arcs'][arc]}"
    fill, ink = ("pivot", "paper") if sign == "+" else ("paper", "pivot")
    scene.markers.append(Marker(x, y, Symbol("circle", width - 2, fill, "pivot"), 1.8))
    scene.texts.append(Text(x, y + 0.5, sign, width - 2, ink, True, tag=tag))
