"""What the commands share: the FILE argument, argument types, exit statuses and printing."""

import argparse
import math
import sys
import unicodedata
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from .. import formats
from ..exact import spell
from ..formats.values.text import printable, quote
from ..network import Network

if TYPE_CHECKING:
    Commands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Commands = argparse._SubParsersAction

ANSWERED, NO_ANSWER, BAD_INPUT, PARTIAL = range(4)
_MARKS = {"point": ".", "comma": ","}


def add_file_argument(parser: argparse.ArgumentParser, *, optional: bool = False) -> None:
    """Add FILE, and the options that settle what a file leaves open."""
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="a network as DIMACS, CSV, JSON or .xlsx; - is standard input",
    )
    group = parser.add_argument_group("reading FILE")
    group.add_argument(
        "--costs", nargs=2, metavar="COLUMN", help="the two columns of a table that are the costs"
    )
    group.add_argument(
        "--decimal", choices=_MARKS, help="the decimal mark, where 1,234 could be read either way"
    )
    group.add_argument("--encoding", metavar="NAME", help="the code page, such as cp1250, if it is not UTF-8")


def load_network(args: argparse.Namespace, *, balanced: bool = True) -> Network:
    """Read the network that `add_file_argument` asked for."""
    piped = args.file == "-"
    network = formats.parse(
        formats.load_stream(sys.stdin.buffer) if piped else formats.load(args.file),
        "standard input" if piped else args.file,
        encoding=args.encoding,
        decimal=_MARKS.get(args.decimal),
        costs=args.costs,
        warn=lambda message: tell(f"note: {message}"),
    )
    if balanced:
        network.check_balance()
    return network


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


def print_file(text: str) -> None:
    """Print the text of a file as UTF-8, whatever the terminal's encoding, so that no name is lost."""
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(text.encode())
    else:
        sys.stdout.write(text)


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print aligned columns: those of numbers to the right, others to the left."""
    body = list(rows)
    numeric = [all(isinstance(row[i], int | Fraction) for row in body) for i in range(len(header))]
    lines = [[_show(cell) for cell in row] for row in (header, *body)]
    widths = [max(map(_width, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = (" " * (width - _width(cell)) for cell, width in zip(line, widths, strict=True))
        cells = (
            gap + cell if right else cell + gap for cell, gap, right in zip(line, gaps, numeric, strict=True)
        )
        print("  ".join(cells).rstrip())


def _show(cell: object) -> str:
    return spell(cell) if isinstance(cell, int | Fraction) else printable(str(cell))


def _width(text: str) -> int:
    """The columns that text takes on a terminal: two for a wide character, none for a combining accent."""
    if text.isascii():
        return len(text)
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))
