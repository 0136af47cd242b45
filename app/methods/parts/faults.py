"""Shows an unbalanced, infeasible or unbounded network, with the nodes or cycle at fault highlighted."""

from bicrit_core.errors import Infeasible, Unbounded

from ...drawing.pictures.network import NetworkMarks
from ...drawing.pictures.scatter import ScatterMarks
from ...html.markup import button
from ...model.frame import Frame
from ...model.study import Study
from ...narration import remedies
from ...protocol import events


def fault_name(study: Study) -> str:
    if not study.network.nodes:
        return "No network"
    if sum(study.network.supplies):
        return "Unbalanced"
    return {Infeasible: "Infeasible", Unbounded: "Unbounded"}.get(type(study.fault), "Not solved")  # type: ignore[arg-type]


def fault_marks(study: Study) -> NetworkMarks:
    fault, supplies = study.fault, study.network.supplies
    if isinstance(fault, Infeasible):
        return NetworkMarks(faulty_nodes=fault.nodes)
    if isinstance(fault, Unbounded):
        return NetworkMarks(cycles=[[(arc, 1) for arc in fault.arcs]])
    surplus = sum(supplies)
    return NetworkMarks(faulty_nodes=[node for node, supply in enumerate(supplies) if supply * surplus > 0])


def fault_frame(study: Study) -> Frame:
    if not study.network.nodes:
        return Frame("No network", "Choose an example, open a file, or draw a network under Open.")
    mend = button("Mend it in the editor", events.METHOD, "edit", class_="primary")
    proof = (
        [button("See phase 1 prove it", events.METHOD, "start")]
        if isinstance(study.fault, Infeasible)
        else []
    )
    text, scatter = remedies.in_words(str(study.fault)), ScatterMarks(stated=True)
    return Frame(fault_name(study), text, fault_marks(study), scatter, controls=[*proof, mend])


def whole_flows_frame() -> Frame:
    """Return what a method that lists whole flows shows for a continuous problem."""
    return Frame(
        "This view is about whole flows",
        "The problem is continuous, so it has no end of flows, and no point of its front is missed or "
        "unsupported. To see this view, set Flows to whole under Problem in the editor.",
        scatter=ScatterMarks(stated=True),
        controls=[button("The Pareto front", events.METHOD, "front"), button("Edit", events.METHOD, "edit")],
    )
