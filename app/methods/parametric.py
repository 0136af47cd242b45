"""The parametric simplex of §4.1: λ falls from 1 to 0, and the arc with the largest ratio enters."""

from collections.abc import Iterator

from bicrit_core.simplex import parametric
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration.derivations import Pricing
from .parts import pivots, structures
from .parts.hull_run import HullRun
from .parts.method import Method
from .parts.pivot_run import PIVOT_LINES
from .parts.stepping import DETAIL


class ParametricRun(HullRun):
    candidates = "J₁"
    pseudocode = (
        "minimise y₁, then y₂; λ ← 1",
        "while J₁ is not empty:",
        " λ ← its largest ratio; that arc enters",
        *PIVOT_LINES,
        "every extreme point is found",
    )

    def moves(self, start: Structure) -> Iterator[Move | None]:
        return parametric.walk(self.study.network, start)

    def pricing(self, structure: Structure) -> Pricing:
        return Pricing(structure)


def show(study: Study, state: State) -> Frame:
    return ParametricRun(study, state).show(state, "parametric")


METHOD = Method(
    "parametric",
    "Parametric simplex (§4.1)",
    show,
    [DETAIL, pivots.DELTA, structures.WHY],
    [pivots.ON_DELTA_NOTCH],
    makes_pivots=True,
)
