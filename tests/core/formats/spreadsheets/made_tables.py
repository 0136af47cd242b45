"""Seeded tables of one small problem, headed and arranged in the many ways that people use."""

from itertools import product

SOURCES, SINKS = {"Oslo": 5, "Hamar": 4}, {"Bergen": 3, "Molde": 4, "Voss": 2}
#: The capacity and the two costs of each lane.
LANES = dict(
    zip(
        product(SOURCES, SINKS),
        [(6, 11, 27), (7, 15, 21), (8, 13, 23), (9, 14, 22), (6, 12, 28), (7, 16, 25)],
        strict=True,
    )
)
ENDS = [
    ("from", "to"),
    ("Origin", "Destination"),
    ("tail", "head"),
    ("Ship From", "Ship To"),
    ("von", "nach"),
]
UPPERS = ["capacity", "Upper bound", "ub", "MaxFlow", "Capacity (t)"]
#: Headings that say which criterion is which, wherever the columns stand.
NUMBERED = [
    ("cost1", "cost2"),
    ("c1", "co2"),
    ("toll", "c2"),
    ("Cost 1: toll", "hours"),
    ("km", "objective 2"),
]
NODES = ["node", "Node name", "city", "Site"]
#: Further columns, with the values that their rows take in turn. Each calls for a guess or a doubt.
ODD_OF_ARCS = {
    **dict.fromkeys(["id", "#", "", "Unnamed: 0", "flow", "lane no"], "1 2 3 4 5 6"),
    **dict.fromkeys(["min", "lower", "min qty", "l", "minimum load"], "0 1 0 -1"),
    **dict.fromkeys(["speed", "fixed cost", "profit", "profit (max)", "supply risk", "limit"], "30 45 50"),
    **dict.fromkeys(["return cost", "cost back", "cost per km", "truck capacity", "cost"], "3 0 9999 4"),
    **dict.fromkeys(["oneway", "two-way", "open", "closed?", "active"], "yes no yes"),
    **dict.fromkeys(["period", "product", "week"], "1 1 2"),
    "supply": "5 5 5 4 4 4",
    "demand": "3 4 2",
    "status": "open closed",
    "direction": "both forward",
    "notes": "late - new",
}
ODD_OF_NODES = {
    **dict.fromkeys(["x", "y", "lon", "lat", "easting", "northing"], "10 11 5 7 6"),
    **dict.fromkeys(["capacity", "min", "max", "min demand", "handling cost", "toll", "rent"], "2 6 1 4"),
    "status": "open open closed",
    "type": "plant plant shop shop shop",
}
ODD_LABELS = ["Total", "Stock check", "X", "Y", "lon", "lat", "1", "2", "Demand 1", "Costa", "max", "Oslo"]


def _text(random, *tables):
    """Put tables one below the other, or else side by side."""
    separator = random.choice(",,;\t|")
    if random.random() < 0.2:
        height, widths = max(map(len, tables)), [max(map(len, table)) + 1 for table in tables]
        padded = [
            [[*row, *[""] * (width - len(row))] for row in [*table, *[[]] * (height - len(table))]]
            for table, width in zip(tables, widths, strict=True)
        ]
        rows = [[cell for part in parts for cell in part] for parts in zip(*padded, strict=True)]
    else:
        rows = [row for table in tables for row in (*table, [])]
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def _with_odd_columns(random, columns, odd, most):
    count = len(columns[0]) - 1
    for heading in random.sample(sorted(odd), random.randint(0, most)):
        columns.insert(random.randint(0, len(columns)), [heading, *(odd[heading].split() * count)[:count]])
    return list(zip(*columns, strict=True))


def _nodes(random, odd, names=None):
    columns = [[random.choice(NODES), *(names or [*SOURCES, *SINKS])]]
    sent, received = list(SOURCES.values()), list(SINKS.values())
    columns += random.choice(
        [
            [["supply", *sent, *(-amount for amount in received)]],
            [["Supply (-) / Demand (+)", *(-amount for amount in sent), *received]],
            [["Supply", *sent, "", "", ""], ["Demand", "", "", *received]],
        ]
    )
    return _with_odd_columns(random, columns, ODD_OF_NODES, 3 * odd)


def list_of_arcs(random, odd=False):
    """Without `odd`, the text can mean only the problem above."""
    costs = random.choice(NUMBERED + odd * [("time", "cost"), ("cost", "CO2"), ("price", "rate"), ("a", "b")])
    ends = random.choice(ENDS + odd * [("sender", "receiver"), ("plant", "shop"), ("i", "j")])
    headings = (*ends, random.choice(UPPERS + odd * ["u", "max", "room"]), *costs)
    columns = list(zip(headings, *((*pair, *values) for pair, values in LANES.items()), strict=True))
    if random.random() < 0.5:
        random.shuffle(columns)
    if odd and random.random() < 0.3:
        columns.pop()
    arcs = _with_odd_columns(random, columns, ODD_OF_ARCS, 2 * odd)
    if odd:
        width = len(arcs[0])
        extra = [["Lanes for May"], ["Total", *[""] * (width - 2), 81], ["(t)"] * width, arcs[1], arcs[0], []]
        if random.random() < 0.4:
            arcs.insert(random.choice([0, 1, len(arcs)]), random.choice(extra))
    tables = [arcs] if odd and random.random() < 0.2 else [arcs, _nodes(random, odd)]
    return _text(random, *random.sample(tables, len(tables)))


def matrices(random, odd=False):
    """Without `odd`, the text can mean only the problem above."""
    names = [*SOURCES, *SINKS]
    for place in random.sample(range(len(names)), odd * random.randint(0, 3)):
        names[place] = random.choice(ODD_LABELS)
    prefixes = ("From ", "To ") if random.random() < 0.2 else ("", "")
    rows, columns = [prefixes[0] + name for name in names[:2]], [prefixes[1] + name for name in names[2:]]
    margins = random.choice(
        [None, ("supply", "demand"), ("Available", "Required"), ("Capacity", "Requirement")]
        + odd * [("Total", "Total"), ("max", "min"), ("supply", "min"), ("", "")]
    )
    titles = ["capacity", "cost", "time"]
    if odd and random.random() < 0.5:
        titles[random.randrange(3)] = random.choice(["", "plan", "To \\ From", "profit", "lower", "cost 1"])
    tables, titled_above = [], random.random() < 0.3
    for which, title in list(enumerate(titles))[odd * random.randint(0, 2) :]:
        table = [[title, *columns]]
        table += [
            [row, *(LANES[source, sink][which] for sink in SINKS)]
            for row, source in zip(rows, SOURCES, strict=True)
        ]
        if odd and random.random() < 0.3:
            table[random.randint(1, 2)][random.randint(1, 3)] = random.choice(["", "-", "M", 0, 9999, "n/a"])
        if margins and (which == 1 or random.random() < 0.3):
            for row, amount in zip(table, [margins[0], *SOURCES.values()], strict=True):
                row.append(amount)
            table.append([margins[1], *SINKS.values(), random.choice(["", 9])])
        if tables and (odd or not prefixes[0]) and random.random() < 0.2:
            table = [list(row) for row in zip(*table, strict=True)]
        if titled_above != (odd and random.random() < 0.1):
            table = [[title], ["", *table[0][1:]], *table[1:]]
        tables.append(table)
    if not margins:
        nodes = titled_above * [["Places"]] + _nodes(random, odd, names)
        tables.insert(random.choice([0, len(tables)]), nodes)
    return _text(random, *tables)
