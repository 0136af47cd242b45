"""The problem: a directed network with supplies, bounds and two costs on each arc."""

from collections import Counter
from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import lcm
from operator import mul
from typing import Any, NamedTuple, TypeAlias

from .app_process import notebook_picture
from .errors import InputError
from .exact import Number, decimal_places, simplest, spell
from .provenance import Provenance
from .statement import PLAIN, Statement

#: A supply, a bound or a flow. It is an `int`, except that a continuous problem may have a `Fraction`. The
#: algorithms never see one, so for type checking this is an `int` that accepts other values.
Amount: TypeAlias = int | Any
Flow = tuple[Amount, ...]
Image = tuple[Number, Number]
DEFAULT_CRITERIA = ("cost 1", "cost 2")
FRACTIONS_ADVICE = (
    "If flows may be fractions, as tonnes are, say so (--continuous). Or count in a smaller unit."
)


class Arc(NamedTuple):
    """An arc between two nodes, which are given by their positions. An `upper` of None means no limit.

    >>> arc = Arc(tail=0, head=1, lower=0, upper=None, cost1=4, cost2=Fraction("2.5"))
    >>> arc.ends, arc.bounds, arc.costs
    ((0, 1), (0, None), (4, Fraction(5, 2)))
    """

    tail: int
    head: int
    lower: Amount
    upper: Amount | None
    cost1: Number
    cost2: Number

    @property
    def ends(self) -> tuple[int, int]:
        return self.tail, self.head

    @property
    def bounds(self) -> tuple[Amount, Amount | None]:
        return self.lower, self.upper

    @property
    def costs(self) -> Image:
        return self.cost1, self.cost2


