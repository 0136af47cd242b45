"""A whole solve as one call, within limits on its time and its points."""

from collections.abc import Callable, Iterator

from ..collecting import collect
from ..errors import InputError
from ..network import Network
from .ordering import thin
from .point import Front, FrontStop, Point
from .streaming import Event, FrontSearch, stream

DEFAULT_POINT_LIMIT = 100_000


def solve(
    network: Network,
    *,
    points: str = "all",
    method: str = "auto",
    time_limit: float | None = None,
    limit: int | None = DEFAULT_POINT_LIMIT,
    spread: int | None = None,
    continuous: bool = False,
) -> Front:
    """Do the work of `bicrit_core.solve`, which explains the options, on a network with a plain statement."""
    search = stream(network, points, method, continuous)
    search.anytime = time_limit is not None
    return collect_front(search, time_limit, limit, spread=spread)


def collect_front(
    search: FrontSearch,
    time_limit: float | None,
    limit: int | None,
    *,
    spread: int | None = None,
    interruptible: bool = False,
    watch: Callable[[Event], object] | None = None,
) -> Front:
    """Gather a stream into a front. If `interruptible`, Ctrl-C ends it as a limit would.

    `watch` is called with every event.
    """
    if spread is not None and (type(spread) is not int or spread < 1):
        raise InputError(f"The spread must be a whole number of points, 1 or more, not {spread!r}.")

    def new_points() -> Iterator[Point | None]:
        count = 0
        for event in search:
            if watch:
                watch(event)
            if type(event) is Point:
                count += 1
                yield event
            else:
                yield None
            # Stop once the holes between points are at most half the spacing that `spread` asks for. That
            # leaves `thin` enough points to choose from.
            if spread and count > spread and search.is_finer_than(2 * spread):
                return

    found, stop = collect(new_points(), limit, time_limit, interruptible=interruptible, noun="points")
    stopped: FrontStop | None = "point limit" if stop == "limit" else stop
    points = search.points
    if stopped and len(points) > len(found):
        # The point that exceeded the limit was proven too, but is left out.
        kept = {point.whole for point in found}
        points = [point for point in points if point.whole in kept]
    if spread and len(points) > spread:
        points, stopped = thin(points, spread), stopped or "spread"
    return Front(tuple(points), stopped, search.gap(points) if stopped else None)
