"""Carries out a batch of events, and then makes the `Frame` that the views draw next."""

import traceback
from collections.abc import Callable, Sequence
from functools import partial

from bicrit_core.errors import BicritError

from ..methods import METHODS, OPTIONS, make_frame
from ..model import clock
from ..model.store import Store
from ..protocol.event import UnknownEvent
from ..protocol.events import GO, LINK, STEP
from .exercise import keep_work
from .handlers import HANDLERS

#: Seconds of background work between two looks at the user's input. For `_ATTENTIVE` seconds after a step,
#: slices are shorter, since another key is then likely and must wait for the slice that is under way.
SLICE, _SHORT_SLICE, _ATTENTIVE = 0.05, 0.012, 1.5
_METHOD_EVENTS = {handler.event.name for method in METHODS.values() for handler in method.handlers}


def exchange(store: Store, batch: Sequence[tuple[str, object]]) -> str:
    """Carry out a batch of events, or a slice of background work if it is empty, and show the result.

    Returns the traceback of any failure that is a fault in Bicrit.
    """
    if batch:
        if any(name == GO.name for name, _ in batch):
            store.attentive_until = clock.now() + _ATTENTIVE
        return apply(store, *(partial(carry_out, store, name, sent) for name, sent in batch))
    seconds = _SHORT_SLICE if clock.now() < store.attentive_until else SLICE
    failure = _attempt(store, partial(store.study.work, seconds))
    # While work goes on, the page is redrawn only now and then: after 0.15 s, or after four times as long as
    # the last redraw took, so that drawing takes at most a fifth of the time. `apply` sets that moment.
    due = failure is not None or not store.study.working or clock.now() > store.quiet_until
    return (failure or "") + (apply(store) if due else "")


def apply(store: Store, *changes: Callable[[], None]) -> str:
    """Make each change, and then one new `Frame`, which the views draw.

    Return the traceback of any failure that is a fault in Bicrit, or "" if there was none.
    """
    failures = [_attempt(store, change) for change in changes]
    began = clock.now()
    if (failure := _attempt(store, partial(_publish, store))) is not None:
        failures.append(failure)
        store.fall_back()
        _publish(store)
    store.quiet_until = clock.now() + max(0.15, 4 * (clock.now() - began))
    store.accept()
    return "".join(filter(None, failures))


def carry_out(store: Store, name: str, sent: object) -> None:
    """Carry out one event. The present method's handler is tried first, and then the one in `HANDLERS`.

    If neither takes the event and its name is that of an `Option`, the option is set to the value sent.
    """
    usual = HANDLERS.get(name)
    # A step that was asked for while a link was loading must not remove the reason why it did not open.
    if not (usual and usual.report) and not (store.broken_link and name == GO.name):
        store.message = store.note = ""
    before = store.state
    _run_handler(store, name, sent)
    # Opening a link keeps nothing, so that a look at an older run does not replace the present one.
    if store.state != before and name != LINK.name:
        keep_work(store)
    if (name, sent) == (GO.name, "next") and store.state == before and not store.broken_link:
        method = METHODS[before.method]
        store.ask(
            "notice", text="This is the last stop." if before.lesson and not method.asks else method.at_end
        )


def _run_handler(store: Store, name: str, sent: object) -> None:
    usual, method = HANDLERS.get(name), METHODS.get(store.state.method)
    # Within a lesson, Back and Next go from stop to stop, whatever they would do in the method.
    moves_in_lesson = store.state.lesson and name in (GO.name, STEP.name)
    for handler in method.handlers if method and not moves_in_lesson else ():
        if handler.event.name == name and (
            state := handler.run(store.study, store.state, handler.event.read(sent))
        ):
            store.state = state
            return
    if usual:
        usual.run(store, usual.event.read(sent))
    elif option := OPTIONS.get(name):
        state = store.state.restarted() if option.restarts else store.state
        store.state = state.set(option, option.read(sent))
    # Another method's event is dropped: it was queued before the method changed.
    elif name not in _METHOD_EVENTS:
        raise UnknownEvent(name)


def _publish(store: Store) -> None:
    store.frame = make_frame(store.study, store.state)


def _attempt(store: Store, work: Callable[[], None]) -> str | None:
    """Do some work, and turn any error into the store's message.

    Return None on success, "" if the user's input was at fault, and the traceback if Bicrit was.
    """
    try:
        work()
    except BicritError as error:
        store.message = str(error)
        return ""
    except Exception as error:
        store.message = f"Bicrit failed at that ({type(error).__name__}). Your network is unchanged."
        return traceback.format_exc()
    return None
