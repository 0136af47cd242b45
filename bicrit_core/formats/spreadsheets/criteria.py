"""Which columns are the criteria, in which order, and what they are called."""

from collections.abc import Sequence

from ...errors import InputError
from ...messages import argument, listed
from ...network import DEFAULT_CRITERIA
from ..values.reading import Reading, Steps
from ..values.text import check_name
from . import headers
from .cells import unescape_name
from .sheet import Unusable
from .table import COSTS, Table, is_value


def choose_costs(table: Table, free: list[int], reading: Reading) -> Steps[None]:
    """Choose the cost columns of a table of arcs, where they are not yet known.

    They are taken from the `free` columns, which have no other use, and recorded in `table.roles`.
    """
    if reading.options.costs:
        # The user has named every criterion. Any that the file's format would add is not one.
        table.roles = {r: i for r, i in table.roles.items() if r not in COSTS or table.chosen.get(i) == r}
        return
    missing = [role for role in COSTS if role not in table.roles]
    columns = _numbered([table.headings[i] for i in free], free) if len(missing) == 2 else []
    if missing and not columns:
        columns = yield from _likely(table, free, len(missing))
        columns = _ordered(table, columns) if len(missing) == 2 else columns
    if len(columns) > len(missing):
        raise too_many(table.where, [table.headings[i] for i in sorted(columns + table.columns(*COSTS))])
    table.roles |= dict(zip(missing, columns, strict=False))
    if not table.columns(*COSTS):
        raise InputError(
            f"{table.where}: there is no column of costs among {listed(filter(None, table.headings))}. "
            "Add one, or say which it is (--column cost1=HEADING)."
        )


def too_many(place: str, names: Sequence[str]) -> InputError:
    first, second = map(argument, sorted(names, key=lambda name: not headers.is_cost_word(name))[:2])
    return InputError(
        f"{place}: any two of {listed(names)} could be the costs. Say which two, or which one alone, for "
        "example "
        f'(--costs {first} {second} or --costs {first}). Or head them "cost 1: NAME" and "cost 2: NAME".'
    )


def name_criteria(headings: Sequence[str | None], place: str, reading: Reading) -> tuple[str, str]:
    """Return the names of the two criteria from their headings, and record any that say to maximise.

    A heading of None stands for a criterion that has no column or matrix, whose costs are all 0.
    """
    names = list(DEFAULT_CRITERIA)
    for position, heading in enumerate(headings):
        if heading:
            label = headers.labelled(heading)
            names[position] = check_name(unescape_name(label[1] if label else heading), place)
            if headers.says_maximise(heading) and position + 1 not in reading.stated.get("maximise", ()):
                reading.stated["maximise"] = [*reading.stated.get("maximise", ()), position + 1]
                reading.assume(f"The heading {listed([heading])} says that this criterion is maximised.")
    if headings[0] is None:
        reading.assume("No column or matrix holds the first criterion, so it is 0.")
    return names[0], names[1]


def _numbered(headings: Sequence[str], columns: Sequence[int]) -> list[int]:
    """Return the columns whose headings mark them as cost 1 and cost 2, or [] unless each has just one."""
    for is_marked in (headers.labelled, headers.cost_number):
        pairs = zip(headings, columns, strict=True)
        marked = sorted((headers.cost_number(text) or 0, i) for text, i in pairs if is_marked(text))
        if [number for number, _ in marked] == [1, 2]:
            return [column for _, column in marked]
    return []


def _likely(table: Table, free: list[int], wanted: int) -> Steps[list[int]]:
    """Return those of the `free` columns that hold numbers or have "cost" in their heading.

    If there are fewer than `wanted`, empty columns and columns of malformed numbers, such as `3 kg`, count
    too. The user then gets an error that names the cell, instead of a silently missing criterion.
    """
    columns = [i for i in free if not headers.is_remark(table.headings[i])]
    numeric = []
    for column in columns:
        if headers.names_cost(table.headings[column]) or table.has_numbers(column):
            numeric.append(column)
        yield None
    if len(numeric) >= wanted:
        return numeric
    return [
        i for i in columns if i in numeric or i not in table.filled or any(map(_faulty, table.distinct(i)))
    ]


def _faulty(cell: str) -> bool:
    return isinstance(cell, Unusable) or is_value(cell) or cell.strip()[:1].isdigit()


def _ordered(table: Table, columns: list[int]) -> list[int]:
    """Put two columns of costs in the order of the criteria.

    A number in a heading decides, and otherwise the order from left to right. But if the table's columns are
    not in the usual order (from, to, costs), that order says little, and a column headed just `cost` comes
    first.
    """
    numbers = [headers.cost_number(table.headings[i]) for i in columns]
    if any(numbers) or len(columns) != 2:
        return columns[::-1] if numbers in ([2, None], [None, 1]) else columns
    shuffled = not table.roles["from"] < table.roles["to"] < columns[0]
    if shuffled and [headers.words(table.headings[i]) == "cost" for i in columns] == [False, True]:
        return columns[::-1]
    return columns
