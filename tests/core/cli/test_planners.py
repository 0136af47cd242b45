"""A planner's table gives the planner's answer, or a line that says why not, with a remedy that works."""

import json
import re
import shlex
from pathlib import Path

import pytest

from bicrit_core.cli import main
from tests.core.formats.helpers import workbook

ROUTE = "--source A --sink C"
NODES = "\nnode,supply\nP,3\nQ,3\nX,-4\nY,-2\n"
TABLEAU = "Unit cost,X,Y,Supply\nP,2,5,3\nQ,4,1,3\nDemand,4,2,\n"
LANES = "from,to,cost,co2\nP,X,2,1\nP,Y,5,1\nQ,X,4,1\nQ,Y,1,1\n"
#: For each table: its options, words of the doubt or refusal, and the front once the first remedy is
#: followed.
CASES = {
    "0 for no road": (
        "km,A,B,C\nA,0,4,0\nB,4,0,3\nC,0,3,0\n", ROUTE, "is 0 for 2 of the 6 pairs", [[7, 0]],
    ),
    "0 for no road, in a list": (
        "from,to,km\nA,B,4\nA,C,0\nB,A,4\nB,C,3\nC,A,0\nC,B,3\n", ROUTE, "is 0 for 2", [[7, 0]],
    ),
    "-1 for no road": ("from,to,km,toll\nA,C,-1,-1\nA,B,4,1\nB,C,3,0\n", ROUTE, "is -1 for 1", [[7, 1]]),
    "9999 for no road": (
        "from,to,km,toll\nA,C,9999,0\nA,B,4,1\nB,C,3,0\n", ROUTE, "is 9999 for 1", [[7, 1]],
    ),
    "a plan with no name": (f"{TABLEAU}\nBase,X,Y\nP,3,0\nQ,1,2\n", "", "like a plan", [[12, 0]]),
    "a plan with sums": (
        f"{TABLEAU}\nBase,X,Y,Sent\nP,3,0,3\nQ,1,2,3\nGot,4,2,\n", "", "like a plan", [[12, 0]],
    ),
    "a criterion named like a plan": (
        f"{TABLEAU}\nFlow,X,Y\nP,3,0\nQ,1,2\n", "", "left out", [[12, 14], [18, 10], [24, 6]],
    ),
    "the way back": (
        "from,to,km,return km\nA,B,4,5\nC,B,3,2\nC,A,1,-1\n", ROUTE, "way back", [[6, 0]],
    ),
    "the way back in the second criterion": (
        "from,to,km,co2,rev_co2\nA,B,4,5,5\nC,B,3,2,8\n", f"{ROUTE} --costs km co2", "way back", [[7, 13]],
    ),
    "products": (
        "from,to,item,cost\nP,X,nuts,7\nQ,X,figs,1\n\nnode,item,supply\nP,nuts,2\nX,nuts,-2\nQ,figs,1\nX,figs,-1\n",
        "", "pooled", [[14, 0]],
    ),
    "periods": ("from,to,week,cost\nA,C,1,7\nA,C,2,3\n", ROUTE, "pooled", [[7, 0]]),
    "groups with an unknown heading": (
        "from,to,cost,flavour\nA,B,7,lime\nA,B,3,plum\nB,C,1,lime\nB,C,2,plum\n", ROUTE, "pooled", [[8, 0]],
    ),
    "closed roads": ("from,to,km,state\nA,C,1,Blocked\nA,C,5,ok\n", ROUTE, "closed", [[5, 0]]),
    "open roads": ("from,to,km,is open\nA,C,1,0\nA,C,5,1\n", ROUTE, "closed", [[5, 0]]),
    "an unknown status": ("from,to,km,lane state\nA,C,1,Hold\nA,C,5,On\nA,C,6,On", ROUTE, "closed", [[5, 0]]),
    "a question": ("from,to,km,Licensed?\nA,C,1,N\nA,C,5,Y\n", ROUTE, "closed", [[5, 0]]),
    "an unused limit": (
        "from,to,km,Loads (max)\nA,C,1,1\nA,C,5,9", f"{ROUTE} --amount 2 --costs km", "be a limit", [[6, 0]],
    ),
    "a cost beside a matrix": (
        "Freight,X,Supply,Making cost\nP,4,1,9\nQ,5,1,1\nDemand,1,,\n", "--unbalanced", "each unit", [[6, 0]],
    ),
    "supplies beside a matrix": (
        "cost,X,Y\nP,2,5\nQ,4,1\n" + NODES.replace("supply", "Pallets"), "", "holds supplies", [[12, 0]],
    ),
    "stock": (
        f"{LANES}\nsite,Stock,Demand\nP,3,\nQ,3,\nX,,4\nY,,2\n", "", "each node's supply", [[12, 6]],
    ),
    "closed plants": (
        f"{LANES}\nnode,supply,active\nP,6,no\nQ,6,yes\nX,-4,\nY,-2,\n", "--unbalanced", "closed", [[18, 6]],
    ),
    "a triangle": ("km,C,B,A\nC,,2,9\nB,,,3\nA,,,\n", ROUTE, "one triangle", [[5, 0]]),
    "a limit": (
        "from,to,cost,$max trucks\nA,C,1,2\nA,C,5,9\n", f"{ROUTE} --amount 3", "be a limit", [[7, 0]],
    ),
    "a speed": ("from,to,km,Speed\nA,C,1,90\nA,C,5,30\n", ROUTE, "added up", [[1, 0]]),
    "a rate": ("from,to,km,EUR per km\nA,C,1,3\nA,C,5,2\n", ROUTE, "whole arc", [[1, 0]]),
    "a fixed charge": ("from,to,km,setup\nA,C,1,3\nA,C,5,2\n", ROUTE, "paid once", [[1, 0]]),
    "a profit": ("from,to,profit\nA,C,1\nA,C,5\n", ROUTE, "is minimised", [[5, 0]]),
    "an unknown cost at nodes": (
        "from,to,km\nA,B,1\nB,C,1\nA,C,5\n\nnode,port fee\nB,9\n", ROUTE, "each unit that passes", [[5, 0]],
    ),
    "an unknown limit at nodes": (
        "from,to,km\nA,B,1\nB,C,1\nA,C,5\n\nnode,trucks\nB,1\n", f"{ROUTE} --amount 2", "limits", [[7, 0]],
    ),
    "three criteria": ("from,to,km,toll,risk\nA,C,1,2,3\n", ROUTE, "any two", [[1, 2]]),
    "a long heading": (f"from,to,{'k' * 50},toll,risk\nA,C,1,2,3\n", ROUTE, "any two", [[1, 2]]),
    "matrices with no names": (
        "".join(f",X,Y\nP,{k},5\nQ,4,1\n\n" for k in (1, 2, 3)) + NODES, "", "any two", [[9, 12]],
    ),
    "two columns for one role": (
        "from,to,cap,limit,km\nA,C,1,7,2\n", ROUTE, "could be the column", [[7, 2]],
    ),
    "fractional supplies": (
        "from,to,km,supply\nA,C,2,\nA,,,1.5\nC,,,-1.5\n", "", "not a whole number", [[3, 0]],
    ),
    "unequal totals": (LANES + NODES.replace("P,3", "P,9"), "", "do not balance", [[10, 6]]),
    "an unknown margin": (
        f"{TABLEAU.replace('Supply', 'On hand')}\nco2,X,Y\nP,1,1\nQ,1,1\n", "", "not in the other", [[12, 6]],
    ),
    "an unknown heading for supplies": (LANES + NODES.replace("supply", "Net"), "", "no column", [[12, 6]]),
    "an ambiguous number": ("from;to;km\nA;C;1.500\n", ROUTE, "ambiguous", [[1.5, 0]]),
    "stages with different measures": (
        "cost,H,K,supply\nP,2,5,1\n\nhours,S,T\nH,3,6\nK,1,1\ndemand,1,0\n", "", "one criterion",
        [[2, 3], [5, 1]],
    ),
}  # fmt: skip


