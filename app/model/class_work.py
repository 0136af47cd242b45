"""The homework that a lecturer is setting or marking."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from bicrit_core.course.exercises import Exercise, Homework
from bicrit_core.course.inbox import File
from bicrit_core.course.marking import Gradebook, mark_class
from bicrit_core.course.roster import Roster

from .study import Study


@dataclass(frozen=True, eq=False)
class Writing:
    """A long download that is under way.

    Its `parts` yield each sheet, and download the file after the last.
    """

    parts: Iterator[str]
    total: int


@dataclass
class ClassWork:
    #: The fields of the homework form as they were last submitted, so that the form can be shown again.
    fields: Mapping[str, str] = field(default_factory=dict)
    #: The class list that was opened as a file, with the file's name. It takes the place of the form's field.
    class_list: tuple[str, Roster] | None = None
    #: None while the form is being filled in.
    homework: Homework | None = None
    roster: Roster = field(default_factory=lambda: Roster(()))
    #: What the students have handed in.
    files: tuple[File, ...] = ()
    writing: Writing | None = None

    def exercises(self, study: Study) -> tuple[dict[str, Exercise], bool]:
        """Return the exercises generated so far, by student, and whether every student has one.

        They are generated in the background, as a task of `study`.
        """
        homework, roster = self.homework, self.roster
        assert homework is not None

        def draw() -> Iterator[Exercise]:
            return (homework.exercise(student.key) for student in roster.students)

        task = study.task(("exercises", homework, roster), draw, len(roster.students))
        return dict(zip(roster.labels, task.items, strict=False)), len(task.items) == len(roster.students)

    def written(self, study: Study) -> int | None:
        """Go on with the download that is being written.

        Return how many parts are done, or None if all are.
        """
        if (writing := self.writing) is None:
            return None
        task = study.task(writing, lambda: writing.parts, writing.total)
        if task.complete or task.error:
            self.writing = None
        if task.error:
            raise task.error
        return None if task.complete else len(task.items)

    def gradebook(self, study: Study) -> Gradebook | None:
        """Return the gradebook of the class, or None while the receipts are still being marked."""
        homework, roster, files = self.homework, self.roster, self.files
        assert homework is not None
        return study.result(("marks", homework, roster, files), lambda: mark_class(homework, roster, files))
