"""What the columns of a table of nodes hold: names, supplies, demands, coordinates, limits and costs."""

import re
from collections.abc import Mapping

from ...errors import InputError
from ...messages import argument
from ..values.reading import Reading, Steps
from . import headers, heading_doubts
from .choices import settle
from .spelling_variants import spelling_keys
from .table import AMOUNTS, BOUNDS, COSTS, NODE_LIMITS, Table

#: Words that say where a cost arises or what it is counted for, and not what kind of cost it is.
_QUALIFIER = re.compile(
    "handling|production|processing|storage|holding|throughput|transs?hipment|purchase|purchasing|operating"
    "|variable|unit|per|node|plant|warehouse|hub|transport|transportation|shipping|freight|delivery|travel"
    "|t|ton|tonne|pallet|case"
)


def find_node_roles(table: Table, ends: set[str], arcs: Table | None, reading: Reading) -> Steps[None]:
    """Mark a table as one of nodes, and set its `roles`, if a column names known nodes or it has supplies.

    `ends` holds the `spelling_key` of every tail and head of an arc.
    """
    bounds = {f"node {role}": i for i, role in table.chosen.items() if role in BOUNDS}
    least = [i for i in table.free if _guessed_bound(table, i) == "node lower"]
    if least:
        bounds.setdefault("node lower", least[0])
    table.roles = bounds | settle(table, (*AMOUNTS, "x", "y"), taken=bounds.values())
    if len(table.columns("x", "y")) == 1:
        table.roles = {
            role: i for role, i in table.roles.items() if role not in ("x", "y") or i in table.chosen
        }
    matches = {}
    for column in table.unused:
        if table.chosen.get(column) not in COSTS or column == table.corner:
            matches[column] = len(ends & (yield from spelling_keys(table.distinct(column), reading)))
    named = settle(table, ("node",)).get("node")
    headings = {headers.words(arcs.headings[i]) for i in arcs.columns("from", "to")} if arcs else set()

    def fitness(column: int) -> tuple[bool, int, bool, bool, int]:
        key, is_limit = headers.words(table.headings[column]), _guessed_bound(table, column)
        return not is_limit, matches[column], key in headings or key in ("name", "id"), bool(key), -column

    best = max(matches, key=fitness, default=None)
    node = named if named in table.chosen or (named is not None and matches.get(named, 1)) else best
    has_amounts = any(map(table.has_numbers, table.columns(*AMOUNTS)))
    if node is None or not (matches.get(node, 1) or has_amounts or table.sheet.kind):
        if has_amounts:
            raise InputError(
                f"{table.where}: no column names the nodes. Say which does (--column node=HEADING)."
            )
        table.roles = {}
        return
    table.kind, table.roles["node"] = "nodes", node
    if most := [i for i in table.free if _guessed_bound(table, i) == "node upper"]:
        table.roles.setdefault("node upper", most[0])
    rivals = [i for i in table.unused if i in matches and matches[i] >= max(1, matches.get(node, 0))]
    if node != named and any(cells[i] != cells[node] for i in rivals for _, cells in table.rows):
        reading.doubt(
            f"{table.where}: the column {table.name(node)} was taken to name the nodes, but the column "
            f"{table.name(rivals[0])} fits the arcs as well (--column "
            f"node={argument(table.headings[rivals[0]])})."
        )


def find_node_costs(table: Table, criteria: Mapping[str, str]) -> None:
    """Give their roles to the columns that the user chose as costs, or that are named like a criterion.

    `criteria` has the heading of each cost of the arcs, by its role.
    """
    table.roles |= {
        f"node {role}": column
        for column, role in table.chosen.items()
        if role in COSTS and column != table.roles["node"]
    }
    if table.sheet.of_graph:
        return
    for same in (str.casefold, _kind_of_cost):
        for role, criterion in criteria.items():
            columns = [i for i in table.free if same(table.headings[i]) == same(criterion) != ""]
            rival = any(same(other) == same(criterion) for key, other in criteria.items() if key != role)
            if len(columns) == 1 and not rival and table.has_numbers(columns[0]):
                table.roles.setdefault(f"node {role}", columns[0])


def _kind_of_cost(heading: str) -> str:
    """Reduce "Handling cost (€)" and "transport cost (€)" to the same text. The unit is kept."""
    label = headers.labelled(heading)
    heading = label[1] if label else heading[:100]
    unit = re.sub(r"\s|(/|per\b).*", "", "".join(re.findall(r"[(\[]([^()\[\]]*)", heading.casefold())))
    words = [word for word in headers.singular(heading) if not _QUALIFIER.fullmatch(word)]
    return " ".join([*words, unit]) if words else ""


def _guessed_bound(table: Table, column: int) -> str | None:
    bound = None if table.sheet.of_graph else heading_doubts.node_bound(table.headings[column])
    return bound if bound in NODE_LIMITS and column > 0 and table.has_numbers(column) else None