@pytest.fixture
def solved(tmp_path, capsys):
    """Solve a table. Give the front, or None, and what is said on standard error."""

    def run(data, options=""):
        (tmp_path / "in").write_bytes(data if isinstance(data, bytes) else data.encode())
        status = main(["solve", str(tmp_path / "in"), "--json", *shlex.split(options)])
        out, err = capsys.readouterr()
        return [point["y"] for point in json.loads(out)["points"]] if status == 0 else None, err

    return run


def remedies(said):
    """Each remedy in some messages, as it would be pasted into a shell."""
    return [
        remedy for bracket in re.findall(r"\((--.*?)\)(?:[.,]| to)", said) for remedy in bracket.split(" or ")
    ]


@pytest.mark.parametrize("name", CASES)
def test_the_first_remedy_gives_the_front_that_was_meant_and_every_other_is_accepted(name, solved):
    text, options, words, expected = CASES[name]
    front, said = solved(text, options)
    line = next(line for line in said.splitlines() if words in line)
    assert (front != expected and "problem as read" not in said.partition(line)[0]) or "balance" in words
    first, *others = remedies(line)
    front, said = solved(text, f"{options} {first}")
    assert front == expected and words not in said.replace("Assumed", "").partition("problem as read")[0]
    for remedy in others:
        assert not re.search("No column|No row|usage:", solved(text, f"{options} {remedy}")[1])


