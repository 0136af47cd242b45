"""`bicrit solve`: the non-dominated points of a network."""

import sys
from collections import Counter
from collections.abc import Iterator
from time import monotonic

from ..answers.points import stated_point
from ..exact import spell
from ..formats import results
from ..front import DEFAULT_POINT_LIMIT, Front, FrontSearch, Point, Progress, collect_front, stream
from ..front.streaming import POINT_SELECTIONS, SOLVE_METHODS, Event
from .output import (
    ANSWERED,
    PARTIAL,
    Commands,
    add_file_argument,
    positive_int,
    print_table,
    table_line,
    tell,
)
from .question import Question, add_time_limit, ask, leftover_cell, leftover_heading

#: The table for people shows flows only if there are no more arcs than this.
MOST_FLOW_COLUMNS = 20
REDRAW_SECONDS = 0.2


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "solve",
        help="find the non-dominated points",
        description="Find the non-dominated points, each with a flow. At a limit, or on Ctrl-C, print those "
        "that are proven so far, marked incomplete and with their gap, and exit with status 3.",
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
    parser.add_argument(
        "--spread", type=positive_int, metavar="N", help="list at most N points, spread over the whole front"
    )
    add_time_limit(parser)
    parser.add_argument(
        "--limit",
        type=positive_int,
        default=DEFAULT_POINT_LIMIT,
        metavar="N",
        help=f"stop if there are more than N points (default: {DEFAULT_POINT_LIMIT})",
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with every flow")
    parser.add_argument("--no-flows", action="store_true", help="print the points without their flows")
    parser.set_defaults(run=lambda args: ask(args, "points", _search, _report))


class _Answer:
    """The front that `solve` prints, held as points of `Translation.solved`.

    If there is no time to print all the points, `front` is reduced to those that were printed.
    """

    def __init__(self, question: Question, search: FrontSearch, front: Front) -> None:
        self._question, self._search, self.front = question, search, front

    def points(self, passes: int = 1) -> Iterator[Point]:
        """Yield the points that there is time to print, in the user's arcs and signs and by rising y1."""
        translation, clock = self._question.translation, self._question.clock
        order = translation.signs[0]
        found, taken = self.front.points[::order], []
        for position in clock.in_time(len(found), passes):
            taken.append(found[position])
            yield stated_point(translation, found[position])
        if len(taken) < len(found):
            self.front = Front(tuple(taken[::order]), "time limit", self._search.gap(taken[::order]))

    def status(self) -> results.Fields:
        return results.front_status(self.front.complete, self.front.gap)


def _search(question: Question) -> _Answer:
    args, translation, clock = question.args, question.translation, question.clock
    line = _ProgressLine() if sys.stderr.isatty() else None

    def spelled(solved: Point) -> object:
        point = stated_point(translation, solved)
        return _json(question, point) if args.json else table_line(_row(question, point))

    def watch(event: Event) -> None:
        if line:
            line.update(event)
        clock.check(event if isinstance(event, Point) else None, spelled)

    search = stream(translation.solved, args.points, args.method, translation.stated.statement.continuous)
    # An anytime search spreads its points over the whole front, so that it is useful whenever it is stopped.
    # That takes more work, so it is used only under a time limit or on a terminal, where Ctrl-C is likely.
    search.anytime = args.time_limit is not None or line is not None
    try:
        front = collect_front(search, None, args.limit, spread=args.spread, interruptible=True, watch=watch)
    finally:
        if line:
            line.draw("")
    return _Answer(question, search, front)


def _report(question: Question, answer: _Answer) -> int:
    args = question.args
    if args.json:
        items = (_json(question, point) for point in answer.points())
        question.print_json(answer.status if question.clock.limited else answer.status(), "points", items)
    else:
        _print_table(question, answer)
    front = answer.front
    if front.stopped is None:
        return ANSWERED
    reason = {
        "time limit": "the time limit was reached",
        "point limit": f"there are more than {args.limit} points (--limit raises this)",
        "spread": f"there are more than the {args.spread} points of --spread",
        "interrupt": "interrupted",
    }["time limit" if question.clock.expired else front.stopped]
    tell(f"incomplete: {reason}. The points listed are proven, but others may be missing.")
    return PARTIAL


class _ProgressLine:
    """One line on a terminal that says how far the search has come."""

    def __init__(self) -> None:
        self.count, self.activity, self.drawn = 0, "", monotonic()

    def update(self, event: Event) -> None:
        if isinstance(event, Point):
            self.count += 1
        elif isinstance(event, Progress):
            extreme = event.phase == "extreme"
            self.activity = (
                "finding extreme points" if extreme else f"{event.done} of {event.total} edges done"
            )
        if monotonic() - self.drawn > REDRAW_SECONDS:
            self.drawn = monotonic()
            self.draw(f"{self.count} points proven; {self.activity}")

    @staticmethod
    def draw(line: str) -> None:
        print(f"\r{line:<64}\r", end="", file=sys.stderr, flush=True)


def _json(question: Question, point: Point) -> str:
    return results.point_json(question.translation, point, not question.args.no_flows)


def _shows_flows(question: Question) -> bool:
    return not question.args.no_flows and len(question.translation.stated.arcs) <= MOST_FLOW_COLUMNS


def _row(question: Question, point: Point) -> list[object]:
    translation, row = question.translation, list[object]([*point.y, point.kind])
    if _shows_flows(question):
        row += point.flow
    if translation.arcs_of("dummy") and not question.args.no_flows:
        row += leftover_cell(translation, point.flow)
    return row


def _print_table(question: Question, answer: _Answer) -> None:
    args, network = question.args, question.translation.stated
    header = [*network.criteria, "kind", *(network.arc_names if _shows_flows(question) else ())]
    header += [] if args.no_flows else leftover_heading(question.translation)
    # A table is measured in one pass and printed in a second.
    print_table(header, (_row(question, point) for point in answer.points(passes=2)))
    front = answer.front
    count, kinds = len(front.points), Counter(point.kind for point in front.points)
    which = "extreme" if network.statement.continuous else args.points
    noun = f"{'' if which == 'all' else which + ' '}non-dominated point{'' if count == 1 else 's'}"
    summary = f"{count} {noun}" if front.complete else f"Incomplete: {count} {noun} proven so far"
    if len(kinds) > 1:
        supported = f"{count - kinds['unsupported']} supported ({kinds['extreme']} extreme)"
        summary += f": {supported}" + (
            f" and {kinds['unsupported']} unsupported" if kinds["unsupported"] else ""
        )
    sentences = [f"{summary}."]
    if not front.complete:
        sentences.append(_gap(front))
    elif network.statement.continuous and count > 1:
        sentences.append(
            "The front runs straight from each to the next; bicrit choose gives a plan anywhere on it."
        )
    if not (args.no_flows or _shows_flows(question)):
        sentences.append("Add --json for their flows.")
    print("\n" + " ".join(sentences))


def _gap(front: Front) -> str:
    if front.gap is None:
        return "The gap is unknown until both ends of the front are found."
    share = spell(results.rounded_gap(100 * front.gap, 2))
    return f"The gap is {share}%: any flow is matched by one of them to within that share of each range."
