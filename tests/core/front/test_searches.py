"""Each search of phase 2 on its own, and in every combination, against answers that use none of them."""

from functools import cache
from itertools import permutations, product

import pytest
from hypothesis import given, settings

from benchmarks import networks as families
from benchmarks.networks import assignment, grid, level, transshipment, widened
from bicrit_core import choose, heartbeats
from bicrit_core.front import edges, scheduler, segment_search, solve
from bicrit_core.front.branch_and_bound import branching
from bicrit_core.front.branch_and_bound import search as zones
from bicrit_core.front.cycle_sums import search as sums
from bicrit_core.front.direct import narrow, paths
from bicrit_core.front.lp import relaxation, snapshots
from bicrit_core.front.random_walk.search import random_walk
from bicrit_core.front.table import imbalances, labels
from bicrit_core.front.table import search as table
from bicrit_core.front.window import corridor
from tests.support import brute_front, image, is_feasible, make, networks


def prices(*values):
    return lambda random: (cost := random.choice(values), max(values) + min(values) - cost)


def every_other_arc(lp):
    return [res_arc for res_arc in range(2 * lp.tree.arc_count) if res_arc & 2]


COSTS = [families.uniform(20), families.opposed(30), families.half_free, families.two_prices(2, 7)]
COSTS += [level(10), level(30, step=3), level(20, noise=1), prices(10, 13, 17), prices(1, 6, 9, 20)]
AT_ONCE = [(scheduler, "HEAD_START", 0), (narrow, "MOST_ARCS", 0), (paths, "MOST_UNITS", 0)]
NO_SUMS = [*AT_ONCE, (scheduler, "SEARCHES", (table.search_table, zones.branch_and_bound))]
BRANCHING = [*AT_ONCE, (scheduler, "SEARCHES", (zones.branch_and_bound,))]
TABLE = [*AT_ONCE, (scheduler, "SEARCHES", (table.search_table,))]
SETTINGS = {
    "as shipped": [],
    "sums alone": [(scheduler, "HEAD_START", 10**9), (sums, "FEW_ARCS", 0)],
    "sums give up": [(sums, "MOST_SUMS", 1), (sums, "REPORT_WORK", 1)],
    "short time slices": [*AT_ONCE, (heartbeats, "TIME_SLICE", 30), (sums, "REPORT_WORK", 1)],
    "corridors": [
        *AT_ONCE,
        (corridor, "FEWEST_NODES", 0),
        (corridor, "SPARSITY", 0),
        (edges, "WINDOW_STEPS", 2),
    ],
    "table alone": TABLE,
    "table alone, sliding, in repeated steps": [
        *TABLE,
        (imbalances, "FEW_AMOUNTS", 2),
        (edges, "WINDOW_STEPS", 1),
    ],
    "table gives up": [*NO_SUMS, (labels, "MOST_AT_VERTEX", 3), (table, "MOST_VERTICES", 30)],
    "branching alone": BRANCHING,
    "walk first": [*AT_ONCE, (scheduler, "SEARCHES", (random_walk, zones.branch_and_bound))],
    "several branching rules": [*BRANCHING, (zones, "PLAIN_SEARCH_PIVOTS", 0)],
    "off-lattice arcs": [
        *BRANCHING,
        (zones, "PLAIN_SEARCH_PIVOTS", 0),
        (zones, "_off_lattice_arcs", every_other_arc),
    ],
    "halving": [*BRANCHING, (branching, "BISECT_DEPTH", -1), (relaxation, "DEGENERATE_PIVOTS_PER_NODE", -1)],
    "snapshots in chunks": [*BRANCHING, (snapshots, "PLAIN_COPY_ARCS", 0), (snapshots, "CHUNK", 4)],
    "repeated steps": [(edges, "WINDOW_STEPS", 1)],
    "repeated steps, branching": [
        *BRANCHING,
        (edges, "WINDOW_STEPS", 1),
        (segment_search, "NEAR_BASE_UNITS", 1),
    ],
}


@pytest.fixture(params=SETTINGS, scope="module", autouse=True)
def setting(request):
    with pytest.MonkeyPatch.context() as patch:
        for change in SETTINGS[request.param]:
            patch.setattr(*change)
        yield


def points(network, **options):
    front = solve(network, **options)
    assert front.complete
    assert all(is_feasible(network, p.flow) and image(network, p.flow) == p.y for p in front.points)
    return [(point.y, point.kind) for point in front.points]


def staircase(images):
    front = []
    for y in sorted(images):
        if not front or y[1] < front[-1][1]:
            front.append(y)
    return front


@cache
def by_permutations(network):
    side = len(network.nodes) // 2
    choices = (
        [network.arcs[i * side + j] for i, j in enumerate(order)] for order in permutations(range(side))
    )
    return staircase({(sum(a.cost1 for a in arcs), sum(a.cost2 for a in arcs)) for arcs in choices})


@cache
def by_epsilon(network):
    return points(network, method="epsilon")


@settings(max_examples=40)
@given(networks(max_nodes=4, max_arcs=6))
def test_odd_little_networks(network):
    assert points(network) == brute_front(network)


def test_assignments_whose_trees_are_degenerate_forests():
    for costs, seed in product(COSTS, range(3)):
        network = assignment(5, costs, seed)
        assert [y for y, _ in points(network)] == by_permutations(network)


def test_one_point_under_a_bound():
    for costs in COSTS:
        front = by_permutations(network := assignment(5, costs, 0))
        for y in front[1::5]:
            assert choose(network, y1=y[0]).y == choose(network, y2=y[1]).y == choose(network, near=y).y == y


def test_wider_networks():
    for seed, costs in enumerate(COSTS[:7]):
        for network in grid(3, 6, costs, seed), transshipment(8, 15, 9, 5, costs, seed):
            assert points(network) == by_epsilon(network)
            assert points(network, points="supported") == [
                p for p in by_epsilon(network) if p[1] != "unsupported"
            ]


def test_parallel_arcs_whose_prices_leave_gaps():
    costs = [(0, 20), (6, 14), (9, 11), (13, 8), (20, 0)]
    network = widened(make([1, -1], [(1, 2, 0, 1, *pair) for pair in costs]), 30)
    images = [(0, 0)]
    for _ in range(30):
        images = staircase({(y1 + c1, y2 + c2) for y1, y2 in images for c1, c2 in costs})
    assert [y for y, _ in points(network)] == images
