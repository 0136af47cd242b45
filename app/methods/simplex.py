"""Algorithm 1, the parametric method and the slope technique, each pivot unfolded into its stages."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

from bicrit_core.exact import Number
from bicrit_core.network import Image
from bicrit_core.simplex import parametric, slope
from bicrit_core.simplex.first import find_first_structure
from bicrit_core.simplex.pivot import Move
from bicrit_core.simplex.primal import primal
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.scatter import Ray, ScatterMarks
from ..html.markup import Html, select, tag
from ..model.frame import Code, Frame
from ..model.state import State
from ..model.study import Study
from ..narration import entering as reasons
from ..narration import words
from . import pivots, structures
from .stepping import Step, chosen_start, first_efficient, start_control, stepped, weight_control

#: A pivot with a larger Δ gets one step with a slider, not a step for each intermediate solution.
MOST_UNFOLDED = 8
RULES = {"dantzig": "largest |c̄|", "bland": "first eligible", "greatest": "greatest gain"}
_PIVOT = [
    " close its cycle; Δ ← the least room",
    " push δ = 1, …, Δ round the cycle",
    " an arc with no room left leaves",
    " update tree, L, U and potentials",
]
_CODE = {
    "primal": [
        "take a feasible STS",
        "while some arc is eligible:",
        " one enters, by the pivot rule",
        *_PIVOT,
        "the STS is optimal",
    ],
    "parametric": [
        "minimise y₁, then y₂; λ ← 1",
        "while J₁ is not empty:",
        " λ ← its largest ratio; that arc enters",
        *_PIVOT,
        "every extreme point is found",
    ],
    "slope": [
        "minimise y₁, then y₂",
        "while J₃ is not empty:",
        " the arc of steepest slope enters",
        *_PIVOT,
        "every extreme point is found",
    ],
}
_START, _CANDIDATES, _ENTERS, _CYCLE, _PUSH, _LEAVES, _NEW, _END = range(8)


def show_primal(study: Study, state: State) -> Frame:
    run = partial(Run(study, "primal", state.weight).steps, state)
    frame = stepped(study, state, ("primal", state.weight, state.rule, state.start), run)
    options = [weight_control(state), select("Rule", "rule", RULES, state.rule), start_control(study, state)]
    return replace(frame, controls=frame.controls or options)


def show_parametric(study: Study, state: State) -> Frame:
    return stepped(study, state, "parametric", partial(Run(study, "parametric").steps, state))


def show_slope(study: Study, state: State) -> Frame:
    return stepped(study, state, "slope", partial(Run(study, "slope").steps, state))


@dataclass
class Run:
    """One run of a method. `fixed` is the λ of Algorithm 1; the other two methods move λ themselves."""

    study: Study
    method: str
    fixed: Number | None = None
    path: list[Image] = field(default_factory=list)
    breakpoints: list[Number] = field(default_factory=list)

    def steps(self, state: State) -> Iterator[Step | None]:
        network = self.study.network
        if self.fixed is None:
            structure = yield from first_efficient(network)
            moves = (parametric if self.method == "parametric" else slope).walk(network, structure)
        else:
            structure = chosen_start(self.study, state) or (yield from find_first_structure(network))
            moves = primal(network, self.fixed, structure, state.rule)
        self.path.append(structure.y)
        yield partial(self._start, structure)
        for move in moves:
            if move is None:
                yield None
                continue
            done, delta, structure = len(self.path) - 1, move.pivot.delta or 0, move.after
            self.path.append(structure.y)
            self.breakpoints.append(move.weight)
            pushes = range(1, delta) if delta <= MOST_UNFOLDED else [None]
            stages: list[Callable[..., Frame]] = [self._candidates, self._enters, self._cycle]
            stages += [*(partial(self._push, amount) for amount in pushes), self._leaves, self._new]
            yield from (partial(stage, move, done) for stage in stages)
        yield partial(self._end, structure)

    def _frame(
        self,
        line: int,
        told: reasons.Words,
        structure: Structure,
        done: int,
        weight: Number,
        move: Move | None = None,
    ) -> Frame:
        """The frame of an STS after `done` pivots, which each stage then adds to."""
        columns = {"parametric": structures.ratio_column, "slope": structures.slope_column}
        column = columns.get(self.method) or partial(structures.weighted_column, weight=weight)
        entering = move.pivot.entering if move and line > _CANDIDATES else None
        path = self.path[: done + 1]
        scatter = ScatterMarks(
            structure.y,
            path=list(pairwise(path)),
            guide=None if self.method == "slope" else structures.level_line(structure.y, weight),
            extent=self.path if self.fixed is not None else (),
        )
        table = structures.reduced_costs(structure, column, move.candidates if move else (), entering)
        marks = structures.marks_of(structure, self.fixed)
        return Frame(*told, marks, scatter, code=Code(_CODE[self.method], line), tabs={"reduced": table})

    def _weight(self, done: int) -> Number:
        return self.fixed if self.fixed is not None else self.breakpoints[done - 1] if done else 1

    def _start(self, structure: Structure, state: State) -> Frame:
        where = (
            f"{structures.whereabouts(self.study, structure)} Its spanning tree structure (STS) has "
            f"{structures.sets(structure)}"
        )
        if self.fixed is None:
            told = (
                "The lexicographic optimum",
                f"No flow has a smaller y₁, nor that y₁ with a smaller y₂. {where}, "
                f"and is {structures.optimality(structure)}.",
            )
        else:
            told = "A feasible STS to start from", f"{where}. {reasons.cost_words(structure, self.fixed)}"
        return replace(self._frame(_START, told, structure, 0, self._weight(0)), aside=credit(self.study))

    def _candidates(self, move: Move, done: int, state: State) -> Frame:
        frame = self._frame(
            _CANDIDATES, reasons.candidates_words(move), move.before, done, self._weight(done), move
        )
        marks = replace(frame.network, roles=dict.fromkeys(move.candidates, "eligible"))
        return replace(frame, network=marks, scatter=replace(frame.scatter, rays=self._rays(move, None)))

    def _enters(self, move: Move, done: int, state: State) -> Frame:
        frame = self._frame(_ENTERS, reasons.entering_words(move), move.before, done, move.weight, move)
        marks = replace(frame.network, roles={move.pivot.entering: "enters"})
        return replace(
            frame, network=marks, scatter=replace(frame.scatter, rays=self._rays(move, move.pivot.entering))
        )

    def _cycle(self, move: Move, done: int, state: State) -> Frame:
        blocking = pivots.blockers(move.pivot)
        return self._along(_CYCLE, pivots.cycle_words(move.pivot), move, done, 0, blocking)

    def _push(self, amount: int | None, move: Move, done: int, state: State) -> Frame:
        last, controls = (move.pivot.delta or 0) - 1, list[Html]()
        if amount is None:
            amount = min(last, max(1, 1 if state.delta is None else state.delta))
            controls = pivots.delta_controls(amount, 1, last, move.pivot.delta)
        frame = self._along(_PUSH, pivots.push_words(self.study, move.pivot, amount), move, done, amount, {})
        return replace(frame, controls=controls)

    def _leaves(self, move: Move, done: int, state: State) -> Frame:
        role = {move.leaving: pivots.exit_verb(move.pivot, move.leaving)}
        return self._along(
            _LEAVES, pivots.leaving_words(move.pivot, move.leaving), move, done, move.pivot.delta or 0, role
        )

    def _along(
        self, line: int, told: reasons.Words, move: Move, done: int, amount: int, roles: dict[int, str]
    ) -> Frame:
        frame, y = self._frame(line, told, move.before, done, move.weight, move), move.pivot.y_at(amount)
        guide = frame.scatter.guide and frame.scatter.guide._replace(through=y)
        scatter = replace(
            frame.scatter,
            current=y,
            path=[*frame.scatter.path, (move.before.y, y)],
            ahead=(y, move.after.y),
            guide=guide,
        )
        return replace(
            frame, network=pivots.pushed(frame.network, move.pivot, amount, roles), scatter=scatter
        )

    def _new(self, move: Move, done: int, state: State) -> Frame:
        after = move.after
        worth = (
            f"It is {structures.optimality(after)}."
            if self.fixed is None
            else reasons.cost_words(after, self.fixed)
        )
        text = f"Now {structures.sets(after)}. {structures.whereabouts(self.study, after)} {worth}"
        return self._frame(_NEW, ("The new STS", text), after, done + 1, move.weight)

    def _end(self, structure: Structure, state: State) -> Frame:
        done = len(self.breakpoints)
        pivots_made = words.count(done, "pivot")
        if self.fixed is not None:
            told = (
                "Optimal",
                f"After {pivots_made} no arc is eligible. {reasons.cost_words(structure, self.fixed)}",
            )
            if not structure.efficient and self.fixed in (0, 1):
                told = (
                    told[0],
                    f"{told[1]} This STS is not efficient: an arc with c̄ = 0 would lower the other "
                    "criterion.",
                )
            return self._frame(_END, told, structure, done, self.fixed)
        empty = f"{'J₁' if self.method == 'parametric' else 'J₃'} is empty: no pivot lowers y₂."
        weights = [words.ratio(weight) for weight in dict.fromkeys(self.breakpoints)]
        text = (
            f"{empty} It took {pivots_made}, with the breakpoint{'s' * (len(weights) > 1)} "
            f"{words.listing(weights)}."
        )
        if not done or self.path[0] == self.path[-1]:
            text = f"{empty} There is no trade-off: {words.vector(structure.y)} is best on both criteria."
        frame = self._frame(_END, ("Every extreme point is found", text), structure, done, 0)
        return replace(
            frame,
            controls=[tag("button", "See what pivoting misses", data_action="method", data_value="misses")],
        )

    def _rays(self, move: Move, chosen: int | None) -> Sequence[Ray]:
        if self.method != "slope":
            return ()
        before = move.before
        steepest = sorted(move.candidates, key=lambda arc: before.slope(arc) or 0)[:6]
        return [
            Ray(
                (1, before.slope(arc) or 0),
                f"{before.network.arc_names[arc]}: {structures.quotient(before.slope(arc))}",
                arc == chosen,
            )
            for arc in steepest
        ]


def credit(study: Study) -> Html | None:
    return tag("p", tag("small", study.example.description), class_="minor") if study.example else None
