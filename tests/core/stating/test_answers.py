"""Each way of stating a problem, against brute force."""

from dataclasses import replace
from fractions import Fraction

import pytest

from bicrit_core import (
    Arc,
    Infeasible,
    InputError,
    Unbounded,
    choose,
    flows,
    front,
    leftovers,
    plan,
    records,
    restate,
    solve,
    structures,
)
from bicrit_core.stating import translate
from tests.core.stating.definitions import (
    EVERY_WAY,
    WAYS,
    badness,
    feasible_flows,
    net_outflows,
    non_dominated,
    point_of,
    random_problem,
    wanted_supplies,
)
from tests.support import make

SEEDS = range(16)


def solvable(way):
    """Yield each seeded problem that has flows, with them and its front. Any other must be refused."""
    count = 0
    for seed in SEEDS:
        network = random_problem(way, seed)
        if expected := feasible_flows(network):
            count += 1
            yield network, expected, non_dominated(network, expected)
        else:
            with pytest.raises((Infeasible, InputError), match=r"infeasible|do not balance"):
                solve(network)
    assert count >= len(SEEDS) // 8


@pytest.mark.parametrize("way", EVERY_WAY)
def test_fronts_and_lists(way):
    for network, expected, best in solvable(way):
        found = solve(network)
        assert found.complete and [point.y for point in found.points] == best
        assert all(
            p.flow in expected and point_of(network, p.flow) == p.y == network.image(p.flow)
            for p in found.points
        )
        kinds = {point.y: point.kind for point in found.points}
        listed = flows(network).flows
        assert [(item.flow, item.y, item.kind) for item in listed] == [
            (flow, y := point_of(network, flow), kinds.get(y, "dominated")) for flow in expected
        ]
        assert flows(network, efficient=True).flows == tuple(item for item in listed if item.y in best)
        worst = max((item.y for item in listed), key=lambda y: sum(badness(network, y)))
        assert flows(network, at=worst).flows == tuple(item for item in listed if item.y == worst)
        trees = structures(network).structures
        assert all(tree.flow in expected and tree.y == point_of(network, tree.flow) for tree in trees)
        assert {y for y in best if kinds[y] == "extreme"} <= {tree.y for tree in trees} <= set(best)


@pytest.mark.parametrize("way", WAYS)
def test_choices(way):
    for network, expected, best in solvable(way):
        for y in best[::2]:
            assert choose(network, y1=y[0]).y == choose(network, y2=y[1]).y == choose(network, near=y).y == y
        least = min(badness(network, y) for y in best)
        slack, short = (badness(network, (least[0] + Fraction(step, 10), 0))[0] for step in (1, -1))
        chosen = choose(network, y1=float(slack))
        assert chosen.y == badness(network, least) and chosen.flow in expected
        with pytest.raises(Infeasible, match="The best that any flow has is"):
            choose(network, y1=short)


@pytest.mark.parametrize("way", [way for way in WAYS if "unbalanced" in way])
def test_the_plan_and_the_leftovers_add_up_to_the_supplies(way):
    for network, expected, _ in solvable(way):
        flow, amounts = expected[-1], dict.fromkeys(network.nodes, 0)
        for row in plan(network, flow):
            amounts[row["from"]] += row["amount"]
            amounts[row["to"]] -= row["amount"]
        assert list(amounts.values()) == net_outflows(network, flow)
        for row in leftovers(network, flow):
            amounts[row["node"]] += row["left"] - row["short"]
        assert list(amounts.values()) == wanted_supplies(network)


def test_a_plain_network_stands_for_itself_and_no_algorithm_takes_another():
    network = make([1, -1], [(1, 2, 0, 1, 1, 1)])
    assert translate(network).solved is network
    with pytest.raises(TypeError, match="plain network"):
        front.solve(restate(network, maximise=1))


@pytest.mark.parametrize("cost", [0, 1])
@pytest.mark.parametrize("options", [{}, {"efficient": True}])
def test_edges_without_limits_add_no_flows_unless_they_form_a_cycle(cost, options):
    path = restate(make([2, 0, -2], [(1, 2, 0, None, cost, 0), (3, 2, 0, None, 0, cost)]), undirected=True)
    found = flows(path, **options)
    assert found.complete and [item.flow for item in found.flows] == [(2, -2)]
    ring = replace(path, arcs=(*path.arcs, Arc(0, 2, 0, None, cost, cost)))
    found = flows(ring, limit=40, **options)
    assert len({item.flow for item in found.flows}) == len(found.flows) == (3 if cost and options else 40)
    assert all(net_outflows(ring, item.flow) == [2, 0, -2] for item in found.flows)
    assert flows(ring, at=(-1, 7)).complete


@pytest.mark.parametrize("cost", [0, 1])
def test_a_limit_at_a_node_ends_the_flows_round_a_ring_of_edges_without_limits(cost):
    ring = make([1, 0, -1], [(1, 2, 0, None, cost, 0), (3, 2, 0, None, 0, cost), (1, 3, 0, None, cost, cost)])
    network = restate(ring, undirected=True, node_limits={"2": {"upper": 2}})
    assert [item.flow for item in flows(network).flows] == [(x, -x, 1 - x) for x in range(-2, 3)]
    assert len(flows(network, efficient=True).flows) == (2 if cost else 5)


