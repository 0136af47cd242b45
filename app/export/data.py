"""Exports of the problem, the front, the flows and the plan (the flow that is drawn).

They use the user's own arcs and signs, not those of the equivalent network that is solved.
"""

from collections.abc import Iterator
from functools import partial

from bicrit_core.answers.points import stated_front
from bicrit_core.answers.stated_flows import stated_record
from bicrit_core.errors import InputError
from bicrit_core.exact import simplest
from bicrit_core.formats import results
from bicrit_core.formats.network_writer import dumps
from bicrit_core.front import Front, Point
from bicrit_core.listing import FlowRecord
from bicrit_core.listing.classes import check_flow
from bicrit_core.network import Flow

from ..methods import flow_table
from ..model.state import State
from ..model.store import Store
from .export import Export

#: Seconds that a list of flows may take before it is written out as partial.
_SECONDS_FOR_FLOWS = 3


def _network(form: str, store: Store) -> str:
    notes: list[str] = []
    text = dumps(store.study.stated, form, notes.append)
    store.note = " ".join(notes)
    return text


def _points(store: Store) -> tuple[Point, ...]:
    return stated_front(store.study.translation, Front(tuple(store.study.points))).points


def _front_csv(store: Store) -> str:
    study = store.study
    return "".join(
        results.front_csv(study.translation, _points(store), study.front.complete, study.proven.gap)
    )


def _front_json(store: Store) -> str:
    study = store.study
    items = (results.point_json(study.translation, point) for point in _points(store))
    return _json(store, results.front_status(study.front.complete, study.proven.gap), "points", items)


def _listed_flows(store: Store) -> tuple[list[FlowRecord], bool]:
    """Return the flows to export, and whether the list is complete.

    While the table of flows is shown, the flows that pass its filters are exported. Otherwise the efficient
    flows are exported.
    """
    study, on_table = store.study, store.state.method == flow_table.METHOD.name
    state = store.state if on_table else State().set(flow_table.KIND, "efficient")
    flow_table.filtered(study, state)[1].run(_SECONDS_FOR_FLOWS)
    rows, task = flow_table.filtered(study, state)
    return [stated_record(study.translation, record) for _, record in rows], task.complete


def _flows_csv(store: Store) -> str:
    return "".join(results.flows_csv(store.study.translation, *_listed_flows(store)))


def _flows_json(store: Store) -> str:
    records, complete = _listed_flows(store)
    items = (results.flow_json(store.study.translation, record) for record in records)
    return _json(store, {"complete": complete}, "flows", items)


def _json(store: Store, status: results.Fields, key: str, items: Iterator[str]) -> str:
    problem = results.members(results.problem_fields(store.study.translation))
    return "".join(results.json_pieces(status, key, items, problem))


def shown_plan(store: Store) -> Flow | None:
    """Return the flow that is drawn, on the user's arcs, or None unless it is a feasible plan."""
    translation, drawn = store.study.translation, store.frame.flow
    if drawn is None or len(drawn) < len(translation.solved.arcs):
        return None
    flow = translation.stated_flow([simplest(amount) for amount in drawn])
    if any(amount.denominator != 1 for amount in drawn):
        # A fractional flow is a point of a continuous front, or else only the optimum of a relaxation.
        return flow if store.study.continuous else None
    try:
        check_flow(translation.solved, translation.solved_flow(flow))
    except InputError:
        return None
    return flow


def _plan(store: Store) -> str:
    if (flow := shown_plan(store)) is None:
        raise InputError("No plan is on show. Choose a point of the front first.")
    return results.plan_csv(store.study.translation, flow)


DATA_EXPORTS = {
    "network.json": Export("Network", "JSON", partial(_network, "json")),
    "network.csv": Export("Network", "CSV", partial(_network, "csv")),
    "network.min": Export("Network", "DIMACS, Bicrit’s dialect", partial(_network, "dimacs")),
    "network.mps": Export("For other solvers", ".mps (Gurobi)", partial(_network, "mps")),
    "network.mop": Export("For other solvers", ".mop", partial(_network, "mop")),
    "network.cost1.min": Export("For other solvers", "DIMACS, cost 1", partial(_network, "dimacs-cost1")),
    "network.cost2.min": Export("For other solvers", "DIMACS, cost 2", partial(_network, "dimacs-cost2")),
    "front.csv": Export("Front", "CSV", _front_csv),
    "front.json": Export("Front", "JSON", _front_json),
    "flows.csv": Export("Flows", "CSV", _flows_csv),
    "flows.json": Export("Flows", "JSON", _flows_json),
    "plan.csv": Export("This plan", "CSV of from, to and amount", _plan),
}
