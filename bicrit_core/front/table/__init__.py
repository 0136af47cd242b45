"""*The table*: dynamic programming that fixes the flow on one arc after another.

Partial flows that leave the same imbalance at every node share one state.
"""
