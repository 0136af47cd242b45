"""Lists of flows and of STSs, and what can be read from them. docs/mathematics.md gives the ideas."""

from .adjacency_graph import AdjacencyEdge, AdjacencyGraph, adjacency, find_adjacency
from .classes import Classification, classify, structures_of
from .flow_lists import FlowRecord, all_flows, efficient_flows, flows_at
from .limited_lists import DEFAULT_LIST_LIMIT, FlowList, StructureList
from .reach import Reach, position_in_pivot
from .structure_lists import efficient_structures, optimal_structures, structures_at

__all__ = [
    "DEFAULT_LIST_LIMIT",
    "AdjacencyEdge",
    "AdjacencyGraph",
    "Classification",
    "FlowList",
    "FlowRecord",
    "Reach",
    "StructureList",
    "adjacency",
    "all_flows",
    "classify",
    "efficient_flows",
    "efficient_structures",
    "find_adjacency",
    "flows_at",
    "optimal_structures",
    "position_in_pivot",
    "structures_at",
    "structures_of",
]
