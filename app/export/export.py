"""What one entry of the export dialog is."""

from collections.abc import Callable
from typing import NamedTuple

from ..model.store import Store


class Export(NamedTuple):
    group: str
    label: str
    write: Callable[[Store], str]
