"""What the tables of the benchmark share: the published networks, checking answers, and Markdown."""

import sys
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean

from bicrit_core.formats import read
from bicrit_core.network import Image, Network

PUBLISHED = Path(__file__).resolve().parents[2] / "shared" / "instances"
Suite = dict[str, Network]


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


def header(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row("Network", *columns)
    row("---", *["---:"] * len(columns))


def row(*cells: object) -> None:
    print(
        "|",
        " | ".join(rounded(cell) if isinstance(cell, float) else str(cell) for cell in cells),
        "|",
        flush=True,
    )


def summarise(ratios: list[float], label: str = "Ratio") -> None:
    if ratios:
        print(f"\n{label}: geometric mean {rounded(geometric_mean(ratios))}, least {rounded(min(ratios))}.")


def rounded(value: float) -> str:
    return f"{value:.0f}" if value >= 10 else f"{value:#.2g}"
