import datetime
import zipfile
from dataclasses import replace
from fractions import Fraction
from io import BytesIO

import pytest

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats import parse
from tests.core.formats.helpers import ROWS, TOWNS, noted, rezipped, workbook

ARCS = [row[:6] for row in ROWS[:4]]
NODES = [["Town", "Demand"], ["Málaga", -30], ["Cádiz", 30]]
NOTES = [["About this file"], ["from", "where an arc starts"], ["column", "supply"], ["upper", "in tonnes"]]
SHEET = "xl/worksheets/sheet1.xml"


def with_cost(cell):
    """A workbook whose first cost is this XML."""
    old = b'<c r="E2" t="n"><v>3.25</v></c>'
    return rezipped(workbook(), SHEET, lambda xml: xml.replace(old, cell.encode()))


def with_cell(value, number_format="General"):
    def edit(book):
        book["Data"]["E2"] = value
        book["Data"]["E2"].number_format = number_format

    return workbook(edit=edit)


@pytest.mark.parametrize(
    "sheets",
    [
        {"Data": ROWS},
        {"Read me": NOTES, "Arcs": ARCS, "Nodes": NODES, "Empty": []},
        {"Nodes": NODES, "Arcs": ARCS},
        {"Data": [["Plan"], [], *([None, None, *row] for row in ROWS)]},
        {"Data": [[None if cell is None else str(cell).replace(".", ",") for cell in row] for row in ROWS]},
    ],
    ids=["one sheet", "notes first", "nodes first", "offset", "numbers as text"],
)
def test_layouts(sheets):
    assert parse(workbook(sheets)) == TOWNS


def test_two_sheets_of_arcs_are_ambiguous_unless_one_is_hidden():
    sheets = {"Old": ARCS[:2], "New": ROWS}
    with pytest.raises(InputError, match=r'"New".*second table of arcs.*"Old"'):
        parse(workbook(sheets))
    assert parse(workbook(sheets, lambda book: setattr(book["Old"], "sheet_state", "hidden"))) == TOWNS


def test_supplies_under_an_unknown_heading_are_not_taken_as_zero():
    with pytest.raises(InputError, match='"Stock" holds the supplies'):
        parse(workbook({"Arcs": ARCS, "Stock": [["Town", "Stock"], *NODES[1:]]}))


@pytest.mark.parametrize(
    ("cell", "cost"),
    [
        ('<c r="E2"><v>0.90000000000000002</v></c>', "0.9"),
        ('<c r="E2"><v>7.0000000000000007E-2</v></c>', "0.07"),
        ('<c r="E2"><f>0.1*3</f><v>0.30000000000000004</v></c>', "0.3"),
        ('<c r="E2"><v>1.234</v></c>', "1.234"),
        ("<c><v>1E+20</v></c>", "1e20"),
        ('<c r="E2"><v>9007199254740991</v></c>', "9007199254740991"),
        ('<c r="E2" t="str"><f>"4"</f><v>4</v></c>', "4"),
        ('<c r="E2" t="inlineStr"><is><r><t>1</t></r><r><t>2</t></r><rPh><t>9</t></rPh></is></c>', "12"),
        ('<c r="E2" t="inlineStr"><is><t>4611686018427387905</t></is></c>', "4611686018427387905"),
    ],
)
def test_cells_read_as_they_were_typed(cell, cost):
    assert parse(with_cost(cell)).arcs[0].cost1 == Fraction(cost)


def test_shared_strings():
    relation = b'<Relationship Id="s" Type="x/sharedStrings" Target="strings.xml"/></Relationships>'
    data = with_cost('<c r="E2" t="s"><v>1</v></c>')
    data = rezipped(
        data, "xl/_rels/workbook.xml.rels", lambda xml: xml.replace(b"</Relationships>", relation)
    )
    with zipfile.ZipFile(buffer := BytesIO(data), "a") as archive:
        archive.writestr("xl/strings.xml", '<x:sst xmlns:x="x"><x:si/><x:si><x:t>3.25</x:t></x:si></x:sst>')
    assert parse(buffer.getvalue()) == TOWNS


@pytest.mark.parametrize("code", ['0.00 "days"', "[$€-2] #,##0.00;[Red]-#,##0.00", "0.00E+00", "0%", r"0\h"])
def test_number_formats_are_not_dates(code):
    assert parse(with_cell(3.25, code)) == TOWNS


