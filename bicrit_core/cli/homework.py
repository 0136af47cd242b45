"""`bicrit homework set` and `bicrit homework mark`."""

import argparse
import json
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path

from .. import formats
from ..course import key, reports, sheets
from ..course.class_file import is_class_file, read_class_file, write_class_file
from ..course.exercises import AIMS, VERSION, Homework
from ..course.marking import mark_class
from ..course.marks import Mark
from ..course.position import LEVELS
from ..course.potentials import FORMULAS
from ..course.roster import Roster, read_roster
from ..errors import InputError
from ..formats.spreadsheets.xlsx_writer import workbook_bytes
from ..heartbeats import drain
from ..messages import printable
from .output import ANSWERED, Commands, positive_int, print_file, print_table, tell

_MOST_MISTAKES = 10
#: The options that make up a `Homework`, under the names of its fields.
_SETTINGS = ("seed", "aim", "level", "pivots", "network", "notation", "start", "tableau")


def register(commands: Commands) -> None:
    summary = "set an exercise for each student, and mark their receipts"
    homework = commands.add_parser("homework", help=summary, epilog=reports.WARNING)
    actions = homework.add_subparsers(title="actions", metavar="ACTION", required=True)

    parser = actions.add_parser("set", help="print a link for each student", epilog=reports.WARNING)
    _add_shared(parser, "links")
    parser.add_argument(
        "--class-file", metavar="PATH", help="write the class file, which is all that mark needs"
    )
    parser.add_argument("--site", default="", metavar="URL", help="the address to put before each link")
    parser.add_argument("--sheets", metavar="PATH", help="write a sheet for each student, as HTML to print")
    parser.add_argument("--key", metavar="PATH", help="write the worked key, as HTML to print")
    parser.set_defaults(run=_set)

    parser = actions.add_parser("mark", help="print a row of marks for each student", epilog=reports.WARNING)
    _add_shared(parser, "marks")
    parser.add_argument(
        "receipts", nargs="+", metavar="RECEIPTS", help="text, mail or zip files, or folders of them"
    )
    parser.add_argument("--ledger", metavar="PATH", help="write what became of each receipt and file, as CSV")
    parser.set_defaults(run=_mark)


def _add_shared(parser: argparse.ArgumentParser, rows: str) -> None:
    parser.add_argument(
        "roster",
        metavar="ROSTER",
        help="a class list as CSV or .xlsx, one student on each line, or a class file",
    )
    group = parser.add_argument_group("the homework; give the same to set and to mark, or the class file")
    group.add_argument("--seed", type=int, metavar="N", help="which exercises")
    group.add_argument(
        "--aim",
        choices=AIMS,
        help="front: the parametric method (the default); cost: the network simplex method with one cost",
    )
    group.add_argument(
        "--level",
        choices=LEVELS,
        help="ask a little of each, the pivots only, all steps but π and c̄, or all (the default)",
    )
    group.add_argument(
        "--notation",
        choices=FORMULAS,
        help="c̄ is " + "; ".join(f"{name}: {formula}" for name, formula in FORMULAS.items()),
    )
    source = group.add_mutually_exclusive_group()
    source.add_argument(
        "--pivots", type=positive_int, metavar="N", help=f"in each exercise (default: {Homework.pivots})"
    )
    source.add_argument("--network", metavar="FILE", help="one network of your own for everybody")
    group.add_argument("--start", metavar="TLU…", help="its starting STS, with T, L or U for each arc")
    group.add_argument("--tableau", action="store_true", default=None, help="open it in the tableau")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help=f"print the {rows} as JSON")
    form.add_argument("--csv", action="store_true", help=f"print the {rows} as CSV, for import")
    parser.add_argument("--xlsx", metavar="PATH", help=f"write the {rows} as a workbook, for a spreadsheet")


def _homework(args: argparse.Namespace) -> tuple[Homework, Roster]:
    data = formats.load(args.roster)
    given = {name: value for name in _SETTINGS if (value := getattr(args, name)) is not None}
    if args.network:
        given["network"] = formats.read(args.network, warn=_note)
    if is_class_file(data):
        homework, roster = read_class_file(data)
        if other := [name for name, value in given.items() if value != getattr(homework, name)]:
            raise InputError(f"The class file has its own --{other[0]}. Leave that option out.")
        return homework, roster
    if args.seed is None:
        raise InputError("Give --seed N with a roster, or give the class file in its place.")
    roster = read_roster(data)
    for note in roster.notes:
        _note(note)
    return Homework(**given), roster


def _note(message: str) -> None:
    tell(f"note: {message}")


def _write(path: str | None, content: Callable[[], str | bytes]) -> None:
    if path is None:
        return
    data = content()
    try:
        Path(path).write_bytes(data.encode() if isinstance(data, str) else data)
    except OSError as error:
        raise InputError(f"Cannot write {printable(path)}: {error.strerror}.") from None


