"""The limits that `solve`, `flows` and `structures` share, and the words in which each reports them."""

import pytest

from bicrit_core import InputError, flows, solve, structures
from bicrit_core.collecting import collect
from tests.support import make

ROADS = make([2, -2], [(1, 2, 0, 2, 1, 5), (1, 2, 0, 2, 4, 3)])


def test_heartbeats_do_not_count_and_an_exact_fit_is_complete():
    assert collect([0, None, 1, None], 2) == ([0, 1], None)
    assert collect([0, None, 1, 2], 2) == ([0, 1], "limit")


@pytest.mark.parametrize(
    ("call", "stopped", "words"),
    [(solve, "point limit", "number of points"), (flows, "limit", "number"), (structures, "limit", "number")],
)
def test_each_call_has_its_own_words(call, stopped, words):
    assert call(ROADS, limit=1).stopped == stopped
    assert call(ROADS, time_limit=0).stopped == "time limit"
    for limit in (0, True, 1.0):
        with pytest.raises(InputError, match=f"^The limit must be a whole {words}, 1 or more, not {limit}"):
            call(ROADS, limit=limit)
    for seconds in (-1, True, "1", float("nan")):
        with pytest.raises(InputError, match=r"^The time limit must be a number of seconds, 0 or more"):
            call(ROADS, time_limit=seconds)
