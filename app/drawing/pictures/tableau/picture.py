"""The picture of a tableau: its grid lines, its margins and its legend, round the cells."""

from itertools import groupby

from bicrit_core.network import Network

from ....narration import words
from ....protocol import events
from ...geometry.labels import Rect, text_width
from ...palette import Key, Stroke, Symbol
from ...scene import Area, Heading, Headings, Line, Part, Scene, Target, Text
from ..network_marks import NetworkMarks
from .cells import MOST_WRITTEN, Cells, corners
from .entries import Entries
from .grid import LEGIBLE, Grid, least_size, make_grid
from .sides import Sides, sides_of


def draw_tableau(
    network: Network, marks: NetworkMarks, width: float, height: float, in_full: bool = False
) -> Scene:
    """Draw a transport problem as a tableau.

    A large tableau is fitted with small type, which the user can zoom in on. With `in_full`, the scene grows
    instead until the type is legible.
    """
    network = marks.network or network
    entries, sides = Entries(network, marks), sides_of(network)
    grid = make_grid(entries, sides, width, height, in_full)
    shape = f"{words.count(len(sides.rows), 'row')} and {words.count(len(sides.columns), 'column')}"
    scene = Scene(grid.width, grid.height, f"A tableau of {shape}. The Arcs table holds its numbers.")
    forbidden = _shade_forbidden(scene, network, sides, grid)
    _draw_rules(scene, sides, grid)
    _draw_margins(scene, entries, sides, grid)
    scene.headings = _headings(entries, sides, grid)
    cells, all_written = Cells(scene, entries, sides, grid), in_full or len(network.arcs) <= MOST_WRITTEN
    cells.draw(all_written)
    scene.keys, scene.motion = cells.keys(), marks.motion(network)
    if forbidden:
        scene.keys.append(Key("no arc", Symbol("square", 12, "rule", "soft")))
    scene.keys.append(Key(_reading(scene, entries) + ("" if all_written else " (cells in use)")))
    return scene


def tableau_size(network: Network, marks: NetworkMarks) -> tuple[int, int]:
    """The least size at which a tableau's type is legible."""
    network = marks.network or network
    return least_size(Entries(network, marks), sides_of(network))


def _reading(scene: Scene, entries: Entries) -> str:
    """Return the legend's text that names the numbers in a cell, from the top down."""
    kinds = {text.tag.partition(" ")[0] for text in scene.texts}
    flow = "flow/capacity" if entries.capped else "flow"
    if entries.marks.compared is not None:
        flow += " (change)"
    names = {
        "cost": "cost" if entries.one_cost else "(c¹, c²)",
        "flow": "capacity" if entries.marks.flow is None else flow,
        "reduced": "reduced cost",
    }
    return ", ".join(name for kind, name in names.items() if kind in kinds)


def _shade_forbidden(scene: Scene, network: Network, sides: Sides, grid: Grid) -> bool:
    """Shade the pairs that have no arc, a run of cells at a time. Returns whether there are any."""
    present, before = {arc.ends for arc in network.arcs}, len(scene.areas)
    for tail, row in sides.rows.items():
        column = 1
        for allowed, run in groupby((tail, head) in present for head in sides.columns):
            start, column = column, column + len(list(run))
            if not allowed:
                left, right, top, bottom = grid.xs[start], grid.xs[column], *grid.ys[row + 1 : row + 3]
                ring = (left, top), (right, top), (right, bottom), (left, bottom)
                scene.areas.append(Area(ring, "rule", "no arc"))
    return len(scene.areas) > before


