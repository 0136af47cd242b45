"""What is being looked at. With the network, this is all that a link holds."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from typing import Any

from bicrit_core.errors import InputError
from bicrit_core.exact import Number, simplest

from ..drawing.geometry.axes import Window


@dataclass(frozen=True)
class State:
    """Links store these fields by name, as text, and leave out defaults. Neither may ever change."""

    method: str = "parametric"
    step: int = 0
    lesson: str = ""
    stop: int = 0
    # Options of the methods
    weight: Number = 1
    rule: str = "dantzig"
    start: str = ""
    opening: str = "list"
    choice: str = "parametric"
    scope: str = "efficient"
    centre: tuple[Number, ...] = ()
    pivots: str = "optimal"
    kind: str = ""
    flow_class: str = ""
    #: Pivots made by hand: entering arc, leaving arc, entering arc and so on.
    moves: tuple[int, ...] = ()
    # Within one step
    delta: int | None = None
    slid: Number | None = None
    entering: int | None = None
    #: An answer in practice mode that was not accepted, or not yet acted on.
    answer: int | None = None
    point: tuple[Number, ...] = ()
    flow: tuple[int, ...] = ()
    sts: str = ""
    page: int | None = None
    # The arrangement of the page
    tab: str = ""
    focus: str = ""
    zoom: tuple[Number, ...] = ()

    def at(self, step: int) -> "State":
        """Go to a step, dropping what belonged to the present one."""
        blank = {name: getattr(_DEFAULT, name) for name in _WITHIN_STEP}
        return replace(self, step=step, **blank)

    def but(self, **changes: Any) -> "State":
        return replace(self, **changes)

    def with_text(self, name: str, text: object) -> "State":
        """Set a field from its spelling in a link or a control."""
        try:
            if not isinstance(text, str) or name not in _READERS:
                raise ValueError
            return replace(self, **{name: _READERS[name](text.strip())})
        except (ValueError, ZeroDivisionError):
            need = _NEEDS.get(name, f"“{name[:40]}” cannot be set")
            raise InputError(
                f"{need}, not “{str(text)[:40]}”." if name in _NEEDS else f"{need} to “{str(text)[:40]}”."
            ) from None

    @property
    def window(self) -> Window | None:
        return ((self.zoom[0], self.zoom[1]), (self.zoom[2], self.zoom[3])) if self.zoom else None

    def to_view(self) -> dict[str, str]:
        values = {field.name: getattr(self, field.name) for field in fields(self)}
        return {name: spelling(value) for name, value in values.items() if value != getattr(_DEFAULT, name)}

    def with_view(self, view: Mapping[str, object]) -> "State":
        state = self
        for name, text in view.items():
            state = state.with_text(name, text)
        return state


def spelling(value: object) -> str:
    return ",".join(map(str, value)) if isinstance(value, tuple) else str(value)


def _number(text: str) -> Number:
    if not re.fullmatch(r"-?([0-9]+(/[0-9]+)?|[0-9]*\.[0-9]+)", text):
        raise ValueError
    return simplest(Fraction(text))


def _natural(text: str) -> int:
    if not re.fullmatch("[0-9]+", text):
        raise ValueError
    return int(text)


def _weight(text: str) -> Number:
    if len(text) > 2500 or not 0 <= (value := _number(text.replace(",", "."))) <= 1:
        raise ValueError
    return value


def _several(
    read: Callable[[str], Any], fits: Callable[[Any], bool] = lambda _: True
) -> Callable[[str], Any]:
    def read_all(text: str) -> tuple[Any, ...]:
        values = tuple(map(read, text.split(","))) if text else ()
        if values and not fits(values):
            raise ValueError
        return values

    return read_all


def _matching(pattern: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError
        return text

    return read


_DEFAULT = State()
_WITHIN_STEP = ("delta", "slid", "entering", "answer", "point", "flow", "sts", "page")
_READERS: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("method", "lesson", "tab"), _matching("[a-z0-9.-]{0,40}")),
    **dict.fromkeys(("step", "stop", "delta", "entering", "page"), _natural),
    **dict.fromkeys(("weight", "slid"), _weight),
    **dict.fromkeys(("start", "sts"), _matching("[TLU]*")),
    "answer": int,
    "rule": _matching("dantzig|bland|greatest"),
    "opening": _matching("list|pivot"),
    "choice": _matching("parametric|slope"),
    "scope": _matching("efficient|optimal|point"),
    "pivots": _matching("optimal|any"),
    "kind": _matching("|efficient|extreme|supported|unsupported|dominated"),
    "flow_class": _matching("|basic|intermediate|non-intermediate"),
    "focus": _matching("|network|scatter|side"),
    "moves": _several(_natural, lambda moves: len(moves) % 2 == 0),
    **dict.fromkeys(("point", "centre"), _several(_number, lambda y: len(y) == 2)),
    "flow": _several(int),
    "zoom": _several(_number, lambda z: len(z) == 4 and z[0] < z[1] and z[2] < z[3]),
}
_NEEDS = {
    **dict.fromkeys(("weight", "slid"), "λ must be a number from 0 to 1, such as 0.9 or 11/12"),
    "delta": "δ must be a whole number, 0 or more",
    "answer": "The answer must be a whole number",
}
