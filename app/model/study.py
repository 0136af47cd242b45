"""All that is being worked out about one network. Each result is computed once, when it is first wanted."""

from collections.abc import Callable, Generator, Hashable, Iterator
from fractions import Fraction
from functools import cached_property
from hashlib import sha256
from typing import Any, TypeVar

from bicrit_core.answers.stated_flows import distinct_flows
from bicrit_core.errors import BicritError, InputError
from bicrit_core.exact import Number
from bicrit_core.examples import Example
from bicrit_core.formats.link import pack_network
from bicrit_core.front import Point, Progress
from bicrit_core.listing import FlowRecord
from bicrit_core.network import Flow, Network
from bicrit_core.stating import Translation, restate, translate

from ..drawing.geometry.layout import drawable
from ..drawing.pictures.scatter import PointSet, ScatterMarks
from .proven_points import ProvenPoints, Span
from .task import Task

Item = TypeVar("Item")
#: The page lists at most this many points and flows. Longer lists would strain a browser's memory.
MOST_POINTS, MOST_FLOWS = 100_000, 1500
#: The most points that are sought in a range of y₁ that the user zooms into while the front is partial.
MOST_FILLED = 5000
#: Up to this many arcs, all flows are listed without the user asking, so that dominated points can be drawn.
_SMALL = 30
#: The results of this many recent tasks are kept, so that going back to a method does not repeat its work.
_MOST_TASKS = 24


