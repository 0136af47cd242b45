"""Which steps are wanted, and whether as a handout or as slides."""

from typing import NamedTuple

from bicrit_core.errors import InputError

from ...methods import method_of
from ...model.state import State
from ...protocol import readers
from ...protocol.event import Event

FORMS = {
    "steps": "handout: every step",
    "pivots": "handout: a picture for each pivot",
    "rows": "handout: one row for each pivot",
    "slides.html": "slides as HTML",
    "slides.tex": "slides for Beamer",
}
_STEP = Event("step", readers.matching("0*[1-9][0-9]{0,8}|"), need="A step is a whole number from 1 up")


class Request(NamedTuple):
    """The layout of a handout (a key of `FORMS`), and its range of steps as the user typed it.

    Steps count from 1, as on the page.
    """

    form: str = "steps"
    first: str = ""
    last: str = ""

    def steps(self) -> tuple[int, int | None]:
        """Return the numbers of the first and last steps. The last is None if its field was left empty."""
        first, last = int(_STEP.read(self.first) or 1), int(_STEP.read(self.last) or 0)
        if 0 < last < first:
            raise InputError(f"The last step, {last:,}, comes before its first, {first:,}.")
        return first, last or None


HANDOUT = Event(
    "handout", readers.record(Request, form=readers.one_of(*FORMS), first=readers.text, last=readers.text)
)


def forms_offered(state: State) -> list[str]:
    by_pivots = method_of(state).makes_pivots and not state.lesson
    return [form for form in FORMS if by_pivots or form not in ("pivots", "rows")]
