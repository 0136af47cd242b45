"""Lessons: what one is, its Markdown file and its link, and those that come with Bicrit."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from .lesson import Lesson, Step, Stop
from .markdown import lesson_named, read_lesson

__all__ = ["FOLLOWING", "LESSONS", "TOUR", "Lesson", "Step", "Stop", "lesson_named", "with_published"]

#: The lesson that a first visit opens.
TOUR = "tour"
_NAMES = (TOUR, "trade-offs", "one-pivot", "two-costs", "example-4.2", "kinds", "example-5.3", "epsilon")
#: The lesson that comes after each of Bicrit's own.
FOLLOWING = dict(pairwise(_NAMES))


def _read_all(texts: Mapping[str, str], known: Mapping[str, Lesson]) -> dict[str, Lesson]:
    return {name: replace(read_lesson(text, f"{name}.md", known), name=name) for name, text in texts.items()}


LESSONS = _read_all(
    {name: (Path(__file__).parent / f"built_in/{name}.md").read_text("utf-8") for name in _NAMES}, {}
)


def with_published(texts: Mapping[str, str]) -> dict[str, Lesson]:
    """Return Bicrit's lessons and those that `build.py --lessons` added, given as Markdown by name."""
    return LESSONS | _read_all(texts, LESSONS)
