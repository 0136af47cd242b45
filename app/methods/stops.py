"""Turns the stops of a lesson into the networks and the states that they show."""

from bicrit_core.errors import InputError
from bicrit_core.formats.link import unpack_network

from ..lessons import Lesson, Step
from ..lessons.markdown import read_lesson
from ..model.state import State
from ..model.store import Store
from ..model.study import Study
from . import make_frame, with_view

#: The studies of this many of a lesson's networks are kept, so that going back does not solve them again.
_MOST_STUDIES = 6


def first_state(study: Study) -> State:
    """The state of a link that has no settings."""
    return State() if study.drawable else State(method="front")


def study_of(store: Store, step: Step) -> Study:
    studies, key = store.lesson_studies, step.packed or step.view.get("example", "")
    study = studies.pop(key, None)
    studies[key] = study or (store.study_of(unpack_network(key)) if step.packed else store.study_named(key))
    if len(studies) > _MOST_STUDIES:
        del studies[next(iter(studies))]
    return studies[key]


def at_stop(store: Store, lesson: Lesson, position: int) -> tuple[Study, State]:
    """Return what the stop at a position shows. A position past the end stands for the last stop."""
    position = min(position, len(lesson.stops) - 1)
    stop = lesson.stops[position]
    try:
        study = study_of(store, stop.step)
        view = {name: text for name, text in stop.step.view.items() if name != "example"}
        return study, with_view(first_state(study), view).but(lesson=lesson, stop=lesson.number_at(position))
    except InputError as error:
        raise InputError(f"{stop.place}: {error}") from None


def read_own_lesson(store: Store, text: str, file: str) -> Lesson:
    lesson = read_lesson(text, file, store.lessons)
    check_stops(store, lesson)
    return lesson.unnumbered()


def check_stops(store: Store, lesson: Lesson) -> None:
    """Raise `InputError` for the first stop that cannot be shown, which a lecture would find too late."""
    for position, stop in enumerate(lesson.stops):
        study, state = at_stop(store, lesson, position)
        try:
            frame = make_frame(study, state.but(lesson=None))
            if state.step >= (last := frame.timeline.length) and not (
                frame.timeline.more or frame.waiting or study.fault
            ):
                raise InputError(f"there is no step={state.step}. The last is step={last - 1}.")
        except InputError as error:
            raise InputError(f"{stop.place}: {error}") from None
