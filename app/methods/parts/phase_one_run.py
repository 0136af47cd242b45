"""Phase 1 step by step: Algorithm 1 with artificial arcs, ending in a feasible STS or a violated cut."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from bicrit_core.exact import Number
from bicrit_core.network import Image
from bicrit_core.simplex.phase_one import PhaseOne
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.scatter import PointSet, ScatterMarks
from ...html.markup import button
from ...model.frame import Code, Frame
from ...model.state import State
from ...model.study import Study
from ...narration import starts, words
from ...narration.derivations import Pricing
from ...narration.words import Narration
from ...protocol import events
from . import structures
from .method import begin_button
from .pivot_run import PIVOT_LINES, PivotRun, Stage
from .stepping import START, WEIGHT


def found_frame(structure: Structure, narration: Narration, state: State) -> Frame:
    """Return the `Frame` of a feasible STS, with its potentials and reduced costs at Algorithm 1's λ."""
    pricing = Pricing(structure, state[WEIGHT], weighed=True)
    onward = begin_button("Algorithm 1 from here", "primal", (START, structure.states), primary=True)
    return Frame(
        *narration,
        structures.marks_of(structure, pricing.shown_weight),
        ScatterMarks(structure.y),
        tabs={"reduced": structures.priced_table(pricing)},
        controls=[onward],
        pricing=pricing,
    )


class PhaseOneRun(PivotRun):
    pseudocode = (
        "add artificial arcs, of cost 1",
        "while they carry flow and an arc is eligible:",
        " the one of largest |c̄| enters",
        *PIVOT_LINES,
        "a feasible STS, or else a cut",
    )

    def __init__(self, study: Study, state: State, phase: PhaseOne, after_tableau: bool = False) -> None:
        super().__init__(study, state)
        # Part way through a pivot of phase 1, artificial arcs still carry flow, so no such step is shown.
        self.phase, self.after_tableau, self.with_units = phase, after_tableau, False
        self.point_set = PointSet(("artificial flow", ""), Fraction(1), one_cost=True)

    def first_structure(self) -> Generator[None, None, Structure]:
        yield None
        return self.phase.start

    def moves(self, start: Structure) -> Iterator[Move | None]:
        return self.phase.moves()

    def weight_after(self, done: int) -> Number:
        return 1

    def pricing(self, structure: Structure) -> Pricing:
        return Pricing(structure, 1, weighed=True)

    def extent(self) -> Sequence[Image]:
        return [*self.path, (0, 0)]

    def start_words(self, structure: Structure, description: str) -> Narration:
        return starts.artificial_words(structure, self.after_tableau)

    def whereabouts(self, structure: Structure) -> str:
        return f"The artificial arcs carry {words.number(structure.y[0])} in all."

    def worth(self, structure: Structure) -> str:
        return ""

    def frame(
        self,
        stage: Stage,
        narration: Narration,
        structure: Structure,
        done: int,
        weight: Number,
        move: Move | None = None,
    ) -> Frame:
        frame = super().frame(stage, narration, structure, done, weight, move)
        real, auxiliary = self.phase.network, structure.network
        marks = replace(
            frame.network,
            network=auxiliary,
            tableau=self.after_tableau,
            artificial_nodes=range(len(real.nodes), len(auxiliary.nodes)),
            artificial_arcs=range(len(real.arcs), len(auxiliary.arcs)),
        )
        return replace(frame, network=marks, scatter=replace(frame.scatter, point_set=self.point_set))

    def end(self, structure: Structure, state: State) -> Frame:
        if not structure.y[0]:
            found = self.phase.feasible_structure(structure)
            reason = "The artificial arcs are empty, so they can go."
            frame = found_frame(found, starts.found_words(found, reason, structure.tree), state)
            marks = replace(frame.network, tableau=self.after_tableau)
            return replace(frame, network=marks, code=Code(self.pseudocode, Stage.END))
        cut = self.phase.cut(structure)
        frame = self.frame(
            Stage.END, starts.cut_words(self.phase.network, cut), structure, len(self.weights), 1
        )
        roles = dict.fromkeys(cut.arcs_out + cut.arcs_in, "cut")
        return replace(
            frame,
            network=replace(frame.network, faulty_nodes=cut.nodes, roles=roles, needs=""),
            controls=[button("Mend it in the editor", events.METHOD, "edit")],
        )
