"""The table of the general event handlers, which run unless the present method handles the event."""

from collections.abc import Callable
from typing import Any, NamedTuple

from ..model.store import Store
from ..protocol.event import Event, Value


class StoreHandler(NamedTuple):
    event: Event[Any]
    run: Callable[[Store, Any], None]
    #: Whether the browser sends the event by itself, as it does on a resize. Only the user's own acts clear
    #: the message on the page.
    report: bool


HANDLERS: dict[str, StoreHandler] = {}


def handles(
    event: Event[Value], *, report: bool = False
) -> Callable[[Callable[[Store, Value], None]], Callable[[Store, Value], None]]:
    def register(run: Callable[[Store, Value], None]) -> Callable[[Store, Value], None]:
        assert event.name not in HANDLERS, f"Two handlers are declared for {event.name}."
        HANDLERS[event.name] = StoreHandler(event, run, report)
        return run

    return register