DEPOTS = (
    "from,to,cost,co2\nMill,North,1,1\nMill,South,3,3\nNorth,Shop,1,1\nSouth,Shop,3,3\n\n"
    "node,supply,capacity,status\nMill,4,,open\nNorth,,2,closed\nSouth,,9,open\nShop,-4,,open\n"
)


@pytest.mark.parametrize("option", ["--skip-rows status=closed", "--only-rows status=open"])
def test_nothing_passes_a_node_whose_row_is_left_out(solved, option):
    assert solved(DEPOTS)[0] == [[16, 16]]
    front, said = solved(DEPOTS, option)
    assert front == [[24, 24]] and 'the arcs at "North"' in said


def test_a_node_with_no_row_for_the_chosen_product_stays_open(solved):
    text = "from,to,km\nA,B,1\nB,C,1\n\nnode,product,supply\nA,tea,1\nC,tea,-1\nB,rice,2\nC,rice,-2\n"
    assert solved(text, "--only-rows product=tea")[0] == [[2, 0]]


@pytest.mark.parametrize(
    ("column", "offered"),
    [("damaged,no,yes,no", ["no", "yes"]), ("status,ok,shut,shut", ["shut"]), ("status,ok,red,red", ["red"])],
)
def test_a_doubt_does_not_offer_to_skip_only_the_good_rows(solved, column, offered):
    rows = zip(["from,to,km", "A,B,1", "B,C,1", "A,C,5"], column.split(","), strict=True)
    said = solved("".join(f"{row},{cell}\n" for row, cell in rows), ROUTE)[1]
    assert [shlex.split(remedy)[1].partition("=")[2] for remedy in remedies(said)] == offered


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        (
            DEPOTS,
            "--node-limits 'upper=3 at North'",
            "or the value stated for it (between 3 and 9)",
        ),
        (
            DEPOTS,
            "--maximise cost --node-limits 'cost1=4 at North'",
            'adds 4 to "cost", as a gain, at "North"',
        ),
        ("from,to,cost,reverse cost\nA,C,4,5\n", ROUTE, '(--column back1="reverse cost")'),
        ("from,to,km\nA,C,0\nA,B,0\nA,C,4\n", f"{ROUTE} --no-link 0", "Pairs with that cost: 2."),
        (f"{LANES}\nnode,supply\nP,1\nX,-3\n", "--unbalanced", "and 2 of the demand"),
        ("from,to,km,moq\nA,C,4,1\n", f"{ROUTE} --costs km", '(--column lower="moq")'),
        (f"{LANES}\nplant,supply\nP,3\n\nshop,min\nX,3\n", "", '"min" was taken as the demand'),
    ],
)
def test_what_is_said(solved, text, options, words):
    assert words in solved(text, options)[1]


def test_a_source_is_a_node_whatever_it_is_called(solved):
    assert solved("cost,X,Y,Stock\nP,1,5,1\nQ,4,2,1\n", "--source P --sink Stock")[0] == [[1, 0]]


def test_one_criterion_can_be_chosen_alone(solved):
    text = "from,to,km,toll\nA,C,1,9\nA,C,5,2\n"
    for options in (f"--costs toll {ROUTE}", f"{ROUTE} --costs toll"):
        front, said = solved(text, options)
        assert front == [[2, 0]] and 'Minimise "toll", the only criterion' in said and '"km"' in said


def test_a_plain_table_raises_no_doubt_and_is_given_back_in_a_few_lines(solved):
    text = (
        "plant,shop,min qty,capacity,profit "
        "(max),co2,note\nP,X,1,5,7,1,x\n\nplant,supply\nP,3\n\nshop,demand\nX,2"
    )
    assert solved(text, "--unbalanced --column from=plant --column to=shop")[1].splitlines() == [
        "bicrit: the problem as read:",
        '  Maximise "profit (max)" and minimise "co2". Each is counted for every unit shipped, and added '
        "up over "
        "the arcs.",
        '  Ship 2 from "P" to "X", in whole units. Supplies are from the column "supply" and demands are '
        'from the column "demand".',
        '  1 one-way arc, from "plant" to "shop", carries at least "min qty" and at most "capacity".',
        "  Every demand is met in full, and 1 of the supply is left, at no cost.",
        '  Assumed: The heading "profit (max)" says that this criterion is maximised.',
        '  Not used: the column "note" (Row 1).',
    ]


