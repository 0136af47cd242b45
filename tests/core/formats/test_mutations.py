"""Damaged input gives a network or a short, printable InputError, and nothing else."""

import re
import zipfile
from io import BytesIO
from random import Random

import pytest

from bicrit_core import formats
from bicrit_core.errors import InputError
from tests.core.cli.test_planners import CASES
from tests.core.formats.helpers import TOWNS, rezipped, table, workbook
from tests.core.formats.spreadsheets import test_chains, test_matrices
from tests.core.formats.spreadsheets.test_tables import SAME
from tests.core.formats.test_graph_files import LINKS, PLACES, WRITERS, sample
from tests.core.formats.test_link import part
from tests.core.formats.test_round_trips import LIMITED, SAMPLE

ROUNDS = 1000
PIECES = [
    *(bytes([byte]) for byte in b"\0\n\r\t ,;|\"'\\-.#<>[]{}:09eE\xff\xc3"),
    *b"null true [] {} -1 1e999 1,234 1.000 inf NA from to supply node cost1 Total \\ud800".split(),
    *["²".encode(), "\u200b".encode(), b"9" * 5000, b"\xef\xbb\xbf", b""],
]
PACKED = b'[[2,-2],[[0],[1],[0],[null],[0.5],[3]],["a","b"],["x","y"],[[0,1],[2,3]],"t"]'


def mutate(data, random):
    for _ in range(random.randint(1, 3)):
        start = random.randrange(len(data) + 1)
        end = start + random.choice([0, 1, 1, 5, 40])
        if random.random() < 0.4 and (words := list(re.finditer(rb"[\w.]+", data))):
            start, end = random.choice(words).span()
        piece = random.choice([random.choice(PIECES), random.choice(PIECES), data[start:end] * 2, b""])
        data = data[:start] + piece + (b"" if random.random() < 0.03 else data[end:])
    return data


def check(inputs, beside=()):
    refused = 0
    for data in inputs:
        try:
            network = formats.parse_files([("", data), *beside])
        except InputError as error:
            assert 10 < len(str(error).encode()) < 3000
            refused += 1
        else:
            assert formats.parse(formats.dumps(network, "json").encode()) == network
    assert refused


@pytest.mark.parametrize(
    "text",
    [
        *(formats.dumps(SAMPLE, format) for format in ("dimacs", "json", "csv")),
        *(formats.dumps(LIMITED, format) for format in ("dimacs", "json", "csv")),
        *(SAME[name] for name in ("grouped thousands", "nodes above", "nodes beside", "R", "titles")),
    ],
    ids=lambda text: ascii(text[:12]),
)
def test_text(text):
    random = Random(1)
    check(mutate(text.encode(), random) for _ in range(ROUNDS))


SHAPES = {
    **{name: test_matrices.SAME[name] for name in ("titles", "side by side", "spaces with no corner")},
    **{name: write(sample()) for name, write in WRITERS.items()},
    "numbered matrices": test_matrices.BOTH.translate(str.maketrans("PQXY", "1212")),
    "unnamed ends": "plant,shop,cost\n1,1,2\n1,2,5\n\nplant,supply,lat,lon\n1,3,50.5,4\n"
    "\nshop,demand\n1,2\n2,1",
    "repeated supplies": "from,to,type,cost,supply,demand\nP,X,Directed,2,3,2\nP,Y,Undirected,5,3,1\n",
    "no p line": 'n 1 4\nx unbalanced "yes"\na 1 2 0 3.5 1 6\n',
    "bare numbers": "2 5 3\n4 3 2\n2 3\n\n7 1\n2 6\n",
    "tntp": LINKS,
    **test_chains.SAME,
    **{
        name: CASES[name][0]
        for name in ("the way back", "closed plants", "a triangle", "a plan with no name")
    },
}


@pytest.mark.parametrize("name", SHAPES)
def test_other_shapes(name):
    random, data = Random(5), SHAPES[name].encode()
    assert formats.parse(data).arcs
    check(mutate(data, random) for _ in range(ROUNDS // 5))


def test_a_second_file():
    random = Random(6)
    check((mutate(PLACES.encode(), random) for _ in range(ROUNDS // 5)), beside=[("links", LINKS)])


def test_utf16():
    random = Random(2)
    check(mutate(table().encode("utf-16"), random) for _ in range(ROUNDS))


def test_the_network_inside_a_link():
    random = Random(3)
    assert formats.parse(f"#v1.{part('{}')}.{part(PACKED.decode())}").nodes == ("a", "b")
    check(f"#v1.{part('{}')}.{part(mutate(PACKED, random).decode('latin-1'))}" for _ in range(ROUNDS))


def test_workbooks_outside_and_inside():
    random, data = Random(4), workbook()
    assert formats.parse(data) == TOWNS
    data = workbook(edit=lambda book: book["Data"].merge_cells("D2:D3"))
    check(mutate(data, random) for _ in range(ROUNDS // 3))
    for name in zipfile.ZipFile(BytesIO(data)).namelist():
        if re.search("rels|sheet1|workbook|styles", name):
            check(rezipped(data, name, lambda xml: mutate(xml, random)) for _ in range(ROUNDS // 10))
