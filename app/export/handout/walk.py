"""Yields the `Frame` (all that the page shows) of each step in a range, computing each when it is needed."""

from collections.abc import Iterator
from itertools import count

from ...methods import lesson_state, make_frame
from ...model import clock
from ...model.frame import Frame
from ...model.state import State
from ...model.study import Study
from ...narration.lessons import lesson_named

#: The page does not respond while a handout is written, so after this many seconds the handout is cut short
#: and marked as partial.
_MOST_SECONDS = 20


class Walk:
    """Gives (state, frame) for each step from `first` to `last`, which count from 1.

    It ends early at a step whose work is cancelled, or after `_MOST_SECONDS`. That time includes what the
    caller spends on drawing each step.
    """

    def __init__(self, study: Study, state: State, first: int, last: int | None) -> None:
        self._study, self._state, self._first, self._last = study, state, first, last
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

    def __iter__(self) -> Iterator[tuple[State, Frame]]:
        study, deadline = self._study, clock.now() + _MOST_SECONDS
        lesson = lesson_named(self._state.lesson) if self._state.lesson else None
        for step in count(self._first - 1):
            if lesson and step >= len(lesson.stops):
                self.length = len(lesson.stops)
                return
            state = lesson_state(lesson, step) if lesson else self._state.at(step)
            if (frame := self._settled(state, step, deadline)) is None:
                return
            cancelled = any(task.cancelled for task in study.active)
            self.reached = step + 1
            yield state, frame
            if self.reached in (self.length, self._last):
                self.finished = not cancelled
                return
            if self._stopped:
                return

    def _settled(self, state: State, step: int, deadline: float) -> Frame | None:
        """Do the work that a step waits for, and return its frame. Return None if the run has no such step.

        None also means that the work was cancelled or that the deadline has passed.
        """
        study = self._study
        while clock.now() < deadline:
            frame = make_frame(study, state)
            # A method shows its last known step in place of one that it has not reached.
            missing = frame.waiting or frame.timeline.position != step
            if not any(task.running for task in study.active if missing or task is not study.front):
                self.length = None if frame.timeline.more or frame.waiting else frame.timeline.length
                return None if missing else frame
            study.work(0.2)
        return None