@pytest.mark.parametrize("name", CASES)
def test_the_description_accounts_for_every_column_of_a_list(name, solved):
    text, options, _, _ = CASES[name]
    said = solved(text, options)[1].partition("problem as read")[2]
    headers = [line.split(",") for line in text.splitlines() if line.startswith(("from,", "node,"))]
    headings = {heading for header in headers for heading in header} - {"from", "to", "node"}
    assert not said or [heading for heading in headings if f'"{heading}"' not in said] == []


def test_what_a_workbook_hides_is_said(solved):
    def hide(book):
        book["Data"].row_dimensions[3].hidden = book["Data"].column_dimensions["D"].hidden = True
        book["Old"].sheet_state = "hidden"

    rows = [["from", "to", "km", "toll"], ["A", "C", 5, 1], ["A", "C", 1, 2]]
    data = workbook({"Data": rows, "Old": rows}, hide)
    front, said = solved(data, ROUTE)
    assert front == [[1, 2], [5, 1]]
    assert all(
        words in said
        for words in ('hidden sheet "Old"', "row 3 is a hidden row", '"toll" is a hidden column')
    )
    assert solved(data, f"{ROUTE} {remedies(said)[0]}")[0] == [[1, 0]]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("from,to,lower,upper,km\nA,C,0,4,9\nA,C,5,9,6\n", "price breaks"),
        ("from,to,upper,km\nA,C,4,9\nA,C,4,9\n", "listed twice"),
        ("from,to,km\nA,C,4\n\nnode,capacity\nA,0\n", "neither ship nor receive"),
        ("from,to,km\nA,C,4\n\nnode,fixed cost\nA,70\n", "paid once"),
    ],
)
def test_doubts_that_no_option_mends(text, words, solved):
    assert words in solved(text, ROUTE)[1].partition("problem as read")[0]


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('{"type": "FeatureCollection", "features": []}', "GeoJSON"),
        ("set PLANTS := P Q;\nparam supply := P 3 Q 3;\n", "AMPL"),
        ("param cost: X Y :=\nP 2 5\nQ 4 1 ;\n", "AMPL"),
        ("@nodes\nlabel supply\n1 3\n@arcs\n  cost\n1 2 5\n", "LEMON"),
        ("*Vertices 2\n*Arcs\n1 2 5\n", "Pajek"),
        ("digraph roads {\n a -> b [weight=1];\n}\n", "Graphviz"),
        ("Minimize\n obj: x + y\nSubject To\n c1: x + y >= 1\nEnd\n", "LP format"),
        ("Plants = {P, Q};\nCost = [[2, 5], [4, 1]];\n", "OPL"),
        ('<?xml version="1.0"?>\n<osm version="0.6"></osm>', "OpenStreetMap"),
        ('<?xml version="1.0"?><gexf></gexf>', "GEXF"),
        ("NAME A\nROWS\n N OBJ\n", "MPS"),
    ],
)
def test_other_formats_are_refused_by_name(text, name, solved):
    front, said = solved(text)
    assert front is None and name in said and "does not read" in said


def test_a_continuous_front_and_a_plan_on_it_are_exact_in_json(solved, tmp_path, capsys):
    text = "from,to,upper,km,toll,supply\nA,C,1.5,0,3,\nA,C,,3,0,\nA,,,,,2.5\nC,,,,,-2.5\n"
    assert solved(text, "--continuous")[0] == [[3, 4.5], [7.5, 0]]
    assert main(["choose", str(tmp_path / "in"), "--continuous", "--y1", "10/3", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["points"] == [
        {"y": ["10/3", "25/6"], "kind": "supported", "flow": ["25/18", "10/9"]}
    ]


@pytest.mark.parametrize("folder", ["user-files", "planner-files"])
def test_files_as_users_bring_them(folder, instances, capsys, monkeypatch):
    monkeypatch.chdir(instances / folder)
    for case in json.loads(Path("expected.json").read_text("utf-8")):
        status = main(["solve", *case["files"], *case["options"], "--json"])
        out, err = capsys.readouterr()
        if "front" in case:
            assert status == 0 and [point["y"] for point in json.loads(out)["points"]] == case["front"], case
        else:
            assert case["says"] in err, case
