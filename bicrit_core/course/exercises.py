"""An exercise for each student: what it asks, on which network, and its link."""

from base64 import b32encode
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from hashlib import sha256

from ..errors import InputError
from ..exact import simplest
from ..formats.link import encode, pack_network
from ..front import Point, stream
from ..listing.kinds import Kind
from ..network import Image, Network
from ..simplex.algorithm1 import primal
from ..simplex.first_structure import first_structure
from ..simplex.parametric import lexicographic_optimum
from ..simplex.structure import Structure
from ..simplex.transport_starts import is_transport
from ..stating import translate
from .position import LEVELS, Plan, Position
from .potentials import FORMULAS, PAPER, Notation
from .small_networks import PIVOTS, draw_front_start, draw_one_cost_start

VERSION = 1
#: What the page and the key call each aim and each level.
AIM_NAMES = {"front": "the parametric method", "cost": "one cost"}
LEVEL_NAMES = {
    "short": "a little of each",
    "pivots": "pivots only",
    "steps": "all but π and c̄",
    "all": "everything",
}
AIMS = tuple(AIM_NAMES)
#: Limits on a lecturer's own network, which keep it within reach of hand work and of a short link.
MOST_ARCS, MOST_POINTS = 30, 500


@dataclass(frozen=True)
class Homework:
    """What a lecturer chooses. With the same choices, a name gets the same exercise in every release."""

    seed: int
    aim: str = "front"
    level: str = "all"
    pivots: int = 3
    #: One network for every student. With None, each student gets a random network.
    network: Network | None = None
    #: The notation in which the exercises open. It changes neither the questions nor the marks.
    notation: str = PAPER.name
    #: The starting STS on that network, as T, L or U for each arc. If it is empty, Bicrit chooses one.
    start: str = ""
    #: Whether the exercises open in the tableau. It changes neither the questions nor the marks.
    tableau: bool = False

    def __post_init__(self) -> None:
        if self.notation not in FORMULAS:
            raise InputError(f"The notation must be one of {', '.join(FORMULAS)}.")
        if (self.start or self.tableau) and self.network is None:
            raise InputError("A starting STS or a tableau needs a network of your own. Give one.")
        if self.aim not in AIMS or self.level not in LEVELS:
            raise InputError(
                f"The aim must be one of {', '.join(AIMS)}, and the level of {', '.join(LEVELS)}."
            )
        if self.pivots not in (allowed := PIVOTS[self.aim]):
            raise InputError(
                f"Such an exercise can have {allowed[0]} to {allowed[-1]} pivots, not {self.pivots}."
            )

    def ticket(self, student: str) -> str:
        """Return the short hash that identifies a student in links and receipts, in place of the name."""
        return short_hash(f"bicrit exercise {VERSION}/{self.seed}/{student}", 10)

    def exercise(self, student: str) -> "Exercise":
        return self.exercise_for(self.ticket(student))

    def exercise_for(self, ticket: str) -> "Exercise":
        if self.network is not None:
            start = self._own_start
        else:
            start = (draw_front_start if self.aim == "front" else draw_one_cost_start)(ticket, self.pivots)
        return Exercise(ticket, self.aim, self.level, start, self.notation, self.tableau)

    @cached_property
    def _own_start(self) -> Structure:
        assert self.network is not None
        if len(self.network.arcs) > MOST_ARCS:
            raise InputError(
                f"This network has {len(self.network.arcs):,} arcs, too many for work by hand. "
                f"Use one of at most {MOST_ARCS}."
            )
        self.network.check_balance()
        network = translate(self.network).solved
        if self.tableau and not is_transport(network):
            raise InputError("Only a transport problem has a tableau. Set this homework without one.")
        return (_front_start if self.aim == "front" else _one_cost_start)(network, self.start)


