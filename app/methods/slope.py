"""The slope technique of §4.2: of the arcs that move the point right and down, the steepest enters."""

from collections.abc import Iterator, Sequence

from bicrit_core.exact import Number
from bicrit_core.network import Image
from bicrit_core.simplex import slope
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.scatter import Ray
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration import words
from ..narration.derivations import Pricing
from .parts import pivots, structures
from .parts.hull_run import HullRun
from .parts.method import Method
from .parts.pivot_run import PIVOT_LINES
from .parts.stepping import DETAIL

_MOST_RAYS = 6


class SlopeRun(HullRun):
    candidates = "J₃"
    pseudocode = (
        "minimise y₁, then y₂",
        "while J₃ is not empty:",
        " the arc of steepest slope enters",
        *PIVOT_LINES,
        "every extreme point is found",
    )

    def moves(self, start: Structure) -> Iterator[Move | None]:
        return slope.walk(self.study.network, start)

    def pricing(self, structure: Structure) -> Pricing:
        return Pricing(structure, slopes=True)

    def guide(self, y: Image, weight: Number) -> None:
        """Draw no weighted-sum line. This method chooses arcs by their slopes, which `rays` draws instead."""

    def rays(self, move: Move, chosen: int | None) -> Sequence[Ray]:
        slopes = {arc: move.before.slope(arc) or 0 for arc in move.candidates}
        names = move.before.network.arc_names
        return [
            Ray((1, slopes[arc]), f"{names[arc]}: {words.ratio(slopes[arc])}", arc == chosen)
            for arc in sorted(slopes, key=slopes.__getitem__)[:_MOST_RAYS]
        ]


def show(study: Study, state: State) -> Frame:
    return SlopeRun(study, state).show(state, "slope")


METHOD = Method(
    "slope",
    "Slope technique (§4.2)",
    show,
    [DETAIL, pivots.DELTA, structures.WHY],
    [pivots.ON_DELTA_NOTCH],
    makes_pivots=True,
)
