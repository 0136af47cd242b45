"""Every cell that the commands print, read back under its heading and checked without the solver."""

import csv
import re
from fractions import Fraction
from itertools import pairwise

import networkx
import pytest

from bicrit_core.cli import main
from tests.core.known.stored import stored_front, stored_network, stored_path
from tests.support import all_flows, image, is_feasible


def printed(capsys, command, name, *options, status=0):
    assert main([command, str(stored_path(name)), *options]) == status
    return capsys.readouterr().out.splitlines()


def table(lines):
    """Return the rows above the closing summary. Two spaces or more part the columns."""
    headings, *rows = (re.split(" {2,}", line.strip()) for line in lines[:-1] if line)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def point(row):
    return Fraction(row["cost 1"]), Fraction(row["cost 2"])


def amounts(row):
    return tuple(map(int, row["flow"].split()))


def arc_names(network):
    """For networks without parallel arcs."""
    return [f"({arc.tail + 1},{arc.head + 1})" for arc in network.arcs]


def cycle_count(network, arcs):
    graph = networkx.MultiGraph([network.arcs[arc][:2] for arc in arcs])
    return len(arcs) - len(graph) + networkx.number_connected_components(graph)


def every_flow(name):
    """[(flow, y, kind, class)], by brute force."""
    network, kinds, rows = stored_network(name), dict(stored_front(name)), []
    for flow in all_flows(network):
        free = [i for i, arc in enumerate(network.arcs) if arc.lower < flow[i] < arc.upper]
        flow_class = {0: "basic", 1: "intermediate"}.get(cycle_count(network, free), "non-intermediate")
        y = image(network, flow)
        rows.append((flow, y, kinds.get(y, "dominated"), flow_class))
    return rows


@pytest.mark.parametrize("name", ["decimal", "grid-small", "negative", "transport"])
def test_the_table_of_points(name, capsys):
    network, front, lines = stored_network(name), stored_front(name), printed(capsys, "solve", name)
    rows = table(lines)
    assert [(point(row), row["kind"]) for row in rows] == front
    for row in rows:
        flow = [int(row[arc]) for arc in arc_names(network)]
        assert is_feasible(network, flow)
        assert image(network, flow) == point(row)
    kinds = [kind for _, kind in front]
    counts = {word: int(count) for count, word in re.findall(r"(\d+) ([a-z-]+)", lines[-1])}
    expected = {kind: kinds.count(kind) for kind in kinds} | {"non-dominated": len(front)}
    assert counts == expected | {"supported": len(front) - kinds.count("unsupported")}


def test_the_table_of_flows(capsys):
    lines, expected = printed(capsys, "flows", "grid-small"), every_flow("grid-small")
    assert [(amounts(row), point(row), row["kind"], row["class"]) for row in table(lines)] == expected
    assert lines[-1] == f"{len(expected)} flows."


@pytest.mark.parametrize("left_out", [0, 1])
def test_flows_as_csv_say_whether_they_are_all(left_out, capsys):
    expected, names = every_flow("grid-small"), arc_names(stored_network("grid-small"))
    limit = len(expected) - left_out
    lines = printed(capsys, "flows", "grid-small", "--csv", f"--limit={limit}", status=3 if left_out else 0)
    rows = list(csv.DictReader(lines))
    assert [
        (tuple(int(row[arc]) for arc in names), point(row), row["kind"], row["class"]) for row in rows
    ] == expected[:limit]
    assert {row.get("list") for row in rows} == {"partial" if left_out else None}


@pytest.mark.parametrize("method", ["parametric", "slope"])
@pytest.mark.parametrize("name", ["decimal", "grid-small", "lower-bounds"])
def test_the_table_of_structures(name, method, capsys):
    network, front = stored_network(name), [y for y, _ in stored_front(name)]
    names, ranges = arc_names(network), []
    for row in table(printed(capsys, "structures", name, "--method", method)):
        flow, y = amounts(row), point(row)
        assert is_feasible(network, flow)
        assert image(network, flow) == y
        at_lower, at_upper = ([names.index(arc) for arc in row[side].split() if arc != "-"] for side in "LU")
        assert all(flow[arc] == network.arcs[arc].lower for arc in at_lower)
        assert all(flow[arc] == network.arcs[arc].upper for arc in at_upper)
        tree = set(range(len(names))) - {*at_lower, *at_upper}
        assert (len(tree), cycle_count(network, tree)) == (len(network.nodes) - 1, 0)
        low, high = Fraction(row["λ from"]), Fraction(row["to"])
        assert low <= high
        for weight in low, high:
            assert weight * y[0] + (1 - weight) * y[1] == min(weight * a + (1 - weight) * b for a, b in front)
        ranges.append((high, low))
    assert ranges == sorted(ranges, reverse=True)
    # Between them, the ranges leave out no λ.
    ends = sorted({0, 1, *(end for ends in ranges for end in ends)})
    assert all(any(low <= a and b <= high for high, low in ranges) for a, b in pairwise(ends))
