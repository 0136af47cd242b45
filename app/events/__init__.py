"""What each event does to the store. Importing a module here registers its handlers."""

from . import browser, drafting, editing, exercise, exporting, homework, navigation, opening, reading
from .dispatch import apply, exchange

__all__ = [
    "apply",
    "browser",
    "drafting",
    "editing",
    "exchange",
    "exercise",
    "exporting",
    "homework",
    "navigation",
    "opening",
    "reading",
]
