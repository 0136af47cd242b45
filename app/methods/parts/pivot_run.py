"""A run of pivots with a step for each stage, shared by Algorithm 1 and the parametric and slope methods."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator, Hashable, Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from functools import partial
from itertools import pairwise

from bicrit_core.course.arithmetic import sets
from bicrit_core.course.potentials import Notation
from bicrit_core.exact import Number
from bicrit_core.network import Flow, Image
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.structure import Structure

from ...drawing.pictures.scatter import Guide, Ray, ScatterMarks
from ...html.markup import Html, button, tag
from ...model.display import notation_of
from ...model.frame import Code, Frame
from ...model.state import State
from ...model.study import Study
from ...narration import entering
from ...narration import pivots as pivot_words
from ...narration.derivations import Pricing
from ...narration.words import Narration
from ...protocol import events
from . import derivations, pivots, structures
from .stepping import DETAIL, WITH_SUMS, WITH_UNITS, Step, detail_control, stepped

#: A pivot with a larger Δ gets one step with a slider, not a step for each intermediate solution.
MOST_UNFOLDED = 8
PIVOT_LINES = (
    " close its cycle; Δ ← the least room",
    " push δ = 1, …, Δ round the cycle",
    " an arc with no room left leaves",
    " update tree, L, U and potentials",
)


class Stage(IntEnum):
    """The stages of a run. Each is also a line of the method's pseudocode."""

    START, CANDIDATES, ENTERS, CYCLE, PUSH, LEAVES, NEW_STS, END = range(8)


#: Whether the narration of a stage quotes costs or reduced costs. The arcs' labels give those numbers
#: priority when space is short.
_NEEDS = {Stage.CANDIDATES: "reduced", Stage.ENTERS: "reduced", Stage.CYCLE: "costs", Stage.END: "reduced"}


