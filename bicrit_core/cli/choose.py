"""`bicrit choose`: the best flow under a bound, or the non-dominated point nearest to a goal."""

from ..answers.points import stated_choice
from ..formats import results
from ..front import Point
from ..heartbeats import Captured
from ..messages import printable
from .output import (
    ANSWERED,
    Commands,
    add_file_argument,
    allow_negative_values,
    number,
    point,
    print_file,
    print_table,
)
from .question import Question, add_time_limit, ask


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "choose",
        help="find the best flow under a bound, or the one nearest to a goal",
        description="Find one non-dominated point and its flow, exactly, without listing the front.",
    )
    add_file_argument(parser)
    rule = parser.add_mutually_exclusive_group(required=True)
    for this, other in ((1, 2), (2, 1)):
        text = f"the best in criterion {other} among the flows no worse than V in criterion {this}"
        rule.add_argument(f"--y{this}", type=number, metavar="V", help=text)
    rule.add_argument(
        "--near", type=point, metavar="Y1,Y2", help="the nearest to this goal, in shares of each range"
    )
    allow_negative_values(parser)
    add_time_limit(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON, as solve does")
    form.add_argument("--csv", action="store_true", help="print the flow as rows of from, to and amount")
    parser.add_argument("--no-flows", action="store_true", help="print the point without its flow")
    parser.set_defaults(run=lambda args: ask(args, "points", _search, _report))


def _search(question: Question) -> Point:
    args = question.args
    choice = Captured(stated_choice(question.translation, args.y1, args.y2, args.near))
    for heartbeat in choice:
        question.clock.check(heartbeat, str)
    return choice.result


def _report(question: Question, chosen: Point) -> int:
    args, translation = question.args, question.translation
    if args.json:
        item = results.point_json(translation, chosen, not args.no_flows)
        question.print_json({"complete": True}, "points", [item])
    elif args.csv:
        print_file(results.plan_csv(translation, chosen.flow))
    else:
        print_table([*translation.stated.criteria, "kind"], [[*chosen.y, chosen.kind]])
        if not args.no_flows:
            print()
            print_table(["from", "to", "amount"], (row[:3] for row in translation.shipments(chosen.flow)))
            if loads := translation.loads(chosen.flow):
                print()
                print_table(
                    ["node", "load"], ((translation.stated.nodes[n], load) for n, load in loads.items())
                )
            if leftovers := translation.describe_leftovers(chosen.flow):
                print(f"\n{printable(leftovers)}")
    return ANSWERED
