"""A run along the hull from the lexicographic optimum: what the parametric and slope methods share."""

from collections.abc import Generator
from dataclasses import replace
from itertools import pairwise

from bicrit_core.exact import Number
from bicrit_core.simplex.structure import Structure

from ...html.markup import button
from ...model.frame import Frame
from ...model.state import State
from ...narration import structures as sts_words
from ...narration import words
from ...narration.words import Narration
from ...protocol import events
from .pivot_run import PivotRun, Stage
from .stepping import first_efficient


class HullRun(PivotRun):
    #: The name of the set from which the entering arc comes.
    candidates: str

    def first_structure(self) -> Generator[None, None, Structure]:
        return first_efficient(self.study.network)

    def weight_after(self, done: int) -> Number:
        return self.weights[done - 1] if done else 1

    def start_words(self, structure: Structure, description: str) -> Narration:
        if structure.network.one_cost:
            return Narration("The optimum", f"No flow costs less. {description}.")
        return Narration(
            "The lexicographic optimum",
            f"No flow has a smaller y₁, nor that y₁ with a smaller y₂. {description}, "
            f"and is {sts_words.optimality(structure)}.",
        )

    def worth(self, structure: Structure) -> str:
        return f"This STS is {sts_words.optimality(structure)}."

    def end(self, structure: Structure, state: State) -> Frame:
        done, empty = len(self.weights), f"{self.candidates} is empty: no pivot lowers y₂."
        if structure.network.one_cost:
            text = "With one cost there is no trade-off to follow. Algorithm 1 shows the way to this optimum."
            frame = self.frame(Stage.END, Narration("Every extreme point is found", text), structure, done, 0)
            return replace(frame, controls=[button("Step through Algorithm 1", events.METHOD, "primal")])
        if self.path[0] == self.path[-1]:
            text = f"{empty} There is no trade-off: {words.vector(structure.y)} is best on both criteria."
        else:
            # Only a pivot that moves the point follows an edge of the hull.
            pivots = zip(self.weights, pairwise(self.path), strict=True)
            breakpoints = list(dict.fromkeys(words.ratio(weight) for weight, (a, b) in pivots if a != b))
            noun = "breakpoints" if len(breakpoints) > 1 else "breakpoint"
            text = (
                f"{empty} It took {words.count(done, 'pivot')} to follow the hull's "
                f"{words.count(len(breakpoints), 'edge')}, with the {noun} {words.listing(breakpoints)}."
            )
        frame = self.frame(Stage.END, Narration("Every extreme point is found", text), structure, done, 0)
        return replace(frame, controls=[button("See what pivoting misses", events.METHOD, "misses")])
