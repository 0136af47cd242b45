"""The north-west corner and least-cost rules, cell by cell. Phase 1 places any supply that they leave."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from bicrit_core.exact import Number
from bicrit_core.network import Flow
from bicrit_core.simplex.basic_flows import states_of
from bicrit_core.simplex.first_structure import structure_at
from bicrit_core.simplex.phase_one import PhaseOne, unsent
from bicrit_core.simplex.transport_starts import Fill, least_cost, north_west_corner

from ...drawing.pictures.network import NetworkMarks
from ...html.markup import Html
from ...html.tables import Row, paged
from ...model.frame import Code, Frame, Table
from ...model.state import State
from ...model.study import Study
from ...narration import starts, words
from ...narration.words import Narration
from .phase_one_run import PhaseOneRun, found_frame
from .stepping import Step

_OPEN, _FILL, _END = 0, 2, 4


class TableauRun:
    """One run of the least-cost rule at λ = `weight`, or of the north-west corner rule if that is None."""

    def __init__(self, study: Study, state: State, weight: Number | None) -> None:
        self.study, self.state, self.weight, self.network = study, state, weight, study.network
        self.fills: list[Fill] = []
        self.pseudocode = (
            "every row and column is open",
            "while some cell is open:",
            f" fill the {'top left' if weight is None else 'cheapest'} one",
            " cross out its row or its column",
            "the filled cells are the tree",
        )

    def steps(self) -> Iterator[Step | None]:
        network = self.network
        self.fills = list(
            north_west_corner(network) if self.weight is None else least_cost(network, self.weight)
        )
        yield from (partial(self._filled, count) for count in range(len(self.fills) + 1))
        flow, forest = self._after(len(self.fills))
        if any(unsent(network, flow)):
            phase = PhaseOne.of(network, flow, forest)
            yield from PhaseOneRun(self.study, self.state, phase, after_tableau=True).steps()
        else:
            yield self._end

    def _after(self, count: int) -> tuple[Flow, list[int]]:
        """Return the flow after the first `count` cells are filled, and the tree arcs among those cells."""
        flow = [arc.lower for arc in self.network.arcs]
        for fill in self.fills[:count]:
            flow[fill.arc] += fill.amount
        return tuple(flow), [fill.arc for fill in self.fills[:count] if fill.closes]

    def _filled(self, count: int, state: State) -> Frame:
        network, (flow, forest) = self.network, self._after(count)
        narration: Narration = starts.tableau_words(network, self.weight is not None)
        roles = {}
        if count:
            narration = starts.fill_words(
                network, self.fills[count - 1], self.weight, count == len(self.fills)
            )
            roles = {self.fills[count - 1].arc: "filled"}
        marks = NetworkMarks(flow, states_of(network, flow, forest), roles=roles, needs="costs", tableau=True)
        return Frame(
            *narration,
            marks,
            code=Code(self.pseudocode, _FILL if count else _OPEN),
            tabs={"left": Table("Left to ship", partial(self._left, count), per_step=True)},
        )

    def _left(self, count: int, page: int | None) -> Html:
        network, fills = self.network, self.fills[:count]
        left = unsent(network, self._after(count)[0])
        closed = {network.arcs[fill.arc].tail for fill in fills if fill.closes == "row"}
        closed |= {network.arcs[fill.arc].head for fill in fills if fill.closes == "column"}
        touched = network.arcs[fills[-1].arc].ends if fills else ()
        columns = {arc.head for arc in network.arcs}

        def row(node: int) -> Row:
            sign = -1 if node in columns or network.supplies[node] < 0 else 1
            amounts = (words.number(sign * amount) for amount in (network.supplies[node], left[node]))
            line = f"{'row' if sign > 0 else 'column'} {network.nodes[node]}"
            return Row([line, *amounts, "crossed out" if node in closed else "open"], marked=node in touched)

        return paged(["line", "total", "left", "state"], range(len(network.nodes)), row, page)

    def _end(self, state: State) -> Frame:
        flow, forest = self._after(len(self.fills))
        found = structure_at(self.network, flow, forest)
        frame = found_frame(
            found, starts.found_words(found, "Every supply and demand is met.", forest), state
        )
        return replace(frame, network=replace(frame.network, tableau=True), code=Code(self.pseudocode, _END))
