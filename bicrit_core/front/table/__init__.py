"""The search that decides the arcs one by one, and merges partial flows that leave the same imbalances."""
