"""Lists of flows and of STSs, and what can be read from them. docs/mathematics.md gives the ideas."""

from .adjacency_graph import Edge, Graph, adjacency, find_adjacency
from .classes import Classification, classify, structures_of
from .flow_lists import FlowRecord, all_flows, efficient_flows, flows_at
from .limited_lists import DEFAULT_LIMIT, FlowList, StructureList, flows, structures
from .reach import Reach, passage
from .structure_lists import efficient_structures, optimal_structures, structures_at

__all__ = [
    "DEFAULT_LIMIT",
    "Classification",
    "Edge",
    "FlowList",
    "FlowRecord",
    "Graph",
    "Reach",
    "StructureList",
    "adjacency",
    "all_flows",
    "classify",
    "efficient_flows",
    "efficient_structures",
    "find_adjacency",
    "flows",
    "flows_at",
    "optimal_structures",
    "passage",
    "structures",
    "structures_at",
    "structures_of",
]
