"""Results as lists of dictionaries, which `pandas.DataFrame` and `csv.DictWriter` take."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from numbers import Integral, Real

from ..errors import InputError
from ..front import Front
from ..listing import FlowList, StructureList
from ..network import Amount, Flow, Network, checked
from ..stating import translate
from .arguments import exact_number

Record = dict[str, object]


def records(
    network: Network, result: Front | FlowList | StructureList, *, flows: bool = True, exact: bool = False
) -> list[Record]:
    """Return a record for each point, flow or STS: both criteria, its classification and each arc's flow.

    An STS has its range of λ, L and U in place of a classification. A value that is not whole becomes the
    nearest float, which pandas can plot, unless `exact` keeps it a `Fraction`. Each record of an incomplete
    result has "list": "partial", and each record of an incomplete front also has the front's "gap".

    >>> from bicrit_core import Arc, solve
    >>> road = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, Fraction("0.7"), 5),), ("toll", "hours"))
    >>> records(road, solve(road))
    [{'toll': 1.4, 'hours': 10, 'kind': 'extreme', '(a,b)': 2}]
    """
    checked(network)
    rows: Iterable[tuple[Sequence[object], Flow]]
    if isinstance(result, Front):
        labels = ["kind"]
        rows = (([*item.y, item.kind], item.flow if flows else ()) for item in result.points)
    elif isinstance(result, FlowList):
        labels = ["kind", "class"]
        rows = (([*item.y, item.kind, item.flow_class], item.flow) for item in result.flows)
    elif isinstance(result, StructureList):
        labels = ["lambda from", "lambda to", "L", "U"]
        rows = (([*s.y, s.lambda1, s.lambda2, s.L, s.U], s.flow) for s in result.structures)
    else:
        raise InputError(f"Records are made from what solve, flows or structures returns, not {result!r}.")
    flags: Record = {} if result.complete else {"list": "partial"}
    if flags and isinstance(result, Front):
        flags["gap"] = result.gap
    fixed = [*labels, *flags]
    names = _distinct([*network.criteria, *(network.arc_names if flows else ())], fixed)
    keys = [*names[:2], *fixed, *names[2:]]

    def record(cells: Sequence[object], flow: Flow) -> Record:
        values = *cells, *flags.values(), *(_fitting(network, flow) if flows else ())
        shown = values if exact else [float(value) if type(value) is Fraction else value for value in values]
        return dict(zip(keys, shown, strict=True))

    return [record(*row) for row in rows]


def plan(network: Network, flow: Sequence[Amount]) -> list[Record]:
    """Return a flow as records of "from", "to" and "amount", with the position of the "arc" that is used.

    >>> from bicrit_core import Arc
    >>> roads = Network(("a", "b"), (2, -2), (Arc(0, 1, 0, 2, 1, 5), Arc(0, 1, 0, 2, 4, 3)))
    >>> plan(roads, (0, 2))
    [{'from': 'a', 'to': 'b', 'amount': 2, 'arc': 1}]
    """
    rows = translate(checked(network)).shipments(_fitting(network, flow))
    return [dict(zip(("from", "to", "amount", "arc"), row, strict=True)) for row in rows]


def leftovers(network: Network, flow: Sequence[Amount]) -> list[Record]:
    """Return a record for each "node" with unshipped supply ("left") or unmet demand ("short").

    >>> from bicrit_core import Arc, restate
    >>> road = restate(Network(("a", "b"), (2, -5), (Arc(0, 1, 0, None, 1, 5),)), unbalanced=True)
    >>> leftovers(road, (2,))
    [{'node': 'b', 'left': 0, 'short': 3}]
    """
    rows = translate(checked(network)).leftovers(_fitting(network, flow))
    return [{"node": node, "left": max(0, amount), "short": max(0, -amount)} for node, amount in rows]


def _fitting(network: Network, flow: Sequence[Amount]) -> Flow:
    """Return a user's flow as a tuple of exact amounts, or refuse it unless it has one for each arc."""
    amounts, continuous = tuple(flow) if isinstance(flow, Iterable) else (flow,), network.statement.continuous
    kinds = set(map(type, amounts))
    if len(amounts) != len(network.arcs) or not all(
        issubclass(k, Real if continuous else Integral) for k in kinds
    ):
        number = "number" if continuous else "whole number"
        raise InputError(f"A flow of this network has a {number} for each of {len(network.arcs)} arcs.")
    return amounts if kinds == {int} else tuple(map(exact_number, amounts))


def _distinct(names: list[str], reserved: list[str]) -> list[str]:
    """Return the names as distinct keys, adding primes (′) to any name that is reserved or already used."""
    taken, distinct = set(reserved), []
    for name in names:
        while name in taken:
            name += "′"
        taken.add(name)
        distinct.append(name)
    return distinct
