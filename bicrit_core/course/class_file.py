"""The class file: the homework and the roster together. Marking needs only this and the receipts."""

import json
import re

from ..errors import InputError
from ..formats import exact_json
from ..formats.link import pack_network, unpack_network
from ..formats.values.text import check_name, decode_text
from .exercises import Homework
from .roster import MOST_STUDENTS, Roster, Student

VERSION = 1
_FORMAT = "bicrit class"
_DAMAGED = (
    "The class file is damaged. Use a copy of it, or set the homework again with the same roster and seed."
)


def is_class_file(data: bytes | str) -> bool:
    start = data[:200] if isinstance(data, str) else data[:200].decode(errors="ignore")
    return bool(re.match(rf'\ufeff?\s*\{{\s*"format"\s*:\s*"{_FORMAT}"', start))


def write_class_file(homework: Homework, roster: Roster) -> str:
    network = homework.network and pack_network(homework.network)
    settings = {
        name: getattr(homework, name) for name in ("aim", "level", "pivots", "notation", "start", "tableau")
    }
    # The seed is text, since some programs round a long number in JSON.
    head = {"format": _FORMAT, "version": VERSION, "seed": str(homework.seed), **settings, "network": network}
    students = [student._asdict() for student in roster.students]
    return (
        json.dumps({**head, "headings": roster.headings, "students": students}, ensure_ascii=False, indent=1)
        + "\n"
    )


def read_class_file(data: bytes | str) -> tuple[Homework, Roster]:
    text = decode_text(data, None, lambda guess: None)
    exact_json.check_nesting(text)
    try:
        document = json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno}: {_DAMAGED}") from None
    except ValueError:
        raise InputError(_DAMAGED) from None
    match document:
        case {"version": int(version)} if version > VERSION:
            raise InputError(
                f"The class file has version {version}, so it needs a newer Bicrit than this one."
            )
        case {
            "version": 1, "seed": str(seed), "aim": str(aim), "level": str(level), "pivots": int(pivots),
            "notation": str(notation), "start": str(start), "tableau": bool(tableau),
            "network": str() | None as packed, "headings": list(headings), "students": list(rows),
        } if re.fullmatch("-?[0-9]{1,4000}", seed) and 0 < len(rows) <= MOST_STUDENTS:  # fmt: skip
            network = unpack_network(packed) if packed else None
            roster = Roster(tuple(_student(row, len(headings)) for row in rows), _texts(headings))
            if len({student.key for student in roster.students}) == len(rows):
                return Homework(int(seed), aim, level, pivots, network, notation, start, tableau), roster
    raise InputError(_DAMAGED)


def _student(row: object, width: int) -> Student:
    match row:
        case {"key": str(key), "name": str(name), "identifiers": list(identifiers), "cells": list(cells)} if (
            len(cells) == width
        ):
            return Student(
                key.encode(errors="replace").decode(), _texts([name])[0], _texts(identifiers), _texts(cells)
            )
    raise InputError(_DAMAGED)


def _texts(values: list[object]) -> tuple[str, ...]:
    return tuple(check_name(value, "The class file") for value in values)
