import re
import unicodedata
from fractions import Fraction

import pandas
import pytest

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats import parse, read
from tests.core.formats.helpers import HEADER, ROWS, TOWNS, noted, table

TEXT = table()
EUROPEAN = table(separator=";").replace(".", ",")
ARCS = table([row[:6] for row in ROWS[:4]])
NODES = "node,supply\nMálaga,30\nCádiz,-30\n"
SAME = {
    **{
        name: TEXT.encode(name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    "windows code page": TEXT.encode("cp1252"),
    "two encodings": TEXT.encode().replace("á".encode(), b"\xe1", 1),
    "one accent apart": TEXT.replace("Cádiz", unicodedata.normalize("NFD", "Cádiz"), 1),
    **{f"line end {end!r}": TEXT.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", "\n\n", ",\n")},
    "decimal commas": EUROPEAN,
    "grouped thousands": EUROPEAN.replace("12000", "12.000").replace("1500", "1.500"),
    "quoted thousands": TEXT.replace("12000", '"12,000"'),
    "separator line": "sep=;\n" + EUROPEAN,
    "pasted cells": table(separator="\t"),
    "padded": table(separator=" , "),
    "quoted and padded": re.sub(r"[^,\n]+", r' "\g<0>" ', TEXT),
    "markdown": "".join(f"|{line}|\n" for line in table([HEADER, ["---"] * 7, *ROWS[1:]], "|").split()),
    "code fence": f"```csv\n{TEXT}```\n",
    "titles": '"Big" plan; from A, to B\nExported,2024-01-02\nMonthly,supply\n,,,\n' + TEXT,
    "units": table([HEADER, ["", "", "t", "t", "€/t", "h", "t"], *ROWS[1:]]),
    "total and remarks": TEXT + "Total,,1,12040,2.15,1508.5,0\nSource: our survey\n# León,Cádiz,0,1,1,1\n",
    "repeated header": table([*ROWS[:3], HEADER, *ROWS[3:]]),
    "other headings": table(
        [["Source", "TARGET", "LB", "Capacity (t)", "cost", "time", "Balance"], *ROWS[1:]]
    ),
    "longer headings": table([["From town", "To town", "l", "Max. capacity", *HEADER[4:]], *ROWS[1:]]),
    "demand": TEXT.replace("supply", "demand").replace(",30", ",-030").replace(",-30", ",30"),
    "supply and demand": TEXT.replace("supply", "supply,demand").replace(",-30", ",,30"),
    "columns reversed": table([ROWS[0][::-1], *(row[::-1] for row in ROWS[1:])]),
    "id and text columns": table(
        [["id", *HEADER, "carrier"], *([i, *r, "DHL 2"] for i, r in enumerate(ROWS[1:]))]
    ),
    "pandas": pandas.DataFrame(ROWS[1:], columns=HEADER).to_csv(),
    "R": pandas.DataFrame(ROWS[1:], columns=HEADER).to_csv(na_rep="NA", index=False),
    "nodes below": ARCS + "\n" + NODES + "Total,0\n",
    "nodes above": NODES + "\n" + ARCS,
    "nodes beside": "".join(f"{a},,{b}\n" for a, b in zip(ARCS.split(), [*NODES.split(), ","], strict=True)),
    "a slip of case": TEXT.replace("Málaga,León", "MÁLAGA,León"),
}
REFUSED = {
    "Row 2.*ambiguous.*--decimal": "from;to;upper;a;c\nx;y;1.000;1;2\n",
    'column "upper": "12.000" is ambiguous': "from,to,upper,a,c\nx,y,12.000,1,2\nx,y,500,1,2\n",
    'column "a": "1,234" is ambiguous': 'from,to,a,c\nx,y,"1,234",2\n',
    '"2,500" is ambiguous': "from\tto\ta\tc\nx\ty\t0.5\t0,5\nx\ty\t2,500\t1\n",
    'any two of "cost", "time", "risk"': "from,to,cost,time,risk\nx,y,1,2,3\n",
    'Row 3, column "lower".*not a whole number': TEXT.replace("León,1,", "León,1.5,"),
    'Row 5, column "supply".*not a whole number': TEXT.replace(",30", ",30.5"),
    'Row 4, column "cost": a number is missing': TEXT.replace("-2", ""),
    'column "upper": "-" is not a number': TEXT.replace("12000", "-"),
    "Row 3: this arc also has a supply": TEXT.replace("0.9", "0,9").replace("1500.5", "15"),
    'Row 2: "7" in column 7 has no heading': ARCS.replace("3.25", "3,25"),
    "Row 4: .*lacks a node": TEXT.replace("León,Cádiz", "León,"),
    "first node is missing": TEXT.replace("León,Cádiz", ",Cádiz"),
    "Row 7: .* already has a supply": TEXT + "Málaga,,,,,,30\n",
    "Row 4: the lower bound 50 is above": TEXT.replace("0,40", "50,40"),
    "Row 2: a quotation mark": TEXT.replace("Málaga,Cádiz", '",Cádiz').replace("Málaga,León", '",León'),
    "Row 4: a quotation mark": TEXT.replace("León,Cádiz", '"León,Cádiz'),
    "look like one node": TEXT.replace("León,Cádiz", "Leon,Cádiz"),
    'could be the column "upper"': "from,to,cap,max,a,c\nx,y,1,2,3,4\n",
    "second table of arcs": TEXT + "from,to,price\nx,y,1\n",
    "no header": table(ROWS[1:]),
    "lower bound or the second cost": "from,to,upper,km,min\nx,y,90,12,15\n",
    "no rows": table(ROWS[:1]),
    "no column of costs": "from,to,upper\nx,y,1\n",
    "empty": " \n",
}


@pytest.mark.parametrize("name", SAME)
def test_ways_of_saving_give_the_same_network(name):
    assert parse(SAME[name]) == TOWNS


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_place_and_cause(message):
    with pytest.raises(InputError, match=f"^towns.csv: .*{message}"):
        parse(REFUSED[message], "towns.csv")


@pytest.mark.parametrize(
    ("limit", "value"), [("NODES", 2), ("ARCS", 2), ("ROWS", 5), ("COLUMNS", 6), ("CELLS", 34)]
)
def test_limits_are_exact(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value + 1)
    assert parse(TEXT) == TOWNS
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="limit"):
        parse(TEXT)


def test_a_clean_file_needs_no_note():
    assert noted(TEXT) == (TOWNS, "")


def test_a_code_page_is_assumed_aloud_or_given():
    data = TEXT.replace("León", "Łódź").encode("cp1250")
    network, said = noted(data)
    assert network.arcs == TOWNS.arcs and "Windows-1252" in said
    assert parse(data, encoding="cp1250").nodes[2] == "Łódź"
    with pytest.raises(InputError, match="no text encoding"):
        parse(data, encoding="hex")


@pytest.mark.parametrize(
    ("text", "decimal", "upper", "cost"),
    [
        ("from,to,upper,a\nx,y,5.000,1.234", None, 5, "1.234"),
        ("from;to;upper;a\nx;y;5;1,234", None, 5, "1.234"),
        ("from;to;upper;a\nx;y;1.500;2", None, 1500, "2"),
        ('from,to,upper,a\nx,y,"1,000","1,234"\nx,y,5,1', None, 1000, "1234"),
        ("from;to;upper;a\nx;y;1.000;1.234", ",", 1000, "1234"),
        ("from;to;upper;a\nx;y;1.000;1.234", ".", 1, "1.234"),
    ],
)
def test_three_digits_after_a_mark(text, decimal, upper, cost):
    assert parse(text, decimal=decimal).arcs[0][3:5] == (upper, Fraction(cost))


@pytest.mark.parametrize(
    ("headings", "costs", "criteria", "values"),
    [
        ("time,cost", None, ("time", "cost"), (1, 2)),
        ("cost2,cost1", None, ("cost1", "cost2"), (2, 1)),
        ("km,cost 2: time,cost 1: toll", None, ("toll", "time"), (3, 2)),
        ("toll,min,risk", ["RISK", "min"], ("risk", "min"), (3, 2)),
        ("price", None, ("price", "cost 2"), (1, 0)),
        ("2023,2024", None, ("2023", "2024"), (1, 2)),
    ],
)
def test_which_columns_are_the_criteria(headings, costs, criteria, values):
    row = ["x", "y", *range(1, headings.count(",") + 2)]
    network = parse(f"from,to,{headings}\n" + table([row]), costs=costs)
    assert (network.criteria, network.arcs[0][2:]) == (criteria, (0, None, *values))


def test_an_unknown_heading_for_the_capacity_is_not_passed_over_in_silence():
    assert "carries any amount" in noted("from,to,room,cost\nx,y,1,2\n")[1]


def test_numbered_nodes_that_pandas_turned_into_floats():
    network = parse("from,to,a,c,supply\n1,2.0,1,1,\n2,3.0,1,1,\n1,,,,4.0\n3,,,,-4.0\n")
    assert (network.nodes, network.supplies) == (("1", "2", "3"), (4, 0, -4))
    assert [arc[:2] for arc in network.arcs] == [(0, 1), (1, 2)]


def test_nodes_that_differ_in_case_on_purpose_stay_apart():
    assert parse("from,to,x,y,supply\na,A,1,1,\na,,,,1\nA,,,,-1\n").nodes == ("a", "A")


def test_the_shared_spreadsheet_is_the_shared_dimacs_file(instances):
    named, numbered = read(instances / "files/depots.csv"), read(instances / "flows/figueira-5node.min")
    assert (named.arcs, named.supplies) == (numbered.arcs, numbered.supplies)
    assert named.criteria == ("cost", "emissions")


def test_a_faulty_statement_is_refused_with_its_place():
    with pytest.raises(InputError, match=r"^The table: .*colour"):
        parse("#bicrit,colour,red\nfrom,to,cost\nA,B,1\n")
