"""What the commands share: the FILE argument, argument types, exit statuses and printing."""

import argparse
import math
import re
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from .. import formats
from ..errors import InputError
from ..exact import Number, spell
from ..formats.values.numbers import parse_cost
from ..formats.values.text import Warn, printable, quote
from ..network import Image, Network

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = argparse._SubParsersAction

ANSWERED, NO_ANSWER, BAD_INPUT, PARTIAL = range(4)
_MARKS = {"point": ".", "comma": ","}
_NUMBERS = (int, Fraction)
#: The command-line options that the file readers take under the same name.
_PASSED_ON = (
    "encoding", "costs", "maximise", "unbalanced", "source", "sink", "amount", "assignment", "undirected",
)  # fmt: skip


class _FilesOrNone(argparse.Action):
    def __call__(self, _: object, args: argparse.Namespace, paths: object, option: object = None) -> None:
        args.file = paths or None


def add_file_argument(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    """Add FILE, the options for how to read it, and those that define the problem, such as `--maximise`."""
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="*" if optional else "+",
        action=_FilesOrNone,
        help="a network, or its arcs and its nodes in separate files; - is standard input",
    )
    add = parser.add_argument_group("reading FILE").add_argument
    add("--costs", nargs=2, metavar="COLUMN", help="the two columns of a table that are the costs")
    add(
        "--column",
        type=_role_and_heading,
        action="append",
        default=[],
        metavar="ROLE=HEADING",
        help=f"give a column one of the roles {', '.join(formats.ROLES)}; repeatable",
    )
    add("--decimal", choices=_MARKS, help="the decimal mark, where 1,234 could be read either way")
    add("--encoding", metavar="NAME", help="the code page, such as cp1250, if it is not UTF-8")

    add = parser.add_argument_group("stating the problem").add_argument
    add(
        "--maximise",
        "--maximize",
        action="append",
        default=[],
        metavar="NAME",
        help="maximise this criterion, given by name or as 1 or 2; repeatable",
    )
    add("--unbalanced", action="store_true", help="ship the smaller of total supply and total demand")
    add("--source", metavar="NODE", help="send from this node, in place of the supplies")
    add("--sink", metavar="NODE", help="send to this node")
    add("--amount", metavar="N|max", help="how much to send from source to sink (default: 1)")
    add("--assignment", action="store_true", help="each from supplies one unit, and each to demands one")
    add("--undirected", action="store_true", help="each arc may be used either way")


def load_network(args: argparse.Namespace, *, balanced: bool = True, warn: Warn | None = None) -> Network:
    """Read the problem that `add_file_argument` asked for. Notes go to `warn`, or else to standard error."""
    if args.file.count("-") > 1:
        raise InputError("Standard input can be read only once. Give - once, and the other files by name.")
    network = formats.parse_files(
        [
            ("standard input", formats.load_stream(sys.stdin.buffer))
            if path == "-"
            else (path, formats.load(path))
            for path in args.file
        ],
        warn=warn or tell_note,
        decimal=_MARKS.get(args.decimal),
        columns=args.column,
        **{option: getattr(args, option) for option in _PASSED_ON},
    )
    if balanced:
        network.check_balance()
    return network


def _role_and_heading(text: str) -> tuple[str, str]:
    role, equals, heading = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not ROLE=HEADING, such as supply=Stock")
    return role.strip().lower(), heading


def point(text: str) -> Image:
    """An argument type: two exact numbers with a comma between."""
    parts = text.strip().removeprefix("(").removesuffix(")").split(",")
    if len(parts) != 2:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not two numbers and a comma, such as 12,7.5")
    return number(parts[0]), number(parts[1])


def number(text: str) -> Number:
    """An argument type: an exact number."""
    try:
        return parse_cost(text, "the value", ".")
    except InputError as error:
        raise argparse.ArgumentTypeError(str(error)) from None


def allow_negative_values(parser: argparse.ArgumentParser) -> None:
    """Make argparse accept a value such as -3,4, which it would otherwise take for an unknown option."""
    parser._negative_number_matcher = re.compile(r"-[0-9.]")


def positive_int(text: str) -> int:
    """An argument type: a whole number from 1 up."""
    if not (text.isascii() and text.isdigit() and len(text) <= 100 and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a whole number above 0")
    return int(text)


def seconds(text: str) -> float:
    """An argument type: a finite time, from 0 up."""
    try:
        value = float(text)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not a number of seconds")
    return value


def tell(message: str) -> None:
    """Say something on standard error, where it cannot spoil the answer."""
    print(f"bicrit: {printable(message)}", file=sys.stderr)


def tell_note(note: str) -> None:
    tell(f"note: {note}")


def print_file(text: str) -> None:
    """Print the text of a file as UTF-8, whatever the terminal's encoding, so that no name is lost."""
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(text.encode())
    else:
        sys.stdout.write(text)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print aligned columns: those of numbers to the right, others to the left."""
    widths, numeric = [_width(_show(cell)) for cell in header], [True] * len(header)
    # All rows must be held until the widths are known. Joined by tabs, which no cell holds, they take a tenth
    # of the memory that lists of cells would.
    lines = ["\t".join(map(_show, header))]
    for row in rows:
        cells = list(map(_show, row))
        widths = list(map(max, widths, map(_width, cells)))
        numeric = [so_far and type(cell) in _NUMBERS for so_far, cell in zip(numeric, row, strict=True)]
        lines.append("\t".join(cells))
    for line in lines:
        print("  ".join(map(_padded, line.split("\t"), widths, numeric)).rstrip())


def table_line(row: Sequence[object]) -> str:
    """Format one row as `print_table` would. The time limit uses this to measure how long a row takes."""
    cells = list(map(_show, row))
    return "  ".join(map(_padded, cells, map(_width, cells), (type(cell) in _NUMBERS for cell in row)))


def _padded(cell: str, width: int, right: bool) -> str:
    padding = " " * (width - _width(cell))
    return padding + cell if right else cell + padding


def _show(cell: object) -> str:
    if isinstance(cell, int):
        return str(cell)
    return spell(cell) if isinstance(cell, Fraction) else printable(str(cell))


def _width(text: str) -> int:
    """The columns that text takes on a terminal: two for a wide character, none for a combining accent."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))
