"""The cells of an .xlsx workbook, as its user saw them."""

import re
from collections.abc import Iterator
from decimal import Context, DecimalException

from ... import limits
from ...errors import InputError
from ..values.text import quote
from .sheet import Row, Sheet, Stored, Unusable
from .xlsx_zip import DAMAGED, Attributes, XlsxZip

# Spreadsheets take and show 15 digits, but store 17: a typed 0.9 may be saved as 0.90000000000000002.
_SHOWN = Context(prec=15, Emax=400, Emin=-400)
_DATE_FORMATS = {str(i) for span in ((14, 23), (27, 37), (45, 48), (50, 59)) for i in range(*span)}
_LITERALS = re.compile(r'"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|general', re.IGNORECASE)
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_DATE = Unusable(
    "the cell holds a date or time. A spreadsheet may have changed what was typed; format the cell as a "
    "number or as text, and type it again."
)
_NO_VALUE = Unusable("the formula has no saved value. Open the workbook in a spreadsheet and save it again.")
_ROUNDED = Unusable(
    "a workbook keeps only 15 digits of a number. Format the cell as text, and type it again."
)


def sheets(data: bytes) -> Iterator[Sheet]:
    """Yield the visible sheets."""
    if not data.startswith(b"PK"):
        raise InputError(
            "This is an old .xls file, or one with a password. Save it as plain .xlsx or as CSV."
        )
    xlsx = XlsxZip(data)
    roots = xlsx.relations("") if "_rels/.rels" in xlsx.parts else {}
    main = dict(roots.values()).get("officeDocument", "")
    if not main.endswith(".xml") or main.startswith(("word/", "ppt/")):
        kind = "an OpenDocument file" if "content.xml" in xlsx.parts else "a zip file but no .xlsx workbook"
        raise InputError(f"This is {kind}. Save the table as .xlsx or as CSV.")
    relations = xlsx.relations(main)
    by_kind = dict(relations.values())
    strings = _Cells([], set())
    if "sharedStrings" in by_kind:
        xlsx.scan(by_kind["sharedStrings"], strings.start, strings.end, strings.text)
    cells = _Cells(strings.shared, _date_styles(xlsx, by_kind["styles"]) if "styles" in by_kind else set())
    for _, _, sheet in xlsx.elements(main, "sheet"):
        kind, part = relations.get(sheet.get("id", ""), ("worksheet", ""))
        if kind == "worksheet" and sheet.get("state", "visible") == "visible":
            cells.rows, cells.number = [], 0
            xlsx.scan(part, cells.start, cells.end, cells.text)
            if cells.rows:
                yield Sheet(cells.rows, sheet.get("name") or part)


def _date_styles(xlsx: XlsxZip, part: str) -> set[str]:
    elements = xlsx.elements(part, "numFmt", "xf")
    is_date = dict.fromkeys(_DATE_FORMATS, True)
    for parent, _, item in elements:
        if parent == "numFmts":
            code = _LITERALS.sub("", item.get("formatCode", "")[:255]).lower()
            # A digit placeholder outside seconds marks a number with a bare unit, such as 0.0 km.
            is_date[item.get("numFmtId", "")] = bool(
                re.search("[dmyhs]", code) and not re.search("[#?]|^[^s]*0", code)
            )
    styles = [item for parent, _, item in elements if parent == "cellXfs"]
    return {str(i) for i, item in enumerate(styles) if is_date.get(item.get("numFmtId", ""))}


def _number(text: str) -> str:
    if text.isdigit() and len(text) <= _SHOWN.prec:
        return Stored(text)
    try:
        value = _SHOWN.create_decimal(text.strip()).normalize(_SHOWN)
    except DecimalException:
        raise InputError(DAMAGED) from None
    if value.adjusted() >= _SHOWN.prec and len(value.as_tuple().digits) >= _SHOWN.prec - 2:
        # Up to 2^53 a double holds every integer, so those digits are the ones that were meant.
        return Stored(text) if text.removeprefix("-").isdigit() and abs(int(text)) <= 2**53 else _ROUNDED
    return Stored(f"{value:f}")


class _Cells:
    """Collects shared strings and rows from the tags of a part."""

    def __init__(self, shared: list[str], date_styles: set[str]) -> None:
        self.shared, self.date_styles = shared, date_styles
        self.rows: list[Row] = []
        self.row: list[str] = []
        self.number = self.column = self.count = 0
        self.cell: Attributes = {}
        self.pieces: list[str] = []
        self.listening = self.phonetic = self.formula = False

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("c", "si"):
            self.cell, self.pieces, self.formula = attributes, [], False
        elif tag in ("v", "t"):
            self.listening = not self.phonetic
        elif tag == "row":
            self.row, self.column, self.number = [], 0, int(attributes.get("r", self.number + 1))
        elif tag == "f":
            self.formula = True
        elif tag == "rPh":
            self.phonetic = True

    def text(self, piece: str) -> None:
        if self.listening:
            self.pieces.append(piece)

    def end(self, tag: str) -> None:
        self.listening = False
        if tag == "c":
            self.add_cell()
        elif tag == "row" and self.row:
            self.rows.append((self.number, self.row))
            self.row = []
        elif tag == "si":
            self.spend(1)
            self.shared.append(_unescape("".join(self.pieces)))
        elif tag == "rPh":
            self.phonetic = False

    def add_cell(self) -> None:
        letters = self.cell.get("r", "").rstrip("0123456789")
        self.column = 0 if letters else self.column + 1
        for letter in letters[:4]:
            self.column = 26 * self.column + ord(letter) % 32
        if value := self.value("".join(self.pieces)):
            if self.column <= len(self.row):
                raise InputError(DAMAGED)
            self.spend(self.column - len(self.row))
            self.row += [""] * (self.column - 1 - len(self.row))
            self.row.append(value)

    def spend(self, cells: int) -> None:
        self.count += cells
        if self.count > limits.CELLS or len(self.rows) > limits.ROWS:
            raise InputError(
                f"The workbook is past the limit of {limits.ROWS:,} rows or {limits.CELLS:,} cells."
            )

    def value(self, text: str) -> str:
        kind = self.cell.get("t", "n")
        if not text:
            return _NO_VALUE if self.formula and kind != "str" else ""
        if kind == "n":
            return _DATE if self.cell.get("s", "0") in self.date_styles else _number(text)
        if kind == "s":
            if not text.strip().isdigit():
                raise InputError(DAMAGED)
            return self.shared[int(text)]
        if kind == "e":
            return Unusable(f"the cell shows the error {quote(text)}.")
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        return _DATE if kind == "d" else _unescape(text)


def _unescape(text: str) -> str:
    """One shared string may stand in a million cells, so it is cut to a length that is still refused."""
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text[: 8 * limits.NAME_LENGTH])
