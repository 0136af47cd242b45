"""The lists of flows against brute force, and on networks where brute force could never finish."""

import json
import random
from dataclasses import astuple, replace
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given, settings

from bicrit_core import flows, structures
from bicrit_core.errors import Infeasible, InputError, Unbounded
from bicrit_core.examples import EXAMPLES
from bicrit_core.formats import read
from bicrit_core.front import solve
from bicrit_core.front.direct import narrow
from bicrit_core.listing import all_flows, classify, efficient_flows, flows_at, structures_of
from bicrit_core.listing.flow_search import search
from tests.core.brute import brute_class, brute_records, cycle_count, items, random_network
from tests.support import image, is_feasible, make, networks

HUGE = 10**9


def rows(found):
    assert found.complete
    return [astuple(record) for record in found.flows]


def check_all_lists(network, rng):
    known = brute_records(network)
    assert rows(flows(network)) == known
    assert rows(flows(network, efficient=True)) == [row for row in known if row[2] != "dominated"]
    points = sorted({row[1] for row in known})
    chosen = (
        rng.sample(points, min(4, len(points))) + [row[1] for row in known if row[2] == "unsupported"][:2]
    )
    for y in chosen + [(a + rng.randint(-1, 1), b - 1) for a, b in chosen]:
        there = [row for row in known if row[1] == y]
        assert rows(flows(network, at=y)) == there
        assert rows(flows(network, at=y, efficient=True)) == [row for row in there if row[2] != "dominated"]


@pytest.mark.parametrize("seed", range(100))
def test_lists_equal_brute_force(seed, monkeypatch):
    if seed % 2 == seed // 2 % 2:
        monkeypatch.setattr(narrow, "MOST_ARCS", 0)
    check_all_lists(random_network(seed), random.Random(seed))


@pytest.mark.parametrize(
    "setting", ["LISTING_STEPS MOST_TIES", "MOST_REPEATS", "SUM_HEARTBEATS TIED_SUM_HEARTBEATS"]
)
def test_lists_do_not_depend_on_when_boxes_are_split(setting, monkeypatch):
    monkeypatch.setattr(narrow, "MOST_ARCS", 0)
    monkeypatch.setattr("bicrit_core.listing.flow_search.cycles.SEARCH_STEPS", 1)
    monkeypatch.setattr("bicrit_core.listing.flow_search.sums.STEPS_PER_HEARTBEAT", 4)
    for name in ("EFFORT_NEAR_FRONT", *setting.split()):
        monkeypatch.setattr(search, name, 1)
    for seed in range(100, 125):
        check_all_lists(random_network(seed), random.Random(seed))


@settings(max_examples=60)
@given(networks(max_arcs=5))
def test_lists_on_empty_and_disconnected_networks(network):
    check_all_lists(network, random.Random(0))


@pytest.mark.parametrize("seed", range(25))
def test_lists_with_unlimited_arcs(seed):
    rng, limited = random.Random(seed), random_network(seed, arcs=5, most_room=1)
    arcs = list(limited.arcs)
    arcs[:3] = [
        arc._replace(upper=None, cost1=rng.randint(1, 3), cost2=rng.randint(1, 3)) for arc in arcs[:3]
    ]
    network = replace(limited, arcs=arcs)
    known = brute_records(replace(limited, arcs=[arc._replace(upper=12) for arc in arcs[:3]] + arcs[3:]))
    efficient = [row for row in known if row[2] != "dominated"]
    assert rows(flows(network, efficient=True)) == efficient
    for y in sorted({row[1] for row in known}, key=sum)[:6]:
        assert rows(flows(network, at=y)) == [row for row in known if row[1] == y]


