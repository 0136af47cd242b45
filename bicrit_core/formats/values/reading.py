"""The options that a reader is given (`Options`), and its record of what it found and assumed (`Reading`)."""

from collections.abc import Generator, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple, TypeVar

from ...errors import InputError
from ...messages import quote
from ...network import Network
from ...provenance import Provenance
from ...stating.steps import KEYWORDS

Item = TypeVar("Item")
#: A generator that yields None (a heartbeat) every few milliseconds so that it can be paused, and returns an
#: `Item`.
Steps = Generator[None, None, Item]
#: An option that is given as a dictionary, whose values may be lists, or as pairs.
Pairs = Mapping[str, Any] | Iterable[tuple[str, Any]] | None
#: The roles that a user can give to a column. A column's role says what it holds. "back1" and "back2" are the
#: costs of the way back along an arc, and a "name" is a row or a column of a matrix that stands for a node,
#: whatever its label suggests.
ROLES = (
    *("from", "to", "lower", "upper", "cost1", "cost2", "back1", "back2"),
    *("node", "supply", "demand", "x", "y", "name", "ignore"),
)
#: The rows or lines that are read between two heartbeats.
_BATCH = 1000
#: At most this many doubts of one kind are given, and at most `_MOST_REPORTED` entries in any one list.
_SAME_KIND, _MOST_REPORTED = 3, 60


@dataclass(frozen=True)
class Options:
    """The user's choices on how to read files, for whatever the files themselves leave open."""

    encoding: str | None = None
    #: "." or ",".
    decimal: str | None = None
    #: The headings of the criteria, one or two, if the user has named them all.
    costs: Sequence[str] = ()
    #: Pairs of a role and the heading of its column.
    columns: Sequence[tuple[str, str]] = ()
    #: The text of a cost that means that there is no arc.
    no_link: str | None = None
    #: Pairs of a heading and a value. They select the rows of the tables that have such a column.
    only_rows: Sequence[tuple[str, str]] = ()
    skip_rows: Sequence[tuple[str, str]] = ()
    #: Roles that the user has chosen, keyed by (index of the table in `Reading.tables`, index of the column).
    roles: Mapping[tuple[int, int], str] = field(default_factory=dict)
    #: Keywords of `restate`.
    statement: Mapping[str, Any] = field(default_factory=dict)
    #: Whether each keyword in `statement` replaces what the files state for it, instead of adding to that.
    #: One that is False or None then switches off what a file switches on.
    replaces_statement: bool = False

    @classmethod
    def from_keywords(
        cls,
        encoding: str | None = None,
        decimal: str | None = None,
        costs: str | Sequence[str] | None = None,
        columns: Pairs = None,
        no_link: object = None,
        only_rows: Pairs = None,
        skip_rows: Pairs = None,
        **statement: Any,
    ) -> "Options":
        """Check the keywords that the public calls take."""
        if decimal not in (None, ".", ","):
            raise InputError(f'The decimal mark is "." or ",", not {decimal!r}.')
        named = [name for name in map(str, [costs] if isinstance(costs, str) else costs or ()) if name]
        if len(named) > 2:
            raise InputError("Name one or two columns as the costs.")
        chosen = _pairs(columns, 'columns={"supply": "Stock"}')
        if unknown := next((role for role, _ in chosen if role not in ROLES), None):
            raise InputError(f"There is no role {quote(unknown)}. Choose from {', '.join(ROLES)}.")
        return cls(
            encoding=encoding,
            decimal=decimal,
            costs=named,
            columns=chosen,
            no_link=None if no_link is None else str(no_link).strip(),
            only_rows=_pairs(only_rows, 'only_rows={"product": "apples"}'),
            skip_rows=_pairs(skip_rows, 'skip_rows={"status": "closed"}'),
            statement=statement,
        )

    @property
    def choices(self) -> list[tuple[str, str]]:
        """Each role that the user has given by heading, with that heading."""
        return [*zip(("cost1", "cost2"), self.costs, strict=False), *self.columns]


def _pairs(given: Pairs, example: str) -> list[tuple[str, str]]:
    if isinstance(given, str):
        raise InputError(
            f"Give the columns by role or heading, as in {example}, and not the text {quote(given)}."
        )
    return [
        (str(key), str(value))
        for key, values in (given.items() if isinstance(given, Mapping) else given or ())
        for value in (values if isinstance(values, list | tuple | set) else [values])
    ]


