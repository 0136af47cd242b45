"""`choose` against its definition, applied to fronts that were found in other ways."""

from dataclasses import replace
from fractions import Fraction
from itertools import count, islice, repeat
from operator import itemgetter
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks import networks as families
from benchmarks.planning import reservoirs, rotation, shifts
from bicrit_core import BicritError, Infeasible, InputError, choose, collecting, restate
from bicrit_core import solve as solve_stated
from bicrit_core.answers.choice import StatedChoice
from bicrit_core.front import ChoiceSearch, choose_among, hull, solve, stream
from bicrit_core.heartbeats import drain
from bicrit_core.stating import translate
from tests.core.known.stored import NAMES, stored_front, stored_network
from tests.support import brute_front, image, is_feasible, make, networks


def by_definition(front, y1=None, y2=None, near=None):
    if y1 is not None:
        return min((point for point in front if point[0][0] <= y1), key=lambda p: p[0][1], default=None)
    if y2 is not None:
        return min((point for point in front if point[0][1] <= y2), default=None)
    ranges = front[-1][0][0] - front[0][0][0] or 1, front[0][0][1] - front[-1][0][1] or 1

    def distance(point):
        shares = [abs(Fraction(point[0][k] - near[k])) / ranges[k] for k in (0, 1)]
        return max(shares), sum(shares), point[0]

    return min(front, key=distance)


def whole_hull(network):
    search = stream(network, "extreme")
    list(search)
    return search.hull


def check(network, front, share1, share2):
    """The shares place a goal relative to the front's ranges."""
    (left, top), (right, bottom) = front[0][0], front[-1][0]
    goal = left + share1 * (right - left + 1), bottom + share2 * (top - bottom + 1)
    walked = whole_hull(network)
    for request in {"y1": goal[0]}, {"y2": goal[1]}, {"near": goal}, {"near": tuple(map(round, goal))}:
        for known in None, walked:
            point = drain(ChoiceSearch(network, **request).run(known))
            assert (point and (point.y, point.kind)) == by_definition(front, **request), request
            assert not point or (is_feasible(network, point.flow) and image(network, point.flow) == point.y)
        yield request, point


shares = st.integers(-6, 26).map(lambda twentieths: Fraction(twentieths, 20))


@settings(max_examples=200)
@given(networks(), shares, shares)
def test_agrees_with_brute_force(network, share1, share2):
    points = solve(network).points
    for request, point in check(network, brute_front(network), share1, share2):
        among = choose_among(points, **request)
        assert (among and among.y) == (point and point.y)


@pytest.mark.parametrize("name", NAMES)
def test_agrees_with_stored_fronts(name):
    random, network, front = Random(name), stored_network(name), stored_front(name)
    for _ in range(6):
        assert list(check(network, front, *(Fraction(random.randrange(1000), 1000) for _ in range(2))))


@pytest.mark.parametrize(
    "request_",
    [{}, {"y1": 1, "y2": 1}, {"y1": "x"}, {"near": 3}, {"near": (1, None)}, {"y1": 1, "time_limit": -1}],
)
def test_bad_requests(request_):
    with pytest.raises(InputError):
        choose(make([0], []), **request_)