@dataclass(frozen=True)
class Network:
    """A bi-criteria minimum cost flow problem.

    A positive supply leaves its node and a negative one arrives there. Supplies need not balance, so that a
    half-built network can be stored; solving one raises `InputError`. `positions`, if given, places each node
    on a drawing, with x to the right and y down, at any scale. `statement` says how the problem differs from
    the plain one, and `restate` sets it. Supplies and bounds are whole numbers, unless that statement makes
    the problem continuous.

    >>> rail, road = Arc(0, 1, 0, 2, 4, 1), Arc(0, 1, 0, None, 1, 5)
    >>> network = Network(("Port", "City"), (3, -3), (rail, road), criteria=("cost", "emissions"))
    >>> network.arc_names, network.image((2, 1))
    (('(Port,City)#1', '(Port,City)#2'), (9, 7))
    """

    nodes: tuple[str, ...]
    supplies: tuple[Amount, ...]
    arcs: tuple[Arc, ...]
    criteria: tuple[str, str] = DEFAULT_CRITERIA
    positions: tuple[tuple[int, int], ...] | None = None
    title: str = ""
    statement: Statement = PLAIN
    #: Where its parts stood in the tables that it was read from. `describe` uses this, and no file stores it.
    provenance: Provenance | None = field(default=None, compare=False, repr=False)

    def __post_init__(self) -> None:
        if not isinstance(self.statement, Statement):
            raise InputError(f"The statement must be a Statement, not a {type(self.statement).__name__}.")
        for name in ("nodes", "supplies", "arcs", "criteria"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        if self.positions is not None:
            object.__setattr__(self, "positions", tuple(map(tuple, self.positions)))
        self._check_nodes()
        for position, arc in enumerate(self.arcs):
            if fault := self._arc_fault(arc):
                raise InputError(f"Arc {position + 1}{fault}.")
        for step in self.statement.steps:
            step.check(self)

    @cached_property
    def stated_supplies(self) -> tuple[Amount, ...]:
        """The supplies that are solved for: `supplies`, unless a step of the statement replaces them.

        If the greatest amount is to be sent, that amount is not known yet, and 1 stands in for it.
        """
        return next(filter(None, (step.supplies(self) for step in self.statement.steps)), self.supplies)

    @cached_property
    def scale(self) -> int:
        """The least whole number that makes every cost whole when multiplied by it."""
        of_arcs = {cost.denominator for arc in self.arcs for cost in (arc.cost1, arc.cost2)}
        return lcm(*of_arcs, *{cost.denominator for costs in self.statement.costs() for cost in costs})

    @cached_property
    def whole_costs(self) -> tuple[tuple[int, ...], tuple[int, ...]]:
        """Both cost vectors times `scale`. One scale for both keeps every weight λ as it is."""
        if not self.statement.plain:
            # Every algorithm starts from these costs, and would answer another problem than the one stated.
            raise TypeError("Algorithms take a plain network. Use translate(network).solved.")
        scale = self.scale
        return (
            tuple([arc.cost1.numerator * (scale // arc.cost1.denominator) for arc in self.arcs]),
            tuple([arc.cost2.numerator * (scale // arc.cost2.denominator) for arc in self.arcs]),
        )

    @cached_property
    def one_cost(self) -> bool:
        """Whether the second cost is 0 everywhere."""
        return not any(arc.cost2 for arc in self.arcs) and not any(cost for _, cost in self.statement.costs())

    def unscale(self, value: Number) -> Number:
        """Turn a value computed from `whole_costs` back into the user's units."""
        return simplest(value if self.scale == 1 else Fraction(value, self.scale))

    def image(self, flow: Sequence[Number]) -> Image:
        """Return the point of a flow in criterion space. An undirected edge costs the same either way."""
        if self.statement.plain:
            first, second = (self.unscale(sum(map(mul, costs, flow))) for costs in self.whole_costs)
            return first, second
        amounts = [max(amount, -amount) for amount in flow] if self.statement.undirected else flow
        used = [(arc, amount) for arc, amount in zip(self.arcs, amounts, strict=True) if amount]
        parts = [(arc.cost1 * amount, arc.cost2 * amount) for arc, amount in used]
        parts += [step.image(self, flow) for step in self.statement.steps]
        return simplest(sum(part[0] for part in parts)), simplest(sum(part[1] for part in parts))

    @cached_property
    def arc_names(self) -> tuple[str, ...]:
        """A name such as `(2,3)` for each arc. Parallel arcs are numbered: `(2,3)#1`, `(2,3)#2`."""
        total = Counter(arc.ends for arc in self.arcs)
        seen: Counter[tuple[int, int]] = Counter()
        names = []
        for arc in self.arcs:
            ends = arc.ends
            seen[ends] += 1
            number = f"#{seen[ends]}" if total[ends] > 1 else ""
            names.append(f"({self.nodes[arc.tail]},{self.nodes[arc.head]}){number}")
        return tuple(names)

    def check_balance(self) -> None:
        """Raise `InputError` unless total supply equals total demand, or is stated not to."""
        supply = sum(amount for amount in self.stated_supplies if amount > 0)
        demand = supply - sum(self.stated_supplies)
        if supply != demand and not self.statement.unbalanced:
            raise InputError(
                f"Supplies do not balance: total supply is {spell(supply)} but total demand is "
                f"{spell(demand)}. Correct them, or ship the smaller total (--unbalanced)."
            )

    def with_provenance(self, provenance: Provenance | None) -> "Network":
        """Return a copy with another `provenance`. Unlike `replace`, this does not check every arc again."""
        network = copy(self)
        object.__setattr__(network, "provenance", provenance)
        return network

    def _repr_svg_(self) -> str | None:
        """A notebook shows this picture, or text if the app is not installed."""
        return notebook_picture(self)

    def _check_nodes(self) -> None:
        count = len(self.nodes)
        if len(self.supplies) != count:
            raise InputError(f"There are {count} nodes but {len(self.supplies)} supplies.")
        if self.positions is not None and len(self.positions) != count:
            raise InputError(f"There are {count} nodes but {len(self.positions)} positions.")
        if len(self.criteria) != 2 or not all(isinstance(name, str) for name in self.criteria):
            raise InputError("The criteria need exactly two names.")
        seen = set()
        for name, supply in zip(self.nodes, self.supplies, strict=True):
            if not isinstance(name, str) or not name:
                raise InputError(f"A node needs some text as its name, not {name!r}.")
            if name in seen:
                raise InputError(f"Two nodes are named {name}.")
            if type(supply) is not int and not self._is_fraction_allowed(supply):
                raise InputError(
                    f"Node {name}: the supply {supply} is not a whole number. {FRACTIONS_ADVICE}"
                )
            seen.add(name)

    def _is_fraction_allowed(self, amount: object) -> bool:
        return self.statement.continuous and _is_decimal(amount)

    def _arc_fault(self, arc: Arc) -> str:
        if not isinstance(arc, Arc):
            return " is not an Arc"
        tail, head, lower, upper, *costs = arc
        count = len(self.nodes)
        if type(tail) is not int or type(head) is not int or not (0 <= tail < count and 0 <= head < count):
            return f" joins {tail!r} and {head!r}, but node positions run from 0 to {count - 1}"
        whole = type(lower) is int and (upper is None or type(upper) is int)
        if not whole and not (self._is_fraction_allowed(lower) and self._is_fraction_allowed(upper or 0)):
            fault = "its bounds must be whole numbers, unless the problem is continuous (--continuous)"
        elif upper is not None and lower > upper:
            fault = f"the lower bound {spell(lower)} is above the upper bound {spell(upper)}"
        elif not all(map(_is_decimal, costs)):
            fault = "each cost must be an int, or a Fraction with a finite decimal form"
        else:
            return ""
        return f", from {self.nodes[tail]} to {self.nodes[head]}: {fault}"


def checked(network: object) -> Network:
    """Return the argument of a public call, or refuse it if it is no network."""
    if not isinstance(network, Network):
        raise InputError(f"A Network is needed, not a {type(network).__name__}. Make one with read.")
    return network


def _is_decimal(cost: object) -> bool:
    return type(cost) is int or (isinstance(cost, Fraction) and decimal_places(cost.denominator) is not None)
