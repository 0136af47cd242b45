"""Networks that no listing of flows could finish, and the arguments that close their zones."""

from itertools import product

import networkx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.networks import assignment, level
from bicrit_core.engine.components import strong_components
from bicrit_core.front import solve
from bicrit_core.front.branch_and_bound.pruning import lattice_reaches
from tests.support import make

small = st.integers(-4, 4)


@pytest.mark.parametrize("prices", [(0, 2, 4, 6), (0, 3, 7), (10, 13, 17)])
def test_a_level_assignment_with_few_prices(prices):
    """Rows and columns come in classes of four, so counting between classes gives every sum."""
    side, total = 4 * len(prices), prices[0] + prices[-1]
    costs = {(i, j): prices[(i + j) % len(prices)] for i, j in product(range(side), repeat=2)}
    arcs = [(i + 1, side + j + 1, 0, 1, cost, total - cost) for (i, j), cost in costs.items()]
    front = solve(make([1] * side + [-1] * side, arcs))
    kinds = len(prices)
    # Rows of class a send counts[a][b] units to columns of class b; the counts add up to 4 both ways.
    loads = {((0,) * kinds, 0)}
    for a in range(kinds):
        splits = [split for split in product(range(5), repeat=kinds) if sum(split) == 4]
        loads = {
            (new, cost + sum(count * prices[(a + b) % kinds] for b, count in enumerate(split)))
            for load, cost in loads
            for split in splits
            if max(new := tuple(map(sum, zip(load, split, strict=True)))) <= 4
        }
    assert front.complete
    assert [point.y for point in front.points] == sorted({(y1, side * total - y1) for _, y1 in loads})


def test_a_solve_repeats_flow_for_flow():
    network = assignment(9, level(10), 1)
    assert solve(network) == solve(network)


@given(
    st.lists(st.tuples(small, small), max_size=3),
    st.tuples(small, small),
    st.integers(1, 3),
    st.integers(1, 3),
)
def test_the_lattice_test_never_denies_a_reachable_corner(costs, corner, w1, w2):
    sums = {(0, 0)}
    for c1, c2 in costs:
        sums = {(y1 + k * c1, y2 + k * c2) for y1, y2 in sums for k in range(-6, 7)}
    if any(y1 <= corner[0] and y2 <= corner[1] and w1 * y1 + w2 * y2 >= 0 for y1, y2 in sums):
        assert lattice_reaches(costs, (w1, w2), corner)


def test_the_lattice_test_sees_parity():
    assert not lattice_reaches([(2, -2), (6, -6), (4, 0)], (1, 1), (3, -3))
    assert lattice_reaches([(2, -2), (3, -3)], (1, 1), (1, -1))


@given(st.lists(st.lists(st.integers(0, 7), max_size=3), min_size=8, max_size=8))
def test_strong_parts_agree_with_networkx(leaving):
    with pytest.raises(StopIteration) as stop:
        next(strong_components(leaving))
    part = stop.value.value
    expected = networkx.strongly_connected_components(networkx.DiGraph(dict(enumerate(leaving))))
    assert {frozenset(n for n in range(8) if part[n] == label) for label in part} == set(
        map(frozenset, expected)
    )
