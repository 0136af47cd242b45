"""Shows the arithmetic of a potential or a reduced cost, on a click or as a step of its own."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from bicrit_core.course.potentials import Notation
from bicrit_core.errors import InputError
from bicrit_core.simplex.tree_order import tree_order

from ...html.markup import button
from ...model.frame import Frame
from ...model.state import State
from ...narration.derivations import Pricing, arc_words, potential_words
from . import structures
from .structures import WHY, Subject


def with_derivation(frame: Frame, state: State, notation: Notation) -> Frame:
    """Make the potentials and reduced costs clickable, and show the arithmetic of the one in `state[WHY]`."""
    pricing, subject = frame.pricing, state[WHY]
    if pricing is None:
        return frame
    frame = replace(frame, network=replace(frame.network, clickable_arcs=True, clickable_nodes=True))
    if subject is None:
        return frame
    network = pricing.structure.network
    if subject.position >= len(network.nodes if subject.kind == "node" else network.arcs):
        raise InputError("This link is damaged: it asks about a node or an arc that the network lacks.")
    if subject.kind == "pair":
        pricing = pricing._replace(weighed=False)
    numbers = structures.marks_of(pricing.structure, pricing.shown_weight)
    marks = replace(frame.network, potentials=numbers.potentials, reduced=numbers.reduced)
    frame = _explained(replace(frame, network=marks), pricing, subject, notation)
    return replace(frame, lead=None, aside=button("Close the arithmetic", WHY))


def _explained(frame: Frame, pricing: Pricing, subject: Subject, notation: Notation) -> Frame:
    """Replace the narration with the arithmetic of one potential or reduced cost.

    The arc concerned is highlighted. For a potential, that is the tree arc to the node's parent, and the node
    is highlighted too.
    """
    structure, node = pricing.structure, subject.position if subject.kind == "node" else None
    if node is None:
        arc: int | None = subject.position
        heading, text = arc_words(pricing, subject.position, notation)
    else:
        arc = tree_order(structure.network, structure.tree)[node]
        heading, text = potential_words(pricing, node, notation)
    roles = {} if arc is None else {arc: ""}
    marks = replace(frame.network, roles=roles, chosen_node=node, needs="costs")
    return replace(frame, heading=heading, text=text, network=marks)


def unworked(frame: Frame) -> Frame:
    """Return a copy of the frame with all its potentials and reduced costs left blank."""
    return _known_so_far(frame, set(), -1)


def working_out(pricing: Pricing) -> Iterator[tuple[bool, Callable[[Frame, Notation], Frame]]]:
    """Yield the steps that work out each potential, and then the reduced cost of each arc of L and U.

    A step is a pair: whether it is about a potential, and a function that makes its frame from the STS's
    frame.
    """
    structure = pricing.structure
    order = list(tree_order(structure.network, structure.tree))

    def potential(count: int, frame: Frame, notation: Notation) -> Frame:
        frame = _known_so_far(frame, set(order[:count]), -1)
        return _explained(frame, pricing, Subject("node", order[count - 1]), notation)

    def reduced_cost(arc: int, frame: Frame, notation: Notation) -> Frame:
        return _explained(_known_so_far(frame, set(order), arc), pricing, Subject("arc", arc), notation)

    for count in range(1, len(order) + 1):
        yield True, partial(potential, count)
    for arc in sorted(structure.L + structure.U):
        yield False, partial(reduced_cost, arc)


def _known_so_far(frame: Frame, nodes: set[int], last_arc: int) -> Frame:
    assert frame.pricing is not None
    structure = frame.pricing.structure
    known = structures.marks_of(
        structure,
        frame.pricing.shown_weight,
        withheld_nodes=set(range(len(structure.network.nodes))) - nodes,
        withheld_arcs=range(last_arc + 1, len(structure.states)),
    )
    marks = replace(frame.network, potentials=known.potentials, reduced=known.reduced)
    table = structures.priced_table(frame.pricing, current=last_arc, last_known=last_arc)
    return replace(frame, network=marks, tabs={**frame.tabs, "reduced": table})
