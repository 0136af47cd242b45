"""The cells of an .xlsx workbook, as its user saw them."""

import re
from bisect import bisect_left, bisect_right
from decimal import Context, DecimalException
from operator import itemgetter

from ... import limits
from ...errors import InputError
from ...messages import quote
from ..values.reading import Reading, Steps
from .sheet import Merged, Row, Sheet, Stored, Unusable
from .xlsx_zip import DAMAGED, Attributes, XlsxZip

# Spreadsheets take and show 15 digits, but store 17: a typed 0.9 may be saved as 0.90000000000000002.
_SHOWN = Context(prec=15, Emax=400, Emin=-400)
_DATE_FORMATS = {str(i) for span in ((14, 23), (27, 37), (45, 48), (50, 59)) for i in range(*span)}
_LITERALS = re.compile(r'"[^"]*"|\[(?![hms]+\])[^\]]*\]|[\\_*].|general', re.IGNORECASE)
_ESCAPE = re.compile("_x(00[0-9A-Fa-f]{2})_")
_TRUE = ("1", "true")
_DATE = Unusable(
    "the cell holds a date or time. A spreadsheet may have changed what was typed; format the cell as a "
    "number or as text, and type it again."
)
_NO_VALUE = Unusable("the formula has no saved value. Open the workbook in a spreadsheet and save it again.")
_NOT_CALCULATED = Unusable(
    "the formula was never calculated. Open the workbook in a spreadsheet, recalculate it and save it again."
)
_RANGE = re.compile(r"([A-Z]{1,3})([0-9]{1,7}):([A-Z]{1,3})([0-9]{1,7})")
_ROUNDED = Unusable(
    "a workbook keeps only 15 digits of a number. Format the cell as text, and type it again."
)


def sheets(data: bytes, file: str, reading: Reading) -> Steps[list[Sheet]]:
    """Return the visible sheets."""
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
        yield from _scan(xlsx, by_kind["sharedStrings"], strings, reading)
    cells = _Cells(strings.shared, _date_styles(xlsx, by_kind["styles"]) if "styles" in by_kind else set())
    settings = [item.get("fullCalcOnLoad") for _, _, item in xlsx.elements(main, "calcPr")]
    found = []
    for _, _, sheet in xlsx.elements(main, "sheet"):
        kind, part = relations.get(sheet.get("id", ""), ("worksheet", ""))
        if kind == "worksheet" and sheet.get("state", "visible") != "visible":
            reading.doubt(
                f"The hidden sheet {quote(sheet.get('name') or part)} is not read. If it belongs to the "
                "problem, unhide it."
            )
        elif kind == "worksheet":
            cells.begin_sheet()
            yield from _scan(xlsx, part, cells, reading)
            if any(setting in _TRUE for setting in settings):
                cells.distrust_zeros()
            result = Sheet(cells.rows, len(cells.rows), sheet.get("name") or part, file=file)
            result = result._replace(hidden_rows=cells.hidden_rows, hidden_columns=cells.hidden_columns)
            if first := cells.fill_merged():
                reading.assume(
                    f"{result.title}: each row of merged cells such as {first} has their whole value."
                )
            if cells.rows:
                found.append(result)
    return found


def _scan(xlsx: XlsxZip, part: str, cells: "_Cells", reading: Reading) -> Steps[None]:
    for done, total in xlsx.scan(part, cells.start, cells.end, cells.text):
        reading.advance("Unpacking the workbook", done, total)
        yield None


