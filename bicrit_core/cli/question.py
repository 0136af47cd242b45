"""What the commands that search share: reading the problem within the time limit, and starting the answer."""

import argparse
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ..engine.feasibility import list_names
from ..exact import spell
from ..formats import results
from ..stating import Translation, translate
from .clock import Clock, TimeUp
from .output import PARTIAL, load_network, new_reading, seconds, tell, tell_note

Found = TypeVar("Found")


@dataclass(frozen=True)
class Question:
    """What a searching command has been asked: its arguments, its time limit and the problem it has read."""

    args: argparse.Namespace
    clock: Clock
    translation: Translation
    #: The JSON members that describe the problem. They are formatted before the search, so that the time this
    #: takes counts towards the time limit.
    problem: str

    def print_json(self, status: results.Status, key: str, items: Iterable[str]) -> None:
        sys.stdout.writelines(results.json_pieces(status, key, items, self.problem))


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--time-limit", type=seconds, metavar="S", help="end within about S seconds, output included"
    )


def ask(
    args: argparse.Namespace,
    key: str,
    search: Callable[[Question], Found],
    report: Callable[[Question, Found], int],
) -> int:
    """Read the problem, search, and report. `key` names the list in the JSON."""
    clock, reading = Clock(args.time_limit, args.began), new_reading(args)

    try:
        with clock:
            translation = translate(load_network(args, reading=reading))
            # A table's problem has just been described. Only STSs show the network that is solved for it.
            for explanation in translation.explanations if key == "structures" or not reading.tables else ():
                tell_note(explanation)
            problem = _describe(translation, [*reading.doubts, *reading.notes], key) if args.json else ""
            question = Question(args, clock, translation, problem)
            with translation.stated_errors():
                found = search(question)
    except TimeUp:
        if args.json:
            status: results.Fields = (
                {"complete": False, "gap": None} if key == "points" else {"complete": False}
            )
            notes = results.members({"notes": [*reading.doubts, *reading.notes]})
            sys.stdout.writelines(results.json_pieces(status, key, (), notes))
        tell("incomplete: the time limit was reached before anything was proven. --time-limit raises it.")
        return PARTIAL
    return report(question, found)


def _describe(translation: Translation, notes: list[str], key: str) -> str:
    fields = results.problem_fields(translation, notes)
    if key == "structures" and translation.added_arcs:
        fields["added_arcs"] = results.arc_ends(translation.solved, translation.added_arcs)
    return results.members(fields)


def leftover_heading(translation: Translation) -> list[str]:
    """Return a list with the heading of an unbalanced problem's extra column, or [] for any other problem."""
    return (
        ["stock left" if sum(translation.supplies) > 0 else "short"] if translation.arcs_of("dummy") else []
    )


def leftover_cell(translation: Translation, flow: Sequence[int]) -> list[str]:
    places = [f"{spell(abs(amount))} at {node}" for node, amount in translation.leftovers(flow)]
    return [list_names(places)] if places else []
