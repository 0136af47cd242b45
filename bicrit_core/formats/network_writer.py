"""Networks as text and as files. Each format's writer is imported when it is first needed."""

import os
import warnings
from importlib import import_module
from typing import NamedTuple

from ..errors import InputError
from ..messages import Warn, printable, quote
from ..network import Network
from .values.checks import check_storable


class _Writer(NamedTuple):
    module: str
    function: str = "dumps"
    #: Whether the writer is for another solver. It then writes `Translation.solved` in place of the user's
    #: network, and takes a `warn` to report the differences.
    translates: bool = False


_WRITERS = {
    "dimacs": _Writer("dimacs_writer"),
    "csv": _Writer("spreadsheets.csv_writer"),
    "json": _Writer("saved"),
    "dimacs-cost1": _Writer("plain_dimacs_writer", "dumps_first", translates=True),
    "dimacs-cost2": _Writer("plain_dimacs_writer", "dumps_second", translates=True),
    "mps": _Writer("mps", "dumps_mps", translates=True),
    "mop": _Writer("mps", "dumps_mop", translates=True),
}
FORMATS = tuple(_WRITERS)
EXTENSIONS = {
    ".min": "dimacs",
    ".dimacs": "dimacs",
    ".net": "dimacs",
    ".csv": "csv",
    ".json": "json",
    ".mps": "mps",
    ".mop": "mop",
}


def dumps(network: Network, format: str, warn: Warn | None = None) -> str:
    """Return a network as text in one of `FORMATS`.

    A file for other solvers says in comments how it differs from the user's problem. `warn` is also called
    with each difference.
    """
    if format not in _WRITERS:
        raise InputError(f"There is no format {quote(format)}. Choose from {', '.join(FORMATS)}.")
    check_storable(network)
    writer = _WRITERS[format]
    write = getattr(import_module(f".{writer.module}", __package__), writer.function)
    text: str = write(network, warn or (lambda _: None)) if writer.translates else write(network)
    return text


def write(
    network: Network, path: str | os.PathLike[str], format: str | None = None, *, warn: Warn | None = None
) -> None:
    """Save a network in the given format, or in the one that the path's extension names.

    A file for another solver may differ from the user's problem, for example by an added dummy node. Each
    difference is issued as a Python warning. If `warn` is given, it is called with the difference instead.

    >>> import pathlib, tempfile
    >>> from bicrit_core import Arc
    >>> path = pathlib.Path(tempfile.mkdtemp(), "road.min")
    >>> write(Network(("1", "2"), (2, -2), (Arc(0, 1, 0, 3, 4, 5),)), path)
    >>> path.read_text().splitlines()
    ['p min 2 1', 'n 1 2', 'n 2 -2', 'a 1 2 0 3 4 5']
    """
    name = os.fspath(path)
    format = format or EXTENSIONS.get(os.path.splitext(name)[1].lower())
    if format is None:
        raise InputError(
            f"Cannot tell a format from {printable(name)}. End it in .min, .csv, .json, .mps or .mop."
        )
    notes: list[str] = []
    text = dumps(network, format, warn or notes.append)
    # Excel reads a CSV file as UTF-8 only if it begins with the byte-order mark.
    data = text.encode("utf-8-sig" if format == "csv" and not text.isascii() else "utf-8")
    try:
        with open(path, "wb") as file:
            file.write(data)
    except OSError as error:
        raise InputError(f"Cannot write {printable(name)}: {error.strerror}.") from None
    for note in notes:
        warnings.warn(note, stacklevel=2)
