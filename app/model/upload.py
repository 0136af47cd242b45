"""Files or pasted text that the user has brought, and what has been understood of them so far."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from bicrit_core import limits
from bicrit_core.errors import InputError
from bicrit_core.formats.readers import File, read_files
from bicrit_core.formats.values.reading import Options, Preview, Reading
from bicrit_core.network import Network

from .study import Study
from .task import Task


class Upload:
    """One reading of some files. A change of the files or the options makes a new one."""

    def __init__(self, files: Sequence[File], options: Options, earlier: Sequence[Preview] = ()) -> None:
        self.files, self.reading = files, Reading(options)
        self.refusal = ""
        self.done = False
        #: Whether to show the network as soon as it is read, without waiting for a click.
        self.accepted = False
        #: The generator that does the reading. `events/uploads.py` wraps it, to open the network once it is
        #: read.
        self.steps = self.read()
        self._earlier = earlier
        # The key of this reading's task. A study remembers old keys, so the key must not hold on to the
        # files.
        self._key = object()

    def read(self) -> Iterator[None]:
        try:
            yield from read_files(self.files, self.reading)
        except InputError as error:
            self.refusal = str(error)
        self.done = True

    def task(self, study: Study) -> Task[object]:
        """Return the reading as a background task of the study.

        The task runs only for as long as this is called again for each new `Frame`.
        """
        return study.task(self._key, lambda: self.steps, 1)

    @property
    def name(self) -> str:
        return ", ".join(name or "the pasted text" for name, _ in self.files)

    @property
    def tables(self) -> Sequence[Preview]:
        """The tables that were found in the files.

        While the files are being read again, these are the previous reading's tables, so that the dialog
        keeps showing them and their controls.
        """
        return self.reading.tables if self.done or self.reading.tables else self._earlier

    @property
    def network(self) -> Network | None:
        network = self.reading.network
        # Of several files, the largest is the one with the arcs.
        name, _ = max(self.files, key=lambda file: len(file[1]))
        title = PurePosixPath(name).stem[: limits.NAME_LENGTH] or "Pasted network"
        return network if network is None or network.title else replace(network, title=title)
