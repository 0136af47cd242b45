"""The rule that shares the work, and that each search earns its place at the default settings."""

from collections import Counter
from itertools import islice
from types import SimpleNamespace

import pytest

from benchmarks.networks import assignment, half_free, level, opposed, transshipment, widened
from benchmarks.planning import shifts, transport
from bicrit_core.front import scheduler, segment_search, solve, stream
from bicrit_core.heartbeats import TIME_SLICE, Slices
from tests.support import image, is_feasible

RESIDUAL_NET = SimpleNamespace(tree=SimpleNamespace(node_count=9))


class Window:
    """An archive that has only an area, with the time slices that each search has spent on it."""

    y1s = ()

    def __init__(self):
        self.area, self.spent = 10**12, Counter()

    def open_area(self):
        return self.area


def search(name, per_mille=0, finishes_at=None, gives_up_at=None):
    def run(_, window):
        while window.area and window.spent[name] != gives_up_at:
            window.spent[name] += 1
            window.area = 0 if window.spent[name] == finishes_at else window.area * (1000 - per_mille) // 1000
            yield TIME_SLICE

    return run


@pytest.fixture
def spend(monkeypatch):
    def call(*searches, windows=1):
        monkeypatch.setattr(scheduler, "SEARCHES", searches)
        shared = scheduler.Scheduler()
        for _ in range(windows):
            list(shared.close_zones(RESIDUAL_NET, window := Window()))
        return window.spent

    return call


def test_a_quick_window_sees_only_the_first_search(spend):
    assert spend(search("first", finishes_at=4), search("other", 500)) == {"first": 4}


def test_progress_wins_work_but_no_search_is_starved(spend):
    spent = spend(search("idle"), search("useful", 30, finishes_at=500), search("also idle"))
    assert spent["useful"] == 500 and 20 < spent["also idle"] < 150 and 20 < spent["idle"] < 150


def test_a_search_that_finished_every_earlier_window_gives_way_when_it_is_stuck(monkeypatch):
    def usual(*arguments):
        return (search("usual") if stuck else search("usual", 3, finishes_at=900))(*arguments)

    monkeypatch.setattr(scheduler, "SEARCHES", (usual, search("rare", finishes_at=3000)))
    shared = scheduler.Scheduler()
    for stuck in *[False] * 20, True:  # noqa: B007
        list(islice(shared.close_zones(RESIDUAL_NET, window := Window()), 200_000))
    assert window.spent["rare"] == 3000 and window.spent["usual"] < 40 * 3000


def test_a_search_that_stops_making_progress_loses_its_lead(spend):
    def early(_, window):
        while True:
            window.spent["early"] += 1
            window.area //= 2 if window.spent["early"] < 12 else 1
            yield TIME_SLICE

    assert spend(early, search("steady", 10, finishes_at=1000))["early"] < 400


def test_the_search_that_finished_earlier_windows_is_favoured(spend):
    searches = search("first"), search("idle"), search("finisher", finishes_at=300)
    once, later = spend(*searches), spend(*searches, windows=6)
    assert once["idle"] > 200 and later["idle"] < 120 and later["first"] < 120


def test_a_search_that_gives_up_leaves_the_window_to_the_others(spend):
    assert spend(search("first", gives_up_at=0), search("other", finishes_at=99)) == {"other": 99}


@pytest.mark.parametrize(
    ("name", "network"),
    [
        ("search_cycle_sums", assignment(12, opposed(1000), 1)),
        ("search_table", shifts(24, 4)),
        ("branch_and_bound", transshipment(30, 120, 120, 40, half_free, 1)),
        ("random_walk", assignment(12, level(10), 1)),
        ("search_layers", transport(4, 14, 40, 2, penalty=True)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_search_finds_points_at_the_default_settings(name, network, monkeypatch):
    """The front that all the searches find is that of the others without this one."""
    found, started = Counter(), scheduler.Scheduler.close_zones

    def close_zones(self, residual_net, archive):
        def counted(generator):
            known = set(archive.found)
            for work in generator:
                found[generator.__name__] += len(archive.found.keys() - known)
                yield work
                known = set(archive.found)

        monkeypatch.setattr(scheduler, "Slices", lambda generator: Slices(counted(generator)))
        return started(self, residual_net, archive)

    monkeypatch.setattr(scheduler.Scheduler, "close_zones", close_zones)
    points = solve(network).points
    assert found[name] > 10
    assert all(is_feasible(network, point.flow) and image(network, point.flow) == point.y for point in points)
    monkeypatch.undo()
    monkeypatch.setattr(scheduler, "Slices", lambda run: Slices(iter(()) if run.__name__ == name else run))
    assert [point.y for point in solve(network).points] == [point.y for point in points]


def test_the_search_near_the_base_saves_work_on_free_arcs_with_wide_capacities(monkeypatch):
    def heartbeats_and_points():
        search = stream(widened(transshipment(30, 120, 120, 40, half_free, 2), 30))
        return sum(event is None for event in search), [point.y for point in search.points]

    heartbeats, points = heartbeats_and_points()
    monkeypatch.setattr(segment_search, "NEAR_BASE_SLICES", 0)
    without, same_points = heartbeats_and_points()
    assert same_points == points and without > 3 * heartbeats


def test_a_day_of_shifts_repeats_exactly():
    first, second = (solve(shifts(16, 5)).points for _ in range(2))
    assert first == second and len(first) > 30
