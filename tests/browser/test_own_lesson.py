"""A lecturer writes a lesson, and hands it out as a link and as slides."""

from playwright.sync_api import expect

from tests.app.networks import NETWORKS, link_to


def add(visitor, heading, words):
    dialog = visitor.page.get_by_role("dialog")
    dialog.get_by_label("Heading", exact=True).fill(heading)
    dialog.get_by_label("Your words").fill(words)
    dialog.get_by_role("button", name="Add this step").click()
    return visitor.idle()


def test_a_lesson_on_two_networks_opens_in_a_new_profile_and_its_slides_play_offline(newcomer, tmp_path):
    lecturer = newcomer().visit("#example=figure5&step=5&polytope=on")
    add(
        lecturer.click("Lessons").click("Add this step to your own lesson"),
        "Η ακμή",
        "<b>Ένα</b> βήμα.\nΔύο.",
    )
    lecturer.follow(link_to(NETWORKS["transport"], method="start", way="corner", step="2"))
    add(lecturer.click("Add this step"), "Tableau", "Coin nord-ouest")
    add(lecturer.press("ArrowRight").press("a"), "Spare", "")

    page = lecturer.page
    page.reload()
    page.once("dialog", lambda question: question.accept())
    lecturer.ready().press("a").click("Delete stop 3").click("Move stop 2 up")
    page.get_by_label("Words of stop 1").fill("Le coin nord-ouest")
    page.wait_for_function("localStorage['bicrit.v1.kept.lesson'].includes('Le coin')")
    lecturer.type("Title", "Week 3").click("Copy its link")
    link = page.evaluate("navigator.clipboard.readText()")
    (slides := tmp_path / "slides.html").write_bytes(lecturer.download("Slides as HTML"))

    student = newcomer(first_visit=True)
    student.page.goto(link)
    assert student.ready().text() == "Tableau Le coin nord-ouest" and student.text("step") == "stop 1 of 2"
    assert "A tableau of 2 rows" in student.page.get_attribute("[data-picture=network]", "aria-label")
    assert (
        student.click("Next").text() == "Η ακμή <b>Ένα</b> βήμα. Δύο."
        and len(student.layer("scatter.points")) == 35
    )

    hall = newcomer(offline=True).page
    hall.route("http*://**", lambda route: route.abort())
    hall.goto(slides.as_uri())
    shown = hall.locator("section").filter(visible=True)
    for key, words in (
        ("", "Week 3"),
        ("PageDown", "Le coin nord-ouest"),
        ("ArrowRight", "<b>Ένα</b>"),
        ("PageDown", "Η ακμή"),
        ("PageUp", "Tableau"),
    ):
        if key:
            hall.keyboard.press(key)
        expect(shown).to_contain_text(words)
        assert shown.evaluate("slide => slide.scrollHeight <= innerHeight")
    assert shown.locator("svg").count() == 2
    hall.keyboard.press("End")
    assert (
        student.press("Home")
        .follow("#" + shown.get_by_role("link").get_attribute("href").partition("#")[2])
        .text("step")
        == "stop 2 of 2"
    )
