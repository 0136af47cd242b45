"""Gather the items of a lazy computation, up to a count or a time."""

from collections.abc import Iterable
from time import monotonic
from typing import Literal, TypeVar

from .errors import InputError

Item = TypeVar("Item")
Stop = Literal["limit", "time limit", "interrupt"]


def collect(
    items: Iterable[Item | None],
    limit: int | None,
    time_limit: float | None = None,
    *,
    interruptible: bool = False,
    noun: str | None = None,
) -> tuple[list[Item], Stop | None]:
    """Return the items that are not heartbeats, and why the list was cut off, if it was.

    It stops at `limit` only on seeing one item more, so an exact fit is complete. If `interruptible`, Ctrl-C
    ends it as a limit would. `noun` says what is counted, in the message about a bad limit.
    """
    _check_limits(limit, time_limit, noun)
    began, found = monotonic(), list[Item]()
    try:
        for item in items:
            if item is not None:
                if len(found) == limit:
                    return found, "limit"
                found.append(item)
            if time_limit is not None and monotonic() - began >= time_limit:
                return found, "time limit"
    except KeyboardInterrupt:
        if not interruptible:
            raise
        return found, "interrupt"
    return found, None


def _check_limits(limit: int | None, time_limit: float | None, noun: str | None) -> None:
    if time_limit is not None and (
        isinstance(time_limit, bool) or not isinstance(time_limit, int | float) or not time_limit >= 0
    ):
        raise InputError(f"The time limit must be a number of seconds, 0 or more, not {time_limit!r}.")
    if limit is not None and (type(limit) is not int or limit < 1):
        counted = f" of {noun}" if noun else ""
        raise InputError(f"The limit must be a whole number{counted}, 1 or more, not {limit!r}.")
