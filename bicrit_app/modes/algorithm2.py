"""Algorithm 2 in full: each STS examined, with the sets S1, S2 and S3 and the graph as it grows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from bicrit_core.simplex.bicriteria import Branch, Visit, trace
from bicrit_core.simplex.structure import Structure

from .. import words
from ..drawing.graph import Link, Vertex, draw_graph
from ..drawing.scatter import ScatterMarks
from ..drawing.scene import Scene
from ..frame import Code, Diagram, Frame
from ..markup import Html, join, select, tag
from ..state import State
from ..study import Study
from . import pivots, structures
from .stepping import Step, chosen_start, start_control, stepped

_WAYS = {"list": "list, then filter", "pivot": "pivot on"}
_CHOICES = {"parametric": "ratio", "slope": "slope"}
_OPTIMISE, _OPEN, _SEED, _TAKE, _ADJACENT, _ADD, _END = 0, 1, 2, 4, 5, 6, 7
#: Completes the frame of a visit, and says which line of the pseudocode it is.
Stage = Callable[[Visit, Frame], tuple[int, Frame]]


def show(study: Study, state: State) -> Frame:
    key = ("algorithm2", state.opening, state.choice, state.start)
    frame = stepped(study, state, key, partial(Run(study, state.opening, state.choice).steps, state))
    options = [
        select("Opening", "opening", _WAYS, state.opening),
        select("Enter by", "choice", _CHOICES, state.choice),
    ]
    return replace(frame, controls=[*options, start_control(study, state)])


@dataclass(eq=False)
class Run:
    study: Study
    opening: str
    choice: str
    #: Every STS and pivot met, in order. A step keeps how many of each it has seen.
    met: dict[Structure, None] = field(default_factory=dict)
    links: list[tuple[Structure, Structure, bool]] = field(default_factory=list)

    def steps(self, state: State) -> Iterator[Step | None]:
        last = None
        for visit in trace(self.study.network, self.choice, self.opening, chosen_start(self.study, state)):
            if visit is None:
                yield None
                continue
            self.met[visit.structure] = None
            if visit.phase == "main" and (last is None or last.phase not in ("main", "filter")):
                seeds = tuple(last.S2) if last and last.S2 else (visit.structure,)
                yield self._step(self._seed, Visit("filter", visit.structure, S2=seeds))
            yield from (
                self._examination(visit)
                if visit.phase == "main" and not visit.swaps
                else [self._whole(visit)]
            )
            last = visit
        assert last is not None
        yield self._step(self._end, replace(last, S1=()))

    def _examination(self, visit: Visit) -> Iterator[Step]:
        """A turn of the main loop, with a step for each entering arc. Only its last step adds to S2."""
        new = sum(neighbour.new for branch in visit.branches for neighbour in branch.neighbours)
        before = replace(visit, S1=(), S2=visit.S2[: len(visit.S2) - new])
        yield self._step(self._take, before)
        for branch in visit.branches:
            reached = [neighbour.structure for neighbour in branch.neighbours]
            self._link(visit.structure, reached)
            before = replace(before, S1=(*before.S1, *reached))
            yield self._step(partial(self._branch, branch), before)
        if visit.branches:
            yield self._step(self._add, visit)

    def _whole(self, visit: Visit) -> Step:
        reached = [neighbour.structure for branch in visit.branches for neighbour in branch.neighbours]
        reached += [swap.structure for swap in visit.swaps] + ([visit.move.after] if visit.move else [])
        self._link(visit.structure, reached)
        stages = {
            "optimise": self._optimise,
            "improve": self._improve,
            "list": self._list,
            "filter": self._filter,
        }
        return self._step(self._swaps if visit.swaps else stages[visit.phase], visit)

    def _link(self, source: Structure, targets: list[Structure]) -> None:
        self.met.update(dict.fromkeys(targets))
        self.links += [(source, target, source.flow != target.flow) for target in targets]

    def _step(self, stage: Stage, visit: Visit) -> Step:
        return partial(self._frame, stage, visit, len(self.met), len(self.links))

    @property
    def names(self) -> structures.Names:
        return self.study.memo(
            "names", (self, len(self.met)), lambda: structures.Names(self.study, list(self.met))
        )

    def _frame(self, stage: Stage, visit: Visit, met: int, links: int, state: State) -> Frame:
        structure, main = visit.structure, visit.phase == "main"
        column = structures.slope_column if self.choice == "slope" and main else structures.ratio_column
        entering = [branch.pivot.entering for branch in visit.branches]
        moved = {(a.y, b.y) for a, b, _ in self.links[:links] if a.y != b.y}
        base = Frame(
            "",
            network=structures.marks_of(structure, roles=dict.fromkeys(entering, "eligible")),
            scatter=ScatterMarks(structure.y, path=sorted(moved), extent=[s.y for s in self.met]),
            aside=self._sets(visit),
            tabs={
                "graph": Diagram("Graph", partial(self._draw, visit, met, links)),
                "reduced": structures.reduced_costs(structure, column, entering),
            },
        )
        line, frame = stage(visit, base)
        return replace(frame, code=Code(self._code(), line))

    def _code(self) -> list[str]:
        opening = (
            "list every STS optimal there, as S₁"
            if self.opening == "list"
            else "pivot on while y₂ falls for free"
        )
        best = "ties for λ₁" if self.choice == "parametric" else "is steepest"
        return [
            "run Algorithm 1 at λ = 1",
            opening,
            "S₂ ← the efficient ones; S₃ ← { }",
            "while S₂ is not empty:",
            " move an STS from S₂ to S₃",
            f" S₁ ← its neighbours by each arc that {best} or has c̄¹ = c̄² = 0",
            " add those not seen before to S₂",
            "S₃ holds every efficient STS",
        ]

    def _sets(self, visit: Visit) -> Html | None:
        if visit.phase == "optimise":
            return None
        names = self.names
        parts = [
            f"S{digit} = {names.members(members)}"
            for digit, members in zip("₁₂₃", (visit.S1, visit.S2, visit.S3), strict=True)
        ]
        return tag("p", join(tag("span", part, class_="set") for part in parts))

    def _draw(self, visit: Visit, met: int, links: int, width: float, height: float) -> Scene:
        names, nodes = self.names, list(self.met)
        done = set(visit.S3 if visit.phase == "main" else visit.S1 if visit.phase == "list" else ())
        waiting = set(visit.S2) | (set(visit.S1) if visit.phase == "main" else set())
        place = {node: index for index, node in enumerate(nodes)}
        vertices = [
            Vertex(
                names[node],
                names.flows[node.flow],
                ("filled" if node in done else "hollow" if node in waiting else "faint")
                if index < met
                else "",
                f"{names[node]}: {structures.sets(node)}",
            )
            for index, node in enumerate(nodes[:200])
        ]
        edges = [
            Link(place[a], place[b], moves, shown=index < links)
            for index, (a, b, moves) in enumerate(self.links)
        ]
        keys = {"examined": "filled", "waiting": "hollow", "set aside": "faint"}
        return draw_graph(vertices, edges, place[visit.structure], keys, width, height)

    def _told(self, line: int, frame: Frame, heading: str, text: str) -> tuple[int, Frame]:
        return line, replace(frame, heading=heading, text=text)

    def _moved(self, line: int, visit: Visit, frame: Frame, heading: str, why: str) -> tuple[int, Frame]:
        move, names = visit.move, self.names
        assert move is not None
        arcs = move.before.network.arc_names
        text = (
            f"{why} It enters with Δ = {move.pivot.delta}, {arcs[move.leaving]} leaves, and that gives "
            f"{names[move.after]} at {words.vector(move.after.y)}."
        )
        marks = pivots.pushed(
            frame.network,
            move.pivot,
            0,
            {move.leaving: "flips" if move.leaving == move.pivot.entering else "leaves"},
        )
        scatter = replace(frame.scatter, ahead=(move.before.y, move.after.y))
        return self._told(line, replace(frame, network=marks, scatter=scatter), heading, text)

    def _optimise(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        assert visit.move is not None
        arc, structure = visit.move.pivot.entering, visit.structure
        why = f"{structure.network.arc_names[arc]} in {structure.states[arc]} has c̄¹ = {words.number(structure.reduced[arc][0])}."
        return self._moved(_OPTIMISE, visit, frame, f"{self.names[structure]} is not optimal at λ = 1", why)

    def _improve(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        assert visit.move is not None
        arc, structure = visit.move.pivot.entering, visit.structure
        why = f"{structure.network.arc_names[arc]} in {structure.states[arc]} has c̄¹ = 0 and c̄² = {words.number(structure.reduced[arc][1])}, so y₂ can fall for free."
        return self._moved(
            _OPEN, visit, frame, f"{self.names[structure]} is optimal at λ = 1, but not efficient", why
        )

    def _list(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        names, arcs = self.names, visit.structure.network.arc_names
        leads = [
            f"{arcs[b.pivot.entering]} leads to {words.listing([names[n.structure] for n in b.neighbours], 4) or 'no STS'}"
            for b in visit.branches
        ]
        text = (
            f"An arc with c̄¹ = 0 can enter without changing y₁: {'; '.join(leads[:4])}{'; …' * (len(leads) > 4)}."
            if leads
            else "No arc of L or U has c̄¹ = 0, so no pivot from here keeps y₁."
        )
        return self._told(_OPEN, frame, f"{names[visit.structure]} is optimal at λ = 1", text)

    def _filter(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        text = f"Of the {words.count(len(visit.S1), 'STS')} optimal at λ = 1, only those that stay optimal just below 1 are efficient: {self.names.members(visit.S2)}."
        return self._told(_SEED, frame, "Keep the efficient ones", text)

    def _seed(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        text = (
            f"No pivot lowers y₂ for free any more, so the search starts from {self.names.members(visit.S2)}."
        )
        return self._told(_SEED, frame, "The first efficient STS", text)

    def _take(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        structure = visit.structure
        first, second, third = (
            words.members(words.arcs(structure.network, arcs), 4)
            for arcs in (structure.J1, structure.J2, structure.J3)
        )
        text = f"J₁ = {first} gives λ₁ = {words.ratio(structure.lambda1)}, and J₂ = {second} gives λ₂ = {words.ratio(structure.lambda2)}."
        text += f" J₃ = {third}." * (self.choice == "slope") + " No arc leads on." * (not visit.branches)
        frame = replace(
            frame, scatter=replace(frame.scatter, guide=structures.level_line(structure.y, structure.lambda1))
        )
        return self._told(
            _TAKE, frame, f"Examine {self.names[structure]}, {structures.optimality(structure)}", text
        )

    def _branch(self, branch: Branch, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        pivot, names, arcs = branch.pivot, self.names, visit.structure.network.arc_names
        if not any(pivot.direction):
            why = "It has c̄¹ = c̄² = 0."
        elif self.choice == "slope":
            why = f"Its slope {structures.quotient(pivot.before.slope(pivot.entering))} is the steepest."
        else:
            why = f"Its ratio is λ₁ = {words.ratio(pivot.before.lambda1)}."
        ends = [
            f"{arcs[n.leaving]} {'flips' if n.leaving == pivot.entering else 'leaves'}, giving {names[n.structure]}"
            for n in branch.neighbours
        ]
        kind = " (a degenerate pivot)" * (pivot.delta == 0) + (", with a tie" if len(ends) > 1 else "")
        text = f"{why} Δ = {words.number(pivot.delta)}{kind}: {'; or '.join(ends[:3]) or 'no arc can leave'}{'; …' * (len(ends) > 3)}."
        marks = pivots.pushed(
            frame.network, pivot, 0, {arc: "blocks" for arc in pivot.blocking if arc != pivot.entering}
        )
        return self._told(
            _ADJACENT,
            replace(frame, network=marks),
            f"Arc {arcs[pivot.entering]} enters {names[visit.structure]}",
            text,
        )

    def _add(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        new = [self.names[n.structure] for branch in visit.branches for n in branch.neighbours if n.new]
        text = (
            f"{words.listing(new)} {'is' if len(new) == 1 else 'are'} new, and will be examined in turn."
            if new
            else "Every neighbour has been seen before."
        )
        frame = replace(frame, network=structures.marks_of(visit.structure))
        return self._told(_ADD, frame, f"S₂ gains {words.count(len(new), 'STS')}", text)

    def _swaps(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        new = words.listing([self.names[swap.structure] for swap in visit.swaps])
        text = f"S₂ ran empty, but this flow has other trees that are optimal too and that none of those pivots reaches: {new}."
        return self._told(
            _ADD if visit.phase == "main" else _OPEN,
            frame,
            f"Other trees for {self.names[visit.structure]}",
            text,
        )

    def _end(self, visit: Visit, frame: Frame) -> tuple[int, Frame]:
        flows, points = {s.flow for s in visit.S3}, {s.y for s in visit.S3}
        text = f"S₂ is empty. They have {words.count(len(flows), 'basic flow')} at {words.count(len(points), 'point')}."
        frame = replace(frame, network=structures.marks_of(visit.structure))
        return self._told(_END, frame, words.count(len(visit.S3), "efficient STS"), text)
