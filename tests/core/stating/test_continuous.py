"""Continuous problems, with every combination of the other steps, against a linear program in HiGHS."""

import random
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

import pytest

from bicrit_core import (
    Infeasible,
    InputError,
    choose,
    flows,
    plan,
    records,
    restate,
    solve,
    structures,
    write,
)
from bicrit_core.formats import parse
from bicrit_core.stating import translate
from bicrit_core.stating.steps.node_limits import limits_of
from tests.core.stating.definitions import (
    EVERY_WAY,
    badness,
    continuous_problem,
    net_outflows,
    point_of,
    wanted_supplies,
    within_limits,
)
from tests.support import make

highspy = pytest.importorskip("highspy")


class Program:
    """The problem as a linear program, straight from what each step means. No network is translated."""

    def __init__(self, network):
        self.highs = highs = highspy.Highs()
        highs.silent()
        statement, nodes = network.statement, range(len(network.nodes))
        nothing = 0 * highs.addVariable(0, 0)
        uses = []
        for arc in network.arcs:
            ways = [arc.ends, arc.ends[::-1]] if statement.undirected else [arc.ends]
            uses += [
                (*ends, arc.costs, highs.addVariable(float(arc.lower), float(arc.upper))) for ends in ways
            ]
        entering = [sum((x for _, head, _, x in uses if head == node), nothing) for node in nodes]
        sent = [
            sum((x for tail, _, _, x in uses if tail == node), nothing) - entering[node] for node in nodes
        ]
        supplies = self._supply(network, sent)
        charged = [(costs, x) for _, _, costs, x in uses]
        for node, limits in limits_of(network).items():
            load = entering[node] + sent[node] if supplies[node] > 0 else entering[node]
            highs.addConstr(load >= float(limits.lower))
            if limits.upper is not None:
                highs.addConstr(load <= float(limits.upper))
            if not limits.through:
                highs.addConstr((entering[node] if supplies[node] > 0 else entering[node] + sent[node]) == 0)
            charged.append((limits.costs, load))
        if statement.terminals and statement.terminals.amount is None:
            most = self.least(-1 * sent[statement.terminals.source])
            highs.addConstr(sent[statement.terminals.source] == -(most or 0))
        self.y = [sum((float(badness(network, c)[k]) * x for c, x in charged), nothing) for k in (0, 1)]

    def _supply(self, network, sent):
        supplies = wanted_supplies(network)
        if terminals := network.statement.terminals:
            amount = 99 if terminals.amount is None else terminals.amount
            supplies = [amount * ((n == terminals.source) - (n == terminals.sink)) for n in range(len(sent))]
        surplus = sum(supplies) if network.statement.unbalanced else 0
        for out, supply in zip(sent, supplies, strict=True):
            is_limit = supply * surplus > 0 or abs(supply) == 99
            self.highs.addConstr(out >= float(min(0, supply) if is_limit else supply))
            self.highs.addConstr(out <= float(max(0, supply) if is_limit else supply))
        return supplies

    def least(self, objective):
        self.highs.minimize(objective)
        optimal = self.highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
        return self.highs.getObjectiveValue() if optimal else None


@pytest.mark.parametrize("way", EVERY_WAY)
def test_the_front_and_plans_along_it(way):
    solved = 0
    for seed in range(14):
        network = continuous_problem(way, seed)
        program = Program(network)
        if program.least(program.y[0]) is None:
            with pytest.raises((Infeasible, InputError), match=r"infeasible|do not balance"):
                solve(network)
            continue
        solved, points = solved + 1, solve(network).points
        corners = sorted(badness(network, point.y) for point in points)
        assert {point.kind for point in points} == {"extreme"}
        for w1, w2 in [(1, 0), (0, 1), *((p[1] - q[1], q[0] - p[0]) for p, q in pairwise(corners))]:
            least = min(w1 * y1 + w2 * y2 for y1, y2 in corners)
            assert program.least(float(w1) * program.y[0] + float(w2) * program.y[1]) == pytest.approx(least)
        bound = corners[0][0] + (corners[-1][0] - corners[0][0]) * Fraction(
            random.Random(seed).randint(1, 6), 7
        )
        chosen = choose(network, y1=badness(network, (bound, 0))[0])
        program.highs.addConstr(program.y[0] <= float(bound) + 1e-9)
        assert badness(network, chosen.y) == (bound, pytest.approx(program.least(program.y[1]), abs=1e-6))
        assert choose(network, y2=chosen.y[1]).y == choose(network, near=chosen.y).y == chosen.y
        for point in (*points, chosen):
            assert point_of(network, point.flow) == point.y == network.image(point.flow)
            assert within_limits(network, point.flow)
            for arc, amount in zip(network.arcs, point.flow, strict=True):
                assert arc.lower <= (abs(amount) if network.statement.undirected else amount) <= arc.upper
            if not network.statement.terminals and not network.statement.unbalanced:
                assert net_outflows(network, point.flow) == wanted_supplies(network)
    assert solved