def _draw_rules(scene: Scene, sides: Sides, grid: Grid) -> None:
    rows, columns, xs, ys = len(sides.rows), len(sides.columns), grid.xs, grid.ys
    thin, thick = Stroke("dominated", min(1, grid.size / 10)), Stroke("soft", min(1.6, grid.size / 6))
    for index, x in enumerate(xs[1:-1], 1):
        stroke = thick if index in (1, columns + 1) else thin
        scene.backdrop.append(
            Line(((x, ys[0]), (x, ys[-1] if index <= columns + 1 else ys[rows + 1])), stroke)
        )
    for index, y in enumerate(ys[1:-1], 1):
        stroke = thick if index in (1, rows + 1) else thin
        scene.backdrop.append(
            Line(((xs[0], y), (xs[-1] if index <= rows + 1 else xs[columns + 1], y)), stroke)
        )


def _draw_margins(scene: Scene, entries: Entries, sides: Sides, grid: Grid) -> None:
    rows, columns, depth = len(sides.rows), len(sides.columns), 2 if entries.has_potentials else 1
    symbols = ("u", "v") if entries.marks.notation.rows else ("π", "π")
    for offset, (right, below) in enumerate([("supply", "demand"), symbols][:depth], 1):
        for text, cell in ((right, grid.cell(0, columns + offset)), (below, grid.cell(rows + offset, 0))):
            scene.texts.append(Text(cell.x, cell.y, text, grid.size, "soft", tag="margin"))
    for node, row in sides.rows.items():
        places = [grid.cell(row + 1, column) for column in (0, *range(columns + 1, columns + 1 + depth))]
        _draw_node(scene, entries, node, 1, places, grid.size)
    for node, column in sides.columns.items():
        places = [grid.cell(row, column + 1) for row in (0, *range(rows + 1, rows + 1 + depth))]
        _draw_node(scene, entries, node, -1, places, grid.size)


def _headings(entries: Entries, sides: Sides, grid: Grid) -> Headings:
    rows, columns = (
        [
            Heading(
                entries.network.nodes[node],
                entries.marks.named_potential(node),
                *lines[place + 1 : place + 3],
            )
            for node, place in side.items()
        ]
        for side, lines in zip(sides, (grid.ys, grid.xs), strict=True)
    )
    return Headings(rows, columns, (grid.xs[0], grid.ys[0]))


def _draw_node(scene: Scene, entries: Entries, node: int, sign: int, places: list[Rect], size: float) -> None:
    """A node's name, its supply or (with a `sign` of −1) its demand, and its potential."""
    marks, name = entries.marks, entries.network.nodes[node]
    mark = "missed" if node in marks.faulty_nodes else "guide" if node == marks.chosen_node else ""
    fill = mark or ("blush" if node in marks.artificial_nodes else "shade")
    scene.areas.append(Area(corners(places[0]), fill, f"node {name}", Part("node", node)))
    heading = _cut(name, (places[0].width - 0.4 * size) / min(size, max(LEGIBLE, 0.8 * size)))
    amount = words.number(sign * entries.network.supplies[node])
    lines = [(heading, "paper" if mark else "ink", "node"), (amount, "ink", f"beside {name}")]
    lines.append((entries.potential(node), "tree", f"potential {name}"))
    event = events.NODE if marks.clickable_nodes or marks.board else None
    for (text, colour, tag), place in zip(lines, places, strict=False):
        if text:
            fitting = min(size, (place.width - 0.4 * size) / (text_width(text, 1) or 1))
            part = Part("note", node)
            scene.texts.append(
                Text(place.x, place.y, text, fitting, colour, colour != "tree", tag=tag, part=part)
            )
        reach = max(place.width, place.height) / 2
        scene.targets.append(Target(place.x, place.y, reach, entries.node_tip(node), event, str(node)))


def _cut(name: str, ems: float) -> str:
    """Cut the middle out of a name that is too wide, since names often differ only in their ends."""
    text = name = " ".join(name.split())
    kept = min(len(name), 80)
    while text_width(text, 1) > ems and kept > 2:
        kept -= 1
        end = max(1, min(3, kept // 2))
        text = f"{name[: kept - end]}…{name[-end:]}"
    return text
