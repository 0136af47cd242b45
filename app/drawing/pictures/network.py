"""The picture of a network with a flow, an STS and a cycle on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import ceil

from bicrit_core.exact import Number
from bicrit_core.network import Arc, Network

from ...narration import words
from ...protocol import events
from ..geometry.labels import Rect, text_width
from ..geometry.layout import drawable, with_node_at
from ..geometry.network_geometry import (
    BADGE_ROOM,
    MOST_LABELLED,
    Geometry,
    Notes,
    Size,
    network_geometry,
    place_all,
    place_notes,
    place_some_labels,
)
from ..geometry.routes import along
from ..palette import ARCS, Stroke, Symbol
from ..scene import Box, Line, Marker, Part, Scene, Target, Text
from .legend import Key

Cycle = Sequence[tuple[int, int]]
_ROLES = {"eligible": "enter", "enters": "enter", "leaves": "leave", "blocks": "leave", "flips": "leave"}
_CYCLE_BANDS = (Stroke("glow", 19), Stroke("glow2", 11))


@dataclass(frozen=True)
class NetworkMarks:
    """What to show on a network. Without `states`, a flow's arcs are drawn as free or at a bound."""

    flow: Sequence[Number] | None = None
    states: str | None = None
    #: As text, by node and by arc. An empty text is a number that is not worked out yet, or is withheld.
    potentials: Sequence[str] = ()
    reduced: Sequence[str] = ()
    cycles: Sequence[Cycle] = ()
    roles: Mapping[int, str] = field(default_factory=dict)
    faulty_nodes: Sequence[int] = ()
    chosen_node: int | None = None
    clickable_arcs: bool = False
    clickable_nodes: bool = False
    #: "costs" or "reduced" if the narration or the question uses those numbers of the arcs.
    needs: str = ""
    #: Whether the step is told on the tableau, so that a transport problem is shown as one.
    tableau: bool = False
    #: The network to draw in place of the study's. It has the same nodes and arcs first, and then its own.
    network: Network | None = None
    #: Nodes and arcs that are not the user's: artificial or dummy ones.
    artificial_nodes: Sequence[int] = ()
    artificial_arcs: Sequence[int] = ()
    #: Another flow, with which `flow` is compared.
    compared: Sequence[Number] | None = None
    #: Whether the whole board is drawn and nodes can be clicked, as in the editor.
    board: bool = False
    #: A node that is being dragged, with its place on the board.
    dragged: tuple[int, tuple[int, int]] | None = None

    def styles(self, network: Network) -> Sequence[str]:
        if self.states is not None:
            return self.states
        if self.flow is None:
            return [""] * len(network.arcs)
        pairs = zip(network.arcs, self.flow, strict=True)
        return ["L" if amount == arc.lower else "U" if amount == arc.upper else "T" for arc, amount in pairs]

    def legend(self, network: Network) -> list[Key]:
        if not drawable(network):
            return []
        names = ("free", "at lower", "at upper") if self.states is None else ("tree", "L", "U")
        keys = [] if self.flow is None else [Key(name, ARCS[s]) for name, s in zip(names, "TLU", strict=True)]
        letters = ["cycle"] if len(self.cycles) == 1 else ["cycle A", "cycle B"][: len(self.cycles)]
        keys += [
            Key(name, band._replace(width=10)) for name, band in zip(letters, _CYCLE_BANDS, strict=False)
        ]
        amount = "capacity" if self.flow is None else f"flow{self.separator}capacity"
        return [*keys, Key(f"{amount} (c¹, c²)")]

    @property
    def separator(self) -> str:
        """Between a flow and its capacity. Beside fractions, a slash would be misread."""
        return " of " if any(amount.denominator != 1 for amount in self.flow or ()) else "/"


