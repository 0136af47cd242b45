"""The linear relaxation that both branch-and-bound methods use, and snapshots of it for their open nodes."""
