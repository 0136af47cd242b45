"""The two phases put together, as a stream of proven points or as one call."""

from collections.abc import Iterable, Iterator
from operator import attrgetter

from ..collecting import collect
from ..errors import InputError
from ..network import Network
from .edges import search_edges
from .hull import Hull, lexicographic_tree
from .point import Front, Point, Progress

DEFAULT_POINT_LIMIT = 100_000
POINT_SELECTIONS = ("all", "supported", "extreme")
SOLVE_METHODS = ("auto", "epsilon")
Event = Point | Progress | None


def solve(
    network: Network,
    *,
    points: str = "all",
    method: str = "auto",
    time_limit: float | None = None,
    limit: int | None = DEFAULT_POINT_LIMIT,
) -> Front:
    """Return the non-dominated points of a network, or raise `Infeasible` or `Unbounded`.

    `points` is "all", "supported" (extreme ones included) or "extreme". `method` is "auto", or "epsilon"
    for the paper's much slower ε-constraint method. After `time_limit` seconds, or if there are more than
    `limit` points, the front holds what is proven so far and is not `complete`. None lifts either limit.

    >>> from bicrit_core.network import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> [(point.y, point.kind, point.flow) for point in solve(roads).points]
    [((2, 10), 'extreme', (2, 0)), ((5, 8), 'supported', (1, 1)), ((8, 6), 'extreme', (0, 2))]
    """
    return collect_front(stream(network, points, method), time_limit, limit)


def stream(network: Network, points: str = "all", method: str = "auto") -> Iterator[Event]:
    """Yield each point once, as it is proven, extreme points first, with `Progress` and None between.

    None is a heartbeat. To cancel, stop iterating.
    """
    if not isinstance(network, Network):
        raise InputError(f"Only a Network can be solved, not a {type(network).__name__}.")
    for name, value, choices in (("points", points, POINT_SELECTIONS), ("method", method, SOLVE_METHODS)):
        if value not in choices:
            raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")
    return _events(network, points, method)


def collect_front(
    events: Iterable[Event], time_limit: float | None, limit: int | None, *, interruptible: bool = False
) -> Front:
    """Gather a stream into a front. If `interruptible`, Ctrl-C ends it as a limit would."""
    points = (event if type(event) is Point else None for event in events)
    found, stopped = collect(points, limit, time_limit, interruptible=interruptible, noun="points")
    return Front(tuple(sorted(found, key=attrgetter("y"))), "point limit" if stopped == "limit" else stopped)


def _events(network: Network, points: str, method: str) -> Iterator[Event]:
    yield Progress("extreme", 0, None)
    hull = Hull(network, (yield from lexicographic_tree(network)))
    count = 0
    for point in hull.walk():
        yield point
        if point:
            count += 1
            yield Progress("extreme", count, None)
    yield Progress("extreme", count, count)
    if points == "extreme":
        return
    yield Progress("edges", 0, len(hull.edges))
    if hull.edges:
        yield from (search_edges if method == "auto" else _by_epsilon)(hull, points == "supported")


def _by_epsilon(hull: Hull, supported_only: bool) -> Iterator[Event]:
    # Imported late: most solves never need it, and importing this module is part of the page's start-up.
    from .epsilon_constraint import Proven, search

    done = 0
    for record in search(hull, record_nodes=False):
        if not isinstance(record, Proven):
            yield None
        elif record.point.kind == "extreme":
            if done:
                yield Progress("edges", done, len(hull.edges))
            done += 1
        elif record.point.kind == "supported" or not supported_only:
            yield record.point
