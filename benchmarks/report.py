"""What the tables of the benchmark share: the published networks, checking answers, and reporting rows."""

import json
import sys
from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean
from typing import ClassVar

from bicrit_core.formats import read
from bicrit_core.network import Image, Network

PUBLISHED = Path(__file__).resolve().parents[2] / "shared" / "instances"
#: The last measured row of each network, by table. docs/performance.md sums it up.
RESULTS = Path(__file__).with_name("speed.json")
Suite = dict[str, Network]
Row = dict[str, object]


def load(*patterns: str) -> Suite:
    return {
        path.stem: read(path) for pattern in patterns for path in sorted(PUBLISHED.glob(f"{pattern}.min"))
    }


def check(name: str, ours: list[Image], theirs: list[Image]) -> None:
    if ours != theirs:
        sys.exit(f"{name}: the fronts differ at {sorted(set(ours) ^ set(theirs))[:5]}")


def check_stored(name: str, ours: list[Image]) -> None:
    """Compare a front with the one that is stored beside the network, if there is one."""
    for path in PUBLISHED.glob(f"*/{name}.front"):
        rows = map(str.split, path.read_text().splitlines())
        check(name, ours, [(Fraction(y1), Fraction(y2)) for y1, y2, *_ in rows])


class Table:
    """A table that is printed as Markdown while it is measured. `Table.measured` holds all tables' rows."""

    measured: ClassVar[dict[str, list[Row]]] = {}

    def __init__(self, title: str, *columns: str) -> None:
        self._columns, self._rows = ("Network", *columns), self.measured.setdefault(title, [])
        print(f"\n## {title}\n")
        _print_row(self._columns)
        _print_row(["---", *["---:"] * len(columns)])

    def row(self, *cells: object) -> None:
        shown = [json.loads(rounded(cell)) if isinstance(cell, float) else cell for cell in cells]
        self._rows.append(dict(zip(self._columns, shown, strict=True)))
        _print_row(shown)


def _print_row(cells: Sequence[object]) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def save(tables: dict[str, list[Row]]) -> None:
    """Put these tables into the data file in place of their old rows, with one network to a line."""
    kept = json.loads(RESULTS.read_text("utf-8")) if RESULTS.exists() else {}
    blocks = (
        f" {json.dumps(title)}: [\n  "
        + ",\n  ".join(json.dumps(row, ensure_ascii=False) for row in rows)
        + "\n ]"
        for title, rows in (kept | tables).items()
    )
    RESULTS.write_text("{\n" + ",\n".join(blocks) + "\n}\n", "utf-8")


def summarise(ratios: list[float], label: str = "Ratio") -> None:
    if ratios:
        print(f"\n{label}: geometric mean {rounded(geometric_mean(ratios))}, least {rounded(min(ratios))}.")


def rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 9.95 else f"{value:#.2g}"
