import csv
from dataclasses import replace
from fractions import Fraction
from io import StringIO

import pytest
from hypothesis import given, settings

from bicrit_core import formats, from_networkx, restate, to_networkx
from bicrit_core.errors import InputError
from bicrit_core.formats import link
from bicrit_core.network import Arc, Network
from tests.core.formats.helpers import AWKWARD, TOWNS, odd_networks, undrawn
from tests.core.stating.definitions import EVERY_WAY, continuous_problem, random_problem
from tests.support import ROOT, make

SAMPLE = Network(
    ("Málaga", "<b>x</b>", "=1+1"),
    (2**53 + 1, 0, -(2**53) - 1),
    (Arc(0, 1, -1, None, Fraction(9, 10), 2**64), Arc(1, 2, 0, 2**60, -3, Fraction(-1, 8))),
    ("€", "CO₂"),
    ((0, 0), (150, -40), (300, 0)),
    "Version 1",
)
STATED = restate(
    Network(SAMPLE.nodes, (0, 0, 0), (Arc(0, 1, 0, 3, 2, -1), Arc(2, 1, 0, 4, 1, 0)), SAMPLE.criteria),
    maximise=2,
    source="Málaga",
    sink="=1+1",
    amount="max",
    undirected=True,
)

LIMITED = restate(
    replace(restate(STATED, continuous=True), arcs=(Arc(0, 1, 0, Fraction(5, 2), 2, -1), STATED.arcs[1])),
    amount=0.25,
    node_limits={"<b>x</b>": {"upper": 1.5, "cost1": 0.1, "cost2": -2}, "=1+1": {"through": False}},
)


@settings(max_examples=200)
@given(odd_networks())
def test_every_format_gives_the_network_back(network):
    assert formats.parse(formats.dumps(network, "json").encode()) == network
    assert formats.parse(formats.dumps(network, "dimacs").encode("ascii")) == network
    assert formats.parse(formats.dumps(network, "csv").encode()) == undrawn(network)
    assert link.decode(link.link(network)) == ({}, network)


@pytest.mark.parametrize("name", AWKWARD, ids=ascii)
def test_csv_keeps_awkward_names_and_runs_no_formula(name):
    for criteria in ((name, "time"), ("time", name), (name, name)):
        network = Network((name, "end"), (1, -1), (Arc(0, 1, 0, 1, 2, 3),), criteria)
        text = formats.dumps(network, "csv")
        assert formats.parse(text.encode(), "saved.csv") == network
        header, *rows = csv.reader(StringIO(text))
        assert not any(cell.startswith(tuple("=+-@\t\r")) for cell in header + [row[0] for row in rows])


@pytest.mark.parametrize("file", ["v1.json", "v1.link", "v1.min"])
def test_stored_samples_still_open(file):
    assert formats.read(ROOT / "tests" / "samples" / file) == SAMPLE


@pytest.mark.parametrize("extension", ["min", "CSV", "json"])
def test_write_chooses_the_format_by_extension(tmp_path, extension):
    formats.write(TOWNS, path := tmp_path / f"towns.{extension}")
    assert formats.read(path) == TOWNS
    assert path.read_bytes().startswith({"min": b"c ", "CSV": b"\xef\xbb\xbffrom,", "json": b"{"}[extension])


def test_a_network_with_nothing_in_it_can_be_saved():
    empty = Network((), (), ())
    assert formats.parse(formats.dumps(empty, "json")) == empty
    assert formats.parse(formats.dumps(empty, "dimacs")) == empty
    assert formats.parse(link.link(empty)) == empty


@pytest.mark.parametrize("cost", [10**500, Fraction(1, 10**101)], ids=["long", "fine"])
def test_what_could_not_be_read_back_is_not_written(cost):
    with pytest.raises(InputError, match="limit"):
        formats.dumps(make([0], [(1, 1, 0, 1, cost, 0)]), "json")


def test_shared_instances_survive_csv(instances):
    for path in [*instances.glob("paper/*.min"), *instances.glob("one-cost/lemon*.min")]:
        network = formats.parse(path.read_bytes())
        assert formats.parse(formats.dumps(network, "csv")) == network


@pytest.mark.parametrize("way", EVERY_WAY)
def test_a_stated_problem_survives_every_round_trip(way):
    for seed in range(4):
        network = (continuous_problem if seed % 2 else random_problem)(way, seed)
        for form in ("json", "dimacs", "csv"):
            assert formats.parse(formats.dumps(network, form).encode()) == network
        assert formats.parse(link.link(network)) == network
        # NetworkX lists edges by their tails.
        by_tail = replace(network, arcs=sorted(network.arcs, key=lambda arc: arc[:2]))
        back = from_networkx(to_networkx(by_tail), warn=print)
        assert replace(back, arcs=sorted(back.arcs, key=lambda arc: arc[:2])) == by_tail


@pytest.mark.parametrize("name", [*AWKWARD, "#bicrit", "x (max)"], ids=ascii)
def test_any_name_can_be_a_source_or_a_maximised_criterion(name):
    network = Network((name, "end"), (0, 0), (Arc(0, 1, 0, 1, 2, 3),), ("time", name))
    network = restate(network, maximise=2, source=name, sink="end", node_limits={name: {"upper": 1}})
    for form in ("json", "dimacs", "csv"):
        assert formats.parse(formats.dumps(network, form).encode()) == network
    assert formats.parse(link.link(network)) == network


@pytest.mark.parametrize("file", ["v2.json", "v2.link", "v2.min", "v2.csv"])
def test_stored_samples_of_a_stated_problem_still_open(file):
    assert formats.parse((ROOT / "tests" / "samples" / file).read_bytes()) == STATED


@pytest.mark.parametrize("file", ["v3.json", "v3.link", "v3.min", "v3.csv"])
def test_stored_samples_with_fractions_and_limits_at_nodes_still_open(file):
    assert formats.parse((ROOT / "tests" / "samples" / file).read_bytes()) == LIMITED


def test_limits_at_more_nodes_than_a_table_has_rows_of_titles():
    chain = make([0] * 300, [(node, node + 1, 0, 1, 1, 1) for node in range(1, 300)])
    network = restate(chain, node_limits={name: {"upper": 2, "cost1": 3} for name in chain.nodes})
    assert formats.parse(formats.dumps(network, "csv")) == network


def test_a_network_is_written_with_the_least_version_that_holds_it():
    samples = ROOT / "tests" / "samples"
    assert formats.dumps(SAMPLE, "json") == (samples / "v1.json").read_text("utf-8")
    assert formats.dumps(SAMPLE, "dimacs") == (samples / "v1.min").read_text("utf-8")
    assert link.link(SAMPLE).startswith("#v1.") and link.link(STATED).startswith("#v2.")
    assert formats.dumps(STATED, "json") == (samples / "v2.json").read_text("utf-8")
    assert link.link(LIMITED).startswith("#v3.") and '"version": 3' in formats.dumps(LIMITED, "json")


def test_a_statement_is_never_dropped_in_silence():
    fragment = link.link(STATED)
    for damaged in (fragment.rpartition(".")[0], fragment.replace("#v2", "#v1"), fragment[:-1]):
        with pytest.raises(InputError, match="cut off or damaged"):
            link.decode(damaged)
    for form in ("json", "dimacs", "csv"):
        with pytest.raises(InputError, match="not a way of stating"):
            formats.parse(formats.dumps(STATED, form).replace("undirected", "two-way"))
