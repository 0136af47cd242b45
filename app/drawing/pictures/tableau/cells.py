"""The cells of a tableau: costs, flows and reduced costs, the tree, cycles and highlighted arcs."""

from collections import defaultdict
from itertools import product

from ....narration import words
from ....protocol import events
from ...geometry.labels import Rect, text_width
from ...palette import Key, Stroke, Symbol
from ...scene import XY, Area, Box, Line, Marker, Part, Scene, Target, Text
from ..network_marks import role_colour
from .entries import Entries
from .grid import LEGIBLE, Grid
from .sides import Sides

#: In a tableau of more arcs than this, numbers are written only in the cells that carry flow, are in the tree
#: or are highlighted, which keeps a step quick. The other cells still show their numbers in a tooltip.
MOST_WRITTEN = 2600
_BANDS = ("glow", "glow2")
#: The fill, outline and text colours of the box round a cell's flow, by the arc's state.
_CHIPS = {"T": ("tree", "tree", "paper"), "U": ("paper", "upper", "upper")}


class Cells:
    def __init__(self, scene: Scene, entries: Entries, sides: Sides, grid: Grid) -> None:
        self.scene, self.entries, self.sides, self.grid = scene, entries, sides, grid
        self.network, self.marks = entries.network, entries.marks
        cycles = self.marks.cycles
        self.signs = dict(cycles[0]) if len(cycles) == 1 else {}

    def draw(self, all_written: bool) -> None:
        marks, artificial = self.marks, set(self.marks.artificial_arcs)
        event = events.ARC if marks.clickable_arcs else None
        for position, arc in enumerate(self.network.arcs):
            cell = self._cell(arc.tail, arc.head)
            if position in artificial:
                self.scene.areas.append(Area(corners(cell), "blush", "artificial"))
            special = position in marks.roles or position in self.signs
            if all_written or special or not self.entries.is_empty(position):
                self._write(position, cell)
            if position in self.signs or marks.roles.get(position, "eligible") not in (
                "eligible",
                "candidate",
            ):
                self.scene.focus.append(cell[:2])
            if position in marks.roles:
                self._outline(position, cell)
            reach, tip = max(cell.width, cell.height) * 0.6, self.entries.arc_tip(position)
            spots = self._spots(arc.tail, arc.head, cell)
            self.scene.targets += [Target(x, y, reach, tip, event, str(position)) for x, y in spots]
        for index, colour in enumerate(_BANDS[: len(marks.cycles)]):
            self._draw_cycle(index, Stroke(colour, self.grid.size * (0.9, 0.5)[index]))

    def keys(self) -> list[Key]:
        marks, styles = self.marks, set(self.entries.styles)
        names = ("free", "at upper") if marks.states is None else ("tree", "U")
        keys = [
            Key(name, Symbol("circle", 12, *_CHIPS[style][:2]))
            for name, style in zip(names, "TU", strict=True)
            if style in styles and marks.flow is not None
        ]
        cycles = ["cycle"] if len(marks.cycles) == 1 else ["cycle A", "cycle B"][: len(marks.cycles)]
        keys += [Key(name, Stroke(colour, 10)) for name, colour in zip(cycles, _BANDS, strict=False)]
        for role in dict.fromkeys(filter(None, marks.roles.values())):
            keys.append(Key(role, Symbol("square", 12, "paper", role_colour(role))))
        return keys + (
            [Key("artificial", Symbol("square", 12, "blush", "soft"))] if marks.artificial_arcs else []
        )

    def _cell(self, tail: int, head: int) -> Rect:
        return self.grid.cell(1 + self.sides.rows[tail], 1 + self.sides.columns[head])

    def _spots(self, tail: int, head: int, cell: Rect) -> list[XY]:
        """Return the points that act as a cell's targets for clicks and tooltips. One is the cell's centre.

        A click goes to the nearest target. A margin is narrower than a cell, so the margin's target would
        take clicks from within the cell next to it. To prevent that, such a cell gets a further target: the
        margin's centre, reflected in the line between the two.
        """

        def places(centre: float, lines: list[float], index: int, count: int) -> list[float]:
            before = [1.5 * lines[1] - 0.5 * lines[0]] if index == 0 else []
            after = [1.5 * lines[count + 1] - 0.5 * lines[count + 2]] if index == count - 1 else []
            return [centre, *(at for at in before if at < centre), *(at for at in after if at > centre)]

        rows, columns = self.sides
        xs = places(cell.x, self.grid.xs, columns[head], len(columns))
        return list(product(xs, places(cell.y, self.grid.ys, rows[tail], len(rows))))

    def _flow_place(self, cell: Rect) -> Rect:
        """Where a cell's flow stands, and where a cycle turns."""
        size, room = self.grid.size, cell.width - 0.5 * self.grid.size
        if not self.grid.compact:
            return Rect(cell.x, cell.y, room, size)
        wide = room * self.grid.flow_share
        return Rect(cell.x + (room - wide) / 2, cell.y + 0.2 * cell.height, wide, size)

    def _write(self, position: int, cell: Rect) -> None:
        entries, size, needs = self.entries, self.grid.size, self.marks.needs
        name, part = self.network.arc_names[position], Part("label", position)
        room, rise = cell.width - 0.5 * size, cell.height / 2 - 0.8 * size

        def write(kind: str, text: str, at: XY, room: float, colour: str, bold: bool, align: str) -> None:
            fitting = min(size, room / text_width(text, 1))
            self.scene.texts.append(
                Text(*at, text, fitting, colour, bold=bold, align=align, tag=f"{kind} {name}", part=part)
            )

        colour = "ink" if needs == "costs" or self.marks.flow is None else "soft"
        top_right = cell.x + room / 2, cell.y - rise
        write("cost", entries.costs[position], top_right, room, colour, needs == "costs", "right")
        place = self._flow_place(cell)
        if reduced := entries.reduced(position):
            y, rest = (place.y, room - place.width) if self.grid.compact else (cell.y + rise, room)
            write("reduced", reduced, (cell.x - room / 2, y), rest, "guide", needs == "reduced", "left")
        if amount := entries.amount(position):
            empty, inner = entries.is_empty(position), place.width - 0.5 * size
            colour = "lower" if empty else "ink"
            if self.marks.flow is not None and entries.styles[position] in _CHIPS:
                fill, edge, colour = _CHIPS[entries.styles[position]]
                wide = max(1.3 * size, min(inner, text_width(amount, size)) + 0.6 * size)
                self.scene.boxes.append(Box(*place[:2], wide, 1.25 * size, fill, edge, size / 7, name, part))
            write("flow", amount, place[:2], inner, colour, not empty, "center")
        if position in self.signs:
            self._draw_sign(position, cell)

    def _draw_sign(self, position: int, cell: Rect) -> None:
        """Draw the cycle's + or − to the left of the flow, or in the top left corner of a compact cell."""
        size, plus, part = self.grid.size, self.signs[position] > 0, Part("label", position)
        beside = text_width(self.entries.amount(position), size) / 2 + 1.1 * size
        x, y = cell.x - min(beside, cell.width / 2 - 0.6 * size), cell.y
        if self.grid.compact:
            x, y = cell.x - cell.width / 2 + 0.8 * size, cell.y - cell.height / 2 + 0.8 * size
        symbol = Symbol("circle", 1.15 * size, "pivot" if plus else "paper", "pivot")
        self.scene.markers.append(Marker(x, y, symbol, size / 8, part=part))
        sign, colour = words.sign(self.signs[position]), "paper" if plus else "pivot"
        tag = f"sign {self.network.arc_names[position]}"
        self.scene.texts.append(Text(x, y, sign, 1.15 * size, colour, True, tag=tag, part=part))

    def _outline(self, position: int, cell: Rect) -> None:
        """Outline a cell in the colour for its word in `marks.roles`, such as "enters".

        The word is written too, if it fits beside the cost.
        """
        role, size, name = self.marks.roles[position], self.grid.size, self.network.arc_names[position]
        colour, weight = role_colour(role), size / 5
        ring = corners(cell._replace(width=cell.width - weight, height=cell.height - weight))
        self.scene.lines.append(Line((*ring, *ring[:2]), Stroke(colour, weight), f"role {name}"))
        room = cell.width - text_width(self.entries.costs[position], size) - 0.9 * size
        fitting = min(0.85 * size, room / text_width(role or " ", 1))
        if role and fitting >= LEGIBLE and not (self.grid.compact and position in self.signs):
            x, y = cell.x - cell.width / 2 + 0.4 * size, cell.y - cell.height / 2 + 0.8 * size
            part = Part("label", position)
            self.scene.texts.append(
                Text(x, y, role, fitting, colour, True, "left", tag=f"role {name}", part=part)
            )

    def _draw_cycle(self, index: int, stroke: Stroke) -> None:
        """At each node, join the cell by which the cycle arrives to that by which it leaves."""
        at_node: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for position, way in self.marks.cycles[index]:
            ends = self.network.arcs[position].ends
            left, reached = ends[::way]
            at_node[left].append(ends)
            at_node[reached].insert(0, ends)
        for node, pairs in at_node.items():
            if len(pairs) == 2:
                first, second = pairs
                # At a node with both a row and a column, the cycle may turn from one into the other.
                turn = [] if first[0] == second[0] or first[1] == second[1] else [(node, node)]
                points = tuple(self._flow_place(self._cell(*ends))[:2] for ends in (first, *turn, second))
                self.scene.backdrop.append(Line(points, stroke, f"cycle {self.network.nodes[node]}"))


def corners(rect: Rect) -> tuple[XY, ...]:
    x, y, across, down = rect.x, rect.y, rect.width / 2, rect.height / 2
    return (x - across, y - down), (x + across, y - down), (x + across, y + down), (x - across, y + down)
