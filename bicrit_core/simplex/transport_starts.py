"""The north-west corner and least-cost rules, which fill the tableau of a transport problem cell by cell."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from ..exact import Number
from ..network import Network
from .phase_one import unsent
from .structure import whole_weights


class Fill(NamedTuple):
    """One cell filled. A row is an arc's tail, and a column its head."""

    arc: int
    #: The row's remaining supply and the column's remaining demand, before this cell is filled.
    supply: int
    demand: int
    #: The flow that is assigned to the cell, above its lower bound.
    amount: int
    #: Whether the row or the column is crossed out. If neither is, the cell has reached its capacity, and
    #: goes to U instead of the tree.
    closes: Literal["row", "column", ""]
    #: The first row and the first column that were not yet crossed out. The cell where they meet may have no
    #: arc, or be at its upper bound.
    corner: tuple[int, int]


def is_transport(network: Network) -> bool:
    """Say whether the network is a transport problem, with rows of supply and columns of demand.

    Every arc must lead from a row to a column, and no two arcs may be parallel. A cell with no arc is
    *forbidden*.
    """
    arcs, supplies = network.arcs, network.supplies
    rows, columns = {arc.tail for arc in arcs}, {arc.head for arc in arcs}
    return (
        bool(arcs)
        and rows.isdisjoint(columns)
        and len({arc.ends for arc in arcs}) == len(arcs)
        and all(supplies[arc.tail] >= 0 >= supplies[arc.head] for arc in arcs)
    )


def north_west_corner(network: Network) -> Iterator[Fill]:
    """Yield the north-west corner rule's steps: each fills the top left cell that can still be used."""
    arcs = network.arcs
    return _fill(network, sorted(range(len(arcs)), key=lambda arc: arcs[arc].ends))


def least_cost(network: Network, weight: Number = 1) -> Iterator[Fill]:
    """Yield the least-cost rule's steps: each fills the cell of least weighted cost that is not crossed out.

    Ties go to the first row, and then to the first column.
    """
    (w1, w2), (first, second), arcs = whole_weights(weight), network.whole_costs, network.arcs
    return _fill(
        network, sorted(range(len(arcs)), key=lambda a: (w1 * first[a] + w2 * second[a], arcs[a].ends))
    )


def _fill(network: Network, order: list[int]) -> Iterator[Fill]:
    """Give each cell in turn all that it can take, unless its row or its column is crossed out.

    A cell crosses out only its row or only its column, even if it exhausts both. The other then gets a cell
    with a flow of 0, so that a degenerate tree stays connected. Cells that have no arc or reach their upper
    bound may leave some supply unsent, for `PhaseOne` to place.
    """
    arcs = network.arcs
    left = unsent(network, [arc.lower for arc in arcs])
    # A row or column starts crossed out if the lower bounds of its cells already exceed its supply or demand.
    rows = dict.fromkeys(sorted({arc.tail for arc in arcs if left[arc.tail] >= 0}))
    columns = dict.fromkeys(sorted({arc.head for arc in arcs if left[arc.head] <= 0}))
    for position in order:
        row, column, lower, upper, _, _ = arcs[position]
        if row not in rows or column not in columns or lower == upper:
            continue
        supply, demand, corner = left[row], -left[column], (next(iter(rows)), next(iter(columns)))
        amount = min(supply, demand)
        if upper is not None and upper - lower < amount:
            fill = Fill(position, supply, demand, upper - lower, "", corner)
        elif supply < demand or (supply == demand and len(rows) > 1):
            fill = Fill(position, supply, demand, amount, "row", corner)
            del rows[row]
        else:
            fill = Fill(position, supply, demand, amount, "column", corner)
            del columns[column]
        left[row] -= fill.amount
        left[column] += fill.amount
        yield fill
