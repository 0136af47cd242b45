"""Receipts, links, mail and archives as students hand them in."""

import io
import zipfile
from functools import cache

from bicrit_core.course.attempts import write_attempts
from bicrit_core.course.exercises import Homework
from bicrit_core.course.marking import mark_class
from bicrit_core.course.receipts import write_receipt
from bicrit_core.course.roster import read_roster
from bicrit_core.formats.link import decode, encode, pack_network
from bicrit_core.heartbeats import drain

HOMEWORK = Homework(7)
ROSTER = ("Ann", "Ann Lee", "Bo", "=1+1", "<b>Zoë</b>")

ROSTER_TEXT = "\n".join(ROSTER)


@cache
def key(exercise):
    return [question.answer for question in exercise.first_position().worked()]


def receipt(student, change=lambda attempts: attempts, homework=HOMEWORK):
    exercise = homework.exercise(student)
    return write_receipt(exercise, change(key(exercise)))


def progress_link(student, change=lambda attempts: attempts, homework=HOMEWORK):
    exercise = homework.exercise(student)
    view = decode(exercise.link)[0] | {"attempts": write_attempts(change(key(exercise)))}
    return "https://example.org/bicrit/" + encode(view, pack_network(exercise.network))


def marks(*texts, homework=HOMEWORK, roster=ROSTER_TEXT):
    files = [text if isinstance(text, tuple) else ("", text) for text in texts]
    gradebook = drain(mark_class(homework, read_roster(roster), files))
    return {mark.student: mark for mark in gradebook.marks}, gradebook


def wrapped(text, width, start="", end="\n"):
    return end.join(start + text[at : at + width] for at in range(0, len(text), width))


def zipped(files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(data := io.BytesIO(), "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()
