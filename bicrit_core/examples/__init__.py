"""The built-in networks. Links store an example's name and a step number, so its data must never change."""

from functools import partial

from . import own, paper
from .cities import cities
from .example import Example
from .own import exponential

__all__ = ["EXAMPLES", "Example", "exponential"]

_RECOVERED = (
    "Its costs are recovered from the paper's tables: reduced costs, pivots and λ values are the paper's, "
    "but single arc costs may differ from the printed ones"
)

EXAMPLES: dict[str, Example] = {
    example.name: example
    for example in (
        Example(
            "figure2",
            "Figure 2: the parametric method",
            f"The network of Example 4.2 in Eusébio and Figueira (2006). {_RECOVERED}, "
            "and the criterion values by a constant.",
            paper.figure2,
            paper.table5,
            start="TUUTTUT",
        ),
        Example(
            "figure3",
            "Figure 3: the kinds of points",
            f"The network of §5 in Eusébio and Figueira (2006), with every kind of point. {_RECOVERED}.",
            paper.figure3,
            paper.table5,
        ),
        Example(
            "figure5",
            "Figure 5: flows that pivots miss",
            f"The network of Example 5.3 in Eusébio and Figueira (2006). {_RECOVERED}.",
            paper.figure5,
            paper.tables7and8,
        ),
        Example(
            "figueira",
            "Figueira's five nodes",
            "The arcs of Figures 2 and 3 with other costs, as given in Koenen and Stiglmayr's repository "
            "All_Supported_Nd_Vectors_BMCIF (MIT licence).",
            paper.figueira,
        ),
        Example(
            "hidden-point",
            "A point that pivots miss",
            "The point (19, 13) is supported, yet no basic or intermediate flow reaches it: "
            "its only flow is half way round two cycles at once.",
            own.hidden_point,
        ),
        Example(
            "stall",
            "A degenerate stall",
            "Every arc of a basic flow is empty or full. Algorithm 1 and the parametric method each make "
            "three pivots in a row that change the tree and move no flow.",
            own.stall,
        ),
        Example(
            "exponential",
            "Exponentially many extreme points",
            "Each two nodes added on the left double the number of hull edges: these eight nodes give eight. "
            "The construction follows ideas of Zadeh, Ruhe, and Disser and Skutella.",
            exponential,
        ),
        Example(
            "transport",
            "Containers to Madrid",
            "Twelve containers go inland from the ports of Porto and Sines, where the cheap routes tend "
            "to be the dirty ones. The places are real; all figures are invented.",
            own.transport,
        ),
        Example(
            "cities",
            "Containers across the United States",
            "Five ports supply the cities inland, by cheap roads or by clean railways. The 31 cities lie at "
            "their true places; the links, tariffs, emissions and amounts are made up.",
            cities,
        ),
        Example(
            "three-routes",
            "Two loads, three routes",
            "Two loads go from a port to a city by road, barge or rail. All figures are invented.",
            own.three_routes,
        ),
        Example(
            "three-loads",
            "Three loads, three routes",
            "Three loads go from a port to a city by road, barge or rail. All figures are invented.",
            partial(own.three_routes, 3),
            flow_name=own.loads_by_route,
        ),
        Example(
            "one-cost",
            "Four nodes, one cost",
            "A network small enough to pivot on by hand, with a single cost.",
            own.one_cost,
        ),
    )
}
