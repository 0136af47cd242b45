"""Timings of Bicrit beside other solvers. docs/performance.md gives the commands and the results."""
