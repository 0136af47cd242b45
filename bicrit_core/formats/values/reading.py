"""What a reader is told, and its record of what it understood."""

from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from ...errors import InputError
from ...network import Network
from .text import quote

Item = TypeVar("Item")
#: Work that yields a heartbeat every few milliseconds, and returns an `Item`.
Steps = Generator[None, None, Item]
#: What a column can be said to hold.
ROLES = ("from", "to", "lower", "upper", "cost1", "cost2", "node", "supply", "demand", "x", "y", "ignore")
#: The rows or lines that are read between two heartbeats.
_BATCH = 1000
#: At most this many notes of one kind are given.
_SAME_KIND = 3


@dataclass(frozen=True)
class Options:
    """What the user has said about files, where they leave something open."""

    encoding: str | None = None
    #: "." or ",".
    decimal: str | None = None
    #: Pairs of a role and the heading of its column.
    columns: Sequence[tuple[str, str]] = ()
    #: Roles by the positions of the table and the column in `Reading.tables`.
    roles: Mapping[tuple[int, int], str] = field(default_factory=dict)
    #: Keywords of `restate`.
    statement: Mapping[str, Any] = field(default_factory=dict)
    #: Whether `statement` takes the place of what the files state, instead of adding to it.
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
    """The start of a table, with the role of each column.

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
    """The record of one reading. It fills as the reader works, and keeps what it has after a refusal."""

    options: Options = field(default_factory=Options)
    tables: list[Preview] = field(default_factory=list)
    #: A sentence about each thing that was assumed, left unused, or is probably a mistake.
    notes: list[str] = field(default_factory=list)
    #: What the files themselves state, as keywords of `restate`.
    stated: dict[str, Any] = field(default_factory=dict)
    #: The network before its problem is stated, and then after. Each is None until it is whole.
    as_read: Network | None = None
    network: Network | None = None
    #: What is being done, and how many hundredths of that are done.
    activity: str = "Reading"
    percent: int = 0

    @property
    def statement(self) -> dict[str, Any]:
        """The keywords of `restate` that hold, from the files and from the user."""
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
        """Note the first few of a kind, which are enough to show a mistake that is made throughout."""
        for count, sentence in enumerate(islice(sentences, _SAME_KIND + 1)):
            self.note(sentence if count < _SAME_KIND else "There is more of this kind further on.")

    def batches(self, activity: str, items: Iterable[Item], total: int) -> Iterator[list[Item]]:
        """Split items into a heartbeat's work each, and keep the progress up to date."""
        source, done = iter(items), 0
        while batch := list(islice(source, _BATCH)):
            self.advance(activity, done, total)
            yield batch
            done += len(batch)

    def advance(self, activity: str, done: int, total: int) -> None:
        self.activity, self.percent = activity, min(100, 100 * done // max(total, 1))


def _says_something(value: object) -> bool:
    """Whether an option has been given. Its truth does not tell, since a node or an amount may be 0."""
    return not (value is None or value is False or (isinstance(value, list | tuple) and not value))
