"""What the commands share: the FILE argument, argument types, exit statuses and printing."""

import argparse
import math
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from time import sleep
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from .. import formats
from ..errors import InputError
from ..exact import Number, simplest, spell
from ..formats import results
from ..formats.readers import read_files
from ..formats.values.numbers import parse_cost
from ..formats.values.reading import Options, Reading
from ..heartbeats import drain
from ..messages import printable, quote
from ..network import Image, Network
from ..notation import grouped
from ..stating import describe
from ..stating.steps import KEYWORDS

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = argparse._SubParsersAction

ANSWERED, NO_ANSWER, BAD_INPUT, PARTIAL = range(4)
#: An output of this many bytes is announced first. On a terminal it then waits for so many seconds, because
#: it would push the warning out of sight at once.
LARGE_IN_FILE, LARGE_ON_TERMINAL, READING_SECONDS = 50_000_000, 2_000_000, 3
#: The size of an output is estimated from at most this many of its items.
_SAMPLED = 5
Item = TypeVar("Item")
_MARKS = {"point": ".", "comma": ","}
_NUMBERS = (int, Fraction)
#: The command-line options that the file readers take under the same name.
_PASSED_ON = ("encoding", "costs", "no_link", "only_rows", "skip_rows", *KEYWORDS)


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
    add(
        "--costs",
        nargs=2,
        metavar="COLUMN",
        help="the two columns or matrices that are the criteria, or one alone",
    )
    add(
        "--column",
        type=_role_and_heading,
        action="append",
        default=[],
        metavar="ROLE=HEADING",
        help=f"give a column one of the roles {', '.join(formats.ROLES)}; repeatable",
    )
    add(
        "--no-link", metavar="VALUE", help="a cost of this value, such as 0 or -1, means that there is no arc"
    )
    for option, verb in (("--only-rows", "read only"), ("--skip-rows", "leave out")):
        text = f"{verb} the rows with this value in this column; repeatable"
        add(option, type=_heading_and_value, action="append", metavar="HEADING=VALUE", help=text)
    add("--decimal", choices=_MARKS, help="the decimal mark, where 1,234 could be read either way")
    add("--encoding", metavar="NAME", help="the code page, such as cp1250, if it is not UTF-8")

    add = parser.add_argument_group("stating the problem").add_argument
    for keyword in KEYWORDS.values():
        names = keyword.option, *keyword.aliases
        if keyword.repeatable:
            add(*names, action="append", metavar=keyword.value, help=f"{keyword.help}; repeatable")
        elif keyword.value:
            add(*names, metavar=keyword.value, help=keyword.help)
        else:
            add(*names, action="store_true", help=keyword.help)


def with_two_costs(arguments: Sequence[str]) -> list[str]:
    """Return the arguments with an empty second value for a `--costs` that has only one.

    argparse cannot take one value or two without also taking the files that follow two.
    """
    padded = list(arguments)
    for at in reversed(range(len(padded) - 1)):
        if padded[at] == "--costs" and re.match(r"--|-o$", padded[at + 2] if padded[at + 2 :] else "--"):
            padded.insert(at + 2, "")
    return padded


def load_network(
    args: argparse.Namespace, *, balanced: bool = True, reading: Reading | None = None
) -> Network:
    """Read the problem that `add_file_argument` asked for, and say on standard error how it was read.

    The doubts come first. `reading` is from `new_reading`, for a caller that needs the record afterwards.
    """
    reading = reading or new_reading(args)
    try:
        network = read_network(args, reading)
    finally:
        for doubt in reading.doubts:
            tell(f"doubt: {doubt}")
        if reading.network and reading.network.provenance:
            tell("the problem as read:")
            for line in describe(reading.network).splitlines():
                print(f"  {printable(line)}", file=sys.stderr)
        else:
            for note in reading.notes:
                tell_note(note)
    if balanced:
        network.check_balance()
    return network


def new_reading(args: argparse.Namespace) -> Reading:
    passed_on = {option: getattr(args, option) for option in _PASSED_ON}
    return Reading(Options.from_keywords(decimal=_MARKS.get(args.decimal), columns=args.column, **passed_on))


def read_network(args: argparse.Namespace, reading: Reading) -> Network:
    """Read the files without a word."""
    if args.file.count("-") > 1:
        raise InputError("Standard input can be read only once. Give - once, and the other files by name.")
    files = [
        ("standard input", formats.load_stream(sys.stdin.buffer))
        if path == "-"
        else (path, formats.load(path))
        for path in args.file
    ]
    return drain(read_files(files, reading))


def _role_and_heading(text: str) -> tuple[str, str]:
    role, equals, heading = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not ROLE=HEADING, such as supply=Stock")
    return role.strip().lower(), heading


def _heading_and_value(text: str) -> tuple[str, str]:
    heading, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not HEADING=VALUE, such as status=closed")
    return heading, value


def point(text: str) -> Image:
    """An argument type: two exact numbers with a comma between."""
    parts = text.strip().removeprefix("(").removesuffix(")").split(",")
    if len(parts) != 2:
        raise argparse.ArgumentTypeError(f"{quote(text)} is not two numbers and a comma, such as 12,7.5")
    return number(parts[0]), number(parts[1])


def number(text: str) -> Number:
    """An argument type: an exact number. It may be a fraction, as the points of a continuous problem are."""
    try:
        if match := re.fullmatch(r"\s*(-?[0-9]{1,500})/([1-9][0-9]{0,499})\s*", text):
            return simplest(Fraction(int(match[1]), int(match[2])))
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


def percent(gap: Number) -> str:
    return f"{spell(results.rounded_gap(100 * gap, 2))}%"


def size_of(items: Sequence[Item], spell_item: Callable[[Item], str]) -> int:
    """Estimate the bytes that printing the items will take, from a few of them."""
    sample = items[:: 1 + len(items) // _SAMPLED]
    return sum(len(spell_item(item)) + 1 for item in sample) * len(items) // max(len(sample), 1)


def size_in_words(size: int) -> str:
    return f"{size / 1e9:.1f} GB" if size >= 999_500_000 else f"{size / 1e6:.0f} MB"


def warn_if_large(
    items: Sequence[Item], spell_item: Callable[[Item], str], remedy: str, hurried: bool
) -> None:
    """Say on standard error, before the items are printed, that they are very many or very long.

    A command that is `hurried` by a time limit does not wait for that to be read.
    """
    if (size := size_of(items, spell_item)) >= (LARGE_ON_TERMINAL if sys.stdout.isatty() else LARGE_IN_FILE):
        tell(f"warning: about {size_in_words(size)} of output follows. Ctrl-C stops it. {remedy}")
        if sys.stdout.isatty() and not hurried:
            sleep(READING_SECONDS)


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
    """Print aligned columns: those of numbers to the right, others to the left.

    Long numbers are grouped on a terminal, but not for a program that reads the table.
    """
    show = _show_grouped if sys.stdout.isatty() else _show
    widths, numeric = [_width(_show(cell)) for cell in header], [True] * len(header)
    # All rows must be held until the widths are known. Joined by tabs, which no cell holds, they take a tenth
    # of the memory that lists of cells would.
    lines = ["\t".join(map(_show, header))]
    for row in rows:
        cells = list(map(show, row))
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


def _show_grouped(cell: object) -> str:
    return grouped(_show(cell), ",") if type(cell) in _NUMBERS else _show(cell)


def _width(text: str) -> int:
    """The columns that text takes on a terminal: two for a wide character, none for a combining accent."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))
