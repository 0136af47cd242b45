"""The network simplex method: one spanning-tree engine, and the algorithms that pivot on it."""
