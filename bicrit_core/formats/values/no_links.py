"""A cost, such as 0 or −1, that the user says stands for "no arc"."""

from dataclasses import replace
from functools import cache

from ...errors import InputError
from ...exact import Number
from ...messages import quote
from ...network import Network
from .numbers import number_in
from .reading import Reading


class NoLinks:
    """Recognises that cost among the cells of tables, and counts the pairs that have it."""

    def __init__(self, reading: Reading) -> None:
        self._reading, self._text = reading, reading.options.no_link
        self._value = None if self._text is None else number_in(self._text)
        self._is_no_link = cache(self._compare)
        #: How many pairs have it in every criterion, and how many in only one of two.
        self._in_all = self._in_one = 0

    def _compare(self, cost: str | Number) -> bool:
        if not isinstance(cost, str):
            return cost == self._value
        same_number = self._value is not None and number_in(cost) == self._value
        return same_number or cost.strip().casefold() == str(self._text).casefold()

    def among(self, costs: list[str] | list[Number]) -> bool:
        """Whether a pair with these costs, one for each criterion, has no arc."""
        if self._text is None or not (count := sum(map(self._is_no_link, costs))):
            return False
        self._in_all += count == len(costs)
        self._in_one += count < len(costs)
        return True

    def report(self) -> None:
        if self._text is None:
            return
        value, count = quote(self._text), self._in_all + self._in_one
        self._reading.assume(
            f"A cost of {value} means that there is no arc. Pairs with that cost: {count:,}."
        )
        if self._in_one:
            self._reading.doubt(
                f"Some pairs have {value} in only one criterion, and got no arc: {self._in_one:,} of them. "
                "If "
                'that is a real cost, mark the missing links with "inf" instead.'
            )


def close_no_links(network: Network, reading: Reading) -> Network:
    """Give a capacity of 0 to each arc with that cost. The arc stays, so that flows still match the file."""
    if reading.options.no_link is None:
        return network
    no_links, criteria, arcs = NoLinks(reading), 1 if network.one_cost else 2, list(network.arcs)
    for position, arc in enumerate(arcs):
        if no_links.among(list(arc.costs[:criteria])):
            if arc.lower > 0:
                raise InputError(
                    f"Arc {position + 1} is marked as no link, but has a lower bound. Remove one."
                )
            arcs[position] = arc._replace(lower=0, upper=0, cost1=0, cost2=0)
    no_links.report()
    return replace(network, arcs=tuple(arcs))
