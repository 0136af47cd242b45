"""What is being looked at. With the network, this is all that a link holds."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from bicrit_core.errors import InputError
from bicrit_core.exact import Number

from ..drawing.geometry.axes import Window
from ..lessons import Lesson
from ..protocol import events, readers
from ..protocol.event import Event, Lifetime, Option, Value, spelling


@dataclass(frozen=True)
class State:
    """What is being looked at. The fields are the settings that every method has.

    `state[OPTION]` gives a setting that one method declares. Links store each field and option under its
    name, and leave out those that have their defaults. So neither a name nor a default may ever change.
    """

    method: str = "parametric"
    step: int = 0
    #: The lesson that is playing, and the number of its present stop.
    lesson: Lesson | None = None
    stop: int = 0
    # Within one step
    point: tuple[Number, ...] = ()
    flow: tuple[int, ...] = ()
    sts: str = ""
    page: int | None = None
    # The arrangement of the page
    tab: str = ""
    focus: str = ""
    zoom: tuple[Number, ...] = ()
    #: The options that differ from their defaults.
    options: frozenset[tuple[Option[Any], Any]] = frozenset()

    def __getitem__(self, option: Option[Value]) -> Value:
        return next((value for key, value in self.options if key is option), option.default)

    def set(self, option: Option[Value], value: Value) -> "State":
        others = {pair for pair in self.options if pair[0] is not option}
        return replace(
            self, options=frozenset(others if value == option.default else {*others, (option, value)})
        )

    def but(self, **changes: Any) -> "State":
        return replace(self, **changes)

    def at(self, step: int) -> "State":
        """Go to a step, and clear the clicked point, flow and STS, the page and the per-step options."""
        options = self._lasting("run", "method", "network")
        return replace(self, step=step, point=(), flow=(), sts="", page=None, options=options)

    def restarted(self) -> "State":
        """The first step of a new run of the method, outside any lesson."""
        return replace(self.at(0), lesson=None, stop=0, options=self._lasting("method", "network"))

    def for_method(self, method: str) -> "State":
        return State(method, options=self._lasting("network"))

    def _lasting(self, *lifetimes: Lifetime) -> frozenset[tuple[Option[Any], Any]]:
        return frozenset(pair for pair in self.options if pair[0].lasts in lifetimes)

    @property
    def window(self) -> Window | None:
        return ((self.zoom[0], self.zoom[1]), (self.zoom[2], self.zoom[3])) if self.zoom else None

    def to_view(self) -> dict[str, str]:
        """Return the fields and options that a link stores, as text by name. Defaults are left out."""
        fields = {name: value for name in _FIELDS if (value := getattr(self, name)) != getattr(State, name)}
        fields |= {"lesson": self.lesson.name} if self.lesson and self.lesson.name else {}
        options = sorted((option.name, value) for option, value in self.options if option.linked)
        return {name: spelling(value) for name, value in (*fields.items(), *options)}

    def settings(self) -> dict[str, str]:
        """Return the view that a link holds. It names the method, whose default depends on the network."""
        return {"method": self.method, **self.to_view()}

    def with_view(self, view: Mapping[str, object], options: Mapping[str, Option[Any]]) -> "State":
        """Return the state with the settings in `view`, which maps names to text as `to_view` does.

        `options` holds every option that a link may set. A lesson is not set here, since the store knows
        them.
        """
        state = self
        for name, text in view.items():
            if name in _FIELDS:
                state = replace(state, **{name: _FIELDS[name].read(text)})
            elif name in options and options[name].linked:
                state = state.set(options[name], options[name].read(text))
            else:
                raise InputError(f"A link has no setting called “{name[:40]}”. Check its spelling.")
        return state


_FIELDS: dict[str, Event[Any]] = {
    field.name: field
    for field in (
        events.METHOD,
        events.STEP,
        Event("stop", readers.natural),
        events.POINT,
        events.FLOW,
        events.STS,
        events.PAGE,
        events.TAB,
        events.FOCUS,
        Event("zoom", readers.several(readers.number, lambda z: len(z) == 4 and z[0] < z[1] and z[2] < z[3])),
    )
}
