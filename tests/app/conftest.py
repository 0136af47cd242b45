from itertools import count

import pytest

from bicrit_app.model import clock


class CountedClock:
    """Each reading is one `tick` later than the last. A task reads the clock once for each heartbeat or item,
    so a slice of work is a fixed number of those on any machine."""

    def __init__(self):
        self.tick, self._time = 0.0001, 0.0

    def __call__(self):
        self._time += self.tick
        return self._time


@pytest.fixture(autouse=True)
def counted_clock(monkeypatch):
    monkeypatch.setattr(clock, "monotonic", counted := CountedClock())
    return counted


@pytest.fixture
def fixed_storage(monkeypatch):
    """Saved networks get the keys 1, 2 and so on, and all are saved at the same moment."""
    keys = count(1)
    monkeypatch.setattr("bicrit_app.model.saved_networks.token_hex", lambda size: str(next(keys)))
    monkeypatch.setattr("bicrit_app.model.saved_networks.time", lambda: 1_700_000_000)