@pytest.mark.parametrize(
    ("value", "code", "cause"),
    [
        (datetime.date(2024, 5, 1), "d-mmm", "date"),
        (45413, "dd/mm/yyyy", "date"),
        (0.5, "[h]:mm", "date or time"),
        ("=1+1", "General", "no saved value"),
        ("#DIV/0!", "General", "#DIV/0!"),
        (True, "General", "not a number"),
        (2**62, "General", "15 digits"),
    ],
)
def test_cells_that_hold_no_usable_number(value, code, cause):
    with pytest.raises(InputError, match=f'Sheet "Data", row 2, column "cost": .*{cause}'):
        parse(with_cell(value, code))


def test_a_date_in_a_column_that_is_not_needed_does_no_harm():
    rows = [[*ROWS[0], "checked"], *([*row, datetime.date(2024, 5, 1)] for row in ROWS[1:])]
    assert parse(workbook({"Data": rows})) == TOWNS


def test_other_spreadsheet_files_are_named():
    with zipfile.ZipFile(buffer := BytesIO(), "w") as archive:
        archive.writestr("content.xml", "<a/>")
    for data, message in ((buffer.getvalue(), "OpenDocument"), (b"\xd0\xcf\x11\xe0\0", r"\.xls file")):
        with pytest.raises(InputError, match=message):
            parse(data)


@pytest.mark.parametrize(
    "xml",
    [
        b'<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>',
        b"<a>" * 1000 + b"</a>" * 1000,
        b"<!--" + b" " * 2**23 + b"--><a/>",
    ],
    ids=["entities", "deep", "endless token"],
)
def test_xml_that_no_spreadsheet_writes(xml):
    with pytest.raises(InputError, match="damaged"):
        parse(rezipped(workbook(), SHEET, lambda _: xml))


@pytest.mark.parametrize(("limit", "value"), [("WORKBOOK_BYTES", 2000), ("CELLS", 20)])
def test_limits(monkeypatch, limit, value):
    monkeypatch.setattr(limits, limit, value)
    with pytest.raises(InputError, match="limit"):
        parse(workbook())


def test_merged_cells_count_in_each_of_their_rows():
    def merge(book):
        for cells in ("A1:G1", "A2:A3", "B2:B3", "A4:A5", "D4:D5"):
            book["Data"].merge_cells(cells)

    rows = [["Arcs from A to B"], ROWS[0], [None, None, "t", "t", "€", "h"], *ROWS[1:]]
    network, notes = noted(workbook({"Data": rows}, merge))
    assert network == replace(TOWNS, arcs=[TOWNS.arcs[0], TOWNS.arcs[1]._replace(upper=12000), TOWNS.arcs[2]])
    assert "D4:D5" in notes


def test_a_saved_0_is_believed_only_if_the_formulas_were_calculated():
    data = with_cost('<c r="E2"><f>1+2</f><v>0</v></c>')
    with pytest.raises(InputError, match=r"row 2.*never calculated"):
        parse(data)
    calculated = rezipped(data, "xl/workbook.xml", lambda xml: xml.replace(b'fullCalcOnLoad="1"', b""))
    assert parse(calculated).arcs[0].cost1 == 0


def test_a_number_merged_across_columns_is_in_each_of_them():
    rows = [["from", "to", "cost", "time", "supply"], ["A", "B", 4, None, None]]
    data = workbook({"Data": rows}, edit=lambda book: book["Data"].merge_cells("C2:D2"))
    assert parse(data).arcs[0].costs == (4, 4)


def test_a_stored_number_has_a_decimal_point_whatever_the_typed_ones_have():
    rows = [["from", "to", "cost", "time"], ["A", "B", 1.125, "2,5"]]
    assert parse(workbook({"Data": rows}), decimal=",").arcs[0].costs == (1.125, 2.5)


def test_a_truth_value_says_whether_a_road_is_two_way():
    rows = [["from", "to", "cost", "time", "two-way"], ["A", "B", 1, 2, True], ["B", "C", 3, 4, False]]
    network, _ = noted(workbook({"Roads": rows}), source="A", sink="C")
    assert [(arc.tail, arc.head) for arc in network.arcs] == [(0, 1), (1, 2), (1, 0)]