@dataclass(frozen=True)
class Exercise:
    ticket: str
    aim: str
    level: str
    start: Structure
    notation: str = PAPER.name
    tableau: bool = False

    @property
    def task(self) -> str:
        """What the student is told to do."""
        if self.aim == "cost":
            return "From this STS, find a flow of least cost by the network simplex method."
        first = "Pivot from this STS to one that is" if self.start.eligible(1) else "This STS is"
        return (
            f"{first} optimal at λ = 1, where λ weighs the first cost. Find every extreme non-dominated "
            "point by the parametric method."
        )

    @property
    def network(self) -> Network:
        return self.start.network

    @property
    def link(self) -> str:
        view = {"method": "exercise", "exercise": f"{VERSION}-{self.ticket}", "start": self.start.states}
        view |= {"aim": self.aim, "level": self.level}
        view |= {} if self.notation == PAPER.name else {"notation": self.notation}
        view |= {"tableau": "on"} if self.tableau else {}
        return encode(view, pack_network(self.network))

    @property
    def stamp(self) -> str:
        """A hash of all that the questions depend on, used to detect a receipt made with other settings."""
        numbers = [*self.network.supplies, *(number for arc in self.network.arcs for number in arc)]
        return short_hash(" ".join([self.aim, self.level, self.start.states, *map(str, numbers)]), 6)

    def first_position(self, front: Mapping[Image, Kind] | None = None) -> Position:
        """Return the `Position` at the first question.

        A caller that has the complete front may pass it, to save solving.
        """
        notation = Notation.of(self.notation, self.network)
        if self.aim == "cost":
            return Position(Plan(self.level, 1, notation=notation), (self.start,))
        return Position(Plan(self.level, None, front or _front(self.network), notation), (self.start,))


def short_hash(text: str, length: int) -> str:
    return b32encode(sha256(text.encode()).digest()).decode().lower()[:length]


@lru_cache(maxsize=1)
def _front(network: Network) -> dict[Image, Kind]:
    front: dict[Image, Kind] = {}
    for point in stream(network):
        if isinstance(point, Point):
            front[point.y] = point.kind
        if len(front) > MOST_POINTS:
            raise InputError(
                f"This network has more than {MOST_POINTS} non-dominated points. "
                "Use smaller bounds and supplies for an exercise."
            )
    return front


def _given_start(network: Network, states: str) -> Structure:
    try:
        return Structure.of(network, states)
    except InputError as error:
        raise InputError(f"The starting STS does not fit this network. {error}") from None


def _front_start(network: Network, states: str) -> Structure:
    if len(_front(network)) == 1:
        cause = "has only one cost" if network.one_cost else "has no trade-off between its criteria"
        raise InputError(f"This network {cause}. Set a one-cost exercise on it, or use another.")
    return _given_start(network, states) if states else lexicographic_optimum(network)


def _one_cost_start(network: Network, states: str) -> Structure:
    """Return the starting STS of a one-cost exercise on the lecturer's network, without its second cost.

    Unless she gives its `states`, it is the first feasible STS or the one of greatest cost, whichever needs
    more pivots to reach an optimum.
    """
    network = replace(network, arcs=tuple(arc._replace(cost2=0) for arc in network.arcs))
    if states:
        if not _count_pivots(start := _given_start(network, states)):
            raise InputError(
                "The starting STS is optimal already, so there is nothing to do. Choose another."
            )
        return start
    start = max(_far_starts(network), key=_count_pivots)
    if (count := _count_pivots(start)) < (least := PIVOTS["cost"][0]):
        raise InputError(
            f"An exercise needs at least {least} pivots, but this network is solved in {count}. "
            "Add arcs, or use another."
        )
    return start


def _far_starts(network: Network) -> Iterator[Structure]:
    yield first_structure(network)
    if all(arc.upper is not None for arc in network.arcs):
        negated = tuple(arc._replace(cost1=simplest(-arc.cost1)) for arc in network.arcs)
        yield Structure.of(network, lexicographic_optimum(replace(network, arcs=negated)).states)


def _count_pivots(start: Structure) -> int:
    return sum(move is not None for move in primal(start.network, 1, start))
