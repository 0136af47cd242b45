"""How a problem differs from a plain minimum cost flow problem: a set of steps, such as "maximise".

This file holds only what a `Network` needs to know of a step. The steps themselves are in `stating/steps/`.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from .exact import Number

if TYPE_CHECKING:
    from .network import Amount, Image, Network


class Step:
    """One way in which a problem differs from the plain one. A subclass is a frozen dataclass."""

    def check(self, network: "Network") -> None:
        """Raise `InputError` if the step makes no sense on this network."""

    def supplies(self, network: "Network") -> "tuple[Amount, ...] | None":
        """Return the supplies that take the place of the network's own, if this step has any."""
        return None

    def costs(self) -> Iterable["Image"]:
        """Return the costs for each unit that this step has, besides those of the arcs."""
        return ()

    def image(self, network: "Network", flow: Sequence[Number]) -> "Image":
        """Return what a flow costs in those `costs`."""
        return 0, 0


Kind = TypeVar("Kind", bound=Step)


class Terminals(NamedTuple):
    """Send `amount` from `source` to `sink`, given by their positions. None means the greatest amount."""

    source: int
    sink: int
    amount: "Amount | None" = 1


@dataclass(frozen=True, repr=False)
class Statement:
    """The steps of a problem, at most one of each kind.

    With none, both criteria are minimised, on directed arcs, by whole flows that meet every supply.
    """

    steps: tuple[Step, ...] = ()

    def get(self, kind: type[Kind]) -> Kind | None:
        return next((step for step in self.steps if isinstance(step, kind)), None)

    def set(self, kind: type[Kind], step: Kind | None) -> "Statement":
        """Return the statement with this step in place of any of its kind. None removes the step."""
        steps = [other for other in self.steps if not isinstance(other, kind)] + ([step] if step else [])
        return Statement(tuple(sorted(steps, key=lambda step: type(step).__name__)))

    @property
    def plain(self) -> bool:
        return not self.steps

    def costs(self) -> Iterable["Image"]:
        """Return the costs for each unit that the steps have, besides those of the arcs."""
        return (costs for step in self.steps for costs in step.costs())

    # The fields that much of the code, and users' programs, ask about.

    @property
    def maximise(self) -> tuple[bool, bool]:
        maximise: tuple[bool, bool] = self._field("maximise", (False, False))
        return maximise

    @property
    def signs(self) -> tuple[int, int]:
        """What each criterion is multiplied by so that it is minimised."""
        first, second = self.maximise
        return -1 if first else 1, -1 if second else 1

    @property
    def terminals(self) -> Terminals | None:
        terminals: Terminals | None = self._field("terminals", None)
        return terminals

    @property
    def unbalanced(self) -> bool:
        return bool(self._field("unbalanced", False))

    @property
    def assignment(self) -> bool:
        return bool(self._field("assignment", False))

    @property
    def undirected(self) -> bool:
        return bool(self._field("undirected", False))

    @property
    def continuous(self) -> bool:
        return bool(self._field("continuous", False))

    def _field(self, name: str, default: object) -> Any:
        for step in self.steps:
            if name in vars(step):
                return vars(step)[name]
        return default

    def __repr__(self) -> str:
        """A link names a very large network by a hash of this text, so its first five fields never change."""
        first = ("maximise", "unbalanced", "terminals", "assignment", "undirected")
        fields = {name: getattr(self, name) for name in first}
        fields |= {name: value for step in self.steps for name, value in vars(step).items()}
        return f"Statement({', '.join(f'{name}={value!r}' for name, value in fields.items())})"


PLAIN = Statement()
