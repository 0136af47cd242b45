"""`bicrit link`, `convert` and `generate`: the commands whose answer is a network."""

import argparse
import os

from ..errors import InputError
from ..formats import link
from ..formats.network_writer import FORMATS, dumps, write
from ..generate import KINDS, USUAL, generate
from ..network import Network
from .output import (
    ANSWERED,
    Commands,
    add_file_argument,
    load_network,
    new_reading,
    positive_int,
    print_file,
    read_network,
    tell,
    tell_note,
)


def register(commands: Commands) -> None:
    """Add the three commands."""
    parser = commands.add_parser("link", help="print the fragment that opens a network in the page")
    add_file_argument(parser)
    parser.set_defaults(run=_link)

    parser = commands.add_parser(
        "convert",
        help="write a network in another format",
        description="Write a network in another format. Without --output, the last of two or more files is "
        "the one to write. dimacs is Bicrit's dialect; other solvers read dimacs-cost1, "
        "dimacs-cost2 and mps.",
    )
    add_file_argument(parser)
    _add_output(parser)
    parser.set_defaults(run=_convert)

    parser = commands.add_parser("generate", help="make a feasible network whose criteria conflict")
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument(
        "--size",
        type=positive_int,
        metavar="N",
        help="nodes of a random network (default: 6), or along one side of another (default: 3)",
    )
    parser.add_argument("--seed", type=int, default=1, metavar="N", help="which network (default: 1)")
    parser.add_argument("--arcs", type=positive_int, metavar="N", help="the arcs of a random network")
    parser.add_argument(
        "--capacity", type=positive_int, default=6, metavar="N", help="the scale of bounds (default: 6)"
    )
    parser.add_argument(
        "--max-cost", type=positive_int, default=9, metavar="N", help="the highest cost (default: 9)"
    )
    _add_output(parser)
    parser.set_defaults(run=_generate)


def _add_output(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("-o", "--output", metavar="PATH", help="the file to write (default: standard output)")
    parser.add_argument(
        "--format", "--to", choices=FORMATS, help="the format (default: by the extension, or dimacs)"
    )


def _link(args: argparse.Namespace) -> int:
    fragment = link.link(load_network(args, balanced=False))
    print(fragment)
    if len(fragment) > link.SAFE_LENGTH:
        tell(
            f"warning: this link is {len(fragment):,} characters long, and mail and chat programs may cut "
            f"one of more than {link.SAFE_LENGTH:,}. Send the file instead."
        )
    return ANSWERED


def _convert(args: argparse.Namespace) -> int:
    if args.output is None and len(args.file) > 1:
        if _is_part_of_input(args):
            raise InputError(
                f"{args.file[-1]} holds part of this network, so it was not overwritten. "
                "To read every file, name the one to write with -o, or print with -o -."
            )
        *args.file, args.output = args.file
    return _emit(load_network(args, balanced=False), args.output, args.format)


def _is_part_of_input(args: argparse.Namespace) -> bool:
    """Whether the last file looks like part of the input, such as a table of nodes, rather than the output.

    It does if all the files together give a network, while the last one alone does not.
    """

    def reads(files: list[str]) -> bool:
        try:
            read_network(argparse.Namespace(file=files), new_reading(args))
        except InputError:
            return False
        return True

    last = args.file[-1]
    if "-" in args.file or not os.path.isfile(last) or not os.path.getsize(last):
        return False
    return reads(args.file) and not reads([last])


def _generate(args: argparse.Namespace) -> int:
    size = args.size or USUAL[args.kind]
    network = generate(
        args.kind, size, args.seed, arcs=args.arcs, capacity=args.capacity, max_cost=args.max_cost
    )
    return _emit(network, args.output, args.format)


def _emit(network: Network, path: str | None, format: str | None) -> int:
    if path in (None, "-"):
        print_file(dumps(network, format or "dimacs", tell_note))
    else:
        write(network, str(path), format, warn=tell_note)
    return ANSWERED
