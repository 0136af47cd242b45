"""Guided tours. Each stop is a state of the page, with a few words that say what to look at."""

from collections.abc import Mapping
from dataclasses import dataclass

from bicrit_core.errors import InputError


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    summary: str
    example: str
    #: The fields of a state as a link spells them, and the words.
    stops: tuple[tuple[Mapping[str, str], str], ...]

    def view(self, stop: int) -> dict[str, str]:
        """The state at a stop, as a link spells it."""
        stop = min(stop, len(self.stops) - 1)
        return {"lesson": self.name, "stop": str(stop), **self.stops[stop][0]}


def _at(method: str, step: int = 0, **fields: str) -> dict[str, str]:
    return {"method": method, "step": str(step), **fields}


_RHO_20 = "TUUTTUT"
_CORNER = "290,356"

LESSONS = {
    lesson.name: lesson
    for lesson in (
        Lesson(
            "example-4.2",
            "Example 4.2: every efficient STS",
            "Algorithm 2 on Figure 2, from an optimum that is not efficient to the breakpoints 11/12 and "
            "15/17.",
            "figure2",
            (
                (
                    _at("algorithm2", 0, start=_RHO_20, opening="pivot"),
                    "Minimising y₁ alone can end at a dominated point, as it does at flow 20.",
                ),
                (
                    _at("adjacency", 1, scope="optimal"),
                    "Seven STSs tie at λ = 1. The first way lists them all, and keeps the two of flow 91.",
                ),
                (
                    _at("algorithm2", 1, start=_RHO_20, opening="pivot"),
                    "The second way just pivots on until it meets them.",
                ),
                (_at("parametric", 2), "Now λ falls from 1. Flow 91 stays optimal down to 11/12."),
                (_at("parametric", 5), "One unit round the cycle gives flow 89."),
                (_at("parametric", 7), "The next breakpoint is 15/17."),
                (_at("parametric", 9), "This pivot passes whole flows that no STS has."),
                (_at("adjacency", 4), "In all there are five efficient STSs, over flows 91, 89 and 47."),
            ),
        ),
        Lesson(
            "kinds",
            "The kinds of points",
            "Extreme, supported and unsupported points on Figure 3, and the flows behind them.",
            "figure3",
            (
                (
                    _at("front", 0),
                    "Figure 3 has 93 flows and 20 non-dominated points. "
                    "The four squares are corners of the hull.",
                ),
                (
                    _at("front", 0, point="436,596", flow="6,4,4,2,6,2,8"),
                    "A corner always has a basic flow, but it can have other flows too.",
                ),
                (
                    _at("front", 0, point="445,536", flow="7,3,0,7,0,3,7"),
                    "Nor need a basic flow be at a corner: flow 47 lies on an edge.",
                ),
                (
                    _at("front", 0, point="438,580", flow="5,5,2,3,5,2,8"),
                    "Flows 19, 14 and 9 lie on the pivot from flow 24 to flow 4.",
                ),
                (
                    _at("front", 0, point="454,488", flow="5,5,1,4,1,5,5"),
                    "The triangles lie just inside the hull.",
                ),
                (_at("weights", 4), "So no weight finds them. Drag the slider and try."),
                (_at("misses"), "That is why pivoting alone cannot give the whole front."),
            ),
        ),
        Lesson(
            "example-5.3",
            "Example 5.3: flows that no pivot reaches",
            "Flows 177, 106 and 92 of Figure 5 are as good as any, yet lie on no pivot.",
            "figure5",
            (
                (
                    _at("front", 0, point=_CORNER, flow="6,2,1,2,1,0,2,1,3,3", tab="map"),
                    "Three flows at this corner lie on no pivot: 177, 106 and 92.",
                ),
                (
                    _at("front", 0, point=_CORNER, flow="6,2,0,4,0,0,1,1,5,1", tab="structures"),
                    "To see why, start from the basic flows: 256, 61 and 22.",
                ),
                (
                    _at("adjacency", 5, scope="point", centre=_CORNER),
                    "Pivots join the STSs of each to those of the other two. This is the paper's Figure 7.",
                ),
                (
                    _at("front", 0, point=_CORNER, flow="6,2,0,2,2,0,1,1,3,3", tab="map"),
                    "So the pivots make a triangle, with three flows on each side.",
                ),
                (
                    _at("front", 0, point=_CORNER, flow="6,2,1,1,2,0,2,1,2,4", tab="map"),
                    "Going part way round two cycles leads inside the triangle.",
                ),
                (
                    _at("front", 0, point=_CORNER, flow="6,2,2,1,1,0,3,1,2,4", tab="map"),
                    "No pivot goes inside, so 177, 106 and 92 are all missed.",
                ),
                (_at("misses"), "So even at an extreme point, pivoting can miss efficient flows."),
            ),
        ),
        Lesson(
            "epsilon",
            "§6: the ε-constraint method",
            "Branch and bound finds the points of Figure 5 one by one, unsupported ones too.",
            "figure5",
            (
                (_at("epsilon", 2), "Start at the flow with the least y₁."),
                (_at("epsilon", 3), "Then demand a smaller y₂. The shaded part is out of bounds."),
                (
                    _at("epsilon", 4),
                    "Without whole numbers the answer is on the hull, but it is no flow that can be sent.",
                ),
                (_at("epsilon", 5), "Each branch rounds one arc down or up."),
                (_at("epsilon", 9), "The best whole flow may lie inside the hull, where no weight finds it."),
                (_at("epsilon", 999), "Going on in this way misses no point."),
            ),
        ),
    )
}


class UnknownName(InputError):
    """A link names an example or a lesson that this version lacks."""


def lesson_named(name: str) -> Lesson:
    if name not in LESSONS:
        raise UnknownName(f"This site has no lesson called “{name[:40]}”. Check the name in the link.")
    return LESSONS[name]
