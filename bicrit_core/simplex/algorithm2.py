"""Algorithm 2 in full: every efficient STS, as a trace of the STSs examined (§4.1, §4.2, Example 4.2).

Why none is missed. Take an efficient STS with λ2 < 1. Bland's rule, run just above λ2, leads from it to an
STS with a larger λ2 through STSs that are all optimal at λ2. Taken backwards, each of those pivots enters
an arc that ties for λ1, which step 10 follows, unless the arc is fixed. Repeating this ends at a
lexicographic optimum, and those are joined by pivots with c̄¹ = c̄² = 0 and by swaps. So arcs of J2 never
need to enter, and `swaps` supplies the two links that the paper's rule lacks.
"""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, overload

from ..engine.boundedness import check_bounded
from ..errors import InputError
from ..network import Network
from .algorithm1 import primal
from .first_structure import find_first_structure
from .parametric import Choice, by_ratio, improve
from .pivot import Move, Pivot
from .slope import by_slope
from .structure import Structure
from .swaps import Swap, efficient_swaps, optimal_swaps

METHODS: dict[str, Callable[[Structure], Choice]] = {"parametric": by_ratio, "slope": by_slope}
#: The two ways of Example 4.2 to the first efficient STS.
OPENINGS = ("list", "pivot")
Phase = Literal["optimise", "list", "filter", "improve", "main"]


@dataclass(frozen=True)
class Window(Sequence[Structure]):
    """A part of a list that only ever grows: a snapshot that costs nothing."""

    items: list[Structure]
    places: range

    def __len__(self) -> int:
        return len(self.places)

    @overload
    def __getitem__(self, index: int) -> Structure: ...
    @overload
    def __getitem__(self, index: slice) -> "Window": ...
    def __getitem__(self, index: int | slice) -> "Structure | Window":
        if isinstance(index, slice):
            return Window(self.items, self.places[index])
        return self.items[self.places[index]]


@dataclass(frozen=True)
class Neighbour:
    leaving: int
    structure: Structure
    #: Whether this phase meets it here for the first time.
    new: bool


@dataclass(frozen=True)
class Branch:
    """An entering arc, and an STS for each tied leaving arc. A cycle with no limit has none."""

    pivot: Pivot
    neighbours: tuple[Neighbour, ...]


@dataclass(frozen=True)
class Visit:
    """One STS examined, and the sets as they stand afterwards.

    | phase | What happens | S1 | S2 | S3 |
    |---|---|---|---|---|
    | optimise | `move`, of Algorithm 1 at λ = 1 | | | |
    | list | each arc with c̄¹ = 0 enters | optimal, examined | optimal, waiting | |
    | filter | the inefficient are dropped | all optimal at λ = 1 | the efficient ones | |
    | improve | `move`, to a lower criterion 2 | | on the last, the efficient neighbours | |
    | main | steps 7 to 11 | its neighbours | waiting | examined |

    When S2 runs empty in "list" or "main", an examined STS may come up again with `swaps` that refill it.
    """

    phase: Phase
    structure: Structure
    branches: tuple[Branch, ...] = ()
    S1: Sequence[Structure] = ()
    S2: Sequence[Structure] = ()
    S3: Sequence[Structure] = ()
    move: Move | None = None
    #: In "main": J1 or J3, and its best arcs. The other branches have c̄¹ = c̄² = 0.
    choice: Choice | None = None
    #: Only those that lead to a new STS.
    swaps: tuple[Swap, ...] = ()


Trace = Generator[Visit | None, None, list[Structure]]


def trace(
    network: Network, method: str = "parametric", opening: str = "list", start: Structure | None = None
) -> Trace:
    """Run Algorithm 2, with heartbeats. S3 of the last visit holds every efficient STS."""
    choose = chooser(method)
    if opening not in OPENINGS:
        raise InputError(f"The opening must be one of {', '.join(OPENINGS)}, not {opening!r}.")
    yield from check_bounded(network)
    structure = start or (yield from find_first_structure(network))
    for move in primal(network, 1, structure):
        yield Visit("optimise", move.before, move=move) if move else None
        structure = move.after if move else structure
    seeds = yield from (_list_and_filter if opening == "list" else _pivot_on)(structure)
    return (yield from Search(seeds).efficient(choose))


