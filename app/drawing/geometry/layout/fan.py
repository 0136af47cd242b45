"""A layout for a graph in which one node, the hub, is adjacent to every other node.

Without the hub, the graph must consist of paths or be one cycle. Examples are a plant and its periods, or a
depot and its customers.
"""

from math import cos, pi, sin

from .graph import Graph, hops
from .places import Layout


def fan_layout(graph: Graph) -> Layout | None:
    """Place the other nodes on a circle round the hub, in the order of their paths. Return None if there is
    no hub.

    A layout by stress would try to put every node one edge length from the hub, and would crumple the paths
    to do so.
    """
    count = len(graph) - 1
    hubs = [node for node, around in enumerate(graph.neighbours) if len(around) == count]
    if count < 4 or not hubs:
        return None
    hub = hubs[0]
    rim = [[other for other in around if other != hub] for around in graph.neighbours]
    rest = [node for node in range(len(graph)) if node != hub]
    if any(len(rim[node]) > 2 for node in rest):
        return None
    fed = {head for tail, head in graph.arcs if tail != hub}
    order: dict[int, int] = {}
    # Each path is numbered from one of its ends. The end that no arc of the path enters is preferred, so that
    # the arcs lead onward.
    for start in sorted(rest, key=lambda node: (len(rim[node]) > 1, node in fed)):
        if start not in order:
            if len(rim[start]) > 1:
                if len(hops(rim, [start])) < count:
                    return None
                # A ring is opened into a path.
                rim[rim[start].pop()].remove(start)
            order |= hops(rim, [start])
    step, side = min(2 * pi / count, 0.85), -1 if graph.signs[hub] < 0 else 1
    places = {hub: (0.0, 0.0)}
    for rank, node in enumerate(order):
        angle = step * (rank - (count - 1) / 2)
        # The pane stretches the circle sideways, which would crowd the nodes at its left and right. This
        # spreads them.
        angle += 0.12 * sin(2 * angle)
        places[node] = side * cos(angle), sin(angle)
    return Layout([places[node] for node in range(len(graph))], 4)
