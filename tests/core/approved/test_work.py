"""How much work the searches do, against the approved counts.

A fault in a bound or in an order of search leaves every answer right, and only makes it slow. Work is counted
in heartbeats and not by the clock, so such a fault shows here on any machine.
"""

import pytest

from benchmarks import networks, planning
from benchmarks.networks import level, opposed, two_prices, uniform
from bicrit_core import front
from bicrit_core.examples import EXAMPLES
from bicrit_core.listing import all_flows, efficient_flows, efficient_structures, flows_at
from tests.approving import digest

NETWORKS = {
    "transshipment": networks.transshipment(24, 90, 40, 12, uniform(100), 1),
    "opposed": networks.transshipment(12, 40, 20, 8, opposed(60), 2),
    "grid": networks.grid(5, 12, uniform(100), 1),
    "assignment": networks.assignment(12, uniform(100), 1),
    "level": networks.assignment(7, level(200, noise=3), 1),
    "two prices": networks.grid(4, 8, two_prices(), 1),
    "production": planning.production(5, 8, 1),
    "transport": planning.transport(3, 8, 9, 1),
    "tariff": planning.tariff(3, 6, 1),
    "route": planning.roads(9, 1, 1),
    "roads": planning.roads(6, 3, 1),
}


def counted(events):
    """The number of results and of heartbeats, and a digest of the order in which the flows came."""
    flows = [getattr(event, "flow", None) for event in events]
    return f"{sum(map(bool, flows))} results, {flows.count(None)} heartbeats, {digest(flows)}\n"


@pytest.mark.parametrize("name", NETWORKS)
def test_the_front_of(name, approved):
    assert counted(front.stream(NETWORKS[name])) == approved


@pytest.mark.parametrize("name", NETWORKS)
def test_the_gaps_on_the_way_in(name, approved, monkeypatch):
    monkeypatch.setattr("bicrit_core.front.edges.FIRST_TURN", 1)
    search = front.stream(NETWORKS[name])
    moments = [(search.gap(), search.regions(most=9)) for event in search if event is None][:200]
    assert f"{len(moments)} moments, {digest(moments)}\n" == approved


@pytest.mark.parametrize("name", NETWORKS)
def test_the_choices_on(name, approved):
    network = NETWORKS[name]
    first, *_, last = (point.y for point in front.solve(network, points="extreme").points)
    (y1, y2), lines = [(2 * a + b) // 3 for a, b in zip(first, last, strict=True)], []
    for request in {"y1": y1}, {"y2": y2}, {"near": (y1, y2)}:
        search = front.ChoiceSearch(network, **request)
        heartbeats = len(list(search.run()))
        lines.append(f"{request}: {len(search.points)} flows, {heartbeats} heartbeats\n")
    assert "".join(lines) == approved


@pytest.mark.parametrize("name", ["figure3", "figure5"])
def test_the_lists_of(name, approved):
    network = EXAMPLES[name].network
    point = front.solve(network).points[1].y
    searches = (
        all_flows(network),
        efficient_flows(network),
        flows_at(network, point),
        efficient_structures(network),
        front.stream(network, method="epsilon"),
    )
    assert "".join(map(counted, searches)) == approved
