"""A network under construction, to which tables add their nodes, arcs, supplies and coordinates."""

from collections.abc import Callable, Mapping
from typing import NamedTuple, TypeVar

from ... import limits
from ...errors import InputError
from ...exact import Number
from ...network import Arc, Network
from ..values import positions
from ..values.checks import check_bounds
from ..values.numbers import Capacities, parse_capacity, parse_cost, parse_whole
from ..values.reading import Reading, Steps
from ..values.text import check_name, quote
from .cells import unescape_name
from .sheet import Absent, Stored, Unusable
from .spelling_variants import match_variants, spelling_key
from .table import Table

T = TypeVar("T")
#: Coordinates with decimals are scaled so that the map's longer side has this many whole units, which is
#: enough to keep a city's junctions apart.
_MAP_SIDE = 100_000


class Cell(NamedTuple):
    table: Table
    row: int
    column: int
    text: str

    @property
    def place(self) -> str:
        return self.table.place(self.row, self.column)


class Draft:
    """The nodes, arcs and supplies read so far. Nodes are numbered in order of first appearance."""

    def __init__(self, decimals: Mapping[str, str | None], reading: Reading) -> None:
        #: The decimal mark of each file.
        self.decimals, self.reading = decimals, reading
        self.nodes: dict[str, int] = {}
        self.arcs: list[Arc] = []
        #: The nodes that have a row of their own.
        self.listed: set[int] = set()
        #: Under "supply" and "demand": each node's value, unless it is 0, with the cell that gives it.
        self.amounts: dict[str, dict[int, tuple[int, Cell]]] = {"supply": {}, "demand": {}}
        #: The prefixes for the names of sources and of sinks, if one name may stand for both a source and a
        #: sink.
        self.sides: tuple[str, str] | None = None
        self.coordinates: dict[str, tuple[Number, Number]] = {}
        self.in_degrees = False
        self._spellings: dict[str, int] = {}
        self._capacities = Capacities()

    def node(self, cell: Cell) -> int:
        if cell.text not in self._spellings:
            name = unescape_name(self._usable(cell))
            if not name:
                raise InputError(f"{cell.place}: the node's name is missing. Enter it.")
            self._spellings[cell.text] = self.nodes.setdefault(check_name(name, cell.place), len(self.nodes))
            limits.check_counts(len(self.nodes), 0)
        return self._spellings[cell.text]

    def number(self, cell: Cell, parse: Callable[[str, str, str | None], T]) -> T:
        text = self._usable(cell)
        try:
            return parse(text, "", "." if isinstance(text, Stored) else self.decimals[cell.table.sheet.file])
        except InputError as error:
            # The place is added only now, because writing it for every cell would take longer than reading
            # the numbers.
            raise InputError(f"{cell.place}{error}") from None

    def add_arc(self, tail: int, head: int, cells: Mapping[str, Cell]) -> None:
        """Add an arc. `cells` holds whichever of its "lower", "upper", "cost1" and "cost2" are given."""
        lower, upper = cells.get("lower"), cells.get("upper")
        arc = Arc(
            tail,
            head,
            self.number(lower, parse_whole) if lower and lower.text.strip() else 0,
            self._capacities.whole(self.number(upper, parse_capacity)) if upper else None,
            self._cost(cells.get("cost1")),
            self._cost(cells.get("cost2")),
        )
        if upper and arc.upper is not None and arc.lower > arc.upper:
            check_bounds(arc, upper.table.sheet.place(upper.row))
        self.arcs.append(arc)
        limits.check_counts(0, len(self.arcs))

    def add_amount(self, node: int, role: str, cell: Cell, *, may_repeat: bool = False) -> None:
        """Give a node its supply or its demand."""
        self.listed.add(node)
        if not (value := self.number(cell, parse_whole) if cell.text.strip() else 0):
            return
        before, first = self.amounts[role].setdefault(node, (value, cell))
        # The same supply or demand twice in a list of nodes could be a repetition or a second delivery, so it
        # is refused too. It is accepted only where values are repeated by design, as on the rows of arcs.
        if first is not cell and not (may_repeat and before == value):
            raise InputError(
                f"{cell.table.sheet.place(cell.row)}: {quote(list(self.nodes)[node])} already has a {role}, "
                f"of {before} ({first.table.sheet.place(first.row)}). Give each node only one."
            )

    def finish(self, criteria: tuple[str, str]) -> Steps[Network]:
        self._capacities.report(self.reading.note)
        self.reading.advance("Checking the network", 0, 1)
        names = list(self.nodes)
        meant = match_variants(names, self.arcs, self.listed, self.reading.note)
        yield None
        order = list(dict.fromkeys(meant.get(node, node) for node in range(len(names))))
        as_tail = {node: position for position, node in enumerate(order)}
        as_tail |= {slip: as_tail[node] for slip, node in meant.items()}
        names = [names[node] for node in order]
        as_head = as_tail | self._separate_sides(names, as_tail)
        arcs = self.arcs
        if meant or as_head != as_tail:
            arcs = [arc._replace(tail=as_tail[arc.tail], head=as_head[arc.head]) for arc in arcs]
        supplies = [0] * len(names)
        for role, sign, position in (("supply", 1, as_tail), ("demand", -1, as_head)):
            for node, (amount, _) in self.amounts[role].items():
                supplies[position[node]] += sign * amount
        places = self._positions(names)
        yield None
        return Network(tuple(names), tuple(supplies), tuple(arcs), criteria, places)

    def _separate_sides(self, names: list[str], position: Mapping[int, int]) -> dict[int, int]:
        """Make two nodes of a name that is both a source and a sink, as when each side is numbered from 1.

        This renames and extends `names`. It returns the position of each added sink, keyed by the draft's
        number for the node that was split.
        """
        if not self.sides:
            return {}
        tails = {position[node] for node in (*(arc.tail for arc in self.arcs), *self.amounts["supply"])}
        heads = {position[node] for node in (*(arc.head for arc in self.arcs), *self.amounts["demand"])}
        both, twins = sorted(tails & heads), {}
        for node in both:
            twins[node] = len(names)
            names.append(names[node])
        for node, name in enumerate(names):
            if node in twins or node >= len(names) - len(both) or name.isdigit():
                names[node] = f"{self.sides[node not in tails]} {name}"
        self.reading.note(
            "Sources and sinks have the same names, and were kept apart, as "
            f"{quote(names[both[0]])} and {quote(names[twins[both[0]]])}."
        )
        return {node: twins[new] for node, new in position.items() if new in twins}

    def _positions(self, names: list[str]) -> tuple[tuple[int, int], ...] | None:
        if not self.coordinates or not names:
            return None
        by_key = {spelling_key(name): point for name, point in self.coordinates.items()}
        points = []
        for name in names:
            if (point := self.coordinates.get(name) or by_key.get(spelling_key(name))) is None:
                self.reading.note(f"The coordinates are not used, because {quote(name)} has none.")
                return None
            points.append(point)
        if positions.on_the_globe(points) if self.in_degrees else positions.look_like_degrees(points):
            if not self.in_degrees:
                self.reading.note("The coordinates were read as longitude and latitude.")
            return positions.place(positions.project(points), _MAP_SIDE)
        return positions.place(points, _MAP_SIDE)

    def _cost(self, cell: Cell | None) -> Number:
        if cell is None:
            return 0
        if isinstance(cell.text, Absent):
            self.reading.note(
                f"Some edges have no {cell.table.name(cell.column)}, which counts as 0 for them."
            )
            return 0
        return self.number(cell, parse_cost)

    @staticmethod
    def _usable(cell: Cell) -> str:
        if isinstance(cell.text, Unusable):
            raise InputError(f"{cell.place}: {cell.text}")
        return cell.text
