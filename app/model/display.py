"""The options that say how the pictures look, whatever the method."""

from typing import Any

from ..protocol import readers
from ..protocol.event import Option

#: Whether criterion space shows each point's height above the hull in place of y₂.
HEIGHTS = Option("heights", readers.one_of("", "on"), "", "network")
DISPLAY_OPTIONS: list[Option[Any]] = [HEIGHTS]
