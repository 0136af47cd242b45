"""The dialog that lists the lessons."""

from ...html.markup import Html, button, join, tag
from ...model.store import Store
from ...narration.lessons import LESSONS
from ...protocol import events


def body(store: Store) -> list[Html]:
    cards = [
        button(join([tag("b", lesson.title), lesson.summary]), events.LESSON, name, class_="card")
        for name, lesson in LESSONS.items()
    ]
    return [*cards, tag("div", button("Set or mark homework", events.DIALOG, "homework"), class_="row")]
