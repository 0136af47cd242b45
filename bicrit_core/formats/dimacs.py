"""The DIMACS minimum cost flow format, with a second cost on each arc.

Names, positions and the title are stored in comments that begin `c bicrit`, which other readers skip.
"""

import json
import re
from io import StringIO

from .. import limits
from ..errors import InputError
from ..messages import quote
from ..network import DEFAULT_CRITERIA, Amount, Arc, Network
from ..stating.storing import options_from
from .values.checks import check_bounds
from .values.numbers import Amounts, parse_cost, parse_whole
from .values.reading import Reading, Steps
from .values.text import check_name

_LABEL = re.compile(r'c\s+bicrit\s+(?:title|(node|criterion)\s+([0-9]+))\s+(".*")\s*')
_POSITION = re.compile(r"c\s+bicrit\s+position\s+([0-9]+)\s+(-?[0-9]+)\s+(-?[0-9]+)\s*")
_STATED = re.compile(r'x[ \t]++(\S++)[ \t]++(".*")')
_STATED_LINES = re.compile(rf"^[^\S\n]*+{_STATED.pattern}[^\S\n]*+$", re.MULTILINE)
_ARC_FORM = "a TAIL HEAD LOWER UPPER COST1 COST2"


def parse(text: str, reading: Reading) -> Steps[Network]:
    """Read a file with one cost or two on every arc."""
    # The statement is read first, because it decides whether amounts may be fractions.
    pairs = [(key, _text(string, 'An "x" line')) for key, string in _STATED_LINES.findall(text)]
    reading.stated |= options_from(pairs, 'An "x" line')
    reader = _Reader(reading)
    for batch in reading.batches("Reading the lines", enumerate(StringIO(text), 1), text.count("\n")):
        for number, line in batch:
            if line := line.strip():
                reader.read_line(line, f"Line {number}")
        yield None
    return reader.finish()


def _text(string: str, place: str) -> str:
    try:
        return str(json.loads(string))
    except ValueError:
        raise InputError(f"{place}: the name {quote(string)} is not a JSON string.") from None


class _Reader:
    def __init__(self, reading: Reading) -> None:
        self.reading, self.decimal = reading, reading.options.decimal
        #: Whether the "p" line has been read. Until then, the counts below come from `limits`.
        self.promised = False
        self.node_count, self.arc_count = limits.NODES, limits.ARCS + 1
        self.arc_width = 0
        self.supplies: dict[int, Amount] = {}
        self.arcs: list[Arc] = []
        self.labels: dict[tuple[str, int], str] = {}
        self.positions: dict[int, tuple[int, int]] = {}
        self.amounts = Amounts(reading.continuous)

    def read_line(self, line: str, place: str) -> None:
        if line[0] in "cC#%":
            return self.read_comment(line, place)
        if _STATED.fullmatch(line):
            return None
        kind, *fields = line.partition("#")[0].split(maxsplit=8)
        kind = kind.lower()
        if kind == "p":
            return self.read_problem(fields, place)
        if kind not in ("a", "n"):
            raise InputError(f"{place}: a DIMACS line begins with c, p, n or a, but this is {quote(line)}.")
        return self.read_arc(fields, place) if kind == "a" else self.read_supply(fields, place)

    def read_comment(self, line: str, place: str) -> None:
        if match := _LABEL.fullmatch(line):
            self.labels[match[1] or "title", parse_whole(match[2] or "0", place)] = check_name(
                _text(match[3], place), place
            )
        elif match := _POSITION.fullmatch(line):
            node, x, y = (parse_whole(field, place) for field in match.groups())
            self.positions[node] = x, y

    def read_problem(self, fields: list[str], place: str) -> None:
        if self.promised:
            raise InputError(f'{place}: there is a second "p" line. Keep one network to a file.')
        if self.arcs or self.supplies:
            raise InputError(f'{place}: "p min NODES ARCS" must come before the nodes and arcs.')
        self.promised = True
        if len(fields) != 3 or fields[0].lower() != "min":
            raise InputError(f'{place}: expected "p min NODES ARCS", not {quote(" ".join(["p", *fields]))}.')
        self.node_count, self.arc_count = (parse_whole(field, place) for field in fields[1:])
        if min(self.node_count, self.arc_count) < 0:
            raise InputError(f"{place}: the numbers of nodes and arcs cannot be negative.")
        limits.check_counts(self.node_count, self.arc_count)

    def read_supply(self, fields: list[str], place: str) -> None:
        if len(fields) != 2:
            raise InputError(f'{place}: expected "n NODE SUPPLY".')
        node = self.node(fields[0], place)
        if node in self.supplies:
            raise InputError(f"{place}: node {node + 1} already has a supply. Give it only one.")
        self.supplies[node] = self.amounts.exact(fields[1], place, self.decimal)

    def read_arc(self, fields: list[str], place: str) -> None:
        if len(fields) not in (5, 6):
            raise InputError(f'{place}: expected "{_ARC_FORM}", with one cost or two.')
        self.arc_width = self.arc_width or len(fields)
        if len(fields) != self.arc_width:
            here, before = ("one cost", "two") if len(fields) == 5 else ("two costs", "one")
            raise InputError(
                f"{place}: this arc has {here}, but those before it have {before}. Make them agree."
            )
        if len(self.arcs) == self.arc_count:
            raise InputError(
                f'{place}: there are more arcs than the {self.arc_count} of the "p" line. Correct that.'
            )
        arc = Arc(
            self.node(fields[0], place),
            self.node(fields[1], place),
            self.amounts.exact(fields[2], place, self.decimal),
            self.amounts.upper(fields[3], place, self.decimal),
            parse_cost(fields[4], place, self.decimal),
            parse_cost(fields[5], place, self.decimal) if len(fields) == 6 else 0,
        )
        self.arcs.append(check_bounds(arc, place))
        limits.check_counts(0, len(self.arcs))

    def node(self, field: str, place: str) -> int:
        number = parse_cost(field, place)
        if not isinstance(number, int) or not 1 <= number <= self.node_count:
            raise InputError(f"{place}: there is no node {field}; nodes run from 1 to {self.node_count}.")
        return number - 1

    def finish(self) -> Network:
        self.amounts.report(self.reading.assume)
        if not self.promised and not self.arcs:
            raise InputError(f'There is no "p min NODES ARCS" line, and no arc "{_ARC_FORM}".')
        if not self.promised:
            self.node_count = 1 + max(max(self.supplies, default=0), max(max(arc.ends) for arc in self.arcs))
            self.reading.assume(
                f'There is no "p" line to show that the file is whole. It has {self.node_count} nodes and '
                f"{len(self.arcs)} arcs."
            )
        elif len(self.arcs) < self.arc_count:
            raise InputError(
                f'The "p" line promises {self.arc_count} arcs, but there are {len(self.arcs)}. '
                "Is the file cut off?"
            )
        numbers = range(1, self.node_count + 1)
        placed = self.positions and all(number in self.positions for number in numbers)
        first, second = (
            self.labels.get(("criterion", i), name) for i, name in enumerate(DEFAULT_CRITERIA, 1)
        )
        return Network(
            tuple(self.labels.get(("node", number), str(number)) for number in numbers),
            tuple(self.supplies.get(number - 1, 0) for number in numbers),
            tuple(self.arcs),
            (first, second),
            tuple(self.positions[number] for number in numbers) if placed else None,
            self.labels.get(("title", 0), ""),
            self.amounts.statement,
        )
