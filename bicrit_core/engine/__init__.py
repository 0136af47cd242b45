"""The spanning tree, the network simplex method on it, and the graph tools that all algorithms share."""
