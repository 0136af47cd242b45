"""The ε-constraint problem on general solvers: one kept model, one thread and no gap allowed."""

import signal
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from operator import mul
from time import process_time

from bicrit_core.network import Image, Network

#: Minimise some costs subject to y2 ≤ ε, in whole costs, and return the point. ε may be None.
Minimise = Callable[[Sequence[int], int | None], tuple[int, int]]
Model = Callable[[Network], Minimise]
#: Gurobi's free edition takes so many variables and constraints.
GUROBI_SIZE = 2000
#: It can take minutes to prove a tie, so it is stopped after so many seconds, which flatters it.
GUROBI_SECONDS = 1.0


def highs_model(network: Network) -> Minimise:
    import highspy
    import numpy

    model, count = highspy.Highs(), len(network.arcs)
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}
    for option, value in options.items():
        model.setOptionValue(option, value)
    columns = numpy.arange(count, dtype=numpy.int32)
    first, second = (numpy.array(costs, dtype=float) for costs in network.whole_costs)
    uppers = [highspy.kHighsInf if arc.upper is None else arc.upper for arc in network.arcs]
    model.addVars(count, [arc.lower for arc in network.arcs], uppers)
    for supply, row in zip(network.supplies, rows := _rows(network), strict=True):
        model.addRow(supply, supply, len(row), list(row), list(row.values()))

    def minimise(costs: Sequence[int], epsilon: int | None) -> tuple[int, int]:
        if epsilon is not None:
            if model.getNumRow() == len(rows):
                model.changeColsIntegrality(count, columns, [highspy.HighsVarType.kInteger] * count)
                model.addRow(-highspy.kHighsInf, epsilon, count, columns, second)
            model.changeRowBounds(len(rows), -highspy.kHighsInf, epsilon)
        model.changeColsCost(count, columns, numpy.array(costs, dtype=float))
        model.run()
        flow = numpy.rint(model.getSolution().col_value)
        return int(first @ flow), int(second @ flow)

    return minimise


def gurobi_model(network: Network) -> Minimise:
    import gurobipy

    model = gurobipy.Model(
        env=gurobipy.Env(params={"OutputFlag": 0, "Threads": 1, "MIPGap": 0, "MIPGapAbs": 0})
    )
    flows = [
        model.addVar(arc.lower, float("inf") if arc.upper is None else arc.upper, vtype="I")
        for arc in network.arcs
    ]
    for supply, row in zip(network.supplies, _rows(network), strict=True):
        model.addLConstr(gurobipy.LinExpr(list(row.values()), [flows[arc] for arc in row]), "=", supply)
    bound = model.addLConstr(gurobipy.LinExpr(network.whole_costs[1], flows), "<", float("inf"))

    def minimise(costs: Sequence[int], epsilon: int | None) -> tuple[int, int]:
        bound.RHS = float("inf") if epsilon is None else epsilon
        model.setAttr("Obj", flows, list(costs))
        model.Params.TimeLimit = GUROBI_SECONDS
        model.optimize()
        while not model.SolCount:
            model.optimize()
        flow = [round(amount) for amount in model.getAttr("X", flows)]
        y1, y2 = (sum(map(mul, whole, flow)) for whole in network.whole_costs)
        return y1, y2

    return minimise


def gurobi_takes(network: Network) -> bool:
    return bool(find_spec("gurobipy")) and max(len(network.arcs), len(network.nodes) + 1) <= GUROBI_SIZE


def highs(network: Network) -> list[Image]:
    """The whole front, by one integer program a point, with y2 as the tie-break."""
    minimise, (first, second) = highs_model(network), network.whole_costs
    # Two linear programs, whose optima are whole, bound y2.
    epsilon, least = minimise(first, None)[1], minimise(second, None)[1]
    costs = [(epsilon - least + 1) * cost1 + cost2 for cost1, cost2 in zip(first, second, strict=True)]
    points: list[Image] = []
    while epsilon >= least:
        y1, y2 = minimise(costs, epsilon)
        points.append((network.unscale(y1), network.unscale(y2)))
        epsilon = y2 - 1
    return points


def sample(model: Model, network: Network, epsilons: list[int]) -> list[tuple[tuple[int, int], float]]:
    """Return the point and the time for each ε. The model is built beforehand, and no tie is broken."""
    minimise, results = model(network), []
    for epsilon in epsilons:
        began = process_time()
        results.append((minimise(network.whole_costs[0], epsilon), process_time() - began))
    return results


def sample_within(seconds: int, network: Network, epsilon: int) -> tuple[tuple[int, int], float]:
    """Time HiGHS on one ε, and end this process after so many seconds. It can overrun its own time limit."""
    signal.alarm(seconds)
    return sample(highs_model, network, [epsilon])[0]


def _rows(network: Network) -> list[dict[int, int]]:
    rows: list[dict[int, int]] = [{} for _ in network.nodes]
    for position, arc in enumerate(network.arcs):
        if arc.tail != arc.head:
            rows[arc.tail][position], rows[arc.head][position] = 1, -1
    return rows
