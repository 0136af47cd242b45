from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from math import ceil, floor

from hypothesis import given

from bicrit_core.engine import network_simplex
from bicrit_core.front import epsilon_constraint as epsilon
from bicrit_core.front.epsilon_constraint import End, Node, Proven, Subproblem, trace
from bicrit_core.front.lp import snapshots
from tests.support import all_flows, brute_front, image, is_feasible, make, networks

FIGURE_3 = make(
    [10, 0, 0, 0, -10],
    [
        (1, 2, 0, 10, 22, 21),
        (1, 3, 0, 5, 24, 20),
        (2, 3, 0, 4, 1, 7),
        (2, 4, 0, 7, 3, 20),
        (3, 4, 0, 8, 1, 21),
        (3, 5, 0, 6, 24, 14),
        (4, 5, 0, 8, 18, 21),
    ],
)


def records(network):
    return [record for record in trace(network) if record is not None]


def within(flow, bound):
    return flow[bound.arc] <= bound.value if bound.sense == "<=" else flow[bound.arc] >= bound.value


@given(networks(max_nodes=4, max_arcs=6))
def test_every_record_is_true(network):
    arcs = [arc._replace(cost1=Fraction(arc.cost1, 10)) for arc in network.arcs]
    network = replace(network, arcs=arcs)
    flows, points = all_flows(network), []
    for record in records(network):
        if isinstance(record, Subproblem):
            nodes, inside, best, limit = {}, {}, None, record.epsilon
            assert limit == (points[-1][0][1] - record.spacing if points else None)
            assert all(
                (image(network, x)[1] - image(network, flows[0])[1]) % record.spacing == 0 for x in flows
            )
        elif isinstance(record, Node):
            assert (record.id, record.incumbent) == (len(nodes), best)
            nodes[record.id] = record
            if record.parent is None:
                inside[record.id] = [x for x in flows if limit is None or image(network, x)[1] <= limit]
            else:
                parent, bound = nodes[record.parent], record.bound
                rounding = floor if bound.sense == "<=" else ceil
                assert (bound.arc, bound.value) == (parent.branch_arc, rounding(parent.flow[bound.arc]))
                assert record.depth == parent.depth + 1
                inside[record.id] = [x for x in inside[record.parent] if within(x, bound)]
            if record.outcome == "infeasible":
                assert record.least_y2 > limit and not inside[record.id]
                continue
            assert is_feasible(network, record.flow) and image(network, record.flow) == record.y
            assert all(image(network, x) >= record.y for x in inside[record.id])
            fractional = {arc for arc, amount in enumerate(record.flow) if amount % 1}
            assert fractional == {arc for arc, _ in record.cycle}
            assert not fractional or sum(sign * arcs[arc].cost2 for arc, sign in record.cycle) < 0
            assert (record.outcome == "pruned") == (best is not None and record.y >= best)
            if record.outcome == "incumbent":
                assert record.flow in inside[record.id]
                best = record.y
        elif isinstance(record, Proven):
            children = [node.parent for node in nodes.values()]
            assert all(children.count(n.id) == 2 * (n.outcome == "branched") for n in nodes.values())
            assert (record.point.y, record.point.flow) == (best, nodes[record.node].flow)
            points.append((record.point.y, record.point.kind))
    assert record == End(limit, len(points))
    assert points == brute_front(network)


@given(networks(max_nodes=4, max_arcs=9, max_cost=2))
def test_a_small_trace_depends_on_no_pivot_rule(network):
    """Numbering the nodes backwards and pricing in blocks changes the pivots, but not the trace."""
    last = len(network.nodes) - 1
    arcs = [arc._replace(tail=last - arc.tail, head=last - arc.head) for arc in network.arcs]
    expected = records(network)
    saved, network_simplex.FULL_PRICING_ARCS = network_simplex.FULL_PRICING_ARCS, 0
    try:
        assert records(replace(network, supplies=network.supplies[::-1], arcs=arcs)) == expected
    finally:
        network_simplex.FULL_PRICING_ARCS = saved


def test_the_trace_that_links_count_steps_in_stays_as_it_is():
    steps = records(FIGURE_3)
    sizes = [before.id + 1 for before, step in pairwise(steps) if isinstance(step, Proven | End)]
    assert sizes == [1, 5, 5, 5, 5, 3, 7, 7, 7, 3, 7, 7, 7, 3, 7, 7, 7, 3, 5, 5, 1]
    assert [(node.parent, node.bound, node.outcome) for node in steps[4:9]] == [
        (None, None, "branched"),
        (0, (2, "<=", 3), "incumbent"),
        (0, (2, ">=", 4), "branched"),
        (2, (5, "<=", 2), "infeasible"),
        (2, (5, ">=", 3), "pruned"),
    ]


def test_large_networks_take_the_cheap_rules(monkeypatch):
    monkeypatch.setattr(epsilon, "CANONICAL_ARCS", 0)
    monkeypatch.setattr(epsilon, "MOST_OPEN", 2)
    monkeypatch.setattr(snapshots, "PLAIN_COPY_ARCS", 0)
    points = [step.point for step in records(FIGURE_3) if isinstance(step, Proven)]
    assert [(point.y, point.kind) for point in points] == brute_front(FIGURE_3)
