"""What the sheets and the key share: the style, and the tables of an exercise's data."""

from collections.abc import Iterable, Sequence
from html import escape

from .. import notation
from ..notation import number
from ..simplex.structure import Structure

_STYLE = """
body { font: 10pt/1.3 Helvetica, Arial, sans-serif; color: #1b2230; width: 186mm; margin: 10mm auto; }
@page { margin: 12mm; } @media print { body { margin: 0 auto; } }
section + section { break-before: page; }
h1 { font-size: 15pt; } h2 { font-size: 13pt; margin: 0; } p { margin: 1.5mm 0; }
h1, h2, p, a { overflow-wrap: anywhere; } a { font-size: 6pt; line-height: 1.1; color: inherit; }
table { border-collapse: collapse; margin: 1.5mm 0; } tbody { break-inside: avoid; }
td, th { padding: 0 1.2mm; text-align: left; border: 1px solid #bbb; } th { background: #eef1f5; }
.data { display: flex; gap: 3mm; align-items: start; font-size: 8pt; line-height: 1.1; }
.data td { white-space: nowrap; } .data td:first-child { white-space: normal; overflow-wrap: anywhere; }
.data td:first-child { min-width: 12mm; }
.key { width: 100%; font-size: 9pt; }
/* A sheet has the height of the text on US Letter, which is less than on A4. Its picture gives way. */
.sheet { height: 254mm; display: flex; flex-direction: column; }
.sheet .data table { flex: 1 1 auto; } .sheet td { height: var(--row); } .sheet td:empty { min-width: 8mm; }
.blank { width: 100%; table-layout: fixed; }
.pictures { flex: 1 1 0; min-height: 0; max-height: 105mm; display: flex; gap: 6mm; }
.pictures > * { flex: 1; min-width: 0; } .pictures > :first-child { flex: 3.5; }
.pictures svg { width: 100%; height: 100%; }
"""


def data_tables(start: Structure, steps: int = 0, potential: str = "π") -> str:
    """Return a table of the arcs beside one of the nodes, each with blank columns for so many STSs."""
    network = start.network
    blanks, numbers = [""] * steps, range(1, steps + 1)
    arcs = (
        [
            name,
            "tree" if state == "T" else state,
            number(amount),
            f"{number(arc.lower)} to {number(arc.upper)}",
            notation.pair(network, arc.costs),
            *blanks,
        ]
        for name, state, amount, arc in zip(
            network.arc_names, start.states, start.flow, network.arcs, strict=True
        )
    )
    costs = "cost" if network.one_cost else "costs"
    nodes = (
        [name, number(supply), *blanks] for name, supply in zip(network.nodes, network.supplies, strict=True)
    )
    return (
        '<div class="data">'
        + table(["arc", "set", "flow", "bounds", costs, *(f"c̄, STS {n}" for n in numbers)], arcs, "arcs")
        + table(["node", "supply", *(f"{potential}, STS {n}" for n in numbers)], nodes, "nodes")
        + "</div>"
    )


def table(headings: Sequence[object], rows: Iterable[Sequence[object]], style: str) -> str:
    return f'<table class="{style}">{row(headings, "th")}{"".join(map(row, rows))}</table>'


def row(cells: Sequence[object], element: str = "td") -> str:
    return "<tr>" + "".join(f"<{element}>{escape(str(cell))}</{element}>" for cell in cells) + "</tr>"


def document(title: str, parts: Iterable[str]) -> str:
    head = f'<meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>'
    return f'<!doctype html><html lang="en"><head>{head}</head><body>{"".join(parts)}</body></html>\n'
