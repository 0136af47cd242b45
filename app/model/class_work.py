"""The homework that a lecturer is setting or marking."""

from collections.abc import Generator, Iterator, Mapping
from dataclasses import dataclass, field

from bicrit_core.course.exercises import Exercise, Homework
from bicrit_core.course.marking import Gradebook, mark_class

from .study import Study


@dataclass
class ClassWork:
    #: The fields of the homework form as they were last submitted, so that the form can be shown again.
    fields: Mapping[str, str] = field(default_factory=dict)
    #: None while the form is being filled in.
    homework: Homework | None = None
    roster: tuple[str, ...] = ()
    #: The texts that contain receipts, as (file name, text). Pasted text has an empty name.
    texts: tuple[tuple[str, str], ...] = ()

    def exercises(self, study: Study) -> tuple[dict[str, Exercise], bool]:
        """Return the exercises generated so far, by student, and whether every student has one.

        They are generated in the background, as a task of `study`.
        """
        homework, roster = self.homework, self.roster
        assert homework is not None

        def draw() -> Iterator[Exercise]:
            return map(homework.exercise, roster)

        task = study.task(("exercises", homework, roster), draw, len(roster))
        return dict(zip(roster, task.items, strict=False)), len(task.items) == len(roster)

    def gradebook(self, study: Study) -> Gradebook | None:
        """Return the gradebook of the class, or None while the receipts are still being marked."""
        homework, roster, texts = self.homework, self.roster, self.texts
        assert homework is not None

        def mark() -> Generator[None, None, Gradebook]:
            return mark_class(homework, roster, texts)

        return study.result(("marks", homework, roster, texts), mark)
