"""Long work, done a slice at a time so that the page stays responsive."""

from collections.abc import Iterator
from typing import Generic, TypeVar

from bicrit_core.errors import BicritError

from . import clock

Item = TypeVar("Item")


class Task(Generic[Item]):
    """Gathers the items of a generator, which yields None in between so that it can be paused."""

    def __init__(self, source: Iterator[Item | None], limit: int) -> None:
        self._source = source
        self._found: list[Item] = []
        self.limit = limit
        self.cancellable = True
        self.cancelled = False
        self.error: BicritError | None = None
        self._ended = False

    @property
    def items(self) -> list[Item]:
        return self._found[: self.limit] if self.capped else self._found

    @property
    def capped(self) -> bool:
        """Whether more items exist than the limit allows."""
        return len(self._found) > self.limit

    @property
    def complete(self) -> bool:
        return self._ended and not self.capped and self.error is None

    @property
    def running(self) -> bool:
        return not (self._ended or self.capped or self.cancelled)

    def run(self, seconds: float) -> None:
        """Work for `seconds`. At least one step is made, so that even a slow machine makes progress."""
        deadline = clock.now() + seconds
        try:
            while self.running:
                if (item := next(self._source)) is not None:
                    self._found.append(item)
                if clock.now() >= deadline:
                    break
        except StopIteration:
            self._ended = True
        except BicritError as error:
            self._ended, self.error = True, error
        except Exception:
            # A generator that has raised an error acts as if it had finished, so the task must not look
            # complete.
            self._ended, self.error = True, BicritError("The calculation failed, so its results are partial.")
            raise

    def caveat(self, plural: str) -> str:
        """A sentence that says why the list is partial, or nothing if it is not."""
        if self.complete:
            return ""
        if self.capped:
            return f"Partial: the list stops at {self.limit:,} {plural}."
        return f"Partial: {'still listing' if self.running else 'stopped while listing'} {plural}."
