"""Algorithm 2 in full: every efficient STS, as a trace of the STSs examined (§4.1, §4.2, Example 4.2).

No efficient STS is missed, for the following reason. Take an efficient STS with λ2 < 1. Bland's rule, run
just above λ2, leads from it to an STS with a larger λ2 through STSs that are all optimal at λ2. Taken
backwards, each of those pivots enters an arc whose ratio is λ1, and step 10 makes every such pivot, unless
the arc is fixed (its bounds are equal). Repeating this ends at a lexicographic optimum. The lexicographic
optima are joined by pivots with c̄¹ = c̄² = 0 and by `Swap`s, which exchange a tree arc without moving flow.
So arcs of J2 never need to enter, and the module `swaps` supplies the two kinds of step that the paper's rule
lacks: those between lexicographic optima, and those that bring a fixed arc into the tree.
"""

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, overload

from ..engine.boundedness import check_bounded
from ..errors import InputError
from ..network import Network
from .algorithm1 import primal
from .first_structure import find_first_structure
from .parametric import Choice, by_ratio, improve_criterion2
from .pivot import Move, Pivot
from .slope import by_slope
from .structure import Structure
from .swaps import Swap, efficient_swaps, optimal_swaps

METHODS: dict[str, Callable[[Structure], Choice]] = {"parametric": by_ratio, "slope": by_slope}
#: The two ways in which Example 4.2 reaches the first efficient STS.
OPENINGS = ("list", "pivot")
Phase = Literal["optimise", "list", "filter", "improve", "main"]


@dataclass(frozen=True)
class ListView(Sequence[Structure]):
    """A range of a list that is only ever appended to.

    It serves as a snapshot of the list, with no copy made.
    """

    items: list[Structure]
    indices: range

    def __len__(self) -> int:
        return len(self.indices)

    @overload
    def __getitem__(self, index: int) -> Structure: ...
    @overload
    def __getitem__(self, index: slice) -> "ListView": ...
    def __getitem__(self, index: int | slice) -> "Structure | ListView":
        if isinstance(index, slice):
            return ListView(self.items, self.indices[index])
        return self.items[self.indices[index]]


@dataclass(frozen=True)
class Neighbour:
    leaving: int
    structure: Structure
    #: Whether this phase meets the STS here for the first time.
    new: bool


@dataclass(frozen=True)
class Branch:
    """A pivot, and the STS reached for each of its blocking arcs. An unbounded cycle gives none."""

    pivot: Pivot
    neighbours: tuple[Neighbour, ...]


@dataclass(frozen=True)
class Visit:
    """One STS that was examined, with the paper's sets S1, S2 and S3 as they stand afterwards.

    | phase | What happens | S1 | S2 | S3 |
    |---|---|---|---|---|
    | optimise | `move`, of Algorithm 1 at λ = 1 | | | |
    | list | each arc with c̄¹ = 0 enters | optimal, examined | optimal, waiting | |
    | filter | the inefficient are dropped | all optimal at λ = 1 | the efficient ones | |
    | improve | `move`, to a lower criterion 2 | | on the last, the efficient neighbours | |
    | main | steps 7 to 11 | its neighbours | waiting | examined |

    When S2 becomes empty in "list" or "main", an examined STS may be visited again, with `Swap`s that add new
    STSs to S2.
    """

    phase: Phase
    structure: Structure
    branches: tuple[Branch, ...] = ()
    S1: Sequence[Structure] = ()
    S2: Sequence[Structure] = ()
    S3: Sequence[Structure] = ()
    move: Move | None = None
    #: In "main", this holds the arcs of J1 or J3 and those of them that enter. The entering arcs of the
    #: remaining `branches` have c̄¹ = c̄² = 0.
    choice: Choice | None = None
    #: Only the swaps that lead to a new STS.
    swaps: tuple[Swap, ...] = ()


Trace = Generator[Visit | None, None, list[Structure]]


def trace(
    network: Network, method: str = "parametric", opening: str = "list", start: Structure | None = None
) -> Trace:
    """Run Algorithm 2, with heartbeats. S3 of the last visit holds every efficient STS."""
    choose = entering_rule(method)
    if opening not in OPENINGS:
        raise InputError(f"The opening must be one of {', '.join(OPENINGS)}, not {opening!r}.")
    yield from check_bounded(network)
    structure = start or (yield from find_first_structure(network))
    for move in primal(network, 1, structure):
        yield Visit("optimise", move.before, move=move) if move else None
        structure = move.after if move else structure
    seeds = yield from (_list_and_filter if opening == "list" else _pivot_to_efficient)(structure)
    return (yield from StructureSearch(seeds).efficient(choose))


