"""The options that a reader is given (`Options`), and its record of what it found and assumed (`Reading`)."""

from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from ...errors import InputError
from ...network import Network
from .text import quote

Item = TypeVar("Item")
#: A generator that yields None (a heartbeat) every few milliseconds so that it can be paused, and returns an
#: `Item`.
Steps = Generator[None, None, Item]
#: The roles that a user can give to a column. A column's role says what it holds.
ROLES = ("from", "to", "lower", "upper", "cost1", "cost2", "node", "supply", "demand", "x", "y", "ignore")
#: The rows or lines that are read between two heartbeats.
_BATCH = 1000
#: At most this many notes of one kind are given.
_SAME_KIND = 3


@dataclass(frozen=True)
class Options:
    """The user's choices on how to read files, for whatever the files themselves leave open."""

    encoding: str | None = None
    #: "." or ",".
    decimal: str | None = None
    #: Pairs of a role and the heading of its column.
    columns: Sequence[tuple[str, str]] = ()
    #: Roles that the user has chosen, keyed by (index of the table in `Reading.tables`, index of the column).
    roles: Mapping[tuple[int, int], str] = field(default_factory=dict)
    #: Keywords of `restate`.
    statement: Mapping[str, Any] = field(default_factory=dict)
    #: Whether `statement` replaces the keywords of `restate` found in the files, instead of adding to them.
    replaces_statement: bool = False

    @classmethod
    def from_keywords(
        cls,
        encoding: str | None = None,
        decimal: str | None = None,
        costs: Sequence[str] | None = None,
        columns: Mapping[str, str | Sequence[str]] | Iterable[tuple[str, str]] | None = None,
        **statement: Any,
    ) -> "Options":
        """Check the keywords that the public calls take."""
        if decimal not in (None, ".", ","):
            raise InputError(f'The decimal mark is "." or ",", not {decimal!r}.')
        if costs and (isinstance(costs, str) or len(costs) != 2):
            raise InputError("Name exactly two columns as the costs.")
        if isinstance(columns, str):
            raise InputError('Give the columns by role, as in columns={"supply": "Stock"}.')
        pairs = list(zip(("cost1", "cost2"), map(str, costs or ()), strict=False))
        for role, headings in columns.items() if isinstance(columns, Mapping) else columns or ():
            if role not in ROLES:
                raise InputError(f"There is no role {quote(str(role))}. Choose from {', '.join(ROLES)}.")
            several = isinstance(headings, list | tuple | set)
            pairs += [(role, str(heading)) for heading in (headings if several else [headings])]
        return cls(encoding, decimal, pairs, statement=statement)


class Preview(NamedTuple):
    """The first rows of a table, with what each column was taken to hold (its role).

    Besides `ROLES`, a column may be a "direction", which says which edges are undirected, or a "destination"
    of a matrix. The role of a matrix's first column says what its cells hold.
    """

    place: str
    #: "arcs", "nodes", "matrix" or "unused".
    kind: str
    headings: Sequence[str]
    roles: Sequence[str]
    first_rows: Sequence[Sequence[str]]
    row_count: int


@dataclass
class Reading:
    """The record of one reading. The reader fills it as it works, and it stays usable after an error."""

    options: Options = field(default_factory=Options)
    tables: list[Preview] = field(default_factory=list)
    #: A sentence about each thing that was assumed, left unused, or is probably a mistake.
    notes: list[str] = field(default_factory=list)
    #: The keywords of `restate`, such as `maximise`, that were found in the files themselves.
    stated: dict[str, Any] = field(default_factory=dict)
    #: The network before `restate` is applied, and after. Each is None until that stage is finished.
    as_read: Network | None = None
    network: Network | None = None
    #: What is being done, and how many hundredths of that are done.
    activity: str = "Reading"
    percent: int = 0

    @property
    def statement(self) -> dict[str, Any]:
        """The keywords of `restate` in effect: the user's, combined with those found in the files."""
        stated = {} if self.options.replaces_statement else self.stated
        given = {key: value for key, value in self.options.statement.items() if _says_something(value)}
        if "maximise" in stated and "maximise" in given:
            more = given["maximise"]
            given["maximise"] = [*stated["maximise"], *([more] if isinstance(more, str | int) else more)]
        return stated | given

    @property
    def needs_supplies(self) -> bool:
        """Whether the supplies have to come from the files."""
        return not (self.statement.keys() & {"source", "sink", "amount", "assignment"})

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)

    def note_first(self, sentences: Iterable[str]) -> None:
        """Note the first few of some similar sentences, which is enough to show a mistake made throughout."""
        for count, sentence in enumerate(islice(sentences, _SAME_KIND + 1)):
            self.note(sentence if count < _SAME_KIND else "There is more of this kind further on.")

    def batches(self, activity: str, items: Iterable[Item], total: int) -> Iterator[list[Item]]:
        """Split items into batches, one to process between two heartbeats, and update the progress."""
        source, done = iter(items), 0
        while batch := list(islice(source, _BATCH)):
            self.advance(activity, done, total)
            yield batch
            done += len(batch)

    def advance(self, activity: str, done: int, total: int) -> None:
        self.activity, self.percent = activity, min(100, 100 * done // max(total, 1))


def _says_something(value: object) -> bool:
    """Whether an option has been given. `bool(value)` would not do, since a node or `amount` may be 0."""
    return not (value is None or value is False or (isinstance(value, list | tuple) and not value))
