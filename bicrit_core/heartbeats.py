"""Long computations are generators, so that a caller can pause or cancel them without threads.

One that yields None does so every few milliseconds: that is a *heartbeat*. One that yields integers reports
its *work*, in units of very roughly 50 ns. Work is counted in steps and not by the clock, so runs repeat.
"""

from collections.abc import Generator, Iterator
from typing import Generic, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")
#: Roughly how many elementary steps, such as pricing one arc, pass between two heartbeats.
HEARTBEAT_STEPS = 20_000
#: The work in one time slice: very roughly half a millisecond.
TIME_SLICE = 10_000


class Slices(Generic[Result]):
    """A computation that reports its work, and runs only when it is given time slices."""

    def __init__(self, generator: Generator[int, None, Result]) -> None:
        self._generator, self._allowed = generator, 0
        self.spent, self.ended = 0, False
        self.result: Result | None = None

    def run(self, slices: int) -> Iterator[None]:
        """Run for so many time slices, and yield a heartbeat after about each one.

        The computation can only stop where it yields, so it may overrun. The next call then gets that much
        less.
        """
        self._allowed += slices * TIME_SLICE
        next_heartbeat = self.spent + TIME_SLICE
        while self.spent < self._allowed and not self.ended:
            try:
                self.spent += next(self._generator)
            except StopIteration as stop:
                self.ended, self.result = True, stop.value
            if self.spent >= next_heartbeat:
                next_heartbeat = self.spent + TIME_SLICE
                yield None


class Captured(Generic[Item, Result]):
    """A generator whose return value, which a `for` loop would discard, is kept as `result`."""

    result: Result

    def __init__(self, generator: Generator[Item, None, Result]) -> None:
        self._generator = generator

    def __iter__(self) -> Iterator[Item]:
        self.result = yield from self._generator


def drain(generator: Generator[object, None, Result]) -> Result:
    """Run a generator to its end and return its result."""
    for _ in (captured := Captured(generator)):
        pass
    return captured.result


def as_heartbeats(generator: Generator[object, None, Result]) -> Generator[None, None, Result]:
    """Yield a heartbeat in place of each item of a generator, and return its result."""
    for _ in (captured := Captured(generator)):
        yield None
    return captured.result
