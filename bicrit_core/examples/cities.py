"""Containers from five ports to the cities of the United States. Only the places are real."""

from math import isqrt

from ..network import Network
from .example import ArcRow, draw

#: Supply, and latitude north and longitude west in hundredths of a degree.
_CITIES = {
    "Seattle": (9, 4761, 12233),
    "Oakland": (-1, 3780, 12227),
    "Los Angeles": (14, 3405, 11824),
    "Boise": (-1, 4362, 11620),
    "Las Vegas": (-2, 3617, 11514),
    "Helena": (0, 4659, 11204),
    "Phoenix": (-2, 3345, 11207),
    "Ogden": (0, 4122, 11197),
    "El Paso": (0, 3176, 10649),
    "Casper": (0, 4287, 10631),
    "Santa Fe": (0, 3569, 10594),
    "Denver": (-5, 3974, 10499),
    "Bismarck": (0, 4681, 10078),
    "Wichita": (-2, 3769, 9734),
    "Dallas": (-4, 3278, 9680),
    "Omaha": (-3, 4126, 9593),
    "Houston": (9, 2976, 9537),
    "St. Paul": (-4, 4495, 9309),
    "St. Louis": (-4, 3863, 9020),
    "Mobile": (0, 3069, 8804),
    "Memphis": (-3, 3515, 9005),
    "Chicago": (-8, 4188, 8763),
    "Atlanta": (-3, 3375, 8439),
    "Charlotte": (0, 3523, 8084),
    "Columbus": (-2, 3996, 8300),
    "Tampa": (-1, 2795, 8246),
    "Savannah": (7, 3208, 8109),
    "Buffalo": (0, 4289, 7888),
    "Richmond": (0, 3754, 7744),
    "New York": (7, 4071, 7401),
    "Boston": (-1, 4236, 7106),
}
#: For each mode of transport: the capacity of an arc, the cost and emissions per 1,000 km, and the heads of
#: the arcs from each tail.
_MODES: dict[str, tuple[int, tuple[int, int], dict[str, tuple[str, ...]]]] = {
    "road": (
        8,
        (9, 16),
        {
            "Seattle": ("Boise", "Oakland"),
            "Los Angeles": ("Las Vegas", "Phoenix"),
            "Boise": ("Ogden",),
            "Las Vegas": ("Ogden", "Santa Fe"),
            "Helena": ("Casper",),
            "Phoenix": ("El Paso",),
            "Ogden": ("Denver",),
            "Casper": ("Denver", "Omaha"),
            "Santa Fe": ("Wichita",),
            "Denver": ("Omaha",),
            "El Paso": ("Dallas",),
            "Houston": ("Dallas", "Mobile"),
            "Dallas": ("Memphis",),
            "Wichita": ("St. Louis",),
            "Omaha": ("St. Paul",),
            "Mobile": ("Memphis", "Tampa"),
            "St. Louis": ("Chicago",),
            "Savannah": ("Atlanta", "Richmond"),
            "Atlanta": ("Memphis", "St. Louis"),
            "Columbus": ("Chicago",),
            "New York": ("Columbus", "Boston"),
        },
    ),
    "rail": (
        5,
        (17, 5),
        {
            "Seattle": ("Helena",),
            "Los Angeles": ("Oakland",),
            "Oakland": ("Ogden",),
            "Ogden": ("Casper",),
            "Helena": ("Bismarck",),
            "Phoenix": ("Santa Fe",),
            "Santa Fe": ("Denver",),
            "Denver": ("Wichita",),
            "Bismarck": ("St. Paul",),
            "Houston": ("Memphis",),
            "Dallas": ("Wichita",),
            "Wichita": ("Omaha",),
            "Omaha": ("Chicago",),
            "St. Paul": ("Chicago",),
            "Memphis": ("St. Louis",),
            "Savannah": ("Tampa",),
            "Atlanta": ("Charlotte",),
            "Charlotte": ("Columbus",),
            "Richmond": ("Columbus",),
            "Columbus": ("St. Louis",),
            "New York": ("Buffalo",),
            "Buffalo": ("Chicago",),
        },
    ),
}


def cities() -> Network:
    # Positions are in kilometres: a degree of latitude is 111 km, and one of longitude at 38° north is 88 km.
    nodes = {
        name: (supply, (12300 - west) * 88 // 100, (4800 - north) * 111 // 100)
        for name, (supply, north, west) in _CITIES.items()
    }
    rows: list[ArcRow] = []
    for capacity, (cost, emissions), links in _MODES.values():
        for tail, heads in links.items():
            for head in heads:
                length = isqrt(
                    sum((a - b) ** 2 for a, b in zip(nodes[tail][1:], nodes[head][1:], strict=True))
                )
                rows.append((tail, head, capacity, 1 + length * cost // 1000, 1 + length * emissions // 1000))
    order = list(nodes)
    return draw(nodes, sorted(rows, key=lambda row: order.index(str(row[0]))), ("cost", "emissions"))
