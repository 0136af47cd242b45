"""Tables, a page of rows at a time, and the ones that every method offers."""

from collections.abc import Callable, Sequence
from html import escape
from typing import NamedTuple, TypeVar

from bicrit_core.network import Image, Network

from ..drawing.pictures.network import NetworkMarks
from ..model.frame import Table
from ..model.state import spelling
from ..model.study import Study
from ..narration import words
from .markup import Html, button, join, tag

Item = TypeVar("Item")
PAGE = 100


class Row(NamedTuple):
    """With an action, the row can be clicked, and its first cell is a button for the keyboard."""

    cells: Sequence[object]
    action: str = ""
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
    size: int = PAGE,
) -> Html:
    """A table of one page of the items: the chosen page, or else the one with the `current` item."""
    pages = max(1, -(-len(items) // size))
    page = min(pages - 1, current // size if page is None else page)
    body = join(_row(row(item)) for item in items[page * size : (page + 1) * size])
    head = tag("tr", *(tag("th", head, scope="col") for head in heads))
    pager = tag(
        "div",
        button("Earlier rows", "page", max(0, page - 1), disabled=page == 0),
        f"{page * size + 1:,} to {min(len(items), (page + 1) * size):,} of {len(items):,}",
        button("Later rows", "page", page + 1, disabled=page == pages - 1),
        class_="row",
    )
    table = tag("table", tag("thead", head), tag("tbody", body))
    return join([tag("p", note, class_="soft") if note else None, pager if pages > 1 else None, table])


def _row(row: Row) -> Html:
    first, *rest = row.cells
    cells = [button(first, row.action, row.value, class_="plain") if row.action else first, *rest]
    inner = "".join([f"<td>{cell if isinstance(cell, Html) else escape(str(cell))}</td>" for cell in cells])
    return tag(
        "tr",
        Html(inner),
        data_action=row.action or None,
        data_value=row.value if row.action else None,
        aria_current=row.current and "true",
        class_=row.marked and "marked",
    )


def set_name(letter: str) -> Html:
    return tag("span", "tree" if letter == "T" else letter, class_=letter)


def arcs_table(network: Network, marks: NetworkMarks) -> Table:
    def render(page: int | None) -> Html:
        signs = dict(marks.cycles[0]) if len(marks.cycles) == 1 else {}

        def row(position: int) -> Row:
            arc = network.arcs[position]
            cells: list[object] = [network.arc_names[position]]
            cells += [set_name(marks.states[position])] if marks.states else []
            sign = {1: "+ ", -1: "− "}.get(signs.get(position, 0), "")
            cells += [] if marks.flow is None else [words.number(marks.flow[position])]
            cells += [*map(words.number, arc[2:]), *([sign] if signs else [])]
            return Row(cells, marked=position in signs)

        heads = ["arc", *["set"] * bool(marks.states), *["flow"] * (marks.flow is not None), "lower", "upper"]
        return paged(
            [*heads, *network.criteria, *["cycle"] * bool(signs)], range(len(network.arcs)), row, page
        )

    return Table("Arcs", render)


def nodes_table(network: Network, marks: NetworkMarks) -> Table:
    def row(node: int) -> Row:
        potential = [marks.potentials[node]] if marks.potentials else []
        return Row([network.nodes[node], words.number(network.supplies[node]), *potential])

    heads = ["node", "supply", *["potential π"] * bool(marks.potentials)]
    return Table("Nodes", lambda page: paged(heads, range(len(network.nodes)), row, page))


def points_table(study: Study, current: Image | None, action: str = "point") -> Table:
    """The non-dominated points. With the action "row", a click goes to the step with the row's number."""

    def render(page: int | None) -> Html:
        points = study.points

        def row(index: int) -> Row:
            y = points[index].y
            value = index if action == "row" else spelling(y)
            return Row([index + 1, *map(words.number, y), points[index].kind], action, value, y == current)

        at = next((index for index, point in enumerate(points) if point.y == current), 0)
        note = "" if study.fault else study.front.caveat("points")
        return paged(["no.", *study.network.criteria, "kind"], range(len(points)), row, page, at, note)

    return Table("Points", render)
