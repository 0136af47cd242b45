"""The files that can be downloaded from the page."""

from functools import partial

from ..methods import method_of
from ..model.frame import Diagram
from ..model.store import Store
from .data import DATA_EXPORTS, shown_plan
from .export import Export
from .handout import write_handout
from .pictures import PICTURE_EXPORTS
from .slides import run_slides

#: Every export, keyed by the ending of the downloaded file's name.
EXPORTS = {
    **DATA_EXPORTS,
    **PICTURE_EXPORTS,
    "handout.html": Export("Handout", "Every step, to print", write_handout),
    "slides.html": Export("Slides", "HTML", partial(run_slides, form="slides.html")),
    "slides.tex": Export("Slides", "Beamer", partial(run_slides, form="slides.tex")),
}


def offered(store: Store) -> list[str]:
    absent = {"front", "flows", "scatter", "handout", "slides"} if store.study.fault else set()
    absent |= set() if store.study.network.nodes else {"picture"}
    absent |= set() if isinstance(store.frame.tabs[store.tab()], Diagram) else {"diagram"}
    absent |= {"scatter"} if store.frame.polytope else {"polytope"}
    absent |= {"plan"} if shown_plan(store) is None else set()
    if method_of(store.state).conceals(store.state):
        # Only the problem itself and the pictures on screen give no answer away.
        absent |= {name.partition(".")[0] for name in EXPORTS} - {"network", "picture", "scatter"}
    return [name for name in EXPORTS if name.partition(".")[0] not in absent]
