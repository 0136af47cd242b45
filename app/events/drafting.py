"""Writing a lesson of one's own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from bicrit_core.errors import InputError
from bicrit_core.formats.link import SAFE_LENGTH

from ..export.slides import lesson_slides
from ..lessons import Lesson, Step, Stop
from ..lessons.lesson import MOST_STOPS
from ..lessons.links import lesson_link
from ..lessons.markdown import as_heading, as_words, write_lesson
from ..methods import KEPT, make_frame
from ..model.draft import DRAFT_KEY, draft_of, keep_draft
from ..model.links import LONGEST_ADDRESS
from ..model.store import Store
from ..protocol import events, readers
from ..protocol.event import Event
from .exporting import file_stem
from .handlers import handles
from .opening import play


class Texts(NamedTuple):
    heading: str
    words: str


ADD = Event("draft-add", readers.record(Texts, heading=readers.text, words=readers.text))
#: The cell is "title", "summary", or "heading" or "words" with a stop's position, as in "words,2".
EDIT = Event(
    "draft-edit",
    readers.record(
        events.Cell, cell=readers.matching("title|summary|(heading|words),[0-9]{1,4}"), text=readers.text
    ),
)
#: These take the position of a stop. `MOVE_UP` exchanges it with the stop before it.
MOVE_UP, DELETE, RETAKE, PLAY = (
    Event(f"draft-{act}", readers.natural) for act in ("up", "delete", "retake", "play")
)
#: Make the lesson that is playing the draft.
COPY_PLAYING = Event("draft-copy", readers.nothing)
DISCARD = Event("draft-discard", readers.nothing)
HAND_OUT = Event("draft-hand-out", readers.one_of("link", "lesson.md", "slides.html", "slides.tex"))


def _on_screen(store: Store) -> Step:
    study = store.study
    if not study.network.nodes:
        raise InputError("There is no network on screen. Open one, and go to the step that you want.")
    state = store.state.but(lesson=None, stop=0).set(KEPT, "")
    # After a quick run of Next, the state may be past the last step, which is the one that is shown.
    timeline = make_frame(study, state).timeline
    view = state.but(step=state.step if timeline.more else min(state.step, timeline.length - 1)).settings()
    if study.example:
        return Step({"example": study.example.name, **view})
    if len(study.packed) > LONGEST_ADDRESS:
        raise InputError("This network is too large for a link, so no lesson can hold it. Use a smaller one.")
    return Step(view, study.packed)


def _is_plain(store: Store) -> bool:
    lesson = store.state.lesson
    return bool(lesson and lesson.stops[lesson.position_of(store.state.stop)].plain)


def _change(store: Store, draft: Lesson) -> None:
    """Keep a changed draft. If the old one is playing, the page shows the new words, or leaves the lesson."""
    before, playing = draft_of(store), store.state.lesson
    after = keep_draft(store, draft)
    if playing and not playing.name and playing.stops == before.stops:
        reached = playing.position_of(store.state.stop) + 1
        steps = [[stop.step for stop in lesson.stops[:reached]] for lesson in (before, after)]
        same = steps[0] == steps[1]
        store.state = store.state.but(lesson=after) if same else store.state.but(lesson=None, stop=0)


def _with_stops(store: Store, start: int, end: int, stops: Sequence[Stop]) -> None:
    """Put `stops` in the place of the draft's stops from `start` up to `end`."""
    draft = draft_of(store)
    _change(store, replace(draft, stops=(*draft.stops[:start], *stops, *draft.stops[end:])))


def _stop_at(store: Store, position: int) -> Stop:
    stops = draft_of(store).stops
    if not 0 <= position < len(stops):
        raise InputError("That stop is no longer there. Your lesson may have been changed in another tab.")
    return stops[position]


def _heading(text: str) -> str:
    if not as_heading(text):
        raise InputError("A title or a heading cannot be empty. Write a few words.")
    return as_heading(text)


@handles(ADD)
def _add(store: Store, texts: Texts) -> None:
    count = len(draft_of(store).stops)
    if count >= MOST_STOPS:
        raise InputError(f"A lesson has at most {MOST_STOPS} stops. Download this one, and start another.")
    _with_stops(
        store,
        count,
        count,
        [Stop(_heading(texts.heading), as_words(texts.words), _on_screen(store), _is_plain(store))],
    )
    store.dialog = ""
    store.ask("notice", text=f"Added to your lesson as stop {count + 1}.")


@handles(EDIT)
def _edit(store: Store, edit: events.Cell) -> None:
    field, _, number = edit.cell.partition(",")
    draft = draft_of(store)
    if field == "title":
        _change(store, replace(draft, title=_heading(edit.text)))
    elif field == "summary":
        _change(store, replace(draft, summary=as_words(edit.text)))
    else:
        stop = _stop_at(store, position := int(number))
        changed = (
            replace(stop, heading=_heading(edit.text))
            if field == "heading"
            else replace(stop, words=as_words(edit.text))
        )
        _with_stops(store, position, position + 1, [changed])


@handles(MOVE_UP)
def _move_up(store: Store, position: int) -> None:
    _with_stops(store, position - 1, position + 1, [_stop_at(store, position), _stop_at(store, position - 1)])


@handles(DELETE)
def _delete(store: Store, position: int) -> None:
    _with_stops(store, position, position + 1, [])


@handles(RETAKE)
def _retake(store: Store, position: int) -> None:
    _with_stops(
        store,
        position,
        position + 1,
        [replace(_stop_at(store, position), step=_on_screen(store), plain=_is_plain(store))],
    )
    store.ask("notice", text=f"Stop {position + 1} now shows the step on screen.")


@handles(PLAY)
def _play(store: Store, position: int) -> None:
    _stop_at(store, position)
    play(store, draft_of(store), position)


@handles(COPY_PLAYING)
def _copy_playing(store: Store, _: None) -> None:
    if lesson := store.state.lesson:
        position = lesson.position_of(store.state.stop)
        copy = keep_draft(store, lesson.unnumbered())
        store.state = store.state.but(lesson=copy, stop=position)


@handles(DISCARD)
def _discard(store: Store, _: None) -> None:
    store.keep(DRAFT_KEY, None)


@handles(HAND_OUT)
def _hand_out(store: Store, what: str) -> None:
    _stop_at(store, 0)
    draft, address = draft_of(store), store.surface.address
    if what == "link":
        link = address + lesson_link(draft)
        risk = f" It has {len(link):,} characters, so mail or chat may cut it off. The file is safer."
        store.ask(
            "copy", text=link, done=f"The lesson's link is copied.{risk if len(link) > SAFE_LENGTH else ''}"
        )
    else:
        text = write_lesson(draft, address) if what == "lesson.md" else lesson_slides(store, draft, what)
        store.download(f"{file_stem(draft.title)}-{what}", text)
