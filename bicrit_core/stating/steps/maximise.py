"""A criterion that is maximised. Its negative is minimised."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from ...errors import InputError
from ...network import Arc, Network
from ..base.draft import Draft
from ..base.step import Keyword, Options, ReversibleStep, Stored, one_of

_STORED = {"1": [1], "2": [2], "both": [1, 2]}


@dataclass(frozen=True)
class Maximise(ReversibleStep):
    #: Whether each criterion is maximised. At least one is.
    maximise: tuple[bool, bool]

    version = 2
    keywords = (
        Keyword(
            "maximise",
            "maximise this criterion, given by name or as 1 or 2",
            value="NAME",
            repeatable=True,
            aliases=("--maximize",),
        ),
    )

    @classmethod
    def stated(cls, network: Network, options: Options) -> Self | None:
        wanted = options.get("maximise")
        several = wanted if isinstance(wanted, Iterable) and not isinstance(wanted, str) else [wanted]
        chosen = {_criterion(network.criteria, name) for name in several if name is not None}
        first, second = network.statement.maximise
        maximise = first or 0 in chosen, second or 1 in chosen
        return cls(maximise) if any(maximise) else None

    def stored(self, network: Network) -> Stored:
        return {"maximise": "both" if all(self.maximise) else str(self.maximise.index(True) + 1)}

    @classmethod
    def from_stored(cls, key: str, texts: list[str], place: str) -> object:
        if len(texts) > 1:
            raise InputError(f"{place}: maximise is stated twice. State it once, as 1, 2 or both.")
        return one_of(_STORED, key, texts[0], place)

    def apply(self, draft: Draft) -> Iterator[None]:
        first, second = draft.stated.statement.signs
        draft.arcs = [
            Arc(*arc.ends, *arc.bounds, first * arc.cost1, second * arc.cost2) for arc in draft.arcs
        ]
        names = list(draft.criteria)
        for criterion, name in enumerate(draft.criteria):
            if self.maximise[criterion]:
                names[criterion] = f"−{name}"
                draft.explanations.append(f"To maximise {name}, its negative, −{name}, is minimised.")
        draft.criteria = names[0], names[1]
        yield None


def _criterion(criteria: tuple[str, str], wanted: object) -> int:
    """Text is tried as a name first, since a criterion may be named "2". A number is never a name."""
    if type(wanted) is int and wanted in (1, 2):
        return wanted - 1
    name = str(wanted)
    for spellings in (criteria, ("1", "2"), [criterion.casefold() for criterion in criteria]):
        for spelling in (name, name.strip().casefold()):
            if spellings.count(spelling) == 1:
                return spellings.index(spelling)
    raise InputError(
        f'Cannot tell which criterion "{name[:40]}" is, to maximise it. '
        f'Write 1 for "{criteria[0]}" or 2 for "{criteria[1]}".'
    )
