"""A spanning tree structure (STS) as an immutable value, with all that the paper reads off it (§3, §4.1).

A *fixed* arc, one whose bounds are equal, is never eligible and does not restrict the range of λ in which an
STS is optimal. It may be in the tree, and counts as L when it is not, so that each STS has exactly one string
of states.
"""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, lru_cache

from ..errors import InputError
from ..exact import Number, weighted
from ..network import Flow, Image, Network
from .mutable_structure import MutableStructure

Interval = tuple[Fraction, Fraction]
#: An arc of L or U, and the change in each criterion, in whole costs, for one unit pushed round its cycle.
#: That is (c̄¹, c̄²) for an arc of L, and its negative for an arc of U.
NontreeCost = tuple[int, int, int]

#: Only this many STSs, the most recently used, keep their `MutableStructure`, so that a long list of STSs
#: takes little memory.
CACHE_SIZE = 32
_mutable_cache: dict["Structure", MutableStructure] = {}


@dataclass(frozen=True)
class Structure:
    """A feasible STS. Make one with `Structure.of`, which checks it. Arcs are given by their positions."""

    network: Network = field(hash=False, repr=False)
    #: One letter for each arc: T, L or U.
    states: str

    @classmethod
    def of(cls, network: Network, states: str) -> "Structure":
        """Return the STS with these states, or raise `InputError` with the reason why there is none."""
        return cls.freeze(MutableStructure.of(network, states))

    @classmethod
    def freeze(cls, mutable: MutableStructure) -> "Structure":
        """Return the immutable `Structure` of a mutable STS, which must not be pivoted afterwards."""
        states, arcs = mutable.states(), mutable.network.arcs
        # A fixed arc in U is rewritten as L. The mutable form then no longer matches, and is not cached.
        at = states.find("U")
        while at >= 0 and arcs[at].lower != arcs[at].upper:
            at = states.find("U", at + 1)
        if at >= 0:
            letters = [
                "L" if letter == "U" and arc.lower == arc.upper else letter
                for letter, arc in zip(states, arcs, strict=True)
            ]
            return cls(mutable.network, "".join(letters))
        structure = cls(mutable.network, states)
        _cache(structure, mutable)
        return structure

    @property
    def mutable(self) -> MutableStructure:
        """The working form of this STS. It is shared: copy it before pivoting."""
        known = _mutable_cache.pop(self, None)
        return _cache(self, known or MutableStructure.of(self.network, self.states))

    @cached_property
    def flow(self) -> Flow:
        return self.mutable.flow()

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
        return tuple((unscale(pi1), unscale(pi2)) for pi1, pi2 in zip(*self._whole_potentials(), strict=True))

    @cached_property
    def reduced(self) -> tuple[Image, ...]:
        """(c̄¹, c̄²) for each arc, where c̄ = c − π[tail] + π[head]."""
        unscale = self.network.unscale
        return tuple((unscale(r1), unscale(r2)) for r1, r2 in zip(*self.whole_reduced_costs(), strict=True))

    def whole_reduced_costs(self) -> tuple[list[int], list[int]]:
        """Return both vectors of reduced costs in the units of `Network.whole_costs`."""
        arcs = self.network.arcs
        reduced1, reduced2 = (
            [cost - pi[arc.tail] + pi[arc.head] for cost, arc in zip(costs, arcs, strict=True)]
            for costs, pi in zip(self.network.whole_costs, self._whole_potentials(), strict=True)
        )
        return reduced1, reduced2

    def weighted(self, arc: int, weight: Number) -> Number:
        """Return c̄(λ) = λ c̄¹ + (1 − λ) c̄², equation (8)."""
        return weighted(self.reduced[arc], weight)

    @property
    def nontree_costs(self) -> tuple[NontreeCost, ...]:
        """The cost of one unit round the cycle of each arc of L or U that is not fixed."""
        return _nontree_costs(self)

    def eligible(self, weight: Number) -> tuple[int, ...]:
        """Return the arcs of L with c̄(λ) < 0 and those of U with c̄(λ) > 0."""
        w1, w2 = whole_weights(weight)
        return tuple([arc for arc, r1, r2 in self.nontree_costs if w1 * r1 + w2 * r2 < 0])

    @property
    def J1(self) -> tuple[int, ...]:
        """The arcs that become eligible as λ falls, equation (9)."""
        return tuple([arc for arc, r1, r2 in self.nontree_costs if r1 >= 0 > r2])

    @property
    def J2(self) -> tuple[int, ...]:
        """The arcs that become eligible as λ rises, equation (10)."""
        return tuple([arc for arc, r1, r2 in self.nontree_costs if r1 < 0 <= r2])

    @property
    def J3(self) -> tuple[int, ...]:
        """The arcs that lead right and down in criterion space (§4.2)."""
        return tuple([arc for arc, r1, r2 in self.nontree_costs if r1 > 0 > r2])

    def ratio(self, arc: int) -> Fraction | None:
        """Return −c̄² / (c̄¹ − c̄²), the λ at which c̄(λ) is 0, or None if c̄(λ) does not depend on λ."""
        r1, r2 = self.reduced[arc]
        return None if r1 == r2 else Fraction(-r2, r1 - r2)

    def slope(self, arc: int) -> Fraction | None:
        """Return c̄² / c̄¹, the slope along which the arc moves the point, or None if c̄¹ is 0."""
        r1, r2 = self.reduced[arc]
        return Fraction(r2, r1) if r1 else None

    @cached_property
    def lambda1(self) -> Fraction:
        """The largest ratio in J1, equation (11), or 0 if J1 is empty."""
        numerator, denominator = 0, 1
        for _, r1, r2 in self.nontree_costs:
            if r1 >= 0 > r2 and -r2 * denominator > numerator * (r1 - r2):
                numerator, denominator = -r2, r1 - r2
        return Fraction(numerator, denominator)

    @cached_property
    def lambda2(self) -> Fraction:
        """The smallest ratio in J2, equation (12), or 1 if J2 is empty."""
        numerator, denominator = 1, 1
        for _, r1, r2 in self.nontree_costs:
            if r1 < 0 <= r2 and r2 * denominator < numerator * (r2 - r1):
                numerator, denominator = r2, r2 - r1
        return Fraction(numerator, denominator)

    @cached_property
    def interval(self) -> Interval | None:
        """The closed range of λ within [0, 1] for which this STS is optimal, if there is any."""
        if any(r1 < 0 and r2 < 0 for _, r1, r2 in self.nontree_costs) or self.lambda1 > self.lambda2:
            return None
        return self.lambda1, self.lambda2

    @property
    def efficient(self) -> bool:
        """Whether it is optimal for some λ strictly between 0 and 1."""
        return self.interval is not None and self.lambda1 < 1 and self.lambda2 > 0

    def _arcs_in(self, state: str) -> tuple[int, ...]:
        return tuple([arc for arc, letter in enumerate(self.states) if letter == state])

    def _whole_potentials(self) -> list[list[int]]:
        mutable = self.mutable
        return [list(map(int, mutable.potentials(costs))) for costs in self.network.whole_costs]


def whole_weights(weight: Number) -> tuple[int, int]:
    """Return whole numbers in the proportion λ : 1 − λ."""
    if not isinstance(weight, int | Fraction) or not 0 <= weight <= 1:
        raise InputError(f"λ must be an exact number from 0 to 1, not {weight}.")
    return weight.numerator, weight.denominator - weight.numerator


def _cache(structure: Structure, mutable: MutableStructure) -> MutableStructure:
    _mutable_cache[structure] = mutable
    if len(_mutable_cache) > CACHE_SIZE:
        _mutable_cache.pop(next(iter(_mutable_cache)), None)
    return mutable


@lru_cache(maxsize=CACHE_SIZE)
def _nontree_costs(structure: Structure) -> tuple[NontreeCost, ...]:
    rows = zip(structure.states, structure.network.arcs, *structure.whole_reduced_costs(), strict=True)
    return tuple(
        [
            (position, r1, r2) if state == "L" else (position, -r1, -r2)
            for position, (state, arc, r1, r2) in enumerate(rows)
            if state != "T" and arc.lower != arc.upper
        ]
    )
