"""Where the nodes of a network go."""

from dataclasses import replace
from functools import lru_cache

from bicrit_core.network import Network

from ..scene import XY

#: The editor's coordinates: node positions that lie in this rectangle are drawn as they are.
BOARD = (1000, 600)
MOST_NODES, MOST_ARCS = 70, 200


def drawable(network: Network) -> bool:
    return len(network.nodes) <= MOST_NODES and len(network.arcs) <= MOST_ARCS


def board_positions(network: Network) -> tuple[tuple[int, int], ...]:
    """Positions on the board: stored ones if they lie on it, and otherwise stretched or computed."""
    stored = network.positions
    if stored is None:
        return _left_to_right(network.supplies, tuple((arc.tail, arc.head) for arc in network.arcs))
    if all(0 <= x <= BOARD[0] and 0 <= y <= BOARD[1] for x, y in stored):
        return stored
    return _onto_board(list(stored))


def with_node_at(network: Network, node: int, position: tuple[int, int]) -> Network:
    positions = board_positions(network)
    return replace(network, positions=(*positions[:node], position, *positions[node + 1 :]))


def stretch(points: list[XY], left: float, top: float, width: float, height: float) -> list[XY]:
    """Make the points fill a rectangle. Points in one row or column go along its middle."""

    def spread(values: list[float], start: float, length: float) -> list[float]:
        low, span = min(values), max(values) - min(values)
        return [start + length * ((value - low) / span if span else 0.5) for value in values]

    if not points:
        return []
    xs, ys = spread([x for x, _ in points], left, width), spread([y for _, y in points], top, height)
    return list(zip(xs, ys, strict=True))


def _onto_board(points: list[XY]) -> tuple[tuple[int, int], ...]:
    return tuple((round(x), round(y)) for x, y in stretch(points, 0, 0, *BOARD))


@lru_cache(maxsize=8)
def _left_to_right(
    supplies: tuple[int, ...], ends: tuple[tuple[int, int], ...]
) -> tuple[tuple[int, int], ...]:
    """Columns by distance from the supplies, each ordered to lie near its neighbours."""
    if len(supplies) < 2:
        return _onto_board([(0, 0)] * len(supplies))
    import networkx as nx  # Slow to import, and fetched by the page only now.

    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(supplies)))
    graph.add_edges_from((tail, head) for tail, head in ends if tail != head)
    if nx.is_directed_acyclic_graph(graph):
        columns = [sorted(column) for column in nx.topological_generations(graph)]
    else:
        columns = []
    if not columns or len(columns) > 2 + 1.5 * len(supplies) ** 0.5:
        columns, left = [], set(graph)
        while left:
            sources = sorted(node for node in left if supplies[node] > 0) or [min(left)]
            for depth, layer in enumerate(nx.bfs_layers(graph.subgraph(left), sources)):
                columns += [[] for _ in range(depth + 1 - len(columns))]
                columns[depth] += sorted(layer)
            left -= {node for column in columns for node in column}
    # A column taller than the board can hold is split into several.
    columns = [
        column[part :: -(-len(column) // 8)] for column in columns for part in range(-(-len(column) // 8))
    ]

    height = {node: (row + 0.5) / len(column) for column in columns for row, node in enumerate(column)}
    for _ in range(4):
        for column in columns:
            near = {node: [height[other] for other in nx.all_neighbors(graph, node)] for node in column}
            column.sort(key=lambda node: sum(near[node]) / len(near[node]) if near[node] else 1)
            height.update({node: (row + 0.5) / len(column) for row, node in enumerate(column)})
    place: dict[int, XY] = {}
    for x, column in enumerate(columns):
        # Lone nodes zigzag, so that arcs which skip a column pass beside them.
        sway = (0.25 if x % 2 else -0.25) if len(column) == 1 and 0 < x < len(columns) - 1 else 0
        place.update({node: (x, height[node] + sway) for node in column})
    return _onto_board([place[node] for node in range(len(supplies))])
