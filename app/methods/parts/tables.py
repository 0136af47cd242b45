"""The tables that every method offers."""

from bisect import bisect_left
from operator import attrgetter

from bicrit_core.network import Image, Network
from bicrit_core.notation import KIND_NAMES

from ...drawing.pictures.network import NetworkMarks
from ...html.markup import Html
from ...html.tables import Row, paged, set_name
from ...model.frame import Table
from ...model.study import Study
from ...narration import kinds, words
from ...protocol import events


def arcs_table(network: Network, marks: NetworkMarks) -> Table:
    network = marks.network or network
    criteria = 1 if network.one_cost else 2

    def render(page: int | None) -> Html:
        signs = dict(marks.cycles[0]) if len(marks.cycles) == 1 else {}

        def row(position: int) -> Row:
            arc = network.arcs[position]
            cells: list[object] = [network.arc_names[position]]
            cells += [set_name(marks.states[position])] if marks.states else []
            cells += [] if marks.flow is None else [words.number(marks.flow[position])]
            cells += map(words.number, (*arc.bounds, *arc.costs[:criteria]))
            cells += [words.sign(signs.get(position, 0))] if signs else []
            return Row(
                cells, events.ARC if marks.clickable_arcs else None, position, marked=position in signs
            )

        heads = ["arc", *(["set"] if marks.states else []), *([] if marks.flow is None else ["flow"])]
        heads += ["lower", "upper", *network.criteria[:criteria], *(["cycle"] if signs else [])]
        return paged(heads, range(len(network.arcs)), row, page)

    return Table("Arcs", render)


def nodes_table(network: Network, marks: NetworkMarks) -> Table:
    network = marks.network or network

    def row(node: int) -> Row:
        spell = marks.named_potential if marks.notation.rows else marks.potentials.__getitem__
        potential = [spell(node)] if marks.potentials else []
        cells = [network.nodes[node], words.number(network.supplies[node]), *potential]
        cells += [marks.loads.get(node, "").removeprefix("load ")] if marks.loads else []
        return Row(cells, events.NODE if marks.clickable_nodes else None, node, node == marks.chosen_node)

    heads = [
        "node",
        "supply",
        *(["potential" if marks.notation.rows else "potential π"] if marks.potentials else []),
        *(["load"] if marks.loads else []),
    ]
    return Table("Nodes", lambda page: paged(heads, range(len(network.nodes)), row, page))


def points_table(study: Study, current: Image | None, as_steps: bool = False) -> Table:
    """The non-dominated points. With `as_steps`, a click goes to the step with the row's number."""

    def render(page: int | None) -> Html:
        points, criteria = study.points, 1 if study.network.one_cost else 2

        def row(index: int) -> Row:
            y, stored = points[index].y, points[index].kind
            kind = KIND_NAMES[stored] if criteria == 2 else kinds.with_one_cost(stored)
            event, value = (events.ROW, index) if as_steps else (events.POINT, y)
            values = map(words.number, study.translation.stated_y(y)[:criteria])
            return Row([index + 1, *values, kind], event, value, y == current)

        at = bisect_left(points, current, key=attrgetter("y")) if current else 0
        note = "" if study.fault else study.front.caveat("points")
        heads = ["no.", *study.stated.criteria[:criteria], "kind"]
        return paged(heads, range(len(points)), row, page, at, note)

    return Table("Points", render)
