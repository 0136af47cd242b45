"""Fill an archive by solving the dynamic programme (`Table`) for a growing `budget`, a bound on the excess.

The bounds of most tree arcs are ignored until a solution violates them, as in decremental state-space
relaxation. The generators here yield the work that they have done.
"""

from collections import defaultdict
from collections.abc import Generator
from itertools import pairwise

from ...heartbeats import Captured
from ..window.archive import Archive
from ..window.contraction import ContractedTree, contract_to_cycles
from ..window.residual_network import ResidualNetwork
from .decisions import most_open
from .imbalances import Costs
from .labels import Table
from .variables import list_variables

#: The table grows exponentially with the number of *open* nodes, which have both fixed and unfixed variables.
#: It is not tried with more than `MOST_VARIABLES` variables or `MOST_OPEN_NODES` open nodes, and gives up
#: when its state graph has more than `MOST_VERTICES` vertices.
MOST_VARIABLES, MOST_OPEN_NODES, MOST_VERTICES = 1500, 32, 100_000
#: The table also gives up rather than hold more than about this many bytes of labels.
MOST_LABEL_BYTES = 40_000_000


def search_table(residual_net: ResidualNetwork, archive: Archive) -> Generator[int, None, None]:
    """Raise the archive's proven excess until no zone is open or the table is too large."""
    enforced, budget, factor, last_work = set[int](), 0, 2, 0
    while (open_excess := archive.open_excess()) >= 0:
        budget = max(budget, factor * archive.proven_excess)
        budget = open_excess if 2 * open_excess <= 3 * budget else budget
        nontree_arcs = yield from residual_net.within(budget)
        contracted = yield from contract_to_cycles(residual_net.tree, nontree_arcs)
        work = 1000 + 20 * len(nontree_arcs)
        yield work
        for limits in _limits(archive, budget):
            for amount in (done := Captured(_fill(residual_net, archive, contracted, enforced, limits))):
                work += amount
                yield amount
            if not done.result:
                return
        archive.proven_excess = max(archive.proven_excess, budget)
        # If the last round took less than twice the work of the one before, the table hardly depends on the
        # budget. The budget then grows faster, to save rounds.
        factor, last_work = 2 * factor if work < 2 * last_work else max(factor // 2, 2), work
        budget = budget * factor or residual_net.budget_for(len(nontree_arcs) + 1) or open_excess


def _limits(archive: Archive, budget: int) -> list[Costs]:
    """Return upper bounds on excess, y1 and y2 for one `Table` or two, which together cover the open zones.

    If the zones fall into two groups far apart, two narrow tables are quicker than one that spans both.
    """
    zones = archive.zones()
    parts = [zones] if zones else []
    if len(zones) > 1:
        width, place = max((q[1] - p[1], place) for place, (p, q) in enumerate(pairwise(zones), 1))
        if 3 * width > zones[-1][1] - zones[0][1] and width * archive.weights[0] > 4 * max(zones)[0]:
            parts = [zones[:place], zones[place:]]
    return [(min(budget, max(part)[0]), part[-1][1], part[0][2]) for part in parts]


def _fill(
    residual_net: ResidualNetwork,
    archive: Archive,
    contracted: ContractedTree,
    enforced: set[int],
    limits: Costs,
) -> Generator[int, None, bool]:
    """Archive every non-dominated point whose excess, y1 and y2 are at most `limits`.

    Return False if the table is too large.
    """
    changes = limits[0], limits[1] - archive.base[0], limits[2] - archive.base[1]
    while True:
        variables = list_variables(residual_net, contracted, enforced, changes)
        yield 60 * (len(contracted.nontree_arcs) + len(contracted.parents))
        if len(variables) > MOST_VARIABLES or most_open(variables) > MOST_OPEN_NODES:
            return False
        table = Table(variables, limits, archive.base)
        if (labels := (yield from table.solve(MOST_VERTICES, MOST_LABEL_BYTES))) is None:
            return False
        if not (broken := (yield from _record(residual_net, archive, table, labels))):
            return True
        enforced |= broken


def _record(
    residual_net: ResidualNetwork, archive: Archive, table: Table, labels: list[int]
) -> Generator[int, None, set[int]]:
    """Archive each label that falls in a zone and is a feasible flow.

    Return the arcs whose bounds are violated by the labels that fall in a zone but are infeasible.
    """
    residual, broken = residual_net.tree.residual_capacity, set[int]()
    for label in labels:
        y1, y2 = table.point(label)
        if not archive.in_zone(y1, y2):
            continue
        pushes, loads = [], defaultdict[int, int](int)
        for res_arcs, amount in table.amounts(label):
            for res_arc in res_arcs:
                if share := min(amount, residual[res_arc]):
                    pushes.append((cycle := residual_net.cycle(res_arc), share))
                    amount -= share
                    for member in cycle:
                        loads[member] += share
        excessive = [
            member >> 1
            for member, load in loads.items()
            if load - loads.get(member ^ 1, 0) > residual[member]
        ]
        broken.update(excessive)
        if not excessive:
            archive.add(y1, y2, tuple(pushes))
        yield 60 + 3 * len(table.variables) + 8 * len(loads)
    return broken
