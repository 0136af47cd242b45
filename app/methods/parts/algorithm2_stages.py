"""The narration, and the highlights on the pictures, for each kind of step of Algorithm 2."""

from dataclasses import dataclass, replace

from bicrit_core.simplex.algorithm2 import Branch, Visit

from ...model.frame import Frame
from ...narration import pivots as pivot_words
from ...narration import structures as sts_words
from ...narration import words
from . import pivots, structures
from .names import Names

#: The index of the current line of the pseudocode, and the `Frame` with its narration added.
StageFrame = tuple[int, Frame]
_OPTIMISE, _OPEN, _SEED, _TAKE, _ADJACENT, _ADD, _END = 0, 1, 2, 4, 5, 6, 7


def pseudocode(opening: str, choice: str) -> list[str]:
    best = "ties for λ₁" if choice == "parametric" else "is steepest"
    return [
        "run Algorithm 1 at λ = 1",
        "list every STS optimal there, as S₁" if opening == "list" else "pivot on while y₂ falls for free",
        "S₂ ← the efficient ones; S₃ ← { }",
        "while S₂ is not empty:",
        " move an STS from S₂ to S₃",
        f" S₁ ← its neighbours by each arc that {best} or has c̄¹ = c̄² = 0",
        " add those not seen before to S₂",
        "S₃ holds every efficient STS",
    ]


def _at_line(line: int, frame: Frame, heading: str, text: str) -> StageFrame:
    return line, replace(frame, heading=heading, text=text)


