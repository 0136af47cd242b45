"""The order in which the dynamic programme (`Table`) fixes the values of its variables."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple


class Way(NamedTuple):
    """One option for carrying a variable's flow: residual arcs that have the same costs for each unit.

    `excess` is the weighted reduced cost. The `Way` of a tree arc costs nothing and lists no arcs.
    """

    excess: int
    y1: int
    y2: int
    res_arcs: list[int]


class Variable(NamedTuple):
    """The flow from `tail` to `head`, between the bounds `low` and `high`, carried by one of the `ways`.

    There is more than one way only if `high` is 1. Only a tree arc's amount can be negative.
    """

    tail: int
    head: int
    low: int
    high: int
    ways: list[Way]


class Decision(NamedTuple):
    """One stage of the dynamic programme, in which the variable with index `variable` takes one of `amounts`.

    Afterwards, the net inflows of the variable's tail and head must lie in the closed ranges `tail_limits`
    and `head_limits`, or the later stages could not balance those nodes.
    """

    variable: int
    amounts: range
    tail_limits: tuple[int, int]
    head_limits: tuple[int, int]


def plan_decisions(variables: list[Variable]) -> list[Decision]:
    """Return the stages of the dynamic programme, in order.

    Loops, whose tail is their head, come last, when every node is balanced and only one state is left. Each
    loop is divided into parts of 1, 2, 4, … units, and each part is a stage that takes all of it or none.
    """
    decisions = []
    limits: dict[int, tuple[int, int]] = defaultdict(lambda: (0, 0))
    for number in reversed([number for _, numbers in _closing_order(variables) for number in numbers]):
        tail, head, low, high, _ = variables[number]
        decisions.append(Decision(number, range(low, high + 1), limits[tail], limits[head]))
        limits[tail] = limits[tail][0] + low, limits[tail][1] + high
        limits[head] = limits[head][0] - high, limits[head][1] - low
    loops = [
        (ways[0].excess, min(1 << bit, high + 1 - (1 << bit)), number)
        for number, (tail, head, _, high, ways) in enumerate(variables)
        if tail == head
        for bit in range(high.bit_length())
    ]
    # Loops of high excess go first, because few partial flows can take them within the upper bound on excess.
    # Large parts go before small ones, because the remaining parts can then change the point little, so that
    # more partial flows are pruned.
    return decisions[::-1] + [
        Decision(number, range(0, 2 * part, part), (0, 0), (0, 0))
        for _, part, number in sorted(loops, reverse=True)
    ]


def most_open(variables: list[Variable]) -> int:
    """Return the greatest number of nodes that are open at once, as `_closing_order` defines that."""
    opened, most = set[int](), 0
    for node, numbers in _closing_order(variables):
        opened.update(*[variables[number][:2] for number in numbers])
        most = max(most, len(opened))
        opened.remove(node)
    return most


def _closing_order(variables: list[Variable]) -> Iterator[tuple[int, list[int]]]:
    """Yield each node with its variables that are still undecided, in an order that keeps few nodes open.

    A node is *open* from the stage that fixes its first variable to the stage that fixes its last. The next
    node to close is the one whose variables open the fewest nodes, itself included. Ties go to a node that is
    open already, and then to the one with the fewest variables.
    """
    between: dict[int, dict[int, list[int]]] = defaultdict(dict)
    for number, (tail, head, *_) in enumerate(variables):
        if tail != head:
            between[head][tail] = between[tail].setdefault(head, [])
            between[tail][head].append(number)
    opens = Counter({node: 1 + len(others) for node, others in between.items()})
    widths = [variable.high - variable.low for variable in variables]
    sizes = {node: sum(map(len, others.values())) for node, others in between.items()}
    heap, opened = sorted((count, True, sizes[node], node) for node, count in opens.items()), set[int]()
    while heap:
        count, _, _, node = heappop(heap)
        if count != opens[node] or not (others := between.pop(node, None)):
            continue
        # A node's last variable does not add to the number of states, since flow conservation at the node
        # fixes its value. So the last place goes to a variable that opens a node with few variables, or else
        # to the one with the widest range.
        ranked = sorted(
            (other not in opened, 0 if other in opened else -sizes[other], widths[number], number)
            for other, numbers in others.items()
            for number in numbers
        )
        yield node, [item[-1] for item in ranked]
        for new in sorted({node, *others} - opened):
            opened.add(new)
            for near in new, *(others if new == node else between[new]):
                opens[near] -= 1
                heappush(heap, (opens[near], near not in opened, sizes[near], near))
        for other in others:
            del between[other][node]
