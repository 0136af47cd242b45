"""`bicrit flows` and `bicrit structures`."""

import argparse
import json
import re

from ..collecting import Stop
from ..errors import InputError
from ..exact import spell
from ..formats.results import flows_csv, flows_json
from ..formats.values.numbers import parse_cost
from ..formats.values.text import quote
from ..listing import DEFAULT_LIST_LIMIT, StructureList, efficient_structures
from ..listing.limited_lists import collect_flows, collect_structures, select_flows
from ..network import Image, Network
from ..simplex.algorithm2 import METHODS
from .output import (
    ANSWERED,
    PARTIAL,
    Commands,
    add_file_argument,
    load_network,
    positive_int,
    print_file,
    print_table,
    seconds,
    tell,
)

#: Unless told otherwise, a list holds no more amounts than this, so that it fits in memory.
MOST_NUMBERS = 20_000_000


def register(commands: Commands) -> None:
    """Add both commands."""
    text = "list feasible flows, each with its point, kind and class"
    flows = commands.add_parser("flows", help=text, description=text.capitalize() + ".")
    flows.add_argument("--efficient", action="store_true", help="only the flows at non-dominated points")
    flows.add_argument(
        "--at", metavar="Y1,Y2", help="only the flows at this point, such as 290,356 or -2.5,7"
    )
    # Left alone, argparse takes a value such as -3,4 for an unknown option.
    flows._negative_number_matcher = re.compile(r"-[0-9.]")
    form = _add_shared(flows, "flows")
    form.add_argument("--csv", action="store_true", help="print CSV, with a column for each arc")
    flows.set_defaults(run=run_flows)

    text = "list every efficient spanning tree structure (STS) with its range of λ"
    structures = commands.add_parser("structures", help=text, description=text[0].upper() + text[1:] + ".")
    structures.add_argument(
        "--method",
        choices=METHODS,
        default="parametric",
        help="how entering arcs are chosen; the list is the same",
    )
    _add_shared(structures, "STSs")
    structures.set_defaults(run=run_structures)


def _add_shared(parser: argparse.ArgumentParser, noun: str) -> "argparse._MutuallyExclusiveGroup":
    add_file_argument(parser)
    default = f"{DEFAULT_LIST_LIMIT}, or {MOST_NUMBERS} / arcs if that is less"
    parser.add_argument(
        "--limit", type=positive_int, metavar="N", help=f"list at most N {noun} (default: {default})"
    )
    parser.add_argument("--time-limit", type=seconds, metavar="S", help="stop after S seconds")
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON instead of a table")
    return form


def run_flows(args: argparse.Namespace) -> int:
    at = None if args.at is None else _parse_point(args.at)
    network = _load(args)
    found = collect_flows(select_flows(network, args.efficient, at), args.limit, args.time_limit, True)
    if args.json:
        print(flows_json(network, found.flows, found.complete))
    elif args.csv:
        print_file(flows_csv(network, found.flows, found.complete))
    else:
        if found.flows:
            print_table(
                [*network.criteria, "kind", "class", "flow"],
                [
                    [*item.y, item.kind, item.flow_class, " ".join(map(str, item.flow))]
                    for item in found.flows
                ],
            )
        where = "" if at is None else f" at ({spell(at[0])}, {spell(at[1])})"
        _print_count(len(found.flows), "efficient flow" if args.efficient else "flow", where, found.complete)
    return _status(found.stopped, args)


def run_structures(args: argparse.Namespace) -> int:
    network = _load(args)
    found = collect_structures(efficient_structures(network, args.method), args.limit, args.time_limit, True)
    if args.json:
        _print_structures_json(found)
    else:
        rows = []
        for item in found.structures:
            sets = [" ".join(network.arc_names[arc] for arc in arcs) or "-" for arcs in (item.L, item.U)]
            rows.append([str(item.lambda1), str(item.lambda2), *item.y, " ".join(map(str, item.flow)), *sets])
        if rows:
            print_table(["λ from", "to", *network.criteria, "flow", "L", "U"], rows)
        _print_count(len(rows), "efficient STS", "", found.complete)
    return _status(found.stopped, args)


def _load(args: argparse.Namespace) -> Network:
    """Read the network, and settle the default limit, which depends on its size."""
    network = load_network(args)
    args.limit = args.limit or min(DEFAULT_LIST_LIMIT, MOST_NUMBERS // max(1, len(network.arcs)))
    return network


def _print_structures_json(found: StructureList) -> None:
    """Write one STS at a time, as the lists L and U of them all might not fit in memory."""
    print(f'{{"complete": {json.dumps(found.complete)}, "structures": [', end="")
    for position, item in enumerate(found.structures):
        row = {"flow": item.flow, "L": item.L, "U": item.U, "lambda": [str(item.lambda1), str(item.lambda2)]}
        print(", " if position else "", json.dumps(row), sep="", end="")
    print("]}")


def _parse_point(text: str) -> Image:
    parts = text.strip().removeprefix("(").removesuffix(")").split(",")
    if len(parts) != 2:
        raise InputError(f"--at needs two numbers with a comma between, such as 12,7.5, not {quote(text)}.")
    return parse_cost(parts[0], "--at", "."), parse_cost(parts[1], "--at", ".")


def _print_count(count: int, noun: str, where: str, complete: bool) -> None:
    print(f"{count} {noun}{'' if count == 1 else 's'}{where}" + ("." if complete else " so far: incomplete."))


def _status(stopped: Stop | None, args: argparse.Namespace) -> int:
    if stopped is None:
        return ANSWERED
    if stopped == "limit":
        tell(f"Stopped at the limit of {args.limit}: there are more. --limit raises it.")
    else:
        tell(f"Stopped by the {stopped}: what is listed is proven, but there may be more.")
    return PARTIAL
