"""The files for other solvers, read by those solvers and checked against brute force."""

import re
import shutil
import subprocess
from dataclasses import replace
from fractions import Fraction

import pytest

from bicrit_core import InputError, Unbounded, write
from tests.core.stating.definitions import WAYS, badness, feasible_flows, non_dominated, random_problem
from tests.support import brute_front, make, missing

#: Each solver's command, with the pattern of the optimum in what it prints.
COMMANDS = {
    "LEMON": (["dimacs-solver"], r"Min flow cost: (\S+)"),
    "GLPK": (["glpsol", "-o", "/dev/stdout", "--mincost"], r"Objective: +(\S+)"),
}
#: No limit on an arc of a negative cycle, a decimal cost, and bounds below 0.
AWKWARD = make(
    [2, 0, -2],
    [
        (1, 2, 0, None, -2, Fraction(9, 10)),
        (2, 3, 1, None, 0, 1),
        (3, 1, -3, 4, 1, Fraction(1, 4)),
        (2, 1, -2, -1, 5, 0),
    ],
)


def cases():
    """Problems, each with its front turned so that less is better, by rising first criterion."""
    for way in WAYS:
        for seed in range(3):
            if flows := feasible_flows(network := random_problem(way, seed)):
                yield network, sorted(badness(network, y) for y in non_dominated(network, flows))
    bounded = [arc._replace(upper=12) if arc.upper is None else arc for arc in AWKWARD.arcs]
    yield AWKWARD, [y for y, _ in brute_front(replace(AWKWARD, arcs=bounded))]


@pytest.mark.parametrize("solver", COMMANDS)
def test_plain_dimacs_gives_the_optimum_of_each_criterion(solver, tmp_path):
    command, pattern = COMMANDS[solver]
    if not shutil.which(command[0]):
        missing(f"{solver} is not installed")
    for network, front in cases():
        for criterion in (0, 1):
            notes = []
            write(network, path := tmp_path / "plain.min", f"dimacs-cost{criterion + 1}", warn=notes.append)
            done = subprocess.run([*command, path], capture_output=True, text=True, check=True, timeout=20)
            scale = re.search(r"divide the optimum by (\d+)", " ".join(notes))
            optimum = Fraction(re.search(pattern, done.stdout + done.stderr)[1]) / int(
                scale[1] if scale else 1
            )
            assert optimum == min(y[criterion] for y in front)


def test_what_plain_dimacs_cannot_say_is_refused_or_noted(tmp_path):
    path = tmp_path / "plain.min"
    with pytest.raises(Unbounded):
        write(make([0], [(1, 1, 0, None, -1, 0)]), path, "dimacs-cost1")
    with pytest.raises(InputError, match="do not balance"):
        write(make([1, -2], [(1, 2, 0, 2, 1, 0)]), path, "dimacs-cost1")
    with pytest.raises(InputError, match="other solvers round"):
        write(make([1, -1], [(1, 2, 0, 1, 2**60, 0)]), path, "dimacs-cost1")
    with pytest.warns(UserWarning, match="-long"):
        write(make([1, -1], [(1, 2, 0, 1, 2**30, 0)]), path, "dimacs-cost1")


def test_gurobi_sees_two_objectives_and_takes_them_in_order(tmp_path):
    try:
        import gurobipy
    except ImportError:
        missing("gurobipy is not installed")
    with gurobipy.Env(params={"OutputFlag": 0, "Threads": 1}) as environment:
        for network, front in cases():
            write(network, path := tmp_path / "model.mps", warn=print)
            with gurobipy.read(str(path), environment) as model:
                model.optimize()
                values = [model.getObjective(index).getValue() for index in range(model.NumObj)]
                assert values == pytest.approx(front[0])


@pytest.mark.parametrize("criterion", [0, 1])
def test_highs_minimises_the_first_objective_row_of_a_mop_file(criterion, tmp_path):
    highspy = pytest.importorskip("highspy")
    for network, front in cases():
        write(network, path := tmp_path / "model.mps", "mop", warn=print)
        if criterion:
            path.write_text(path.read_text().replace(" N OBJ1\n N OBJ2", " N OBJ2\n N OBJ1"))
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        assert highs.readModel(str(path)) != highspy.HighsStatus.kError
        highs.run()
        assert set(highs.getLp().integrality_) == {highspy.HighsVarType.kInteger}
        assert highs.getObjectiveValue() == pytest.approx(min(y[criterion] for y in front))