class Study:
    """The results and the background tasks for one network.

    `stated` is the problem as the user gave it, which links store. `network` is the equivalent problem that
    is solved, which is directed and balanced and minimises both criteria.
    """

    def __init__(self, stated: Network, example: Example | None = None) -> None:
        self.stated, self.example, self.continuous = stated, example, stated.statement.continuous
        self.translation, self._untranslatable = _translate(stated)
        self.network = self.translation.solved
        self.drawable = drawable(stated)
        self.proven = ProvenPoints(self.network, self.continuous)
        self._span: Span | None = None
        self._tasks: dict[Hashable, Task[Any]] = {}
        self._wanted: dict[Hashable, Task[Any]] = {}
        self._memos: dict[Hashable, tuple[Hashable, Any]] = {}
        self.front: Task[Point] = self._begin(Task(self._solve(), MOST_POINTS))

    def redrawn(self, stated: Network) -> "Study":
        """Return a `Study` of the same problem with other names or positions, reusing the points found."""
        study = Study.__new__(Study)
        vars(study).update(vars(self), stated=stated, example=None, _wanted={}, _memos={})
        study.translation = _translate(stated)[0]
        study.network = study.translation.solved
        study._tasks = {key: task for key, task in self._tasks.items() if key == "flows"}
        for cached in ("packed", "digest"):
            vars(study).pop(cached, None)
        return study

    @cached_property
    def packed(self) -> str:
        return pack_network(self.stated)

    @cached_property
    def digest(self) -> str:
        """A short name for the network, for a link that cannot hold it."""
        return sha256(repr(self.stated).encode(errors="replace")).hexdigest()[:12]

    @property
    def fault(self) -> BicritError | None:
        """Why there are no points, in the user's terms: it is unbalanced, infeasible or unbounded."""
        return self.front.error

    @property
    def points(self) -> list[Point]:
        """The points proven so far, by rising y1."""
        return self.proven.points

    @property
    def progress(self) -> Progress:
        return self.proven.progress

    def fill_in(self, low: Number, high: Number) -> None:
        """Search the range of y₁ that the user has zoomed into, ahead of the rest of a partial front.

        Like any task, the search runs only for as long as this is called again for each new `Frame`.
        """
        proven, span = self.proven, (low, high)
        self._span = span
        if self.front.complete or self.front.cancelled or self.continuous or not proven.search.hull:
            return
        if not proven.part or proven.part[0] != span:
            proven.part = span, proven.search.within(low, high)
        part = proven.part[1]
        self.task(part, lambda: proven.gather(part), MOST_FILLED)

    @property
    def known_front(self) -> list[Point] | None:
        """Every non-dominated point of whole flows, or None if they are not all known."""
        return self.points if self.front.complete and not self.continuous else None

    @property
    def flows(self) -> Task[FlowRecord]:
        return self.task(
            "flows",
            lambda: distinct_flows(self.translation, front=self.known_front),
            self.list_limit(MOST_FLOWS),
        )

    @property
    def point_set(self) -> PointSet:
        listed = self.known_front is not None and len(self.network.arcs) <= _SMALL and self.flows.complete

        # The point set is made again whenever this value changes. On a partial front the shaded regions can
        # change without a new point, when a search ends or the user zooms, so those events count too.
        version = len(self.proven), listed, self.front.complete or (self.working, self._span)

        def gather() -> PointSet:
            front = self.proven.labelled()
            dominated = sorted({r.y for r in self.flows.items if r.kind == "dominated"}) if listed else []
            hull = [y for y, kind in front if kind == "extreme"]
            return PointSet(
                self.network.criteria,
                Fraction(1, self.network.scale),
                front,
                dominated,
                hull,
                unsearched=() if self.front.complete else self.proven.unsearched(self._span),
                one_cost=self.network.one_cost,
                stated_criteria=self.stated.criteria,
                signs=self.translation.signs,
                continuous=self.continuous,
            )

        return self.memo("point_set", version, gather)

    def point_set_for(self, marks: ScatterMarks) -> PointSet:
        """Return the point set of `marks` if it has one, as in the ε-constraint method, or the study's."""
        return marks.point_set or self.point_set

    def number(self, flow: Flow) -> int | None:
        """Return the number that Eusébio and Figueira give to a flow, if this is one of their networks."""
        return self.example.number(flow) if self.example else None

    def list_limit(self, most: int) -> int:
        """Return how many flows or STSs a list may hold.

        That is `most`, reduced so that the list's length times the number of arcs is at most a million, but
        never less than 10.
        """
        return max(10, min(most, 1_000_000 // max(1, len(self.network.arcs))))

    def task(self, key: Hashable, source: Callable[[], Iterator[Item | None]], limit: int) -> Task[Item]:
        """Return the background task for `key`, starting it from `source` if it is new.

        The task keeps running only for as long as this is called again for each new `Frame`.
        """
        task = self._tasks.pop(key, None) or self._begin(Task(source(), limit))
        task.limit = max(task.limit, limit)
        self._tasks[key] = self._wanted[key] = task
        if len(self._tasks) > _MOST_TASKS:
            del self._tasks[next(iter(self._tasks))]
        return task

    def result(self, key: Hashable, work: Callable[[], Generator[None, None, Item]]) -> Item | None:
        """Run a generator as a task. Return its result once it has ended, and None until then."""

        def source() -> Iterator[Item | None]:
            yield (yield from work())

        task: Task[Item] = self.task(key, source, 1)
        if task.error:
            raise task.error
        return task.items[0] if task.items else None

    def memo(self, name: str, version: Hashable, make: Callable[[], Item]) -> Item:
        """Return the result of `make`, cached under `name` and computed again whenever `version` changes."""
        if name not in self._memos or self._memos[name][0] != version:
            self._memos[name] = version, make()
        made: Item = self._memos[name][1]
        return made

    def new_frame(self) -> None:
        """Forget which tasks the last `Frame` asked for.

        Apart from the search of the front, only the tasks that the next frame asks for will run.
        """
        self._wanted, self._span = {}, None

    @property
    def active(self) -> list[Task[Any]]:
        return [*self._wanted.values(), self.front]

    @property
    def working(self) -> bool:
        return any(task.running for task in self.active)

    def work(self, seconds: float) -> None:
        running = [task for task in self.active if task.running]
        for task in running:
            task.run(seconds / len(running))

    def cancel(self, cancelled: bool) -> None:
        for task in self.active:
            if task.cancellable and (task.running or not cancelled):
                task.cancelled = cancelled

    def _begin(self, task: Task[Item]) -> Task[Item]:
        """Run a new task briefly. On a small network it ends in that time, so no waiting frame is shown."""
        task.run(0.25 if len(self.network.arcs) <= _SMALL else 0.05)
        return task

    def _solve(self) -> Iterator[Point | None]:
        if self._untranslatable:
            raise self._untranslatable
        if not self.network.nodes:
            raise InputError("The network has no nodes yet.")
        with self.translation.stated_errors():
            yield from self.proven.gather(self.proven.search)


def _translate(stated: Network) -> tuple[Translation, BicritError | None]:
    """Return the translation of the user's problem into the one that is solved, and any error from that.

    Only the search for the maximum flow from source to sink can fail. One unit is then sent instead, so that
    there is still a network to draw and to edit.
    """
    try:
        return translate(stated), None
    except BicritError as error:
        terminals = stated.statement.terminals
        if terminals is None or terminals.amount is not None:
            raise
        return translate(restate(stated, amount=1)), error