def test_a_known_front_gives_the_same_lists():
    network = EXAMPLES["figure5"].network
    front, known = solve(network).points, brute_records(network)
    assert list(map(astuple, items(all_flows(network, front)))) == known
    assert sorted(map(astuple, items(efficient_flows(network, front)))) == [
        r for r in known if r[2] != "dominated"
    ]
    for y in ((290, 356), (292, 350), known[100][1]):
        assert sorted(map(astuple, items(flows_at(network, y, front)))) == [r for r in known if r[1] == y]


@pytest.mark.parametrize("seed", range(20))
def test_a_class_comes_with_independent_cycles_of_free_arcs(seed):
    network = random_network(seed, most_room=4)
    for record in flows(network, limit=60).flows:
        found = classify(network, record.flow)
        assert found.flow_class == brute_class(network, record.flow)
        assert len(found.cycles) == cycle_count(network, found.free)
        for cycle in found.cycles:
            signs = dict(cycle)
            assert sum(cycle[0][0] in dict(other) for other in found.cycles) == 1
            for way in (1, -1):
                assert is_feasible(network, [x + way * signs.get(i, 0) for i, x in enumerate(record.flow)])


def test_a_list_that_fits_its_limit_exactly_is_complete():
    network = EXAMPLES["figure3"].network
    for count, call in [
        (93, lambda limit: flows(network, limit=limit)),
        (72, lambda limit: flows(network, efficient=True, limit=limit)),
        (10, lambda limit: structures(network, limit=limit)),
    ]:
        assert (call(count).complete, call(count - 1).stopped) == (True, "limit")
    assert flows(network, limit=5).flows == flows(network).flows[:5]
    assert flows(network, time_limit=0).stopped == structures(network, time_limit=0).stopped == "time limit"


def test_huge_capacities():
    # Three routes on one line, at 0, 4 and 6 along it, and a fourth just above it.
    costs = [(0, 6), (4, 2), (6, 0), (1, 6)]
    network = make([HUGE, -HUGE], [(1, 2, 0, HUGE, *pair) for pair in costs])
    assert [r.flow for r in flows(network, at=(12, 6 * HUGE - 12)).flows] == [
        (HUGE - 3, 3, 0, 0),
        (HUGE - 2, 0, 2, 0),
    ]
    assert rows(flows(network, at=(3 * HUGE + 1, 3 * HUGE - 1))) == []
    for y, kind in [((3 * HUGE, 3 * HUGE), "supported"), ((3 * HUGE + 1, 3 * HUGE), "dominated")]:
        found = flows(network, at=y, limit=50)
        assert not found.complete
        assert len({r.flow for r in found.flows if is_feasible(network, r.flow)}) == 50
        assert {(image(network, r.flow), r.kind) for r in found.flows} == {(y, kind)}
    assert len(flows(network, efficient=True, limit=50).flows) == len(flows(network, limit=50).flows) == 50


def test_one_unsupported_flow_among_a_billion_points():
    network = make([HUGE, -HUGE], [(1, 2, 0, None, 0, 5), (1, 2, 0, None, 5, 0), (1, 2, 0, 1, 3, 3)])
    assert rows(flows(network, at=(5 * 777_777 + 3, 5 * (HUGE - 777_778) + 3))) == [
        ((HUGE - 777_778, 777_777, 1), (3_888_888, 4_996_111_113), "unsupported", "intermediate")
    ]


def test_an_unlimited_cycle_that_costs_nothing_never_ends():
    network = make([1, -1], [(1, 2, 0, None, 2, -1), (2, 1, 0, None, -2, 1), (1, 2, 0, 1, 3, 0)])
    for options in ({}, {"efficient": True}, {"at": (2, -1)}, {"at": (3, 0)}):
        found = flows(network, limit=200, **options)
        assert found.stopped == "limit"
        assert len({r.flow for r in found.flows if is_feasible(network, r.flow)}) == 200
        assert all(r.kind == ("dominated" if r.flow[2] else "extreme") for r in found.flows)
    assert rows(flows(network, at=(4, 1))) == []


