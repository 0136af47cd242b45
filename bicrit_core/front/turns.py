"""Running searches a little at a time.

A search is a generator that yields the work it has done, in units of very roughly 50 ns. Work is counted in
steps and not by the clock, so that runs repeat.
"""

from collections.abc import Generator, Iterator
from typing import TypeVar

Result = TypeVar("Result")
TURN = 10_000


class Runner:
    """A search that goes on when it is given turns, with a heartbeat after about each."""

    def __init__(self, search: Iterator[int]) -> None:
        self.search, self.spent, self.allowed, self.ended = search, 0, 0, False

    def run(self, turns: int) -> Iterator[None]:
        self.allowed += turns * TURN
        beat = self.spent + TURN
        while self.spent < self.allowed and not self.ended:
            work = next(self.search, None)
            self.spent, self.ended = self.spent + (work or 0), work is None
            if self.spent >= beat:
                beat = self.spent + TURN
                yield None


def beating(search: Generator[int, None, Result]) -> Generator[None, None, Result]:
    """Run a search to its result, with heartbeats."""
    while True:
        try:
            next(search)
        except StopIteration as stop:
            result: Result = stop.value
            return result
        yield None
