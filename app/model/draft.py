"""The lesson that the user is writing. The browser keeps it as its Markdown file."""

from functools import lru_cache

from ..lessons import LESSONS, Lesson
from ..lessons.markdown import read_lesson, write_lesson
from .store import Store

DRAFT_KEY = "lesson"
EMPTY_DRAFT = Lesson("My lesson")


def draft_of(store: Store) -> Lesson:
    """Raises `InputError` for an unreadable draft, such as a newer Bicrit's, so that it is not lost."""
    return _read(store.kept[DRAFT_KEY]) if DRAFT_KEY in store.kept else EMPTY_DRAFT


def keep_draft(store: Store, draft: Lesson) -> Lesson:
    store.keep(DRAFT_KEY, write_lesson(draft))
    return draft_of(store)


@lru_cache(maxsize=1)
def _read(text: str) -> Lesson:
    return read_lesson(text, "Your lesson", LESSONS, may_be_empty=True)
