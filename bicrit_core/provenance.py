"""Where the parts of a network stood in the user's tables, so that it can be described in their terms."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Provenance:
    #: For each role that was read, where it came from, such as {"upper": 'the column "capacity"'}. A role in
    #: a table of nodes begins with "node", as in "node upper".
    sources: Mapping[str, str]
    #: A sentence for each thing that the reader assumed.
    assumed: tuple[str, ...] = ()
    #: A phrase for each column, row or table that was left out.
    unused: tuple[str, ...] = ()
