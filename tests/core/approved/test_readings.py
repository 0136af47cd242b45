"""What comes of seeded damage to each kind of table, against the approved lists of outcomes."""

from random import Random

import pytest

from bicrit_core import InputError, formats
from tests.approving import digest
from tests.core.formats.spreadsheets import test_matrices, test_tables
from tests.core.formats.test_mutations import SHAPES, mutate
from tests.core.formats.test_round_trips import SAMPLE

GROUPS = {
    "lists": list(test_tables.SAME.values()),
    # A workbook holds the time at which it was made, so the same damage would not have the same outcome.
    "matrices": [text for text in test_matrices.SAME.values() if isinstance(text, str)],
    "others": [
        *(
            SHAPES[name]
            for name in ("numbered matrices", "unnamed ends", "repeated supplies", "bare numbers")
        ),
        *(SHAPES[name] for name in ("bare numbers", "no p line", "tntp")),
        *(formats.dumps(SAMPLE, format) for format in ("dimacs", "csv")),
    ],
}


def outcome(data):
    """The notes, and then the error or a digest of the network."""
    said = []
    try:
        said.append(digest(formats.dumps(formats.parse(data, warn=said.append), "json")))
    except InputError as error:
        said.append(f"Refused. {error}")
    return " | ".join(said)


@pytest.mark.parametrize("group", GROUPS)
def test_damaged(group, approved):
    random, lines = Random(7), []
    for text in GROUPS[group]:
        data = text.encode() if isinstance(text, str) else text
        outcomes = [outcome(data), *(outcome(mutate(data, random)) for _ in range(60))]
        lines += [*(line[:300] for line in outcomes[:4]), f"… {digest(outcomes)}", ""]
    assert "\n".join(lines) == approved
