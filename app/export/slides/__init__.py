"""A lesson, or a range of steps, as slides."""

from ...lessons import Lesson
from ...model.state import State
from ...model.store import Store
from .beamer import to_beamer
from .deck import Deck, make_deck
from .page import to_page

__all__ = ["SLIDES", "Deck", "lesson_slides", "make_deck", "run_slides"]

#: The writer of each form, by the ending of its file's name.
SLIDES = {"slides.html": to_page, "slides.tex": to_beamer}


def run_slides(store: Store, form: str, first: int = 1, last: int | None = None) -> str:
    """Write the steps of the run or of the lesson that is on screen. They count from 1."""
    return SLIDES[form](make_deck(store, store.state, first, last))


def lesson_slides(store: Store, lesson: Lesson, form: str) -> str:
    return SLIDES[form](make_deck(store, State(lesson=lesson)))
