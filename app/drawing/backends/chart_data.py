"""A `Chart` as data from which static/view/chart.js draws any part of it, with no help from Python.

Only the labels are placed for one view. The browser moves them with their arcs until new ones arrive.
"""

from collections import Counter
from collections.abc import Sequence

from ...protocol import events
from ..geometry.network_geometry import Geometry
from ..geometry.sight import Sight
from ..pictures.chart import Chart
from ..pictures.network import draw_label
from ..pictures.network_labels import Label
from ..pictures.network_texts import Few
from ..scene import Scene
from .plot_data import PlotData

#: The columns of `Texts` that the tips are made of.
_TEXTS = ("arcs", "bounds", "costs", "amounts", "reduced", "nodes", "supplies", "loads", "potentials")


def put_chart(data: PlotData, whole: Chart, seen: Chart, sight: Sight) -> None:
    """Queue the parts of a chart. `seen` is its view from `sight`, whose labels are sent."""
    data.put("motion", whole.marks.motion(whole.network))
    data.put("geometry", whole.geometry, _geometry)
    data.put("ends", whole.network.arcs, lambda arcs: [node for arc in arcs for node in arc.ends])
    data.put("positions", whole.positions, lambda arcs: None if isinstance(arcs, range) else arcs)
    data.put("strokes", whole.arcs.chosen, _sparse)
    data.put("step", _step(whole, seen))
    labels = [_label(seen, label) for label in seen.labelling.labels]
    data.put("labels", {"sight": sight, "labels": labels, "hurried": seen.labelling.hurried})
    for part in _TEXTS:
        data.put(part, whole.texts[part], _sparse if part == "amounts" else None)


def _sparse(column: Sequence[object] | Few) -> object:
    """Compress a column to its commonest value and the exceptions by position.

    This saves much in a large network, where most arcs carry no flow and so have the same value.
    """
    if isinstance(column, Few) or not column:
        return column
    [(usual, _)] = Counter(column).most_common(1)
    others = {position: value for position, value in enumerate(column) if value != usual}
    return {"length": len(column), "usual": usual, "others": others}


def _geometry(geometry: Geometry) -> dict[str, object]:
    """Return the geometry as JSON data, with coordinates in whole hundredths of a picture unit.

    Integers are quick to write and to parse.
    """
    return {
        "nodes": [[round(100 * length) for length in node] for node in geometry.nodes],
        "routes": [[round(100 * length) for point in route for length in point] for route in geometry.routes],
        "names": geometry.names,
        "nameSize": geometry.name_size,
        "dot": geometry.dot,
    }


def _step(whole: Chart, seen: Chart) -> dict[str, object]:
    marks = whole.marks
    return {
        "strokes": whole.arcs.strokes,
        "room": whole.arcs.room,
        "bands": seen.bands,
        "nodes": whole.nodes,
        "leastDot": whole.least_dot,
        "marked": whole.subjects.marked,
        "signs": whole.signs,
        "arcEvent": events.ARC.name if marks.clickable_arcs else "",
        "nodeEvent": events.NODE.name if marks.board or marks.clickable_nodes else "",
    }


def _label(chart: Chart, label: Label) -> list[object]:
    """Return the point that a label moves with as the view zooms, and then its shapes by kind."""
    scene, (kind, position), place = Scene(0, 0), label.owner, label.place
    draw_label(scene, chart, label)
    anchor = chart.geometry.nodes[position] if kind == "note" else (*place.leader, place.rect)[0]
    return [
        anchor[:2],
        [(line.points, line.stroke, line.tag) for line in scene.lines],
        [box[:-1] for box in scene.boxes],
        [(disc.x, disc.y, disc.symbol, disc.weight) for disc in scene.markers],
        [(text.x, text.y, text.text, text.size, text.colour, text.bold, text.tag) for text in scene.texts],
        [(t.x, t.y, t.reach, t.tip, t.event.name if t.event else "", t.value) for t in scene.targets],
    ]
