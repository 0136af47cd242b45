"""The lessons on the paper, and the list of all lessons."""

from bicrit_core.errors import InputError

from .first_lessons import ONE_PIVOT, TRADE_OFFS
from .stops import Lesson, Stop, at

__all__ = ["LESSONS", "Lesson", "lesson_named"]

_RHO_20 = "TUUTTUT"
_CORNER = "290,356"

LESSONS = {
    lesson.name: lesson
    for lesson in (
        TRADE_OFFS,
        ONE_PIVOT,
        Lesson(
            "example-4.2",
            "Example 4.2: every efficient STS",
            "Algorithm 2 on Figure 2, from an optimum that is not efficient to the breakpoints 11/12 and "
            "15/17.",
            "figure2",
            (
                Stop(
                    at("algorithm2", 0, start=_RHO_20, opening="pivot"),
                    "Minimising y₁ alone can end at a dominated point, as it does at flow 20.",
                ),
                Stop(
                    at("adjacency", 1, scope="optimal"),
                    "Seven STSs tie at λ = 1. The first way lists them all, and keeps the two of flow 91.",
                ),
                Stop(
                    at("algorithm2", 1, start=_RHO_20, opening="pivot"),
                    "The second way just pivots on until it meets them.",
                ),
                Stop(at("parametric", 2), "Now λ falls from 1. Flow 91 stays optimal down to 11/12."),
                Stop(at("parametric", 5), "One unit round the cycle gives flow 89."),
                Stop(at("parametric", 7), "The next breakpoint is 15/17."),
                Stop(at("parametric", 9), "This pivot passes whole flows that no STS has."),
                Stop(at("adjacency", 4), "In all there are five efficient STSs, over flows 91, 89 and 47."),
            ),
        ),
        Lesson(
            "kinds",
            "The kinds of points",
            "Supported points, extreme or not, and unsupported points on Figure 3, and the flows behind "
            "them.",
            "figure3",
            (
                Stop(
                    at("front", 0),
                    "Figure 3 has 93 flows and 20 non-dominated points. "
                    "Nine are supported, and four of those, the squares, are extreme.",
                ),
                Stop(
                    at("front", 0, point="436,596", flow="6,4,4,2,6,2,8"),
                    "A corner always has a basic flow, but it can have other flows too.",
                ),
                Stop(
                    at("front", 0, point="445,536", flow="7,3,0,7,0,3,7"),
                    "Nor need a basic flow be at a corner: flow 47 lies on an edge.",
                ),
                Stop(
                    at("front", 0, point="438,580", flow="5,5,2,3,5,2,8"),
                    "Flows 19, 14 and 9 lie on the pivot from flow 24 to flow 4.",
                ),
                Stop(
                    at("front", 0, point="454,488", flow="5,5,1,4,1,5,5"),
                    "The eleven triangles are unsupported: they lie just inside the hull.",
                ),
                Stop(at("weights", 4), "So no weight finds them. Drag the slider and try."),
                Stop(at("misses"), "That is why pivoting alone cannot give the whole front."),
            ),
        ),
        Lesson(
            "example-5.3",
            "Example 5.3: flows that no pivot reaches",
            "Flows 177, 106 and 92 of Figure 5 are as good as any, yet lie on no pivot.",
            "figure5",
            (
                Stop(
                    at("front", 0, point=_CORNER, flow="6,2,1,2,1,0,2,1,3,3", tab="map"),
                    "Three flows at this corner lie on no pivot: 177, 106 and 92.",
                ),
                Stop(
                    at("front", 0, point=_CORNER, flow="6,2,0,4,0,0,1,1,5,1", tab="structures"),
                    "To see why, start from the basic flows: 256, 61 and 22.",
                ),
                Stop(
                    at("adjacency", 5, scope="point", centre=_CORNER),
                    "Pivots join the STSs of each to those of the other two. This is the paper's Figure 7.",
                ),
                Stop(
                    at("front", 0, point=_CORNER, flow="6,2,0,2,2,0,1,1,3,3", tab="map"),
                    "So the pivots make a triangle, with three flows on each side.",
                ),
                Stop(
                    at("front", 0, point=_CORNER, flow="6,2,1,1,2,0,2,1,2,4", tab="map"),
                    "Going part way round two cycles leads inside the triangle.",
                ),
                Stop(
                    at("front", 0, point=_CORNER, flow="6,2,2,1,1,0,3,1,2,4", tab="map"),
                    "No pivot goes inside, so 177, 106 and 92 are all missed.",
                ),
                Stop(at("misses"), "So even at an extreme point, pivoting can miss efficient flows."),
            ),
        ),
        Lesson(
            "epsilon",
            "§6: the ε-constraint method",
            "Branch and bound finds the points of Figure 5 one by one, unsupported ones too.",
            "figure5",
            (
                Stop(at("epsilon", 2), "Start at the flow with the least y₁."),
                Stop(at("epsilon", 3), "Then demand a smaller y₂. The shaded part is out of bounds."),
                Stop(
                    at("epsilon", 4),
                    "Without whole numbers the answer is on the hull, but it is no flow that can be sent.",
                ),
                Stop(at("epsilon", 5), "Each branch rounds one arc down or up."),
                Stop(
                    at("epsilon", 9), "The best whole flow may lie inside the hull, where no weight finds it."
                ),
                Stop(at("epsilon", 999), "Going on in this way misses no point."),
                Stop(at("epsilon", 6), "The other side may hold a better flow, so it is solved too."),
                Stop(at("epsilon", 7), "It does: this branch finds (292, 350), with a smaller y₁."),
                Stop(at("epsilon", 8), "The last open branch cannot beat that, so it is dropped."),
            ),
            reordered=(0, 1, 2, 3, 6, 7, 8, 4, 5),
        ),
    )
}


def lesson_named(name: str) -> Lesson:
    if name not in LESSONS:
        raise InputError(f"This site has no lesson called “{name[:40]}”. Check the name in the link.")
    return LESSONS[name]
