"""The class list: a table as a course site or a spreadsheet exports it, or one student on each line."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from ..formats.spreadsheets import delimited, workbook
from ..formats.spreadsheets.cells import clean
from ..formats.spreadsheets.sheet import Row, Unusable
from ..formats.values.reading import Reading
from ..formats.values.text import check_name, decode_text
from ..heartbeats import drain
from ..messages import listed, quote
from .names import WORD, words_of

MOST_STUDENTS = 2000
#: The headings of each role, as `words_of` gives them. Of several identifiers, the earlier here is preferred.
_HEADINGS = {
    role: [heading.strip() for heading in text.split(",")]
    for role, text in {
        "name": "full name, student name, name, names, student, students, nome completo, nombre completo, "
        "nom complet, vollstandiger name, nome, nombre, nom, aluno, alumno, etudiant, naam, "
        "imie i nazwisko, фио, 姓名, 氏名",
        "first": "first name, firstname, given name, first, forename, vorname, prenom, primeiro nome, imie, "
        "имя",
        "last": "last name, lastname, surname, family name, last, nachname, apelido, sobrenome, apellido, "
        "apellidos, apellido s, nom de famille, cognome, achternaam, nazwisko, фамилия",
        "identifier": "id number, student id, student number, student no, sis user id, matrikelnummer, "
        "matricula, numero de identificacao, numero d identification, nr albumu, индивидуальныи номер, 学号, "
        "学籍番号, nº, numero, number, username, user name, sis login id, login, id, "
        "identifier, no",
        "email": "email address, e mail address, email, e mail, mail, e mail adresse, endereco de e mail, "
        "correo, direccion de correo, courriel, adresse de courriel",
    }.items()
}
_ROLES = {heading: role for role, headings in _HEADINGS.items() for heading in headings}
#: These headings are people's names too, so one of them alone does not make a row of headings.
_ALSO_NAMES = {"no", "first", "last"}
#: A student's key is the whole line, which released exercises depend on, unless the first line has only
#: these words. No released exercise comes from such a list, so there the key is an identifier.
_PLAIN_HEADING_WORDS = frozenset({
    "name", "names", "student", "students", "id", "no", "number", "email", "e", "mail", "address", "first",
    "last", "full", "surname",
})  # fmt: skip
#: The header is sought among this many rows.
_TITLE_ROWS = 10
#: No heading that is known has more characters.
_LONGEST_HEADING = 40
_EMAIL = re.compile(r"[^\s@]+@[^\s@]+")


class Student(NamedTuple):
    #: The text that the student's ticket is made from.
    key: str
    name: str
    #: The values in the row that no other student has, such as a student number and an e-mail address.
    identifiers: tuple[str, ...] = ()
    #: The row of the table. A plain list has none.
    cells: tuple[str, ...] = ()


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    #: The lecturer's own columns, which are kept in the tables that she takes away.
    headings: tuple[str, ...] = ()
    #: What was guessed or left out in reading it.
    notes: tuple[str, ...] = ()

    @cached_property
    def labels(self) -> list[str]:
        """What each student is called. Namesakes are told apart by an identifier, or else by their row."""
        counts = Counter(student.name for student in self.students)
        labels = [
            name if counts[name] == 1 else f"{name} ({identifiers[0] if identifiers else f'no. {place}'})"
            for place, (_, name, identifiers, _) in enumerate(self.students, 1)
        ]
        # Someone may be listed under the very label that a namesake has been given.
        if len(set(labels)) < len(labels):
            return [f"{student.name} (no. {place})" for place, student in enumerate(self.students, 1)]
        return labels


def read_roster(data: bytes | str) -> Roster:
    reading, lines = Reading(), list[str]()
    if isinstance(data, bytes) and data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        sheets = drain(workbook.sheets(data, "", reading))
        rows = list(sheets[0].rows) if sheets else []
        reading.assumed += [f"The sheet {quote(sheet.name)} is not read." for sheet in sheets[1:]]
    else:
        text = decode_text(data, None, reading.assume)
        if len(re.findall(r"^[^\w\n]*\w", text, re.MULTILINE)) > 10 * MOST_STUDENTS:
            raise InputError(f"The roster is too long. Split it into parts of {MOST_STUDENTS:,} students.")
        lines = list(map(clean, text.split("\n")))
        rows = _rows(text, reading)
    rows = [
        (number, [_cell(cell, number) for cell in cells]) for number, cells in rows if any(map(clean, cells))
    ]
    notes = [*reading.doubts, *reading.assumed]
    position = _header_position(rows)
    if position is None:
        return _without_header(rows, lines, notes)
    first_words = set(WORD.findall(next((line for line in lines if line), "").casefold()))
    keys = None if not lines or (first_words and first_words <= _PLAIN_HEADING_WORDS) else lines
    notes += [f"Line {number}, above the headings, is not a student." for number, _ in rows[:position]]
    return _table(rows[position], rows[position + 1 :], keys, notes)


def _rows(text: str, reading: Reading) -> list[Row]:
    """Split a roster at tabs if most of its first lines have one, or else at their commonest separator."""
    head = "\n".join(islice(filter(str.strip, text.split("\n")), _TITLE_ROWS))
    separator = "\t" if 2 * head.count("\t") > head.count("\n") else max(";,|", key=head.count)
    try:
        return list(delimited.split_at(separator, text).rows)
    except InputError:
        if separator in head:
            reading.assume("Its quotation marks do not pair up, so they are read as ordinary characters.")
        return [(number, line.split(separator)) for number, line in enumerate(text.split("\n"), 1)]


def _cell(cell: str, line: int) -> str:
    """A workbook's date or uncalculated formula has no text, so it counts as empty."""
    return "" if isinstance(cell, Unusable) else check_name(clean(cell), f"Line {line} of the roster")


