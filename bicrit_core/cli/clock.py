"""`--time-limit` for a whole command: starting, reading, searching and printing."""

import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from math import ceil
from time import monotonic, perf_counter, process_time
from typing import Any, TypeVar

Item = TypeVar("Item")
#: A command promises to end within 1.25 times its limit plus half a second. It aims to finish printing by
#: limit × (1 + _SHARE_OVER) + _SECONDS_OVER seconds after its start.
_SHARE_OVER, _SECONDS_OVER = 0.1, 0.2
#: If printing would go on past limit × (1 + _MOST_SHARE_OVER) + _MOST_SECONDS_OVER seconds after the start,
#: some points are left out.
_MOST_SHARE_OVER, _MOST_SECONDS_OVER = 0.17, 0.3
#: Reading the file and printing the answer each get at least this many seconds, even after the limit.
_LEAST_SECONDS = 0.05
#: Printing an item takes about this many times as long as formatting it, as it is also sorted and written.
_OUTPUT_FACTOR = 2
#: The time to format one item is measured again whenever the number of items has grown by this factor.
_SAMPLE_GROWTH = 1.3


class TimeUp(KeyboardInterrupt):
    """Ends the work as Ctrl-C does, so that what is proven is kept."""


def start_up_seconds() -> float:
    """The time this process has computed, and on Linux also the time it has waited for a processor."""
    try:
        with open("/proc/self/schedstat", encoding="ascii") as file:
            return process_time() + int(file.read().split()[1]) / 1e9
    except (OSError, ValueError, IndexError):
        return process_time()


class Clock:
    """Stops a search at the limit, or earlier if printing what it has found would take the rest of the time.

    A search is stopped at one of its heartbeats. Reading a file yields no heartbeats, so from `with clock:`
    until the first item is found, an alarm signal ends the work instead, on systems that have one.
    """

    def __init__(self, limit: float | None, began: float) -> None:
        """`began` is when the command started, by `time.monotonic`."""
        self.limited = limit is not None
        self._search_ends = began + (limit or 0)
        self._output_ends = began + (limit or 0) * (1 + _SHARE_OVER) + _SECONDS_OVER
        self._last_moment = began + (limit or 0) * (1 + _MOST_SHARE_OVER) + _MOST_SECONDS_OVER
        self.expired = False
        self._count, self._next_sample, self._seconds_each = 0, 1.0, 0.0
        self._samples: list[float] = []
        self._first_found = 0.0, 0.0
        self._alarm_set = False
        self._old_handler: Any = None

    def __enter__(self) -> None:
        if (
            self.limited
            and hasattr(signal, "setitimer")
            and threading.current_thread() is threading.main_thread()
        ):
            self._old_handler = signal.signal(signal.SIGALRM, self._expire)
            self._alarm_set = True
            signal.setitimer(
                signal.ITIMER_REAL, min(max(self._output_ends - monotonic(), _LEAST_SECONDS), 1e8)
            )

    def __exit__(self, *_: object) -> None:
        self._stop_alarm()

    def check(self, item: Item | None, spell: Callable[[Item], object]) -> None:
        """Count a new item (None is a heartbeat), and raise `TimeUp` if the search must end.

        `spell` formats an item. It is timed now and then, to estimate how long printing will take.
        """
        if not self.limited:
            return
        if item is not None:
            self._count += 1
            if self._count >= self._next_sample:
                self._sample(lambda: spell(item))
        now = monotonic()
        if now >= self._search_ends or now + self._count * self._seconds_each >= self._output_ends:
            self._expire()

    def paced(self, items: Iterable[Item | None], spell: Callable[[Item], object]) -> Iterator[Item | None]:
        """Pass on items and heartbeats until the search must end."""
        for item in items:
            yield item
            self.check(item, spell)
        self._stop_alarm()

    def in_time(self, count: int, passes: int) -> Iterator[int]:
        """Yield the positions of the items to print: all, unless printing turns out slower than was planned.

        In that case the remaining items are thinned out evenly, but the last is always kept. The caller goes
        over the items `passes` times, so this first pass gets only 1/`passes` of the time.
        """
        began, position, printed = monotonic(), 0, 0
        ends = began + max((self._last_moment - began) / passes, _LEAST_SECONDS)
        # The time for an item is the mean of the times so far and of the planned time. The planned time
        # weighs as much as a tenth of the items, so that one early delay does not cause any to be skipped.
        weight, planned = 1 + count // 10, self._seconds_each / _OUTPUT_FACTOR
        while position < count:
            yield position
            printed, rest, now = printed + 1, count - 1 - position, monotonic()
            needed = rest * (now - began + weight * planned) / (printed + weight)
            if self.limited and rest and needed > ends - now:
                position += min(rest, ceil(needed / (ends - now))) if now < ends else rest
            else:
                position += 1

    def _sample(self, spell: Callable[[], object]) -> None:
        if self._count == 1:
            self._stop_alarm()
            self._first_found = monotonic(), process_time()
        # The first call is slow because the search has displaced the processor's caches, so the second is
        # timed.
        spell()
        began = perf_counter()
        spell()
        self._samples.append(perf_counter() - began)
        self._next_sample = self._count * _SAMPLE_GROWTH
        # Other programs may take a share of the processor. One sample is too short to show that, so the
        # slowdown is estimated as elapsed time divided by processor time since the first item was found.
        waited, worked = monotonic() - self._first_found[0], process_time() - self._first_found[1]
        slowdown = max(1, waited / worked) if worked > 0.1 else 1
        recent = sorted(self._samples[-9:])
        self._seconds_each = recent[(len(recent) - 1) // 2] * slowdown * _OUTPUT_FACTOR

    def _expire(self, *_: object) -> None:
        self._stop_alarm()
        self.expired = True
        raise TimeUp

    def _stop_alarm(self) -> None:
        if self._alarm_set:
            self._alarm_set = False
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, self._old_handler or signal.SIG_DFL)