def test_only_the_edge_at_the_cut_is_walked(monkeypatch):
    network = reservoirs(2, 26, 1)
    corners, walks = solve(network, points="extreme").points, []
    monkeypatch.setattr(
        "bicrit_core.front.choosing.Hull", lambda *args: walks.append(hull.Hull(*args)) or walks[-1]
    )
    for corner in corners[:: len(corners) // 7]:
        assert choose(network, y1=corner.y[0]).y == choose(network, y2=corner.y[1]).y == corner.y
    assert len(corners) > 40 and max(len(walk.edges) for walk in walks) == 1


def test_a_bound_out_of_reach_names_the_best_value():
    network = families.grid(4, 9, families.uniform(50), 2)
    points = solve(network).points
    for request, best in ({"y1": 1}, points[0].y[0]), ({"y2": 1}, points[-1].y[1]):
        with pytest.raises(Infeasible, match=f"The best that any flow has is {best}\\."):
            choose(network, **request)
    most = max(point.y[0] for point in solve_stated(restate(network, maximise=1)).points)
    with pytest.raises(Infeasible, match=f"at least 99999\\. The best that any flow has is {most}\\."):
        choose(restate(network, maximise=1), y1=99999)


def tenths(network):
    arcs = [
        arc._replace(cost1=Fraction(arc.cost1, 10), cost2=Fraction(-arc.cost2, 10)) for arc in network.arcs
    ]
    return replace(network, arcs=arcs)


STOPPED = {
    "rotation": rotation(24, 2),
    "opposed": families.assignment(9, families.opposed(1000), 1),
    "decimal and maximised": restate(tenths(families.assignment(9, families.opposed(1000), 2)), maximise=2),
    "continuous": restate(families.grid(4, 9, families.uniform(50), 2), continuous=True),
}


@pytest.mark.parametrize("name", STOPPED)
def test_whenever_it_is_stopped_the_bound_and_the_flow_enclose_the_answer(name):
    network, translation = STOPPED[name], translate(STOPPED[name])
    front, signs = solve_stated(network).points, translation.signs
    ranges = [abs(front[0].y[k] - front[-1].y[k]) for k in (0, 1)]
    kinds, bounds = set(), []
    for point in front[1 :: len(front) // 5]:
        goal = tuple(point.y[k] - signs[k] * Fraction(ranges[k], 37) for k in (0, 1))

        def distance(y, goal=goal):
            return max(abs(y[k] - goal[k]) / ranges[k] for k in (0, 1))

        for request in (point.y[0], None, None), (None, point.y[1], None), (None, None, goal):
            exact = choose(network, **dict(zip(("y1", "y2", "near"), request, strict=True)))
            for heartbeats in count():
                list(islice(search := StatedChoice(translation, *request), heartbeats + heartbeats**3 // 300))
                if not (choice := search.stop()):
                    continue
                assert is_feasible(network, choice.flow) and image(network, choice.flow) == choice.y
                if choice.complete:
                    assert (choice.y, choice.bound) == (exact.y, None)
                    break
                kinds.add(choice.kind)
                assert choice.kind == "unproven" or choice.y in [each.y for each in front]
                if request[2]:
                    assert 0 <= choice.bound <= distance(exact.y) <= distance(choice.y)
                    bounds.append(choice.bound > distance(exact.y) / 2)
                else:
                    held, free = (0, 1) if request[1] is None else (1, 0)
                    assert signs[held] * choice.y[held] <= signs[held] * request[held]
                    assert (
                        sorted(
                            values := [signs[free] * v for v in (choice.bound, exact.y[free], choice.y[free])]
                        )
                        == values
                    )
                    bounds.append(abs(choice.bound - exact.y[free]) < ranges[free] / 50)
    assert (
        "extreme" in kinds and ("unproven" in kinds or name == "continuous") and sum(bounds) > len(bounds) / 4
    )


def test_a_time_limit_gives_the_best_flow_so_far_or_says_that_there_is_none(monkeypatch):
    network = shifts(24, 2)
    bound = solve(network, points="extreme").points[3].y[1] - 5
    exact = choose(network, y2=bound)
    assert exact.complete and repr(exact).startswith("Point(")
    # On this clock each heartbeat takes a second.
    monkeypatch.setattr(collecting, "monotonic", count().__next__)
    choice = choose(network, y2=bound, time_limit=20)
    assert not choice.complete and choice.bound <= exact.y[0] <= choice.y[0] and choice.y[1] <= bound
    assert f"complete=False, bound={choice.bound}" in repr(choice)
    with pytest.raises(BicritError, match="time limit") as error:
        choose(network, y2=bound, time_limit=0)
    assert isinstance(error.value, TimeoutError)


@settings(max_examples=120)
@given(networks(), shares, shares, st.booleans())
def test_a_stopped_search_of_a_tiny_network_encloses_the_answer(network, share1, share2, continuous):
    """The request may be fractional, and a goal may lie on either side of the front."""
    network = restate(network, continuous=True) if continuous else network
    points = solve_stated(network).points
    (left, top), (right, bottom) = points[0].y, points[-1].y
    goal = left + share1 * (right - left), bottom + share2 * (top - bottom)

    def distance(y):
        return max(abs(y[0] - goal[0]) / (right - left), abs(y[1] - goal[1]) / (top - bottom))

    for request in (max(goal[0], left), None, None), (None, max(goal[1], bottom), None), (None, None, goal):
        exact = choose(network, **dict(zip(("y1", "y2", "near"), request, strict=True)))
        value = distance if request[2] else itemgetter(request[1] is None)
        values = []
        for heartbeats in count():
            list(islice(search := StatedChoice(translate(network), *request), heartbeats))
            if (choice := search.stop()) and choice.complete:
                break
            if choice:
                assert choice.bound <= value(exact.y) <= value(choice.y)
                values.append(value(choice.y))
        assert values == sorted(values, reverse=True)


def test_a_window_that_is_stopped_proves_no_more_than_it_has_searched(monkeypatch):
    """The best point under the bound, (6, 5), lies just above the edge from (0, 10) to (10, 0)."""
    network = make([1, -1], [(1, 2, 0, 1, *y) for y in ((0, 10), (6, 5), (10, 0))])

    def proves_the_edge_and_stalls(_, archive, shift):
        archive.proven_excess = 0
        yield from repeat(None)

    monkeypatch.setattr("bicrit_core.front.choosing.routed_units", lambda _: 0)
    monkeypatch.setattr("bicrit_core.front.choosing.SegmentSearch.close_zones", proves_the_edge_and_stalls)
    list(islice(search := StatedChoice(translate(network), None, 5, None), 999))
    choice = search.stop()
    assert (choice.y, choice.bound) == ((10, 0), 6)


def test_the_ends_of_a_hull_whose_costs_differ_widely_in_size():
    rows = [(1, 2, 0, 1, *y) for y in ((0, 10**6), (1, 3), (2, 1), (9, 0))]
    for swap in 1, -1:
        network = make([1, -1], [(*row[:4], *row[4:][::swap]) for row in rows] + [(2, 1, 0, 0, -1, -1)])
        points = [point.y for point in solve(network).points]
        assert [choose(network, y1=y1).y for y1, _ in points] == points
        assert [choose(network, y2=y2).y for _, y2 in points] == points
