"""The two opening lessons, which assume nothing. Each word is explained at the stop that first uses it."""

from .stops import Lesson, Stop, at


def _plan(row: int) -> dict[str, str]:
    return at("flows", row)


def _pivoting(step: int) -> dict[str, str]:
    return at("primal", step, start="TTLUT", detail="sums")


TRADE_OFFS = Lesson(
    "trade-offs",
    "Trade-offs and dominance",
    "Start here. Two loads, three routes, and two things to keep low.",
    "three-routes",
    (
        Stop(
            _plan(5),
            "Two loads must go from Port to City. Each arrow, or arc, shows the loads on it out of the "
            "most it can take, and then the cost and the emissions of one load. Here both go by road. "
            "The blue arrow, or the → key, goes on.",
            "A plan for two loads",
        ),
        Stop(
            _plan(5),
            "By road, a load costs 1 + 1 and emits 4 + 4. So this plan, or flow, costs 4 and emits 16. The "
            "chart shows it as the ringed point (4, 16). Further left is cheaper, and further down is "
            "cleaner.",
            "Each plan is a point",
        ),
        Stop(
            _plan(0),
            "Both loads by rail cost 16 and emit only 4. Road is cheaper and rail is cleaner, so neither "
            "plan is simply better: to gain on one criterion, you give up some of the other.",
            "A trade-off",
        ),
        Stop(
            _plan(2),
            "Both loads by barge cost 12 and emit 12. That looks like a fair compromise. But is there a "
            "point that is both to the left of it and below it?",
            "Is the middle way good?",
        ),
        Stop(
            _plan(3),
            "One load by road and one by rail cost 10 and emit 10: less of both. We say that (10, 10) "
            "dominates (12, 12). Nobody would choose a dominated plan, whatever they care about most.",
            "One plan dominates another",
        ),
        Stop(
            _plan(4),
            "Road and barge give (8, 14). Any cheaper plan is dirtier, and any cleaner one is dearer, so "
            "it is non-dominated. Five of the six plans are. They make up the front, and choosing among "
            "them is a matter of preference.",
            "The front",
        ),
        Stop(
            at("weights", 1),
            "One way to choose is to weigh the two: minimise λ × cost + (1 − λ) × emissions. All points on "
            "the dashed line tie for the least such sum. Drag the slider for λ to turn that line. Which "
            "points can it touch?",
            "Choosing by a weight",
        ),
        Stop(
            _plan(4),
            "Weights find only the points on the grey line, the hull. These are supported, and its two "
            "ends are extreme. The triangles, such as (8, 14), are unsupported: sensible plans that no "
            "weight picks. Finding them all is what this site is about.",
            "What weights miss",
        ),
    ),
    flows_only=True,
)

ONE_PIVOT = Lesson(
    "one-pivot",
    "One pivot with one cost",
    "How the network simplex method makes a flow cheaper, with every sum shown.",
    "one-cost",
    (
        Stop(
            at("primal", 0, start="TTLUT", detail="sums", tab="arcs"),
            "Seven units must go from node A to node D. Each arrow, or arc, shows its flow out of its "
            "capacity, and the cost of one unit. This flow costs 2 × 2 + 5 × 6 + 2 × 2 + 5 × 2 = 48. "
            "Can it cost less?",
            "A flow and its cost",
        ),
        Stop(
            at("primal", 0, start="TTLUT", detail="sums", tab="arcs"),
            "Arc (B,C) is empty: it is in the set L, at its lower bound. Arc (B,D) is full: it is in U, at "
            "its upper bound. The other three join all the nodes with no loop, so they are a tree. "
            "Together, these are a spanning tree structure, or STS.",
            "A tree, L and U",
        ),
        Stop(
            _pivoting(1),
            "Would it pay to use the empty arc, or to use the full one less? To tell, each node gets a "
            "number π, its potential. The first node gets 0.",
            "Potentials start at 0",
        ),
        Stop(
            _pivoting(2),
            "Along a tree arc, the potential falls by the arc's cost. Arc (A,B) costs 2, so π(B) = 0 − 2 = "
            "−2.",
            "Follow the tree to B",
        ),
        Stop(
            _pivoting(4),
            "In the same way π(C) = 0 − 6 = −6, and π(D) = −6 − 2 = −8. So by the tree, a unit costs 2 to "
            "bring to B, 6 to C and 8 to D.",
            "And on to C and D",
        ),
        Stop(
            _pivoting(5),
            "A unit could reach C through B for 2 + 1, instead of 6. That change, −3, is the arc's reduced "
            "cost: c̄ = cost − π(B) + π(C) = 1 − (−2) + (−6) = −3. The arc is empty, so its flow can rise "
            "and save 3 a unit. It is eligible.",
            "Arc (B,C) would save money",
        ),
        Stop(
            _pivoting(6),
            "Its reduced cost is 2 − (−2) + (−8) = −4, so more flow would pay here too. But it is full. An "
            "arc of U can only carry less, which pays only if its reduced cost is positive.",
            "Arc (B,D) cannot help",
        ),
        Stop(
            _pivoting(9),
            "With the tree, (B,C) closes a cycle. To keep each node in balance, more on (A,B) and (B,C), "
            "marked +, means less on (A,C), marked −. They have room for 5 − 2 = 3, for 4 and for 5 units. "
            "The least is Δ = 3.",
            "Arc (B,C) enters the tree",
        ),
        Stop(
            _pivoting(10),
            "Three units move round the cycle, and the cost falls by 3 × 3, to 39. Arc (A,B) is now full, "
            "so it leaves the tree for U. This exchange of one arc for another is a pivot.",
            "Arc (A,B) leaves the tree",
        ),
        Stop(
            _pivoting(99),
            "The new tree gives new potentials. Both arcs outside it are full and have negative reduced "
            "costs, so none is eligible, and no flow costs less than 39. Click any potential or reduced "
            "cost to see its arithmetic.",
            "The flow is optimal",
        ),
    ),
)
