"""Where things go: nodes, arcs, labels and axes."""
