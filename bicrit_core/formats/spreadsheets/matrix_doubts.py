"""Doubts from the arcs of a table: a cost that stands for no link, and a matrix with only one triangle."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from ...exact import Number, spell
from ...messages import quote
from ...network import Arc
from ..values.reading import Reading
from . import headers

#: A criterion with such a name is never 0 between two different places.
_DISTANCE = re.compile(r"\b(distance|dist|length|km|kilomet(er|re)|mile|time|minute|hour|duration)\b")
#: A cost counts as prohibitive if it is written with only nines, or as a power of ten, and is so many times
#: the next greatest.
_PROHIBITIVE = 50


def doubt_no_links(arcs: Sequence[Arc], names: Sequence[str], complete: bool, reading: Reading) -> None:
    """Raise a doubt if some cost seems to mean "no arc". `names` has one entry for each criterion.

    A 0 is only suspect if the table is `complete`: it has an entry for every pair, as a matrix has.
    """
    arcs = [arc for arc in arcs if arc.tail != arc.head and arc.upper != 0]
    counts = [Counter(arc.costs[k] for arc in arcs) for k in range(len(names))]
    suspects: dict[Number, tuple[str, int]] = {}
    for name, count in zip(names, counts, strict=True):
        for value in _suspects(count):
            suspects.setdefault(value, (name, count[value]))
        if complete and 0 < count[0] < len(arcs):
            free = count[0] if _DISTANCE.search(" ".join(headers.singular(name))) else 0
            if free := free or sum(not any(arc.costs) for arc in arcs):
                suspects.setdefault(0, (name, free))
    for value, (name, number) in suspects.items():
        reading.doubt(
            f"{quote(name)} is {spell(value)} for {number:,} of the {len(arcs):,} pairs, which were read as "
            f"arcs with that cost. If it means that there is no link, say so (--no-link {spell(value)})."
        )


def _suspects(count: Counter[Number]) -> Iterable[Number]:
    """Yield the only negative value, and the greatest value, if they look like codes and not like costs."""
    values = sorted(count)
    if len(values) > 1 and values[1] >= 0 and re.fullmatch("-(1|99+)", str(values[0])):
        yield values[0]
    if len(values) > 2 and values[-1] >= _PROHIBITIVE * values[-2] > 0:
        yield from [values[-1]] if re.fullmatch("999+|1000+", str(values[-1])) else ()


def doubt_triangle(arcs: Sequence[Arc], order: Sequence[int], place: str, reading: Reading) -> None:
    """Raise a doubt if a square matrix, whose nodes stand in this `order`, has only one triangle filled."""
    rank = {node: position for position, node in enumerate(order)}
    ways = {rank[arc.tail] < rank[arc.head] for arc in arcs if arc.tail != arc.head and any(arc.costs)}
    if len(order) > 2 and len(ways) == 1 and not reading.statement.get("undirected"):
        reading.doubt(
            f"{place}: only one triangle of this matrix is filled, so every arc runs one way. If each entry "
            "holds for both ways, say so (--undirected)."
        )