@dataclass(frozen=True)
class Stages:
    """Each public method adds the narration and highlights for one kind of step to a `Visit`'s `Frame`."""

    names: Names
    choice: str

    def _moved(self, line: int, visit: Visit, frame: Frame, heading: str, why: str) -> StageFrame:
        move, names = visit.move, self.names
        assert move is not None
        arcs = move.before.network.arc_names
        flip = move.leaving == move.pivot.entering
        pivot = "It makes a bound flip" if flip else f"It enters and {arcs[move.leaving]} leaves"
        text = (
            f"{why} {pivot}, with Δ = {words.number(move.pivot.delta)}, which gives {names[move.after]} at "
            f"{words.pair(move.before.network, move.after.y)}."
        )
        marks = pivots.pushed(
            frame.network,
            move.pivot,
            0,
            {move.leaving: pivot_words.exit_verb(move.pivot, move.leaving)},
        )
        scatter = replace(frame.scatter, ahead=(move.before.y, move.after.y))
        return _at_line(line, replace(frame, network=marks, scatter=scatter), heading, text)

    def optimise(self, visit: Visit, frame: Frame) -> StageFrame:
        assert visit.move is not None
        arc, structure = visit.move.pivot.entering, visit.structure
        why = (
            f"{structure.network.arc_names[arc]} in {structure.states[arc]} has c̄¹ = "
            f"{words.number(structure.reduced[arc][0])}."
        )
        return self._moved(
            _OPTIMISE, visit, frame, f"STS {self.names[structure]} is not optimal at λ = 1", why
        )

    def improve(self, visit: Visit, frame: Frame) -> StageFrame:
        assert visit.move is not None
        arc, structure = visit.move.pivot.entering, visit.structure
        why = (
            f"{structure.network.arc_names[arc]} in {structure.states[arc]} has c̄¹ = 0 and c̄² = "
            f"{words.number(structure.reduced[arc][1])}, so y₂ can fall for free."
        )
        return self._moved(
            _OPEN, visit, frame, f"STS {self.names[structure]} is optimal at λ = 1, but not efficient", why
        )

    def listing(self, visit: Visit, frame: Frame) -> StageFrame:
        names, arcs = self.names, visit.structure.network.arc_names
        leads = [
            f"{arcs[b.pivot.entering]} leads to "
            f"{words.listing([names[n.structure] for n in b.neighbours], 4) or 'no STS, being unblocked'}"
            for b in visit.branches
        ]
        text = (
            f"An arc with c̄¹ = 0 can enter without changing y₁: {words.first_of(leads, 4, '; ')}."
            if leads
            else "No arc of L or U has c̄¹ = 0, so no pivot from here keeps y₁."
        )
        return _at_line(_OPEN, frame, f"STS {names[visit.structure]} is optimal at λ = 1", text)

    def keep_efficient(self, visit: Visit, frame: Frame) -> StageFrame:
        text = (
            f"Of the {words.count(len(visit.S1), 'STS')} optimal at λ = 1, "
            f"only those that stay optimal just below 1 are efficient: {self.names.members(visit.S2)}."
        )
        return _at_line(_SEED, frame, "Keep the efficient ones", text)

    def seed(self, visit: Visit, frame: Frame) -> StageFrame:
        text = (
            f"No pivot lowers y₂ for free any more, so the search starts from {self.names.members(visit.S2)}."
        )
        return _at_line(_SEED, frame, "The first efficient STS", text)

    def take(self, visit: Visit, frame: Frame) -> StageFrame:
        structure = visit.structure
        first, second, third = (
            words.members(words.arcs(structure.network, arcs), 4)
            for arcs in (structure.J1, structure.J2, structure.J3)
        )
        text = (
            f"J₁ = {first} gives λ₁ = {words.ratio(structure.lambda1)}, "
            f"and J₂ = {second} gives λ₂ = {words.ratio(structure.lambda2)}."
        )
        if structure.network.one_cost:
            text = "With one cost, the efficient STSs are just the optimal ones."
        elif self.choice == "slope":
            text += f" J₃ = {third}."
        if not visit.branches:
            text += " No arc leads on."
        frame = replace(
            frame, scatter=replace(frame.scatter, guide=structures.level_line(structure.y, structure.lambda1))
        )
        return _at_line(
            _TAKE, frame, f"Examine {self.names[structure]}, {sts_words.optimality(structure)}", text
        )

    def branch(self, visit: Visit, frame: Frame, branch: Branch) -> StageFrame:
        pivot, names, arcs = branch.pivot, self.names, visit.structure.network.arc_names
        if not any(pivot.direction):
            why = "It has c̄ = 0." if pivot.before.network.one_cost else "It has c̄¹ = c̄² = 0."
        elif self.choice == "slope":
            why = f"Its slope {words.ratio(pivot.before.slope(pivot.entering))} is the steepest."
        else:
            why = f"Its ratio is λ₁ = {words.ratio(pivot.before.lambda1)}."
        ends = [
            f"{arcs[n.leaving]} {pivot_words.exit_verb(pivot, n.leaving)}, giving {names[n.structure]}"
            for n in branch.neighbours
        ]
        kind = (" (a degenerate pivot)" if pivot.delta == 0 else "") + (
            ", with a tie" if len(ends) > 1 else ""
        )
        text = (
            f"{why} Δ = {words.number(pivot.delta)}{kind}: "
            f"{words.first_of(ends, 3, '; or ') or 'no arc can leave'}."
        )
        marks = pivots.pushed(frame.network, pivot, 0, pivots.blockers(pivot))
        return _at_line(
            _ADJACENT,
            replace(frame, network=marks),
            f"Arc {arcs[pivot.entering]} enters {names[visit.structure]}",
            text,
        )

    def add(self, visit: Visit, frame: Frame) -> StageFrame:
        new = [self.names[n.structure] for branch in visit.branches for n in branch.neighbours if n.new]
        text = (
            f"{words.listing(new)} {'is' if len(new) == 1 else 'are'} new, and will be examined in turn."
            if new
            else "Every neighbour has been seen before."
        )
        frame = replace(frame, network=structures.marks_of(visit.structure))
        return _at_line(_ADD, frame, f"S₂ gains {words.count(len(new), 'STS')}", text)

    def swaps(self, visit: Visit, frame: Frame) -> StageFrame:
        new = words.listing([self.names[swap.structure] for swap in visit.swaps])
        text = (
            "S₂ ran empty, but this flow has other trees that are optimal too and that none of those "
            f"pivots reaches: {new}."
        )
        return _at_line(
            _ADD if visit.phase == "main" else _OPEN,
            frame,
            f"Other trees for {self.names[visit.structure]}",
            text,
        )

    def end(self, visit: Visit, frame: Frame) -> StageFrame:
        flows, points = {s.flow for s in visit.S3}, {s.y for s in visit.S3}
        text = (
            f"S₂ is empty, and S₃ covers {words.count(len(flows), 'basic flow')} at "
            f"{words.count(len(points), 'point')}."
        )
        frame = replace(frame, network=structures.marks_of(visit.structure))
        return _at_line(_END, frame, words.count(len(visit.S3), "efficient STS"), text)
