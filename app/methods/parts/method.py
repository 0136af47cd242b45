"""The `Method` record, which declares one thing that the page can show of a network.

A new method is a module that defines a `Method`, an entry in the registry `METHODS`, and one in `ENTRIES`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import urlencode

from ...html.markup import Html, button
from ...model.frame import Frame
from ...model.state import State
from ...model.study import Study
from ...protocol import events
from ...protocol.event import Event, Option, Value, spelling


class Handler(NamedTuple):
    event: Event[Any]
    run: Callable[[Study, State, Any], State | None]


def on(event: Event[Value], run: Callable[[Study, State, Value], State | None]) -> Handler:
    """Declare a method's own handler of an event. It returns the new state, or None to pass the event on."""
    return Handler(event, run)


@dataclass(frozen=True)
class Method:
    #: The name that links store.
    name: str
    #: What a handout calls it. `listing.py` has its name in the page's list.
    title: str
    show: Callable[[Study, State], Frame]
    options: Sequence[Option[Any]] = ()
    handlers: Sequence[Handler] = ()
    #: Whether its tables and diagrams need a taller strip beneath the pictures.
    tall: bool = False
    #: Whether it cannot be used without its tables, so that presenter and embed modes keep them.
    needs_tables: bool = False
    #: Whether clicking a point shows the flows at that point in place of the method's own step.
    opens_points: bool = True
    #: Whether its controls stay on offer within a lesson.
    controls_in_lessons: bool = False
    #: Whether its narration asks a question, so that a lesson's words must not replace it.
    asks: bool = False
    #: Whether the method edits the network. It then has no steps, and also shows a network that has no
    #: solution.
    edits: bool = False
    #: Whether its steps are the stages of a run of pivots, which a handout can give one row each.
    makes_pivots: bool = False
    #: Whether the method also runs on a network that has no solution, such as an infeasible one, to show why.
    shows_faults: bool = False
    #: Whether it lists whole flows or their points, and so has nothing to show of a continuous problem.
    needs_whole_flows: bool = False
    #: What the page says if Next is pressed where there is no further step.
    at_end: str = "This is the last step."
    #: Sets the options for a user who picks this method from the list. This is separate from the options'
    #: defaults, which must not change, because existing links omit any option that has its default.
    first_visit: Callable[[Study, State], State] = lambda study, state: state
    #: The options that hold the user's own work. If any is set, the state is kept while another method shows.
    work: Sequence[Option[Any]] = ()
    #: Whether the front must be hidden in this state, because it would give away the answer to a question.
    conceals: Callable[[State], bool] = lambda state: False


def begin_button(
    label: str, method: str, *settings: tuple[Option[Any], object], primary: bool = False
) -> Html:
    """A button that begins another method with some of its options set."""
    view = {"method": method, **{option.name: spelling(value) for option, value in settings}}
    return button(label, events.BEGIN, urlencode(view), class_=primary and "primary")
