"""A frame is all that one step shows. Methods make frames from the state; views draw them."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from bicrit_core.exact import Number
from bicrit_core.network import Flow
from bicrit_core.simplex.pivot import Move

from ..drawing.pictures.network import NetworkMarks
from ..drawing.pictures.scatter import ScatterMarks
from ..drawing.scene import Scene
from ..html.markup import Html, join, tag
from ..html.terms import explained
from ..narration.derivations import Pricing

#: A short pair of numbers, which should not be broken over two lines.
_PAIR = re.compile(r"([(\[][−0-9./]{1,12}, [−0-9./]{1,12}[)\]])")


class Timeline(NamedTuple):
    """A frame's place among the steps of its method. With `more`, not all of them are known yet."""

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
    #: Whether its rows belong to this one step, so that a handout prints it for each.
    per_step: bool = False


class Diagram(NamedTuple):
    """A tab that holds a picture, drawn for a width and a height."""

    title: str
    draw: Callable[[float, float], Scene]
    #: Whether the diagram has spare space, so that it can be magnified for a lecture hall.
    enlarges: bool = False
    #: Whether it needs the taller strip beneath the pictures, whatever the method.
    tall: bool = False
    #: The buttons that belong to the picture.
    controls: Sequence[Html] = ()


@dataclass(frozen=True)
class Frame:
    heading: str
    text: str = ""
    network: NetworkMarks = field(default_factory=NetworkMarks)
    scatter: ScatterMarks = field(default_factory=ScatterMarks)
    #: Text shown before the heading, such as a lesson's words or the verdict on an answer.
    lead: Html | None = None
    aside: Html | None = None
    code: Code | None = None
    #: The tabs beneath the pictures, by name. The first is open unless the user has chosen another.
    tabs: Mapping[str, Table | Diagram] = field(default_factory=dict)
    controls: Sequence[Html] = ()
    timeline: Timeline = field(default_factory=Timeline)
    #: Whether this frame only stands in for one whose background work has not ended.
    waiting: bool = False
    awaits_answer: bool = False
    #: The STS whose numbers show their arithmetic when they are clicked.
    pricing: Pricing | None = None
    #: The pivot that this step belongs to.
    move: Move | None = None
    #: The λ at which this step weighs the costs, if it does.
    weight: Number | None = None
    #: The flow of each STS that the pivots have visited, and the flow at which the pivot under way will end.
    trail: Sequence[Flow] = ()
    ahead: Flow | None = None
    #: The Map, if it takes the place of criterion space.
    polytope: Diagram | None = None
    #: The flow on the solved network, if `network` may have been redrawn in the user's terms.
    solved_flow: Sequence[Number] | None = None

    @property
    def flow(self) -> Sequence[Number] | None:
        """The flow that is shown, on the solved network and on any artificial arcs."""
        return self.network.flow if self.solved_flow is None else self.solved_flow

    def narration(self) -> Html:
        seen: set[str] = set()
        heading, parts = explained(self.heading, seen), _PAIR.split(self.text)
        text = (
            tag("span", part, class_="whole") if index % 2 else explained(part, seen)
            for index, part in enumerate(parts)
        )
        return join([self.lead, tag("h2", heading, dir="auto"), " ", tag("p", *text, dir="auto")])
