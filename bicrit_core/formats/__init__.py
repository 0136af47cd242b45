"""Networks in and out. `readers.py` chooses the reader of a file, and `network_writer.py` the writer.

A reader or writer is imported when it is first needed, because the page imports this package as it starts.
"""

import os
from collections.abc import Sequence
from typing import Any, BinaryIO

from .. import limits
from ..errors import InputError
from ..messages import Warn, printable
from ..network import Network
from .network_writer import EXTENSIONS, FORMATS, dumps, write
from .readers import File, read_files, run
from .values.reading import ROLES, Options, Reading
from .values.text import ReadingWarning, python_warning

__all__ = [
    "EXTENSIONS",
    "FORMATS",
    "ROLES",
    "ReadingWarning",
    "dumps",
    "load",
    "load_stream",
    "parse",
    "parse_files",
    "read",
    "write",
]
Path = str | os.PathLike[str]


def read(path: Path | Sequence[Path], *more: Path, warn: Warn | None = None, **options: Any) -> Network:
    """Read a network from a file in any format, or from several tables together. Its supplies must balance.

    The options are those of `parse_files`. Doubts, and what was assumed or left unused, are issued as
    `ReadingWarning`s. If `warn` is given, it is called with their texts instead.

    >>> import pathlib, tempfile
    >>> path = pathlib.Path(tempfile.mkdtemp(), "roads.csv")
    >>> _ = path.write_text("from,to,upper,toll,hours,supply\\nA,B,3,2,5,\\nA,,,,,2\\nB,,,,,-2\\n")
    >>> network = read(path)
    >>> network.criteria, network.supplies
    (('toll', 'hours'), (2, -2))
    """
    paths = [path, *more] if isinstance(path, str | os.PathLike) else [*path, *more]
    files = [(os.fspath(path), load(path)) for path in paths]
    network = parse_files(files, warn=warn or python_warning, **options)
    network.check_balance()
    return network


def load(path: Path) -> bytes:
    """Return the bytes of a file that is within the size limit."""
    name = printable(os.fspath(path))
    try:
        with open(path, "rb") as file:
            limits.check_size(os.fstat(file.fileno()).st_size, limits.FILE_BYTES, name)
            return load_stream(file)
    except OSError as error:
        raise InputError(f"Cannot read {name}: {error.strerror}.") from None


def load_stream(stream: BinaryIO) -> bytes:
    """Read one byte past the limit at most, which is enough for `parse` to refuse an endless stream."""
    return stream.read(limits.FILE_BYTES + 1)


def parse(data: bytes | str, name: str = "", *, warn: Warn | None = None, **options: Any) -> Network:
    """Read the content of one file, as `parse_files` does."""
    return parse_files([(name, data)], warn=warn, **options)


def parse_files(files: Sequence[File], *, warn: Warn | None = None, **options: Any) -> Network:
    """Read a network, balanced or not, from (name, content) pairs. The format is detected from the content.

    Some options settle what the files leave open: their `encoding`, their `decimal` mark ("." or ","), which
    columns are the `costs`, what other `columns` hold, as in `{"supply": "Stock"}`, the cost that means
    `no_link`, and `only_rows` or `skip_rows`, as in `{"status": "closed"}`. The rest are keywords of
    `restate`, such as `maximise`. `warn` is called as `readers.run` says, even if reading then fails.
    """
    reading = Reading(Options.from_keywords(**options))
    return run(read_files(files, reading), reading, warn)
