"""`choose` against its definition, applied to fronts that were found in other ways."""

from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bicrit_core.errors import InputError
from bicrit_core.front import choose, choose_among, solve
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


def check(network, front, share1, share2):
    """The shares place a goal relative to the front's ranges."""
    (left, top), (right, bottom) = front[0][0], front[-1][0]
    goal = left + share1 * (right - left + 1), bottom + share2 * (top - bottom + 1)
    for request in {"y1": goal[0]}, {"y2": goal[1]}, {"near": goal}, {"near": tuple(map(round, goal))}:
        point = choose(network, **request)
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
    "request_", [{}, {"y1": 1, "y2": 1}, {"y1": "1"}, {"y2": 0.5}, {"near": 3}, {"near": (1, None)}]
)
def test_bad_requests(request_):
    with pytest.raises(InputError):
        choose(make([0], []), **request_)
