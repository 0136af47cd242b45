import json
import pickle
from dataclasses import replace
from fractions import Fraction
from itertools import islice, pairwise

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.networks import grid, half_free, one_cost, transshipment, two_prices, uniform, widened
from bicrit_core.errors import Infeasible, InputError, Unbounded
from bicrit_core.formats import read
from bicrit_core.front import Point, Progress, collect_front, solve, stream
from tests.support import brute_front, image, is_feasible, make, networks

METHODS = pytest.mark.parametrize("method", ["auto", "epsilon"])
KINDS = {"extreme": {"extreme"}, "supported": {"extreme", "supported"}}


def checked(network, **options):
    front = solve(network, **options)
    assert front.complete
    for point in front.points[:: 1 + len(front.points) * len(network.arcs) // 100_000]:
        assert is_feasible(network, point.flow) and image(network, point.flow) == point.y
    return [(point.y, point.kind) for point in front.points]


def test_every_known_front(instances):
    paths = [path for path in sorted(instances.glob("*/*.front")) if path.with_suffix(".min").exists()]
    # The fronts in hard/ list points without their kinds.
    paths = [path for path in paths if path.parent.name != "hard"]
    assert len(paths) > 30
    for path in paths:
        expected = [((int(a), int(b)), kind) for a, b, kind in map(str.split, path.read_text().splitlines())]
        network = read(path.with_suffix(".min"))
        assert checked(network) == expected, path.name
        if len(network.arcs) <= 25:
            assert checked(network, method="epsilon") == expected, path.name


def test_every_known_one_cost_answer(instances):
    for name, expected in json.loads((instances / "one-cost" / "expected.json").read_text()).items():
        network = read(instances / "one-cost" / name)
        if isinstance(expected, int):
            assert checked(network) == [((expected, 0), "extreme")], name
        else:
            with pytest.raises(Infeasible if expected == "infeasible" else Unbounded, match=expected):
                solve(network)


@METHODS
@given(networks() | networks(max_cost=1) | networks(max_nodes=3, max_arcs=6, max_cost=2**62))
def test_agrees_with_brute_force(method, network):
    expected = brute_front(network)
    assert checked(network, method=method) == expected
    for points, kinds in KINDS.items():
        assert checked(network, method=method, points=points) == [p for p in expected if p[1] in kinds]


@settings(max_examples=200)
@given(networks(max_arcs=8, max_cost=3), st.lists(st.booleans(), min_size=8, max_size=8))
def test_no_limit_is_like_a_large_one_unless_a_cycle_pays(network, lifted):
    def with_limit(upper):
        arcs = [
            arc._replace(upper=upper) if lift else arc
            for arc, lift in zip(network.arcs, lifted, strict=False)
        ]
        return replace(network, arcs=arcs)

    heads = [[checked(with_limit(upper), points="extreme")[i][0] for i in (0, -1)] for upper in (100, 200)]
    if heads[0][0][0] != heads[1][0][0] or heads[0][1][1] != heads[1][1][1]:
        with pytest.raises(Unbounded):
            solve(with_limit(None))
    else:
        assert checked(with_limit(None)) == checked(with_limit(100), method="epsilon")


@pytest.mark.parametrize("seed", range(3))
def test_extreme_points_are_what_networkx_finds_for_their_weights(seed):
    network = transshipment(60, 400, 100, 20, uniform(50), seed)
    hull = [y for y, _ in checked(network, points="extreme")]
    edges = [(p[1] - q[1], q[0] - p[0], p) for p, q in pairwise(hull)]
    for w1, w2, (y1, y2) in [(1, 0, hull[0]), (0, 1, hull[-1]), *edges[::3]]:
        graph = networkx.DiGraph()
        graph.add_nodes_from((node, {"demand": -supply}) for node, supply in enumerate(network.supplies))
        for arc in network.arcs:
            graph.add_edge(arc.tail, arc.head, capacity=arc.upper, weight=w1 * arc.cost1 + w2 * arc.cost2)
        assert networkx.min_cost_flow_cost(graph) == w1 * y1 + w2 * y2


def test_a_large_optimum_leaves_no_negative_residual_cycle():
    network = one_cost(transshipment(1000, 5000, 500, 20, uniform(100), 1))
    (point,) = solve(network).points
    graph = networkx.MultiDiGraph()
    for arc, amount in zip(network.arcs, point.flow, strict=True):
        graph.add_weighted_edges_from([(arc.tail, arc.head, arc.cost1)] * (amount < arc.upper))
        graph.add_weighted_edges_from([(arc.head, arc.tail, -arc.cost1)] * (amount > arc.lower))
    assert is_feasible(network, point.flow) and not networkx.negative_edge_cycle(graph)


@METHODS
@pytest.mark.parametrize(
    ("supplies", "arcs", "y"),
    [
        ([1, 0, 0, -1], [(i, i + 1, 0, 1, Fraction(9, 10), 1) for i in (1, 2, 3)], (Fraction(27, 10), 3)),
        ([1, -1, 2, -2], [(1, 2, 0, 5, 1, 1), (2, 3, 0, 0, -9, -9), (3, 4, 0, 5, 1, 2)], (3, 5)),
        ([0], [(1, 1, 0, 2, -1, 0)], (-2, 0)),
        ([2, 0, -2], [(1, 2, 0, 2, 2**62, 0), (2, 3, 0, 2, 2**62, 0)], (2**64, 0)),
        ([2, -2], [(1, 2, 0, 2, 1, 2), (1, 2, 0, 2, 3, 6)], (2, 4)),
        ([2, -2], [(1, 2, 0, 2, 1, 9), (1, 2, 0, 2, 1, 4)], (2, 8)),
        ([1, -1], [(1, 2, 0, None, 1, -1), (2, 1, 0, None, -1, 1)], (1, -1)),
        ([0, 0], [], (0, 0)),
        ([], [], (0, 0)),
    ],
)
def test_networks_with_one_point(method, supplies, arcs, y):
    assert checked(make(supplies, arcs), method=method) == [(y, "extreme")]
    assert list(map(type, solve(make(supplies, arcs), method=method).points[0].y)) == list(map(type, y))


@METHODS
@pytest.mark.parametrize(
    ("supplies", "arcs", "error", "words"),
    [
        ([2, -1], [(1, 2, 0, 5, 1, 1)], InputError, "supply is 2 but total demand is 1"),
        ([0, -1, 1], [(1, 2, 0, 5, 1, 1)], Infeasible, "node 3 "),
        ([0], [(1, 1, 0, None, -1, 0)], Unbounded, "cost 1"),
        ([1, -1], [(1, 1, 0, None, -1, 0)], Infeasible, "infeasible"),
    ],
)
def test_networks_with_no_answer(method, supplies, arcs, error, words):
    with pytest.raises(error, match=words):
        solve(make(supplies, arcs), method=method)


@pytest.mark.parametrize(
    "options",
    [{"points": "some"}, {"method": None}, {"limit": 0}, {"limit": 2.5}, {"spread": 0}]
    + [{"time_limit": value} for value in (-1, "1", float("nan"), True)],
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        solve(make([0], []), **options)


def test_decimal_costs_only_rescale_the_front():
    network = grid(4, 8, uniform(30), 1)
    arcs = [
        arc._replace(cost1=Fraction(arc.cost1, 100), cost2=Fraction(arc.cost2, 2)) for arc in network.arcs
    ]
    expected = [((Fraction(y1, 100), Fraction(y2, 2)), kind) for (y1, y2), kind in checked(network)]
    assert checked(replace(network, arcs=arcs)) == expected


@METHODS
def test_the_stream_gives_each_point_once_and_extreme_points_first(method):
    network = grid(3, 6, uniform(30), 1)
    events = [event for event in stream(network, method=method) if event is not None]
    points = [event for event in events if isinstance(event, Point)]
    count = sum(point.kind == "extreme" for point in points)
    before = events[: events.index(Progress("extreme", count, count))]
    assert [event.kind for event in before if isinstance(event, Point)] == ["extreme"] * count
    assert events[-1] == Progress("edges", count - 1, count - 1)
    assert sorted((point.y, point.kind) for point in points) == checked(network)


def test_limits_keep_only_proven_points():
    network = grid(4, 12, uniform(50), 2)
    whole = solve(network)
    assert solve(network, limit=len(whole.points)) == whole == pickle.loads(pickle.dumps(whole))
    short = solve(network, limit=len(whole.points) - 1)
    assert (short.complete, short.stopped) == (False, "point limit")
    assert len(set(whole.points) - set(short.points)) == 1
    assert solve(network, time_limit=0).stopped == "time limit"


def test_ctrl_c_reaches_a_caller_unless_it_asks_for_the_proven_part():
    def interrupt(event):
        if isinstance(event, Point):
            raise KeyboardInterrupt

    def interrupt_late(event):
        interrupt(event if isinstance(event, Point) and event.kind != "extreme" else None)

    network = grid(4, 12, uniform(50), 2)
    with pytest.raises(KeyboardInterrupt):
        collect_front(stream(network), None, None, watch=interrupt)
    front = collect_front(stream(network), None, None, interruptible=True, watch=interrupt_late)
    assert front.points and front.stopped == "interrupt"


@pytest.mark.parametrize("costs", [uniform(100), two_prices(), half_free])
def test_a_front_too_large_to_list_ends_at_the_limit(costs):
    network = widened(grid(5, 20, costs, 1), 10**9)
    front = solve(network, limit=3000)
    assert (len(front.points), front.stopped) == (3000, "point limit")
    assert all(is_feasible(network, p.flow) and image(network, p.flow) == p.y for p in front.points[::100])


def test_a_large_network_gives_heartbeats_before_its_first_point():
    events = stream(transshipment(3000, 12000, 500, 20, uniform(100), 1))
    assert list(islice(events, 1, 30)) == [None] * 29
