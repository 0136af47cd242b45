"""A picture as lists of shapes. Lengths are in picture units, with y pointing down."""

from dataclasses import dataclass, field
from math import sqrt
from typing import Any, Literal, NamedTuple

from ..protocol.event import Event
from .palette import Key, Stroke, Symbol
from .solid import XY as XY
from .solid import Solid

FONT = "Helvetica, Arial, sans-serif"


class Part(NamedTuple):
    """Says which arc or node a shape belongs to, and whether it is an arc's line or label, or a node's shape
    or note.
    """

    kind: Literal["arc", "label", "node", "note"]
    position: int


class Line(NamedTuple):
    points: tuple[XY, ...]
    stroke: Stroke
    tag: str = ""
    part: Part | None = None
    #: The name and value of a `data-` attribute for its SVG element.
    data: tuple[str, str] | None = None


class Area(NamedTuple):
    points: tuple[XY, ...]
    fill: str
    tag: str = ""
    part: Part | None = None


class Marker(NamedTuple):
    x: float
    y: float
    symbol: Symbol
    weight: float = 1.4
    tag: str = ""
    part: Part | None = None
    data: tuple[str, str] | None = None


class Box(NamedTuple):
    """A rounded rectangle about its centre."""

    x: float
    y: float
    width: float
    height: float
    fill: str = "paper"
    edge: str = ""
    weight: float = 1.2
    tag: str = ""
    part: Part | None = None


class Text(NamedTuple):
    """One line of text, vertically centred on y. `upright` text reads from the bottom to the top."""

    x: float
    y: float
    text: str
    size: float = 14
    colour: str = "ink"
    bold: bool = False
    align: str = "center"
    upright: bool = False
    tag: str = ""
    part: Part | None = None


class Target(NamedTuple):
    """A spot that shows a tip under the pointer and, if it has an event, sends it when clicked."""

    x: float
    y: float
    reach: float
    tip: str
    event: Event[Any] | None = None
    value: str = ""
    #: Whether it is dragged instead of clicked. Its event then gets the pointer's place, [x, y].
    draggable: bool = False


class MotionCues(NamedTuple):
    """What static/view/motion.js needs to know, besides the shapes, to animate the flow round a cycle."""

    #: A number that rises as flow is pushed round the cycle. It is empty unless there is just one cycle.
    pushed: str = ""
    #: Whether an arc of the cycle has no residual capacity in the cycle's direction.
    blocked: bool = False


class Heading(NamedTuple):
    """A tableau's row or column. `start` and `end` are its limits in y for a row, and in x for a column."""

    name: str
    potential: str
    start: float
    end: float


class Headings(NamedTuple):
    """The headings that static/view/headings.js shows when a tableau's margins are out of view."""

    rows: list[Heading]
    columns: list[Heading]
    #: The tableau's top left corner: the x at which row names begin, and the y at which column names begin.
    corner: XY


Shape = Line | Area | Marker | Box | Text
LABEL_RADIUS = 6
NODE_RADIUS = 17


@dataclass
class Scene:
    """The layers of a picture. Tags say what a shape stands for, to readers of the SVG and to tests."""

    width: float
    height: float
    description: str = ""
    areas: list[Area] = field(default_factory=list)
    backdrop: list[Line] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    heads: list[Area] = field(default_factory=list)
    points: list[Marker] = field(default_factory=list)
    nodes: list[Box] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    markers: list[Marker] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)
    #: The legend of a network's picture, which depends on the labels that found room.
    keys: list[Key] = field(default_factory=list)
    #: The centres of the tableau cells that the current step highlights. If the type is too small to read,
    #: "Follow the pivot" zooms to them.
    focus: list[XY] = field(default_factory=list)
    headings: Headings | None = None
    motion: MotionCues = field(default_factory=MotionCues)
    #: In a picture of a polytope, the body that the browser can turn.
    solid: Solid | None = None

    def shapes(self) -> list[tuple[str, Shape]]:
        """Every shape with the name of its layer, from the bottom up."""
        return [(layer, shape) for layer in LAYERS for shape in getattr(self, layer)]

    def say(self, *lines: str) -> "Scene":
        """Put a remark in the middle of a picture that has nothing else to show."""
        for row, line in enumerate(lines):
            y = self.height / 2 + 24 * (row - (len(lines) - 1) / 2)
            self.texts.append(Text(self.width / 2, y, line, 16, "soft", tag="remark"))
        self.description = " ".join(lines)
        return self

    def arrow(
        self, points: tuple[XY, ...], stroke: Stroke, tag: str = "", part: Part | None = None, head: float = 0
    ) -> None:
        """Add a line whose last point is the tip of an arrowhead, which is `head` long if that is given."""
        length, tip = head or 9 + 1.4 * stroke.width, points[-1]
        shaft = [point for point in points[:-1] if distance(point, tip) > length] or [points[0]]
        dx, dy = unit(shaft[-1], tip)
        x, y, half = tip[0] - dx * length, tip[1] - dy * length, length * 0.42
        self.lines.append(Line((*shaft, (x + dx, y + dy)), stroke, tag, part))
        corners = (tip, (x - dy * half, y + dx * half), (x + dy * half, y - dx * half))
        self.heads.append(Area(corners, stroke.colour, tag))


LAYERS = ("areas", "backdrop", "lines", "heads", "points", "nodes", "boxes", "markers", "texts")


def corner_radius(layer: str) -> int:
    return NODE_RADIUS if layer == "nodes" else LABEL_RADIUS


def outline(marker: Marker) -> tuple[XY, ...]:
    """The corners of a square or triangular marker, as Bokeh draws them."""
    x, y, r = marker.x, marker.y, marker.symbol.size / 2
    if marker.symbol.shape == "square":
        return (x - r, y - r), (x + r, y - r), (x + r, y + r), (x - r, y + r)
    height = r * sqrt(3)
    return (x - r, y + height / 3), (x + r, y + height / 3), (x, y - height * 2 / 3)


def distance(a: XY, b: XY) -> float:
    return sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2)


def unit(a: XY, b: XY) -> XY:
    """The direction from a to b."""
    length = distance(a, b)
    return ((b[0] - a[0]) / length, (b[1] - a[1]) / length) if length else (1.0, 0.0)