ROADS = restate(make([1, -1], [(1, 2, 0, 1, 0, 6), (1, 2, 0, 1, 3, 0)]), continuous=True)


def test_the_nearest_point_to_a_goal_is_on_its_diagonal_or_at_an_end():
    assert [choose(ROADS, near=goal).y for goal in [(0, 0), (3, 6), (1, 1), (-9, 9), (9, -9)]] == [
        *((Fraction(3, 2), 3), (Fraction(3, 2), 3), (Fraction(7, 4), Fraction(5, 2))),
        *((0, 6), (3, 0)),
    ]
    assert (choose(ROADS, y1=99).y, choose(ROADS, y2=99).y) == ((3, 0), (0, 6))
    with pytest.raises(Infeasible, match="best that any flow has is 0"):
        choose(ROADS, y1=-0.5)


def test_plans_and_records_keep_fractions():
    chosen = choose(ROADS, y1=1)
    assert (chosen.kind, [row["amount"] for row in plan(ROADS, chosen.flow)]) == (
        "supported",
        [Fraction(2, 3), Fraction(1, 3)],
    )
    halves = replace(ROADS, supplies=(Fraction(1, 2), Fraction(-1, 2)))
    assert [*records(halves, solve(halves))[0].values()] == [0, 3, "extreme", 0.5, 0]
    assert structures(halves).structures[0].flow == (Fraction(1, 2), 0)
    with pytest.raises(InputError, match="cannot be listed"):
        flows(halves)


def test_the_gap_of_a_partial_front_covers_the_points_between_whole_ones():
    steps = restate(
        make([1, -1], [(1, 2, 0, 1, 0, 3), (1, 2, 0, 1, 1, 1), (1, 2, 0, 1, 3, 0)]), continuous=True
    )
    front = solve(steps, spread=2)
    assert [point.y for point in front.points] == [(0, 3), (3, 0)] and front.gap >= Fraction(2, 3)
    stopped = solve(steps, limit=2)
    listed = [point.y for point in stopped.points]
    hull = [choose(steps, y1=Fraction(k, 20)).y for k in range(61)]
    assert stopped.gap >= max(min(max(a - y1, b - y2) / 3 for a, b in listed) for y1, y2 in hull)


def test_an_infeasible_problem_is_explained_in_the_users_unit():
    tonnes = replace(ROADS, supplies=(Fraction(9, 4), Fraction(-9, 4)))
    with pytest.raises(Infeasible, match=r"supply of 2\.25, but the arcs leading out carry at most 2\."):
        solve(tonnes)
    with pytest.raises(InputError, match=r"total supply is 2\.25 but total demand is 2\."):
        solve(replace(tonnes, supplies=(Fraction(9, 4), -2)))


def test_other_solvers_get_a_linear_program(tmp_path):
    write(
        replace(ROADS, supplies=(Fraction(3, 2), Fraction(-3, 2))),
        path := tmp_path / "a.mps",
        "mop",
        warn=print,
    )
    highs = highspy.Highs()
    highs.silent()
    highs.readModel(str(path))
    highs.run()
    assert not highs.getLp().integrality_ and highs.getObjectiveValue() == 1.5


def test_the_greatest_amount_is_explained_in_the_users_units():
    pipe = parse("from,to,upper,km\na,b,2.5,1\n", source="a", sink="b", amount="max", continuous=True)
    assert "a sends 2.5 to b" in " ".join(translate(pipe).explanations)


def test_the_last_limit_at_a_node_can_be_removed():
    road = parse("from,to,km\na,b,1\n", source="a", sink="b")
    limited = restate(road, node_limits={"a": {"upper": 2}})
    assert limited != road == restate(limited, node_limits={"a": {"upper": None}})
