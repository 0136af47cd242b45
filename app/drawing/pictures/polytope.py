"""The picture of a face of the polytope of flows, from any side or as criterion space."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from bicrit_core.exact import Number
from bicrit_core.listing import FlowRecord
from bicrit_core.listing.classes import CLASSES
from bicrit_core.listing.faces import Face
from bicrit_core.network import Flow, Image
from bicrit_core.stating import Translation

from ...narration import words
from ...protocol.event import Event, spelling
from ..geometry.axes import make_axes, window_around
from ..geometry.embedding import clearest_turn, embed, facets_of
from ..geometry.labels import Rect, text_width
from ..palette import CHIPS, Key, Stroke, Symbol
from ..scene import XY, Area, Box, Line, Marker, Scene, Target, Text
from ..solid import Facet, Mark, Solid, Turn, Vector
from .captions import CURRENT, Caption, draw_captions
from .legend import add_legend, legend_height
from .scatter_marks import AHEAD, PATH, RING

_EDGE, _HIDDEN_EDGE = Stroke("soft", 2), Stroke("lower", 1.3, (5, 5))
_SYMBOLS = {
    "basic": Symbol("square", 14, *CHIPS["basic"][:2]),
    "intermediate": Symbol("circle", 14, *CHIPS["intermediate"][:2]),
    "non-intermediate": Symbol("triangle", 15, "missed", "missed"),
    "dominated": Symbol("circle", 6, "dominated", "lower"),
}
_NAME_COLOURS = {
    "basic": CHIPS["basic"],
    "intermediate": CHIPS["intermediate"],
    "non-intermediate": CHIPS["missed"],
    "dominated": ("shade", "lower", "soft"),
}
_CHIP_SAMPLES = {name: Symbol("square", 13, fill, edge) for name, (fill, edge, _) in _NAME_COLOURS.items()}
#: A picture that is wider than `_WIDE` picture units has room in its legend to say where each class lies.
_PLACES = {
    "basic": ", at a corner",
    "intermediate": ", on an edge",
    "non-intermediate": ", inside",
    "dominated": "",
}
_WIDE = 700
#: A dominated flow's marker is grey, and has this share of the size.
_DOMINATED = 0.45
#: Markers have their full size if the picture has this many square units for each flow, and they shrink to
#: half of it in a more crowded one.
_ROOM_FOR_A_FLOW = 2600
#: The room round the body, in picture units.
_MARGIN = 20
#: A body is stretched sideways by at most this factor, to use a wide pane. A polygon does not turn, so it
#: bears more.
_STRETCH, _POLYGON_STRETCH = 1.45, 2.6
#: In a polygon of at most this many flows, each is drawn as its name if the names keep apart.
_MOST_NAMED = 80
#: As criterion space, the picture counts the flows at each efficient point if at most this many have several.
_MOST_COUNTED = 12


@dataclass(frozen=True, eq=False)
class Body:
    """A face, with all that does not change from step to step."""

    translation: Translation
    face: Face
    #: Which face it is, such as "All flows".
    what: str
    #: (λ,) for the face that is optimal at λ, (y₁, y₂) for that of a point, and () for the whole polytope.
    key: tuple[Number, ...] = ()

    @cached_property
    def points(self) -> list[Vector]:
        return embed(self.face)

    @cached_property
    def facets(self) -> list[Facet]:
        return facets_of(self.face, self.points)

    @cached_property
    def first_turn(self) -> Turn:
        return clearest_turn(self.points) if self.facets else Turn()

    @cached_property
    def index(self) -> dict[Sequence[object], int]:
        return {record.flow: index for index, record in enumerate(self.face.records)}

    def spell(self, index: int) -> str:
        return spelling(self.translation.stated_flow(self.face.records[index].flow))

    def point_text(self, y: Image) -> str:
        return words.pair(self.translation.solved, self.translation.stated_y(y))


class PolytopeMarks(NamedTuple):
    """What one step adds to the picture. Flows that are not on the face are left out."""

    turn: Turn | None = None
    current: Sequence[object] | None = None
    #: The flows that the pivots have passed so far, and the one at which the pivot under way will end.
    trail: Sequence[Flow] = ()
    ahead: Flow | None = None
    #: The point whose flows are ringed.
    point: Image | None = None
    #: Gives a flow's name. Without it, no flow is named.
    name: Callable[[Flow], str] | None = None
    #: The event that a click on a flow sends, and the text that comes before the flow in its value.
    on_click: tuple[Event[Any], str] | None = None


def draw_polytope(body: Body, marks: PolytopeMarks, width: float, height: float) -> Scene:
    """Draw a face with its legend. Basic flows are its vertices, and pivots run along its edges."""
    keys = _keys(body, marks, width, _SYMBOLS)
    inner = max(60, height - legend_height(keys, width))
    solid, axes = _solid(body, marks, width, inner)
    flat, records = solid.turn.flatness == 1, body.face.records
    scene = Scene(width, inner, _description(body, marks, flat), solid=solid)
    if flat:
        scene.backdrop, scene.texts = list(axes.backdrop), list(axes.texts)
    seen = solid.seen()
    places = [(x, y) for x, y, _ in seen]
    _draw_frame(scene, body, solid, places)
    named = marks.name and not flat and not body.facets and _draw_names(scene, body, marks, places)
    # A flow that is nearer hides one behind it, but a dominated flow never hides an efficient one. Where
    # flows share a point, a basic one goes on top, since red would say that pivots miss that point.
    depths = [
        -CLASSES.index(r.flow_class) if flat else near for r, (_, _, near) in zip(records, seen, strict=True)
    ]
    for index in sorted(range(len(records)), key=lambda i: (records[i].kind != "dominated", depths[i])):
        _, symbol, weight = solid.marks[index]
        symbol = symbol._replace(size=symbol.size * solid.magnification(seen[index][2]))
        tag = f"{records[index].flow_class} {records[index].kind}"
        scene.points.append(Marker(*places[index], symbol, weight, tag, data=("flow", body.spell(index))))
    if not named:
        for index, symbol, weight in solid.rings:
            scene.markers.append(
                Marker(*places[index], symbol, weight, "ringed" if symbol == RING else "current")
            )
        draw_captions(scene, Rect(width / 2, inner / 2, width, inner), _captions(body, marks, places, flat))
    scene.targets = _targets(body, marks, places)
    return add_legend(scene, _keys(body, marks, width, _CHIP_SAMPLES) if named else keys)


def _solid(body: Body, marks: PolytopeMarks, width: float, height: float) -> tuple[Solid, Scene]:
    """Return the body as it is placed in the picture, and the axes that it has as criterion space."""
    records, translation = body.face.records, body.translation
    images, resolution = [translation.stated_y(r.y) for r in records], Fraction(1, translation.solved.scale)
    first, second = translation.stated.criteria
    names = first, "" if translation.solved.one_cost else second
    symbols = ("y₁", "y₂") if translation.signs == (1, 1) else ("", "")
    axes, backdrop = make_axes(window_around(images, resolution), resolution, names, width, height, symbols)
    up = height / 2 - _MARGIN
    across = min(width / 2 - 2 * _MARGIN, up * (_STRETCH if body.facets else _POLYGON_STRETCH))
    scale = min(1, max(0.5, (4 * across * up / len(records) / _ROOM_FOR_A_FLOW) ** 0.5))
    turn = marks.turn if marks.turn and (body.facets or marks.turn.flatness) else body.first_turn
    current = _current(body, marks)
    rings = [Mark(index, RING, 2) for index in _ringed(body, marks)]
    solid = Solid(
        identity=f"{body.what} {body.spell(0)} {len(records)}",
        turn=turn,
        centre=(width / 2, height / 2),
        radii=(across, min(up, _STRETCH * across) if body.facets else up),
        points=body.points,
        flat=[axes.place(y) for y in images],
        facets=body.facets,
        edges=body.face.edges,
        strokes=(_EDGE, _HIDDEN_EDGE),
        path=_path(body, marks),
        marks=[Mark(index, _symbol(record, scale), 1.2) for index, record in enumerate(records)],
        rings=rings + ([] if current is None else [Mark(current, *CURRENT)]),
    )
    return solid, backdrop


def _current(body: Body, marks: PolytopeMarks) -> int | None:
    return None if marks.current is None else body.index.get(tuple(marks.current))


def _ringed(body: Body, marks: PolytopeMarks) -> list[int]:
    """The flows at the chosen point, unless that is all of them."""
    ringed = [index for index, record in enumerate(body.face.records) if record.y == marks.point]
    return ringed if len(ringed) < len(body.face.records) else []


def _path(body: Body, marks: PolytopeMarks) -> list[tuple[int, int, Stroke]]:
    """Return the pivots whose ends are on the face. A degenerate pivot stays put, so it has no segment."""
    walked = [body.index.get(flow) for flow in marks.trail] + [_current(body, marks)] if marks.trail else []
    segments = [(a, b, PATH._replace(width=5)) for a, b in pairwise(walked)]
    segments += (
        [(_current(body, marks), body.index.get(marks.ahead), AHEAD._replace(width=5))] if marks.ahead else []
    )
    return [(a, b, stroke) for a, b, stroke in segments if a is not None and b is not None and a != b]


def _symbol(record: FlowRecord, scale: float) -> Symbol:
    symbol = _SYMBOLS[record.flow_class]
    if record.kind == "dominated":
        return Symbol(symbol.shape, _DOMINATED * symbol.size * max(scale, 0.8), "dominated", "lower")
    return symbol._replace(size=symbol.size * scale)


def _draw_frame(scene: Scene, body: Body, solid: Solid, places: Sequence[XY]) -> None:
    """Draw the facets that face the viewer, the edges and the path."""
    in_sight = [(facet, shade) for facet in solid.facets if (shade := solid.shade(facet))]
    if solid.turn.flatness == 0:
        scene.areas = [
            Area(tuple(places[c] for c in facet.corners), shade, "facet") for facet, shade in in_sight
        ]
    for a, b in solid.edges:
        seen = not solid.facets or any(a in facet.corners and b in facet.corners for facet, _ in in_sight)
        data = "edge", f"{body.spell(a)} {body.spell(b)}"
        line = Line((places[a], places[b]), _EDGE if seen else _HIDDEN_EDGE, "edge", data=data)
        (scene.lines if seen else scene.backdrop).append(line)
    for a, b, stroke in solid.path:
        scene.lines.append(Line((places[a], places[b]), stroke, "ahead" if stroke.dash else "path"))


def _draw_names(scene: Scene, body: Body, marks: PolytopeMarks, places: Sequence[XY]) -> bool:
    """Draw each flow's name over its marker, and return True. Return False if the names would overlap."""
    records = body.face.records
    if marks.name is None or len(records) > _MOST_NAMED:
        return False
    names = [marks.name(record.flow) for record in records]
    boxes = [
        Rect(*at, max(34, text_width(name, 15) + 10), 22) for at, name in zip(places, names, strict=True)
    ]
    if any(a.overlap(b) for a, b in combinations(boxes, 2)):
        return False
    for index, (record, name, box) in enumerate(zip(records, names, boxes, strict=True)):
        fill, edge, ink = _NAME_COLOURS["dominated" if record.kind == "dominated" else record.flow_class]
        if index == _current(body, marks):
            scene.nodes.append(Box(box.x, box.y, box.width + 14, 34, "glow", "pivot", 3, "current"))
        scene.boxes.append(Box(*box, fill, edge, 1.8, f"flow {name}: {record.flow_class}"))
        scene.texts.append(Text(box.x, box.y + 0.5, name, 15, ink, True))
    return True


