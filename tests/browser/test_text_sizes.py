"""Labels are placed by `text_width`, so it must agree with what a browser draws."""

from itertools import islice
from string import ascii_letters, digits, punctuation

import pytest

from bicrit_app.drawing.geometry.labels import text_width
from bicrit_app.drawing.scene import FONT
from bicrit_app.methods import METHODS
from tests.app.session import Session
from tests.support import missing

SIZE = 100
NAMES = [
    *("Warehouse", "WAREHOUSE", "New York", "Lisboa", "Illinois", "Wilmington", "MMM", "www", "fill", "JFK"),
    *("São Paulo", "Zürich", "Łódź", "Île-de-France", "ÅRHUS", "ÉVORA", "Œuvre", "Færøerne", "İzmir"),
    *("Москва", "ЖУКОВ", "Щёлково", "Αθήνα", "ΩΜΕΓΑ", "Hà Nội", "Zu\u0308rich"),
    *("CO₂ & co", "cost (€)", "50%", "a_b@c", "A—B", "A→B", "plant #12", "t=0", "O'Hare", "a very long na…"),
]
_MEASURE = """([texts, font]) => {
    const context = document.createElement("canvas").getContext("2d");
    context.font = font;
    return texts.map((text) => context.measureText(text).width);
}"""


@pytest.fixture(scope="module")
def measure(browser):
    """Gives the browser's width of each text, in the pictures' font."""
    with browser.new_page() as page:

        def widths(texts, weight):
            found = page.evaluate(_MEASURE, [texts, f"{weight} {SIZE}px {FONT}"])
            return dict(zip(texts, found, strict=True))

        if widths(["0"], "bold")["0"] != pytest.approx(0.556 * SIZE, rel=0.01):
            missing("no font with Helvetica's widths is installed, such as Arial or Liberation Sans")
        yield widths


@pytest.fixture(scope="module")
def drawn():
    """The texts in the pictures of every method."""
    texts = set()
    for example in ("figure2", "transport"):
        session = Session(f"#example={example}")
        for method in METHODS:
            for _ in islice(session.send("method", method).steps(), 8 if example == "figure2" else 1):
                texts |= {
                    text.text for scene in filter(None, session.scenes.values()) for text in scene.texts
                }
    assert len(texts) > 100
    return sorted(texts)


def check_estimates(widths, weight):
    """One estimate serves both weights, so it has more to spare beside normal text."""
    most = 1.15 if weight == "bold" else 1.3
    misfits = {
        text: round(text_width(text, SIZE) / width, 2)
        for text, width in widths.items()
        if not 0.97 * width <= text_width(text, SIZE) <= most * width + 0.15 * SIZE
    }
    assert not misfits, f"estimates, as shares of the true widths: {misfits}"


@pytest.mark.parametrize("weight", ["bold", "normal"])
def test_the_texts_of_the_pictures(measure, drawn, weight):
    check_estimates(measure(drawn, weight), weight)


@pytest.mark.parametrize("weight", ["bold", "normal"])
def test_names_that_users_give(measure, weight):
    check_estimates(measure(NAMES, weight), weight)


@pytest.mark.parametrize("weight", ["bold", "normal"])
def test_each_character_of_the_keyboard(measure, weight):
    check_estimates(measure([*ascii_letters, *digits, *punctuation, " "], weight), weight)
