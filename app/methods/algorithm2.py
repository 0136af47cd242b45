"""Algorithm 2 in full: each STS examined, with the sets S1, S2 and S3 and the graph as it grows."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from bicrit_core.course.arithmetic import sets
from bicrit_core.simplex.algorithm2 import Visit, trace
from bicrit_core.simplex.structure import Structure

from ..drawing.pictures.graph import Edge, Vertex, draw_graph
from ..drawing.pictures.scatter import ScatterMarks
from ..drawing.scene import Scene
from ..html.markup import Html, join, select, tag
from ..model.frame import Code, Diagram, Frame
from ..model.state import State
from ..model.study import Study
from ..narration.derivations import Pricing
from ..protocol import readers
from ..protocol.event import Option
from .parts import structures
from .parts.algorithm2_stages import StageFrame, Stages, pseudocode
from .parts.method import Method
from .parts.names import Names, names_of
from .parts.stepping import (
    ON_CHOOSE_START,
    START,
    Step,
    chosen_start,
    start_control,
    stepped,
)

_OPENINGS = {"list": "list, then filter", "pivot": "pivot on"}
_CHOICES = {"parametric": "ratio", "slope": "slope"}
OPENING = Option("opening", readers.one_of(*_OPENINGS), "list", restarts=True)
CHOICE = Option("choice", readers.one_of(*_CHOICES), "parametric", restarts=True)
#: A method of `Stages`. It adds a step's narration and highlights to the `Frame` of a `Visit`, which is the
#: algorithm's record of its work at one STS.
Describe = Callable[[Stages, Visit, Frame], StageFrame]


def show(study: Study, state: State) -> Frame:
    key = ("algorithm2", state[OPENING], state[CHOICE], state[START])
    frame = stepped(
        study, state, key, partial(Algorithm2Run(study, state[OPENING], state[CHOICE]).steps, state)
    )
    options = [
        select("Opening", OPENING, _OPENINGS, state[OPENING]),
        select("Enter by", CHOICE, _CHOICES, state[CHOICE]),
    ]
    return replace(frame, controls=[*options, start_control(study, state)])


@dataclass(eq=False)
class Algorithm2Run:
    study: Study
    opening: str
    choice: str
    #: Every STS and every pivot met so far, in order. Each step records how many of each there were when it
    #: was made, and shows only that many.
    met: dict[Structure, None] = field(default_factory=dict)
    edges: list[tuple[Structure, Structure, bool]] = field(default_factory=list)

    def steps(self, state: State) -> Iterator[Step | None]:
        last = None
        for visit in trace(self.study.network, self.choice, self.opening, chosen_start(self.study, state)):
            if visit is None:
                yield None
                continue
            self.met[visit.structure] = None
            if visit.phase == "main" and (last is None or last.phase not in ("main", "filter")):
                seeds = tuple(last.S2) if last and last.S2 else (visit.structure,)
                yield self._step(Stages.seed, Visit("filter", visit.structure, S2=seeds))
            yield from (
                self._examination(visit)
                if visit.phase == "main" and not visit.swaps
                else [self._in_one_step(visit)]
            )
            last = visit
        assert last is not None
        yield self._step(Stages.end, replace(last, S1=()))

    def _examination(self, visit: Visit) -> Iterator[Step]:
        """Yield the steps of one turn of the main loop: taking an STS, each entering arc, and the additions
        to S₂.

        The visit holds S₂ as it is after the turn, so the earlier steps leave its new members out.
        """
        new = sum(neighbour.new for branch in visit.branches for neighbour in branch.neighbours)
        before = replace(visit, S1=(), S2=visit.S2[: len(visit.S2) - new])
        yield self._step(Stages.take, before)
        for branch in visit.branches:
            reached = [neighbour.structure for neighbour in branch.neighbours]
            self._add_edges(visit.structure, reached)
            before = replace(before, S1=(*before.S1, *reached))
            yield self._step(partial(Stages.branch, branch=branch), before)
        if visit.branches:
            yield self._step(Stages.add, visit)

    def _in_one_step(self, visit: Visit) -> Step:
        reached = [neighbour.structure for branch in visit.branches for neighbour in branch.neighbours]
        reached += [swap.structure for swap in visit.swaps] + ([visit.move.after] if visit.move else [])
        self._add_edges(visit.structure, reached)
        stages = {
            "optimise": Stages.optimise,
            "improve": Stages.improve,
            "list": Stages.listing,
            "filter": Stages.keep_efficient,
        }
        return self._step(Stages.swaps if visit.swaps else stages[visit.phase], visit)

    def _add_edges(self, source: Structure, targets: list[Structure]) -> None:
        self.met.update(dict.fromkeys(targets))
        self.edges += [(source, target, source.flow != target.flow) for target in targets]

    def _step(self, describe: Describe, visit: Visit) -> Step:
        return partial(self._frame, describe, visit, len(self.met), len(self.edges))

    @property
    def names(self) -> Names:
        return names_of(self.study)

    def _frame(self, describe: Describe, visit: Visit, met: int, edges: int, state: State) -> Frame:
        structure, main = visit.structure, visit.phase == "main"
        pricing = Pricing(structure, slopes=self.choice == "slope" and main)
        entering = [branch.pivot.entering for branch in visit.branches]
        # In the main loop, only pivots between efficient STSs are drawn, which hides the path to the first
        # one.
        moved = {
            (a.y, b.y)
            for a, b, _ in self.edges[:edges]
            if a.y != b.y and (not main or (a.efficient and b.efficient))
        }
        base = Frame(
            "",
            network=structures.marks_of(
                structure, roles=dict.fromkeys(entering, "candidate"), needs="reduced"
            ),
            scatter=ScatterMarks(
                structure.y, path=sorted(moved), path_name="pivot", extent=[s.y for s in self.met]
            ),
            aside=self._sets(visit),
            tabs={
                "graph": Diagram("Graph", partial(self._draw, visit, met, edges)),
                "reduced": structures.priced_table(pricing, entering),
            },
            pricing=pricing,
        )
        line, frame = describe(Stages(self.names, self.choice), visit, base)
        return replace(frame, code=Code(pseudocode(self.opening, self.choice), line))

    def _sets(self, visit: Visit) -> Html | None:
        if visit.phase == "optimise":
            return None
        names = self.names
        parts = [
            f"S{digit} = {names.members(members)}"
            for digit, members in zip("₁₂₃", (visit.S1, visit.S2, visit.S3), strict=True)
        ]
        return tag("p", join(tag("span", part, class_="set") for part in parts))

    def _draw(self, visit: Visit, met: int, edges: int, width: float, height: float) -> Scene:
        names, nodes = self.names, list(self.met)
        # With up to 24 STSs, all of them are laid out from the first step, so that none moves as the graph
        # grows. A larger graph lays out only the STSs met so far, which gives them more space.
        nodes = nodes if len(nodes) <= 24 else nodes[:met]
        done = set(visit.S3 if visit.phase == "main" else visit.S1 if visit.phase == "list" else ())
        waiting = set(visit.S2) | (set(visit.S1) if visit.phase == "main" else set())
        place = {node: index for index, node in enumerate(nodes)}
        vertices = [
            Vertex(
                names[node],
                names.flow(node.flow),
                ("filled" if node in done else "hollow" if node in waiting else "faint")
                if index < met
                else "",
                f"{names[node]}: {sets(node)}",
            )
            for index, node in enumerate(nodes)
        ]
        drawn = [
            Edge(place[a], place[b], moves, shown=index < edges)
            for index, (a, b, moves) in enumerate(self.edges)
            if a in place and b in place
        ]
        keys = {"examined": "filled", "waiting": "hollow", "set aside": "faint"}
        return draw_graph(vertices, drawn, place[visit.structure], keys, width, height)


METHOD = Method(
    "algorithm2",
    "Algorithm 2: every efficient STS",
    show,
    options=[OPENING, CHOICE, START],
    handlers=[ON_CHOOSE_START],
    tall=True,
)
