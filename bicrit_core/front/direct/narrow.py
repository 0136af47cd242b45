"""Dynamic programming (`Table`) on a whole network whose nodes lie in a row, as in a production plan."""

from collections.abc import Generator
from operator import mul

from ...engine.recipe import Reached
from ...engine.tree import Tree
from ...exact import Pair
from ...network import Network
from ..table.decisions import Variable, Way, most_open
from ..table.labels import Table

#: A network is *narrow* if it has at most `MOST_ARCS` arcs, and their flows can be fixed in an order in which
#: at most `MOST_NARROW_NODES` nodes are *open*, with both fixed and unfixed arcs, at any time. The `Table`
#: grows exponentially with the number of open nodes, and gives up when its state graph has more than
#: `MOST_NARROW_VERTICES` vertices.
MOST_ARCS, MOST_NARROW_NODES, MOST_NARROW_VERTICES = 300, 3, 20_000
#: The table gives up rather than hold more than about this many bytes of labels.
MOST_NARROW_BYTES = 120_000_000


def narrow_table(network: Network, tree: Tree, ceiling: Pair) -> Table | None:
    """Return an unsolved `Table` of the flows with y at most `ceiling`, or None if the network is not narrow.

    `tree` is any tree of the network. Each variable is an arc's flow above its lower bound.
    """
    arcs = network.arcs
    # This is a quick test before the ordering. When a node opens it can be joined only to nodes that are
    # open, so a narrow network has few pairs of joined nodes.
    if (
        len(arcs) > MOST_ARCS
        or len({frozenset(arc.ends) for arc in arcs}) > (MOST_NARROW_NODES - 1) * tree.node_count
    ):
        return None
    residual, variables = tree.residual_capacity, []
    for arc, (cost1, cost2) in enumerate(zip(*network.whole_costs, strict=True)):
        if room := residual[2 * arc] + residual[2 * arc + 1]:
            variables.append(
                Variable(arcs[arc].tail, arcs[arc].head, 0, room, [Way(0, cost1, cost2, [2 * arc])])
            )
    if most_open(variables) > MOST_NARROW_NODES:
        return None
    base1, base2 = (sum(map(mul, costs, tree.lowers)) for costs in network.whole_costs)
    return Table(variables, (0, *ceiling), (base1, base2), tree.imbalance)


def narrow_front(network: Network, tree: Tree, ceiling: Pair) -> Generator[int, None, list[Reached] | None]:
    """Return the non-dominated points that are at most `ceiling` in both criteria. Yield the work done.

    Return None if the network is not narrow, or if its `Table` grows too large.
    """
    table = narrow_table(network, tree, ceiling)
    if not table or (labels := (yield from table.solve(MOST_NARROW_VERTICES, MOST_NARROW_BYTES))) is None:
        return None
    front: list[Reached] = []
    for label in labels:
        front.append((table.point(label), tuple(table.amounts(label))))
        if not len(front) % 100:
            yield 200 * len(table.variables)
    return front
