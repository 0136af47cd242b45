"""What is on each slide, whatever its form."""

import re
from html import unescape
from typing import NamedTuple

from bicrit_core.formats.link import SAFE_LENGTH, encode

from ...drawing.scene import Scene
from ...lessons.links import lesson_link
from ...model.frame import Diagram
from ...model.state import State
from ...model.store import Store
from ..steps.figures import diagram_figure, network_figure, scatter_figure
from ..steps.walk import MOST_PICTURED, Shown, Walk, title_of

#: The sizes, in picture units, of a picture beside another, of one that is alone, and of a diagram.
_HALF, _ALONE, _DIAGRAM = (500, 320), (800, 320), (640, 190)
#: If the site's address is not known, the links work once the slides lie in the site's folder.
NO_SITE = "index.html"


class Slide(NamedTuple):
    heading: str
    paragraphs: list[str]
    pictures: list[Scene]
    #: The picture in the open tab, if it has one. It stands beside the words.
    diagram: Scene | None
    #: The address of the live page at this step.
    link: str


class Deck(NamedTuple):
    title: str
    #: What the title slide says: a lesson's introduction, and which steps are held if not all are.
    notes: list[str]
    slides: list[Slide]
    complete: bool


def make_deck(store: Store, state: State, first: int = 1, last: int | None = None) -> Deck:
    walk, slides = Walk(store, state, first, last), []
    for shown in walk:
        slides.append(_slide(shown, store.surface.address or NO_SITE))
        if len(slides) == MOST_PICTURED:
            walk.stop()
    walk.check_begun("set of slides")
    notes = [state.lesson.summary if state.lesson else "", walk.extent("set of slides")]
    return Deck(title_of(store.study, state), [note for note in notes if note], slides, walk.finished)


def _slide(shown: Shown, site: str) -> Slide:
    study, state, frame = shown
    size = _ALONE if state.focus in ("network", "scatter") else _HALF
    pictures = [] if state.focus == "scatter" else [network_figure(study, state, frame.network, *size)]
    pictures += [] if state.focus == "network" else [scatter_figure(shown, *size)]
    tab = frame.tabs.get(state.tab) or next(iter(frame.tabs.values()))
    diagram = diagram_figure(study, tab, *_DIAGRAM) if isinstance(tab, Diagram) else None
    blocks = re.split("</(?:p|h2)>", frame.narration())
    paragraphs = [text for block in blocks if (text := unescape(re.sub("<[^>]*>", "", block)).strip())]
    # In a lesson, the stop's heading comes first. Otherwise a remark may come before the step's heading.
    heading = paragraphs.pop(0 if state.lesson else paragraphs.index(frame.heading))
    paragraphs += filter(None, ["" if study.fault else study.front.caveat("points")])
    return Slide(heading, paragraphs, pictures, diagram, site + _link(shown))


def _link(shown: Shown) -> str:
    """Return a link to the stop within its lesson, or to just its step if that link would be very long."""
    study, state, _ = shown
    if state.lesson and not state.lesson.name:
        link = lesson_link(state.lesson, state.settings())
        if len(link) <= 2 * SAFE_LENGTH:
            return link
        state = state.but(lesson=None, stop=0)
    view = state.settings()
    return (
        encode({"example": study.example.name, **view}, None) if study.example else encode(view, study.packed)
    )