def entering_rule(method: str) -> Callable[[Structure], Choice]:
    if method not in METHODS:
        raise InputError(f"The method must be one of {', '.join(METHODS)}, not {method!r}.")
    return METHODS[method]


def _list_and_filter(structure: Structure) -> Trace:
    """The opening "list": find every STS that is optimal at λ = 1, and keep the efficient ones."""
    optimal = yield from StructureSearch([structure]).optimal(1, 0)
    efficient = []
    for candidate in optimal:
        if candidate.efficient:
            efficient.append(candidate)
        yield None
    yield Visit("filter", efficient[0], S1=tuple(optimal), S2=tuple(efficient))
    return efficient


def _pivot_to_efficient(structure: Structure) -> Trace:
    """The opening "pivot": lower criterion 2 until a pivot leads to efficient STSs."""
    search, efficient = StructureSearch([structure]), [structure]
    for move in improve_criterion2(structure):
        if move:
            branch = yield from search.branch(move.pivot)
            efficient = []
            for neighbour in branch.neighbours if move.after.efficient else ():
                if neighbour.structure.efficient:
                    efficient.append(neighbour.structure)
                yield None
            yield Visit("improve", move.before, (branch,), S2=tuple(efficient), move=move)
    return efficient


class StructureSearch:
    """A breadth-first search over STSs. `found` grows as it runs, even between visits."""

    def __init__(self, seeds: Iterable[Structure]) -> None:
        self.found = list(seeds)
        self.seen = set(self.found)
        self.examined = self.swaps_tried = 0

    def optimal(self, w1: int, w2: int) -> Trace:
        """Find every STS that is optimal for these weights. The seeds must be optimal for them."""
        while True:
            if self.examined < len(self.found):
                structure, swaps = self.found[self.examined], None
                ties = [arc for arc, r1, r2 in structure.nontree_costs if w1 * r1 + w2 * r2 == 0]
                branches = yield from self._examine(structure, ties)
            elif swaps := (yield from self._find_swaps(lambda old: optimal_swaps(old, w1, w2))):
                structure, branches = self.found[self.swaps_tried - 1], ()
            else:
                return self.found
            yield Visit(
                "list", structure, branches, self._examined_view(), self._waiting_view(), swaps=swaps or ()
            )

    def efficient(self, choose: Callable[[Structure], Choice]) -> Trace:
        """Find every efficient STS, from seeds that are lexicographic optima: steps 4 to 12."""
        while True:
            if self.examined < len(self.found):
                structure = self.found[self.examined]
                choice = choose(structure)
                costless = [arc for arc, r1, r2 in structure.nontree_costs if r1 == r2 == 0]
                branches = yield from self._examine(structure, [*choice.tied, *costless])
                adjacent = tuple(n.structure for branch in branches for n in branch.neighbours)
                yield Visit(
                    "main",
                    structure,
                    branches,
                    adjacent,
                    self._waiting_view(),
                    self._examined_view(),
                    choice=choice,
                )
            elif swaps := (yield from self._find_swaps(efficient_swaps)):
                structure, adjacent = self.found[self.swaps_tried - 1], tuple(s.structure for s in swaps)
                yield Visit(
                    "main", structure, (), adjacent, self._waiting_view(), self._examined_view(), swaps=swaps
                )
            else:
                return self.found

    def branch(self, pivot: Pivot) -> Generator[None, None, Branch]:
        """Make a pivot with each of its blocking arcs leaving, and queue the STSs that are new."""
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

    def _find_swaps(
        self, swaps_of: Callable[[Structure], Iterator[Swap | None]]
    ) -> Generator[None, None, tuple[Swap, ...]]:
        """Try the `Swap`s of each examined STS in turn, until some lead to a new STS, and return those.

        Swaps are tried only when no STS is waiting. So wherever the paper's rule finds every STS, the trace
        is the same as the paper's.
        """
        new: list[Swap] = []
        while not new and self.swaps_tried < len(self.found):
            self.swaps_tried += 1
            for swap in swaps_of(self.found[self.swaps_tried - 1]):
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

    def _examined_view(self) -> ListView:
        return ListView(self.found, range(self.examined))

    def _waiting_view(self) -> ListView:
        return ListView(self.found, range(self.examined, len(self.found)))