def _role(heading: str) -> str:
    return _ROLES.get(" ".join(words_of(heading[: _LONGEST_HEADING + 1])), "")


def _header_position(rows: Sequence[Row]) -> int | None:
    """Return the position of the row of headings, or None if there is none. Only narrower rows are titles."""
    widest = 0
    for position, (_, cells) in enumerate(rows[:_TITLE_ROWS]):
        if (width := sum(map(bool, cells))) > widest and _are_headings(cells, rows[position + 1 :]):
            return position
        widest = max(widest, width)
    return None


def _are_headings(cells: Sequence[str], below: Sequence[Row]) -> bool:
    """A heading is a known word that does not recur in its column, or text above only numbers or e-mail."""
    if any(map(_is_identifier, cells)):
        return False
    columns = [[row[c] if c < len(row) else "" for _, row in below] for c in range(len(cells))]
    pairs = list(zip(cells, columns, strict=True))
    known = [cell for cell, column in pairs if _role(cell) and cell not in column]
    if len(known) > 1 or (known and (len(cells) == 1 or known[0].casefold() not in _ALSO_NAMES)):
        return True
    return (
        len(below) > 1 and len(cells) > 1 and any(cell and _all_identifiers(column) for cell, column in pairs)
    )


def _is_identifier(cell: str) -> bool:
    return cell.isdecimal() or bool(_EMAIL.fullmatch(cell))


def _all_identifiers(cells: Iterable[str]) -> bool:
    return all(map(_is_identifier, cells))


def _without_header(rows: Sequence[Row], lines: Sequence[str], notes: list[str]) -> Roster:
    """Each line is a student's name.

    If every line has an e-mail address in a cell, the cells are kept too.
    """
    if lines:
        named = [(number, _cell(line, number)) for number, line in enumerate(lines, 1) if line]
    else:
        named = [(number, " ".join(filter(None, cells))) for number, cells in rows]
    emails = [tuple(filter(_EMAIL.fullmatch, cells)) for _, cells in rows]
    width = max((len(cells) for _, cells in rows), default=0)
    if width < 2 or len(named) != len(rows) or not (all(emails) or not lines):
        return _checked([(number, Student(name, name)) for number, name in named], (), notes)
    students = [
        (number, Student(name, name, own, _padded(cells, width)))
        for (number, name), (_, cells), own in zip(named, rows, emails, strict=True)
    ]
    notes.append("The table has no headings, so each whole row is a student's name.")
    return _checked(students, tuple(f"column {number}" for number in range(1, width + 1)), notes)


