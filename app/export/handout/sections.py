"""The parts of a handout that have pictures."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from ...drawing.backends.svg import to_svg
from ...drawing.pictures.network import NetworkMarks
from ...drawing.scene import Scene
from ...html.markup import Html, join, tag
from ...methods.parts.stated import with_dummy_marked
from ...model.frame import Diagram, Frame
from ...model.state import State
from ...model.study import Study
from ..steps.figures import diagram_figure, network_figure, scatter_figure
from ..steps.walk import Shown
from .tables import data_tables

#: The sizes, in picture units, of a half-width picture and of a full-width picture on the paper.
_HALF, _WHOLE = (520, 320), (1040, 560)
#: A network of up to this many arcs is drawn at half the width, if its numbers fit.
_MOST_AT_HALF = 16


def opening(study: Study, state: State) -> Html:
    """Return the handout's opening section: a picture of the network that is solved, and its data tables."""
    translation = study.translation
    marks = with_dummy_marked(translation, NetworkMarks())
    explanations = (tag("p", text) for text in translation.explanations)
    picture = _network(study, state, marks)
    return tag(
        "div", tag("h2", "The data"), *explanations, picture, data_tables(study.network), class_="problem"
    )


def step_section(study: Study, state: State, frame: Frame) -> Html:
    tab = next(iter(frame.tabs.values()))
    if isinstance(tab, Diagram):
        detail = _figure(diagram_figure(study, tab, _HALF[0], 240))
    else:
        # A list that is the same on every step would only repeat itself.
        detail = tab.render(None) if tab.per_step else Html()
    count = f"{frame.timeline.noun.capitalize()} {frame.timeline.position + 1}"
    words = tag("div", tag("small", count), frame.narration(), frame.aside)
    beneath = tag("div", detail, class_="detail") if detail else None
    return tag("section", *_pictures(study, state, frame), words, beneath)


def pivot_section(study: Study, state: State, frame: Frame, cells: dict[str, str]) -> Html:
    """A pivot as one picture: the STS before it, with the cycle and the arcs that enter and leave."""
    assert frame.move is not None
    pivot = frame.move.pivot
    roles = {frame.move.leaving: "leaves", pivot.entering: "enters"}
    marks = replace(frame.network, flow=pivot.before.flow, cycles=[pivot.cycle], roles=roles)
    scatter = replace(
        frame.scatter, current=pivot.before.y, ahead=(pivot.before.y, frame.move.after.y), rays=()
    )
    facts = join(tag("span", tag("b", heading), f" {text}", class_="set") for heading, text in cells.items())
    pictures = _pictures(study, state, replace(frame, network=marks, scatter=scatter))
    # A wide network fills the row, so criterion space is left out: it would double the length of the handout.
    wide = len(pivot.before.network.arcs) > _MOST_AT_HALF
    return tag("section", *islice(pictures, 1 if wide else 2), tag("p", facts, class_="facts"))


def _pictures(study: Study, state: State, frame: Frame) -> Iterator[Html]:
    yield _network(study, state, frame.network)
    yield _figure(scatter_figure(Shown(study, state, frame), *_HALF))


def _network(study: Study, state: State, marks: NetworkMarks) -> Html:
    arcs = len((marks.network or study.network).arcs)
    size = _HALF if arcs <= _MOST_AT_HALF else _WHOLE
    return _figure(network_figure(study, state, marks, *size))


def _figure(scene: Scene) -> Html:
    wide = scene.width > 1.3 * _HALF[0]
    return tag("figure", Html(to_svg(scene, inline=True)), class_="wide" if wide else None)
