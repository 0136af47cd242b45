"""The ε-constraint method with branch and bound, node by node."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from math import floor

from bicrit_core.front import Point
from bicrit_core.front.epsilon_constraint import End, Node, Proven, Subproblem, trace
from bicrit_core.notation import KIND_NAMES

from ..drawing.pictures.branches import BranchNode, draw_branches
from ..drawing.pictures.network import NetworkMarks
from ..drawing.pictures.scatter import Guide, ScatterMarks
from ..html.tables import Row, paged
from ..model.frame import Code, Diagram, Frame, Table
from ..model.state import State
from ..model.study import Study
from ..narration import words
from ..protocol import events
from .parts.method import Method
from .parts.stepping import Step, stepped

_CODE = [
    "min y₁, then y₂, with y₂ ≤ ε:",
    " for each open node, solve its LP:",
    "  no flow under ε: prune",
    "  no better than the best: prune",
    "  whole flow: it is the best so far",
    "  fractional: branch on an arc",
    " the best is non-dominated; lower ε",
    "stop when no flow is under ε",
]
_LINES = {"infeasible": 2, "pruned": 3, "incumbent": 4, "branched": 5}
_OUTCOMES = {
    "infeasible": "infeasible",
    "pruned": "no better",
    "incumbent": "whole",
    "branched": "fractional",
}


def show(study: Study, state: State) -> Frame:
    return stepped(study, state, "epsilon", EpsilonRun(study).steps)


@dataclass
class BranchTree:
    """The branch-and-bound tree of one subproblem.

    `nodes` pairs each tree node with the index of the step that shows it. `proven` counts the non-dominated
    points found before this subproblem.
    """

    problem: Subproblem
    proven: int
    nodes: list[tuple[Node, int]] = field(default_factory=list)


@dataclass(eq=False)
class EpsilonRun:
    study: Study
    points: list[Point] = field(default_factory=list)

    def steps(self) -> Iterator[Step | None]:
        step = 0
        for record in trace(self.study.network):
            if record is None:
                yield None
                continue
            if isinstance(record, Subproblem):
                tree = BranchTree(record, len(self.points))
                yield partial(self._subproblem, tree)
            elif isinstance(record, Node):
                tree.nodes.append((record, step))
                yield partial(self._node, tree, record)
            elif isinstance(record, Proven):
                self.points.append(record.point)
                yield partial(self._proven, tree, record)
            else:
                yield partial(self._end, tree, record)
            step += 1

    def _frame(
        self,
        heading: str,
        text: str,
        line: int,
        tree: BranchTree,
        solved: int,
        current: int | None,
        proven: int,
    ) -> Frame:
        whole, epsilon = self.study.point_set, tree.problem.epsilon
        front = [(point.y, point.kind) for point in self.points[:proven]]
        point_set = self.study.memo("proven", (self, whole, proven), lambda: replace(whole, front=front))
        guide = (
            None
            if epsilon is None
            else Guide((self.points[0].y[0], epsilon), (1, 0), f"ε = {words.number(epsilon)}", True)
        )
        branches = [self._branch(node, step, index < solved) for index, (node, step) in enumerate(tree.nodes)]

        def row(branch: BranchNode) -> Row:
            return Row(
                [
                    branches.index(branch) + 1,
                    "" if branch.parent is None else branch.parent + 1,
                    branch.bound,
                    branch.outcome,
                ],
                events.ROW,
                branch.step,
                current is not None and branch is branches[current],
            )

        return Frame(
            heading,
            text,
            scatter=ScatterMarks(
                path_name="",
                guide=guide,
                point_set=point_set,
                extent=[*whole.hull[:1], *whole.hull[-1:]],
                front_only=True,
            ),
            code=Code(_CODE, line),
            tabs={
                "tree": Diagram("Branch tree", partial(draw_branches, branches, current), enlarges=True),
                "branches": Table(
                    "As a list",
                    lambda page: paged(
                        ["node", "parent", "bound", "outcome"], branches[:solved], row, page, current or 0
                    ),
                ),
            },
        )

    def _branch(self, node: Node, step: int, shown: bool) -> BranchNode:
        return BranchNode(node.parent, self._bound(node) or "root", _OUTCOMES[node.outcome], step, shown)

    def _bound(self, node: Node) -> str:
        if node.bound is None:
            return ""
        arc, sense, value = node.bound
        return f"{self.study.network.arc_names[arc]} {'≤' if sense == '<=' else '≥'} {words.number(value)}"

    def _subproblem(self, tree: BranchTree, state: State) -> Frame:
        _, epsilon, spacing = tree.problem
        if self.study.network.one_cost:
            heading = "One cost: no limit to set" if epsilon is None else "No second cost to lower"
            text = "This method limits a second cost. Without one, its first subproblem gives the only point."
            return self._frame(heading, text, 0, tree, 0, None, tree.proven)
        if epsilon is None:
            text = (
                "The first subproblem minimises y₁, and y₂ among the flows that tie. "
                "Its optimum is the first non-dominated point."
            )
            return self._frame("No limit on y₂ yet", text, 0, tree, 0, None, 0)
        last = self.points[tree.proven - 1]
        text = (
            f"The last point has y₂ = {words.number(last.y[1])}, and y₂ changes in steps of "
            f"{words.number(spacing)}. So the next point is the flow with the least y₁ on or below the "
            f"line y₂ = {words.number(epsilon)}."
        )
        frame = self._frame(f"Lower ε to {words.number(epsilon)}", text, 0, tree, 0, None, tree.proven)
        return replace(frame, network=NetworkMarks(last.flow))

    def _node(self, tree: BranchTree, node: Node, state: State) -> Frame:
        name = f"The branch {self._bound(node)}" if node.bound else "The root"
        heading, text = f"{name}: {_OUTCOMES[node.outcome]}", self._reason(tree, node)
        frame = self._frame(heading, text, _LINES[node.outcome], tree, node.id + 1, node.id, tree.proven)
        roles = {node.bound.arc: "bounded"} if node.bound else {}
        roles |= {} if node.branch_arc is None else {node.branch_arc: "branch"}
        return replace(
            frame,
            network=NetworkMarks(node.flow, cycles=[node.cycle] if node.cycle else [], roles=roles),
            scatter=replace(
                frame.scatter,
                current=node.y,
                ringed=[node.incumbent] if node.incumbent else [],
                ring_name="best so far",
            ),
        )

    def _reason(self, tree: BranchTree, node: Node) -> str:
        best = words.vector(node.incumbent or ())
        if node.y is None and self.study.network.one_cost:
            return "Pruned: no flow has a second cost to lower."
        if node.y is None or node.flow is None:
            least = (
                "no flow fits these bounds"
                if node.least_y2 is None
                else (
                    f"the least y₂ within these bounds is {words.number(node.least_y2)}, "
                    f"above ε = {words.number(tree.problem.epsilon)}"
                )
            )
            return f"Pruned: {least}."
        optimum = f"The LP optimum is {words.pair(self.study.network, node.y)}"
        if node.outcome == "pruned":
            return (
                f"Pruned by its bound. {optimum}, which does not come before the best so far, {best}, "
                "and branching could only make it worse."
            )
        if node.branch_arc is None:
            beats = f"beats {best} and " if node.incumbent else ""
            return f"{optimum}, and its flow is whole. It {beats}is the best so far."
        amount = node.flow[node.branch_arc]
        low, arc = floor(amount), self.study.network.arc_names[node.branch_arc]
        return (
            f"{optimum}, where the ε line cuts a pivot part way, "
            "so the flow is fractional on that one cycle. "
            f"Arc {arc} carries {words.number(amount)}: branch into ≤ {words.number(low)} and ≥ "
            f"{words.number(low + 1)}."
        )

    def _proven(self, tree: BranchTree, record: Proven, state: State) -> Frame:
        point = record.point
        text = (
            f"No node is left open after {words.count(len(tree.nodes), 'LP')}. "
            f"It is {KIND_NAMES[point.kind]}, and point {tree.proven + 1} in lexicographic order."
        )
        frame = self._frame(
            f"{words.pair(self.study.network, point.y)} is non-dominated",
            text,
            6,
            tree,
            len(tree.nodes),
            record.node,
            tree.proven + 1,
        )
        return replace(
            frame, network=NetworkMarks(point.flow), scatter=replace(frame.scatter, current=point.y)
        )

    def _end(self, tree: BranchTree, record: End, state: State) -> Frame:
        unsupported = sum(point.kind == "unsupported" for point in self.points)
        text = f"No flow has y₂ ≤ {words.number(record.epsilon)}, so the front is complete."
        if self.study.network.one_cost:
            text = "With one cost, the optimum is the whole front."
        elif unsupported:
            text += f" It has {words.count(unsupported, 'unsupported point')}, which no weighted sum finds."
        heading = f"Done: {words.count(len(self.points), 'non-dominated point')}"
        frame = self._frame(heading, text, 7, tree, len(tree.nodes), None, len(self.points))
        return replace(frame, network=NetworkMarks(self.points[-1].flow))


METHOD = Method("epsilon", "ε-constraint method (§6)", show, tall=True, needs_whole_flows=True)
