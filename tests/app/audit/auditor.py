"""A session in which every step is audited."""

from itertools import islice

from tests.app.audit import pictures
from tests.app.audit.claims import check_text
from tests.app.audit.step import Step
from tests.app.audit.tables import check_tables
from tests.app.networks import link_to
from tests.app.session import Session
from tests.app.shown import paragraphs

#: Panes as wide as this have room for every label.
_SIZES = {"network": [1100, 392], "scatter": [640, 392], "diagram": [640, 225]}


class Auditor:
    """`step` is the last step that was audited."""

    def __init__(self, link):
        self.session = Session().send("size", _SIZES).send("link", link)
        self.memory = {"trail": [], "answers": []}
        self.check()

    @classmethod
    def of(cls, network, method, **view):
        return cls(link_to(network, method=method, **view))

    def send(self, event, value=""):
        self.session.send(event, value)
        return self.check()

    def walk(self, most=None):
        """Yield this step and each one after it."""
        yield self.step
        for _ in islice(self.session.steps(), 1, most):
            yield self.check()

    def check(self, given=None):
        assert not self.session.store.message
        self.step = step = Step(self.session, self.memory, given)
        frame = step.frame
        pictures.check_drawn_network(step)
        pictures.check_flow(step)
        check_text(step, paragraphs(self.session.regions["narration"]) + paragraphs(frame.aside))
        if step.must_give_leftovers:
            assert self.memory.get("leftovers said at") is step
        check_tables(step)
        (pictures.check_tableau if step.picture.texts("margin") else pictures.check_network)(step)
        pictures.check_scatter(step)
        self.memory |= {"previous flow": step.flow, "previous states": step.states}
        return step
