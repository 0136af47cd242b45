"""A spanning tree structure (STS) as an immutable value, with all that the paper reads off it (§3, §4.1).

A *fixed* arc, one whose bounds are equal, is never eligible and puts no limit on λ. It may be in the tree,
and counts as L when it is not, so that each STS has one spelling.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache

from ..errors import InputError
from ..exact import Number, simplest
from ..network import Flow, Image, Network
from .mutable_structure import Basis

Interval = tuple[Fraction, Fraction]
#: An arc of L or U, and the change in each criterion, in whole costs, for one unit pushed round its cycle.
Offer = tuple[int, int, int]

#: Only this many STSs keep their working trees, so that a long list of STSs stays small.
RECENT = 32
_bases: dict["Structure", Basis] = {}


@dataclass(frozen=True)
class Structure:
    """A feasible STS. Make one with `Structure.of`, which checks it. Arcs are given by their positions."""

    network: Network = field(hash=False, repr=False)
    #: One letter for each arc: T, L or U.
    states: str

    @classmethod
    def of(cls, network: Network, states: str) -> "Structure":
        """Return the STS with these states, or raise `InputError` with the reason why there is none."""
        return cls.of_basis(Basis.of(network, states))

    @classmethod
    def of_basis(cls, basis: Basis) -> "Structure":
        """Freeze a basis, which must not be pivoted afterwards."""
        states, arcs = basis.states(), basis.network.arcs
        at = states.find("U")
        while at >= 0 and arcs[at].lower != arcs[at].upper:
            at = states.find("U", at + 1)
        if at >= 0:
            letters = [
                "L" if s == "U" and a.lower == a.upper else s for s, a in zip(states, arcs, strict=True)
            ]
            return cls(basis.network, "".join(letters))
        structure = cls(basis.network, states)
        _remember(structure, basis)
        return structure

    @property
    def basis(self) -> Basis:
        """The engine's form of this STS. It is shared: copy it before pivoting."""
        known = _bases.pop(self, None)
        return _remember(self, known or Basis.of(self.network, self.states))

    @cached_property
    def flow(self) -> Flow:
        return self.basis.flow()

    @cached_property
    def y(self) -> Image:
        return self.network.image(self.flow)

    @property
    def tree(self) -> tuple[int, ...]:
        return self._arcs_in("T")

    @property
    def L(self) -> tuple[int, ...]:
        return self._arcs_in("L")

    @property
    def U(self) -> tuple[int, ...]:
        return self._arcs_in("U")

    @cached_property
    def potentials(self) -> tuple[Image, ...]:
        """(π¹, π²) for each node. The first node of each connected part has (0, 0)."""
        unscale = self.network.unscale
        return tuple((unscale(a), unscale(b)) for a, b in zip(*self._whole_potentials(), strict=True))

    @cached_property
    def reduced(self) -> tuple[Image, ...]:
        """(c̄¹, c̄²) for each arc, where c̄ = c − π[tail] + π[head]."""
        unscale = self.network.unscale
        return tuple((unscale(a), unscale(b)) for a, b in zip(*self.whole_reduced(), strict=True))

    def whole_reduced(self) -> tuple[list[int], list[int]]:
        """Return both vectors of reduced costs in the units of `Network.whole_costs`."""
        arcs = self.network.arcs
        first, second = (
            [cost - pi[arc[0]] + pi[arc[1]] for cost, arc in zip(costs, arcs, strict=True)]
            for costs, pi in zip(self.network.whole_costs, self._whole_potentials(), strict=True)
        )
        return first, second

    def weighted(self, arc: int, weight: Number) -> Number:
        """Return c̄(λ) = λ c̄¹ + (1 − λ) c̄², equation (8)."""
        first, second = self.reduced[arc]
        return simplest(weight * first + (1 - weight) * second)

    @property
    def offers(self) -> tuple[Offer, ...]:
        """What each arc that can move would do to the criteria. This folds L and U into one case."""
        return _offers(self)

    def eligible(self, weight: Number) -> tuple[int, ...]:
        """Return the arcs of L with c̄(λ) < 0 and those of U with c̄(λ) > 0."""
        first, second = whole_weights(weight)
        return tuple([arc for arc, a, b in self.offers if first * a + second * b < 0])

    @property
    def J1(self) -> tuple[int, ...]:
        """The arcs that become eligible as λ falls, equation (9)."""
        return tuple([arc for arc, a, b in self.offers if a >= 0 > b])

    @property
    def J2(self) -> tuple[int, ...]:
        """The arcs that become eligible as λ rises, equation (10)."""
        return tuple([arc for arc, a, b in self.offers if a < 0 <= b])

    @property
    def J3(self) -> tuple[int, ...]:
        """The arcs that lead right and down in criterion space (§4.2)."""
        return tuple([arc for arc, a, b in self.offers if a > 0 > b])

    def ratio(self, arc: int) -> Fraction | None:
        """Return −c̄² / (c̄¹ − c̄²), the λ at which c̄(λ) is 0, or None if c̄(λ) does not depend on λ."""
        first, second = self.reduced[arc]
        return None if first == second else Fraction(-second, first - second)

    def slope(self, arc: int) -> Fraction | None:
        """Return c̄² / c̄¹, the slope along which the arc moves the point, or None if c̄¹ is 0."""
        first, second = self.reduced[arc]
        return Fraction(second, first) if first else None

    @cached_property
    def lambda1(self) -> Fraction:
        """The largest ratio in J1, equation (11), or 0 if J1 is empty."""
        top, bottom = 0, 1
        for _, a, b in self.offers:
            if a >= 0 > b and -b * bottom > top * (a - b):
                top, bottom = -b, a - b
        return Fraction(top, bottom)

    @cached_property
    def lambda2(self) -> Fraction:
        """The smallest ratio in J2, equation (12), or 1 if J2 is empty."""
        top, bottom = 1, 1
        for _, a, b in self.offers:
            if a < 0 <= b and b * bottom < top * (b - a):
                top, bottom = b, b - a
        return Fraction(top, bottom)

    @cached_property
    def interval(self) -> Interval | None:
        """The closed range of λ within [0, 1] for which this STS is optimal, if there is any."""
        if any(a < 0 and b < 0 for _, a, b in self.offers) or self.lambda1 > self.lambda2:
            return None
        return self.lambda1, self.lambda2

    @property
    def efficient(self) -> bool:
        """Whether it is optimal for some λ strictly between 0 and 1."""
        return self.interval is not None and self.lambda1 < 1 and self.lambda2 > 0

    def _arcs_in(self, state: str) -> tuple[int, ...]:
        return tuple([arc for arc, letter in enumerate(self.states) if letter == state])

    def _whole_potentials(self) -> list[list[int]]:
        basis = self.basis
        return [list(map(int, basis.potentials(costs))) for costs in self.network.whole_costs]


def whole_weights(weight: Number) -> tuple[int, int]:
    """Return whole numbers in the proportion λ : 1 − λ."""
    if not isinstance(weight, int | Fraction) or not 0 <= weight <= 1:
        raise InputError(f"λ must be an exact number from 0 to 1, not {weight}.")
    return weight.numerator, weight.denominator - weight.numerator


def _remember(structure: Structure, basis: Basis) -> Basis:
    _bases[structure] = basis
    if len(_bases) > RECENT:
        _bases.pop(next(iter(_bases)), None)
    return basis


@lru_cache(maxsize=RECENT)
def _offers(structure: Structure) -> tuple[Offer, ...]:
    rows = zip(structure.states, structure.network.arcs, *structure.whole_reduced(), strict=True)
    return tuple(
        [
            (position, a, b) if state == "L" else (position, -a, -b)
            for position, (state, arc, a, b) in enumerate(rows)
            if state != "T" and arc[2] != arc[3]
        ]
    )
