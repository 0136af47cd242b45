"""A network under construction, to which tables add their nodes, arcs, supplies and coordinates."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple, TypeVar

from ... import limits
from ...errors import InputError
from ...exact import Number, spell
from ...messages import listed, quote
from ...network import Amount, Arc, Network
from ..values import positions
from ..values.checks import check_bounds
from ..values.no_links import NoLinks
from ..values.numbers import Amounts, parse_cost
from ..values.reading import Reading, Steps
from ..values.text import check_name
from .cells import unescape_name
from .sheet import Absent, Stored, Unusable
from .spelling_variants import match_variants, spelling_key
from .table import FILLERS, Table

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

    @property
    def label(self) -> str:
        """The heading of the cell's column or, in a matrix's margin below the nodes, the name of its row."""
        if self.column not in self.table.destinations:
            return self.table.headings[self.column]
        return next(
            cells[self.table.corner] for row, cells in self.table.rows[::-1] if row == self.row
        ).strip()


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
        self.amounts: dict[str, dict[int, tuple[Amount, Cell]]] = {"supply": {}, "demand": {}}
        #: For each node, its "lower", "upper", "cost1" and "cost2", as far as given, likewise.
        self.limits: dict[int, dict[str, tuple[Amount, Cell]]] = {}
        self.no_links = NoLinks(reading)
        #: The prefixes for the names of sources and of sinks, if one name may stand for both a source and a
        #: sink.
        self.sides: tuple[str, str] | None = None
        self.coordinates: dict[str, tuple[Number, Number]] = {}
        self.in_degrees = False
        self._spellings: dict[str, int] = {}
        self._amounts = Amounts(reading.continuous)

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
            self.number(lower, self._amounts.exact) if lower and lower.text.strip() else 0,
            self.number(upper, self._amounts.upper) if upper else None,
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
        if not (value := self.number(cell, self._amounts.exact) if cell.text.strip() else 0):
            return
        before, first = self.amounts[role].setdefault(node, (value, cell))
        # The same supply or demand twice in a list of nodes could be a repetition or a second delivery, so it
        # is refused too. It is accepted only where values are repeated by design, as on the rows of arcs.
        if first is not cell and not (may_repeat and before == value):
            raise InputError(
                f"{cell.table.sheet.place(cell.row)}: {quote(list(self.nodes)[node])} already has a {role}, "
                f"of {spell(before)} ({first.table.sheet.place(first.row)}). Give each node only one."
            )

    def add_limit(self, node: int, role: str, cell: Cell) -> None:
        """Give a node one of the `NODE_LIMITS`. A cell with no number, such as a dash, gives none."""
        field = role.removeprefix("node ")
        if cell.text.strip().lower() in FILLERS or not cell.text.strip():
            return
        parsers: dict[str, Callable[[str, str, str | None], Amount | None]] = {
            "lower": self._amounts.exact,
            "upper": self._amounts.upper,
        }
        value = self.number(cell, parsers.get(field, parse_cost))
        if value is None or (value == 0 and field != "upper"):
            return
        if value < 0 and field in parsers:
            raise InputError(
                f"{cell.place}: what passes a node is never negative. For no limit, leave it empty."
            )
        before, first = self.limits.setdefault(node, {}).setdefault(field, (value, cell))
        if before != value:
            raise InputError(
                f"{cell.place}: {quote(list(self.nodes)[node])} already has another such value "
                f"({first.place}). Give each node only one."
            )

    def close_nodes(self, names: Iterable[str]) -> None:
        """Remove the arcs at the nodes whose rows were left out, which would otherwise have no limit."""
        keys = set(map(spelling_key, names))
        closed = {node: name for name, node in self.nodes.items() if keys and spelling_key(name) in keys}
        kept = [arc for arc in self.arcs if closed.keys().isdisjoint(arc.ends)] if closed else self.arcs
        if len(kept) < len(self.arcs):
            self.reading.leave_out(f"the arcs at {listed(closed.values())}, whose rows are left out")
            self.arcs[:] = kept

    def finish(self, criteria: tuple[str, str], first_through: int) -> Steps[Network]:
        """Return the network, and record any limits at its nodes among the options that the file states.

        No flow may pass through a node whose name is a number below `first_through`, as in TNTP's zones.
        """
        self._amounts.report(self.reading.assume)
        self.no_links.report()
        self.reading.advance("Checking the network", 0, 1)
        names = list(self.nodes)
        meant = match_variants(names, self.arcs, self.listed, self.reading.assume)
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
        self._state_limits(names, as_tail, as_head, first_through)
        places = self._positions(names)
        yield None
        return Network(
            tuple(names), tuple(supplies), tuple(arcs), criteria, places, statement=self._amounts.statement
        )

    def _state_limits(
        self, names: list[str], as_tail: Mapping[int, int], as_head: Mapping[int, int], first_through: int
    ) -> None:
        zones = (name for name in names if name.isdecimal() and len(name) < 10 and int(name) < first_through)
        stated: dict[str, dict[str, object]] = {name: {"through": False} for name in zones}
        for node, given in self.limits.items():
            for field, (value, cell) in given.items():
                # Where one name is both a source and a sink, a limit belongs to the side that its table is
                # about.
                roles = cell.table.roles
                of_sink = cell.column in cell.table.destinations or (
                    "demand" in roles and "supply" not in roles
                )
                stated.setdefault(names[(as_head if of_sink else as_tail)[node]], {})[field] = value
                overridden = (
                    " or the value stated for it" if self.reading.statement.get("node_limits") else ""
                )
                self.reading.take_from(f"node {field}", quote(cell.label) + overridden)
        if stated:
            self.reading.stated["node_limits"] = [*self.reading.stated.get("node_limits", ()), stated]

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
        self.reading.assume(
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
                self.reading.leave_out(f"the coordinates, because {quote(name)} has none")
                self.reading.sources.pop("node y", None)
                return None
            points.append(point)
        if positions.on_the_globe(points) if self.in_degrees else positions.look_like_degrees(points):
            if not self.in_degrees:
                self.reading.assume("The coordinates were read as longitude and latitude.")
            return positions.place(positions.project(points), _MAP_SIDE)
        return positions.place(points, _MAP_SIDE)

    def _cost(self, cell: Cell | None) -> Number:
        if cell is None:
            return 0
        if isinstance(cell.text, Absent):
            self.reading.assume(
                f"Some edges have no {cell.table.name(cell.column)}, which counts as 0 for them."
            )
            return 0
        return self.number(cell, parse_cost)

    @staticmethod
    def _usable(cell: Cell) -> str:
        if isinstance(cell.text, Unusable):
            raise InputError(f"{cell.place}: {cell.text}")
        return cell.text