class Preview(NamedTuple):
    """The first and last rows of a table, with what each column was taken to hold (its role).

    Besides `ROLES`, a column may be a "direction", which says which edges are undirected.
    The role of a matrix's first column says what its cells hold.
    """

    place: str
    #: "arcs", "nodes", "matrix" or "unused".
    kind: str
    headings: Sequence[str]
    roles: Sequence[str]
    rows: Sequence[Sequence[str]]
    row_count: int


@dataclass
class Reading:
    """The record of one reading. The reader fills it as it works, and it stays usable after an error."""

    options: Options = field(default_factory=Options)
    tables: list[Preview] = field(default_factory=list)
    #: A sentence on each sign that the problem as read is not the one that was meant, with the remedy.
    doubts: list[str] = field(default_factory=list)
    #: A sentence on each thing that was assumed, and a phrase for each that was left out.
    assumed: list[str] = field(default_factory=list)
    unused: list[str] = field(default_factory=list)
    #: A phrase for each column that is left out because the user said so, which is no reason for a warning.
    ignored: list[str] = field(default_factory=list)
    #: Whether a list of arcs has no capacities, so that a column of them may have been taken for a criterion.
    lacks_capacities: bool = False
    #: For tables, the places that each role was read from, such as {"upper": ['the column "capacity"']}.
    sources: dict[str, list[str]] = field(default_factory=dict)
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
        replaced = self.options.statement if self.options.replaces_statement else ()
        stated = {key: value for key, value in self.stated.items() if key not in replaced}
        given = {key: value for key, value in self.options.statement.items() if _says_something(value)}
        for key in stated.keys() & given.keys():
            if KEYWORDS[key].repeatable:
                more = given[key]
                given[key] = [*stated[key], *([more] if isinstance(more, str | int | Mapping) else more)]
        return stated | given

    @property
    def needs_supplies(self) -> bool:
        """Whether the supplies have to come from the files."""
        return not (self.statement.keys() & {"source", "sink", "amount", "assignment"})

    @property
    def continuous(self) -> bool:
        return self.statement.get("continuous") is True

    @property
    def notes(self) -> list[str]:
        """What was assumed or left out, for a reading that no description covers."""
        return [*self.assumed, *([f"Not used: {'; '.join(self.unused)}."] if self.unused else [])]

    def provenance(self) -> Provenance:
        sources = {role: " and ".join(places) for role, places in self.sources.items()}
        return Provenance(sources, tuple(self.assumed), (*self.unused, *self.ignored))

    def doubt(self, sentence: str) -> None:
        _add(self.doubts, sentence)

    def assume(self, sentence: str) -> None:
        _add(self.assumed, sentence)

    def leave_out(self, phrase: str) -> None:
        _add(self.unused, phrase)

    def take_from(self, role: str, place: str) -> None:
        _add(self.sources.setdefault(role, []), place)

    def doubt_first(self, sentences: Iterable[str]) -> None:
        """Raise the first few of some similar doubts, which is enough to show a mistake made throughout."""
        for count, sentence in enumerate(islice(sentences, _SAME_KIND + 1)):
            self.doubt(sentence if count < _SAME_KIND else "There is more of this kind further on.")

    def batches(self, activity: str, items: Iterable[Item], total: int) -> Iterator[list[Item]]:
        """Split items into batches, one to process between two heartbeats, and update the progress."""
        source, done = iter(items), 0
        while batch := list(islice(source, _BATCH)):
            self.advance(activity, done, total)
            yield batch
            done += len(batch)

    def advance(self, activity: str, done: int, total: int) -> None:
        self.activity, self.percent = activity, min(100, 100 * done // max(total, 1))


def _add(texts: list[str], text: str) -> None:
    """Add a text to a list unless it is there already. A full list ends with a word that there are more."""
    if text not in texts and len(texts) <= _MOST_REPORTED:
        texts.append(text if len(texts) < _MOST_REPORTED else "…and more")


def _says_something(value: object) -> bool:
    """Whether an option has been given. `bool(value)` would not do, since a node or `amount` may be 0."""
    return not (value is None or value is False or (isinstance(value, list | tuple) and not value))