def chooser(method: str) -> Callable[[Structure], Choice]:
    if method not in METHODS:
        raise InputError(f"The method must be one of {', '.join(METHODS)}, not {method!r}.")
    return METHODS[method]


def _list_and_filter(structure: Structure) -> Trace:
    optimal = yield from Search([structure]).optimal(1, 0)
    efficient = []
    for candidate in optimal:
        if candidate.efficient:
            efficient.append(candidate)
        yield None
    yield Visit("filter", efficient[0], S1=tuple(optimal), S2=tuple(efficient))
    return efficient


def _pivot_on(structure: Structure) -> Trace:
    search, efficient = Search([structure]), [structure]
    for move in improve(structure):
        if move:
            branch = yield from search.branch(move.pivot)
            efficient = []
            for neighbour in branch.neighbours if move.after.efficient else ():
                if neighbour.structure.efficient:
                    efficient.append(neighbour.structure)
                yield None
            yield Visit("improve", move.before, (branch,), S2=tuple(efficient), move=move)
    return efficient


class Search:
    """A breadth-first search over STSs. `found` grows as it runs, even between visits."""

    def __init__(self, seeds: Iterable[Structure]) -> None:
        self.found = list(seeds)
        self.seen = set(self.found)
        self.examined = self.swapped = 0

    def optimal(self, first: int, second: int) -> Trace:
        """Find every STS that is optimal for these weights, from seeds that are."""
        while True:
            if self.examined < len(self.found):
                structure, swaps = self.found[self.examined], None
                ties = [arc for arc, a, b in structure.offers if first * a + second * b == 0]
                branches = yield from self._examine(structure, ties)
            elif swaps := (yield from self._refill(lambda old: optimal_swaps(old, first, second))):
                structure, branches = self.found[self.swapped - 1], ()
            else:
                return self.found
            yield Visit("list", structure, branches, self._done(), self._waiting(), swaps=swaps or ())

    def efficient(self, choose: Callable[[Structure], Choice]) -> Trace:
        """Find every efficient STS, from seeds that are lexicographic optima: steps 4 to 12."""
        while True:
            if self.examined < len(self.found):
                structure = self.found[self.examined]
                choice = choose(structure)
                level = [arc for arc, a, b in structure.offers if a == b == 0]
                branches = yield from self._examine(structure, [*choice.tied, *level])
                adjacent = tuple(n.structure for branch in branches for n in branch.neighbours)
                yield Visit(
                    "main", structure, branches, adjacent, self._waiting(), self._done(), choice=choice
                )
            elif swaps := (yield from self._refill(efficient_swaps)):
                structure, adjacent = self.found[self.swapped - 1], tuple(s.structure for s in swaps)
                yield Visit("main", structure, (), adjacent, self._waiting(), self._done(), swaps=swaps)
            else:
                return self.found

    def branch(self, pivot: Pivot) -> Generator[None, None, Branch]:
        neighbours = []
        for leaving in pivot.blocking:
            structure = pivot.after(leaving)
            neighbours.append(Neighbour(leaving, structure, self._add(structure)))
            yield None
        return Branch(pivot, tuple(neighbours))

    def _examine(self, structure: Structure, arcs: list[int]) -> Generator[None, None, tuple[Branch, ...]]:
        self.examined += 1
        branches = []
        for arc in arcs:
            branches.append((yield from self.branch(Pivot.of(structure, arc))))
            yield None
        return tuple(branches)

    def _refill(
        self, swaps_of: Callable[[Structure], Iterator[Swap | None]]
    ) -> Generator[None, None, tuple[Swap, ...]]:
        """Swaps come last, so that the trace is the paper's wherever the paper's rule is enough."""
        new: list[Swap] = []
        while not new and self.swapped < len(self.found):
            self.swapped += 1
            for swap in swaps_of(self.found[self.swapped - 1]):
                if swap and self._add(swap.structure):
                    new.append(swap)
                yield None
            yield None
        return tuple(new)

    def _add(self, structure: Structure) -> bool:
        if structure in self.seen:
            return False
        self.seen.add(structure)
        self.found.append(structure)
        return True

    def _done(self) -> Window:
        return Window(self.found, range(self.examined))

    def _waiting(self) -> Window:
        return Window(self.found, range(self.examined, len(self.found)))
