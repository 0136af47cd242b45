"""A cache for functions of large arguments."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def recent(count: int) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """Keep the results of the last few calls.

    Unlike `lru_cache`, it compares arguments and never hashes them. Hashing a network reads all its arcs,
    while comparing it with itself takes no time.
    """

    def decorate(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        kept: list[tuple[object, Result]] = []

        @wraps(function)
        def cached(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result:
            # The list is copied, because a session in another thread may change it meanwhile.
            key, entries = (arguments, named), kept.copy()
            found = next((entry for entry in entries if entry[0] == key), None)
            first = key, found[1] if found else function(*arguments, **named)
            kept[:] = [first, *(entry for entry in entries if entry is not found)][:count]
            return first[1]

        return cached

    return decorate
