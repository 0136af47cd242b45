"""Bicrit against the fronts that `make_fronts.py` got from HiGHS."""

import json
from fractions import Fraction

import pytest

from bicrit_core import flows, read, solve
from bicrit_core.cli import main
from tests.core.known.make_fronts import NETWORKS, front_text
from tests.core.known.stored import NAMES, stored_front, stored_network, stored_path
from tests.support import brute_front, image, is_feasible, missing

KINDS = {
    "all": {"extreme", "supported", "unsupported"},
    "supported": {"extreme", "supported"},
    "extreme": {"extreme"},
}
#: The ε-constraint method takes a second or more on these.
SLOW_BY_EPSILON = {"assignment-opposed", "grid", "negative", "ties-four-prices", "ties-three-prices"}
#: These have too many efficient flows to list in a moment.
TIED = {"ties-four-prices", "ties-three-prices", "ties-small-costs"}


def checked(name, points):
    """Return [(y, kind)], once each flow is seen to be feasible and to lie at its point."""
    network = stored_network(name)
    for point in points:
        assert is_feasible(network, point.flow)
        assert image(network, point.flow) == point.y
    return [(point.y, point.kind) for point in points]


def assert_solves(name, points, method):
    front = solve(read(stored_path(name)), points=points, method=method)
    assert front.complete
    assert checked(name, front.points) == [row for row in stored_front(name) if row[1] in KINDS[points]]


def test_each_network_has_a_front():
    assert len(NAMES) >= 16
    assert sorted(path.stem for path in NETWORKS.glob("*.front")) == NAMES


@pytest.mark.parametrize("points", KINDS)
@pytest.mark.parametrize("name", NAMES)
def test_the_default_method(name, points):
    assert_solves(name, points, "auto")


@pytest.mark.parametrize("name", sorted(set(NAMES) - SLOW_BY_EPSILON))
def test_the_epsilon_method(name):
    assert_solves(name, "all", "epsilon")


@pytest.mark.parametrize("points", ["supported", "extreme"])
@pytest.mark.parametrize("name", ["decimal", "grid-small", "spaced", "ties-small-costs"])
def test_the_epsilon_method_for_some_kinds(name, points):
    assert_solves(name, points, "epsilon")


@pytest.mark.parametrize("name", NAMES)
def test_the_command_prints_the_front(name, capsys):
    assert main(["solve", str(stored_path(name)), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out, parse_float=Fraction)
    assert answer["complete"] is True
    assert [(tuple(point["y"]), point["kind"]) for point in answer["points"]] == stored_front(name)
    network = stored_network(name)
    for point in answer["points"]:
        assert is_feasible(network, point["flow"])
        assert list(image(network, point["flow"])) == point["y"]


@pytest.mark.parametrize("name", sorted(set(NAMES) - TIED))
def test_the_efficient_flows_cover_the_front(name):
    found = flows(stored_network(name), efficient=True)
    assert found.complete
    assert sorted(set(checked(name, found.flows))) == stored_front(name)


@pytest.mark.parametrize("name", sorted(set(NAMES) - TIED))
def test_a_point_asked_for_alone_has_its_kind(name):
    """`flows(at=...)` proves a kind by a search of its own, without the front."""
    for kind, y in {kind: y for y, kind in stored_front(name)[:-1]}.items():
        assert set(checked(name, flows(stored_network(name), at=y, limit=5).flows)) == {(y, kind)}


def test_the_script_agrees_with_brute_force_and_with_what_is_stored():
    try:
        text = front_text(stored_path("grid-small"))
    except ModuleNotFoundError:
        missing("highspy is not installed")
    assert text == (NETWORKS / "grid-small.front").read_text(encoding="ascii")
    assert stored_front("grid-small") == brute_front(stored_network("grid-small"))
