"""`bicrit solve`: the non-dominated points of a network."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterator
from functools import partial

from ..answers.points import stated_point
from ..formats import results
from ..front import DEFAULT_POINT_LIMIT, Front, FrontSearch, Point, collect_front, stream
from ..front.ordering import thin
from ..front.streaming import POINT_SELECTIONS, SOLVE_METHODS, Event
from .output import (
    ANSWERED,
    LARGE_IN_FILE,
    PARTIAL,
    Commands,
    add_file_argument,
    percent,
    positive_int,
    print_table,
    size_in_words,
    size_of,
    table_line,
    tell,
    warn_if_large,
)
from .progress import ProgressLine
from .question import Question, add_time_limit, ask, leftover_cell, leftover_heading
from .summary import LISTED, MOST_READ, Sufficiency, print_summary

#: The table for people shows flows only if there are no more arcs than this.
MOST_FLOW_COLUMNS = 20
#: The options that say what to list, with their defaults. With none of them, a terminal may get a summary.
_DEFAULTS = {
    "points": "all",
    "method": "auto",
    "limit": DEFAULT_POINT_LIMIT,
    "spread": None,
    "time_limit": None,
}


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "solve",
        help="find the non-dominated points",
        description="Find the non-dominated points, each with a flow. At a limit, or on Ctrl-C, print those "
        "that are proven so far, marked incomplete and with their gap, and exit with status 3. On a "
        f"terminal, a front of over {MOST_READ} points is summarised unless an option says what to list.",
    )
    add_file_argument(parser)
    parser.add_argument("--points", choices=POINT_SELECTIONS, help="which points to find (default: all)")
    parser.add_argument(
        "--method",
        choices=SOLVE_METHODS,
        help="epsilon is the paper's, and much slower (default: auto)",
    )
    parser.add_argument(
        "--spread", type=positive_int, metavar="N", help="list at most N points, spread over the whole front"
    )
    add_time_limit(parser)
    parser.add_argument(
        "--limit",
        type=positive_int,
        metavar="N",
        help=f"stop if there are more than N points (default: {DEFAULT_POINT_LIMIT})",
    )
    parser.add_argument("--json", action="store_true", help="print JSON, with every flow")
    parser.add_argument("--no-flows", action="store_true", help="print the points without their flows")
    parser.set_defaults(run=_run)


def _run(args: argparse.Namespace) -> int:
    given = {name: value for name in _DEFAULTS if (value := getattr(args, name)) is not None}
    args.may_summarise = sys.stdout.isatty() and not (given or args.json or args.no_flows)
    vars(args).update(_DEFAULTS | given)
    return ask(args, "points", _search, _report)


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

    @property
    def has_both_ends(self) -> bool:
        points = self.front.points
        return bool(points) and self._search.coverage.ends == (points[0].whole, points[-1].whole)

    def spread(self, count: int) -> Front:
        listed = thin(self.front.points, count)
        return Front(tuple(listed), "spread", self._search.gap(listed))

    def status(self) -> results.Fields:
        return results.front_status(self.front.complete, self.front.gap)


def _search(question: Question) -> _Answer:
    args, translation, clock = question.args, question.translation, question.clock
    search = stream(translation.solved, args.points, args.method, translation.stated.statement.continuous)
    line = ProgressLine(search, args.began) if sys.stderr.isatty() else None
    sufficiency = Sufficiency(search) if args.may_summarise else None
    spelled = partial(_spelled, question)

    def watch(event: Event) -> None:
        if line:
            line.update(event)
        if sufficiency:
            sufficiency.update(event)
        clock.check(event if isinstance(event, Point) else None, spelled)

    # An anytime search spreads its points over the whole front, so that it is useful whenever it is stopped.
    # That takes more work, so it is used only under a time limit or on a terminal, where Ctrl-C is likely.
    search.anytime = bool(args.time_limit is not None or line or sufficiency)
    try:
        front = collect_front(search, None, args.limit, spread=args.spread, interruptible=True, watch=watch)
    finally:
        if line:
            line.draw("")
    return _Answer(question, search, front)


def _spelled(question: Question, solved: Point) -> str:
    point = stated_point(question.translation, solved)
    return _json(question, point) if question.args.json else table_line(_row(question, point))


def _report(question: Question, answer: _Answer) -> int:
    args = question.args
    if args.may_summarise and len(answer.front.points) > MOST_READ and answer.has_both_ends:
        print_summary(question, answer.front, answer.spread(LISTED))
        return PARTIAL
    remedy = "--no-flows leaves out the flows, " if args.json and not args.no_flows else ""
    remedy += "--spread N lists N points spread over the front, and bicrit choose gives one flow."
    warn_if_large(answer.front.points, partial(_spelled, question), remedy, question.clock.limited)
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
        sentences.append(_advice_on_flows(question, front))
    print("\n" + " ".join(sentences))


def _advice_on_flows(question: Question, front: Front) -> str:
    size = size_of(front.points, lambda point: _json(question, stated_point(question.translation, point)))
    if size < LARGE_IN_FILE or not sys.stdout.isatty():
        return "Add --json for their flows."
    return (
        f"bicrit choose gives the flow of one. With --json, all their flows would take {size_in_words(size)}."
    )


def _gap(front: Front) -> str:
    if front.gap is None:
        return "The gap is unknown until both ends of the front are found."
    share = percent(front.gap)
    return f"The gap is {share}: any flow is matched by one of them to within that share of each range."
