"""A window's problem as variables between groups of nodes.

In reduced costs, a tree arc costs nothing, and only its bounds restrict the flow on the non-tree arcs. If
those bounds are ignored, the arc can be contracted. Most bounds never bind, so few nodes are left, and many
arcs become loops, or parallel arcs of equal cost that share a variable.
"""

from collections import Counter, defaultdict

from ..window.contraction import ContractedTree
from ..window.residual_network import ResidualNetwork
from .decisions import Variable, Way
from .imbalances import Costs, least_costs


def list_variables(
    residual_net: ResidualNetwork, contracted: ContractedTree, enforced: set[int], limits: Costs
) -> list[Variable]:
    """Return the variables. Only tree arcs that are `enforced`, or likely to bind, keep their bounds."""
    residual, variables = residual_net.tree.residual_capacity, []
    group, has_exit = list(range(len(contracted.parents))), {*contracted.tails, *contracted.parents}
    for node, (above, path) in enumerate(zip(contracted.parents, contracted.paths, strict=True)):
        up, down = contracted.capacity_up[node], contracted.capacity_down[node]
        # A tree arc with no residual capacity away from the root is likely to have that bound violated if
        # flow can leave its lower node by another arc. It also keeps its bounds if its residual capacity
        # towards the root is 1, since that tightens the bounds of the other variables.
        binds = not down and (up == 1 or node in has_exit)
        if above >= 0 and not binds and enforced.isdisjoint([res_arc >> 1 for res_arc in path]):
            group[node] = group[above]
        elif above >= 0:
            variables.append(Variable(node, group[above], -down, up, [Way(0, 0, 0, [])]))
    equal: dict[tuple[int, int, int, int, int], list[int]] = defaultdict(list)
    for (excess, res_arc), tail, head in zip(
        contracted.nontree_arcs, contracted.tails, contracted.heads, strict=True
    ):
        y1, y2 = residual_net.priced_tree.reduced_costs(res_arc)
        if group[tail] != group[head] or y1 < 0 or y2 < 0:
            equal[group[tail], group[head], excess, y1, y2].append(res_arc)
    for (tail, head, excess, y1, y2), res_arcs in equal.items():
        capacity = sum([residual[res_arc] for res_arc in res_arcs])
        high = min(capacity, limits[0] // excess) if excess else capacity
        variables.append(Variable(tail, head, 0, high, [Way(excess, y1, y2, res_arcs)]))
    return _narrow_by_nodes(_narrow_by_costs(variables, limits))


def _narrow_by_costs(variables: list[Variable], limits: Costs) -> list[Variable]:
    """Lower each variable's upper bound to the most that keeps y1 and y2 within `limits`.

    For each criterion, the variables of negative cost are taken to be at their upper bounds.
    """
    for k in 1, 2:
        costs = [least_costs(variable)[k] for variable in variables]
        pairs = list(zip(variables, costs, strict=True))
        room = max(limits[k] - sum([variable.high * cost for variable, cost in pairs if cost < 0]), 0)
        variables = [
            variable._replace(high=room // cost) if cost * variable.high > room else variable
            for variable, cost in pairs
        ]
    return variables


def _narrow_by_nodes(variables: list[Variable]) -> list[Variable]:
    """Tighten each variable's bounds by flow conservation at its two ends, and drop those with equal bounds.

    Parallel variables that can carry only one unit between them are merged into one, with a `Way` for each.
    """
    can_enter, can_leave = Counter[int](), Counter[int]()
    for tail, head, low, high, _ in variables:
        if tail != head:
            can_enter[head] += high
            can_leave[tail] += high
            can_enter[tail] -= low
            can_leave[head] -= low
    narrowed, single_units = [], dict[tuple[int, int], Variable]()
    for tail, head, low, high, ways in variables:
        through = high
        if tail != head:
            through = min(can_enter[tail] + low, can_leave[head] + low)
            low = max(low, high - can_enter[head], high - can_leave[tail])
        variable = Variable(tail, head, low, min(high, through), ways)
        if tail != head and through == 1 and high and ways[0].res_arcs:
            if (tail, head) in single_units:
                single_units[tail, head].ways.extend(ways)
                continue
            single_units[tail, head] = variable
        if variable.low < variable.high:
            narrowed.append(variable)
    return narrowed