def test_a_point_may_be_given_in_any_exact_or_decimal_form():
    network = make([1, -1], [(1, 2, 0, 1, Fraction(27, 10), -1)])
    for first in (2.7, Decimal("2.7"), Fraction(27, 10)):
        assert len(flows(network, at=[first, -1]).flows) == 1
    assert rows(flows(network, at=(2.75, -1))) == []


@pytest.mark.parametrize(
    "options",
    [{"at": (1,)}, {"at": "12"}, {"at": 5}, {"at": (float("nan"), 1)}, {"limit": 0}, {"time_limit": -1}],
)
def test_bad_options(options):
    with pytest.raises(InputError):
        flows(EXAMPLES["figure2"].network, **options)


def test_bad_flows():
    network = EXAMPLES["figure2"].network
    for flow, word in [((1, 2), "7 arcs"), ((11, 0, 0, 0, 0, 0, 0), "cannot carry"), ((0,) * 7, "node 1")]:
        with pytest.raises(InputError, match=word):
            classify(network, flow)


@pytest.mark.parametrize("options", [{}, {"efficient": True}, {"at": (0.5, 0)}])
def test_no_answer(options):
    with pytest.raises(Infeasible):
        flows(make([2, -2], [(1, 2, 0, 1, 0, 0)]), **options)
    with pytest.raises(Unbounded):
        flows(make([0], [(1, 1, 0, None, 1, -1)]), **options)


@pytest.mark.parametrize("name", ["figure2", "figure3", "figure5"])
def test_the_papers_networks_match_the_known_answers(name, instances):
    network, example = read(instances / "paper" / f"{name}.min"), EXAMPLES[name]
    assert (example.network.arcs, example.network.supplies) == (network.arcs, network.supplies)
    known = [
        json.loads(line) for line in (instances / "paper" / f"{name}.flows.jsonl").read_text().splitlines()
    ]
    assert rows(flows(network)) == sorted(
        (tuple(r["flow"]), tuple(r["y"]), r["kind"], r["class"]) for r in known
    )

    def spell(s):
        sets = [[[network.arcs[a].tail + 1, network.arcs[a].head + 1] for a in arcs] for arcs in (s.L, s.U)]
        return {"L": sets[0], "U": sets[1], "lambda": s.interval and list(map(str, s.interval))}

    for row in known:
        assert example.number(row["flow"]) == row.get("number")
        found = map(spell, items(structures_of(network, row["flow"])))
        assert sorted(found, key=str) == sorted(row.get("structures", []), key=str)
    spans = [s for row in known for s in row.get("structures", []) if s["lambda"]]
    efficient = [s for s in spans if s["lambda"] not in (["0", "0"], ["1", "1"])]
    for method in ("parametric", "slope"):
        assert sorted(map(spell, structures(network, method=method).structures), key=str) == sorted(
            efficient, key=str
        )


@pytest.mark.parametrize("name", ["flows/netgen-20-60", "published/tuyttens-020", "flows/koenen-50-200"])
def test_efficient_flows_and_flows_at_a_point_agree_on_larger_networks(name, instances):
    network = read(instances / f"{name}.min")
    lines = map(str.split, (instances / f"{name}.front").read_text().splitlines())
    front = {(int(a), int(b)): kind for a, b, kind in lines}
    efficient = rows(flows(network, efficient=True))
    assert {y: kind for _, y, kind, _ in efficient} == front
    assert all(is_feasible(network, flow) and image(network, flow) == y for flow, y, _, _ in efficient)
    for y in list(front)[:: len(front) // 8]:
        assert rows(flows(network, at=y)) == [row for row in efficient if row[1] == y]


def test_a_plan_with_the_same_prices_in_every_period(instances):
    network = read(instances / "hard" / "production-3-ties.min")
    found = flows(network, at=(199, 245))
    assert found.complete and len({record.flow for record in found.flows}) == len(found.flows) == 238
    assert all(is_feasible(network, r.flow) and image(network, r.flow) == (199, 245) for r in found.flows)
