"""Files as the browser sends them."""

from base64 import b64decode
from collections.abc import Sequence
from typing import NamedTuple

from bicrit_core import limits
from bicrit_core.errors import InputError

from . import readers


class SentFile(NamedTuple):
    name: str
    size: float
    #: In base64; None if the browser did not read the file.
    data: str | None = None

    def content(self) -> bytes | InputError:
        if self.data is None:
            return InputError(f"{self.name} could not be read. It may be a folder, or have been moved.")
        return b64decode(self.data) if self.size else b""


read_files = readers.several(
    readers.record(SentFile, name=readers.text, size=readers.length, data=readers.text)
)


def check_size(sent: Sequence[SentFile]) -> None:
    subject = sent[0].name if len(sent) == 1 else "The total of the files"
    limits.check_size(int(sum(file.size for file in sent)), limits.FILE_BYTES, subject)
