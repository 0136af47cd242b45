"""What the tests of the formats share."""

import zipfile
from dataclasses import replace
from fractions import Fraction
from io import BytesIO

import openpyxl
from hypothesis import strategies as st

from bicrit_core.formats import parse
from bicrit_core.network import Arc, Network

HEADER = ["from", "to", "lower", "upper", "cost", "time", "supply"]
ROWS = [
    HEADER,
    ["Málaga", "Cádiz", 0, 12000, 3.25, 7, None],
    ["Málaga", "León", 1, None, 0.9, 1500.5, None],
    ["León", "Cádiz", 0, 40, -2, 1, None],
    ["Málaga", None, None, None, None, None, 30],
    ["Cádiz", None, None, None, None, None, -30],
]
TOWNS = Network(
    ("Málaga", "Cádiz", "León"),
    (30, -30, 0),
    (
        Arc(0, 1, 0, 12000, Fraction(13, 4), 7),
        Arc(0, 2, 1, None, Fraction(9, 10), Fraction(3001, 2)),
        Arc(2, 1, 0, 40, -2, 1),
    ),
    ("cost", "time"),
)


def table(rows=ROWS, separator=","):
    return "".join(separator.join("" if cell is None else str(cell) for cell in row) + "\n" for row in rows)


def workbook(sheets=None, edit=None):
    """The bytes of a workbook, as openpyxl writes it."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in (sheets or {"Data": ROWS}).items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if edit:
        edit(book)
    book.save(buffer := BytesIO())
    return buffer.getvalue()


def rezipped(data, part, change):
    """A workbook with one part changed."""
    with zipfile.ZipFile(BytesIO(data)) as old, zipfile.ZipFile(buffer := BytesIO(), "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return buffer.getvalue()


def noted(data, **options):
    """A network, and the notes on reading it."""
    said = []
    return parse(data, warn=said.append, **options), " ".join(said)


def by_name(network):
    """The supplies other than 0 and the arcs, whatever the order of the nodes."""
    names = network.nodes
    supplies = {name: supply for name, supply in zip(names, network.supplies, strict=True) if supply}
    return supplies, [(names[arc.tail], names[arc.head], *arc[2:]) for arc in network.arcs]


def undrawn(network):
    return replace(network, positions=None, title="")


AWKWARD = [
    *["<b>x</b>", "=1+1", "@y", "a_b%", "-1", "+", "a,b", 'say "hi"', '"', "'", "'=x", "''", '\'"a"'],
    *["a;b", "a|b", " a", "a ", "a  b", "a\tb", "a\nb", "a\rb", "\0", "é", "e\u0301", "A", "a", "a."],
    *["1", "2", "01", "1.0", "1,234", "NA", "inf", "Total", "# x", "#1", "```", "{", "p min 1 1", "a\\"],
    *["from", "to", "upper", "supply", "Demand", "node", "id", "u", "cost", "cost 1", "c2", "cost 2: x"],
    *['a" ,b', "\ufeff", "\x1a", "€", "脸", "to do", "supply cost"],
]
texts = st.sampled_from(AWKWARD) | st.text(max_size=6)
wholes = st.integers(-5, 5) | st.sampled_from([2**53 + 1, -(2**64), 10**400, 1000, 1234])
costs = wholes | st.builds(lambda n, places: Fraction(n, 10**places), wholes, st.sampled_from([1, 3, 30]))


@st.composite
def odd_networks(draw):
    """Anything that can be stored: any names, huge and decimal numbers, isolated nodes, no balance."""
    names = draw(st.lists(texts.filter(bool), min_size=1, max_size=5, unique=True))
    node, count = st.integers(0, len(names) - 1), len(names)
    rows = draw(st.lists(st.tuples(node, node, wholes, st.none() | wholes, costs, costs), max_size=6))
    arcs = [Arc(t, h, low, None if room is None else low + abs(room), *c) for t, h, low, room, *c in rows]
    return Network(
        names,
        draw(st.lists(wholes, min_size=count, max_size=count)),
        arcs,
        draw(st.tuples(texts, texts) | st.just(("cost 1", "cost 2"))),
        draw(st.none() | st.lists(st.tuples(wholes, wholes), min_size=count, max_size=count)),
        draw(texts),
    )
