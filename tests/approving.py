"""Approved outputs: texts that are kept so that any change to them shows as a diff.

They catch changes that nobody meant. Whether an output is right is for the other tests to say.
`pytest --snapshot-update` rewrites them after a change that was meant.
"""

import json
from dataclasses import fields, is_dataclass
from hashlib import sha256

from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode


class TextFile(SingleFileSnapshotExtension):
    _write_mode = WriteMode.TEXT
    file_extension = "txt"


def digest(value):
    """Eight digits that stand for a value which is too long to read, such as the shapes of a picture."""
    return sha256(json.dumps(_plain(value)).encode()).hexdigest()[:8]


def _plain(value):
    """Floats keep two decimals, since their last bits may differ between machines."""
    if isinstance(value, str | bool | None):
        return value
    if isinstance(value, int | float):
        # The small addend keeps a value such as 0.125 from lying just where the rounding turns.
        return round(value * 100 + 0.0001)
    if isinstance(value, dict):
        return [[_plain(key), _plain(item)] for key, item in value.items()]
    if isinstance(value, list | tuple | range):
        return [_plain(item) for item in value]
    if hasattr(value, "reader"):
        return value.name  # An event.
    if is_dataclass(value):
        return [_plain(getattr(value, field.name)) for field in fields(value)]
    return str(value)
