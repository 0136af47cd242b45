"""`bicrit homework set` and `bicrit homework mark`."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path

from .. import formats
from ..course import reports, sheets
from ..course.exercises import AIMS, VERSION, Homework
from ..course.marking import Mark, mark_class
from ..course.position import LEVELS
from ..course.potentials import FORMULAS
from ..course.roster import read_roster
from ..errors import InputError
from ..formats.values.text import decode_text
from ..heartbeats import drain
from .output import ANSWERED, Commands, positive_int, print_file, print_table, tell

_MOST_MISTAKES = 10


def register(commands: Commands) -> None:
    summary = "set an exercise for each student, and mark their receipts"
    homework = commands.add_parser("homework", help=summary, epilog=reports.WARNING)
    actions = homework.add_subparsers(title="actions", metavar="ACTION", required=True)

    parser = actions.add_parser("set", help="print a link for each student", epilog=reports.WARNING)
    _add_shared(parser, "links")
    parser.add_argument("--site", default="", metavar="URL", help="the address to put before each link")
    parser.add_argument("--sheets", metavar="PATH", help="write a sheet for each student, as HTML to print")
    parser.add_argument("--key", metavar="PATH", help="write the worked key, as HTML to print")
    parser.set_defaults(run=_set)

    parser = actions.add_parser("mark", help="print a row of marks for each student", epilog=reports.WARNING)
    _add_shared(parser, "marks")
    parser.add_argument("receipts", nargs="+", metavar="RECEIPTS", help="text files, or folders of them")
    parser.set_defaults(run=_mark)


def _add_shared(parser: argparse.ArgumentParser, rows: str) -> None:
    parser.add_argument("roster", metavar="ROSTER", help="a text file with one student on each line")
    group = parser.add_argument_group("the homework; give the same to set and to mark")
    group.add_argument("--seed", type=int, required=True, metavar="N", help="which exercises")
    group.add_argument(
        "--aim",
        choices=AIMS,
        default=Homework.aim,
        help="front: the parametric method (the default); cost: the network simplex method with one cost",
    )
    group.add_argument(
        "--level",
        choices=LEVELS,
        default=Homework.level,
        help="ask for the pivots only, for all steps but π and c̄, or for all (the default)",
    )
    group.add_argument(
        "--notation",
        choices=FORMULAS,
        default=Homework.notation,
        help="c̄ is " + "; ".join(f"{name}: {formula}" for name, formula in FORMULAS.items()),
    )
    source = group.add_mutually_exclusive_group()
    source.add_argument(
        "--pivots", type=positive_int, metavar="N", help=f"in each exercise (default: {Homework.pivots})"
    )
    source.add_argument("--network", metavar="FILE", help="one network of your own for everybody")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help=f"print the {rows} as JSON")
    form.add_argument("--csv", action="store_true", help=f"print the {rows} as CSV")


def _homework(args: argparse.Namespace) -> tuple[Homework, tuple[str, ...]]:
    roster = read_roster(decode_text(formats.load(args.roster), None, _note))
    network = formats.read(args.network, warn=_note) if args.network else None
    return Homework(
        args.seed, args.aim, args.level, args.pivots or Homework.pivots, network, args.notation
    ), roster


def _note(message: str) -> None:
    tell(f"note: {message}")


def _set(args: argparse.Namespace) -> int:
    homework, roster = _homework(args)
    exercises = {student: homework.exercise(student) for student in roster}
    site = args.site.partition("#")[0]
    if args.sheets:
        Path(args.sheets).write_text(sheets.sheets_html(exercises, site), "utf-8")
    if args.key:
        Path(args.key).write_text(sheets.key_html(homework, exercises), "utf-8")
    links = [(student, site + exercise.link) for student, exercise in exercises.items()]
    if args.json:
        rows = [{"student": student, "link": link} for student, link in links]
        print(json.dumps({"version": VERSION, "exercises": rows}))
    elif args.csv:
        print_file(reports.links_csv(exercises, site))
    else:
        print_table(["student", "link"], links)
    if not args.json:
        _note(
            reports.WARNING
            if site
            else f"Put your site's address before each link, or give --site. {reports.WARNING}"
        )
    return ANSWERED


def _mark(args: argparse.Namespace) -> int:
    gradebook = drain(mark_class(*_homework(args), _texts(args.receipts)))
    mistakes, strays = list(map(reports.mistake_row, gradebook.mistakes)), reports.stray_notes(gradebook)
    if args.json:
        common = [dict(zip(reports.MISTAKE_HEADINGS, row, strict=True)) for row in mistakes]
        marks = list(map(_mark_json, gradebook.marks))
        print(json.dumps({"version": VERSION, "marks": marks, "mistakes": common, "strays": strays}))
    elif args.csv:
        print_file(reports.gradebook_csv(gradebook))
    else:
        print_table(reports.MARK_HEADINGS, map(reports.mark_row, gradebook.marks))
        if mistakes:
            print("\nThe commonest mistakes")
            print_table(reports.MISTAKE_HEADINGS, mistakes[:_MOST_MISTAKES])
    for note in strays:
        _note(note)
    return ANSWERED


def _mark_json(mark: Mark) -> dict[str, object]:
    # A score is a whole number of halves, which a JSON number holds exactly.
    values = (mark.percent, float(mark.score), mark.out_of, mark.wrong, mark.hints)
    numbers = zip(("percent", "score", "out_of", "wrong", "hints"), values, strict=True)
    given = {name: None if mark.turns is None else value for name, value in numbers}
    return {"student": mark.student, "status": mark.status, **given, "note": mark.note}


def _texts(paths: list[str]) -> Iterator[tuple[str, str]]:
    """Yield (name, text) for each file, searching folders recursively.

    A file that is not text gives "", so that it does not stop the marking of the others.
    """
    for path in map(Path, paths):
        for file in sorted(filter(Path.is_file, path.rglob("*"))) if path.is_dir() else [path]:
            data = formats.load(str(file))
            try:
                text = decode_text(data, None, lambda message: None)
            except InputError:
                text = ""
            yield " ".join(file.relative_to(path).parts) or file.name, text
