"""A planner picks a plan on the front, and compares it with another."""

import csv
import io

from bicrit_core.examples import EXAMPLES
from tests.support import brute_front, image

FIGURE3 = EXAMPLES["figure3"].network


def test_two_plans_are_picked_compared_shared_and_downloaded(visitor):
    visitor.follow("#example=figure3&method=front").choose("Choose", "y1")
    handle = visitor.place("scatter", "cost 1 ≤")
    visitor.drag(handle, (visitor.place("scatter", "(443, 552)")[0], handle[1]))
    assert "Best in cost 2 with cost 1 ≤ 443: (443, 552)" in visitor.text()

    visitor.click("Pin").choose("Choose", "near")
    visitor.drag(visitor.place("scatter", "goal"), visitor.place("scatter", "(455, 480)"))
    assert "12 more in cost 1 for 72 less cost 2, or about 0.167 a unit" in visitor.text()
    moves = {arc: change for arc, _, _, change in visitor.rows()}
    assert moves and visitor.labels("change") == moves

    said, link = visitor.text(), "#" + visitor.page.url.partition("#")[2]
    assert visitor.follow("#example=figure2").follow(link).text() == said

    visitor.click("Plan")
    with visitor.page.expect_download() as started:
        visitor.button("Download this plan (CSV)").click()
    rows = csv.reader(io.StringIO(started.value.path().read_text(encoding="utf-8-sig")))
    amounts = {f"({row[0]},{row[1]})": int(row[2]) for row in list(rows)[1:]}
    assert image(FIGURE3, [amounts.get(name, 0) for name in FIGURE3.arc_names]) == (455, 480)


def test_heights_lift_the_unsupported_points_off_the_hull(visitor):
    visitor.follow("#example=figure3&method=front").click("Height above hull")
    places = {point["tag"]: round(point["y"]) for point in visitor.layer("scatter.points")}
    floor = places["(436, 596) extreme"]
    for (y1, y2), kind in brute_front(FIGURE3):
        assert (places[f"({y1}, {y2}) {kind}"] < floor - 20) == (kind == "unsupported")
    assert "above the hull" in visitor.page.get_attribute("[data-picture=scatter]", "aria-label")
