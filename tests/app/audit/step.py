"""What the audit knows of one step."""

from fractions import Fraction
from functools import cached_property

from tests.app.audit.questions import Question
from tests.app.audit.truth import answers_for, has_one_cost, net_outflows, sts_of, weighted
from tests.app.shown import Picture, numbers, tables
from tests.support import image


class Knowledge:
    """A network, a flow and perhaps an STS.

    `network` is the one that is drawn, `solved` the plain one that the algorithms work on, and `stated`, in a
    `Step`, the user's own. `weight` is the λ that the user has chosen, or None in a method that takes every λ
    in turn.

    `memory` lasts through a run. Its "trail" holds each STS so far, and its "answers" those of a student.
    Each file of claims keeps the progress of its own method under further keys: `algorithm2` the sets of
    STSs, `epsilon` the current ε and the tree of subproblems, and `starts` the closed rows and full cells of
    a tableau. Under "explained" is the arc that a sentence has just named, for the claims that follow it.
    """

    def __init__(self, network, states, flow, weight, memory):
        self.network, self.states, self.flow, self.weight, self.memory = network, states, flow, weight, memory
        self.solved, self.one_cost = network, has_one_cost(network)
        self.sts = states and sts_of(network, states)
        self.entering = self.question = self.answered = None
        if self.sts and self.sts not in memory["trail"][-1:]:
            memory["trail"].append(self.sts)

    @cached_property
    def answers(self):
        return answers_for(self.solved)

    def shown(self, pair):
        """A point or a pair of costs, without the second number if there is only one cost."""
        return tuple(pair[: 1 if self.one_cost else 2])

    @property
    def before(self):
        """The STS before the last pivot."""
        trail = self.memory["trail"]
        return trail[-2] if len(trail) > 1 else None

    @property
    def present_weight(self):
        """The user's λ, or the λ that a parametric run has come down to."""
        if self.weight is not None:
            return self.weight
        return self.before.lambda1 if self.before and not self.one_cost else 1

    def reduced_cost(self, arc):
        return weighted(self.sts.reduced[arc], self.present_weight)

    @property
    def cycle(self):
        return self.sts.cycle(self.entering)

    @property
    def delta(self):
        return self.sts.blocking(self.entering)[0]

    @property
    def blocking(self):
        return self.sts.blocking(self.entering)[1]

    @property
    def amount(self):
        """δ, the units pushed so far."""
        return abs(self.flow[self.entering] - self.sts.flow[self.entering])

    def bound(self, arc):
        """The bound that an arc of the cycle moves towards: its name and its value."""
        data = self.network.arcs[arc]
        return ("upper", data.upper) if self.cycle[arc] > 0 else ("lower", data.lower)


