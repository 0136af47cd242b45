"""The dialog that lists the lessons."""

from ...html.markup import Html, button, join, tag
from ...lessons import LESSONS
from ...model.store import Store
from ...protocol import events


def body(store: Store) -> list[Html]:
    def cards(names: list[str]) -> list[Html]:
        labels = (join([tag("b", store.lessons[name].title), store.lessons[name].summary]) for name in names)
        return [
            button(label, events.LESSON, name, class_="card", dir="auto")
            for name, label in zip(names, labels, strict=True)
        ]

    published = cards([name for name in store.lessons if name not in LESSONS])
    teaching = tag(
        "div",
        button("Add this step to your own lesson", events.DIALOG, "draft"),
        button("Set or mark homework", events.DIALOG, "homework"),
        class_="row",
    )
    course = [tag("h3", "This course"), *published, tag("h3", "Bicrit's lessons")] if published else []
    return [teaching, *course, *cards(list(LESSONS))]