def test_faults_at_split_nodes_point_at_the_users_own():
    chain = make([3, 0, -3], [(1, 2, 0, None, 1, 1), (2, 3, 0, None, 1, 1), (2, 1, 0, None, 1, 1)])
    with pytest.raises(Infeasible, match=r"at most 2.*split in two, such as 2 and 2′") as infeasible:
        solve(restate(chain, node_limits={"2": {"upper": 2}}))
    assert infeasible.value.nodes in ((0, 1), (1, 2))
    with pytest.raises(Unbounded) as unbounded:
        solve(restate(chain, node_limits={"2": {"cost1": -3}}))
    assert sorted(unbounded.value.arcs) == [0, 2]


def test_faults_point_at_the_users_nodes_and_arcs():
    roads = make([0, 0, 0], [(1, 2, 0, None, 1, 1), (1, 3, 0, 5, 1, 1), (3, 2, 0, None, 1, 1)])
    with pytest.raises(Unbounded, match="no greatest amount") as unbounded:
        solve(restate(roads, source=1, sink=3, amount="max", undirected=True))
    assert unbounded.value.arcs == (0, 2)
    cut_off = make([3, 1, -1, -1], [(1, 3, 0, 1, 1, 1), (4, 2, 0, 1, 1, 1)])
    with pytest.raises(Infeasible, match="dummy node") as infeasible:
        solve(restate(cut_off, unbalanced=True))
    assert infeasible.value.nodes == (3,)


@pytest.mark.parametrize(
    ("arc", "options", "said"),
    [
        ((1, 2, 1, 2, 1, 1), {"undirected": True}, "lower bound of 1"),
        ((1, 2, 0, 2, 1, -1), {"undirected": True}, "cost 2 is negative"),
        ((1, 2, 0, 2, 1, 1), {"undirected": True, "maximise": "Cost 1"}, "positive and maximised"),
        ((1, 2, 0, 2, 1, 1), {"maximise": "profit"}, 'Write 1 for "cost 1"'),
        ((1, 2, 0, 2, 1, 1), {"source": "1"}, "--sink"),
        ((1, 2, 0, 2, 1, 1), {"source": "1", "sink": "1"}, "same node"),
        ((1, 2, 0, 2, 1, 1), {"source": "1", "sink": "22"}, 'Did you mean "2"'),
        ((1, 2, 0, 2, 1, 1), {"source": "1", "sink": "2", "amount": 1.5}, "whole number.*--continuous"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": {"3": {"upper": 1}}}, "not a node"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": {"1": {"top": 1}}}, "may be lower, upper"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": {"1": 5}}, "may be lower, upper"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "upper=1"}, "at Porto"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "upper=x at 1"}, "a decimal number"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "through=0 at 1"}, "yes or no"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "upper=-1 at 1"}, "never negative"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "upper=1.5 at 1"}, "--continuous"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "lower=2 upper=1 at 1"}, "above the upper bound"),
        ((1, 2, -1, 2, 1, 1), {"node_limits": "upper=1 at 2"}, "negative lower bound"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "lower=1 at 2", "undirected": True}, "there and back"),
        ((1, 2, 0, 2, 1, 1), {"node_limits": "cost2=-1 at 2", "undirected": True}, "there and back"),
        ((1, 2, 0, 2, 1, 1), {"continuous": "yes"}, "True or False"),
        ((1, 2, 0, 2, 1, 1), {"source": "1", "sink": "2", "amount": -1}, "0 or more"),
        ((1, 2, 0, 2, 1, 1), {"source": "1", "sink": "2", "assignment": True}, "no source and sink"),
        ((1, 2, 0, 2, 1, 1), {"undirected": True, "assignment": True}, "cannot be undirected"),
    ],
)
def test_refusals_give_the_reason(arc, options, said):
    with pytest.raises(InputError, match=said):
        restate(make([0, 0], [arc]), **options)


def test_an_assignment_may_number_both_sides_from_one():
    notes, rows = [], [(1, 1, 0, 1, 1, 6), (1, 2, 0, 1, 4, 2), (2, 1, 0, 1, 3, 3), (2, 2, 0, 1, 2, 5)]
    network = restate(make([0, 0], rows), assignment=True, warn=notes.append)
    assert [point.y for point in solve(network).points] == [(3, 11), (7, 5)] and "both sides" in notes[0]


def test_records_make_a_data_frame():
    pandas = pytest.importorskip("pandas")
    rows = [(1, 2, 0, 9, Fraction(1, 10), 5), (1, 2, 0, 9, 4, 3)]
    network = replace(make([9, -9], rows), criteria=("kind", "hours"))
    frame = pandas.DataFrame(records(network, solve(network, spread=2)))
    assert frame.drop(columns="gap").to_dict("list") == {
        **{"kind′": [0.9, 36], "hours": [45, 27], "kind": ["extreme"] * 2, "list": ["partial"] * 2},
        **{"(1,2)#1": [9, 0], "(1,2)#2": [0, 9]},
    }
    assert frame["kind′"].dtype == float and 4 / 9 <= frame["gap"][0] <= 1
    assert records(network, flows(network), exact=True)[-1]["kind′"] == Fraction(9, 10)
    assert list(records(network, structures(network), flows=False)[0])[2:] == [
        "lambda from",
        "lambda to",
        "L",
        "U",
    ]
