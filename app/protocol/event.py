"""Events and options. Each has a name in the page's HTML, and a reader that checks and types its value."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Generic, Literal, TypeVar

from bicrit_core.errors import InputError

Value = TypeVar("Value")
#: How long an option keeps its value: until the step changes, until the method starts again, until another
#: method is chosen, or until another network is opened.
Lifetime = Literal["step", "run", "method", "network"]


class UnknownEvent(LookupError):
    """The page sent an event that nothing declares. That is a fault in Bicrit, not in the user's input."""


@dataclass(frozen=True, eq=False)
class Event(Generic[Value]):
    name: str
    #: Raises `ValueError` for a value of the wrong form.
    reader: Callable[[object], Value]
    #: The start of the message for a refused value, where the user can type one.
    need: str = field(default="", kw_only=True)

    def read(self, sent: object) -> Value:
        try:
            return self.reader(sent)
        except (ValueError, ZeroDivisionError):
            shown = str(sent)[:40]
            raise InputError(
                f"{self.need}, not “{shown}”." if self.need else f"“{self.name}” cannot be set to “{shown}”."
            ) from None


@dataclass(frozen=True, eq=False)
class Option(Event[Value]):
    """A setting in the state. An event with its name sets it, and links omit it while it has its default."""

    default: Value
    lasts: Lifetime = "method"
    #: Whether a change takes the method back to its first step.
    restarts: bool = False
    #: Whether links hold it. The editor's tool, for one, is no part of what is shared.
    linked: bool = True


def spelling(value: object) -> str:
    """A value as links and HTML attributes hold it."""
    if isinstance(value, tuple):
        return ",".join(map(str, value))
    return "" if value is None else str(value)
