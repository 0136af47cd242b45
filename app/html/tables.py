"""Tables, a page of rows at a time."""

from collections.abc import Callable, Iterable, Sequence
from html import escape
from typing import Any, NamedTuple, TypeVar

from ..protocol import events
from ..protocol.event import Event, spelling
from .markup import Html, button, join, tag

Item = TypeVar("Item")
#: The rows on one page, unless a table asks for fewer. Many more would slow each step in the browser.
_ROWS = 100
#: A first cell with more characters than this wraps. If it were cut off, two arcs' names could look the same.
_LONGEST_LINE = 24


class Row(NamedTuple):
    """One row of a table.

    If it has an `event`, the row can be clicked, and its first cell is a button so that the keyboard can
    reach it.
    """

    cells: Sequence[object]
    event: Event[Any] | None = None
    value: object = ""
    current: bool = False
    marked: bool = False


def paged(
    heads: Sequence[object],
    items: Sequence[Item],
    row: Callable[[Item], Row],
    page: int | None,
    current: int = 0,
    note: str = "",
    size: int = _ROWS,
) -> Html:
    """A table of one page of the items: the chosen page, or else the one with the `current` item."""
    pages = max(1, -(-len(items) // size))
    page = min(pages - 1, current // size if page is None else page)
    body = join(_row(row(item)) for item in items[page * size : (page + 1) * size])
    head = tag("tr", *(tag("th", head, scope="col") for head in heads))
    pager = tag(
        "div",
        button("Earlier rows", events.PAGE, max(0, page - 1), disabled=page == 0),
        f"{page * size + 1:,} to {min(len(items), (page + 1) * size):,} of {len(items):,}",
        button("Later rows", events.PAGE, page + 1, disabled=page == pages - 1),
        class_="row",
    )
    table = tag("table", tag("thead", head), tag("tbody", body))
    return join([tag("p", note, class_="soft") if note else None, pager if pages > 1 else None, table])


def _row(row: Row) -> Html:
    first, *rest = row.cells
    cells = [button(first, row.event, row.value, class_="plain") if row.event else first, *rest]
    inner = "".join([f"<td>{cell if isinstance(cell, Html) else escape(str(cell))}</td>" for cell in cells])
    if not isinstance(first, Html) and len(str(first)) > _LONGEST_LINE:
        inner = inner.replace("<td>", '<td class="wraps">', 1)
    return tag(
        "tr",
        Html(inner),
        data_event=row.event.name if row.event else None,
        data_value=spelling(row.value) if row.event else None,
        aria_current=row.current and "true",
        class_=row.marked and "marked",
    )


def plain_table(heads: Sequence[str], rows: Iterable[Sequence[object]], class_: str | None = None) -> Html:
    """A whole table, with no pages and nothing to click."""
    head = tag("tr", *(tag("th", text, scope="col") for text in heads))
    body = join(tag("tr", *(tag("td", cell) for cell in row)) for row in rows)
    return tag("table", tag("thead", head), tag("tbody", body), class_=class_)


def set_name(letter: str) -> Html:
    return tag("span", "tree" if letter == "T" else letter, class_=letter)