def _table(header: Row, rows: Sequence[Row], keys: Sequence[str] | None, notes: list[str]) -> Roster:
    """Read the rows under the headings. `keys` has a key for each line; without it, an identifier serves."""
    header_line, headings = header
    width = max([len(headings), *(len(cells) for _, cells in rows)])
    if width > limits.COLUMNS:
        raise InputError(f"The roster has more columns than the limit of {limits.COLUMNS}.")
    columns = _padded(headings, width)
    naming, kept = (
        _name_columns(columns, [_padded(cells, width) for _, cells in rows]),
        list[tuple[int, tuple[str, ...]]](),
    )
    identifying = [c for role in ("identifier", "email") for c in _columns_with(role, columns)]
    for number, cells in rows:
        row = _padded(cells, width)
        # Canvas puts rows about the assignments under the headings.
        if words_of(row[0]) == ("points", "possible") or not any(
            WORD.search(row[c]) for c in (*naming, *identifying)
        ):
            notes.append(f"Line {number}, {quote(' '.join(filter(None, row)))}, is not a student.")
        else:
            kept.append((number, row))
    identifying += [
        c
        for c in range(width)
        if c not in identifying and kept and all(_EMAIL.fullmatch(row[c]) for _, row in kept)
    ]
    counts = {c: Counter(row[c] for _, row in kept) for c in identifying}
    students = []
    for number, row in kept:
        identifiers = tuple(row[c] for c in identifying if row[c] and counts[c][row[c]] == 1)
        name = " ".join(filter(None, (row[c] for c in naming))) or next(row[c] for c in identifying if row[c])
        students.append(
            (number, Student(keys[number - 1] if keys else (*identifiers, name)[0], name, identifiers, row))
        )
    found = [f"names from {listed(columns[c] for c in naming)}"] if naming else []
    found += [f"identifiers from {listed(columns[c] for c in identifying)}"] if identifying else []
    summary = f"The roster is a table, with {' and '.join(found)}. Line {header_line} has its headings."
    return _checked(students, columns, [summary, *notes])


def _columns_with(role: str, headings: Sequence[str]) -> list[int]:
    found = [column for column, heading in enumerate(headings) if _role(heading) == role]
    return sorted(found, key=lambda column: _HEADINGS[role].index(" ".join(words_of(headings[column]))))


def _name_columns(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> list[int]:
    whole, first, last = (_columns_with(role, headings)[:1] for role in ("name", "first", "last"))
    # Beside a first or a last name alone, a heading such as "Nom" or "Nombre" stands for the other part.
    if first or last:
        return (first or whole) + (last or whole)
    unknown = [column for column, heading in enumerate(headings) if not _role(heading)]
    unknown = [c for c in unknown if not _all_identifiers(row[c] for row in rows)] or unknown
    return whole or ([] if any(map(_role, headings)) and len(unknown) != 1 else unknown[:1])


def _padded(cells: Sequence[str], width: int) -> tuple[str, ...]:
    return (*cells, *[""] * (width - len(cells)))


def _checked(students: Sequence[tuple[int, Student]], headings: tuple[str, ...], notes: list[str]) -> Roster:
    if not students:
        raise InputError("The roster is empty. Give a class list with headings, or one student on each line.")
    if len(students) > MOST_STUDENTS:
        raise InputError(
            f"The roster has {len(students):,} students. Split it into parts of {MOST_STUDENTS:,}."
        )
    seen: dict[str, int] = {}
    for number, student in students:
        if seen.setdefault(student.key, number) != number:
            raise InputError(
                f"Lines {seen[student.key]} and {number} of the roster both say {quote(student.name)}. "
                "Tell the two apart, for example by their student numbers."
            )
    return Roster(tuple(student for _, student in students), headings, tuple(notes))
