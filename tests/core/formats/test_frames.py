from collections import namedtuple
from fractions import Fraction

import numpy
import pandas
import pytest

from bicrit_core.errors import InputError
from bicrit_core.formats import ReadingWarning
from bicrit_core.formats.frames import from_matrices, from_tables
from tests.core.formats.helpers import by_name

HEADER = ["source", "target", "capacity", "cost", "time"]
ROWS = [[1, 2, 3, 0.9, 6], [2, 3, None, 2, 5]]
FRAME = pandas.DataFrame(ROWS, columns=HEADER)
SUPPLIES = {1: 2, 3: -2}
EXPECTED = {"1": 2, "3": -2}, [("1", "2", 0, 3, Fraction(9, 10), 6), ("2", "3", 0, None, 2, 5)]
COST = pandas.DataFrame([[2, 0.9], [numpy.inf, 3]], index=["P", "Q"], columns=["X", "Y"])
TIME = pandas.DataFrame([[6, 2], [1, 7]], index=["Q", "P"], columns=["Y", "X"])


@pytest.mark.parametrize(
    "arcs",
    [
        ROWS,
        iter([HEADER, *ROWS]),
        FRAME,
        FRAME.astype("float32"),
        FRAME.astype({"capacity": "Int64"}),
        FRAME.set_index(["source", "target"]),
        FRAME.to_numpy(),
        FRAME.to_dict("records"),
        FRAME.to_dict("list"),
        [namedtuple("Row", HEADER)(*row) for row in ROWS],
    ],
)
@pytest.mark.filterwarnings("error")
def test_tables_of_arcs(arcs):
    assert by_name(from_tables(arcs, SUPPLIES)) == EXPECTED


@pytest.mark.parametrize(
    "nodes",
    [
        list(SUPPLIES.items()),
        pandas.Series(SUPPLIES),
        pandas.Series({1: -2, 3: 2}, name="demand"),
        pandas.DataFrame({"demand": [-2, 0, 2]}, index=[1, 2, 3]),
        pandas.DataFrame({"town": [1, 2, 3], "supply": [2, 0, -2]}),
        {1: {"supply": numpy.int8(2)}, 3: {"demand": 2}},
    ],
)
@pytest.mark.filterwarnings("error")
def test_tables_of_nodes(nodes):
    assert by_name(from_tables(FRAME, nodes)) == EXPECTED


def test_options_and_warnings():
    with pytest.warns(ReadingWarning, match='Not used: the column "risk"'):
        network = from_tables(FRAME.assign(risk=1), costs=["time", "cost"], source=1, sink=3, amount=2)
    assert (network.criteria, network.stated_supplies) == (("time", "cost"), (2, 0, -2))


@pytest.mark.filterwarnings("error")
def test_matrices_are_matched_by_name():
    supply, demand = {"Q": 2, "P": 4}, pandas.Series({"X": 2, "Y": 3})
    network = from_matrices(COST, TIME, supply, demand, criteria=("toll", "to"), unbalanced=True)
    arcs = [("P", "X", 0, None, 2, 7), ("P", "Y", 0, None, Fraction(9, 10), 1), ("Q", "Y", 0, None, 3, 6)]
    assert by_name(network) == ({"P": 4, "Q": 2, "X": -2, "Y": -3}, arcs) and network.criteria == (
        "toll",
        "to",
    )


@pytest.mark.parametrize(
    ("make", "names"),
    [(numpy.array, ("S1", "S2", "T1", "T2")), (pandas.DataFrame, ("from 0", "from 1", "to 0", "to 1"))],
)
def test_matrices_without_names(make, names):
    network = from_matrices(make([[1, 2], [3, 4]]), make([[5, 6], [7, 8]]), [1, 2], [2, 1])
    assert (network.nodes, network.supplies, network.arcs[2]) == (
        names,
        (1, 2, -2, -1),
        (1, 2, 0, None, 3, 7),
    )
    assert from_matrices(make([[1, 2], [3, 4]]), assignment=True, warn=print).stated_supplies == (
        1,
        1,
        -1,
        -1,
    )


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: from_tables("arcs.csv"), "use read"),
        (lambda: from_tables([(1, 2, 3)]), "row of headings"),
        (lambda: from_tables([ROWS[0], ROWS[1][:4]]), "differ in length"),
        (lambda: from_tables(ROWS, {1: 2.5}), 'The nodes, row 1, column "supply".*not a whole number'),
        (lambda: from_tables(ROWS, {1: 2, 3: -1}), "do not balance"),
        (
            lambda: from_tables(FRAME.assign(cost=[1, None])),
            'The arcs, row 2, column "cost": a number is missing',
        ),
        (lambda: from_matrices(COST, TIME.rename(index={"P": "R"})), '"R" is in cost2 but not in cost1'),
        (lambda: from_matrices(COST, TIME.drop(index="P")), '"P" is in cost1 but not in cost2'),
        (lambda: from_matrices(COST, TIME, {"R": 1}), '"R" has a supply'),
        (lambda: from_matrices(COST, TIME, [1, 2, 3]), "3 entries"),
        (lambda: from_matrices([[1, 2], [3]]), "differ in length"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()
