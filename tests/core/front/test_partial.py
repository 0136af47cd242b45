"""Partial fronts: their gap, their regions, their spread, and parts of a front."""

from bisect import bisect_right
from fractions import Fraction
from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.networks import assignment, grid, level, opposed, transshipment, uniform, widened
from bicrit_core import generate
from bicrit_core.front import Point, edges, hull_trees, solve, stream, streaming
from bicrit_core.front.dichotomy import dichotomic_search
from bicrit_core.front.hull import Hull, first_tree
from bicrit_core.heartbeats import drain
from tests.core.known.stored import NAMES, stored_front, stored_network
from tests.support import brute_front, image, is_feasible, networks


def true_gap(front, listed):
    """The least g of the definition. Every flow is dominated by one on the front, so only those count."""
    ranges = front[-1][0] - front[0][0] or 1, front[0][1] - front[-1][1] or 1
    y1s = [y[0] for y in listed]

    def shortfall(y):
        place = bisect_right(y1s, y[0])
        nearby = listed[max(place - 1, 0) : place + 1]
        return min(max(Fraction(p[k] - y[k]) / ranges[k] for k in (0, 1)) for p in nearby)

    return max(map(shortfall, front))


def inside(y, polygon):
    return (
        all(
            (b[0] - a[0]) * (y[1] - a[1]) >= (b[1] - a[1]) * (y[0] - a[0])
            for a, b in pairwise([*polygon, polygon[0]])
        )
        and min(polygon)[0] <= y[0] <= max(polygon)[0]
    )


def check_every_moment(search, front, every=1):
    for _ in islice(search, 0, None, every):
        listed, gap = [point.y for point in search.points], search.gap()
        assert set(listed) <= set(front)
        if gap is None:
            assert not {front[0], front[-1]} <= set(listed) or len(front) == 1
            continue
        assert gap >= true_gap(front, listed)
        if {front[0], front[-1]} <= set(listed):
            for most in 2, 400:
                assert len(regions := search.regions(most=most)) <= most
                assert all(any(inside(y, region) for region in regions) for y in set(front) - set(listed))


@pytest.mark.parametrize("method", ["auto", "epsilon"])
@given(networks(), st.sampled_from(["all", "supported", "extreme"]))
def test_the_gap_is_never_understated(method, network, points):
    check_every_moment(stream(network, points, method), [y for y, _ in brute_front(network)])


@pytest.mark.parametrize("name", ["assignment-opposed", "decimal", "grid", "negative", "parallel"])
def test_searches_that_wait_and_start_again(name, monkeypatch):
    for module, constant, value in (
        (edges, "FIRST_TURN", 1),
        (edges, "MOST_KEPT", 0),
        (edges, "WINDOW_STEPS", 2),
        (hull_trees, "STORED_BYTES", 20_000),
    ):
        monkeypatch.setattr(module, constant, value)
    search = stream(network := stored_network(name))
    check_every_moment(search, [y for y, _ in stored_front(name)], every=7)
    assert [(point.y, point.kind) for point in search.points] == stored_front(name)
    assert all(is_feasible(network, p.flow) and image(network, p.flow) == p.y for p in search.points)
    assert (search.gap(), search.regions()) == (0, [])


@given(networks(), st.integers(1, 6))
def test_limits_and_spreads_carry_a_true_gap(network, count):
    front = [y for y, _ in brute_front(network)]
    for answer in solve(network, limit=count), solve(network, spread=count):
        listed = [point.y for point in answer.points]
        assert len(set(listed) & set(front)) == min(count, len(front))
        assert answer.complete == (listed == front)
        if answer.gap is not None:
            assert answer.gap >= true_gap(front, listed)
        else:
            assert answer.complete or (count, answer.stopped) == (1, "point limit")


@pytest.mark.parametrize("option", ["limit", "spread"])
def test_a_few_points_of_a_vast_front_cover_it(option):
    front = solve(widened(transshipment(20, 80, 60, 20, uniform(100), 1), 10**6), **{option: 200})
    assert len(front.points) == 200 and front.gap < Fraction(1, 150)
    assert front.stopped == {"limit": "point limit", "spread": "spread"}[option]


def test_the_regions_of_a_range_are_those_of_the_holes_that_meet_it():
    search = stream(stored_network("transport"), "supported")
    drain(iter(search))
    regions = search.regions()
    low, high = (min(regions[place])[0] + Fraction(1, 1000) for place in (2, 4))
    assert search.regions(low, high) == regions[2:5]


def test_a_hard_edge_starves_no_other():
    search = stream(assignment(45, opposed(1000), 1))
    for _ in islice(search, 1500):
        pass
    y1s = [point.y[0] for point in search.points if point.kind == "unsupported"]
    first, last = search.points[0].y[0], search.points[-1].y[0]
    assert {4 * (y1 - first) // (last - first) for y1 in y1s} == {0, 1, 2, 3}


def test_a_slow_walk_is_overtaken_by_dichotomic_search(monkeypatch):
    monkeypatch.setattr(streaming, "QUICK_WALK", 0)
    network = transshipment(150, 1500, 200, 50, uniform(100), 1)
    whole, search = solve(network, points="extreme").points, stream(network, "extreme")
    found = [event.y for event in search if isinstance(event, Point)]
    assert found[1] == whole[-1].y and sorted(found) == [point.y for point in whole]
    assert tuple(search.points) == whole


@pytest.mark.parametrize("name", NAMES)
def test_a_part_of_a_front(name):
    front = stored_front(name)
    low, high = front[len(front) // 3][0][0], front[len(front) // 2][0][0] + Fraction(1, 3)
    part = stream(stored_network(name)).within(low, high)
    found = sorted((event.y, event.kind) for event in part if isinstance(event, Point))
    assert found == [point for point in front if low <= point[0][0] <= high]


@pytest.mark.parametrize("costs", [uniform(100), level(10)])
def test_a_part_of_a_vast_front_takes_little_work(costs):
    search = stream(widened(grid(4, 8, costs, 1), 10**9), "all")
    for _ in islice(search, 300):
        pass
    low = search.points[len(search.points) // 2].y[0] + 10**6
    part = search.within(low, low + 500)
    assert len(list(islice(part, 5000))) < 5000
    assert part.points and all(low <= point.y[0] <= low + 500 for point in part.points)


@pytest.mark.parametrize("seed", range(3))
def test_dichotomic_search_finds_every_extreme_point_but_the_first(seed):
    network = generate("grid", 5, seed, max_cost=50)
    hull = Hull(network, drain(first_tree(network)))
    next(hull.walk())
    found = sorted(point.y for point in dichotomic_search(hull) if point)
    assert found == [point.y for point in solve(network, points="extreme").points][1:] and len(found) > 4
