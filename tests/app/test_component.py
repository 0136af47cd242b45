"""The Panel component in a Bokeh document, with no browser."""

import json
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import panel as pn
import pytest
from bokeh.document import Document

from benchmarks.drawing_networks import grid
from bicrit_app import Explorer, events
from bicrit_app.drawing.geometry.label_places import LabelPlaces
from bicrit_app.drawing.pictures.chart import Chart, make_chart
from bicrit_app.drawing.pictures.network import Display, NetworkMarks
from bicrit_app.hosts.session import Session
from bicrit_app.model.store import Store, Surface
from bicrit_app.views.feed import Feed
from bicrit_app.views.stills import layout_named
from bicrit_core import generate, solve
from bicrit_core.examples import EXAMPLES
from tests.app.session import SIZES
from tests.support import image, is_feasible


def still(view):
    return json.loads(view.data.sources["still"])


def fed(store, layout="page"):
    """A feed whose browser has reported its sizes, and the list of the messages that it sends."""
    messages = []
    feed = Feed(store, layout_named(layout), Surface(), lambda text: messages.append(json.loads(text)))
    feed.answer(json.dumps([["size", SIZES]]))
    return feed, messages


def test_setting_the_network_shows_it_and_moves_the_point():
    explorer, network, seen = Explorer(), generate("grid", 3, 2), []
    assert explorer.network == EXAMPLES["figure2"].network and explorer.point == (52, 128)
    explorer.param.watch(lambda event: seen.append((event.new, explorer.flow)), "point")
    _, messages = fed(explorer._store)
    explorer.network = network
    [(point, flow)] = seen
    assert point == solve(network).points[0].y == image(network, flow) and is_feasible(network, flow)
    assert (
        messages[-1]["contents"]["regions"]["summary"] == f"{len(solve(network).points)} non-dominated points"
    )
    assert [(message["serial"], bool(message["reply"])) for message in messages] == [(0, True), (1, False)]
    with pytest.raises(TypeError):
        explorer.point = (0, 0)


def test_the_network_follows_a_reference_even_after_the_user_has_chosen_another():
    size = pn.widgets.IntSlider(value=2, start=2, end=4)
    explorer = Explorer(pn.bind(generate, "grid", size))
    assert explorer.network == generate("grid", 2)
    size.value = 3
    assert explorer.point == solve(generate("grid", 3)).points[0].y
    fed(explorer._store)[0].answer('[["network", "example:figure3"]]')
    assert explorer.network == EXAMPLES["figure3"].network
    size.value = 4
    assert explorer.network == generate("grid", 4) and explorer.point == solve(explorer.network).points[0].y


def test_a_network_chosen_in_the_page_reaches_the_parameter():
    session, seen = Session(), []
    session.send([("link", "")])
    session.explorer.param.watch(lambda event: seen.append(event.new), "network")
    session.send([("network", "example:figure3"), ("go", "next")])
    assert "step 3 of" in session.send([("go", "next")])["contents"]["regions"]["timeline"]
    assert seen == [EXAMPLES["figure3"].network]


def test_each_display_has_its_own_plots_and_a_still_of_its_own_regions():
    explorer = Explorer(generate("grid", 2))
    layout = pn.Column(explorer, explorer.network_picture)
    first, second = layout.get_root(Document()), layout.get_root(Document())
    assert not {plot.id for plot in first.children[0].data.plots} & {
        plot.id for plot in second.children[0].data.plots
    }
    assert "No flow has a smaller" in still(first.children[0])["regions"]["narration"]
    alone = still(second.children[1])
    assert (
        set(alone["regions"]) == {"network-legend"}
        and alone["pictures"]["network"]["svg"].count("data-arc") == 4
    )


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, ("stretch_width", None, 720)),
        ({"width": 900, "height": 500}, ("fixed", 900, 500)),
        ({"sizing_mode": "stretch_both"}, ("stretch_both", None, None)),
    ],
)
def test_the_sizing_options_reach_the_display(options, expected):
    model = Explorer(**options).get_root(Document())
    assert (model.sizing_mode, model.width, model.height) == expected


def test_a_reply_says_once_that_the_address_is_new_and_whether_an_event_was_refused():
    feed, messages = fed(Explorer()._store)
    for event in (["network", "example:figure3"], ["go", "sideways"], ["go", "next"]):
        feed.answer(json.dumps([event]))
    replies = [(message["reply"]["readdress"], message["reply"]["refused"]) for message in messages[1:]]
    assert replies == [("push", False), ("", True), ("", False)]


def test_a_display_that_opens_again_is_sent_everything_again():
    session = Session()
    first = session.send([("size", SIZES), ("link", "")])
    session._begun = False
    again = session.send([("size", SIZES)])
    assert again["serial"] == 0 and again["contents"]["regions"] == first["contents"]["regions"]


def test_a_closed_feed_is_sent_nothing_more():
    explorer = Explorer()
    feed, messages = fed(explorer._store)
    feed.close()
    explorer.network = generate("grid", 3)
    assert len(messages) == 1


def test_a_step_sends_only_what_it_changes():
    feed, messages = fed(Explorer()._store)
    feed.answer('[["go", "next"]]')
    first, second = (message["contents"] for message in messages)
    assert {"geometry", "labels"} <= first["pictures"]["network"]["parts"].keys() and "choices" in first[
        "regions"
    ]
    assert "geometry" not in second["pictures"]["network"]["parts"] and "choices" not in second["regions"]
    assert "labels" in second["pictures"]["network"]["parts"] and "narration" in second["regions"]


def test_a_saved_file_holds_the_still_of_a_front_that_takes_several_slices(tmp_path):
    network = generate("grid", 7, 1, capacity=9)
    Explorer(network).save(tmp_path / "x.html")
    text = (tmp_path / "x.html").read_text("utf-8")
    assert f"{len(solve(network).points)} non-dominated points" in text
    assert text.count("data-arc=") >= len(network.arcs)


def test_a_host_with_no_channel_gets_the_still_and_a_line_on_what_to_do():
    html = Explorer(EXAMPLES["figure3"].network)._display_()._repr_html_()
    assert html.count("data-arc=") == 7 and "(436, 596)" in html and "bicrit serve" in html
    assert "<script" not in html


def test_threads_that_share_the_caches_draw_what_one_alone_does(monkeypatch):
    """The labels of these pictures have equal sizes, so all four threads read the same places."""
    network, start, judge = grid(4, 3, 7), Barrier(4), LabelPlaces._judge_on_arc

    def judge_slowly(*arguments):
        time.sleep(0.001)  # Sleeping lets another thread run.
        return judge(*arguments)

    def draw(amount):
        chart = make_chart(network, NetworkMarks([amount] * len(network.arcs)), 901, 500, Display())
        # Before Python 3.12 a cached property has a lock of its own, which would hide a fault here.
        return Chart.labelling.func(chart)

    def draw_together(amount):
        start.wait()
        return draw(amount)

    monkeypatch.setattr(LabelPlaces, "_judge_on_arc", judge_slowly)
    assert not make_chart(network, NetworkMarks(), 901, 500, Display()).crowded
    with ThreadPoolExecutor(4) as pool:
        scenes = list(pool.map(draw_together, range(1, 5)))
    assert scenes == list(map(draw, range(1, 5)))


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
