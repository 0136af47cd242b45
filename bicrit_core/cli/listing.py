"""`bicrit flows` and `bicrit structures`."""

import argparse
from collections.abc import Sequence
from functools import partial

from ..answers.lists import stated_structures
from ..answers.stated_flows import stated_flows
from ..collecting import Stop
from ..exact import spell
from ..formats import results
from ..listing import DEFAULT_LIST_LIMIT, FlowList, FlowRecord, StructureList
from ..listing.limited_lists import collect_flows, collect_structures
from ..simplex.algorithm2 import METHODS
from ..simplex.structure import Structure
from ..stating import Translation
from .output import (
    ANSWERED,
    PARTIAL,
    Commands,
    add_file_argument,
    allow_negative_values,
    point,
    positive_int,
    print_file,
    print_table,
    table_line,
    tell,
    warn_if_large,
)
from .question import Question, add_time_limit, ask, leftover_cell, leftover_heading

#: By default a list holds at most this many flow values, counting one for each arc of each row, to fit in
#: memory.
MOST_NUMBERS = 20_000_000


def register(commands: Commands) -> None:
    """Add both commands."""
    text = "list feasible flows, each with its point, kind and class"
    flows = commands.add_parser("flows", help=text, description=text.capitalize() + ".")
    flows.add_argument("--efficient", action="store_true", help="only the flows at non-dominated points")
    flows.add_argument(
        "--at", type=point, metavar="Y1,Y2", help="only the flows at this point, such as 290,356 or -2.5,7"
    )
    allow_negative_values(flows)
    form = _add_shared(flows, "flows")
    form.add_argument("--csv", action="store_true", help="print CSV, with a column for each arc")
    flows.set_defaults(run=lambda args: ask(args, "flows", _find_flows, _report_flows))

    text = "list every efficient spanning tree structure (STS) with its range of λ"
    structures = commands.add_parser("structures", help=text, description=text[0].upper() + text[1:] + ".")
    structures.add_argument(
        "--method",
        choices=METHODS,
        default="parametric",
        help="how entering arcs are chosen; the list is the same",
    )
    _add_shared(structures, "STSs")
    structures.set_defaults(run=lambda args: ask(args, "structures", _find_structures, _report_structures))


def _add_shared(parser: argparse.ArgumentParser, noun: str) -> "argparse._MutuallyExclusiveGroup":
    add_file_argument(parser)
    default = f"{DEFAULT_LIST_LIMIT}, or {MOST_NUMBERS} / arcs if that is less"
    parser.add_argument(
        "--limit", type=positive_int, metavar="N", help=f"list at most N {noun} (default: {default})"
    )
    add_time_limit(parser)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON instead of a table")
    return form


def _limit(question: Question) -> int:
    """Return the most rows to list: `--limit`, or else a default that is lower if there are many arcs."""
    arcs = len(question.translation.solved.arcs)
    return question.args.limit or min(DEFAULT_LIST_LIMIT, MOST_NUMBERS // max(1, arcs))


def _find_flows(question: Question) -> FlowList:
    translation, args = question.translation, question.args
    spelled = partial(results.flow_json if args.json else _flow_row, translation)
    records = question.clock.paced(stated_flows(translation, args.efficient, args.at), spelled)
    return collect_flows(records, _limit(question), None, True)


def _report_flows(question: Question, found: FlowList) -> int:
    translation, args = question.translation, question.args
    remedy = "--limit N lists fewer flows, and --at Y1,Y2 only those at one point."
    spelled = (
        partial(results.flow_json, translation)
        if args.json
        else lambda item: table_line(_flow_row(translation, item))
    )
    warn_if_large(found.flows, spelled, remedy, question.clock.limited)
    if args.json:
        items = (results.flow_json(translation, item) for item in found.flows)
        question.print_json({"complete": found.complete}, "flows", items)
    elif args.csv:
        for row in results.flows_csv(translation, found.flows, found.complete):
            print_file(row)
    else:
        if found.flows:
            header = [*translation.stated.criteria, "kind", "class", "flow", *leftover_heading(translation)]
            print_table(header, (_flow_row(translation, item) for item in found.flows))
        where = "" if args.at is None else f" at ({spell(args.at[0])}, {spell(args.at[1])})"
        _print_count(len(found.flows), "efficient flow" if args.efficient else "flow", where, found.complete)
    return _status(found.stopped, question)


def _flow_row(translation: Translation, item: FlowRecord) -> list[object]:
    return [*item.y, item.kind, item.flow_class, _amounts(item.flow), *leftover_cell(translation, item.flow)]


def _find_structures(question: Question) -> StructureList:
    translation, args = question.translation, question.args
    spelled = partial(_structure_json if args.json else _structure_row, translation)
    structures = question.clock.paced(stated_structures(translation, args.method), spelled)
    return collect_structures(structures, _limit(question), None, True)


def _report_structures(question: Question, found: StructureList) -> int:
    translation = question.translation
    remedy = "--limit N lists fewer, and bicrit solve --points extreme gives only their points."
    spelled = (
        partial(_structure_json, translation)
        if question.args.json
        else lambda item: table_line(_structure_row(translation, item))
    )
    warn_if_large(found.structures, spelled, remedy, question.clock.limited)
    if question.args.json:
        items = (_structure_json(translation, item) for item in found.structures)
        question.print_json({"complete": found.complete}, "structures", items)
    else:
        if found.structures:
            header = ["λ from", "to", *translation.stated.criteria, "flow", "L", "U"]
            print_table(header, (_structure_row(translation, item) for item in found.structures))
        _print_count(len(found.structures), "efficient STS", "", found.complete)
    return _status(found.stopped, question)


def _structure_json(translation: Translation, item: Structure) -> str:
    rest = results.members({"L": item.L, "U": item.U, "lambda": [str(item.lambda1), str(item.lambda2)]})
    return f"{{{results.flow_members(translation, item.flow)}, {rest}}}"


def _structure_row(translation: Translation, item: Structure) -> list[object]:
    names = translation.solved.arc_names
    sets = [" ".join(names[arc] for arc in arcs) or "-" for arcs in (item.L, item.U)]
    return [str(item.lambda1), str(item.lambda2), *item.y, _amounts(item.flow), *sets]


def _amounts(flow: Sequence[int]) -> str:
    return " ".join(map(spell, flow))


def _print_count(count: int, noun: str, where: str, complete: bool) -> None:
    print(f"{count} {noun}{'' if count == 1 else 's'}{where}" + ("." if complete else " so far: incomplete."))


def _status(stopped: Stop | None, question: Question) -> int:
    if stopped is None:
        return ANSWERED
    if stopped == "limit":
        tell(f"Stopped at the limit of {_limit(question)}: there are more. --limit raises it.")
    else:
        cause = "time limit" if question.clock.expired else stopped
        tell(f"Stopped by the {cause}: what is listed is proven, but there may be more.")
    return PARTIAL
