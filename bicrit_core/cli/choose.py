"""`bicrit choose`: the best flow under a bound, or the non-dominated point nearest to a goal."""

from dataclasses import replace
from fractions import Fraction
from math import floor

from ..answers.choice import Choice, StatedChoice
from ..exact import Number, simplest, spell
from ..formats import results
from ..messages import printable
from .output import (
    ANSWERED,
    PARTIAL,
    Commands,
    add_file_argument,
    allow_negative_values,
    number,
    point,
    print_file,
    print_table,
    tell,
)
from .question import Question, add_time_limit, ask


def register(commands: Commands) -> None:
    parser = commands.add_parser(
        "choose",
        help="find the best flow under a bound, or the one nearest to a goal",
        description="Find one non-dominated point and its flow, exactly, without listing the front. At the "
        "time limit, or on Ctrl-C, print the best flow so far with a proven bound, and exit with status 3.",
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


def _search(question: Question) -> Choice:
    args = question.args
    search = StatedChoice(question.translation, args.y1, args.y2, args.near)
    try:
        for heartbeat in search:
            question.clock.check(heartbeat, str)
    except KeyboardInterrupt:
        if choice := search.stop():
            return choice
        raise
    choice = search.stop()
    assert choice
    return choice


def _report(question: Question, chosen: Choice) -> int:
    args, translation = question.args, question.translation
    if args.json:
        item = results.point_json(translation, chosen, not args.no_flows)
        if chosen.complete:
            question.print_json({"complete": True}, "points", [item])
        else:
            # The list of points holds only proven answers, so the best flow so far has a key of its own.
            bound = results.members({"bound": _shown_bound(question, chosen)})
            question = replace(question, problem=f'"best": {item}, {bound}, {question.problem}')
            question.print_json({"complete": False, "gap": None}, "points", [])
    elif args.csv:
        print_file(results.plan_csv(translation, chosen.flow, chosen.complete))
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
        if not chosen.complete:
            print(f"\nIncomplete: this is the best flow so far. {printable(_promise(question, chosen))}")
    if chosen.complete:
        return ANSWERED
    reason = "the time limit was reached" if question.clock.expired else "interrupted"
    promise = f" {_promise(question, chosen)}" if args.json or args.csv else ""
    tell(f"incomplete: {reason}. This flow may not be the best.{promise}")
    return PARTIAL


def _shown_bound(question: Question, chosen: Choice) -> Number:
    """Return the bound. A distance to a goal is rounded down to six decimals, which keeps it valid."""
    assert chosen.bound is not None
    return (
        chosen.bound if question.args.near is None else simplest(Fraction(floor(chosen.bound * 10**6), 10**6))
    )


def _promise(question: Question, chosen: Choice) -> str:
    """Return the sentence that says how much better the answer could be."""
    bound, translation = _shown_bound(question, chosen), question.translation
    if question.args.near is not None and not bound:
        return "Another flow may be as good as the goal in both criteria."
    if question.args.near is not None:
        return f"No flow is nearer to the goal than {spell(simplest(Fraction(100 * bound)))}% of the ranges."
    free = int(question.args.y2 is None)
    side = "below" if translation.signs[free] > 0 else "above"
    return f"No flow that meets the request has {translation.stated.criteria[free]} {side} {spell(bound)}."