class PivotRun(ABC):
    """One run of a method. `done` always counts the pivots made before the frame in question."""

    pseudocode: Sequence[str]

    def __init__(self, study: Study, state: State) -> None:
        self.study = study
        self.with_units, self.with_sums = state[DETAIL] in WITH_UNITS, state[DETAIL] in WITH_SUMS
        #: The point and the flow of each STS so far, and the λ of each pivot.
        self.path: list[Image] = []
        self.flows: list[Flow] = []
        self.weights: list[Number] = []

    @abstractmethod
    def first_structure(self) -> Generator[None, None, Structure]: ...

    @abstractmethod
    def moves(self, start: Structure) -> Iterator[Move | None]: ...

    @abstractmethod
    def weight_after(self, done: int) -> Number: ...

    @abstractmethod
    def pricing(self, structure: Structure) -> Pricing:
        """Return a `Pricing` that says whether the method judges arcs at a fixed λ, by ratio or by slope."""

    @abstractmethod
    def start_words(self, structure: Structure, description: str) -> Narration: ...

    @abstractmethod
    def worth(self, structure: Structure) -> str:
        """Return a sentence with the STS's cost or the range of λ for which it is optimal, or "" for none."""

    @abstractmethod
    def end(self, structure: Structure, state: State) -> Frame: ...

    def whereabouts(self, structure: Structure) -> str:
        return structures.whereabouts(self.study, structure)

    def guide(self, y: Image, weight: Number) -> Guide | None:
        return structures.level_line(y, weight)

    def extent(self) -> Sequence[Image]:
        """Points off the front that criterion space must keep in view."""
        return ()

    def rays(self, move: Move, chosen: int | None) -> Sequence[Ray]:
        return ()

    def show(self, state: State, key: Hashable, options: Sequence[Html] = ()) -> Frame:
        """Return the `Frame` of the present step.

        `key` identifies the run in the study's cache, and `options` are the controls for the run's settings.
        At a step that has a slider for δ, those controls are left out to make space for the slider.
        """
        frame = stepped(self.study, state, (key, state[DETAIL]), self.steps)
        if frame.code and frame.code.current == Stage.PUSH and frame.controls:
            return frame
        return replace(frame, controls=[*frame.controls, *options, detail_control(state)])

    def steps(self) -> Iterator[Step | None]:
        structure = yield from self.first_structure()
        self.path.append(structure.y)
        self.flows.append(structure.flow)
        yield from self._arrival(partial(self._start, structure), structure, Stage.START)
        for move in self.moves(structure):
            if move is None:
                yield None
                continue
            done, delta, structure = len(self.weights), move.pivot.delta or 0, move.after
            self.path.append(structure.y)
            self.flows.append(structure.flow)
            self.weights.append(move.weight)
            pushes = () if not self.with_units else range(1, delta) if delta <= MOST_UNFOLDED else [None]
            stages: list[Callable[..., Frame]] = [self._candidates, self._enters, self._cycle]
            stages += [*(partial(self._push, amount) for amount in pushes), self._leaves]
            yield from (partial(stage, move, done) for stage in stages)
            yield from self._arrival(partial(self._new, move, done), structure, Stage.NEW_STS)
        yield partial(self.end, structure)

    def _arrival(self, step: Step, structure: Structure, stage: Stage) -> Iterator[Step]:
        """Yield the step that shows an STS.

        If the user has asked for arithmetic, a step for each potential and each non-tree reduced cost
        follows.
        """
        if not self.with_sums:
            yield step
            return

        def worked(line: Stage, work: Callable[[Frame, Notation], Frame], state: State) -> Frame:
            frame = work(step(state), notation_of(self.study, state))
            return replace(frame, aside=None, code=Code(self.pseudocode, line))

        yield lambda state: derivations.unworked(step(state))
        for is_potential, work in derivations.working_out(self.pricing(structure)):
            yield partial(worked, stage if is_potential else Stage.CANDIDATES, work)

    def frame(
        self,
        stage: Stage,
        narration: Narration,
        structure: Structure,
        done: int,
        weight: Number,
        move: Move | None = None,
    ) -> Frame:
        """Return the basic `Frame` of an STS, to which each stage adds its own highlights."""
        arc = move.pivot.entering if move and stage > Stage.CANDIDATES else None
        path = list(pairwise(self.path[: done + 1]))
        scatter = ScatterMarks(
            structure.y, path=path, guide=self.guide(structure.y, weight), extent=self.extent()
        )
        pricing, code = self.pricing(structure), Code(self.pseudocode, stage)
        table = structures.priced_table(pricing, move.candidates if move else (), arc)
        marks = structures.marks_of(structure, pricing.shown_weight, needs=_NEEDS.get(stage, ""))
        return Frame(
            *narration,
            marks,
            scatter,
            code=code,
            tabs={"reduced": table},
            pricing=pricing,
            move=move,
            weight=weight,
            trail=self.flows[: done + 1],
        )

    def _start(self, structure: Structure, state: State) -> Frame:
        description = f"{self.whereabouts(structure)} Its spanning tree structure (STS) has {sets(structure)}"
        narration = self.start_words(structure, description)
        frame = self.frame(Stage.START, narration, structure, 0, self.weight_after(0))
        return replace(frame, aside=_credit(self.study))

    def _candidates(self, move: Move, done: int, state: State) -> Frame:
        narration = entering.candidates_words(move)
        frame = self.frame(Stage.CANDIDATES, narration, move.before, done, self.weight_after(done), move)
        # The arcs of J₁ and J₃ are not eligible at the present λ.
        role = "candidate" if move.reason in ("parametric", "slope") else "eligible"
        marks = replace(frame.network, roles=dict.fromkeys(move.candidates, role))
        return replace(frame, network=marks, scatter=replace(frame.scatter, rays=self.rays(move, None)))

    def _enters(self, move: Move, done: int, state: State) -> Frame:
        arc = move.pivot.entering
        frame = self.frame(Stage.ENTERS, entering.entering_words(move), move.before, done, move.weight, move)
        marks = replace(frame.network, roles={arc: "enters"})
        return replace(frame, network=marks, scatter=replace(frame.scatter, rays=self.rays(move, arc)))

    def _cycle(self, move: Move, done: int, state: State) -> Frame:
        narration = pivot_words.cycle_words(move.pivot)
        return self._along(Stage.CYCLE, narration, move, done, 0, pivots.blockers(move.pivot))

    def _push(self, amount: int | None, move: Move, done: int, state: State) -> Frame:
        last, controls = (move.pivot.delta or 0) - 1, list[Html]()
        if amount is None:
            amount = min(last, max(1, state[pivots.DELTA] or 1))
            controls = pivots.delta_controls(amount, 1, last, move.pivot.delta)
        narration = pivots.push_words(self.study, move.pivot, amount)
        return replace(self._along(Stage.PUSH, narration, move, done, amount, {}), controls=controls)

    def _leaves(self, move: Move, done: int, state: State) -> Frame:
        role = {move.leaving: pivot_words.exit_verb(move.pivot, move.leaving)}
        narration = pivot_words.leaving_words(move.pivot, move.leaving)
        return self._along(Stage.LEAVES, narration, move, done, move.pivot.delta or 0, role)

    def _along(
        self, stage: Stage, narration: Narration, move: Move, done: int, amount: int, roles: dict[int, str]
    ) -> Frame:
        """The frame with `amount` units pushed round the cycle."""
        frame, y = self.frame(stage, narration, move.before, done, move.weight, move), move.pivot.y_at(amount)
        scatter = replace(
            frame.scatter,
            current=y,
            path=[*frame.scatter.path, (move.before.y, y)],
            ahead=(y, move.after.y),
            guide=self.guide(y, move.weight),
        )
        marks = pivots.pushed(frame.network, move.pivot, amount, roles)
        return replace(frame, network=marks, scatter=scatter, ahead=move.after.flow)

    def _new(self, move: Move, done: int, state: State) -> Frame:
        after = move.after
        text = f"Now {sets(after)}. {self.whereabouts(after)} {self.worth(after)}".strip()
        return self.frame(Stage.NEW_STS, Narration("The new STS", text), after, done + 1, move.weight)


def _credit(study: Study) -> Html | None:
    link = button("Where this network and its costs come from", events.DIALOG, "about", class_="plain")
    return tag("p", link, class_="minor") if study.example else None