class Step(Knowledge):
    """The step on a session's screen. `given` is the student's last answer, if it was wrong."""

    def __init__(self, session, memory, given=None):
        self.session, self.given, study = session, given, session.store.study
        self.frame, self.view = session.store.frame, session.store.state.to_view()
        self.method, self.point_is_open = session.store.state.method, "point" in self.view
        self.marks, self.heading, self.tables = self.frame.network, self.frame.heading, tables(self.frame)
        self.picture, self.scatter = (Picture(session.scenes[name]) for name in ("network", "scatter"))

        # In phase 1 and in the user's own terms, the drawn network is not the one that is solved.
        drawn = self.marks.network or study.network
        self.in_phase_one = len(drawn.nodes) > len(study.network.nodes)
        super().__init__(drawn, self.marks.states, self.marks.flow, self._chosen_weight(), memory)
        self.stated, self.solved = study.stated, study.network
        self.user_signs = tuple(-1 if maximised else 1 for maximised in self.stated.statement.maximise)

        self.signs = dict(self.marks.cycles[0]) if len(self.marks.cycles) == 1 else {}
        self.question = Question.of(self, self.heading)
        self.answered, last_answer, *_ = memory["answers"][-1] if memory["answers"] else (None, None)
        outside = [arc for arc in self.signs if self.sts and self.states[arc] != "T"]
        self.entering = next(iter(outside or self.arcs_that("enters")), None)
        if self.question and self.question.topic == "signs":
            (self.entering,) = last_answer
        if self.question and self.question.topic == "class":
            # The picture shows another flow, but the words on the last answer are still about the STS.
            self.sts = memory["trail"][-1] if memory["trail"] else None

    def _chosen_weight(self):
        if self.in_phase_one or self.point_is_open:
            return 1 if self.in_phase_one else None
        if self.method == "weights":
            return numbers(self.session.regions["controls"].partition('aria-valuetext="')[2])[0]
        asks_for_one_cost = self.method in ("practice", "exercise") and self.view.get("aim") != "front"
        if self.method in ("primal", "hand", "start") or asks_for_one_cost:
            return Fraction(self.view.get("weight", 1))
        return None

    def option(self, name):
        """The numbers that the link holds under a name."""
        return numbers(self.view[name].replace("-", "−").replace(",", " "))

    def arcs_that(self, *roles):
        return [arc for arc, role in self.marks.roles.items() if role in roles]

    def arcs_without_role(self):
        """The arcs that are highlighted with no word on them, as is one whose arithmetic is shown."""
        return self.arcs_that("")

    def priced(self, pair):
        """Two costs or potentials as this step shows them: as a pair, or weighed into one number."""
        weighed = self.method in ("primal", "start") and not self.view.get("why", "").startswith("pair")
        return (weighted(pair, self.weight),) if weighed and self.weight is not None else self.shown(pair)

    @property
    def is_being_built(self):
        """Whether the flow need not be feasible yet, as while a tableau is filled or arcs are clicked."""
        return self.method == "start" and not self.in_phase_one and self.heading != "A feasible STS"

    @property
    def withholds(self):
        """Whether some potentials or reduced costs may be left out, being yet to be worked out."""
        return self.view.get("detail") in ("sums", "all") or self.view.get("level") in ("all", "short")

    @cached_property
    def solved_flow(self):
        """The flow with that of any dummy arcs, which the user's own terms leave out."""
        if len(self.flow) == len(self.solved.arcs):
            return self.flow
        (flow,) = (flow for flow in self.answers.images if flow[: len(self.flow)] == self.flow)
        return flow

    @cached_property
    def y(self):
        """The point of the flow, with both criteria minimised."""
        return image(self.network, self.flow) if self.in_phase_one else image(self.solved, self.solved_flow)

    def for_user(self, y):
        """A point of the solved network in the user's signs, or the other way round."""
        return tuple(sign * value for sign, value in zip(self.user_signs, y, strict=False))

    @property
    def scatter_is_in_user_signs(self):
        return (self.method in ("front", "flows", "edit") or self.point_is_open) and "sts" not in self.view

    def user_flow(self, flow):
        """A flow of the solved network on the user's arcs. On an undirected edge it has a sign."""
        count = len(self.stated.arcs)
        back = flow[count : 2 * count] if self.stated.statement.undirected else [0] * count
        return tuple(ahead - against for ahead, against in zip(flow, back, strict=False))

    def user_flows(self, flows):
        """Those flows that use no undirected edge both ways at once."""
        if not self.stated.statement.undirected:
            return list(flows)
        count = len(self.stated.arcs)
        return [flow for flow in flows if sum(flow[: 2 * count]) == sum(map(abs, self.user_flow(flow)))]

    def leftovers(self):
        """What the flow leaves of each node's supply, by the node's name. A shortage is negative."""
        sent = net_outflows(self.stated, self.user_flow(self.solved_flow))
        left = zip(self.stated.nodes, self.solved.supplies, sent, strict=False)
        return {name: supply - out for name, supply, out in left if supply != out}

    @property
    def must_give_leftovers(self):
        """Whether this step is about a plan that leaves some supply or demand over."""
        is_about_a_plan = self.method in ("front", "flows") or self.point_is_open
        return self.flow is not None and is_about_a_plan and self.leftovers()
