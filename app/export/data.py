"""The network, the front and the flows, as files."""

from collections.abc import Callable
from functools import partial

from bicrit_core import formats
from bicrit_core.formats import results

from ..methods import flow_table
from ..model.state import State
from ..model.store import Store
from .export import Export

#: Seconds that a list of flows may take before it is written out as partial.
_SECONDS_FOR_FLOWS = 3


def _network(form: str, store: Store) -> str:
    return formats.dumps(store.study.network, form)


def _front(write: Callable[..., str], store: Store) -> str:
    return write(store.study.network, store.study.points, store.study.front.complete)


def _flows(write: Callable[..., str], store: Store) -> str:
    """The flows that the table's filters pass; away from the table, the efficient ones."""
    state = (
        store.state
        if store.state.method == flow_table.METHOD.name
        else State().set(flow_table.KIND, "efficient")
    )
    flow_table.filtered(store.study, state)[1].run(_SECONDS_FOR_FLOWS)
    rows, task = flow_table.filtered(store.study, state)
    return write(store.study.network, [record for _, record in rows], task.complete)


DATA_EXPORTS = {
    "network.json": Export("Network", "JSON", partial(_network, "json")),
    "network.csv": Export("Network", "CSV", partial(_network, "csv")),
    "network.min": Export("Network", "DIMACS", partial(_network, "dimacs")),
    "network.mop": Export("Network", ".mop, for other solvers", partial(_network, "mop")),
    "front.csv": Export("Front", "CSV", partial(_front, results.front_csv)),
    "front.json": Export("Front", "JSON", partial(_front, results.front_json)),
    "flows.csv": Export("Flows", "CSV", partial(_flows, results.flows_csv)),
    "flows.json": Export("Flows", "JSON", partial(_flows, results.flows_json)),
}
