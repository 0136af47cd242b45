"""What comes of seeded damage and odd headings in each kind of table, against the approved outcomes."""

from random import Random

import pytest

from bicrit_core import InputError, formats
from tests.approving import digest
from tests.core.formats.spreadsheets import made_tables, test_matrices, test_tables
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
OPTIONS = [
    {"unbalanced": True},
    {"assignment": True, "unbalanced": True},
    {"source": "Oslo", "sink": "Voss"},
    {"undirected": True},
    {"no_link": 9999},
    {"costs": ("time", "cost")},
    {"columns": {"ignore": "capacity"}},
    {"skip_rows": {"status": "closed"}},
]


def outcome(data, **options):
    """The notes, and then the error or a digest of the network."""
    said = []
    try:
        said.append(digest(formats.dumps(formats.parse(data, warn=said.append, **options), "json")))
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


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [made_tables.list_of_arcs, made_tables.matrices])
def test_odd(make, seed, approved):
    random, options = Random(seed), 6 * [{}] + OPTIONS
    outcomes = [outcome(make(random, odd=True), **random.choice(options)) for _ in range(200)]
    assert "".join(f"{line[:300]}\n" for line in outcomes[:4]) + f"… {digest(outcomes)}\n" == approved
