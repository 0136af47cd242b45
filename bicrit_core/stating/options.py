"""Stating a problem by the names of its nodes and criteria, as the command line, files and Python do."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from numbers import Integral

from ..errors import InputError
from ..network import Network, checked
from ..statement import Statement, Terminals

Criterion = str | int
#: Names longer than this are not compared in search of a misspelling, which takes quadratic time.
_LONGEST_COMPARED = 60


def restate(
    network: Network,
    *,
    maximise: Criterion | Iterable[Criterion] = (),
    unbalanced: bool = False,
    source: object = None,
    sink: object = None,
    amount: int | str | None = None,
    assignment: bool = False,
    undirected: bool = False,
    warn: Callable[[str], None] | None = None,
) -> Network:
    """Return the network with these things stated, besides what it states already.

    `maximise` is one criterion or a list, each by name or as 1 or 2. `source` and `sink` are names of nodes,
    and `amount` is a whole number, by default 1, or "max". `warn` is told of what is set aside or renamed.

    >>> from bicrit_core import Arc, solve
    >>> roads = Network(("a", "b"), (0, 0), (Arc(0, 1, 0, 1, 1, 5), Arc(0, 1, 0, 1, 4, 3)))
    >>> [point.y for point in solve(restate(roads, source="a", sink="b")).points]
    [(1, 5), (4, 3)]
    """
    checked(network)
    before, warn = network.statement, warn or (lambda _: None)
    terminals = _terminals(network, source, sink, amount)
    statement = Statement(
        _maximised(network, maximise),
        unbalanced or before.unbalanced,
        terminals,
        assignment or before.assignment,
        undirected or before.undirected,
    )
    if statement == before:
        return network
    if statement.assignment:
        network = _separate_sides(network, warn)
    stated = replace(network, statement=statement)
    if any(network.supplies) and stated.stated_supplies != network.supplies:
        warn(f"The supplies are set aside for the {'source and sink' if terminals else 'assignment'}.")
    return stated


def _maximised(network: Network, wanted: Criterion | Iterable[Criterion]) -> tuple[bool, bool]:
    several = wanted if isinstance(wanted, Iterable) and not isinstance(wanted, str) else [wanted]
    chosen = {_criterion(network.criteria, name) for name in several if name is not None}
    first, second = network.statement.maximise
    return first or 0 in chosen, second or 1 in chosen


def _criterion(criteria: tuple[str, str], wanted: Criterion) -> int:
    """Text is tried as a name first, since a criterion may be named "2". A number is never a name."""
    if type(wanted) is int and wanted in (1, 2):
        return wanted - 1
    name = str(wanted)
    for spellings in (criteria, ("1", "2"), [criterion.casefold() for criterion in criteria]):
        for spelling in (name, name.strip().casefold()):
            if spellings.count(spelling) == 1:
                return spellings.index(spelling)
    raise InputError(
        f'Cannot tell which criterion "{name[:40]}" is, to maximise it. '
        f'Write 1 for "{criteria[0]}" or 2 for "{criteria[1]}".'
    )


def _terminals(network: Network, source: object, sink: object, amount: int | str | None) -> Terminals | None:
    before = network.statement.terminals
    if source is None and sink is None and amount is None:
        return before
    if before is None:
        if source is None or sink is None:
            raise InputError("To send an amount, name both a source and a sink (--source A --sink B).")
        before = Terminals(0, 0)
    return Terminals(
        before.source if source is None else _node(network, str(source), "source"),
        before.sink if sink is None else _node(network, str(sink), "sink"),
        before.amount if amount is None else _amount(amount),
    )


def _node(network: Network, name: str, role: str) -> int:
    if name in network.nodes:
        return network.nodes.index(name)
    # Imported late, because importing this module is part of the page's start-up.
    from difflib import get_close_matches

    folded = {node.casefold(): node for node in network.nodes if len(node) <= _LONGEST_COMPARED}
    close = get_close_matches(name.casefold()[:_LONGEST_COMPARED], folded, 1)
    if close:
        advice = f' Did you mean "{folded[close[0]]}"?'
    else:
        advice = f' Name one of its nodes, such as "{network.nodes[0][:40]}".' if network.nodes else ""
    raise InputError(f'The {role} "{name[:40]}" is not a node of the network.{advice}')


def _amount(amount: object) -> int | None:
    if isinstance(amount, Integral) and not isinstance(amount, bool):
        return int(amount)
    text = str(amount).strip().lower().removesuffix(".0")
    if text == "max":
        return None
    if text.isascii() and text.isdigit() and len(text) <= 100:
        return int(text)
    raise InputError(f'The amount to send is a whole number, 0 or more, or max, not "{str(amount)[:40]}".')


def _separate_sides(network: Network, warn: Callable[[str], None]) -> Network:
    """In an assignment, a name at both ends of arcs stands for two nodes, such as worker 1 and task 1."""
    both = sorted({arc.tail for arc in network.arcs} & {arc.head for arc in network.arcs})
    if not both:
        return network
    nodes, taken, twin = list(network.nodes), set(network.nodes), {}
    for node in both:
        name = network.nodes[node]
        while name in taken:
            name += "′"
        twin[node] = len(nodes)
        nodes.append(name)
        taken.add(name)
    warn(
        "Some names are on both sides of the assignment, and each was read as two nodes: "
        f'"{nodes[both[0]]}" supplies, and "{nodes[twin[both[0]]]}" demands.'
    )
    return replace(
        network,
        nodes=tuple(nodes),
        supplies=network.supplies + (0,) * len(both),
        arcs=tuple(arc._replace(head=twin.get(arc.head, arc.head)) for arc in network.arcs),
        positions=None,
    )
