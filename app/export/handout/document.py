"""Assembles a handout: notes on how complete it is, the network's data, and the steps or the pivots."""

from bicrit_core.errors import InputError

from ...html.markup import Html, tag
from ...model.state import State
from ...model.store import Store
from ...model.study import Study
from ..steps.walk import MOST_PICTURED, Shown, Walk, title_of
from .request import Request, forms_offered
from .sections import opening, pivot_section, step_section
from .tables import pivot_cells, pivots_table

#: The most rows of pivots. This keeps a handout to a few megabytes.
MOST_ROWS = 2000
_STYLE = Html("""
body { font: 10.5pt/1.35 Helvetica, Arial, sans-serif; color: #1b2230; max-width: 190mm; margin: 10mm auto; }
@page { margin: 12mm; }
section { break-inside: avoid; display: grid; grid-template-columns: 1fr 1fr; gap: 1mm 5mm; }
section { border-top: 1px solid #bbb; padding: 2mm 0; }
h1 { font-size: 15pt; } h2 { font-size: 11.5pt; margin: 0; }
p { margin: 1mm 0; } svg { width: 100%; max-height: 170mm; } .set { margin-right: 1em; }
figure { margin: 0; } .facts { grid-column: 1 / -1; } .problem figure:not(.wide) { width: 60%; }
/* Within a grid, columns that outrun a page spill sideways, and the browser then shrinks every page. */
section:has(> .wide) { display: flow-root; } .wide ~ figure { float: left; width: 49%; margin-right: 2%; }
.wide ~ .detail { clear: both; columns: 2; }
table { border-collapse: collapse; font-size: 9pt; } td, th { padding: 0 2mm; text-align: right; }
.tables { display: flex; flex-wrap: wrap; gap: 3mm 6mm; align-items: start; } .data { break-inside: avoid; }
.pivots { width: 100%; margin: 3mm 0; font-size: 8pt; } .pivots tr { break-inside: avoid; }
.pivots :is(td, th) { text-align: left; padding: 0.4mm 1mm; border-top: 1px solid #ddd; }
.whole { white-space: nowrap; } .arcs { overflow-wrap: anywhere; } .detail tr { break-inside: avoid; }
.pivots td:has(.arcs) { min-width: 19mm; }
button { all: unset; } .row, .minor, .detail .row button { display: none; } .detail .row { display: block; }
.marked, [aria-current] { font-weight: bold; }
""")


def write_handout(store: Store, request: Request | None = None) -> str:
    study, state, request = store.study, store.state, request or Request()
    form, (first, last) = request.form, request.steps()
    if form not in forms_offered(state):
        raise InputError("What is shown is no run of pivots. Choose a handout of every step.")
    walk = Walk(store, state, first, last)
    parts = _steps(walk) if form == "steps" else _pivots(walk, form == "pivots", first == 1)
    walk.check_begun("handout")
    title = title_of(study, state)
    head = tag("head", Html('<meta charset="utf-8">'), tag("title", title), tag("style", _STYLE))
    body = tag("body", tag("h1", title), *_remarks(walk.extent("handout")), *parts)
    return "<!doctype html>" + tag("html", head, body, lang="en")


def _remarks(*notes: str) -> list[Html]:
    return [tag("p", note) for note in notes if note]


def _introduction(study: Study, state: State) -> list[Html]:
    notes = _remarks(study.example.description if study.example else "", study.front.caveat("points"))
    return [*notes, opening(study, state)]


def _steps(walk: Walk) -> list[Html]:
    """Return a section for each step. The data of each network of a lesson come before its first step."""
    parts: list[Html] = []
    introduced: list[Study] = []
    for count, (study, state, frame) in enumerate(walk, 1):
        if study not in introduced:
            introduced.append(study)
            parts += _introduction(study, state)
        parts.append(step_section(study, state, frame))
        if count == MOST_PICTURED:
            walk.stop()
    return parts


def _pivots(walk: Walk, pictured: bool, numbered: bool) -> list[Html]:
    """Return full sections for the first and last steps, with a row or a picture for each pivot between."""
    parts: list[Html] = []
    rows: list[dict[str, str]] = []
    move, count = None, 0
    latest: Shown | None = None
    for study, state, frame in walk:
        latest = Shown(study, state, frame) if parts else None
        if not parts:
            parts += *_introduction(study, state), step_section(study, state, frame)
        if frame.move is None or frame.move is move:
            continue
        move, count = frame.move, count + 1
        cells = pivot_cells(count if numbered else None, walk.reached, move, study.network)
        if pictured:
            parts.append(pivot_section(study, state, frame, cells))
        else:
            rows.append(cells)
        if count == (MOST_PICTURED if pictured else MOST_ROWS):
            walk.stop()
    return [
        *parts,
        *([pivots_table(rows)] if rows else []),
        *([step_section(*latest)] if latest else []),
    ]
