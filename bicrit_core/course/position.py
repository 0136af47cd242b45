"""Where a student is in a run of questions, and where a right answer leads.

Receipts are marked by replaying their attempts through this order of questions, so a change to the order
needs a new version of the receipts.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

from ..exact import Number
from ..listing.classes import class_of
from ..listing.kinds import Kind
from ..network import Flow, Image
from ..simplex.pivot import Pivot
from ..simplex.structure import Structure
from . import questions
from .draws import Draws
from .potentials import PAPER, Notation
from .questions import NO_ARC, Answer, Question

#: How much a student is asked. "pivots" asks only for the entering arc, Δ and the leaving arc. "steps" asks
#: for everything but the potentials and the reduced costs, and "all" asks for those too. "short" asks one
#: question of each kind up to the end of the first pivot, and goes on as "pivots" does.
LEVELS = ("short", "pivots", "steps", "all")
#: The last questions are about flows near the starting STS. They are found by pivoting on at most this many
#: non-tree arcs.
_MOST_CYCLES = 6
#: A drill has up to this many questions with each answer.
_EACH_IN_DRILL = 2
#: Those on kinds are chosen from at most this many points, because each costs a pass over the front.
_MOST_POINTS = 60


@dataclass(frozen=True)
class Plan:
    level: str
    #: The λ whose weighted cost is minimised, or None for the parametric method.
    weight: Number | None
    #: The `Kind` of each non-dominated point, or None while the front is incomplete. With None, the student
    #: is not asked to classify points.
    front: Mapping[Image, Kind] | None = None
    notation: Notation = PAPER
    #: "kind" or "class" if the student makes no pivots, and only classifies points or flows.
    drill: str = ""


@dataclass(frozen=True)
class Position:
    plan: Plan
    #: The start, and the STS after each pivot.
    visited: tuple[Structure, ...]
    #: The pivot that led to the current STS, and the pivot in progress once an entering arc is chosen.
    last: Pivot | None = None
    pivot: Pivot | None = None
    #: How many questions have been answered since an arc last entered or left.
    passed: int = 0

    @property
    def structure(self) -> Structure:
        return self.visited[-1]

    @property
    def level(self) -> str:
        """The level of the present questions. That of a short exercise falls after its first pivot."""
        if self.plan.level != "short":
            return self.plan.level
        return "steps" if len(self.visited) == 1 else "pivots"

    @cached_property
    def swept(self) -> tuple[Structure, ...]:
        """The visited STSs that belong to the parametric method, which starts from an optimum at λ = 1.

        This is empty while the student is still minimising criterion 1, and always if the aim is one cost.
        """
        swept: list[Structure] = []
        for structure in self.visited if self.plan.weight is None else ():
            if structure.interval is None:
                swept = []
            elif swept or structure.lambda2 == 1:
                swept.append(structure)
        return tuple(swept)

    @property
    def extreme_points(self) -> list[Image]:
        """The extreme points found so far: those of the STSs that are optimal for more than one λ."""
        if self.plan.drill:
            return sorted(y for y, kind in (self.plan.front or {}).items() if kind == "extreme")
        return sorted({structure.y for structure in self.swept if structure.lambda1 < structure.lambda2})

    @property
    def weight(self) -> Number:
        """The λ that has been reached."""
        if self.plan.weight is not None:
            return self.plan.weight
        return self.structure.lambda2 if self.swept else 1

    @cached_property
    def round(self) -> list[Question]:
        """The questions from the last choice of an entering or leaving arc up to the next such choice."""
        asked = (
            self._on_pivot(self.pivot)
            if self.pivot
            else self._drill()
            if self.plan.drill
            else self._on_structure()
        )
        return [replace(question, notation=self.plan.notation) for question in asked]

    @property
    def waiting(self) -> list[Question]:
        return self.round[self.passed :]

    @property
    def question(self) -> Question | None:
        return self.round[self.passed] if self.passed < len(self.round) else None

    def after(self, answer: Answer) -> "Position":
        """The position that an accepted answer leads to."""
        topic = self.round[self.passed].topic
        if topic == "entering" and answer != NO_ARC:
            return replace(self, pivot=Pivot.of(self.structure, int(answer[0])), passed=0)
        if topic == "leaving" and self.pivot:
            return Position(self.plan, (*self.visited, self.pivot.after(int(answer[0]))), self.pivot)
        return replace(self, passed=self.passed + 1)

    def worked(self) -> Iterator[Question]:
        """The questions from here to the end, when each gets its first accepted answer."""
        position = self
        while question := position.question:
            # Degenerate pivots may come back to an STS. Bland's rule (take the arc of least index) then ends
            # the cycling.
            if question.weight is not None and position.structure in position.visited[:-1]:
                question = replace(question, accepted=tuple(sorted(question.accepted)))
            yield question
            position = position.after(question.answer)

    def _on_pivot(self, pivot: Pivot) -> Iterator[Question]:
        if self.level != "pivots":
            yield questions.ask_signs(pivot)
        yield questions.ask_delta(pivot)
        yield questions.ask_leaving(pivot)

    def _on_structure(self) -> Iterator[Question]:
        structure, last, level = self.structure, self.last, self.level
        short = self.plan.level == "short"
        if (
            (level != "pivots" or (short and len(self.visited) == 2))
            and last
            and last.before.y != structure.y
        ):
            yield questions.ask_point(structure, last)
        if short and last is None:
            # The last potential is a leaf's, so every other one can be shown without giving it away.
            yield from questions.ask_potentials(structure, last)[-1:]
            yield from questions.ask_reduced_costs(structure, last)[-1:]
        if level == "all":
            yield from questions.ask_potentials(structure, last)
            yield from questions.ask_reduced_costs(structure, last)
        # Until criterion 1 is at its optimum, the question is which arc enters at λ = 1. It is also asked at
        # the STS where the student's own pivots reach that optimum, so that they must answer "none" before λ
        # falls.
        if not self.swept or (last and len(self.swept) == 1):
            yield questions.ask_entering_at(structure, self.weight)
        if not self.swept:
            return
        if level == "pivots":
            yield questions.ask_entering_by_ratio(structure)
        elif structure.J1:
            yield questions.ask_j1(structure)
            yield questions.ask_weight(structure)
            yield questions.ask_entering_by_ratio(structure)
        else:
            yield questions.ask_j1(structure)
            yield from self._closing()

    def _drill(self) -> Iterator[Question]:
        structure, front = self.structure, self.plan.front
        flows, draws = _flows_near(structure), Draws(f"drill {structure.states}")
        if self.plan.drill == "class":
            candidates = [questions.ask_class(structure, flow) for flow in flows]
        elif front:
            points = sorted({*map(structure.network.image, flows), *front})
            candidates = [
                questions.ask_kind(structure, y, front) for y in draws.shuffled(points)[:_MOST_POINTS]
            ]
        else:
            return
        by_answer: dict[Answer, list[Question]] = {}
        for question in draws.shuffled(candidates):
            by_answer.setdefault(question.answer, []).append(question)
        yield from draws.shuffled([q for alike in by_answer.values() for q in alike[:_EACH_IN_DRILL]])

    def _closing(self) -> Iterator[Question]:
        """Yield the last questions of the parametric method, which classify one flow and two points.

        The flow is basic, intermediate or non-intermediate, and each point is one of `questions.KINDS`. The
        answer is drawn at random first and then an example of it, so that no answer is likelier than another.
        """
        start, structure, front = self.visited[0], self.structure, self.plan.front
        network, flows = start.network, _flows_near(start)
        draws = Draws(f"{start.states} {start.y[0]} {start.y[1]}")
        classes = {flow: class_of(network, flow) for flow in flows}
        wanted = draws.choice(sorted(set(classes.values())))
        yield questions.ask_class(structure, draws.choice([x for x in flows if classes[x] == wanted]))
        if front is None:
            return
        kinds = {**dict.fromkeys(map(network.image, flows), "dominated"), **front}
        for kind in draws.shuffled(sorted(set(kinds.values())))[:2]:
            y = draws.choice(sorted(y for y in kinds if kinds[y] == kind))
            yield questions.ask_kind(structure, y, front)


def _flows_near(structure: Structure) -> list[Flow]:
    """Return feasible flows near an STS (basic, intermediate and other) for the last questions to use.

    They are the STS's own flow, the flows after 1 unit and after Δ units of each pivot, and the flows after 1
    unit of each of two pivots.
    """
    pivots = [Pivot.of(structure, arc) for arc, _, _ in structure.nontree_costs[:_MOST_CYCLES]]
    steps = [pivot.flow_at(1) for pivot in pivots if pivot.delta != 0]
    flows = {structure.flow, *steps, *(pivot.flow_at(pivot.delta or 0) for pivot in pivots)}
    for first, second in combinations(steps, 2):
        flow = tuple(a + b - x for a, b, x in zip(first, second, structure.flow, strict=True))
        pairs = zip(structure.network.arcs, flow, strict=True)
        if all(arc.lower <= x and (arc.upper is None or x <= arc.upper) for arc, x in pairs):
            flows.add(flow)
    return sorted(flows)
