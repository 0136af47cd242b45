"""Algorithm 1: the network simplex for one weighted cost."""

from collections.abc import Generator, Iterator, Sequence

from bicrit_core.exact import Number
from bicrit_core.network import Image
from bicrit_core.simplex.algorithm1 import primal
from bicrit_core.simplex.first_structure import find_first_structure
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from ..html.markup import select
from ..model.frame import Frame
from ..model.state import State
from ..model.study import Study
from ..narration import entering, words
from ..narration.derivations import Pricing
from ..narration.words import Narration
from ..protocol import readers
from ..protocol.event import Option
from .parts import pivots, structures
from .parts.method import Method
from .parts.pivot_run import PIVOT_LINES, PivotRun, Stage
from .parts.stepping import (
    DETAIL,
    ON_CHOOSE_START,
    START,
    WEIGHT,
    by_whole_pivots,
    chosen_start,
    start_control,
    weight_controls,
)

_RULES = {"dantzig": "largest |c̄|", "bland": "first eligible", "greatest": "greatest gain"}
RULE = Option("rule", readers.one_of(*_RULES), "dantzig", restarts=True)


class PrimalRun(PivotRun):
    pseudocode = (
        "take a feasible STS",
        "while some arc is eligible:",
        " one enters, by the pivot rule",
        *PIVOT_LINES,
        "the STS is optimal",
    )

    def __init__(self, study: Study, state: State) -> None:
        super().__init__(study, state)
        self.state, self.weight = state, state[WEIGHT]

    def first_structure(self) -> Generator[None, None, Structure]:
        return chosen_start(self.study, self.state) or (yield from find_first_structure(self.study.network))

    def moves(self, start: Structure) -> Iterator[Move | None]:
        return primal(self.study.network, self.weight, start, self.state[RULE])

    def weight_after(self, done: int) -> Number:
        return self.weight

    def extent(self) -> Sequence[Image]:
        return self.path

    def pricing(self, structure: Structure) -> Pricing:
        return Pricing(structure, self.weight, weighed=True)

    def start_words(self, structure: Structure, description: str) -> Narration:
        return Narration("A feasible STS to start from", f"{description}. {self.worth(structure)}".strip())

    def worth(self, structure: Structure) -> str:
        said = structure.network.one_cost and self.weight == 1
        return "" if said else entering.cost_words(structure, self.weight)

    def end(self, structure: Structure, state: State) -> Frame:
        done = len(self.weights)
        text = f"After {words.count(done, 'pivot')} no arc is eligible. "
        text += entering.cost_words(structure, self.weight)
        if not structure.efficient and self.weight in (0, 1):
            text += " This STS is not efficient: an arc with c̄ = 0 is eligible for the other criterion."
        return self.frame(Stage.END, Narration("Optimal", text), structure, done, self.weight)


def show(study: Study, state: State) -> Frame:
    key = ("primal", state[WEIGHT], state[RULE], state[START])
    rule = select("Rule", RULE, _RULES, state[RULE])
    options = [*weight_controls(study, state), rule, start_control(study, state)]
    return PrimalRun(study, state).show(state, key, options)


METHOD = Method(
    "primal",
    "Algorithm 1: one cost (§3)",
    show,
    options=[WEIGHT, RULE, START, DETAIL, pivots.DELTA, structures.WHY],
    handlers=[ON_CHOOSE_START, pivots.ON_DELTA_NOTCH],
    makes_pivots=True,
    first_visit=by_whole_pivots,
)