def _column(letters: str) -> int:
    number = 0
    for letter in letters[:4]:
        number = 26 * number + ord(letter) % 32
    return number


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
    """Collects shared strings and rows from the XML tags of one file (a part) in the workbook's zip."""

    def __init__(self, shared: list[str], date_styles: set[str]) -> None:
        self.shared, self.date_styles = shared, date_styles
        self.row: list[str] = []
        self.column = self.count = 0
        self.cell: Attributes = {}
        self.pieces: list[str] = []
        self.listening = self.phonetic = self.formula = self.row_is_hidden = False
        self.begin_sheet()

    def begin_sheet(self) -> None:
        self.rows: list[Row] = []
        self.number = 0
        self.merged: list[str] = []
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        #: The row and column of each formula whose saved value is 0. `calculated` says whether any formula
        #: has a saved number other than 0.
        self.zeros: list[tuple[list[str], int]] = []
        self.calculated = False

    def distrust_zeros(self) -> None:
        """Mark the formulas as not calculated if all of them have the value 0.

        A program that writes formulas and leaves the spreadsheet to calculate them saves 0 for each.
        """
        for row, column in () if self.calculated else self.zeros:
            row[column] = _NOT_CALCULATED

    def fill_merged(self) -> str:
        """Copy each merged range's value: a number into all its cells, a text into the first of each row.

        Return the address of one merged range that holds a number, for use in a note, or else "".
        """
        example = ""
        for match in filter(None, map(_RANGE.fullmatch, self.merged)):
            left, right, top = _column(match[1]) - 1, _column(match[3]), int(match[2])
            start = bisect_left(self.rows, top, key=itemgetter(0))
            rows = self.rows[start : bisect_right(self.rows, int(match[4]), key=itemgetter(0))]
            self.spend(len(rows))
            if not rows or rows[0][0] != top or not any(rows[0][1][left : left + 1]):
                continue
            value = rows[0][1][left]
            is_text = not isinstance(value, Stored | Unusable)
            right = left + 1 if is_text else min(right, limits.COLUMNS)
            example = example or ("" if is_text else match[0])
            for _, row in rows[1:] if is_text else rows:
                self.spend(max(right - min(left, len(row)), 0))
                row += [""] * (right - len(row))
                row[left:right] = [Merged(value) if is_text else value] * (right - left)
        return example

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in ("c", "si"):
            self.cell, self.pieces, self.formula = attributes, [], False
        elif tag in ("v", "t"):
            self.listening = not self.phonetic
        elif tag == "row":
            self.row, self.column, self.number = [], 0, int(attributes.get("r", self.number + 1))
            self.row_is_hidden = attributes.get("hidden") in _TRUE
        elif tag == "col" and attributes.get("hidden") in _TRUE:
            first, last = (min(int(attributes.get(end, 1)), limits.COLUMNS) for end in ("min", "max"))
            self.hidden_columns.update(range(max(first - 1, 0), last))
        elif tag == "f":
            self.formula = True
        elif tag == "rPh":
            self.phonetic = True
        elif tag == "mergeCell":
            self.spend(1)
            self.merged.append(attributes.get("ref", ""))

    def text(self, piece: str) -> None:
        if self.listening:
            self.pieces.append(piece)

    def end(self, tag: str) -> None:
        self.listening = False
        if tag == "c":
            self.add_cell()
        elif tag == "row" and self.row:
            self.rows.append((self.number, self.row))
            self.hidden_rows.update([self.number] if self.row_is_hidden else ())
            self.row = []
        elif tag == "si":
            self.spend(1)
            self.shared.append(_unescape("".join(self.pieces)))
        elif tag == "rPh":
            self.phonetic = False

    def add_cell(self) -> None:
        letters = self.cell.get("r", "").rstrip("0123456789")
        self.column = _column(letters) if letters else self.column + 1
        if value := self.value("".join(self.pieces)):
            if self.column <= len(self.row):
                raise InputError(DAMAGED)
            self.spend(self.column - len(self.row))
            self.row += [""] * (self.column - 1 - len(self.row))
            self.row.append(value)
            if self.formula and value == "0":
                self.zeros.append((self.row, self.column - 1))
            elif self.formula and isinstance(value, Stored):
                self.calculated = True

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
            return Unusable(f"the cell shows the error {quote(text)}. Correct its formula, or type a value.")
        if kind == "b":
            return "TRUE" if text == "1" else "FALSE"
        return _DATE if kind == "d" else _unescape(text)


def _unescape(text: str) -> str:
    """Decode a workbook's `_x000D_` escapes.

    The text is first truncated, because one long shared string could otherwise be processed again in a
    million cells. What is left is still over the limit for a name, so it is not accepted as one.
    """
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text[: 8 * limits.NAME_LENGTH])