def _with_byte_order_mark(csv: str) -> str:
    """Without a byte-order mark, a spreadsheet takes a CSV file for its local code page."""
    return csv if csv.isascii() else f"\ufeff{csv}"


def _print_csv(args: argparse.Namespace, roster: Roster, table: reports.Table) -> None:
    print_file(reports.as_csv(table) if sys.stdout.isatty() else _with_byte_order_mark(reports.as_csv(table)))
    if (warning := reports.csv_warning(roster)) and not args.xlsx:
        _note(f"{warning} --xlsx writes one.")


def _set(args: argparse.Namespace) -> int:
    homework, roster = _homework(args)
    exercises = {
        label: homework.exercise(student.key)
        for label, student in zip(roster.labels, roster.students, strict=True)
    }
    site = args.site.partition("#")[0]
    links = {student: site + exercise.link for student, exercise in exercises.items()}
    table = reports.links_table(roster, exercises.values(), site)
    _write(args.class_file, lambda: write_class_file(homework, roster))
    _write(
        args.sheets,
        lambda: sheets.sheets_html(sheets.sheet(name, exercises[name], link) for name, link in links.items()),
    )
    _write(args.key, lambda: key.key_html(homework, key.key_sections(exercises)))
    _write(args.xlsx, lambda: workbook_bytes(table))
    if args.json:
        rows = [{"student": student, "link": link} for student, link in links.items()]
        print(json.dumps({"version": VERSION, "exercises": _with_columns(rows, roster)}))
        return ANSWERED
    if args.csv:
        _print_csv(args, roster, table)
    else:
        print_table(["student", "link"], links.items())
    advice = "" if site else "Put your site's address before each link, or give --site. "
    advice += "" if args.class_file or args.seed is None else "--class-file writes all that marking needs. "
    _note(advice + reports.WARNING)
    return ANSWERED


def _mark(args: argparse.Namespace) -> int:
    homework, roster = _homework(args)
    gradebook = drain(mark_class(homework, roster, _files(args.receipts)))
    mistakes = list(map(reports.mistake_row, gradebook.mistakes))
    _write(args.xlsx, lambda: workbook_bytes(reports.marks_table(gradebook)))
    _write(args.ledger, lambda: _with_byte_order_mark(reports.as_csv(reports.ledger_table(gradebook))))
    if args.json:
        document = {
            "version": VERSION,
            "marks": _with_columns(list(map(_mark_json, gradebook.marks)), roster),
            "mistakes": [dict(zip(reports.MISTAKE_HEADINGS, row, strict=True)) for row in mistakes],
            "strays": reports.unreadable_notes(gradebook, strays_only=True),
            "ledger": [entry._asdict() for entry in gradebook.ledger],
        }
        print(json.dumps(document))
    elif args.csv:
        _print_csv(args, roster, reports.marks_table(gradebook))
    else:
        print_table(reports.MARK_HEADINGS, map(reports.mark_row, gradebook.marks))
        if mistakes:
            print("\nThe commonest mistakes")
            print_table(reports.MISTAKE_HEADINGS, mistakes[:_MOST_MISTAKES])
    for note in (*reports.unreadable_notes(gradebook), reports.ledger_summary(gradebook)):
        _note(note)
    return ANSWERED


def _with_columns(rows: Sequence[Mapping[str, object]], roster: Roster) -> list[dict[str, object]]:
    return [
        {
            **row,
            **({"columns": dict(zip(roster.headings, student.cells, strict=True))} if student.cells else {}),
        }
        for row, student in zip(rows, roster.students, strict=True)
    ]


def _mark_json(mark: Mark) -> dict[str, object]:
    # A score is a whole number of halves, which a JSON number holds exactly.
    values = (mark.percent, float(mark.score), mark.out_of, mark.wrong, mark.hints)
    numbers = zip(("percent", "score", "out_of", "wrong", "hints"), values, strict=True)
    given = {name: None if mark.turns is None else value for name, value in numbers}
    return {"student": mark.student, "status": mark.status, **given, "note": mark.note}


def _files(paths: list[str]) -> Iterator[tuple[str, bytes | InputError]]:
    """Yield the name and the content of each file, searching folders recursively.

    A file within a folder that cannot be read gives its error, so that it does not stop the marking of the
    others.
    """
    for path in map(Path, paths):
        if not path.is_dir():
            yield path.name, formats.load(path)
            continue
        for file in sorted(found for found in path.rglob("*") if not found.is_dir()):
            name = file.relative_to(path).as_posix()
            try:
                yield name, formats.load(file) if file.is_file() else InputError("It is no ordinary file.")
            except InputError as error:
                yield name, error
