"""The one clock that the app's background work reads. Tests replace it with a count, so that runs repeat."""

from time import monotonic


def now() -> float:
    """Seconds since some fixed moment."""
    return monotonic()
