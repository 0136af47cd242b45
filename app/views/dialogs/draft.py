"""The dialog in which a lecturer adds the step on screen to her lesson, arranges it and hands it out."""

from bicrit_core.errors import InputError

from ...events import drafting
from ...html.markup import Html, button, entry, tag
from ...lessons import Lesson
from ...model.draft import DRAFT_KEY, draft_of
from ...model.store import Store

_NO_WORDS = "Your words, in any language. Without any, Bicrit's own explanation stays under your heading."
_HAND_OUT = {
    "link": "Copy its link",
    "lesson.md": "Markdown file",
    "slides.html": "Slides as HTML",
    "slides.tex": "Slides for Beamer",
}


def body(store: Store) -> list[Html]:
    discard = button("Discard it", drafting.DISCARD, data_confirm="Delete your lesson from this browser?")
    try:
        draft = draft_of(store)
    except InputError as error:
        stored = tag("textarea", store.kept[DRAFT_KEY], rows=8, readonly=True, aria_label="The stored lesson")
        return [tag("p", f"The lesson in this browser cannot be read. {error}"), stored, tag("div", discard)]
    parts = [_adding(store)]
    if draft.stops:
        outputs = (button(label, drafting.HAND_OUT, what) for what, label in _HAND_OUT.items())
        parts += [
            entry(
                "Title",
                draft.title,
                drafting.EDIT,
                data_cell="title",
                data_live=True,
                class_="wide",
                dir="auto",
            ),
            _words(draft.summary, "Introduction", "summary"),
            tag(
                "div", button("Play it", drafting.PLAY, 0, class_="primary"), *outputs, discard, class_="row"
            ),
        ]
        parts.append(
            tag("ol", *(_stop(draft, position) for position in range(len(draft.stops))), class_="stops")
        )
    return [*parts, _other_lessons(store, draft)]


def _adding(store: Store) -> Html:
    return tag(
        "form",
        entry(
            "Heading",
            "",
            name="heading",
            class_="wide",
            dir="auto",
            required=True,
            autofocus=True,
            data_draft=True,
        ),
        tag(
            "textarea",
            name="words",
            rows=3,
            aria_label="Your words",
            placeholder=_NO_WORDS,
            dir="auto",
            data_draft=True,
        ),
        tag("button", "Add this step", class_="primary"),
        data_event=drafting.ADD.name,
        class_="adding",
    )


def _words(text: str, label: str, cell: str) -> Html:
    rows = min(6, 1 + text.count("\n") + len(text) // 80)
    return tag(
        "textarea",
        text,
        rows=rows,
        aria_label=label,
        dir="auto",
        data_event=drafting.EDIT.name,
        data_cell=cell,
        data_live=True,
        placeholder=label.partition(" of ")[0],
    )


def _stop(draft: Lesson, position: int) -> Html:
    stop, name = draft.stops[position], f"stop {position + 1}"
    heading = entry(
        "",
        stop.heading,
        drafting.EDIT,
        data_cell=f"heading,{position}",
        data_live=True,
        class_="wide",
        dir="auto",
        aria_label=f"Heading of {name}",
    )
    acts = [
        button("Show", drafting.PLAY, position, aria_label=f"Show {name}"),
        button("↑", drafting.MOVE_UP, position, aria_label=f"Move {name} up", disabled=position == 0),
        button(
            "↓",
            drafting.MOVE_UP,
            position + 1,
            aria_label=f"Move {name} down",
            disabled=stop is draft.stops[-1],
        ),
        button(
            "Retake",
            drafting.RETAKE,
            position,
            aria_label=f"Retake {name}",
            title="Show the step that is on screen instead",
            data_confirm=f"Make {name} show the step that is on screen?",
        ),
        button(
            "Delete", drafting.DELETE, position, aria_label=f"Delete {name}", data_confirm=f"Delete {name}?"
        ),
    ]
    return tag(
        "li",
        tag("div", heading, *acts, class_="row"),
        _words(stop.words, f"Words of {name}", f"words,{position}"),
    )


def _other_lessons(store: Store, draft: Lesson) -> Html:
    playing, copy = store.state.lesson, None
    if playing and (playing.name or playing.stops != draft.stops):
        confirm = f"Replace your lesson “{draft.title}” with a copy of this one?" if draft.stops else None
        copy = button("Edit the lesson that is playing", drafting.COPY_PLAYING, data_confirm=confirm)
    files = tag("label", "Play a lesson file", tag("input", type="file", accept=".md,.markdown"))
    return tag("div", files, copy, class_="row")
