"""`bicrit solve`: the non-dominated points of a network."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from time import monotonic

from ..formats import exact_json
from ..front import DEFAULT_POINT_LIMIT, Front, Point, Progress, collect_front, stream
from ..front.solving import POINT_SELECTIONS, SOLVE_METHODS, Event
from ..network import Network
from .output import (
    ANSWERED,
    PARTIAL,
    Commands,
    add_file_argument,
    load_network,
    positive_int,
    print_table,
    seconds,
    tell,
)

#: The table for people shows flows only if there are no more arcs than this.
MOST_FLOW_COLUMNS = 20
REDRAW_SECONDS = 0.2


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "solve",
        help="find the non-dominated points",
        description="Find the non-dominated points, each with a flow. At a limit, or on Ctrl-C, print those "
        "that are proven so far, marked incomplete, and exit with status 3.",
    )
    add_file_argument(parser)
    parser.add_argument(
        "--points", choices=POINT_SELECTIONS, default="all", help="which points to find (default: all)"
    )
    parser.add_argument(
        "--method",
        choices=SOLVE_METHODS,
        default="auto",
        help="epsilon is the paper's, and much slower (default: auto)",
    )
    parser.add_argument("--time-limit", type=seconds, metavar="S", help="stop solving after S seconds")
    parser.add_argument(
        "--limit",
        type=positive_int,
        default=DEFAULT_POINT_LIMIT,
        metavar="N",
        help=f"stop if there are more than N points (default: {DEFAULT_POINT_LIMIT})",
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with every flow")
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    network = load_network(args)
    events = stream(network, args.points, args.method)
    on_terminal = sys.stderr.isatty()
    try:
        front = collect_front(
            _shown(events) if on_terminal else events, args.time_limit, args.limit, interruptible=True
        )
    finally:
        if on_terminal:
            _draw("")
    if args.json:
        _print_json(front)
    else:
        _print_table(network, front, args.points)
    if front.complete:
        return ANSWERED
    reason = {
        "time limit": "the time limit was reached",
        "point limit": f"there are more than {args.limit} points (--limit raises this)",
        "interrupt": "interrupted",
    }[front.stopped or ""]
    tell(f"incomplete: {reason}. The points listed are proven, but others may be missing.")
    return PARTIAL


def _shown(events: Iterator[Event]) -> Iterator[Event]:
    """Pass the events on, and keep one line of progress up to date."""
    count, stage, drawn = 0, "", monotonic()
    for event in events:
        if isinstance(event, Point):
            count += 1
        elif isinstance(event, Progress):
            stage = (
                "finding extreme points"
                if event.phase == "extreme"
                else f"{event.done} of {event.total} edges done"
            )
        if monotonic() - drawn > REDRAW_SECONDS:
            drawn = monotonic()
            _draw(f"{count} points proven; {stage}")
        yield event


def _draw(line: str) -> None:
    print(f"\r{line:<64}\r", end="", file=sys.stderr, flush=True)


def _print_json(front: Front) -> None:
    """Write point by point: all the flows at once might not fit in memory."""
    write = sys.stdout.write
    write(f'{{"complete": {exact_json.dumps(front.complete)}, "points": [')
    for position, point in enumerate(front.points):
        y, flow = exact_json.dumps(point.y), list(point.flow)
        write(f'{", " if position else ""}{{"y": {y}, "kind": "{point.kind}", "flow": {flow}}}')
    write("]}\n")


def _print_table(network: Network, front: Front, wanted: str) -> None:
    with_flows = len(network.arcs) <= MOST_FLOW_COLUMNS
    print_table(
        [*network.criteria, "kind", *(network.arc_names if with_flows else ())],
        ([*point.y, point.kind, *(point.flow if with_flows else ())] for point in front.points),
    )
    count, kinds = len(front.points), Counter(point.kind for point in front.points)
    noun = f"{'' if wanted == 'all' else wanted + ' '}non-dominated point{'' if count == 1 else 's'}"
    summary = f"{count} {noun}" if front.complete else f"Incomplete: {count} {noun} proven so far"
    if len(kinds) > 1:
        summary += f" ({', '.join(f'{kinds[kind]} {kind}' for kind in sorted(kinds))})"
    print(f"\n{summary}.{'' if with_flows else ' Add --json for their flows.'}")