def draw_network(network: Network, marks: NetworkMarks, width: float, height: float) -> Scene:
    size = f"{words.count(len(network.nodes), 'node')} and {words.count(len(network.arcs), 'arc')}"
    scene = Scene(width, height, f"A network of {size}. The Arcs table holds its numbers.")
    if not drawable(network):
        return scene.say("Too large to draw:", f"{size}.", "The Arcs table has the flow.")
    if not network.nodes:
        return scene.say("Click here to add a node." if marks.board else "No network to show.")
    if marks.dragged:
        network = with_node_at(network, *marks.dragged)
    geometry = network_geometry(network, width, height, marks.board)
    _draw_arcs(scene, network, marks, geometry)
    flows: Sequence[Number | None] = marks.flow or [None for _ in network.arcs]
    separator = marks.separator
    amounts = [_amount(arc, flow, separator) for arc, flow in zip(network.arcs, flows, strict=True)]
    notes = [
        ([f"{'supply' if supply > 0 else 'demand'} {abs(supply)}"] if supply else [])
        + ([f"π {marks.potentials[node]}"] if marks.potentials else [])
        for node, supply in enumerate(network.supplies)
    ]
    labels, lines, beside = _place(network, marks, geometry, amounts, notes)
    _draw_labels(scene, network, marks, amounts, labels, lines)
    _draw_nodes(scene, network, marks, geometry, notes, beside)
    scene.keys = marks.legend(network)
    return scene


def draw_in_full(network: Network, marks: NetworkMarks, width: float, height: float) -> Scene:
    """The picture with all its numbers, on a canvas of at least this size."""
    for growth in (1, 1.3, 1.7, 2.2, 3):
        scene = draw_network(network, marks, round(width * growth), round(height * growth))
        if sum(text.tag.startswith("note ") for text in scene.texts) == len(network.arcs):
            break
    return scene


def _draw_arcs(scene: Scene, network: Network, marks: NetworkMarks, geometry: Geometry) -> None:
    thin = 0.55 if len(network.arcs) > MOST_LABELLED else 1
    for cycle, band in zip(marks.cycles, _CYCLE_BANDS, strict=False):
        stroke = band._replace(width=band.width * thin)
        scene.backdrop += [
            Line(geometry.routes[arc], stroke, f"cycle {network.arc_names[arc]}") for arc, _ in cycle
        ]
    styles, event = marks.styles(network), events.ARC if marks.clickable_arcs else None
    for position in sorted(range(len(styles)), key=lambda arc: styles[arc] != "L"):
        name, arc, stroke = network.arc_names[position], network.arcs[position], ARCS[styles[position]]
        scene.arrow(
            geometry.routes[position],
            stroke._replace(width=stroke.width * thin),
            f"{name} {styles[position]}",
            Part("arc", position),
        )
        flow = "" if marks.flow is None else f"flow {words.number(marks.flow[position])}, "
        tip = f"{name}: {flow}bounds {_bounds(arc)}, costs {words.vector(arc[4:])}"
        spots = [along(geometry.routes[position], share) for share in (0.25, 0.5, 0.75)]
        scene.targets += [Target(x, y, 20, tip, event, str(position)) for x, y in spots]


def _draw_labels(
    scene: Scene,
    network: Network,
    marks: NetworkMarks,
    amounts: list[str],
    places: dict[int, Rect],
    lines: int,
) -> None:
    badges = _badges(marks.cycles)
    tips = {target.value: target for target in scene.targets}
    for arc, place in places.items():
        name, role = network.arc_names[arc], marks.roles.get(arc, "")
        colour = _ROLES.get(role, "guide") if arc in marks.roles else ""
        second = role or words.vector(network.arcs[arc][4:])
        wide = max(text_width(amounts[arc], 15), text_width(second, 13) if lines == 2 else 0) + 9
        x, y = place.x + BADGE_ROOM / 2, place.y
        part = Part("label", arc)
        scene.boxes.append(
            Box(x, y, wide, place.height - 2, "paper", colour or "rule", 2.4 if colour else 1, name, part)
        )
        scene.texts.append(
            Text(x, y - 7.5 * (lines - 1), amounts[arc], 15, bold=True, tag=f"flow {name}", part=part)
        )
        if lines == 2:
            scene.texts.append(
                Text(x, y + 8, second, 13, colour or "soft", bool(role), tag=f"note {name}", part=part)
            )
        if arc in badges:
            _draw_badge(scene, x - wide / 2 - 7, y, badges[arc], name)
        scene.targets.append(tips[str(arc)]._replace(x=x, y=y, reach=place.width / 2))


