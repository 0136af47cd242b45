"""Yields the `Frame` (all that the page shows) of each step in a range, computing each when it is needed."""

from collections.abc import Iterator
from itertools import count
from typing import NamedTuple

from bicrit_core.errors import InputError

from ...methods import make_frame, method_of
from ...methods.stops import at_stop
from ...model import clock
from ...model.frame import Frame
from ...model.state import State
from ...model.store import Store
from ...model.study import Study
from ...narration import words

#: The page does not respond while a handout or slides are written, so after this many seconds they are cut
#: short and marked as partial.
_MOST_SECONDS = 20
#: The front of a lesson's network that is not on screen is searched for at most this many seconds.
_SECONDS_FOR_FRONT = 3
#: The most steps with pictures. This keeps a file to a few megabytes.
MOST_PICTURED = 300


class Shown(NamedTuple):
    study: Study
    state: State
    frame: Frame


def title_of(study: Study, state: State) -> str:
    return (
        state.lesson.title
        if state.lesson
        else f"{study.network.title or 'A network'}. {method_of(state).title}"
    )


class Walk:
    """Gives what each step of a run or stop of a lesson shows, from `first` to `last`, counted from 1.

    It ends early at a step whose work is cancelled, or after `_MOST_SECONDS`. That time includes what the
    caller spends on drawing each step.
    """

    def __init__(self, store: Store, state: State, first: int, last: int | None) -> None:
        self._store, self._state, self._first, self._last = store, state, first, last
        #: The number of the last step that was yielded.
        self.reached = first - 1
        #: Whether every step of the range was yielded, and no work for the last of them had been cancelled.
        self.finished = False
        #: How many steps the run has, once that is known.
        self.length: int | None = None
        self._stopped = False

    def stop(self) -> None:
        """Yield no further step. If the present step is the last of the range, `finished` is still set."""
        self._stopped = True

    def __iter__(self) -> Iterator[Shown]:
        store, lesson, deadline = self._store, self._state.lesson, clock.now() + _MOST_SECONDS
        searched = [store.study]
        for step in count(self._first - 1):
            if lesson and step >= len(lesson.stops):
                self.length = len(lesson.stops)
                return
            study, state = at_stop(store, lesson, step) if lesson else (store.study, self._state.at(step))
            if study not in searched:
                searched.append(study)
                study.front.run(_SECONDS_FOR_FRONT)
            if (frame := self._settled(study, state, step, deadline)) is None:
                return
            cancelled = any(task.cancelled for task in study.active)
            self.reached = step + 1
            yield Shown(study, state, frame)
            if self.reached in (self.length, self._last):
                self.finished = not cancelled
                return
            if self._stopped:
                return

    def _settled(self, study: Study, state: State, step: int, deadline: float) -> Frame | None:
        """Do the work that a step waits for, and return its frame. Return None if the run has no such step.

        None also means that the work was cancelled or that the deadline has passed.
        """
        while clock.now() < deadline:
            frame = make_frame(study, state)
            # A method shows its last known step in place of one that it has not reached.
            missing = frame.waiting or frame.timeline.position != step
            if not any(task.running for task in study.active if missing or task is not study.front):
                self.length = None if frame.timeline.more or frame.waiting else frame.timeline.length
                return None if missing else frame
            study.work(0.2)
        return None

    def check_begun(self, what: str) -> None:
        """Raise `InputError` if no step was yielded. `what` is the file that was to hold the steps."""
        if self.reached >= self._first:
            return
        if self.length is not None:
            raise InputError(
                f"The {what} cannot start at step {self._first:,}: the last is step {self.length:,}."
            )
        raise InputError("No step has been worked out yet. Wait for the first, or press Resume if it shows.")

    def extent(self, what: str) -> str:
        """Return a sentence that says which steps were yielded, or "" if that was the whole run."""
        first = self._first
        held = f"steps {first:,} to {self.reached:,}" if self.reached > first else f"step {first:,}"
        if not self.finished:
            done = held if first > 1 else words.count(self.reached, "step")
            return f"This {what} is partial: it stops after {done}."
        if first == 1 and self.reached == self.length:
            return ""
        return f"This {what} holds only {held}" + ("." if self.length is None else f" of {self.length:,}.")
