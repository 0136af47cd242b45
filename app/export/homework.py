"""The pictures on a student's printed sheet."""

from bicrit_core.course.exercises import Exercise
from bicrit_core.course.potentials import Notation
from bicrit_core.formats.link import SAFE_LENGTH

from ..drawing.backends.svg import to_svg
from ..drawing.palette import THEMES
from ..drawing.pictures.legend import add_legend
from ..drawing.pictures.network import NetworkMarks, draw_in_full
from ..drawing.pictures.tableau import draw_tableau
from ..html.markup import Html, tag

_SIZE = (560, 330)


def sheet_pictures(exercise: Exercise, link: str) -> str:
    """Return HTML with a picture of the starting STS and a QR code of the link.

    The code is left out if the link is only a fragment, or is longer than `SAFE_LENGTH`.
    """
    network, marks = (
        exercise.network,
        NetworkMarks(
            exercise.start.flow,
            exercise.start.states,
            notation=Notation.of(exercise.notation, exercise.network),
        ),
    )
    scene = (
        draw_tableau(network, marks, *_SIZE, in_full=True)
        if exercise.tableau
        else draw_in_full(network, marks, *_SIZE)
    )
    pictures = [to_svg(add_legend(scene, scene.keys), THEMES["light"], inline=True)]
    if not link.startswith("#") and len(link) <= SAFE_LENGTH:
        import segno  # Fetched by the page only now.

        # A QR code is valid with any of its eight mask patterns, and finding the best would take most of the
        # time.
        pictures.append(segno.make(link, error="L", micro=False, mask=0).svg_inline(omitsize=True))
    return tag("div", *(tag("div", Html(picture)) for picture in pictures), class_="pictures")
