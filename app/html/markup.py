"""HTML built from parts. A plain string is always escaped, so users' text stays text."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from html import escape
from typing import Any

from ..protocol.event import Event, Value, spelling


class Html(str):
    """Markup that is already safe."""


def join(parts: Iterable[object]) -> Html:
    return Html(
        "".join([part if isinstance(part, Html) else escape(str(part)) for part in parts if part is not None])
    )


def tag(element: str, /, *children: object, **attributes: object) -> Html:
    """An element. `class_` becomes `class` and `data_x` `data-x`; None and False leave an attribute out."""
    spelled = ""
    for name, value in attributes.items():
        if value is not None and value is not False:
            spelled += f' {_attribute(name)}="{"" if value is True else escape(str(value))}"'
    return Html(
        f"<input{spelled}>" if element == "input" else f"<{element}{spelled}>{join(children)}</{element}>"
    )


@cache
def _attribute(name: str) -> str:
    return name.rstrip("_").replace("_", "-")


def button(label: object, event: Event[Value], value: Value | None = None, **attributes: object) -> Html:
    return tag(
        "button", label, type="button", data_event=event.name, data_value=spelling(value), **attributes
    )


def form(event: Event[Any], *children: object) -> Html:
    """A form whose named fields are sent together."""
    return tag("form", *children, data_event=event.name)


def options(choices: Mapping[str, str], chosen: str) -> Html:
    return _options(tuple(choices.items()), chosen)


@lru_cache(maxsize=64)
def _options(choices: tuple[tuple[str, str], ...], chosen: str) -> Html:
    """The options are cached, because most lists are the same at every step."""
    return join(tag("option", label, value=value, selected=value == chosen) for value, label in choices)


def select(label: str, event: Event[str], choices: Mapping[str, str], chosen: str) -> Html:
    return tag(
        "label", label, tag("select", options(choices, chosen), data_event=event.name, aria_label=label)
    )


def entry(label: str, value: object, event: Event[Any] | None = None, **attributes: object) -> Html:
    """A text field. Within a form it has a `name` instead of an event."""
    name = event.name if event else None
    return tag(
        "label",
        label,
        tag("input", type="text", value=value, autocomplete="off", data_event=name, **attributes),
    )


def slider(
    label: str, event: Event[Any], value: int, low: int, high: int, reading: str, **attributes: object
) -> Html:
    return tag(
        "input", type="range", min=low, max=high, value=value, data_event=event.name, aria_label=label,
        aria_valuetext=reading, **attributes,
    )  # fmt: skip


def pressed(state: bool) -> str:
    return "true" if state else "false"
