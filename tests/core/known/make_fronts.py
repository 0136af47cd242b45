"""Make the stored front of a network by the ε-constraint method on HiGHS, with no code of Bicrit's.

    python tests/core/known/make_fronts.py [NETWORK.min ...]

Each NAME.min, by default all those in `networks`, gets a NAME.front beside it: one line "Y1 Y2 KIND" for each
non-dominated point, by rising y1. HiGHS works in floats, so keep costs and bounds modest. Each flow that it
returns is rounded and then checked in whole numbers.
"""

import sys
from decimal import Decimal
from operator import mul
from pathlib import Path

NETWORKS = Path(__file__).parent / "networks"


def read_dimacs(path):
    """Return the supplies, and (tail, head, lower, upper, cost1, cost2) for each arc, with nodes from 0."""
    supplies, arcs = [], []
    for line in path.read_text(encoding="ascii").splitlines():
        match line.split():
            case ["p", "min", nodes, _]:
                supplies = [0] * int(nodes)
            case ["n", node, supply]:
                supplies[int(node) - 1] = int(supply)
            case ["a", tail, head, lower, upper, cost1, cost2]:
                bounds = int(lower), None if upper == "inf" else int(upper)
                arcs.append((int(tail) - 1, int(head) - 1, *bounds, Decimal(cost1), Decimal(cost2)))
    return supplies, arcs


def require(condition, fault):
    if not condition:
        raise RuntimeError(fault)


class Program:
    """The integer program, with a row for each node and one for each criterion."""

    def __init__(self, supplies, arcs, costs):
        import highspy

        self.highs, self.statuses = highspy.Highs(), highspy.HighsModelStatus
        self.costs, self.columns = costs, list(range(len(arcs)))
        options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "mip_abs_gap": 0.0}
        for option, value in options.items():
            self.highs.setOptionValue(option, value)
        self.bounds = [(arc[2], highspy.kHighsInf if arc[3] is None else arc[3]) for arc in arcs]
        for column, bounds in enumerate(self.bounds):
            self.highs.addVar(*bounds)
            self.highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        self.balances = [
            ([(tail == node) - (head == node) for tail, head, *_ in arcs], supply)
            for node, supply in enumerate(supplies)
        ]
        for row, value in [(costs[0], 0), (costs[1], 0), *self.balances]:
            used = [column for column in self.columns if row[column]]
            self.highs.addRow(value, value, len(used), used, [row[column] for column in used])

    def minimise(self, criterion, most):
        """Return a point that is least in one criterion among those no worse than `most`, or None."""
        for row, limit in enumerate(most):
            self.highs.changeRowBounds(row, float("-inf"), limit)
        self.highs.changeColsCost(len(self.columns), self.columns, self.costs[criterion])
        self.highs.run()
        if (status := self.highs.getModelStatus()) == self.statuses.kInfeasible:
            return None
        require(status == self.statuses.kOptimal, f"HiGHS ended with {status}.")
        flow = [round(amount) for amount in self.highs.getSolution().col_value]
        y = tuple(sum(map(mul, costs, flow)) for costs in self.costs)
        within = all(low <= amount <= high for amount, (low, high) in zip(flow, self.bounds, strict=True))
        balanced = all(sum(map(mul, row, flow)) == supply for row, supply in self.balances)
        require(within and balanced, "The rounded flow is not feasible.")
        require(y[0] <= most[0] and y[1] <= most[1], "The rounded flow breaks the bound on a criterion.")
        require(y[criterion] - self.highs.getInfo().mip_dual_bound < 0.5, "The optimum is not proven.")
        return y


def non_dominated(program):
    points, no_limit = [], float("inf")
    epsilon = no_limit
    while least := program.minimise(0, (no_limit, epsilon)):
        point = program.minimise(1, least)
        require(point and point[0] == least[0], "The two stages disagree about the least y1.")
        require(not points or point[0] > points[-1][0], "A point dominates the one before it.")
        points.append(point)
        epsilon = point[1] - 1
    return points


def kinds(points):
    """Tell each point of a front by its place against the lower convex hull."""

    def height(left, middle, right):
        """Positive if `middle` lies above the line through the other two, and 0 if it lies on it."""
        return (right[0] - left[0]) * (middle[1] - left[1]) - (right[1] - left[1]) * (middle[0] - left[0])

    hull = []
    for point in points:
        while len(hull) > 1 and height(hull[-2], hull[-1], point) >= 0:
            hull.pop()
        hull.append(point)

    def kind(point):
        if point in hull:
            return "extreme"
        left, right = max(y for y in hull if y < point), min(y for y in hull if y > point)
        return "unsupported" if height(left, point, right) else "supported"

    return [kind(point) for point in points]


def front_text(path):
    supplies, arcs = read_dimacs(path)
    places = [max(-arc[column].as_tuple().exponent for arc in arcs) for column in (4, 5)]
    costs = [[int(arc[4 + k].scaleb(places[k])) for arc in arcs] for k in (0, 1)]
    points = non_dominated(Program(supplies, arcs, costs))
    return "".join(
        f"{Decimal(y1).scaleb(-places[0]):f} {Decimal(y2).scaleb(-places[1]):f} {kind}\n"
        for (y1, y2), kind in zip(points, kinds(points), strict=True)
    )


if __name__ == "__main__":
    for path in map(Path, sys.argv[1:] or sorted(NETWORKS.glob("*.min"))):
        path.with_suffix(".front").write_text(front_text(path), encoding="ascii", newline="\n")
