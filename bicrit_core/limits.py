"""The largest input that is read. Each limit is checked before memory is spent on what it bounds."""

from .errors import InputError

MEGABYTE = 2**20
FILE_BYTES = 64 * MEGABYTE
#: The sizes of a link and of a workbook once they are decompressed.
LINK_BYTES = 16 * MEGABYTE
WORKBOOK_BYTES = 256 * MEGABYTE
NODES = 200_000
ARCS = 1_000_000
#: How many rows of titles and remarks may stand above a table's header.
TITLE_ROWS = 200
#: A node may have a row for its supply and another for its limits.
ROWS = 2 * NODES + ARCS + 100_000
COLUMNS = 256
CELLS = 20_000_000
#: The digits of one number. With these, a cost times a flow, summed over the arcs, stays far below the 4,300
#: digits that Python will print.
DIGITS = 500
DECIMALS = 100
NAME_LENGTH = 1000
#: How deeply the lists and objects of a JSON text may be nested.
NESTING = 20


def check_counts(nodes: int, arcs: int) -> None:
    """Refuse a network with too many nodes or arcs."""
    if nodes > NODES:
        raise InputError(f"There are more nodes than the limit of {NODES:,}.")
    if arcs > ARCS:
        raise InputError(f"There are more arcs than the limit of {ARCS:,}.")


def check_size(size: int, limit: int, what: str) -> None:
    """Refuse `size` bytes if they are more than `limit`."""
    if size > limit:
        raise InputError(f"{what} is larger than the limit of {limit // MEGABYTE} MB.")
