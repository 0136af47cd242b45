"""Lets the user assign arcs to the tree, L and U by clicking, and says why a choice is no feasible STS."""

from dataclasses import replace

from bicrit_core.simplex.diagnosis import diagnose
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.network import NetworkMarks
from ...html.markup import Html, button, tag
from ...html.tables import Row, paged, set_name
from ...model.frame import Frame, Table
from ...model.state import State
from ...model.study import Study
from ...narration import starts, words
from ...narration.words import Narration
from ...protocol import events, readers
from ...protocol.event import Option
from .phase_one_run import found_frame

#: T, L or U for each arc, as the user has them so far. At first every arc is in L.
SETS = Option("sets", readers.arc_states, "", "run")
_HOW = "A click moves an arc from L to the tree, from the tree to U, and from U back to L."
_ROLES = {"cycle": "cycle", "bounds": "overflows", "uncapacitated": "overflows", "apart": "joins"}


def own_frame(study: Study, state: State) -> Frame:
    network, states = study.network, _states(study, state)
    found = diagnose(network, states)
    if found.fault:
        marks = NetworkMarks(found.flow, states, clickable_arcs=True)
        if state[SETS]:
            roles = dict.fromkeys(found.arcs, _ROLES.get(found.fault, ""))
            marks = replace(marks, roles=roles, faulty_nodes=found.nodes)
            narration = starts.fault_words(network, states, found)
        else:
            narration = Narration(
                "Click arcs to make an STS",
                "Its tree must join all the nodes with no cycle. The arcs of L carry their lower bound and "
                "those of U their upper bound; what that leaves for each tree arc must be within its "
                "bounds.",
            )
        frame = Frame(*narration, marks)
    else:
        structure = Structure.of(network, states)
        reason = "The tree joins all the nodes, and its flow is within bounds."
        frame = found_frame(structure, starts.found_words(structure, reason, structure.tree), state)

    def row(position: int) -> Row:
        flow = "" if found.flow is None else words.number(found.flow[position])
        bounds = map(words.number, network.arcs[position].bounds)
        cells = [network.arc_names[position], set_name(states[position]), flow, *bounds]
        return Row(cells, events.ARC, position, marked=bool(state[SETS]) and position in found.arcs)

    def table(page: int | None) -> Html:
        return paged(["arc", "set", "flow", "lower", "upper"], range(len(states)), row, page)

    return replace(
        frame,
        aside=tag("p", _HOW, class_="soft"),
        tabs={"arcs": Table("Arcs", table), **frame.tabs},
        controls=[*frame.controls, button("Clear", SETS, disabled=not state[SETS])],
    )


def move_arc(study: Study, state: State, arc: int) -> State:
    """Move an arc from L to the tree, from the tree to U, or from U to L.

    An arc with no upper bound, or with equal bounds, skips U.
    """
    states = _states(study, state)
    if not 0 <= arc < len(states):
        return state
    data = study.network.arcs[arc]
    following = {"L": "T", "T": "L" if data.upper in (None, data.lower) else "U", "U": "L"}[states[arc]]
    return state.at(0).but(page=state.page).set(SETS, states[:arc] + following + states[arc + 1 :])


def _states(study: Study, state: State) -> str:
    return state[SETS] or "L" * len(study.network.arcs)
