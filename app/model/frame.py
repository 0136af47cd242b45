"""A frame is all that one step shows. Methods make frames from the state; views draw them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..drawing.pictures.network import NetworkMarks
from ..drawing.pictures.scatter import ScatterMarks
from ..drawing.scene import Scene
from ..html.markup import Html


class Timeline(NamedTuple):
    """Where a frame stands among its fellows. With `more`, not all of them are known yet."""

    position: int = 0
    length: int = 1
    more: bool = False
    noun: str = "step"


class Code(NamedTuple):
    """Pseudocode, indented by leading spaces, and the line being carried out."""

    lines: Sequence[str]
    current: int


class Table(NamedTuple):
    """A tab whose HTML is made, for a given page of rows, only when it is open."""

    title: str
    render: Callable[[int | None], Html]


class Diagram(NamedTuple):
    """A tab that holds a picture, drawn for a width and a height."""

    title: str
    draw: Callable[[float, float], Scene]
    #: Whether it has room to spare, and so can be drawn larger for a hall.
    enlarges: bool = False


@dataclass(frozen=True)
class Frame:
    heading: str
    text: str = ""
    network: NetworkMarks = field(default_factory=NetworkMarks)
    scatter: ScatterMarks = field(default_factory=ScatterMarks)
    #: Said before the heading: a lesson's words, or the verdict on an answer.
    lead: Html | None = None
    aside: Html | None = None
    code: Code | None = None
    #: The first is open unless the user has chosen another.
    tabs: Mapping[str, Table | Diagram] = field(default_factory=dict)
    controls: Sequence[Html] = ()
    timeline: Timeline = field(default_factory=Timeline)
