"""The Panel component in a Bokeh document, with no browser."""

import json

import panel as pn
import pytest
from bokeh.document import Document

from bicrit_app import Explorer, events
from bicrit_app.hosts.session import Session
from bicrit_app.model.store import Store
from bicrit_core import generate, solve
from bicrit_core.examples import EXAMPLES
from tests.support import image, is_feasible


def contents(view):
    return json.loads(view.data.contents)


def test_setting_the_network_shows_it_and_moves_the_point():
    explorer, network, seen = Explorer(), generate("grid", 3, 2), []
    assert explorer.network == EXAMPLES["figure2"].network and explorer.point == (52, 128)
    explorer.param.watch(lambda event: seen.append((event.new, explorer.flow)), "point")
    view = explorer.get_root(Document())
    explorer.network = network
    [(point, flow)] = seen
    assert point == solve(network).points[0].y == image(network, flow) and is_feasible(network, flow)
    assert contents(view)["regions"]["summary"] == f"{len(solve(network).points)} non-dominated points"
    with pytest.raises(TypeError):
        explorer.point = (0, 0)


def test_a_network_chosen_in_the_page_reaches_the_parameter():
    session, seen = Session(), []
    session.send([("link", "")])
    session.explorer.param.watch(lambda event: seen.append(event.new), "network")
    session.send([("network", "example:figure3"), ("go", "next")])
    session.send([("go", "next")])
    assert seen == [EXAMPLES["figure3"].network]
    assert "step 3 of" in contents(session.root)["regions"]["timeline"]


def test_each_display_is_its_own_and_stops_watching_when_it_goes():
    explorer = Explorer(generate("grid", 2))
    layout = pn.Column(explorer, explorer.network_picture)
    first, second = layout.get_root(Document()), layout.get_root(Document())
    assert not {plot.id for plot in first.children[0].data.plots} & {
        plot.id for plot in second.children[0].data.plots
    }
    layout._cleanup(first)
    explorer.network = generate("grid", 3)
    assert [contents(root.children[0])["revision"] for root in (first, second)] == [0, 1]
    assert set(contents(second.children[1])["regions"]) == {"network-legend", "message"}


def test_a_failing_watcher_does_not_leave_the_page_waiting():
    session = Session()
    session.explorer.param.watch(lambda event: 1 / 0, "point")
    with pytest.raises(ZeroDivisionError):
        session.send([("link", "")])
    assert "traceback" in session.exchange('{"events": []}')


def test_an_unknown_event_is_an_error_but_another_methods_is_dropped():
    store = Store()
    assert events.exchange(store, [("link", ""), ("slide", "3")]) == "" and not store.message
    assert "UnknownEvent: sldie" in events.exchange(store, [("sldie", "3")]) and store.message
    assert events.exchange(store, [("go", "sideways")]) == "" and "sideways" in store.message
