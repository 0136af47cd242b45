"""What a plain `bicrit solve` prints on a terminal in place of a front that is too long to read."""

import os
import shlex
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from time import monotonic

from ..answers.points import stated_front
from ..exact import Number, spell
from ..front import Front, FrontSearch, Point, Progress
from ..front.streaming import Event
from ..messages import printable
from ..network import Image
from ..notation import grouped
from .output import percent, print_table
from .question import Question

#: A front of more points than this is summarised by `LISTED` of them.
MOST_READ, LISTED = 250, 30
#: The search of such a front ends after this many seconds, or at this many points, which fill the plot.
ENOUGH_SECONDS, ENOUGH_POINTS = 2.5, 5000
#: Until phase 1 has ended, most points lie at the left of the front. So it may go on for this many seconds.
PHASE_1_SECONDS = 10
#: The plot's size in characters. With its labels it fits a terminal of 80 columns.
_COLUMNS, _ROWS = 56, 14


class Enough(KeyboardInterrupt):
    """Ends the search as Ctrl-C does, so that what is proven is kept."""


class Sufficiency:
    """Watches a search, and ends it once there is enough for a summary."""

    def __init__(self, search: FrontSearch) -> None:
        self._search, self._began = search, monotonic()
        self._count, self._has_ends, self._has_hull = 0, False, False

    def update(self, event: Event) -> None:
        if self._count > MOST_READ and self._has_ends:
            allowed = ENOUGH_SECONDS if self._has_hull else PHASE_1_SECONDS
            if monotonic() - self._began > allowed or (self._has_hull and self._count >= ENOUGH_POINTS):
                raise Enough
        if isinstance(event, Point):
            self._count += 1
            # The point of least y1 comes first, so both ends are known once the other has come.
            self._has_ends |= event.whole in (self._search.coverage.ends or ())[1:]
        elif isinstance(event, Progress):
            self._has_hull |= event.phase == "extreme" and event.done == event.total


def print_summary(question: Question, found: Front, listed: Front) -> None:
    """Print the ends and a plot of the points `found`, the spread points `listed`, and what to do next."""
    criteria, signs = question.translation.stated.criteria, question.translation.signs
    points = stated_front(question.translation, found).points
    kind = "extreme" if question.translation.stated.statement.continuous else "non-dominated"
    count = f"{len(points):,}" if found.complete else f"at least {len(points):,}"
    print(f"The front has {count} {kind} points, so this is a summary.\n")
    ends = zip(signs, criteria, (points[0].y, points[-1].y)[:: signs[0]], strict=True)
    print_table(
        ["end", *criteria], ([f"{'least' if sign > 0 else 'most'} {name}", *y] for sign, name, y in ends)
    )
    print("", *plot([point.y for point in points], criteria), "", sep="\n")
    spread = stated_front(question.translation, listed).points
    print_table([*criteria, "kind"], ([*point.y, point.kind] for point in spread))
    print(f"\nThis list is partial: it has {len(spread)} of the {len(points):,} points that are proven.")
    print(f"The gap is {percent(listed.gap or 0)}: any flow is matched by one of them to within that share")
    print("of each range. To go further:\n")
    problem, middle = _problem_arguments(question), spread[len(spread) // 2].y
    program = (
        f"{Path(sys.executable).name} -m bicrit_core" if sys.argv[0].endswith("__main__.py") else "bicrit"
    )
    everything = (
        ("Every point", f"solve --points all {problem}")
        if found.complete
        else (
            "Every point that a minute proves, in a file",
            f"solve --time-limit 60 --limit 1000000 {problem} > front.txt",
        )
    )
    for purpose, command in (
        (f"The best flow under a bound on {criteria[1]}", f"choose --y2 {spell(middle[1])} {problem}"),
        ("More points, evenly spread", f"solve --spread 200 {problem}"),
        everything,
    ):
        print(printable(f"  {purpose}:"), printable(f"    {program} {command}"), sep="\n")


def _problem_arguments(question: Question) -> str:
    """Return the files and options that were typed after `solve`, quoted for use in a suggested command.

    A summary is shown only if no option of `solve` itself was given, so all of them suit other commands too.
    """
    arguments = question.args.typed[1:]
    return (
        " ".join(f'"{text}"' if " " in text else text for text in arguments)
        if os.name == "nt"
        else shlex.join(arguments)
    )


def plot(points: Sequence[Image], criteria: Sequence[str]) -> list[str]:
    """Return the lines of a scatter plot with y1 across and y2 up, with the ends of each axis labelled."""
    (left, right), (bottom, top) = ((min(values), max(values)) for values in zip(*points, strict=True))

    def cell(value: Number, least: Number, greatest: Number, cells: int) -> int:
        return round(Fraction(value - least) * (cells - 1) / (greatest - least))

    marked = {(cell(y1, left, right, _COLUMNS), cell(y2, bottom, top, _ROWS)) for y1, y2 in points}
    first, last, low, high = (grouped(spell(value), ",") for value in (left, right, bottom, top))
    margin = max(len(low), len(high))
    lines = [f"{'':{margin}} {printable(criteria[1])}"]
    for row in reversed(range(_ROWS)):
        label = {0: low, _ROWS - 1: high}.get(row, "")
        marks = "".join("*" if (column, row) in marked else " " for column in range(_COLUMNS))
        lines.append(f"{label:>{margin}} |{marks}".rstrip())
    name = f" {printable(criteria[0])} ".center(_COLUMNS - len(first) - len(last))
    return [*lines, f"{'':{margin}} +{'-' * _COLUMNS}", f"{'':{margin}}  {first}{name}{last}"]