def _captions(body: Body, marks: PolytopeMarks, places: Sequence[XY], flat: bool) -> list[Caption]:
    """Name the current flow. As criterion space, count the flows that share each efficient point instead."""
    records, current = body.face.records, _current(body, marks)
    if not flat:
        if current is None or marks.name is None:
            return []
        return [Caption(Rect(*places[current], 26, 26), f"flow {marks.name(records[current].flow)}", "pivot")]
    counts = Counter(places[index] for index, record in enumerate(records) if record.kind != "dominated")
    shared = {place: count for place, count in sorted(counts.items()) if count > 1}
    if len(shared) > _MOST_COUNTED:
        shared = {
            place: count
            for place, count in shared.items()
            if current is not None and place == places[current]
        }
    return [Caption(Rect(*place, 18, 18), f"{count} flows", "guide") for place, count in shared.items()]


def _targets(body: Body, marks: PolytopeMarks, places: Sequence[XY]) -> list[Target]:
    if marks.name is None or marks.on_click is None:
        return []
    (event, prefix), records, targets = marks.on_click, body.face.records, []
    for record, place in zip(records, places, strict=True):
        dominated = record.kind == "dominated"
        standing = f"{record.flow_class}, {'dominated' if dominated else 'efficient'}"
        tip = f"flow {marks.name(record.flow)}: {standing}, at {body.point_text(record.y)}"
        targets.append(Target(*place, 8 if dominated else 14, tip, event, prefix + spelling(record.flow)))
    return targets


def _keys(body: Body, marks: PolytopeMarks, width: float, samples: Mapping[str, Symbol]) -> list[Key]:
    records, keys = body.face.records, [Key(f"{body.what}:")]
    shown = {record.flow_class for record in records} | {record.kind for record in records}
    for name, symbol in samples.items():
        keys += [Key(name + (_PLACES[name] if width > _WIDE else ""), symbol)] if name in shown else []
    if marks.point and samples is _SYMBOLS and _ringed(body, marks):
        keys.append(Key(f"at {body.point_text(marks.point)}", RING))
    if marks.current is not None and _current(body, marks) is None:
        keys.append(Key("The network's flow is not among them."))
    return keys


def _description(body: Body, marks: PolytopeMarks, flat: bool) -> str:
    records, current = body.face.records, _current(body, marks)
    inside = sum(record.flow_class == "non-intermediate" for record in records)
    size = f"{words.count(len(body.face.axes), 'dimension')}, {words.count(len(records), 'whole flow')}"
    parts = [f"{body.what}: a polytope of {size}, {inside:,} of them on no edge."]
    parts += ["It is turned until it is criterion space."] if flat else []
    parts += [] if current is None else [f"The flow on the network is {records[current].flow_class}."]
    return " ".join(parts)