def _place(
    network: Network, marks: NetworkMarks, geometry: Geometry, amounts: list[str], notes: list[list[str]]
) -> tuple[dict[int, Rect], int, Notes]:
    """Two lines on every arc if they fit, else one, else one on the arcs that matter most."""
    costs = [words.vector(arc[4:]) for arc in network.arcs]
    note_sizes = tuple(_note_size(lines) if len(notes) <= 16 else (0, 0) for lines in notes)
    # Room is kept for the widest text that an arc may get, so that labels stay put between steps.
    widest = [
        max(text_width(amount, 15), text_width(_amount(arc, arc.upper or 10, "/"), 15))
        for arc, amount in zip(network.arcs, amounts, strict=True)
    ]
    double = [max(first, text_width(cost, 13), 44) for first, cost in zip(widest, costs, strict=True)]
    for lines, widths in ((2, double), (1, widest)):
        sizes = tuple((ceil(width) + 11.0 + BADGE_ROOM, 5.0 + 15 * lines) for width in widths)
        if found := place_all(geometry, sizes, note_sizes):
            return dict(enumerate(found[0])), lines, found[1]
    busy = [i for i, arc in enumerate(network.arcs) if marks.flow and marks.flow[i] != arc.lower]
    wanted = [*marks.roles, *_badges(marks.cycles)]
    if len(sizes) <= MOST_LABELLED:
        wanted += [*busy, *range(len(sizes))]
    elif not wanted and len(sizes) <= 60:
        wanted = busy
    places = place_some_labels(geometry, {arc: sizes[arc] for arc in wanted})
    return places, 1, place_notes(geometry, tuple(places.values()), note_sizes)


def _badges(cycles: Sequence[Cycle]) -> dict[int, str]:
    return {arc: "+" if sign > 0 else "−" for arc, sign in cycles[0]} if len(cycles) == 1 else {}


def _draw_badge(scene: Scene, x: float, y: float, sign: str, name: str) -> None:
    plus = sign == "+"
    scene.markers.append(Marker(x, y, Symbol("circle", 17, "pivot" if plus else "paper", "pivot"), 2))
    scene.texts.append(Text(x, y + 0.5, sign, 17, "paper" if plus else "pivot", True, tag=f"sign {name}"))


def _draw_nodes(
    scene: Scene,
    network: Network,
    marks: NetworkMarks,
    geometry: Geometry,
    notes: list[list[str]],
    places: Notes,
) -> None:
    for node, (rect, place) in enumerate(zip(geometry.nodes, places, strict=True)):
        name = network.nodes[node]
        mark = "missed" if node in marks.faulty_nodes else "guide" if node == marks.chosen_node else ""
        fill = mark or ("ink" if network.supplies[node] else "shade")
        scene.nodes.append(Box(*rect, fill, mark or "ink", 1.8, f"node {name}", Part("node", node)))
        ink = "ink" if fill == "shade" else "paper"
        scene.texts.append(
            Text(rect.x, rect.y + 0.5, geometry.names[node], geometry.name_size, ink, True, tag="node")
        )
        tip = ", ".join([f"node {name}", *notes[node]])
        scene.targets.append(
            Target(rect.x, rect.y, rect.width / 2 + 4, tip, events.NODE if marks.board else None, str(node))
        )
        for row, line in enumerate(notes[node] if place else ()):
            assert place is not None
            y, potential = place.y + 15 * (row - (len(notes[node]) - 1) / 2), line.startswith("π")
            colour = "tree" if potential else "ink"
            scene.texts.append(Text(place.x, y, line, 13, colour, not potential, tag=f"beside {name}"))


def _note_size(lines: list[str]) -> Size:
    widest = max((text_width(line, 13) for line in lines), default=0)
    return 8 * ceil(widest / 8), 15 * len(lines) + 1


def _bounds(arc: Arc) -> str:
    return f"[{words.number(arc.lower)}, {words.number(arc.upper)}]"


def _amount(arc: Arc, flow: Number | None, separator: str) -> str:
    """`4/7` for a flow of 4 under a capacity of 7, and `4 in [2, 7]` where the lower bound is not 0."""
    if flow is None:
        return _bounds(arc) if arc.lower else f"≤ {words.number(arc.upper)}"
    return words.number(flow) + (f" in {_bounds(arc)}" if arc.lower else separator + words.number(arc.upper))
