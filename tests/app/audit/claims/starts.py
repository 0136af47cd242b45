"""What is said on the way to a first STS: in phase 1, in the tableau, and of the user's own sets."""

from tests.app.audit.truth import net_outflows
from tests.core.brute import cycle_count

from .reading import agrees, claim, rules


def artificial_flow(s):
    return sum(s.flow[len(s.solved.arcs) :])


def unsent(s, flow):
    """What a flow on the real arcs leaves of each node's supply."""
    sent = net_outflows(s.solved, flow[: len(s.solved.arcs)])
    return [supply - out for supply, out in zip(s.solved.supplies, sent, strict=True)]


def at_lower_bounds(s):
    return tuple(arc.lower for arc in s.solved.arcs)


# Phase 1.
claim(
    "Every real arc starts at its lower bound, so",
    lambda s: s.flow[: len(s.solved.arcs)] == at_lower_bounds(s),
)
claim(
    "a new node {node} carry what is unsent: {n} in all.",
    lambda s, root, total: (
        root == len(s.solved.nodes) and total == artificial_flow(s) == sum(map(abs, unsent(s, s.flow)))
    ),
)
claim(
    "Phase 1 gives them the cost 1 and real arcs the cost 0, and pivots to bring that total to 0.",
    lambda s: all(arc.costs == (i >= len(s.solved.arcs), 0) for i, arc in enumerate(s.network.arcs)),
)
claim("The artificial arcs carry {n} in all.", lambda s, total: total == artificial_flow(s))
claim("The artificial arcs are empty, so they can go.", lambda s: not any(unsent(s, s.flow)))
claim("Every supply and demand is met.", lambda s: not any(unsent(s, s.flow)))
claim(
    "The tree is completed by {arcs}, with no change of flow.",
    lambda s, arcs: arcs.is_all_of(arc for arc in s.sts.tree if s.memory["previous states"][arc] != "T"),
)
claim("^No flow is feasible$", lambda s: not s.answers.images)
claim(
    "No arc is eligible, yet artificial flow is left.", lambda s: not s.sts.eligible(1) and artificial_flow(s)
)


def marked_supply(s):
    return sum(s.solved.supplies[node] for node in s.marks.faulty_nodes)


def crossing(s, way):
    """The real arcs that lead out of the marked nodes (1), or into them (−1)."""
    inside = s.marks.faulty_nodes
    return {
        i: arc for i, arc in enumerate(s.solved.arcs) if (arc.tail in inside) - (arc.head in inside) == way
    }


def most_out(s):
    return sum(arc.upper for arc in crossing(s, 1).values())


def least_in(s):
    return sum(arc.lower for arc in crossing(s, -1).values())


claim(
    "<N|n>ode<s|> {nodes} <has a|have a net> <supply|demand> of {n}",
    lambda s, _, end, nodes, verb, kind, amount: (
        nodes.is_all_of(s.marks.faulty_nodes)
        and agrees(len(s.marks.faulty_nodes), end)
        and (verb == "has a") == (not end)
        and marked_supply(s) == (amount if kind == "supply" else -amount)
    ),
)
claim("and lower bounds bring in {n} more", lambda s, amount: amount == least_in(s))
claim(
    "but at most {n} can leave, by {arcs}.",
    lambda s, most, arcs: most == most_out(s) and arcs.is_all_of(crossing(s, 1)),
)
claim("but no arc leads out.", lambda s: not crossing(s, 1))
claim("That is {n} too many.", lambda s, excess: excess == marked_supply(s) + least_in(s) - most_out(s) > 0)


# The rules for a tableau.
def rows_and_columns(s):
    return (sorted({arc.ends[side] for arc in s.solved.arcs}) for side in (0, 1))


def filled(s):
    """The cell of this step, what it has gained, and what its row and its column had left before."""
    (arc,), before = s.arcs_that("filled"), s.memory["previous flow"]
    left, (row, column) = unsent(s, before), s.solved.arcs[arc].ends
    return arc, s.flow[arc] - before[arc], left[row], -left[column]


def open_cells(s):
    """The cells that were neither full nor in a line that was crossed out, from the top left."""
    closed, arcs = s.memory.setdefault("closed", set()), s.solved.arcs
    cells = [
        i
        for i, arc in enumerate(arcs)
        if not closed & {*arc.ends} and i not in s.memory.setdefault("full", [])
    ]
    return sorted(cells, key=lambda i: arcs[i].ends)


claim(
    "^The <least-cost|north-west corner> rule$",
    lambda s, name: (name == "least-cost") == (s.view["way"] == "cheapest"),
)
claim("Every cell starts at its lower bound.", lambda s: s.flow == at_lower_bounds(s) and any(s.flow))


@claim("It passes over the {n} forbidden pair<s|>.")
def _(s, count, end):
    rows, columns = rows_and_columns(s)
    return count == len(rows) * len(columns) - len(s.solved.arcs) and agrees(count, end)


