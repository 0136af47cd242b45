"""The linear relaxation under both branch-and-bound methods, and snapshots of it for open nodes."""
