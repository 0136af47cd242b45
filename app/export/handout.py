"""A whole run, step by step, as one printable HTML file."""

from time import monotonic

from bicrit_core.errors import InputError

from ..drawing.backends.svg import to_svg
from ..drawing.palette import THEMES
from ..drawing.pictures.legend import add_legend
from ..drawing.pictures.network import draw_network
from ..drawing.pictures.scatter import draw_scatter
from ..html.markup import Html, join, tag
from ..methods import lesson_state, make_frame, method_of
from ..model.frame import Diagram, Frame
from ..model.state import State
from ..model.store import Store
from ..model.study import Study
from ..narration import words
from ..narration.lessons import lesson_named

MOST_STEPS = 300
_MOST_SECONDS = 20
_SIZE = (520, 320)
_STYLE = Html("""
body { font: 10.5pt/1.35 Helvetica, Arial, sans-serif; color: #1b2230; max-width: 190mm; margin: 10mm auto; }
@page { margin: 12mm; }
section { break-inside: avoid; display: grid; grid-template-columns: 1fr 1fr; gap: 1mm 5mm; }
section { border-top: 1px solid #bbb; padding: 2mm 0; }
h1 { font-size: 15pt; } h2 { font-size: 11.5pt; margin: 0; }
p { margin: 1mm 0; } svg { width: 100%; } .set { margin-right: 1em; }
table { border-collapse: collapse; font-size: 9pt; } td, th { padding: 0 2mm; text-align: right; }
button { all: unset; } .row, .minor { display: none; }
.marked, [aria-current] { font-weight: bold; }
""")


def write_handout(store: Store) -> str:
    study, state = store.study, store.state
    sections, whole = _sections(study, state)
    if not sections:
        raise InputError("No step has been worked out yet. Wait for the first, or press Resume if it shows.")
    what = lesson_named(state.lesson).title if state.lesson else method_of(state).title
    title = f"{study.network.title or 'A network'}. {what}"
    notes = [
        study.example.description if study.example else "",
        "" if whole else f"This handout is partial: it stops after {words.count(len(sections), 'step')}.",
        study.front.caveat("points"),
    ]
    head = tag("head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", _STYLE))
    body = tag("body", tag("h1", title), *(tag("p", note) for note in notes if note), *sections)
    return "<!doctype html>" + tag("html", head, body, lang="en")


def _sections(study: Study, state: State) -> tuple[list[Html], bool]:
    """A section for each step that can be worked out, and whether those are all the steps."""
    sections: list[Html] = []
    deadline = monotonic() + _MOST_SECONDS
    while len(sections) < MOST_STEPS and monotonic() < deadline:
        step = len(sections)
        at = lesson_state(lesson_named(state.lesson), step) if state.lesson else state.at(step)
        frame = make_frame(study, at)
        # A method shows its last known step in place of one that it has not reached.
        missing = frame.waiting or frame.timeline.position != step
        if any(task.running for task in study.active if missing or task is not study.front):
            study.work(0.2)
        elif missing:
            break
        else:
            sections.append(_section(study, at, frame))
            if step + 1 >= frame.timeline.length and not frame.timeline.more:
                return sections, not any(task.cancelled for task in study.active)
    return sections, False


def _section(study: Study, state: State, frame: Frame) -> Html:
    point_set, tab = study.point_set_for(frame.scatter), next(iter(frame.tabs.values()))
    scenes = [
        add_legend(draw_network(study.network, frame.network, *_SIZE), frame.network.legend(study.network)),
        add_legend(
            draw_scatter(point_set, frame.scatter, state.window, *_SIZE), frame.scatter.legend(point_set)
        ),
    ]
    pictures = [Html(to_svg(scene, THEMES["light"], inline=True)) for scene in scenes]
    if isinstance(tab, Diagram):
        detail = Html(to_svg(tab.draw(_SIZE[0], 240), THEMES["light"], inline=True))
    else:
        # A list that is the same on every step would only repeat itself.
        detail = tab.render(None) if tab.per_step else Html()
    count = f"{frame.timeline.noun.capitalize()} {frame.timeline.position + 1}"
    return tag(
        "section",
        *pictures,
        tag("div", tag("small", count), frame.narration(), frame.aside),
        tag("div", join([detail])),
    )