claim(
    "^Cell {arc} gets {n}< more|>$",
    lambda s, arc, amount, more: (
        (arc, amount) == filled(s)[:2] and bool(more) == bool(s.solved.arcs[arc].lower)
    ),
)
claim(
    "At {v} a unit, no open cell is cheaper.",
    lambda s, cost: (
        cost
        == s.priced(s.solved.arcs[filled(s)[0]].costs)
        == min(s.priced(s.solved.arcs[cell].costs) for cell in open_cells(s))
    ),
)
claim("It is the top left open cell.", lambda s: filled(s)[0] == open_cells(s)[0])


@claim("The corner ({node},{node}) is <full|forbidden>, and this is the next open cell.")
def _(s, row, column, said):
    first_open = [min(set(nodes) - s.memory.setdefault("closed", set())) for nodes in rows_and_columns(s)]
    has_arc = any(arc.ends == (row, column) for arc in s.solved.arcs)
    return [row, column] == first_open and has_arc == (said == "full") and filled(s)[0] == open_cells(s)[0]


claim(
    "Row {node} has {n} left and column {node} needs {n}",
    lambda s, row, supply, column, demand: (
        (row, column) == s.solved.arcs[filled(s)[0]].ends and (supply, demand) == filled(s)[2:]
    ),
)


@claim("but the cell has room for only {n}. It joins U, and both stay open.")
def _(s, room):
    arc, amount, *left = filled(s)
    s.memory["full"].append(arc)
    return room == amount < min(left) and s.flow[arc] == s.solved.arcs[arc].upper


def cross_out(s, *lines):
    arc = s.solved.arcs[filled(s)[0]]
    s.memory["closed"] |= {arc.tail if line == "row" else arc.head for line in lines}
    return s.states[filled(s)[0]] == "T"


@claim("so it gets {n}. <The row is|The column is|Both are> done.")
def _(s, said, which):
    _, amount, supply, demand = filled(s)
    done = [line for line, left in (("row", supply), ("column", demand)) if left == amount]
    named = "Both are" if len(done) == 2 else f"The {done[0]} is"
    return said == amount == min(supply, demand) and which == named and cross_out(s, *done)


claim(
    "a degenerate tie. Only the <row|column> is crossed out, so that the <row|column> can still join the "
    "tree by a cell with 0.",
    lambda s, closed, kept: closed != kept and len(set(filled(s)[1:])) == 1 and cross_out(s, closed),
)
claim("The cell is in the tree all the same.", lambda s: filled(s)[1] == 0)


# The user's own sets.
def tree(s):
    return [arc for arc, letter in enumerate(s.states) if letter == "T"]


def out_of_bounds(s):
    return [i for i, arc in enumerate(s.solved.arcs) if not arc.lower <= s.sts.flow[i] <= arc.upper]


claim(
    "It runs through {arcs}. Move one of its arcs to L or U.",
    lambda s, arcs: (
        set(arcs.items) <= set(tree(s))
        and (arcs.left_out or all(not cycle_count(s.solved, set(arcs.items) - {arc}) for arc in arcs.items))
        and cycle_count(s.solved, tree(s) if arcs.left_out else arcs.items)
    ),
)


@claim("No tree arc joins node<s|> {nodes} to the rest. Put <one of |>{arcs} in the tree.")
def _(s, end, nodes, one_of, arcs):
    joining = crossing(s, 1) | crossing(s, -1)
    is_apart = nodes.is_all_of(s.marks.faulty_nodes) and not joining.keys() & tree(s)
    spelled = agrees(len(s.marks.faulty_nodes), end) and bool(one_of) == (len(joining) > 1)
    return is_apart and arcs.is_all_of(joining) and spelled


claim("^An STS, but not a feasible one$", lambda s: s.flow == s.sts.flow and out_of_bounds(s))


@claim("and the arcs of L and U <take |bring |change nothing>{optional}< out| in|>.")
def _(s, verb, amount, _):
    out = sum(way * s.flow[arc] for way in (1, -1) for arc in crossing(s, way) if s.states[arc] != "T")
    return out == {"take ": 1, "bring ": -1, "change nothing": 0}[verb] * (amount or 0)


@claim("So tree arc {arc} would have to carry {n}, <below its lower|above its upper> bound {n}.")
def _(s, arc, amount, side, bound):
    lower, upper = s.solved.arcs[arc].bounds
    is_only_link = [i for way in (1, -1) for i in crossing(s, way) if s.states[i] == "T"] == [arc]
    is_past = amount < bound == lower if side == "below its lower" else amount > bound == upper
    s.memory["explained"] = arc
    return amount == s.sts.flow[arc] and is_only_link and is_past


claim(
    "The flow is also out of bounds on {arcs}.",
    lambda s, arcs: arcs.is_all_of(set(out_of_bounds(s)) - {s.memory["explained"]}),
)
rules(
    "A click moves an arc from L to the tree, from the tree to U, and from U back to L.",
    "The arcs of L carry their lower bound and those of U their upper bound; what that leaves for each tree "
    "arc must be within its bounds.",
    "Phase 1 works on any network.",
)
