"""A problem in a few plain lines, so that its owner can see whether it is the one that was meant."""

from ..messages import quote
from ..network import Network, checked
from .base.phrases import counted, some_nodes, source_of, total
from .steps import steps_of


def describe(network: Network) -> str:
    """Return what a network asks for, in a few lines of plain words.

    If it was read from tables, the lines say which column gave what, what was assumed and what was not used.

    >>> from bicrit_core import from_tables
    >>> lanes = [{"from": "Mill", "to": "Shop", "capacity": 5, "toll": 2, "hours": 7}]
    >>> print(describe(from_tables(lanes, {"Mill": 3, "Shop": -3})))
    Minimise "toll" and minimise "hours". Each is counted for every unit shipped, and added up over the arcs.
    Ship 3 from "Mill" to "Shop", in whole units. Supplies are from the column "supply".
    1 one-way arc carries at most "capacity".
    """
    provenance = checked(network).provenance
    lines = [_objective(network), _shipping(network), _arcs(network)]
    lines += [step.sentence(network) for step in steps_of(network)]
    if provenance:
        if places := source_of(network, "node y"):
            lines.append(f"The nodes are drawn at {source_of(network, 'node x')} and {places}.")
        lines += [f"Assumed: {sentence}" for sentence in provenance.assumed]
        lines += [f"Not used: {'; '.join(provenance.unused)}."] if provenance.unused else []
    return "\n".join(filter(None, lines))


def _objective(network: Network) -> str:
    aims = [
        f"{'maximise' if maximised else 'minimise'} {quote(name)}"
        for name, maximised in zip(network.criteria, network.statement.maximise, strict=True)
    ]
    at_nodes = any(map(any, network.statement.costs()))
    summed = f"counted for every unit shipped, and added up over the arcs{' and nodes' if at_nodes else ''}."
    if network.one_cost and not source_of(network, "cost2"):
        return f"M{aims[0][1:]}, the only criterion. It is {summed}"
    return f"M{aims[0][1:]} and {aims[1]}. Each is {summed}"


def _shipping(network: Network) -> str:
    statement, supplies = network.statement, network.stated_supplies
    senders = [node for node, supply in enumerate(supplies) if supply > 0]
    receivers = [node for node, supply in enumerate(supplies) if supply < 0]
    supply, demand = sum(supplies[node] for node in senders), -sum(supplies[node] for node in receivers)
    units = "in any fractions" if statement.continuous else "in whole units"
    ends = f"from {some_nodes(network, senders)} to {some_nodes(network, receivers)}, {units}."
    if statement.terminals and statement.terminals.amount is None:
        return f"Ship as much as possible {ends}"
    if not supply and not demand:
        text = "There is nothing to ship, as no node has a supply or a demand."
    elif supply == demand or statement.unbalanced:
        text = f"Ship {total(min(supply, demand))} {ends}"
    else:
        text = f"Ship a supply of {total(supply)} to a demand of {total(demand)}, {ends}"
    if supplies is not network.supplies:
        return text
    given = {"supplies": source_of(network, "supply"), "demands": source_of(network, "demand")}
    if sources := " and ".join(f"{what} are from {source}" for what, source in given.items() if source):
        text += f" {sources[0].upper()}{sources[1:]}."
    return text


def _arcs(network: Network) -> str:
    arcs, undirected = network.arcs, network.statement.undirected
    subject = counted(len(arcs), "two-way edge" if undirected else "one-way arc")
    if ends := source_of(network, "ends"):
        subject += f", {ends},"
    bounds = []
    if (lower := source_of(network, "lower")) or any(arc.lower for arc in arcs):
        bounds.append(f"at least {lower or 'a lower bound'}")
    if (upper := source_of(network, "upper")) or any(arc.upper is not None for arc in arcs):
        bounds.append(f"at most {upper or 'an upper bound'}")
    verb = "carries" if len(arcs) == 1 else "each carry"
    text = f"{subject} {verb} {' and '.join(bounds) or 'any amount'}."
    if len({arc.ends for arc in arcs}) < len(arcs):
        text += " Those with the same ends are separate, and can all be used at once."
    if direction := source_of(network, "direction"):
        text += f" Which are two-way is from {direction}."
    return text
