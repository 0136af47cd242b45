"""The search for all flows at given points, and for a flow that dominates a point."""
